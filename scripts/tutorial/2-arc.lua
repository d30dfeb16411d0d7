local vl = require "volute"

local arch = vl.curve { "u - sin u", "1 - cos u", u = { 1, 5 }, arcs = 1 }
local arc = arch.arcs[1]
print(arc.space)
for i, point in ipairs(arc.points) do
  print(("p%d = (%.15f, %.15f)"):format(i - 1, point[1], point[2]))
end

local basis = vl.figure { title = "The B-basis" }
basis:draw(arc.space, { labels = true }):axes { x = "$u$" }

local curve = vl.figure { title = [[$\sum_i \mathbf{p}_i\, b_i(u)$]] }
curve:draw(arch, { polygon = true, labels = true })

local caption = "An arc of a cycloid is a blend of four points by four functions."
vl.panels({ basis, curve, width = "14cm", caption = caption }):save "2-arc"
