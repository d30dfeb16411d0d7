local vl = require "volute"

local astroid = vl.curve { "cos(u)^3", "sin(u)^3", u = { 0, "2pi" }, arcs = 4 }

local fig = vl.figure {
  width = "9cm",
  caption = "The astroid is the envelope of a sliding ladder. One of its four arcs shows its control polygon.",
}
for step = 24, 96 do
  local u = 2 * math.pi * step / 96
  fig:draw({ { math.cos(u), 0 }, { 0, math.sin(u) } }, { color = "#ddaa33", width = 0.3 })
end
local first, rest = astroid:split(math.pi / 2)
fig:draw(rest)
fig:draw(first, { polygon = true, labels = true, color = "#bb5566" })
fig:save "astroid"
