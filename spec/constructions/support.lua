-- Curves of every kind, and comparisons along them.
local geometry = require "spec.support.geometry"
local vl = require "volute"

local support = setmetatable({ TURN = { 0, "2pi" } }, { __index = geometry })

---The greatest distance between a shape and a function of its parameters, on an uneven grid that holds
---the ends of the ranges.
function support.deviation(shape, expected, ranges)
  ranges = ranges or shape.intervals or { shape.interval }
  local worst, count = 0, ({ 211, 23, 7 })[#ranges]
  local function walk(at)
    if #at == #ranges then
      worst = math.max(worst, support.distance(shape:at(table.unpack(at)), expected(table.unpack(at))))
      return
    end
    local from, to = table.unpack(ranges[#at + 1])
    for i = 0, count do
      walk(table.move(at, 1, #at, 1, { [#at + 1] = i == count and to or from + (to - from) * i / count }))
    end
  end
  walk {}
  return worst
end

---The shape says that it is exact, and is the function to rounding.
function support.assert_exact(shape, expected, ranges)
  assert(shape.exact and shape.error == 0, "it is approximate: " .. tostring(shape))
  local deviation = support.deviation(shape, expected, ranges)
  assert(deviation <= 1e-13 * math.max(1, support.size(shape)), ("it is off by %g"):format(deviation))
end

---The shape says that it is approximate, with an error that is true and within `tolerance` of its size.
function support.assert_honest(shape, expected, tolerance, ranges)
  assert(not shape.exact, "it claims to be exact")
  local deviation, size = support.deviation(shape, expected, ranges), support.size(shape)
  assert(deviation <= shape.error + 4e-15 * size, ("it is off by %g, not %g"):format(deviation, shape.error))
  assert(shape.error <= tolerance * size, ("its error is %g of its size"):format(shape.error / size))
end

---The widest gap at a joint of a curve.
function support.widest_gap(curve)
  local widest, last = 0, nil
  for _, arc in ipairs(curve.arcs) do
    widest = math.max(widest, support.distance(last or arc.points[1], arc.points[1]))
    last = arc.points[#arc.points]
  end
  return widest
end

function support.is_closed(curve)
  return support.distance(curve:at(curve.interval[1]), curve:at(curve.interval[2]))
    <= 1e-14 * support.size(curve)
end

function support.circle(radius)
  return vl.curve { radius * vl.cos(vl.u), radius * vl.sin(vl.u), u = support.TURN }
end

function support.polygon(points)
  return vl.join { points, closed = true }
end

function support.square()
  return support.polygon { { -1, -1 }, { 1, -1 }, { 1, 1 }, { -1, 1 } }
end

function support.trefoil()
  return vl.curve { "sin u + 2 sin 2u", "cos u - 2 cos 2u", "-sin 3u", u = support.TURN }
end

---Smooth plane curves with no inflection and x > 0, by the name of their kind.
function support.kinds()
  local quarter = vl.curve { "2 + cos u", "sin u", u = { 0, "pi/2" } }
  return {
    polynomial = vl.curve { "2 + u", "u^2", u = { -1, 1 } },
    mixed = vl.curve { "3 + e^(u/4) cos u", "e^(u/4) sin u + u/9", u = { 0, 4 } },
    rational = vl.curve { points = { { 3, 0 }, { 3, 2 }, { 1, 1 } }, weights = { 1, 3, 2 } },
    ["weight 0"] = vl.curve { points = { { 3, 0 }, { 0, 2 }, { 1, 0 } }, weights = { 1, 0, 1 } },
    ["no roots"] = vl.curve { "u", "log u", space = vl.space { 1, "u", "log u", u = { 1, 3 } } },
    joined = vl.join { quarter, vl.curve { points = { { 2, 1 }, { 1.5, 1 }, { 1, 0 } } } },
    spline = vl.spline { points = { { 4, 0 }, { 4, 1 }, { 3, 2 }, { 2, 2 }, { 1, 1 }, { 1, 0 } } },
    approximate = vl.curve {
      function(u)
        return { 2 + u, math.exp(math.sin(u) / 3 + u) }
      end,
      u = { 0, 1 },
    },
  }
end

return support
