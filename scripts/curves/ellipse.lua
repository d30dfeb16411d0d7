-- An ellipse in the space {1, sin u, cos u}: three control points to an arc, and no weights.
local vl = require "volute"

local ellipse = vl.curve { "3 cos u", "2 sin u", u = { 0, "2pi" }, arcs = 3 }
local focus = math.sqrt(3 ^ 2 - 2 ^ 2)

local fig = vl.figure {
  caption = "An ellipse as three trigonometric arcs. Unlike a NURBS ellipse, it needs no weights.",
}
fig:draw(ellipse, { fill = true, polygon = true, labels = true })
fig:draw(
  { { -focus, 0 }, ellipse:at(1.2), { focus, 0 } },
  { width = 0.6, marker = true, labels = { "$F_1$", false, "$F_2$" } }
)
fig:save "ellipse"
