local vl = require "volute"

local sphere = vl.surface { "sin v cos u", "sin v sin u", "cos v", u = { 0, "2pi" }, v = { 0, "pi" } }

local panels = {
  width = "16cm",
  caption = "Spherical helices, or Clelia curves: the longitude runs c times as fast as the latitude.",
}
for i, c in ipairs { 6, 12, 28 } do
  local clelia = vl.curve { "sin u cos(c u)", "sin u sin(c u)", "cos u", u = { 0, "pi" }, where = { c = c } }
  panels[i] = vl.figure { title = ("$c = %d$"):format(c), view = { eye = { 3, 2, 1.8 } } }
  panels[i]
    :draw(sphere, { color = "#c5defa" })
    :draw(clelia, { color = "crimson", hidden = i < 3 and "dashed" })
end
vl.panels(panels):save "spherical"
