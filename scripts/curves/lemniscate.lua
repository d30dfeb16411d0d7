-- Bernoulli's lemniscate is a rational trigonometric curve.
local vl = require "volute"

local lemniscate =
  vl.curve { "cos u", "sin u cos u", denominator = "1 + sin(u)^2", u = { 0, "2pi" }, arcs = 4 }

local fig = vl.figure {
  width = "11cm",
  caption = "Bernoulli's lemniscate as four rational arcs, with the weights of the first.",
}
fig:draw(lemniscate, {
  fill = true,
  width = 1.3,
  polygon = "#bb5566",
  labels = function(i)
    local weight = lemniscate.arcs[1].weights[i + 1]
    return weight ~= nil and ("$w_%d = %.3g$"):format(i, weight)
  end,
})
fig:save "lemniscate"
