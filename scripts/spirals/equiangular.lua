local vl = require "volute"

local spiral = vl.curve { "e^(u/5) cos u", "e^(u/5) sin u", u = { "-6pi", 6.6 } }
local pole = { 0, 0 }

local fig = vl.figure {
  width = "9cm",
  caption = "A logarithmic spiral meets every ray from its pole at the same angle.",
}
for _, u in ipairs { 1.2, 2.4, 3.6, 4.8, 6 } do
  local point, tangent = spiral:at(u), spiral:tangent(u)
  local behind = { point[1] - 0.9 * tangent[1], point[2] - 0.9 * tangent[2] }
  local ahead = { point[1] + 0.9 * tangent[1], point[2] + 0.9 * tangent[2] }
  fig:angle(pole, point, behind, { radius = 0.32, color = "#bb5566", fill = true, label = "$\\alpha$" })
  fig:draw({ pole, point }, { color = "gray", width = 0.4 })
  fig:arrow(behind, ahead)
end
fig:draw(spiral, { label = "$r = e^{u \\cot\\alpha}$" })
fig:save "equiangular"
