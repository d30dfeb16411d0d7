-- Shapes that the specs of the queries share.
local support = require "spec.geometry.support"
local vl = require "volute"

local shared = setmetatable({ turn = { 0, "2pi" } }, { __index = support })

---A number agrees to a fraction of itself.
function shared.near(expected, actual, fraction)
  support.close(expected, actual, fraction * math.abs(expected))
end

function shared.distance(a, b)
  local square = 0
  for c = 1, #a do
    square = square + (a[c] - b[c]) ^ 2
  end
  return math.sqrt(square)
end

function shared.circle(x, y, r)
  return vl.curve { "x + r cos u", "y + r sin u", u = shared.turn, where = { x = x, y = y, r = r } }
end

function shared.segment(from, to)
  return vl.curve { points = { from, to } }
end

function shared.sphere()
  return vl.surface { "cos u cos v", "sin u cos v", "sin v", u = shared.turn, v = { "-pi/2", "pi/2" } }
end

---About the z axis, with radii 2 and 1.
function shared.torus()
  return vl.surface { "(2 + cos v) cos u", "(2 + cos v) sin u", "sin v", u = shared.turn, v = shared.turn }
end

---A conic in the triangle (0, 0), (1, 1), (2, 0).
function shared.conic(weight)
  return vl.curve { points = { { 0, 0 }, { 1, 1 }, { 2, 0 } }, weights = { 1, weight, 1 } }
end

---A rotation that lines up with no axis.
shared.tilt = { { 2 / 7, 3 / 7, 6 / 7 }, { 3 / 7, -6 / 7, 2 / 7 }, { 6 / 7, 2 / 7, -3 / 7 } }

function shared.random_point(dimension)
  local point = {}
  for c = 1, dimension do
    point[c] = support.between(-1, 1)
  end
  return point
end

---By turns a Bézier curve, a rational one, and one in a cycloidal space.
function shared.random_curve(dimension, kind)
  local points, weights = {}, {}
  for i = 1, kind % 3 == 2 and 6 or math.random(3, 8) do
    points[i], weights[i] = shared.random_point(dimension), 10 ^ support.between(-1, 1)
  end
  local space = kind % 3 == 2 and vl.space { 1, "u", "u^2", "u^3", "sin u", "cos u", u = { 0, 4 } } or nil
  return vl.curve { points = points, weights = kind % 3 == 1 and weights or nil, space = space }
end

return shared
