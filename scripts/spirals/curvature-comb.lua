local vl = require "volute"

local spiral = vl.curve { "e^(u/5) cos u", "e^(u/5) sin u", u = { 0, "4pi" } }

local fig = vl.figure {
  width = "10cm",
  caption = "The curvature of a logarithmic spiral falls steadily along it, as its colour and its comb show.",
}
fig:draw(spiral, { comb = { 260, scale = 2.2 }, color_by = "curvature", width = 1.6 })
fig:colorbar "$\\kappa$"
fig:save "curvature-comb"
