local vl = require "volute"
local u, exp, cos, sin = vl.u, vl.exp, vl.cos, vl.sin

local spiral = vl.curve { exp(u / 9) * cos(u), exp(u / 9) * sin(u), u = { 0, 6 * math.pi } }

local fig = vl.figure { width = "8cm", caption = "A logarithmic spiral and its control polygon." }
fig:draw(spiral, { color = "crimson", polygon = true })
fig:save "1-spiral"
