local vl = require "volute"

local panels = {
  width = "17cm",
  same_scale = true,
  caption = "Elliptic helices (a cos u, sin u, u/7). The wider the ellipse, the more the curvature gathers at its ends.",
}
for i, a in ipairs { 1.2, 1.6, 2 } do
  local helix = vl.curve { "a cos u", "sin u", "u/7", u = { 0, "10pi" }, where = { a = a } }
  panels[i] = vl.figure { title = ("$a = %g$"):format(a), view = { eye = { 1, 4, 1.7 } } }
  panels[i]:draw(helix, { color_by = "curvature", color_range = { 0, 2 }, width = 1.3 })
end
panels[3]:colorbar "$\\kappa$"
vl.panels(panels):save "elliptic"
