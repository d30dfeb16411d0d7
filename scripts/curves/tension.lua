-- One control polygon in many spaces: the length of the interval is a shape parameter.
local vl = require "volute"

local points = { { 0, 0 }, { 1, 3 }, { 4, 3.4 }, { 5, 0 } }

local fig = vl.figure {
  width = "10cm",
  caption = "One polygon, many curves. Hyperbolic spaces pull the cubic towards it, and trigonometric ones let it sag.",
}
local function sweep(sin, cos, color, lengths)
  for _, beta in ipairs(lengths) do
    local space = vl.space { "1", "u", sin .. " u", cos .. " u", u = { 0, beta } }
    local legend = beta == lengths[1] and ("$1, u, \\%s u, \\%s u$"):format(sin, cos) or nil
    fig:draw(vl.curve { points = points, space = space }, { color = color, legend = legend })
  end
end
sweep("sinh", "cosh", "#bb5566", { 4, 7, 12, 30 })
sweep("sin", "cos", "#1f80a3", { 3, 4.2, 5, 5.6 })
local cubic = vl.curve { points = points, space = vl.space.polynomial { degree = 3, u = { 0, 1 } } }
fig:draw(
  cubic,
  { color = "#222222", width = 1.4, polygon = "gray", labels = true, legend = "$1, u, u^2, u^3$" }
)
fig:save "tension"
