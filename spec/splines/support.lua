-- Random spline spaces and nets, and comparisons of shapes, for the specs of splines.
local fuzz = require "spec.support.fuzz"
local geometry = require "spec.support.geometry"
local vl = require "volute"

local support = setmetatable({}, { __index = geometry })

support.CYCLOIDAL = { "1", "u", "sin u", "cos u" }
support.CIRCULAR = { "1", "sin u", "cos u" }

---Every piece holds 1 and u, and is short enough for a basis.
function support.random_space(periodic)
  local choices = {
    1,
    2,
    3,
    5,
    support.CYCLOIDAL,
    { "1", "u", "u^2", "sin u", "cos u" },
    { "1", "u", "exp(6u)", "exp(-6u)" },
    { "1", "u", "sqrt(u)" },
  }
  local same = math.random() < 0.3 and fuzz.pick(choices)
  local breaks, spaces, degrees, smoothness = { support.between(0.5, 2) }, {}, {}, {}
  for i = 1, math.random(periodic and 2 or 1, 6) do
    breaks[i + 1], spaces[i] = breaks[i] + support.between(0.1, 0.6), same or fuzz.pick(choices)
    degrees[i] = type(spaces[i]) == "number" and spaces[i] or #spaces[i] - 1
    smoothness[i - 1] = i > 1 and math.random(-1, math.min(degrees[i - 1], degrees[i])) or nil
  end
  local seam = periodic and math.random(0, math.min(degrees[1], degrees[#degrees]) - 1)
  return vl.space.spline { breaks = breaks, spaces = spaces, smoothness = smoothness, periodic = seam }
end

---Points in the plane or, with more counts, a grid of points in space.
function support.random_points(count, ...)
  local function fill(counts, level)
    local list = {}
    for i = 1, counts[level] or math.min(#counts + 1, 3) do
      list[i] = counts[level] and fill(counts, level + 1) or support.between(-1, 1)
    end
    return list
  end
  return fill({ count, ... }, 1)
end

---Two shapes agree at equal parameters.
function support.same_shape(expected, actual, tolerance)
  local counts = ({ { 97 }, { 13, 11 }, { 5, 6, 7 } })[expected.interval and 1 or #expected.intervals]
  support.close(expected.interval or expected.intervals, actual.interval or actual.intervals, 0)
  local a, b = expected:sample(table.unpack(counts)), actual:sample(table.unpack(counts))
  support.close(table.move(a, 1, #a, 1, {}), b, tolerance or 1e-13)
end

return support
