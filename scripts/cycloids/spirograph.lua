local vl = require "volute"

local curve = vl.curve { "13 cos(8u) + 7 cos(13u)", "13 sin(8u) - 7 sin(13u)", u = { 0, "2pi" } }

local fig = vl.figure {
  width = "10cm",
  caption = "A spirograph's hypotrochoid, from a wheel of 8 teeth in a ring of 21, coloured by the speed of the pen.",
}
fig:draw(curve, { color_by = "speed", colormap = "-dusk", width = 0.9 })
fig:colorbar "speed"
fig:save "spirograph"
