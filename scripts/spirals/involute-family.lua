local vl = require "volute"

local fig = vl.figure {
  width = "10cm",
  caption = "Involutes of one circle that start at different angles a. They are parallel, "
    .. "which is why the teeth of gears have this shape.",
}
fig:circle({ 0, 0 }, 1, { fill = "whitesmoke" })
for step = 0, 17 do
  local a = math.pi * step / 9
  local involute =
    vl.curve { "cos(u + a) + u sin(u + a)", "sin(u + a) - u cos(u + a)", u = { 0, 4 }, where = { a = a } }
  fig:draw(involute, { color = a, color_range = { 0, "2pi" } })
end
fig:colorbar { label = "$a$", ticks = "pi" }
fig:save "involute-family"
