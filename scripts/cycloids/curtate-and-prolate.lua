local vl = require "volute"

local panels = {
  columns = 1,
  width = "12cm",
  caption = "A curtate, a common and a prolate cycloid. Their control points move in straight lines with d.",
}
for i, case in ipairs { { "Curtate", 0.5 }, { "Common", 1 }, { "Prolate", 1.8 } } do
  local name, d = table.unpack(case)
  local curve = vl.curve { "u - d sin u", "1 - d cos u", u = { "-pi", "3pi" }, where = { d = d }, arcs = 4 }
  panels[i] = vl.figure { title = ("%s, $d = %g$"):format(name, d) }
  panels[i]:draw(curve, { color = (i - 1) / 3, polygon = true, labels = true })
end
vl.panels(panels):save "curtate-and-prolate"
