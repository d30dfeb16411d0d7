local vl = require "volute"

local ellipsoid = vl.surface {
  "3 cos u cos v",
  "2 sin u cos v",
  "1.3 sin v",
  u = { 0, "2pi" },
  v = { "-pi/2", "pi/2" },
}

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 1, 2, 2.6 } },
  caption = "The squared difference of an ellipsoid's principal curvatures. It vanishes at four "
    .. "umbilics, of which two are seen.",
}
fig:draw(ellipsoid, {
  color_by = "umbilic",
  color_scale = "log",
  color_range = { 1e-3, 1 },
  colormap = "magma",
  contours = true,
})
fig:colorbar "$(\\kappa_1 - \\kappa_2)^2$"
fig:save "umbilics"
