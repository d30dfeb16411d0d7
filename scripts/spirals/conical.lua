local vl = require "volute"

local spiral = vl.curve { "e^(u/8) cos u", "e^(u/8) sin u", "-1.5 e^(u/8)", u = { "-6pi", 0 } }

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 3, -2, 1.7 } },
  caption = "A conical spiral with its control polygon, above the logarithmic spiral that is its shadow.",
}
fig:draw(
  spiral:transform { { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, 0, -2.5 }, { 0, 0, 0, 1 } },
  { color = "#bb5566", width = 0.6 }
)
fig:draw(spiral, { polygon = { marker_size = 2.2 } })
fig:axes()
fig:save "conical"
