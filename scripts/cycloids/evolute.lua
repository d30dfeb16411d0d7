local vl = require "volute"

local cycloid = vl.curve { "u - sin u", "1 - cos u", u = { 0, "4pi" } }
local evolute = vl.curve { "u + sin u", "cos u - 1", u = { 0, "4pi" } }

local fig = vl.figure {
  width = "14cm",
  caption = "The normals of a cycloid touch a second, equal cycloid: the cheeks of Huygens's pendulum.",
}
for step = 1, 79 do
  local u = 4 * math.pi * step / 80
  fig:draw({ cycloid:at(u), evolute:at(u) }, { color = "#ddaa33", width = 0.35 })
end
fig:draw(cycloid, { label = "cycloid" })
fig:draw(evolute, { label = "its evolute" })
fig:save "evolute"
