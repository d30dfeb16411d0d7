local vl = require "volute"

local panels = {
  columns = 3,
  width = "16cm",
  caption = "Hypocycloids of a wheel that rolls inside a circle k = p/q times its size: p cusps in q rounds. "
    .. "The control polygons run along the tangents at the cusps.",
}
for i, ratio in ipairs { { 3, 1 }, { 4, 1 }, { 5, 1 }, { 5, 2 }, { 7, 2 }, { 8, 3 } } do
  local p, q = table.unpack(ratio)
  local curve = vl.curve {
    "((p - q) cos(q u) + q cos((p - q) u)) / p",
    "((p - q) sin(q u) - q sin((p - q) u)) / p",
    u = { 0, "2pi" },
    where = { p = p, q = q },
    arcs = p,
  }
  panels[i] = vl.figure { title = q == 1 and ("$k = %d$"):format(p) or ("$k = %d/%d$"):format(p, q) }
  panels[i]:circle({ 0, 0 }, 1, { color = "gray" })
  panels[i]:draw(curve, { color = (i - 1) / 6, polygon = { marker_size = 2.2 }, fill = true, opacity = 0.1 })
end
vl.panels(panels):save "hypocycloids"
