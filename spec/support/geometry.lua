-- Comparisons and outside evaluation, for the specs of shapes and spaces.
local assert = require "luassert"

local geometry = {}

function geometry.cosh(x)
  return (math.exp(x) + math.exp(-x)) / 2
end

function geometry.sinh(x)
  return (math.exp(x) - math.exp(-x)) / 2
end

---Numbers, or lists of them to any depth, agree to `tolerance`.
function geometry.close(expected, actual, tolerance, place)
  if type(expected) == "table" then
    assert(#expected == #actual, ("%s has %d entries, not %d"):format(place or "it", #actual, #expected))
    for i, item in ipairs(expected) do
      geometry.close(item, actual[i], tolerance, ("%s[%d]"):format(place or "", i))
    end
  elseif not (expected == actual or math.abs(expected - actual) <= tolerance) then
    error(("%s is %.17g, not %.17g within %g"):format(place or "it", actual, expected, tolerance), 0)
  end
end

---The largest size of a number in nested lists.
function geometry.largest(value)
  local most = type(value) == "number" and math.abs(value) or 0
  for _, item in ipairs(type(value) == "table" and value or {}) do
    most = math.max(most, geometry.largest(item))
  end
  return most
end

function geometry.dot(a, b)
  local sum = 0
  for i, x in ipairs(a) do
    sum = sum + x * b[i]
  end
  return sum
end

---A missing coordinate counts as 0.
function geometry.distance(a, b)
  local square = 0
  for c = 1, math.max(#a, #b) do
    square = square + ((a[c] or 0) - (b[c] or 0)) ^ 2
  end
  return math.sqrt(square)
end

---The diagonal of a shape's bounds.
function geometry.size(shape)
  return geometry.distance(shape:bounds())
end

---The call fails at a line of a spec, with each of the words in its message.
function geometry.refuses(call, ...)
  local ok, message = pcall(call)
  assert(not ok, "it was accepted")
  assert.matches("^[^:]*_spec%.lua:%d+: ", message)
  for _, words in ipairs { ... } do
    assert.matches(words, message, 1, true)
  end
  return message
end

---A constructor's table from a list and named options.
function geometry.with(list, options)
  return table.move(list, 1, #list, 1, options)
end

local function sign(x)
  return x > 0 and 1 or x < 0 and -1 or 0
end

---Formulas that are also Lua expressions, as a function that does not pass through the engine.
function geometry.in_lua(formulas)
  local names = setmetatable({ sinh = geometry.sinh, cosh = geometry.cosh, sign = sign }, { __index = math })
  return assert(load("local u, v, w = ... return {" .. table.concat(formulas, ", ") .. "}", "=", "t", names))
end

---The point that a piece's own control points, weights and spaces give.
function geometry.blend(piece, ...)
  local spaces, at, sum, total = piece.spaces or { piece.space }, { ... }, {}, 0
  local function add(level, points, weights, share)
    if level > #spaces then
      share = share * (weights or 1)
      total = total + share
      for c, x in ipairs(points) do
        sum[c] = (sum[c] or 0) + share * x
      end
      return
    end
    for i, value in ipairs(spaces[level]:basis(at[level])) do
      add(level + 1, points[i], weights and weights[i], share * value)
    end
  end
  add(1, piece.points, piece.weights, 1)
  for c, x in ipairs(sum) do
    sum[c] = x / total
  end
  return sum
end

---All pieces of a shape in one list.
function geometry.pieces(shape)
  local all = {}
  local function add(item)
    all[#all + 1] = item.points and item or nil
    for _, inner in ipairs(item) do
      add(inner)
    end
  end
  add(shape.arcs or shape.patches or shape.cells)
  return all
end

function geometry.between(from, to)
  return from + (to - from) * math.random()
end

---A random parameter in each interval.
function geometry.inside(intervals)
  local at = {}
  for a, interval in ipairs(intervals) do
    at[a] = geometry.between(table.unpack(interval))
  end
  return table.unpack(at)
end

---A shape agrees with another, or with a function, at random places of its own range.
function geometry.same_shape(expected, shape, tolerance)
  for _ = 1, 40 do
    local at = { geometry.inside(shape.intervals or { shape.interval }) }
    local point = type(expected) == "function" and expected(table.unpack(at)) or expected:at(table.unpack(at))
    geometry.close(point, shape:at(table.unpack(at)), tolerance)
  end
end

function geometry.assert_positive_weights(shape)
  for _, piece in ipairs(geometry.pieces(shape)) do
    local floor = 1e-12 * geometry.largest(piece.weights)
    local function walk(item)
      if type(item) == "number" then
        assert(item > floor, ("a weight is %g"):format(item))
      else
        for _, inner in ipairs(item) do
          walk(inner)
        end
      end
    end
    walk(piece.weights)
  end
end

return geometry
