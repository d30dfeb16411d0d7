-- Figure 1: a rational curve is the central projection of its pre-image onto the plane x³ = 1.
local vl = require "volute"

local x, y, w = vl.formula "(sin u + cos u)/sqrt(2)", vl.formula "1.5 cos(2u)", vl.formula "5/8 - sin(2u)/2"
local v, tall = vl.v, 8
local cone = vl.figure { title = "The pre-image and its projection", view = { eye = { -3, -1, 0.7 } } }
local side = vl.figure { title = "The pre-image from the side", aspect = "free" }
local panels = { cone, side, columns = 2, width = "16cm" }
panels.caption = "Figure 1 of the paper. At order 2 a control point of the pre-image lies below the plane "
  .. "x³ = 0, so its weight is negative; at order 4 none does. The views are ours, with x³ stretched."

side:line({ y = 0 }, { color = "gray", dash = true })
side:draw(vl.curve { y, w, u = { 0, "pi/2" } }, { color = "black" })
for i, color in ipairs { "#bb5566", "#3a9e8c" } do
  local space, name = vl.space.trigonometric { order = 2 * i, u = { 0, "pi/2" } }, "Order " .. 2 * i
  cone:draw(vl.curve { x, y, tall * w, space = space }, { color = "black", polygon = color })
  local polygon = vl.curve({ y, w, space = space }).arcs[1].points
  side:draw(polygon, { color = color, width = 0.5, marker = "circle", legend = name })
  local curve = vl.curve { x, y, denominator = w, space = space }
  local plane = vl.figure { title = name .. " in the plane $x^3 = 1$", window = { -13, 32, -14, 14 } }
  panels[2 + i] = plane:draw(curve, { color = "#004488", polygon = color, labels = true })
end
side:label("$w_2 = -1/8$", { 0, -1 / 8 })
side:axes { x = { label = "$x^2$", ticks = 3 }, y = { label = "$x^3$", range = { -0.25, 0.7 } } }

local rays = vl.surface { v * x / w, v * y / w, tall * v, u = { 0, "pi/2" }, v = { 0, 1 } }
cone:draw(rays, { opacity = 0.25, outline = false }):draw(rays:isoline { v = 1 }, { color = "#004488" })
cone:draw({ 0, 0, 0 }, { color = "black" })
for k = 0, 1 do
  cone:plane({ center = { 4, 0, k * tall }, normal = { 0, 0, 1 }, size = 10 }, { color = "#dfe3e8" })
  cone:label(("$x^3 = %d$"):format(k), { 4, -5, k * tall }, { side = "below right" })
end
vl.panels(panels):save "figure-1-weights"
