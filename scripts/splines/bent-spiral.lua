-- An exact spiral as a spline, before and after one of its control points is moved.
local vl = require "volute"

local exact = vl.curve { "e^(u/8) cos u", "e^(u/8) sin u", u = { 0, "4pi" }, arcs = 10 }
local spiral = exact:as_spline()
local bent = spiral:move(8, { -2.2, 0 })

local before, after = vl.figure { title = "Exact" }, vl.figure { title = "With $\\mathbf{p}_7$ moved" }
before:draw(spiral, { polygon = true, labels = true, width = 1.3 })
after:draw(spiral, { color = "gray", dash = "dashed" })
after:draw(bent, { polygon = true, labels = true, width = 1.3, color = "#bb5566" })
vl.panels({
  before,
  after,
  width = "16cm",
  same_scale = true,
  caption = "A logarithmic spiral is a spline of 12 control points. Moving one bends three arcs, and the rest stays exact.",
}):save "bent-spiral"
