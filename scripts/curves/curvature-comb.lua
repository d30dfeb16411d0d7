-- A curvature comb: a tooth along each normal, as long as the curvature there.
local vl = require "volute"

local cubic = vl.curve {
  points = { { 0, 0 }, { 2.2, 2.8 }, { 2.6, -2 }, { 5, 1 } },
  space = vl.space.polynomial { degree = 3, u = { 0, 1 } },
}
local egg = vl.curve { "3 cos u", "(2 - 0.4 cos u) sin u", u = { 0, "2pi" } }

local closed = vl.figure { title = "An egg" }
closed:draw(egg, { width = 1.3, comb = { 160, color = "#bb5566" } })
local open = vl.figure { title = "A cubic with an inflection" }
open:draw(cubic, { width = 1.3, comb = { 90, color = "#bb5566" } })
vl.panels({
  closed,
  open,
  width = "14cm",
  caption = "Curvature combs: the sharper the bend, the longer the tooth.",
}):save "curvature-comb"
