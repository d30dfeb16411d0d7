local vl = require "volute"

local fig = vl.figure {
  width = "13cm",
  caption = "The hyperbolic spiral, r = 1/θ, comes in along the line y = 1. It is a rational curve "
    .. "over the span of 1, θ, cos θ and sin θ.",
}
fig:draw({ { -0.4, 1 }, { 2.4, 1 } }, { color = "gray", dash = "dashed", width = 0.4 })
fig:draw(vl.curve { r = "1/θ", theta = { 0.4, "6pi" } }, { polygon = true })
fig:save "hyperbolic"
