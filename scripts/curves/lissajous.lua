-- Lissajous curves are trigonometric polynomials, whatever their phase.
local vl = require "volute"

local panels =
  { columns = 3, width = "14cm", marks = false, caption = "Lissajous curves (sin(pu + 1/2), sin qu)." }
for _, ratio in ipairs { { 1, 2 }, { 3, 2 }, { 3, 4 }, { 5, 4 }, { 5, 6 }, { 9, 8 } } do
  local p, q = table.unpack(ratio)
  local curve = vl.curve { "sin(p u + 0.5)", "sin(q u)", u = { 0, "2pi" }, where = { p = p, q = q } }
  local fig = vl.figure { title = ("$%d : %d$"):format(p, q) }
  table.insert(panels, fig:draw(curve, { color_by = "speed" }))
end
vl.panels(panels):save "lissajous"
