-- One labelled figure, as in spiral.gp. Usage: spiral.lua OUT.pdf
local vl = require "volute"
local u, exp, cos, sin = vl.u, vl.exp, vl.cos, vl.sin

local spiral = vl.curve { exp(0.15 * u) * cos(u), exp(0.15 * u) * sin(u), u = { 0, 4 * math.pi } }

local function every_fourth(i)
  return i % 4 == 0 and ("$P_{%d}$"):format(i)
end

local fig = vl.figure { width = "10cm" }
fig:draw(spiral, { color = "red", polygon = "blue", labels = every_fourth })
fig:save(arg[1])
