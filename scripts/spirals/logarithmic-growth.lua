local vl = require "volute"

local fig = vl.figure {
  width = "10cm",
  caption = "Logarithmic spirals r = exp(ku) through one point. The smaller k, the nearer to a circle.",
}
for step = 1, 12 do
  local k = step / 20
  local spiral = vl.curve { "e^(k u) cos u", "e^(k u) sin u", u = { "-2pi", 0 }, where = { k = k } }
  fig:draw(spiral, { color = k, color_range = { 0.05, 0.6 }, marker = true, marker_size = 2 })
end
fig:axes { style = "polar", r = { range = { 0, 1 }, ticks = false } }
fig:colorbar "$k$"
fig:save "logarithmic-growth"
