-- Halving the arcs keeps the curve, and brings its control polygons about four times closer to it.
local vl = require "volute"

local space = vl.space { "1", "u", "u^2", "sin u", "cos u", u = { 0, 4 } }
local arcs =
  { vl.curve { points = { { 0, 0 }, { -0.6, 4.6 }, { 3, 4.8 }, { 1, -1 }, { 4.2, 0.6 } }, space = space } }

local fig =
  vl.figure { width = "14cm", caption = "Subdivision: the control polygons of a curve converge to it." }
for _, x in ipairs { 0, 5.2, 10.4 } do
  local halves = {}
  for k, arc in ipairs(arcs) do
    local moved = arc:transform { { 1, 0, x }, { 0, 1, 0 } }
    fig:draw(moved, { color = k % 2 == 1 and "#004488" or "#bb5566", polygon = true })
    halves[2 * k - 1], halves[2 * k] = arc:split((arc.interval[1] + arc.interval[2]) / 2)
  end
  fig:label(#arcs == 1 and "1 arc" or #arcs .. " arcs", { x + 2, -1.1 }, { side = "below" })
  arcs = halves
end
fig:save "subdivision"
