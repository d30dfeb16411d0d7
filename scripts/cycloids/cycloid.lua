local vl = require "volute"

local cycloid = vl.curve { "u - sin u", "1 - cos u", u = { 0, "2pi" }, arcs = 2 }

local fig = vl.figure {
  width = "12cm",
  caption = "A point of a rolling wheel traces a cycloid: here two arcs in the span of 1, u, sin u and cos u.",
}
local u = 4.2
local hub, point = { u, 1 }, cycloid:at(u)
fig:circle(hub, 1, { color = "#ddaa33", fill = true, width = 0.6 })
fig:angle(point, hub, { u, 0 }, { label = "$u$" })
fig:draw(cycloid, { polygon = true, labels = true })
fig:draw({ point, hub, { u, 0 } }, { color = "black", width = 0.4, marker = true, marker_size = 2 })
fig:axes {
  style = "origin",
  x = { label = "$x$", ticks = { "pi/2", "pi", "3pi/2" } },
  y = { label = "$y$", ticks = { 1, 2 } },
}
fig:save "cycloid"
