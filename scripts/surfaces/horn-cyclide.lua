local vl = require "volute"

local cyclide = vl.surface {
  "d (c - cos u cos v) + b^2 cos u",
  "b sin u (1 - d cos v)",
  "b sin v (c cos u - d)",
  denominator = "1 - c cos u cos v",
  where = { b = 0.96, c = 0.28, d = 0.15 },
  u = { 0, "2pi" },
  v = { 0, "2pi" },
}

local fig = vl.figure {
  view = { eye = { 2, 2.4, 2.2 } },
  caption = "A horn Dupin cyclide. All of its lines of curvature are circles.",
}
fig:draw(cyclide, { color = "#d98f9b", isolines = { 36, 10 } })
fig:save "horn-cyclide"
