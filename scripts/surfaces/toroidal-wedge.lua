local vl = require "volute"

local wedge = vl.volume {
  "(2 + w cos v) cos u",
  "(2 + w cos v) sin u",
  "w sin v",
  u = { 0, "pi/2" },
  v = { 0, "1.5pi" },
  w = { 0.4, 0.9 },
}

local fig = vl.figure {
  view = { eye = { 1.2, -3, 1.3 } },
  caption = "A wedge of a thick torus: a trivariate volume and its control lattice.",
}
fig:draw(wedge, { color = "#f0cf86", net = { color = "#3a3226", width = 0.35 } })
fig:save "toroidal-wedge"
