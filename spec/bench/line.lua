-- A line through a million listed points, as in line.gp. Usage: line.lua OUT.pdf
local vl = require "volute"

local points = {}
for i = 1, 1000000 do
  local t = (i - 1) / 999999 * 200
  points[i] = { t * math.cos(t), t * math.sin(t) }
end
vl.figure({ width = "10cm" }):draw(points, { color = "red" }):save(arg[1])
