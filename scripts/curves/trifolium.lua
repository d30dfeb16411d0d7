-- The trifolium: one arc to a leaf.
local vl = require "volute"

local trifolium =
  vl.curve { "cos(u)^2 (4 sin(u)^2 - 1)", "cos u sin u (4 sin(u)^2 - 1)", u = { "-pi/6", "5pi/6" }, arcs = 3 }

local fig = vl.figure { caption = "The trifolium, with one arc and five control points to a leaf." }
fig:draw(trifolium, { color = "#3a9e8c", width = 1.3, fill = true, polygon = true })
fig:save "trifolium"
