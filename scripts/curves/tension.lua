-- One control polygon in many spaces: the length of the interval is a shape parameter.
local vl = require "volute"

local points = { { 0, 0 }, { 1, 3 }, { 4, 3.4 }, { 5, 0 } }

local fig = vl.figure {
  width = "10cm",
  caption = "One polygon, many curves. Hyperbolic spaces pull the cubic towards it, and trigonometric ones let it sag.",
}
for _, beta in ipairs { 3, 4.2, 5, 5.6 } do
  local space = vl.space { "1", "u", "sin u", "cos u", u = { 0, beta } }
  fig:draw(
    vl.curve { points = points, space = space },
    { color = "#1f80a3", legend = beta == 3 and "$1, u, \\sin u, \\cos u$" or nil }
  )
end
for _, beta in ipairs { 4, 7, 12, 30 } do
  local space = vl.space { "1", "u", "sinh u", "cosh u", u = { 0, beta } }
  fig:draw(
    vl.curve { points = points, space = space },
    { color = "#bb5566", legend = beta == 4 and "$1, u, \\sinh u, \\cosh u$" or nil }
  )
end
local cubic = vl.curve { points = points, space = vl.space.polynomial { degree = 3, u = { 0, 1 } } }
fig:draw(
  cubic,
  { color = "#222222", width = 1.4, polygon = "gray", labels = true, legend = "$1, u, u^2, u^3$" }
)
fig:save "tension"
