-- One closed control polygon under several spaces and tensions.
local vl = require "volute"

local points = { { 0, 0 }, { 3, 1.2 }, { 6, 0 }, { 6.6, 4 }, { 3, 2.6 }, { -0.6, 4 } }

local fig = vl.figure {
  width = "12cm",
  caption = "Closed $C^2$ splines of one polygon. Tension pulls the cubic towards it, and waves let it go slack.",
}
local function draw(space, style)
  fig:draw(vl.spline { points = points, closed = true, space = space, u = { 0, #points } }, style)
end
for _, a in ipairs { 4, 8, 20 } do
  local legend = a == 4 and "$1, u, e^{au}, e^{-au}$" or nil
  draw({ "1", "u", "e^(a u)", "e^(-a u)", where = { a = a } }, { color = "#bb5566", legend = legend })
end
for _, a in ipairs { 1.8, 2.4, 2.8 } do
  local legend = a == 1.8 and "$1, u, \\sin au, \\cos au$" or nil
  draw({ "1", "u", "sin(a u)", "cos(a u)", where = { a = a } }, { color = "#1f80a3", legend = legend })
end
draw(3, { color = "#222222", width = 1.4, polygon = "gray", labels = true, legend = "$1, u, u^2, u^3$" })
fig:save "tension"
