local vl = require "volute"

local fig = vl.figure {
  width = "9cm",
  caption = "The folium of Descartes, $x^3 + y^3 = 3xy$, is one curve through its node. Beside it lie other levels.",
}
for step = -6, 6 do
  local level = step * math.abs(step) / 9.5
  local style = step == 0 and { color = "black", width = 1.4, arrow = { 0.15, 0.5, 0.85 } }
    or { color = step < 0 and "#bb5566" or "#4477aa", width = 0.5 }
  for _, curve in
    ipairs(vl.implicit { "x^3 + y^3 - 3xy = c", x = { -2.2, 2.4 }, y = { -2.2, 2.4 }, where = { c = level } })
  do
    fig:draw(curve, style)
  end
end
fig:save "implicit"
