local vl = require "volute"

local turn = { 0, "2pi" }
local rose = vl.curve { "2 cos u + 3 cos 4u", "2 sin u - 3 sin 4u", u = turn }
local ring = vl.curve { "5 cos u", "5 sin u", u = turn }
local line = vl.curve { points = { { -5.4, -2.1 }, { 5.4, -3.3 } } }

local fig = vl.figure {
  width = "9cm",
  caption = "A hypotrochoid crosses itself (open dots) and a line (red), and touches a circle (blue).",
}
fig:draw(rose, { color = "#333333" })
for _, pair in ipairs { { line, "#cc3311" }, { ring, "#0077bb" } } do
  local other, color = table.unpack(pair)
  fig:draw(other, { color = color, width = 0.6 })
  for _, meeting in ipairs(rose:intersections(other)) do
    fig:draw(meeting.point, { color = color, marker_size = 4.5 })
  end
end
for _, node in ipairs(rose:intersections()) do
  fig:draw(node.point, { color = "#333333", marker = "circle", marker_size = 4.5 })
end
fig:save "crossings"
