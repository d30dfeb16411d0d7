local vl = require "volute"

local panels = {
  width = "16cm",
  caption = "Epitrochoids and hypotrochoids, as the pen moves from the hub of the wheel to twice its radius.",
}
for i, family in ipairs { { "Epitrochoids", 6 }, { "Hypotrochoids", -4 } } do
  panels[i] = vl.figure { title = family[1] }
  for d = 0, 2, 0.25 do
    local where = { m = family[2], d = d }
    local curve = vl.curve { "m cos u - d cos(m u)", "m sin u - d sin(m u)", u = { 0, "2pi" }, where = where }
    panels[i]:draw(curve, { color = d, color_range = { 0, 2 }, width = d == 1 and 1.3 or 0.6 })
  end
  panels[i]:colorbar "$d$"
end
vl.panels(panels):save "epitrochoids"
