-- Exact pieces for formulas that no one space holds.
local shell = require "spec.support.shell"
local support = require "spec.conversion.support"
local vl = require "volute"

local close, refuses, pi = support.close, support.refuses, math.pi

before_each(function()
  math.randomseed(11)
end)

local function piece_at(curve, u)
  for _, arc in ipairs(curve.arcs) do
    if arc.interval[1] <= u and u < arc.interval[2] then
      return arc
    end
  end
end

describe("a curve has exact control points", function()
  for name, options in pairs {
    ["through the inflection of the lituus"] = { "cos(u)/sqrt(u)", "sin(u)/sqrt(u)", u = { 0.25, 12 } },
    ["through many inflections"] = { "u", "sin(u^2)", u = { -4, 4 } },
    ["from an inflection at its start"] = { "u", "atan(u)", u = { 0, 5 } },
    ["through a flat point"] = { "u", "sin(u)^8*log(2 + u)", u = { -1, 1.3 } },
    ["through a cusp"] = { "u^2*log(3 + u)", "u^3", u = { -1, 1.3 } },
    ["through zeros of its torsion"] = { "exp(cos(u))", "sin(2*u)", "atan(u)", u = { -3, 4 } },
    ["far into the tails of a Gaussian"] = { "u", "exp(-u^2)", u = { -8, 8 } },
    ["with one coordinate"] = { "exp(sin(u))", u = { 0, 7 } },
    ["with a coordinate that the others give"] = { "log(u)", "u", "log(u^2) + 3*u", u = { 1, 5 } },
    ["between kinks"] = { "abs(cos(u))*cos(u)", "max(sin(u), exp(-u))", u = { 0, 7 } },
    ["between jumps"] = { "u", "floor(u)*log(1 + u)", u = { 0.5, 3.5 } },
    ["through a removable zero"] = { "sin(u)/u*cos(u)", "sin(u)/u*sin(u)", u = { -7, 9 } },
    ["past the dimension of any one space"] = { "u", "cos(u)^129", u = { -1, 1 } },
  } do
    it(name, function()
      local curve = vl.curve(options)
      support.is_exact(curve, support.in_lua(options))
      for _, arc in ipairs(curve.arcs) do
        assert.is_true(support.largest(arc.points) < 2 * support.largest { curve:bounds() })
      end
    end)
  end
end)

describe("the space of a piece", function()
  it("is that of 1 and the coordinates, so that a plane arc has the triangle of its tangents", function()
    local arc = vl.curve({ "u", "log u", u = { 1, 1.5 } }).arcs[1]
    assert.same({ "1", "u", "log(u)" }, arc.space.functions)
    local to = arc.interval[2]
    local x = math.log(to) / (1 - 1 / to)
    close({ { 1, 0 }, { x, x - 1 }, { to, math.log(to) } }, arc.points, 1e-15)
  end)

  it("gains the orders that are missing at an inflection or a flat point, and only there", function()
    local bell = vl.curve { "u", "exp(-u^2/2)", u = { -0.3, 3 } }
    assert.equal(4, piece_at(bell, 1).space.dimension)
    assert.equal(3, piece_at(bell, 2.9).space.dimension)
    assert.equal(7, piece_at(vl.curve { "u", "log(1 + u^6)", u = { -0.4, 0.5 } }, 0).space.dimension)
  end)

  it("is the usual one between the kinks of powers and waves", function()
    local vee = vl.curve { "u", "abs(u)", u = { -1, 2 } }
    assert.same(
      { { { -1, 1 }, { 0, 0 } }, { { 0, 0 }, { 2, 2 } } },
      { vee.arcs[1].points, vee.arcs[2].points }
    )
    for _, arc in ipairs(vl.curve({ "abs(cos u)", "sin u", u = { 0, 6 } }).arcs) do
      assert.same({ "1", "sin(u)", "cos(u)" }, arc.space.functions)
    end
  end)

  it("ends where it is asked to", function()
    local ends = {}
    for _, arc in ipairs(vl.curve({ "u", "atan u", u = { -3, 3 }, arcs = 3 }).arcs) do
      ends[arc.interval[2]] = true
    end
    assert.is_true(ends[-1] and ends[1] and ends[3])
  end)
end)

describe("a removable zero", function()
  it("has its limit, inside the range and at an end", function()
    close({ 0, 1 }, vl.curve({ "u", "sin(u)/u", u = { -1, 1 } }):at(0), 1e-15)
    close({ 0, 0.5 }, vl.curve({ "u", "(1 - cos u)/u^2", u = { 0, 9 } }):at(0), 1e-15)
    close({ 1, 2 }, vl.curve({ "u", "(u^2 - 1)/(u - 1)", u = { 0, 3 } }):at(1), 1e-15)
    close({ pi, 3 }, vl.curve({ "u", "sin(3u)/sin(u)", u = { 1, "pi" } }):at(pi), 1e-14)
    close({ 1 }, vl.curve({ "exp(u) - 1", denominator = "u", u = { -1, 2 } }):at(0), 1e-15)
  end)

  it("stays one in high derivatives, where it is no double", function()
    local curve = vl.curve { "sin(u)/(u - pi)", u = { 0, 5 } } -- -1 + s²/3! - s⁴/5! + …, at π + s
    close({ 0 }, curve:derivative(3):at(pi), 1e-13)
    close({ -1 / 5 }, curve:derivative(4):at(pi), 1e-13)
  end)
end)

describe("a separable shape has an exact net", function()
  local square = { -1.2, 1.3 }
  for name, options in pairs {
    ["for Dini's surface"] = {
      "cos(u)*sin(v)",
      "sin(u)*sin(v)",
      "cos(v) + log(tan(v/2)) + u/5",
      u = { 0, 9 },
      v = { 0.1, 2 },
    },
    ["for the exponential of a sum"] = { "u", "v", "exp(-u^2 - v^2)", u = square, v = square },
    ["for a wave of a sum"] = { "u", "v", "cos(u^2 - 2*v^2 + 1)", u = square, v = square },
    ["for the logarithm of a quotient"] = { "u", "v", "log(cos(v)/cos(u))", u = square, v = square },
    ["for a power of a sum"] = { "u", "v", "(atan(u) + v)^3", u = square, v = square },
    ["over a denominator"] = { "u", "v", "atan(u)/(1 + u^2*v^2)", u = square, v = square },
    ["between kinks"] = { "abs(u)*cos(v)", "u*abs(sin(v))", "log(2 + u)", u = square, v = { 0, 5 } },
    ["for a volume"] = { "u", "v*exp(w^2)", "w + atan(u)", u = square, v = square, w = { 0, 1 } },
  } do
    it(name, function()
      support.is_exact((options.w and vl.volume or vl.surface)(options), support.in_lua(options))
    end)
  end
end)

describe("exact pieces", function()
  local formulas = { "u", "sin(u)/u + abs(u - 1)*atan(u)", u = { -4, 5 } }
  local truth = support.in_lua(formulas)

  it("split and elevate", function()
    local curve = vl.curve(formulas)
    local before, after = curve:split(0.3)
    for _, other in ipairs { before, after, curve:elevate() } do
      support.is_exact(other, truth)
    end
  end)

  it("differentiate", function()
    local curve = vl.curve { "u", "exp(-u^2)", u = { -2, 3 } }
    support.is_exact(curve:derivative(), support.in_lua { "1", "-2*u*exp(-u^2)" })
    support.is_exact(curve:derivative(2), support.in_lua { "0", "(4*u^2 - 2)*exp(-u^2)" })
    close({ 1, 0 }, vl.curve({ "u", "sin(u)/u", u = { -2, 3 } }):derivative():at(0), 1e-15)
  end)

  it("are saved, and load as the same", function()
    local euler = vl.curve { vl.integral "cos(u^2)", vl.integral "sin(u^2)", u = { -2, 2 } }
    local name = shell.folder() .. "/curve.json"
    for _, curve in ipairs { vl.curve(formulas), euler } do
      vl.save(curve, name)
      local loaded = vl.load(name)
      assert.same({ true, #curve.arcs }, { loaded.exact, #loaded.arcs })
      support.same_shape(curve, loaded, 1e-14)
    end
  end)
end)

describe("a rational surface with a large net", function()
  it("is one Bézier patch, if the weights of that are positive", function()
    local surface =
      vl.surface { "((1 + u)/2)^70", "((1 + v)/2)^30", "1/(1 + u v)", u = { 0, 1 }, v = { 0, 1 } }
    local patch = surface.patches[1][1]
    assert.same({ 1, 1, 72, 32 }, { #surface.patches, #surface.patches[1], #patch.points, #patch.points[1] })
    close({ 1, 2 }, { patch.weights[1][1], patch.weights[72][32] }, 1e-15)
  end)
end)

describe("exact = true", function()
  it("says what stands in the way", function()
    local unit = { 0, 1 }
    for words, options in pairs {
      ["not analytic at u = 0"] = { "u", "sqrt u", u = unit },
      ["not analytic at v = 1"] = { "u", "asin v", u = { 5, 6 }, v = unit },
      ["cos(u*v) does not separate"] = { "u", "v", "1 + cos(u v)", u = unit, v = unit },
      ["several parameters"] = { "u", "v", "abs(u - v)", u = unit, v = unit },
      ["limit of the budget"] = { "u", "exp(-1e8 (u - 0.3)^2)", u = unit },
      ["Lua function"] = { math.sin, u = unit },
      ["cannot go with exact"] = { "u", u = unit, tolerance = 1e-3 },
    } do
      options.exact = true
      refuses(function()
        (options.v and vl.surface or vl.curve)(options)
      end, words)
    end
  end)
end)

describe("a true pole", function()
  it("is refused, with its own parameter and place, and fig:plot", function()
    refuses(function()
      vl.curve { "log(2 + t)", "sin(t)/t^2", t = { -1, 1 } }
    end, "t = 0", "fig:plot")
    refuses(function()
      vl.surface { "u", "v", "atan(u)/(v - 0.5)", u = { 5, 6 }, v = { 0, 1 }, tolerance = 1e-3 }
    end, "v = 0.5")
  end)
end)
