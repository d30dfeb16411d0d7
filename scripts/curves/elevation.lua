-- Raising the order keeps the curve, and cuts the corners of its control polygon.
local vl = require "volute"

local space = vl.space.trigonometric { order = 2, u = { 0, 1.5 } }
local curve =
  vl.curve { points = { { 1.2, 0 }, { -0.6, 3.2 }, { 3, 5.4 }, { 7, 3.6 }, { 5, 0 } }, space = space }

local fig = vl.figure {
  width = "11cm",
  caption = "Order elevation: the control polygons of a trigonometric curve converge to it.",
}
for step = 1, 5 do
  local order = 1 << step
  local style = { color = step, color_range = { 1, 5 }, colormap = "-dusk", legend = "order " .. order }
  style.width, style.marker, style.marker_size = 0.5, true, 3.8 - step / 2
  local raised = order == 2 and curve
    or curve:elevate(vl.space.trigonometric { order = order, u = space.interval })
  fig:draw(raised.arcs[1].points, style)
end
fig:draw(curve, { color = "#222222" }):legend { position = "bottom", frame = false }
fig:save "elevation"
