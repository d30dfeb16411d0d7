-- Different trochoids, as in batch.gp. Usage: batch.lua OUT_DIR [COUNT]
local vl = require "volute"
local u, cos, sin = vl.u, vl.cos, vl.sin

local count = math.tointeger(arg[2] or 100)
for k = 1, count do
  local m = 1 + 10 * k / count
  local fig = vl.figure { width = "10cm" }
  local trochoid = vl.curve { cos(u) + 0.5 * cos(m * u), sin(u) - 0.5 * sin(m * u), u = { 0, 20 * math.pi } }
  fig:draw(trochoid, { color = "red" })
  fig:label(("$k = %d$"):format(k), trochoid:at(0))
  fig:save(("%s/%d.pdf"):format(arg[1], k))
end
