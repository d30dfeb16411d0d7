local vl = require "volute"

local involute = vl.curve { "cos u + u sin u", "sin u - u cos u", u = { 0, "2pi" }, arcs = 3 }

local fig = vl.figure {
  width = "10cm",
  caption = "The involute of a circle is the path of the end of a string that is unwound from it.",
}
for step = 1, 48 do
  local u = 2 * math.pi * step / 48
  fig:draw({ { math.cos(u), math.sin(u) }, involute:at(u) }, { color = "#ddaa33", width = 0.35 })
end
fig:circle({ 0, 0 }, 1, { fill = "whitesmoke" })
fig:draw(involute, { polygon = true, labels = true })
fig:save "involute"
