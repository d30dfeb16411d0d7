-- The rose r = cos(5u/3). Its products expand into the frequencies 2/3 and 8/3, so the space has dimension 5.
local vl = require "volute"

local rose = vl.curve { "cos(5u/3) cos u", "cos(5u/3) sin u", u = { 0, "3pi" }, arcs = 10 }

local fig = vl.figure { caption = "The rose r = cos(5u/3), as ten arcs with their control polygons." }
fig:draw(rose, { color = "#bb5566", width = 1.3, fill = true, polygon = true })
fig:save "rose"
