-- Hermite interpolation: the same points and velocities, met in three spaces.
local vl = require "volute"
local pi = math.pi

local from, leaving, to, arriving = { 1, 0 }, { 0, 1 }, { 0, -1 }, { 1, 0 }
local u = { 0, 1.5 * pi }

local fig = vl.figure {
  caption = "Hermite interpolation of two points and velocities from a circle. Only the trigonometric space finds the circle.",
}
for _, case in ipairs {
  { "$1, u, \\sin u, \\cos u$", vl.space { "1", "u", "sin u", "cos u", u = u } },
  { "$1, u, u^2, u^3$", vl.space.polynomial { degree = 3, u = u } },
  { "$1, u, \\sinh u, \\cosh u$", vl.space { "1", "u", "sinh u", "cosh u", u = u } },
} do
  local curve = vl.interpolate { space = case[2], { u = u[1], from, leaving }, { u = u[2], to, arriving } }
  fig:draw(curve, { legend = case[1], width = 1.2 })
end
for _, pair in ipairs { { from, leaving, "0" }, { to, arriving, "\\beta" } } do
  local point, velocity, at = table.unpack(pair)
  local tip = { point[1] + velocity[1], point[2] + velocity[2] }
  fig:arrow(point, tip, { color = "#222222", width = 0.7 }):draw(point, { color = "#222222" })
  fig:label("$\\mathbf{c}(" .. at .. ")$", point):label("$\\mathbf{c}'(" .. at .. ")$", tip)
end
fig:save "hermite"
