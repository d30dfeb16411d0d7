local vl = require "volute"
local u, v, cos, sin = vl.u, vl.v, vl.cos, vl.sin
local turn = { 0, "2pi" }

-- The point at the angles a (about the axis) and b (about the tube) on a tube of radius r.
local function on_tube(r, a, b)
  return (2 + r * cos(b)) * cos(a), (2 + r * cos(b)) * sin(a), r * sin(b)
end

local torus = vl.surface { u = turn, v = turn, patches = { 4, 4 }, on_tube(0.7, u, v) }
local knot = vl.curve { u = turn, on_tube(0.9, 2 * u, 3 * u) }

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 3, -1.1, 3.4 } },
  caption = "A torus, its exact control net, and a trefoil knot that winds about it.",
}
fig:draw(torus, { net = { color = "#2b3442", width = 0.35 } })
fig:draw(knot, { color = "crimson", width = 1.6 })
fig:save "torus-knot"
