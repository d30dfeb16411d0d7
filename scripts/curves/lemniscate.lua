-- Bernoulli's lemniscate is a rational trigonometric curve.
local vl = require "volute"

local lemniscate =
  vl.curve { "cos u", "sin u cos u", denominator = "1 + sin(u)^2", u = { 0, "2pi" }, arcs = 4 }

local fig = vl.figure {
  width = "11cm",
  caption = "Bernoulli's lemniscate as four rational arcs, with the weights of the first.",
}
fig:draw(lemniscate, { fill = true, width = 1.3, polygon = "#bb5566" })
local arc = lemniscate.arcs[1]
for i, side in ipairs { "right", "above", "above", "above left", "right" } do
  local text = ("$w_%d = %.3g$"):format(i - 1, arc.weights[i])
  fig:label(text, arc.points[i], { side = side, gap = i == 5 and 12 or 5, color = "#993344" })
end
fig:save "lemniscate"
