-- Polynomial pieces for whatever has no exact form, and the error that they state.
local support = require "spec.conversion.support"
local vl = require "volute"

local close, refuses, pi, unit = support.close, support.refuses, math.pi, { 0, 1 }

before_each(function()
  math.randomseed(11)
end)

local function make(options)
  return (options.w and vl.volume or options.v and vl.surface or vl.curve)(options)
end

local function circle(u)
  return { math.cos(u), math.sin(u) }
end

describe("by default, a formula and the same Lua function are within", function()
  for name, options in pairs {
    ["1e-12 from a root at the start"] = { "sqrt(u)*cos(u)", "sqrt(u)*sin(u)", u = { 0, 20 } },
    ["1e-12 to a root at the end"] = { "u", "sqrt(1 - u)", u = unit },
    ["1e-12 through a cusp"] = { "u", "abs(u - 0.3)^0.4", u = unit },
    ["1e-12 from a limit"] = { "u", "u*log(u)", u = unit },
    ["1e-6 if it does not separate"] = { "u", "v", "sin(u*v)", u = { -3, 3 }, v = { -2, 3 } },
    ["1e-6 at the tip of a cone"] = { "u", "v", "sqrt(u^2 + v^2)", u = { -1, 2 }, v = { -1, 1 } },
    ["1e-6 in a volume"] = { "u", "v", "w + sin(u*v*w)", u = unit, v = unit, w = unit },
  } do
    it(name, function()
      local truth, tolerance = support.in_lua(options), tonumber(name:match "%S+")
      support.is_within(make(options), truth, tolerance)
      support.is_within(make { truth, u = options.u, v = options.v, w = options.w }, truth, tolerance)
    end)
  end
end)

describe("a tolerance", function()
  it("is met with nearly as few pieces as Chebyshev's bound allows", function()
    for degree = 1, 7, 2 do
      for _, tolerance in ipairs { 1e-3, 1e-6 } do
        local curve = vl.curve { "cos u", "sin u", u = { 0, "8pi" }, tolerance = tolerance, degree = degree }
        support.is_within(curve, circle, tolerance)
        assert.equal(degree + 1, curve.arcs[1].space.dimension)
        -- The best error on a piece of length h is 2 (h/4)^(n+1)/(n+1)!; keeping the ends doubles it.
        local factorial = 1
        for k = 2, degree + 1 do
          factorial = factorial * k
        end
        local longest = 4 * (tolerance * math.sqrt(8) * factorial / 4) ^ (1 / (degree + 1))
        assert.is_true(#curve.arcs <= 1.25 * math.ceil(8 * pi / longest))
      end
    end
  end)

  it("is met on a surface", function()
    local torus = { "(2 + cos(v))*cos(u)", "(2 + cos(v))*sin(u)", "sin(v)", u = { 0, 6 }, v = { 0, 6 } }
    torus.tolerance, torus.degree = 1e-4, 3
    support.is_within(vl.surface(torus), support.in_lua(torus), 1e-4)
  end)

  it("that cannot be met is an error that says where", function()
    refuses(function()
      vl.curve { "u", "sqrt u", u = unit, tolerance = 1e-13, degree = 1 }
    end, "near u = ", "higher degree")
    refuses(function()
      vl.curve { "u + 1e9", "sqrt u", u = unit, tolerance = 1e-12 }
    end, "rounding")
  end)

  it("must be a fraction, and takes no space", function()
    for words, options in pairs {
      ["must be positive"] = { tolerance = 0 },
      ["from 1e-14 to below 1"] = { tolerance = 1e-20 },
      ["whole number from 1 to 32"] = { degree = 0 },
      ["true or false"] = { exact = "yes" },
      ["takes no space"] = { tolerance = 0.1, space = vl.space.polynomial { degree = 1, u = unit } },
    } do
      options[1], options.u = "u", unit
      refuses(function()
        vl.curve(options)
      end, words)
    end
  end)
end)

describe("the pieces", function()
  it("share their ends, and close up if the function does", function()
    local arcs = vl.curve({ circle, u = { -pi, pi }, tolerance = 1e-4, degree = 3 }).arcs
    for k = 2, #arcs do
      assert.same(arcs[k - 1].points[4], arcs[k].points[1])
    end
    close(arcs[1].points[1], arcs[#arcs].points[4], 1e-15)
  end)

  it("have no higher degree than the function", function()
    local ruled = vl.surface { support.in_lua { "u*cos(v)", "u*sin(v)", "v" }, u = unit, v = { 0, 9 } }
    assert.same({ 1, 2 }, { #ruled.patches, ruled.patches[1][1].spaces[1].dimension })
  end)

  it("end at the kinks and jumps of a Lua function", function()
    local vee = vl.curve { support.in_lua { "u", "abs(u - 0.3)" }, u = unit }
    assert.equal(2, #vee.arcs)
    close(0.3, vee.arcs[1].interval[2], 1e-11)
    local stairs = support.in_lua { "u", "floor(u)" }
    local curve = vl.curve { stairs, u = { -1.5, 1.5 } }
    assert.equal(7, #curve.arcs) -- four treads and three risers
    support.is_within(curve, stairs, 1e-12)
  end)

  it("stay apart at the jumps of a formula", function()
    local options = { "u", "floor(u) + sqrt(u)", u = { 0, 3 } }
    support.is_within(vl.curve(options), support.in_lua { "u", "min(floor(u), 2) + sqrt(u)" }, 1e-12)
  end)

  it("are few where noise puts the default out of reach", function()
    local curve = vl.curve { support.in_lua { "u", "sin(u) + 1e-8*random()" }, u = unit }
    assert.is_true(#curve.arcs < 100 and curve.error > 0.5e-8 and curve.error < 1e-7)
  end)
end)

describe("a narrow spike of a formula is found", function()
  for _, spike in ipairs {
    "exp(-1e12 (u - 0.3)^2)",
    "1/(1 + 1e24 (u - 0.3)^4)",
    "max(0, 1 - 1e7 abs(u - 0.3))",
    "exp(-1e12 (u - 0.3)^2) + exp(-1e12 (u - 0.3001)^2)",
  } do
    it("in " .. spike, function()
      for _, tolerance in ipairs { false, 1e-6 } do
        local curve = vl.curve { "u", "u + " .. spike, u = unit, tolerance = tolerance or nil }
        close({ 0.3, 1.3 }, curve:at(0.3), curve.error + 1e-13)
        assert.is_true(curve.error < 2e-6)
      end
    end)
  end

  it("on a surface", function()
    local bump = "sin(u v) + exp(-1e8 ((u - 0.3)^2 + (v - 0.6)^2))"
    local surface = vl.surface { "u", "v", bump, u = unit, v = unit, tolerance = 1e-4 }
    close(math.sin(0.18) + 1, surface:at(0.3, 0.6)[3], surface.error)
  end)
end)

describe("a formula is no pole", function()
  it("where its enclosures are merely loose", function()
    local slope = "((sin(u*v + 1e-4) - sin(u*v))/1e-4)^2 + ((cos(u*v + 1e-4) - cos(u*v))/1e-4)^2"
    local options = { "u", "v", "u*v/(" .. slope .. ")", u = { 0, 3 }, v = { 0, 3 } }
    local surface = vl.surface(options)
    assert.is_true(support.greatest_error(surface, support.in_lua(options), 200) < 1e-6)
  end)

  it("where it has a limit at a point of a surface", function()
    local r = "sqrt(u^2 + v^2)"
    local hat = vl.surface { "u", "v", ("sin(%s)/%s"):format(r, r), u = { -5, 5 }, v = { -5, 5 } }
    close({ 0, 0, 1 }, hat:at(0, 0), hat.error)
  end)
end)

describe("a Lua function", function()
  it("may return a list or several numbers, or be one coordinate among formulas", function()
    local function both(u)
      return math.cos(u), math.sin(u)
    end
    for _, coordinates in ipairs { { circle }, { both }, { math.cos, math.sin }, { "cos u", math.sin } } do
      coordinates.u = { 0, 5 }
      support.is_within(vl.curve(coordinates), circle, 1e-12)
    end
  end)

  it("may give 0/0 at a place, or leave its domain by rounding", function()
    close({ 1 }, vl.curve({ support.in_lua { "sin(u)/u" }, u = { -1, 1 } }):at(0), 1e-12)
    close(
      { 1 },
      vl.curve({ support.in_lua { "sqrt(sin(u))" }, u = { 0, 3.1415926535898 } }):at(pi / 2),
      1e-12
    )
  end)

  it("is refused where it has a pole or no value", function()
    for formula, words in pairs {
      ["tan(u)"] = { "pole", "u = 1.570796", "fig:plot" },
      ["1/(u - 0.123)"] = { "pole", "u = 0.123", "fig:plot" },
      ["sqrt(1 - u)"] = { "no value", "u = 1" },
    } do
      refuses(function()
        vl.curve { support.in_lua { "u", formula }, u = { 0, 2 } }
      end, table.unpack(words))
    end
  end)

  it("must give the same number of numbers everywhere", function()
    for words, returned in pairs {
      ["must return a point"] = "nil",
      ["2 coordinates everywhere"] = "{ u, u < 0.5 and 1 or nil }",
      ["coordinate 2 from the function must be a number"] = "{ u, u < 0.5 and 1 }",
    } do
      refuses(function()
        vl.curve { load("local u = ... return " .. returned), u = unit }
      end, words)
    end
  end)

  it("keeps its own errors", function()
    local own = {}
    local ok, raised = pcall(vl.curve, {
      function(u)
        return u < 0.5 and u or error(own)
      end,
      u = unit,
    })
    assert.is_true(not ok and raised == own)
  end)
end)
