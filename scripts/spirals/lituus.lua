local vl = require "volute"

local lituus = vl.curve { r = "1/sqrt θ", theta = { 0.1, "6pi" } }

local fig = vl.figure {
  width = "14cm",
  caption = "The lituus, r²θ = 1, with exact control points through its inflection at θ = 1/2.",
}
fig:draw(lituus, { polygon = true })
fig:label("$\\theta = 1/2$", lituus:at(0.5))
fig:save "lituus"
