local vl = require "volute"

local fig = vl.figure {
  width = "15cm",
  caption = "Trochoids of a point at distance d from the hub of a wheel: curtate below d = 1, prolate above.",
}
for d = 0, 2.5, 0.25 do
  local trochoid = vl.curve { "u - d sin u", "1 - d cos u", u = { "-pi", "3pi" }, where = { d = d } }
  fig:draw(trochoid, { color = d, color_range = { 0, 2.5 }, width = d == 1 and 1.6 or 0.7 })
end
fig:axes { x = { ticks = "pi" } }
fig:colorbar "$d$"
fig:save "trochoids"
