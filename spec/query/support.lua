-- Shapes that the specs of the queries share.
local geometry = require "spec.support.geometry"
local vl = require "volute"

local support = setmetatable({ TURN = { 0, "2pi" } }, { __index = geometry })

---A number agrees to a fraction of itself.
function support.near(expected, actual, fraction)
  support.close(expected, actual, fraction * math.abs(expected))
end

function support.circle(x, y, r)
  return vl.curve { "x + r cos u", "y + r sin u", u = support.TURN, where = { x = x, y = y, r = r } }
end

function support.segment(from, to)
  return vl.curve { points = { from, to } }
end

function support.sphere()
  return vl.surface { "cos u cos v", "sin u cos v", "sin v", u = support.TURN, v = { "-pi/2", "pi/2" } }
end

---About the z axis, with radii 2 and 1.
function support.torus()
  return vl.surface { "(2 + cos v) cos u", "(2 + cos v) sin u", "sin v", u = support.TURN, v = support.TURN }
end

---A conic in the triangle (0, 0), (1, 1), (2, 0).
function support.conic(weight)
  return vl.curve { points = { { 0, 0 }, { 1, 1 }, { 2, 0 } }, weights = { 1, weight, 1 } }
end

---A rotation that lines up with no axis.
support.tilt = { { 2 / 7, 3 / 7, 6 / 7 }, { 3 / 7, -6 / 7, 2 / 7 }, { 6 / 7, 2 / 7, -3 / 7 } }

function support.random_point(dimension)
  local point = {}
  for c = 1, dimension do
    point[c] = support.between(-1, 1)
  end
  return point
end

---By turns a Bézier curve, a rational one, and one in a cycloidal space.
function support.random_curve(dimension, kind)
  local points, weights = {}, {}
  for i = 1, kind % 3 == 2 and 6 or math.random(3, 8) do
    points[i], weights[i] = support.random_point(dimension), 10 ^ support.between(-1, 1)
  end
  local space = kind % 3 == 2 and vl.space { 1, "u", "u^2", "u^3", "sin u", "cos u", u = { 0, 4 } } or nil
  return vl.curve { points = points, weights = kind % 3 == 1 and weights or nil, space = space }
end

return support
