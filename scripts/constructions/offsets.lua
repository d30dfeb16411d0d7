local vl = require "volute"

local ellipse = vl.curve { "2 cos u", "1.25 sin u", u = { 0, "2pi" } }

local fig = vl.figure {
  width = "12cm",
  caption = "Offsets of an ellipse. Past the least radius of curvature they have cusps, on the evolute.",
}
for step = -2, 10 do
  fig:draw(ellipse:offset(0.2 * step), { color = "#3b74a8", width = 0.5 })
end
fig:draw(ellipse, { color = "black", width = 1.4 })
fig:draw(ellipse:evolute(), { color = "crimson", width = 1, label = "evolute" })
fig:save "offsets"
