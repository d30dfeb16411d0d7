-- Zhukovsky's map z + 1/z takes a circle to an airfoil, and the polar grid around it to a grid around the wing.
local vl = require "volute"
local u, v, cos, sin = vl.u, vl.v, vl.cos, vl.sin

local radius = math.sqrt(1.22) * v
local x, y = radius * cos(u) - 0.1, radius * sin(u) + 0.1
local square = x ^ 2 + y ^ 2
local grid =
  vl.surface { x * (square + 1), y * (square - 1), denominator = square, u = { 0, "2pi" }, v = { 1, 3.2 } }

local fig = vl.figure {
  width = "12cm",
  window = { -2.8, 2.8, -1.3, 1.6 },
  caption = "A Zhukovsky airfoil and its conformal grid, all isolines of one rational surface.",
}
for step = 1, 12 do
  fig:draw(
    grid:isoline { v = 1.1 ^ step },
    { color = step, colormap = "ocean", color_range = { -2, 12 }, width = 0.5 }
  )
end
for step = 0, 63 do
  fig:draw(grid:isoline { u = step * math.pi / 32 }, { color = "#9dbfdc", width = 0.4 })
end
fig:draw(grid:isoline { v = 1 }, { color = "#222222", fill = "#f0cf86" })
fig:save "airfoil"
