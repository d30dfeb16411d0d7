local vl = require "volute"

local panels = {
  columns = 3,
  width = "16cm",
  caption = "Epicycloids of a wheel that rolls around a circle k times its size, with their control polygons.",
}
for k, name in ipairs { "Cardioid", "Nephroid", "$k = 3$", "$k = 4$", "$k = 5$", "$k = 6$" } do
  local curve = vl.curve {
    "((k + 1) cos u - cos((k + 1) u)) / k",
    "((k + 1) sin u - sin((k + 1) u)) / k",
    u = { 0, "2pi" },
    where = { k = k },
    arcs = math.max(6, 2 * k),
  }
  panels[k] = vl.figure { title = name, height = "5cm" }
  panels[k]:circle({ 0, 0 }, 1, { color = "gray", fill = "whitesmoke" })
  panels[k]:draw(curve, { color = (k - 1) / 6, polygon = { marker_size = 2 } })
end
vl.panels(panels):save "epicycloids"
