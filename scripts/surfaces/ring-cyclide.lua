local vl = require "volute"

local cyclide = vl.surface {
  "d (c - cos u cos v) + b^2 cos u",
  "b sin u (1 - d cos v)",
  "b sin v (c cos u - d)",
  denominator = "1 - c cos u cos v",
  where = { b = 0.96, c = 0.28, d = 0.45 },
  u = { 0, "2pi" },
  v = { 0, "2pi" },
}

local fig = vl.figure {
  view = { eye = { 1.6, 3, 2.6 } },
  caption = "A ring Dupin cyclide, chequered by its rational patches.",
}
fig:draw(cyclide, { color_by = "patch" })
fig:save "ring-cyclide"
