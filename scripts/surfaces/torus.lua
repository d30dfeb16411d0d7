local vl = require "volute"

local torus = vl.surface {
  "(2 + 0.7 cos v) cos u",
  "(2 + 0.7 cos v) sin u",
  "0.7 sin v",
  u = { 0, "2pi" },
  v = { 0, "2pi" },
}

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 3, 2, 2.6 } },
  caption = "The Gaussian curvature of a torus: positive outside, and negative about the hole.",
}
fig:draw(
  torus,
  { color_by = "gaussian", colormap = "coolwarm", color_range = { -1.1, 1.1 }, isolines = { 24, 12 } }
)
fig:colorbar "$K$"
fig:save "torus"
