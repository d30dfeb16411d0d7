-- Builds and draws a shape of many pieces. Usage: growth.lua arcs|patches COUNT OUT.pdf
local vl = require "volute"
local kind, count = arg[1], math.tointeger(arg[2])

local fig = vl.figure { width = "10cm" }
if kind == "arcs" then
  local spiral = vl.curve { "u cos u", "u sin u", u = { 0, count * math.pi / 2 }, arcs = count }
  assert(#spiral.arcs == count)
  fig:draw(spiral, { color = "red", width = 0.1, polygon = { marker = false } })
else
  local turn, around = { 0, "2pi" }, count == 100 and 10 or 25
  local torus = vl.surface {
    "(2 + 0.7 cos v) cos u",
    "(2 + 0.7 cos v) sin u",
    "0.7 sin v",
    u = turn,
    v = turn,
    patches = { count // around, around },
  }
  assert(#torus.patches * #torus.patches[1] == count)
  fig:draw(torus, { net = "red" })
end
fig:save(arg[3])
