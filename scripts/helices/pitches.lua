local vl = require "volute"

local panels = {
  width = "16cm",
  same_scale = true,
  gap = 24,
  caption = "Circular helices of one height and falling pitch, with their control polygons.",
}
for i, turns in ipairs { 2, 3, 4 } do
  local helix = vl.curve {
    "cos u",
    "sin u",
    "1.5u / (n pi)",
    u = { 0, 2 * math.pi * turns },
    where = { n = turns },
    arcs = 3 * turns,
  }
  panels[i] =
    vl.figure { title = ("pitch $%.3g$"):format(3 / turns), view = { eye = { 3, 1.3, 1.4 } }, height = "7cm" }
  panels[i]:draw(helix, { color = (i - 1) / 2.5, polygon = { marker_size = 2.2 } })
end
vl.panels(panels):save "pitches"
