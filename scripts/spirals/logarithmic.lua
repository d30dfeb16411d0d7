local vl = require "volute"
local u, exp, cos, sin = vl.u, vl.exp, vl.cos, vl.sin

local spiral = vl.curve { exp(u / 9) * cos(u), exp(u / 9) * sin(u), u = { 0, 5 * math.pi } }

local fig = vl.figure {
  width = "10cm",
  caption = "A logarithmic spiral and its exact control polygon, which is itself self-similar.",
}
fig:draw(spiral, { color = "crimson", polygon = true, labels = true })
fig:save "logarithmic"
