local vl = require "volute"

local knot = vl.curve { "(2 + cos 2u) cos 3u", "(2 + cos 2u) sin 3u", "sin 4u", u = { 0, "2pi" } }
local tube = knot:tube(0.3)

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 0.5, -1, 3 } },
  caption = "The figure-eight knot as a tube. The frame twists just enough for the red line to close.",
}
fig:draw(tube, { color = "#7fae7a" })
fig:draw(tube:isoline { v = 1 }, { color = "crimson", width = 1.2 })
fig:save "knot"
