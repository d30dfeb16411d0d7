local vl = require "volute"
local u, v, cos, sin = vl.u, vl.v, vl.cos, vl.sin

-- A figure of eight that makes half a twist on its way round.
local radius = 3 + cos(u / 2) * sin(v) - sin(u / 2) * sin(2 * v)
local height = sin(u / 2) * sin(v) + cos(u / 2) * sin(2 * v)
local bottle = vl.surface { radius * cos(u), radius * sin(u), height, u = { 0, "2pi" }, v = { 0, "2pi" } }

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 3, -2, 2.6 } },
  caption = "Gray's Klein bottle, and the figure of eight that sweeps it out.",
}
fig:draw(bottle, { isolines = { 36, 16 } })
fig:draw(bottle:isoline { u = 0.7 }, { color = "crimson", width = 1.4, hidden = "dashed" })
fig:save "klein-bottle"
