local vl = require "volute"

local band = vl.surface {
  "(2 + v cos(u/2)) cos u",
  "(2 + v cos(u/2)) sin u",
  "v sin(u/2)",
  u = { 0, "2pi" },
  v = { -0.7, 0.7 },
}

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 1, -3, 2.2 } },
  caption = "A Möbius band and its middle circle, dashed where it is hidden.",
}
fig:draw(band, { color = "#e8c170", isolines = { 36, 1 } })
fig:draw(band:isoline { v = 0 }, { color = "crimson", hidden = "dashed" })
fig:save "4-surface"
