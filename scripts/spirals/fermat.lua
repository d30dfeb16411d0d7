local vl = require "volute"

local fig = vl.figure {
  width = "10cm",
  caption = "Fermat's spiral, r² = θ, whose turns enclose equal areas. The root at the centre has no exact "
    .. "control points, so each branch is polynomial to twelve digits.",
}
fig:draw(vl.curve { r = "sqrt θ", theta = { 0, "10pi" } })
fig:draw(vl.curve { r = "-sqrt θ", theta = { 0, "10pi" } })
fig:save "fermat"
