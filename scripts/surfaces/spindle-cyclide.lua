local vl = require "volute"

local cyclide = vl.surface {
  "d (c - cos u cos v) + b^2 cos u",
  "b sin u (1 - d cos v)",
  "b sin v (c cos u - d)",
  denominator = "1 - c cos u cos v",
  where = { b = 0.96, c = 0.28, d = 1.2 },
  u = { 0, "2pi" },
  v = { 0, "2pi" },
}

local fig = vl.figure {
  view = { eye = { 0.8, 3, 1.2 } },
  caption = "A spindle Dupin cyclide, translucent so that the spindle inside it shows.",
}
fig:draw(cyclide, { color = "#b7a3d6", opacity = 0.5, isolines = { 12, 0 } })
fig:save "spindle-cyclide"
