local vl = require "volute"

local spiral = vl.curve { "u cos u", "u sin u", u = { 0, "3pi" }, arcs = 4 }

local fig = vl.figure {
  width = "10cm",
  caption = "The spiral of Archimedes, r = u, as four arcs in the span of 1, cos u, sin u, u cos u and u sin u.",
}
fig:draw(spiral, { polygon = true, labels = true })
fig:save "archimedean"
