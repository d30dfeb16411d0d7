-- Arcs of different spaces and straight lines, joined into one closed curve.
local vl = require "volute"

local dome = vl.curve { "cos u", "sin u", u = { 0, "pi" } }
local chain = vl.curve { "u", "cosh(1.5u)/2 - cosh(1.5)/2 - 1", u = { -1, 1 } }
local outline = vl.join { dome, {}, chain, closed = true }

local fig =
  vl.figure { height = "9cm", caption = "A half circle, a catenary and two lines as one exact curve." }
fig:draw(outline, { polygon = true, labels = true, width = 1.3, fill = "#e3eef3" })
fig:save "joined"
