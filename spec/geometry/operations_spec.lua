local support = require "spec.support.geometry"
local vl = require "volute"

local close, refuses, same_shape, pi = support.close, support.refuses, support.same_shape, math.pi
local quarter = vl.curve { points = { { 1, 0 }, { 1, 1 }, { 0, 1 } }, weights = { 1, math.sqrt(0.5), 1 } }
local circle = vl.curve { "cos u", "sin u", u = { 0, 2 * pi } }
local TORUS = { "(2 + cos(v))*cos(u)", "(2 + cos(v))*sin(u)", "sin(v)" }
local torus = vl.surface(support.with(TORUS, { u = { 0, 2 * pi }, v = { 0, 2 * pi } }))
local block = vl.volume { "v cos u", "v sin u", "u + w^2/(1 + v)", u = { 0, 3 }, v = { 1, 2 }, w = { 0, 1 } }

before_each(function()
  math.randomseed(3)
end)

describe("a shape from control points", function()
  it("is a Bézier curve unless it has a space", function()
    assert.same({ 1, 0.5 }, vl.curve({ points = { { 0, 0 }, { 1, 1 }, { 2, 0 } } }):at(0.5))
    local arc = vl.curve { points = { { 1, 0 }, { 1, 1 }, { 0, 1 } }, space = circle.arcs[1].space }
    same_shape(circle, arc, 1e-15)
  end)

  it("gives back its net, as a surface or a volume", function()
    for kind, shape in pairs { surface = torus, volume = block } do
      local piece = support.pieces(shape)[2]
      local copy = vl[kind] { points = piece.points, weights = piece.weights, spaces = piece.spaces }
      assert.same(piece.points, support.pieces(copy)[1].points)
      same_shape(shape, copy, 0)
    end
  end)

  it("is not changed through what it gives out", function()
    quarter.arcs[1].points[1][1] = 5
    assert.same({ 1, 0 }, quarter:at(0))
    refuses(function()
      quarter.arcs[1] = nil
    end, "immutable")
  end)

  it("is refused where its weights make a pole, also one that is only touched", function()
    for place, weights in pairs {
      ["u = 0.21132"] = { 1, -2, 1 },
      ["u = 0.33333"] = { 1, -2, 4 },
      ["u = 0"] = { 0, 1, 1 },
    } do
      refuses(function()
        vl.curve { points = { { 0 }, { 1 }, { 2 } }, weights = weights }
      end, "pole", place)
    end
  end)
end)

describe("sampling", function()
  it("gives the points and derivatives of a curve at even steps", function()
    for _, curve in ipairs { circle, quarter } do
      for order = 0, 2 do
        local numbers = curve:sample(601, order)
        assert.equal(1202, #numbers)
        for i = 0, 600 do
          close(
            curve:at(curve.interval[2] * i / 600, order),
            { numbers[2 * i + 1], numbers[2 * i + 2] },
            1e-15
          )
        end
      end
    end
  end)

  it("goes through a grid with the last parameter fastest", function()
    local numbers, truth = torus:sample(270, 300), support.in_lua(TORUS)
    for k = 0, 270 * 300 - 1, 7 do
      close(
        truth(2 * pi * (k // 300) / 269, 2 * pi * (k % 300) / 299),
        { table.unpack(numbers, 3 * k + 1, 3 * k + 3) },
        1e-14
      )
    end
    numbers = block:sample(4, 3, 2, 0, 1, 1)
    close({ 0, 0, -2 / 2.5 ^ 2 }, { table.unpack(numbers, 3 * 15 + 1, 3 * 15 + 3) }, 1e-14)
  end)
end)

describe("split", function()
  it("keeps the shape, beside a joint too", function()
    local curve = vl.curve { "cos 6u", "u sin 6u", u = { 0, 1 }, arcs = 4 }
    local before, after = curve:split(0.2499999955)
    assert.same(
      { { 0, 0.2499999955 }, { 0.2499999955, 1 }, 1, 3 },
      { before.interval, after.interval, #before.arcs, #after.arcs }
    )
    same_shape(curve, before, 1e-14)
    same_shape(curve, after, 1e-14)
    close(curve:at(0.249999998), after:at(0.249999998), 1e-14)
  end)

  it("is de Casteljau's for a Bézier curve", function()
    local left = vl.curve({ points = { { 0, 0 }, { 4, 8 }, { 8, 0 } } }):split(0.5)
    assert.same({ { 0, 0 }, { 2, 4 }, { 4, 4 } }, left.arcs[1].points)
  end)

  it("keeps a sliver beside a corner", function()
    local corner = require("volute.geometry.pieces").assemble {
      dimension = 1,
      axes = { { functions = { "1", "u" }, breaks = { 0, 1, 2 } } },
      points = { 0, 1, 1, 0 },
    }
    local _, after = corner:split(1 - 1e-9)
    assert.equal(2, #after.arcs)
    close({ 1 - 1e-9 }, after:at(1 - 1e-9), 1e-15)
  end)

  it("leaves no sliver within rounding of a joint", function()
    local before, after = circle:split(pi + 4e-16)
    assert.same({ 2, 2 }, { #before.arcs, #after.arcs })
  end)

  it("cuts a surface or a volume along any parameter", function()
    for shape, where in pairs { [torus] = { v = 1 }, [block] = { w = 0.25 } } do
      for _, part in ipairs { shape:split(where) } do
        same_shape(shape, part, 1e-14)
      end
    end
    assert.same({ 0, 1 }, torus:split({ v = 1 }).intervals[2])
  end)

  it("is refused at an end, outside, or without one parameter", function()
    for _, at in ipairs { 0, 1, 2 } do
      refuses(function()
        quarter:split(at)
      end, "strictly inside")
    end
    refuses(function()
      torus:split { u = 1, v = 1 }
    end, "one parameter")
  end)
end)

describe("elevation", function()
  it("keeps a rational quarter circle", function()
    local raised = quarter:elevate()
    assert.equal(4, #raised.arcs[1].points)
    same_shape(quarter, raised, 1e-14)
    same_shape(quarter, quarter:elevate(20), 1e-14)
  end)

  for formula, functions in pairs {
    ["cos u"] = "1 sin(u) cos(u) sin(2*u) cos(2*u)",
    ["cos(u)^3"] = "1 sin(u) cos(u) sin(2*u) cos(2*u) sin(3*u) cos(3*u)",
    ["cosh 2u"] = "1 sinh(2*u) cosh(2*u) sinh(4*u) cosh(4*u)",
    ["u + cos u"] = "1 u u^2 sin(u) cos(u)",
    ["sqrt u"] = "1 u^0.5 u",
  } do
    it(("takes %s to %s"):format(formula, functions), function()
      local curve = vl.curve { formula, u = { 1, 2 } }
      assert.equal(functions, table.concat(curve:elevate().arcs[1].space.functions, " "))
      same_shape(curve, curve:elevate(), 1e-14 * support.largest { curve:bounds() })
    end)
  end

  it("goes to any space that holds the shape's own", function()
    local larger = vl.space { "1", "sin u", "cos u", "e^u", u = { 0, 1 } }
    same_shape(circle, circle:elevate(larger), 1e-14)
    local raised = torus:elevate { v = larger }
    assert.same({ 3, 4 }, { #raised.patches[1][1].points, #raised.patches[1][1].points[1] })
    same_shape(torus, raised, 1e-14)
    same_shape(block, block:elevate(), 1e-14)
    refuses(function()
      quarter:elevate(larger)
    end, "does not hold u")
  end)
end)

describe("a derivative", function()
  it("of any order is right at a point", function()
    for order = 1, 12 do
      close({ math.cos(2 + order * pi / 2), math.sin(2 + order * pi / 2) }, circle:at(2, order), 1e-14)
    end
    local inverse, factorial = vl.curve { "1/(1 + u)", u = { 0, 2 } }, 1
    for order = 1, 12 do
      factorial = factorial * order
      close({ (-1) ^ order / 1.5 ^ (order + 1) }, { inverse:at(0.5, order)[1] / factorial }, 1e-15)
    end
    close({ math.sin(2) * math.sin(1), -math.sin(2) * math.cos(1), 0 }, torus:at(1, 2, 1, 1), 1e-14)
  end)

  it("of a rational circle is finite and perpendicular to the radius", function()
    local hodograph = quarter:derivative()
    support.assert_positive_weights(hodograph)
    for i = 0, 10 do
      close(0, support.dot(quarter:at(i / 10), hodograph:at(i / 10)), 1e-14)
      close(quarter:at(i / 10, 1), hodograph:at(i / 10), 1e-14)
    end
  end)

  it("of a higher order is a curve too", function()
    same_shape(
      support.in_lua { "720/(1 + u)^7" },
      vl.curve({ "1/(1 + u)", u = { 0, 1 } }):derivative(6),
      1e-11
    )
    same_shape(support.in_lua { "60*u^2" }, vl.curve({ "u^5", u = { 0, 1 } }):derivative(3), 1e-13)
  end)

  for formula, derivative in pairs {
    ["sqrt(u) + u^2.5"] = "0.5/sqrt(u) + 2.5*u^1.5",
    ["u^3"] = "3*u^2",
    ["u sin u"] = "sin(u) + u*cos(u)",
    ["u^1.5"] = "1.5*sqrt(u)",
    ["1/(2 + cos u)"] = "sin(u)/(2 + cos(u))^2",
    ["sqrt(u)/(1 + u)"] = "(1 - u)/(2*sqrt(u)*(1 + u)^2)",
  } do
    it("of " .. formula .. " is a curve", function()
      same_shape(support.in_lua { derivative }, vl.curve({ formula, u = { 1, 5 } }):derivative(), 1e-13)
    end)
  end
end)

describe("a map", function()
  it("may be linear, affine, or to another dimension", function()
    same_shape(support.in_lua { "-sin(u)", "2*cos(u)" }, circle:transform { { 0, -1 }, { 2, 0 } }, 1e-14)
    same_shape(
      support.in_lua { "cos(u) + 5", "sin(u)" },
      circle:transform { { 1, 0, 5 }, { 0, 1, 0 } },
      1e-14
    )
    same_shape(support.in_lua { TORUS[3], TORUS[1] }, torus:transform { { 0, 0, 1 }, { 1, 0, 0 } }, 1e-14)
    assert.is_nil(circle:transform({ { 1, 0, 5 }, { 0, 1, 0 }, { 0, 0, 1 } }).arcs[1].weights)
  end)

  it("may be projective, and keeps the weights positive", function()
    local conic = circle:transform { { 1, 0, 0 }, { 0, 1, 0 }, { 0.6, 0.8, 1.1 } }
    local under = "/(0.6*cos(u) + 0.8*sin(u) + 1.1)"
    support.assert_positive_weights(conic)
    same_shape(support.in_lua { "cos(u)" .. under, "sin(u)" .. under }, conic, 1e-13)
  end)

  it("is refused if it sends a point to infinity, or has the wrong size", function()
    refuses(function()
      circle:transform { { 1, 0, 0 }, { 0, 1, 0 }, { 1, 0, 0.5 } }
    end, "pole", "u = 2.0943")
    refuses(function()
      circle:transform { { 1, 0, 0, 0 } }
    end, "1 × 4")
  end)
end)

describe("isolines and slices", function()
  it("are exact shapes", function()
    same_shape(function(v)
      return support.in_lua(TORUS)(2, v)
    end, torus:isoline { u = 2 }, 1e-14)
    close(2 * pi * (2 + math.cos(1)), torus:isoline({ v = 1 }):length(), 1e-13)
    same_shape(support.in_lua { "1.5*cos(u)", "1.5*sin(u)", "u + v^2/2.5" }, block:slice { v = 1.5 }, 1e-14)
  end)
end)

describe("interpolation", function()
  local space = vl.space { "1", "u", "sin u", "cos u", u = { 0, 3 } }

  it("gives the cubic of Hermite", function()
    local cubic = vl.interpolate { { u = 0, { 0, 0 }, { 3, 3 } }, { u = 1, { 4, 0 }, { 3, -3 } } }
    assert.same({ { 0, 0 }, { 1, 1 }, { 3, 1 }, { 4, 0 } }, cubic.arcs[1].points)
  end)

  it("finds a cycloid from points and derivatives inside the interval", function()
    local cycloid = support.in_lua { "u - sin(u)", "1 - cos(u)" }
    local first, second = { 1 - math.cos(1), math.sin(1) }, { math.sin(1), math.cos(1) }
    same_shape(
      cycloid,
      vl.interpolate { space = space, { u = 2.5, cycloid(2.5) }, { u = 1, cycloid(1), first, second } },
      1e-14
    )
  end)

  it("is refused where doubles cannot hold the control points", function()
    local conditions = {}
    for i = 0, 60 do
      local u = math.cos(pi * i / 60)
      conditions[i + 1] = { u = u, { 1 / (1 + 25 * u * u) } }
    end
    refuses(function()
      vl.interpolate(conditions)
    end, "times as large as the data")
  end)

  it("finds a helicoid from a grid", function()
    local helicoid, grid, nodes = support.in_lua { "v*cos(u)", "v*sin(u)", "u" }, {}, { 0, 0.5, 2, 3 }
    for i, u in ipairs(nodes) do
      grid[i] = { helicoid(u, 1), helicoid(u, 2) }
    end
    local line = vl.space.polynomial { degree = 1, u = { 1, 2 } }
    same_shape(helicoid, vl.interpolate { spaces = { space, line }, u = nodes, points = grid }, 1e-14)
  end)

  for words, conditions in pairs {
    ["needs 4 points and derivatives in all, not 2"] = { { u = 0, { 1 } }, { u = 1, { 2 } } },
    ["both at u = 1"] = { { u = 1, { 1 }, { 1 } }, { u = 1, { 2 }, { 1 } } },
    ["outside the interval"] = { { u = 0, { 1 }, { 1 } }, { u = 4, { 2 }, { 1 } } },
    ["list of 2 numbers"] = { { u = 0, { 1, 0 }, { 1 } } },
  } do
    it("is refused with the cause: " .. words, function()
      refuses(function()
        vl.interpolate(support.with(conditions, { space = space }))
      end, words)
    end)
  end
end)

describe("a constant formula", function()
  it("stands for a control point's coordinate, a weight, an entry of a matrix and a count", function()
    local arc =
      vl.curve { points = { { 1, 0 }, { "tan(pi/4)", 1 }, { 0, 1 } }, weights = { 1, "1/sqrt(2)", 1 } }
    support.close(math.pi / 2, arc:length(), 1e-14)
    support.close({ math.pi, 0 }, arc:transform({ { "pi", 0 }, { 0, 1 } }):at(0), 0)
    support.close({ math.pi }, vl.interpolate({ { u = 0, { 0 } }, { u = 1, { "2pi" } } }):at(0.5), 1e-15)
    assert.equal(6, #vl.curve({ "u", u = { 0, 1 }, arcs = "2n", where = { n = 3 } }).arcs)
    assert.equal(5, vl.space.polynomial({ degree = "2^2", u = { 0, 1 } }).dimension)
  end)
end)
