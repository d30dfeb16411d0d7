-- Raising the order keeps the curve, and cuts the corners of its control polygon.
local vl = require "volute"

local space = vl.space.trigonometric { order = 2, u = { 0, 1.5 } }
local curve =
  vl.curve { points = { { 1.2, 0 }, { -0.6, 3.2 }, { 3, 5.4 }, { 7, 3.6 }, { 5, 0 } }, space = space }

local fig = vl.figure {
  width = "11cm",
  caption = "Order elevation: the control polygons of a trigonometric curve converge to it.",
}
local raised = curve
for order = 2, 9 do
  local polygon = raised.arcs[1].points
  fig:draw(polygon, {
    color = order,
    color_range = { 2, 9 },
    colormap = "-dusk",
    width = 0.5,
    marker = true,
    marker_size = 2.4,
  })
  raised = raised:elevate()
end
fig:draw(curve, { color = "#222222", width = 1.4 })
fig:colorbar { label = "order", ticks = { 2, 3, 4, 5, 6, 7, 8, 9 } }
fig:save "elevation"
