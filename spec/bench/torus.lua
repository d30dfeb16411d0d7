-- A shaded torus, a knot around it and its control net, as in torus.gp. Usage: torus.lua OUT.pdf
local vl = require "volute"
local u, v, cos, sin = vl.u, vl.v, vl.cos, vl.sin
local turn = { 0, 2 * math.pi }

local function on_tube(r, a, b)
  return (2 + r * cos(b)) * cos(a), (2 + r * cos(b)) * sin(a), r * sin(b)
end

local fig = vl.figure { width = "10cm", view = { eye = { 0.785, 0.366, 0.5 } } }
fig:draw(vl.surface { u = turn, v = turn, on_tube(0.7, u, v) }, { color = "#b3b3b3", net = "blue" })
fig:draw(vl.curve { u = turn, on_tube(0.9, 2 * u, 3 * u) }, { color = "red", width = 1.5 })
fig:save(arg[1])
