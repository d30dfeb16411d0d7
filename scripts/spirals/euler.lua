local vl = require "volute"

local spiral = vl.curve { vl.integral "cos(u^2)", vl.integral "sin(u^2)", u = { -5, 5 } }

local fig = vl.figure {
  width = "12cm",
  caption = "Euler's spiral, whose curvature grows with its length. Each arc has the triangle of its tangents "
    .. "as its exact control polygon, but for a fourth point at the inflection.",
}
fig:draw(spiral, { polygon = true })
fig:save "euler"
