local vl = require "volute"

local arch = vl.curve { "u - sin u", "1 - cos u", u = { 0.9, "2pi - 0.9" }, arcs = 1 }

local fig = vl.figure {
  width = "11cm",
  caption = "The B-algorithm cuts the corners of a cycloid's control polygon down to one point.",
}
fig:draw(arch, { width = 1.4, polygon = true, labels = true, corner_cutting = 2.6 })
fig:save "corner-cutting"
