local support = require "spec.support.geometry"
local vl = require "volute"

local close, refuses, with, pi = support.close, support.refuses, support.with, math.pi
local FIGURE_1 = { "(sin(u) + cos(u))/sqrt(2)", "1.5*cos(2*u)" }

local function figure_1(options)
  options.denominator, options.u = "5/8 - sin(2*u)/2", { 0, pi / 2 }
  return vl.curve(with(FIGURE_1, options))
end

before_each(function()
  math.randomseed(2)
end)

describe("one arc", function()
  for _, case in ipairs(dofile "spec/reference/curves.lua") do
    it("has the oracle's space and control points: " .. case.name, function()
      local curve = vl.curve(with(case.coordinates, { u = case.u, denominator = case.denominator, arcs = 1 }))
      local arc = curve.arcs[1]
      assert.same(
        { 1, case.space, case.u, case.u },
        { #curve.arcs, arc.space.functions, arc.interval, arc.space.interval }
      )
      close(case.points, arc.points, 1e-13 * support.largest(case.points))
      close(case.weights or {}, arc.weights or {}, 1e-13)
    end)
  end
end)

describe("a shape of the catalogue", function()
  for kinds, entries in pairs(dofile "spec/reference/shapes.lua") do
    for _, entry in ipairs(entries) do
      it("is its formula when blended from its control points: " .. entry.name, function()
        local shape = vl[kinds:sub(1, -2)](with(entry, { u = entry.u, v = entry.v, w = entry.w }))
        local truth, size = support.in_lua(entry), support.largest { shape:bounds() }
        for _, piece in ipairs(support.pieces(shape)) do
          for _ = 1, 5 do
            local at = { support.inside(piece.intervals or { piece.interval }) }
            close(truth(table.unpack(at)), support.blend(piece, table.unpack(at)), 1e-13 * size)
          end
          assert.is_true(support.largest(piece.points) < 3 * size)
        end
        support.same_shape(truth, shape, 1e-13 * size)
        if support.pieces(shape)[1].weights then
          support.assert_positive_weights(shape)
        end
      end)
    end
  end
end)

describe("the space that is chosen", function()
  for formula, functions in pairs {
    ["3"] = "1 u",
    ["u^3"] = "1 u u^2 u^3",
    ["sin(u)^2"] = "1 sin(2*u) cos(2*u)",
    ["cosh(u)^2 - sinh(u)^2 + e^u"] = "1 exp(u)",
    ["2^u"] = "1 exp(0.6931471805599453*u)",
    ["u/e^u"] = "1 exp(-u) u*exp(-u)",
    ["e^u + e^-u"] = "1 sinh(u) cosh(u)",
    ["cos(0.1u) cos(0.2u) - cos(0.3u)/2"] = "1 sin(0.1*u) cos(0.1*u)",
    ["(1 + sqrt u)^2"] = "1 u^0.5 u",
  } do
    it(("for %s is %s"):format(formula, functions), function()
      local arc = vl.curve({ formula, u = { 1, 2 } }).arcs[1]
      assert.equal(functions, table.concat(arc.space.functions, " "))
      assert.is_nil(arc.weights)
    end)
  end

  it("differs along each direction of a surface, with sums of angles expanded", function()
    local formulas = { "cos(u + v)*cosh(v)", "u*sin(2*u - v)", "exp(u + v)" }
    local surface = vl.surface(with(formulas, { u = { 0, 3 }, v = { -1, 1 }, patches = { 3, 2 } }))
    assert.same({ 3, 2 }, { #surface.patches, #surface.patches[1] })
    assert.same({ 2, 3 }, surface.patches[3][1].spaces[1].interval)
    support.same_shape(support.in_lua(formulas), surface, 1e-13)
  end)
end)

describe("a long range", function()
  it("becomes equal arcs: quarters, for a circle", function()
    local circle = vl.curve { "cos t", "sin t", t = { 0, "2pi" } }
    assert.equal(4, #circle.arcs)
    close({ { 0, 1 }, { -1, 1 }, { -1, 0 } }, circle.arcs[2].points, 1e-15)
    assert.equal("curve in 2D on [0, 6.28318530717959]: 4 arcs in {1, sin(u), cos(u)}", tostring(circle))
  end)

  it("becomes exactly as many arcs as are asked for, unless they are too long", function()
    for k, arc in pairs(vl.curve({ "cos u", "sin u", u = { 0, 7 }, arcs = 7 }).arcs) do
      assert.same({ k - 1, k }, arc.interval)
    end
    refuses(function()
      vl.curve { "cos u", "sin u", u = { 0, 7 }, arcs = 2 }
    end, "design length 3.14159")
  end)

  it("is cut where one polygon would be wild, or small values would lose their digits", function()
    local chebyshev = { 1, vl.u }
    for n = 3, 17 do
      chebyshev[n] = 2 * vl.u * chebyshev[n - 1] - chebyshev[n - 2]
    end
    support.same_shape(function(u)
      return { math.cos(16 * math.acos(u)) }
    end, vl.curve { chebyshev[17], u = { -1, 1 } }, 1e-13)
    close(math.exp(1), vl.curve({ "u", "e^u", u = { 0, 300 } }):at(1)[2], 1e-13)
  end)

  it("is covered with translates of a given space, and a shorter arc last", function()
    local space = vl.space { "1", "u", "sin u", "cos u", u = { 0, 2 } }
    assert.same({ 0, 2 }, vl.curve({ "u", "cos u", space = space }).interval)
    local curve = vl.curve { "u", "cos u", space = space, u = { 1, 6 } }
    assert.same(
      { { 1, 3 }, { 3, 5 }, { 5, 6 } },
      { curve.arcs[1].interval, curve.arcs[2].interval, curve.arcs[3].space.interval }
    )
    support.same_shape(support.in_lua { "u", "cos(u)" }, curve, 1e-14)
  end)
end)

describe("a given space", function()
  it("may be any that holds the formulas", function()
    local space = vl.space { "1", "u", "u log u", "1/(1 + u)", u = { 1, 2 } }
    local formulas = { "u*log(2*u)", "u/(1 + u)" }
    local curve = vl.curve(with(formulas, { space = space, u = { 1, 4 } }))
    assert.is_nil(curve.arcs[1].weights)
    support.same_shape(support.in_lua(formulas), curve, 1e-14)
  end)

  it("is refused if it does not", function()
    for _, functions in ipairs { { "1", "sin u", "cos u" }, { "1", "u", "log u" } } do
      refuses(function()
        vl.curve { "1", "sin 2u", space = vl.space(with(functions, { u = { 1, 2 } })) }
      end, "does not hold", "sin(2*u)")
    end
  end)
end)

describe("weights", function()
  it("come out positive at the least order", function()
    assert.equal(9, figure_1({ arcs = 1 }).arcs[1].space.dimension)
    -- 1 + u² on [-4, 4] has the least coefficient 1 - 16/(n - 1) at even degree n, and 1 - 16/n at odd n.
    local witch = vl.curve { "u", "1/(1 + u^2)", u = { -4, 4 }, arcs = 1 }
    assert.equal(17, witch.arcs[1].space.dimension - 1)
    support.same_shape(support.in_lua { "u", "1/(1 + u^2)" }, witch, 1e-13)
  end)

  it("fall as they may in a given space, and the curve still evaluates", function()
    local second = figure_1 { space = vl.space.trigonometric { order = 2, u = { 0, pi / 2 } } }
    close({ 5 / 8, 1 / 8, -1 / 8, 1 / 8, 5 / 8 }, second.arcs[1].weights, 1e-15)
    local third = figure_1 { space = vl.space.trigonometric { order = 3, u = { 0, pi / 2 } } }
    close(0, third.arcs[1].weights[4], 1e-16)
    support.same_shape(second, third, 1e-13)
    local half = vl.curve {
      "1 - u^2",
      "2u",
      denominator = "1 + u^2",
      space = vl.space.polynomial { degree = 2, u = { -1, 1 } },
    }
    assert.same({ 2, 0, 2 }, half.arcs[1].weights)
    close({ 0.6, 0.8 }, half:at(0.5), 1e-15)
  end)

  it("come out positive by subdivision, however near a pole is", function()
    local formulas = { "u", "1e-12/(1e-12 + (u - 0.3)^2)" }
    local curve = vl.curve(with(formulas, { u = { -1, 2.123 } }))
    support.assert_positive_weights(curve)
    close({ 0.3, 1 }, curve:at(0.3), 1e-13)
    support.same_shape(support.in_lua(formulas), curve, 1e-14)
  end)

  it("come out positive for a negative denominator, and on a surface", function()
    assert.same({ 2, 1 }, vl.curve({ "1/(u - 2)", u = { 0, 1 } }).arcs[1].weights)
    local formulas = { "u", "v", "1/(1 + u^2 + v^2)" }
    local surface = vl.surface(with(formulas, { u = { -2, 2 }, v = { -1, 1 }, patches = { 1, 1 } }))
    assert.equal(1, #support.pieces(surface))
    support.assert_positive_weights(surface)
    support.same_shape(support.in_lua(formulas), surface, 1e-13)
  end)

  it("make a cotangent of a division by a tangent", function()
    support.same_shape(support.in_lua { "u/tan(u)" }, vl.curve { "u/tan(u)", u = { 1, 2 } }, 1e-14)
  end)

  it("count a shared factor of the denominators once", function()
    local curve = vl.curve { "1/(1 + u)", "1/(1 + u)^2", "u/((1 + u)(2 + u))", u = { 0, 1 } }
    assert.equal(4, curve.arcs[1].space.dimension)
    assert.same({ 2, 12 }, { curve.arcs[1].weights[1], curve.arcs[1].weights[4] })
  end)

  for formula, place in pairs {
    ["1/(u - 2.5)"] = "u = 2.5",
    ["1/(1 + cos u)"] = "u = 3.14159",
    ["1/(u^2 - 4u + 4)"] = "u = 2",
    ["tan u"] = "u = 1.57079",
    ["1/(u - 4)"] = "u = 4",
  } do
    it("are refused at the pole of " .. formula, function()
      refuses(function()
        vl.curve { "u", formula, u = { 1, 4 } }
      end, "is zero", place)
    end)
  end
end)
