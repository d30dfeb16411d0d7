local vl = require "volute"

local steiner = vl.surface {
  "sin(2u) cos^2(v)",
  "sin(u) sin(2v)",
  "cos(u) sin(2v)",
  u = { 0, "pi" },
  v = { "-pi/2", "pi/2" },
}

local fig = vl.figure {
  width = "7cm",
  view = { eye = { 3, 2.2, 1.6 } },
  caption = "Steiner's Roman surface, which crosses itself along the three axes.",
}
fig:draw(steiner, { color = "#86c7b5", isolines = { 16, 16 } })
fig:save "steiner"
