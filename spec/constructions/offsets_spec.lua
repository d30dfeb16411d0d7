-- Offsets, evolutes and involutes.
local support = require "spec.constructions.support"
local vl = require "volute"

local cos, sin, sqrt, pi, cosh, sinh = math.cos, math.sin, math.sqrt, math.pi, support.cosh, support.sinh
local exact, honest, TURN = support.assert_exact, support.assert_honest, support.TURN

local ellipse = vl.curve { "2 cos u", "sin u", u = TURN }
local cycloid = vl.curve { "u - sin u", "1 - cos u", u = TURN }
local helix = vl.curve { "3 cos u", "3 sin u", "4u", u = { 0, 9 } }

local function ellipse_offset(d)
  return function(u)
    local speed = sqrt(4 * sin(u) ^ 2 + cos(u) ^ 2)
    return { (2 - d / speed) * cos(u), (1 - 2 * d / speed) * sin(u) }
  end
end

local function refuses(curve, method, argument, ...)
  support.refuses(function()
    curve[method](curve, argument)
  end, ...)
end

describe("curve:offset", function()
  it("lies to the left, and is exact where the tangent turns steadily", function()
    exact(vl.curve({ "3u", "4u", u = { 0, 1 } }):offset(5), function(u)
      return { 3 * u - 4, 4 * u + 3 }
    end)
    exact(support.circle(2):offset(0.5), function(u)
      return { 1.5 * cos(u), 1.5 * sin(u) }
    end)
    exact(support.circle(1):involute():offset(1), function(u)
      return { cos(u) + (u - 1) * sin(u), sin(u) - (u - 1) * cos(u) }
    end)
    exact(vl.curve({ "3 cos u - cos 3u", "3 sin u - sin 3u", u = { 0, "pi" } }):offset(1), function(u)
      return { 3 * cos(u) - cos(3 * u) - sin(2 * u), 3 * sin(u) - sin(3 * u) + cos(2 * u) }
    end)
    exact(cycloid:offset(1), function(u)
      return { u - sin(u) - cos(u / 2), 1 - cos(u) + sin(u / 2) }
    end)
    exact(vl.curve({ "(1 - u^2)/(1 + u^2)", "2u/(1 + u^2)", u = { -3, 3 } }):offset(-1), function(u)
      return { 2 * (1 - u ^ 2) / (1 + u ^ 2), 4 * u / (1 + u ^ 2) }
    end)
  end)

  it("is exact and rational for a Pythagorean hodograph", function()
    exact(vl.curve({ "u^3/3 - u", "u^2", u = { -2, 2 } }):offset(0.3), function(u)
      return { u ^ 3 / 3 - u - 0.6 * u / (1 + u ^ 2), u ^ 2 + 0.3 * (u ^ 2 - 1) / (1 + u ^ 2) }
    end)
    exact(vl.curve({ "u", "cosh u", u = { -1, 2 } }):offset(1), function(u)
      return { u - sinh(u) / cosh(u), cosh(u) + 1 / cosh(u) }
    end)
  end)

  it("meets each tolerance, also through its own cusps", function()
    for _, d in ipairs { -1, 0.3, 0.8 } do
      honest(ellipse:offset(d), ellipse_offset(d), 1e-12)
      for digits = 2, 13 do
        honest(ellipse:offset(d, { tolerance = 10 ^ -digits }), ellipse_offset(d), 10 ^ -digits)
      end
    end
    assert.is_true(support.is_closed(ellipse:offset(0.8)))
  end)

  it("counts what an approximate curve's error does to its normals", function()
    for _, tolerance in ipairs { 1e-4, 1e-7, 1e-10 } do
      local rough = vl.curve { "2 cos u", "sin u", u = TURN, tolerance = tolerance }
      honest(rough:offset(-1), ellipse_offset(-1), 1000 * tolerance)
    end
  end)

  it("rounds outer corners and trims inner ones", function()
    local outer, inner = support.square():offset(-0.5), support.square():offset(0.25)
    assert.near(8 + pi, outer:length(), 1e-13)
    assert.near(4 + 4 + pi / 4, outer:area(), 1e-13)
    assert.near(6, inner:length(), 1e-13)
    assert.near(2.25, inner:area(), 1e-13)
    for _, curve in ipairs { outer, inner } do
      assert.is_true(curve.exact and support.is_closed(curve))
      assert.equal(0, support.widest_gap(curve))
    end
  end)

  it("trims the corners between curved arcs", function()
    local arc = vl.curve { "2 cos u - 1", "2 sin u", u = { "-pi/3", "pi/3" } }
    local lens = vl.join({ arc, arc:rotate(pi), closed = true }):offset(0.5)
    assert.near(4 * 1.5 * math.acos(1 / 1.5), lens:length(), 1e-13)
  end)

  it("goes round the tip of a cusp, on either side", function()
    local arches = vl.curve { "u - sin u", "1 - cos u", u = { "pi", "3pi" } }
    for _, d in ipairs { 0.1, -0.1 } do
      local offset = arches:offset(d)
      assert.is_true(offset.exact and support.widest_gap(offset) == 0)
      support.close({ 2 * pi, -0.1 }, offset:at(2.5 * pi), 1e-12)
      support.close({ 3 * pi, 2 + d }, offset:at(4 * pi), 1e-12)
    end
  end)

  it("keeps its digits where a curve pauses", function()
    for _, powers in ipairs { { 3, 4, -1 }, { 3, 5, -1 }, { 4, 5, 0 }, { 5, 7, 0 } } do
      local a, b, from = table.unpack(powers)
      honest(vl.curve({ 1 + vl.u ^ a, vl.u ^ b, u = { from, 1.3 } }):offset(0.1), function(u)
        local slope = b / a * u ^ (b - a)
        return { 1 + u ^ a - 0.1 * slope / sqrt(1 + slope ^ 2), u ^ b + 0.1 / sqrt(1 + slope ^ 2) }
      end, 1e-11)
    end
  end)

  it("keeps a level curve at its height, and passes over an arc that stands still", function()
    local path = vl.join {
      { { 0, 0, 2 }, { 1, 0, 2 } },
      vl.curve { 1, 0, 2, u = { 0, 1 } },
      { { 1, 0, 2 }, { 2, 0, 2 } },
    }
    support.close({ { 0, 1, 2 }, { 2, 1, 2 } }, { path:offset(1):bounds() }, 1e-15)
  end)

  it("refuses what has none", function()
    refuses(helix, "offset", 1, "a curve in the plane, or at one height")
    refuses(vl.curve { 1, 2, u = { 0, 1 } }, "offset", 1, "a single point")
    refuses(vl.curve { "u", u = { 0, 1 } }, "offset", 1, "2 or 3 coordinates, not 1")
    refuses(ellipse, "offset", math.huge, "the distance must be a finite number")
    refuses(ellipse, "evolute", { tolerance = 0 }, "between 0 and 1, not 0")
    refuses(ellipse:translate { 1e9, 0 }, "involute", { tolerance = 1e-14 }, "give a larger tolerance")
  end)
end)

describe("curve:evolute", function()
  it("is exact for a cycloid, through its cusps", function()
    exact(vl.curve({ "u - sin u", "1 - cos u", u = { -1, 9 } }):evolute(), function(u)
      return { u + sin(u), cos(u) - 1 }
    end)
  end)

  it("is exact for conics, a cubic and a helix", function()
    exact(ellipse:evolute(), function(u)
      return { 1.5 * cos(u) ^ 3, -3 * sin(u) ^ 3 }
    end)
    exact(vl.curve({ "u", "1/u", u = { 0.5, 2 } }):evolute(), function(u)
      return { 1.5 * u + 0.5 / u ^ 3, 1.5 / u + 0.5 * u ^ 3 }
    end)
    exact(vl.curve({ "u", "u^3", u = { 0.2, 1 } }):evolute(), function(u)
      return { (u - 9 * u ^ 5) / 2, (1 + 15 * u ^ 4) / (6 * u) }
    end)
    exact(helix:evolute(), function(u)
      return { -16 / 3 * cos(u), -16 / 3 * sin(u), 4 * u }
    end)
  end)

  it("says its error elsewhere", function()
    local curve = vl.curve { "u", "log u", space = vl.space { 1, "u", "log u", u = { 1, 3 } } }
    honest(curve:evolute(), function(u)
      return { 2 * u + 1 / u, math.log(u) - 1 - u ^ 2 }
    end, 1e-12)
  end)

  it("has a finite centre where a curve turns back on itself", function()
    local evolute = vl.curve({ "u^2", "u^4", u = { -0.8, 1 } }):evolute()
    assert.is_true(support.deviation(evolute, function(u)
      return { -4 * u ^ 6, 0.5 + 3 * u ^ 4 }
    end) <= evolute.error + 1e-12)
    assert.is_true(evolute.error < 1e-5)
  end)

  it("jumps where the curvature does", function()
    local small = vl.curve { "cos u", "sin u", u = { 0, "pi/2" } }
    local evolute = vl.join({ small, vl.curve { "3 cos u", "3 sin u - 2", u = { "pi/2", "pi" } } }):evolute()
    support.close({ { 0, 0 }, { 0, -2 } }, { evolute:at(1), evolute:at(2) }, 1e-14)
  end)

  it("says where it would run off to infinity", function()
    refuses(vl.curve { "u", "sin u", u = { 1, 5 } }, "evolute", nil, "curvature is zero at about u = 3.14159")
    refuses(vl.curve { "u", "u^4", u = { -1, 2 } }, "evolute", nil, "the evolute runs off to infinity")
    refuses(vl.curve { "u", "2u", u = { 3, 4 } }, "evolute", nil, "zero at about u = 3")
  end)
end)

describe("curve:involute", function()
  it("is exact for a circle, a helix and a catenary", function()
    exact(support.circle(2):involute(), function(u)
      return { 2 * (cos(u) + u * sin(u)), 2 * (sin(u) - u * cos(u)) }
    end)
    exact(helix:involute(), function(u)
      return { 3 * (cos(u) + u * sin(u)), 3 * (sin(u) - u * cos(u)), 0 }
    end)
    exact(vl.curve({ "u", "cosh u", u = { 0, 2 } }):involute(), function(u)
      return { u - sinh(u) / cosh(u), 1 / cosh(u) }
    end)
  end)

  it("says its error for a parabola", function()
    honest(vl.curve({ "u", "u^2/2", u = { 0, 2 } }):involute(), function(u)
      local speed = sqrt(1 + u ^ 2)
      local length = (u * speed + math.log(u + speed)) / 2
      return { u - length / speed, u ^ 2 / 2 - length * u / speed }
    end, 1e-12)
  end)

  it("undoes the evolute, through its cusps", function()
    local back = ellipse:evolute():involute { length = 0.5 }
    exact(back, ellipse_offset(0))
  end)

  it("swings about a corner", function()
    local spiral = support.square():involute()
    assert.is_true(spiral.exact and support.widest_gap(spiral) == 0)
    assert.near(pi / 2 * (2 + 4 + 6), spiral:length(), 1e-12)
  end)
end)

for name, curve in pairs(support.kinds()) do
  it(("a curve of the kind %q has an offset, an evolute and an involute"):format(name), function()
    local function follows(shape, expected)
      local deviation = support.deviation(shape, expected)
      assert.is_true(deviation <= shape.error + 1e-12 and deviation <= 1e-9, tostring(deviation))
      assert.is_true(curve.exact or not shape.exact)
    end
    follows(curve:offset(0.2), function(u)
      return curve:at(u) + 0.2 * curve:normal(u)
    end)
    follows(curve:evolute(), function(u)
      return curve:at(u) + curve:normal(u) / curve:curvature(u)
    end)
    local involute, from, to = curve:involute { length = 1 }, table.unpack(curve.interval)
    for _, t in ipairs { 0.1, 0.45, 0.9 } do
      local u = from + t * (to - from)
      local expected = curve:at(u) - (1 + curve:split(u):length()) * curve:tangent(u)
      assert.is_true(support.distance(expected, involute:at(u)) <= involute.error + 1e-12)
    end
  end)
end

it("the offsets of random curves are where their normals say", function()
  math.randomseed(13)
  for _ = 1, 25 do
    local points, weights, scale = {}, {}, 10 ^ support.between(-6, 6)
    for i = 1, math.random(4, 8) do
      points[i] = { scale * support.between(-1, 1), scale * support.between(-1, 1) }
      weights[i] = 2 ^ support.between(-2, 2)
    end
    local curve = vl.spline { points = points, weights = math.random() < 0.5 and weights or nil }
    local d, tolerance = scale * support.between(-0.5, 0.5), 10 ^ support.between(-10, -3)
    honest(curve:offset(d, { tolerance = tolerance }), function(u)
      return curve:at(u) + d * curve:normal(u)
    end, tolerance)
  end
end)
