local vl = require "volute"

local helix = vl.curve { "cos u", "sin u", "u/5", u = { 0, "4pi" }, arcs = 4 }

local fig = vl.figure {
  width = "9cm",
  view = { eye = { 3, 1.3, 1.6 } },
  caption = "Two turns of a circular helix, as four arcs in the span of 1, u, sin u and cos u.",
}
fig:draw(helix, { polygon = true, labels = true })
fig:save "circular"
