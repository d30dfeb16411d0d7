local vl = require "volute"

local boy = vl.surface {
  "sqrt(2) cos^2(v) cos(2u) + cos(u) sin(2v)",
  "sqrt(2) cos^2(v) sin(2u) - sin(u) sin(2v)",
  "3 cos^2(v)",
  denominator = "2 - sqrt(2) sin(3u) sin(2v)",
  u = { "-pi/2", "pi/2" },
  v = { 0, "pi" },
}

local fig = vl.figure {
  view = { eye = { 0.1, -0.25, 1 } },
  caption = "Boy's surface: the projective plane, crossing itself, as exact rational patches.",
}
fig:draw(boy, { color = "#f0b478", isolines = { 18, 24 } })
fig:save "boy"
