-- The trefoil as a (2, 3) torus knot. Where strands cross, the nearer passes over the farther.
local vl = require "volute"

local knot = vl.curve { "(2 + cos(3u)) cos(2u)", "(2 + cos(3u)) sin(2u)", "sin(3u)", u = { 0, "2pi" } }

local fig = vl.figure {
  view = { eye = { 0, -1, 5 } },
  caption = "The trefoil knot, coloured by height.",
}
fig:draw(knot, { width = 4, color_by = "z" })
fig:save "torus-knot"
