local refuses = require("spec.support.geometry").refuses
local support = require "spec.constructions.support"
local vl = require "volute"

local cos, sin, pi = math.cos, math.sin, math.pi

for name, curve in pairs(support.kinds()) do
  describe(("a curve of the kind %q"):format(name), function()
    local function keeps(shape, expected, gain)
      assert.is_true(support.deviation(shape, expected) <= 4e-14)
      assert.equal(curve.exact, shape.exact)
      assert.near((gain or 1) * curve.error, shape.error, 1e-3 * curve.error)
    end

    it("moves, turns, scales and mirrors", function()
      keeps(curve:translate { 1, "pi", 3 }, function(u)
        local p = curve:at(u)
        return { p[1] + 1, p[2] + pi, 3 }
      end)
      keeps(curve:rotate(0.7, { center = { 1, 2 } }), function(u)
        local x, y = table.unpack(curve:at(u) - { 1, 2 })
        return { 1 + x * cos(0.7) - y * sin(0.7), 2 + x * sin(0.7) + y * cos(0.7) }
      end)
      keeps(curve:rotate("2pi/3", { axis = { 2, 2, 2 } }), function(u)
        return { 0, table.unpack(curve:at(u)) }
      end)
      keeps(curve:scale({ -3, 2 }, { center = { 1, 0 } }), function(u)
        local p = curve:at(u)
        return { 4 - 3 * p[1], 2 * p[2] }
      end, 3)
      keeps(curve:mirror({ 1, -1 }, { center = { 1, 0 } }), function(u)
        local p = curve:at(u)
        return { p[2] + 1, p[1] - 1 }
      end)
    end)

    it("runs backwards over the same range", function()
      assert.same(curve.interval, curve:reverse().interval)
      keeps(curve:reverse(), function(u)
        return curve:at(curve.interval[1] + curve.interval[2] - u)
      end)
    end)

    it("is revolved as radius and height, and extruded", function()
      keeps(curve:revolve(), function(u, v)
        local r, h = table.unpack(curve:at(u))
        return { r * cos(v), r * sin(v), h }
      end)
      keeps(curve:revolve { axis = { 1, 0 }, angle = -2, center = { 0, -1 } }, function(u, v)
        local x, y = table.unpack(curve:at(u))
        return { x, (y + 1) * cos(v) - 1, -(y + 1) * sin(v) }
      end)
      keeps(curve:extrude { 1, 0, 2 }, function(u, v)
        local p = curve:at(u)
        return { p[1] + v, p[2], 2 * v }
      end)
    end)
  end)
end

describe("motions", function()
  local segment = vl.curve { points = { { 1, 0 }, { 2, 0 } } }

  it("turn by quarters without rounding, and keep a plane shape plane", function()
    assert.same({ { 0, 1 }, { 0, 2 } }, segment:rotate("pi/2").arcs[1].points)
    assert.same({ { 0, -1 }, { 0, -2 } }, segment:rotate(pi / 2, { axis = { 0, 0, -5 } }).arcs[1].points)
    assert.same({ { 0, 0, -1 }, { 0, 0, -2 } }, segment:rotate(pi / 2, { axis = { 0, 1, 0 } }).arcs[1].points)
  end)

  it("take surfaces and volumes", function()
    local volume = segment:extrude({ 0, 1 }):revolve { angle = 1 }
    support.assert_exact(volume:reverse("w"):scale(2), function(u, v, w)
      return { 2 * (1 + u) * cos(1 - w), 2 * (1 + u) * sin(1 - w), 2 * v }
    end)
    assert.near(1.5, volume:volume(), 1e-12)
  end)

  it("revolve a curve in space about any axis, as they rotate it", function()
    local knot, about = support.trefoil(), { axis = { 1, -2, 0.5 }, center = { 4, 1, 0 } }
    support.assert_exact(knot:revolve(about), function(u, v)
      return knot:rotate(v, about):at(u)
    end)
  end)

  it("keep a spline's control points", function()
    local spline = support.kinds().spline
    local points = spline:reverse().points
    assert.equal(6, #points)
    assert.is_true(support.distance(points[2], { 1, 1 }) <= 1e-14)
    assert.equal(6, #spline:extrude({ 0, 0, 1 }).points)
    assert.equal(6, #spline:revolve().points)
    assert.equal(6, #spline:rotate(1).points)
    local wall = spline:insert(0.1):extrude { 0, 0, 1 }
    assert.same(wall.spaces[1].knots, wall:reverse("v").spaces[1].knots)
  end)

  for words, call in pairs {
    ["the axis has no direction"] = { "rotate", 1, { axis = { 0, 0, 0 } } },
    ["the normal has no direction"] = { "mirror", { 0, 0 } },
    ["the vector has no direction"] = { "extrude", { 0, 0, 0 } },
    ["the vector must be a list of numbers"] = { "translate", 1 },
    ["the vector[2] must be a finite number"] = { "translate", { 1, 0 / 0 } },
    ['did you mean "center"?'] = { "rotate", 1, { centre = { 0, 0 } } },
    ["one for each of the 2 coordinates, not 3"] = { "scale", { 1, 2, 3 } },
    ["the angle is in radians"] = { "revolve", { angle = 360 } },
    ["axis has 4 coordinates"] = { "revolve", { axis = { 1, 2, 3, 4 } } },
    ['the parameter cannot be "v"'] = { "reverse", "v" },
  } do
    it("say that " .. words, function()
      refuses(function()
        segment[call[1]](segment, table.unpack(call, 2))
      end, words)
    end)
  end
end)
