-- A hyperbola is one arc in the space {1, sinh u, cosh u}. Linear maps give its other branches.
local vl = require "volute"

local branch = vl.curve { "cosh u", "sinh u", u = { -2, 2 }, arcs = 1 }

local fig = vl.figure {
  caption = "The hyperbola (cosh u, sinh u) from three control points, with its mirror image and its conjugate.",
}
for _, sign in ipairs { -1, 1 } do
  fig:draw({ { -3.8, -3.8 * sign }, { 3.8, 3.8 * sign } }, { color = "gray", width = 0.4, dash = true })
  fig:draw(branch:transform { { 0, 1 }, { sign, 0 } }, { color = "#ddaa33" })
end
fig:draw(branch:transform { { -1, 0 }, { 0, 1 } }, { color = "#004488" })
fig:draw(branch, { color = "#004488", polygon = "#bb5566" })
fig:label("$x^2 - y^2 = 1$", { 2.8, 0 }, { side = "center", color = "#004488" })
fig:label("$y^2 - x^2 = 1$", { 0, 2.8 }, { side = "center", color = "#a87b10" })
fig:save "hyperbola"
