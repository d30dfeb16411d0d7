-- The witch of Agnesi is a rational cubic.
local vl = require "volute"

local witch = vl.curve { "u", "1/(1 + u^2)", u = { -4, 4 }, arcs = 4 }
local circle = vl.curve { "sin(u)/2", "(1 - cos u)/2", u = { 0, "2pi" } }
local x, y = table.unpack(witch:at(-1.4))

local fig = vl.figure {
  width = "16cm",
  caption = "The witch of Agnesi: on the left its construction from a circle, on the right its control points.",
}
local left, right = witch:split(0)
fig:draw(circle, { color = "#ddaa33", fill = true, width = 0.7 })
fig:draw({ { -2.2, 1 }, { 0, 1 } }, { color = "gray", width = 0.4, dash = true })
fig:draw(left, { color = "#004488" })
fig:draw(right, { color = "#004488", polygon = "#bb5566" })
fig:draw({ { 0, 0 }, { x, 1 }, { x, y }, { x * y, y } }, { color = "#222222", width = 0.5, marker = true })
fig:label("$y = \\dfrac{1}{1 + x^2}$", { 2.4, 0.7 }, { side = "center", color = "#004488" })
fig:axes {
  style = "origin",
  x = { label = "$x$", ticks = 8 },
  y = { label = "$y$", ticks = false, range = { -0.1, 1.3 } },
}
fig:save "witch-of-agnesi"
