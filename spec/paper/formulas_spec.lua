-- The paper's formulas against the oracle's values, the printed numbers and each other. No engine here.
local compare = require "spec.support.matrices"
local geometry = require "spec.support.geometry"
local paper = require("volute").paper

local pi = math.pi

local reference = {}
for _, case in ipairs(require "spec.reference.spaces") do
  reference[case.name] = case
end

local function assert_matches(space, case, tolerance)
  for _, sample in ipairs(case.samples) do
    compare.rows({ sample.values }, { space:basis(sample.u, sample.order) }, tolerance)
  end
  compare.rows(case.matrix, paper.matrix(space), tolerance)
end

describe("the paper's formulas", function()
  for name, example in pairs {
    ["example 3.1"] = { "3.1", { beta = 1.3 } },
    ["example 3.2"] = { "3.2", { beta = 1.3 } },
    ["example 3.4"] = { "3.4", { degree = 5 } },
    ["example 3.5"] = { "3.5" },
    ["example 3.6"] = { "3.6", { beta = 3 * pi / 2 } },
  } do
    it("match the oracle by all three routes in " .. name, function()
      local space = paper.example(table.unpack(example))
      assert_matches(space, reference[name], 1e-13)
      assert_matches(paper.determinant_basis(space), reference[name], 1e-12)
      assert_matches(paper.construction(space), reference[name], 1e-12)
    end)
  end

  for name, terms in pairs {
    line = { {}, { power = 1 } },
    circle = { {}, { sin = 1 }, { cos = 1 } },
    ["not symmetric"] = { {}, { exp = 0.25, sin = 1 }, { exp = 0.25, cos = 1 } },
    exponential = { {}, { exp = 0.5 }, { exp = 1 }, { exp = 2.5 }, { exp = 4 } },
    muntz = { {}, { power = 0.5 }, { power = 1 }, { power = 1.75 }, { power = 3.2 } },
  } do
    it("match the oracle on an interval that does not start at 0: " .. name, function()
      terms.u = reference[name].u
      assert_matches(paper.determinant_basis(paper.ordinary(terms)), reference[name], 1e-11)
      assert_matches(paper.construction(paper.ordinary(terms)), reference[name], 1e-11)
    end)
  end

  it("give the closed bases at high order", function()
    for name, space in pairs {
      ["trigonometric 33"] = paper.trigonometric { order = 16, beta = 2 },
      ["hyperbolic 17"] = paper.hyperbolic { order = 8, beta = 2 },
      ["short trigonometric"] = paper.trigonometric { order = 8, beta = 0.01 },
    } do
      for _, sample in ipairs(reference[name].samples) do
        compare.rows({ sample.values }, { space:basis(sample.u, sample.order) }, 1e-12)
      end
    end
  end)

  it("give the constants of Example 3.1", function()
    local s, c = math.sin(0.65) ^ 4, math.cos(0.65)
    local expected = { 1 / s, 4 * c / s, (2 + 4 * c * c) / s, 4 * c / s, 1 / s }
    compare.rows({ expected }, { paper.trigonometric({ order = 2, beta = 1.3 }).constants }, 1e-15)
  end)

  it("give Example 3.4's matrix by the nested sums, for odd and even degrees", function()
    for degree = 1, 16 do
      local space = paper.example("3.4", { degree = degree })
      compare.rows(space.printed.matrix, paper.matrix(space), 1e-13)
    end
  end)

  it("give every step of Example 3.5 to its four printed decimals", function()
    local space = paper.example "3.5"
    for _, name in ipairs { "rho", "W", "L", "U", "lambda", "mu" } do
      compare.decimals(space.printed[name], space[name])
    end
    compare.decimals(space.printed.matrix, paper.matrix(space))
  end)

  it("construct a basis that is its own reflection, as section 3.3 says", function()
    local space = paper.example "3.5"
    local beta = space.interval[2]
    for order = 0, 2 do
      local here, there = space:basis(0.7, order), space:basis(beta - 0.7, order)
      for i = 1, 5 do
        assert.near(here[i], (-1) ^ order * there[6 - i], 1e-13)
      end
    end
  end)

  it("count as many operations as the proof of Theorem 2.4 does", function()
    local function columns(n, count)
      local flops = 0
      for j = 1, count do
        flops = flops + n * 2 * j
        for r = 1, j - 1 do
          flops = flops + (1 << j - r - 1) * (j - r)
        end
      end
      return flops
    end
    for n = 1, 112 do
      assert.equal(columns(n, n // 2) + columns(n, (n - 1) // 2), paper.kappa(n))
    end
  end)

  it("count the operations of elimination and substitution", function()
    for n = 1, 20 do
      local elimination, substitution = 0, n + 1
      for below = 1, n do
        elimination, substitution = elimination + below + 2 * below * below, substitution + 4 * below
      end
      assert.equal(elimination + 3 * substitution, paper.kappa_lu(n, 3))
    end
  end)
end)

describe("the errata", function()
  it("Theorem 3.2: the printed even formula is wrong, and ours right", function()
    local cosh, sinh = geometry.cosh, geometry.sinh
    local space = paper.hyperbolic { order = 2, beta = 1.3 }
    -- The printed formula at n = 2, r = 1, j = 1: only its terms with ℓ = 0 are not zero.
    local printed = 2 * 2 / 16 + 2 / 8 * 2 * sinh(2.6) + (1 * 4 - 2 * 4) / 8 * sinh(2.6)
    assert.near(8.4248, space.constants[3] * printed, 5e-5)
    assert.near(0, space:end_derivatives(1)[3], 1e-14)
    assert.near((2 + 4 * cosh(0.65) ^ 2) / (2 * sinh(0.65) ^ 2), space:end_derivatives(2)[3], 1e-13)
  end)

  local function example_3_6(beta)
    return paper.construction(
      paper.ordinary { {}, { power = 1 }, { power = 2 }, { sin = 1 }, { cos = 1 }, u = { 0, beta } }
    )
  end

  it("Example 3.6 has no B-basis on [0, 7], though no Wronskian has vanished by then", function()
    local space = example_3_6(7)
    assert.near(-0.366, space:basis(3.5)[3], 5e-4)
    for i = 2, 4 do
      for u = 0.5, 7, 0.125 do
        assert.is_true(space:wronskian(i, u) > 0)
      end
    end
  end)

  it("its first vanishing Wronskian is a square, which touches zero at 8.9868 and keeps its sign", function()
    local space = example_3_6(10)
    local function square(u)
      return (u * math.cos(u / 2) - 2 * math.sin(u / 2)) ^ 2
    end
    for _, u in ipairs { 1, 6, 8.9, 8.9868, 9.1, 10 } do
      assert.near(square(u), space:wronskian(3, u), 1e-12)
    end
    assert.near(0, space:wronskian(3, 8.9868), 1e-8)
  end)

  it("section 3.1: the derivative of sin 2u at 0 is 2, as in Example 3.1, and not 2 sin π", function()
    assert.equal(2, paper.trigonometric({ order = 2, beta = 1.3 }):ordinary(0, 1)[4])
  end)

  it("the last n at which Theorem 2.1 is cheaper than LU depends on δ", function()
    for delta, last in ipairs { 15, 16, 17 } do
      for n = 1, 40 do
        assert.equal(n <= last, paper.kappa(n) < paper.kappa_lu(n, delta))
      end
    end
  end)
end)

describe("volute.paper refuses", function()
  local circle = paper.trigonometric { order = 1, beta = 1 }
  local plain = paper.ordinary { {}, { power = 0.5 }, u = { 0, 1 } }
  local twice = paper.ordinary { {}, { sin = 1 }, { sin = 1 }, u = { 0, 1 } }
  for _, case in ipairs {
    { "design length π", paper.trigonometric, { order = 2, beta = pi } },
    { "beta must be positive", paper.hyperbolic, { order = 2, beta = 0 } },
    { "overflow", paper.hyperbolic, { order = 20, beta = 1e3 } },
    { "overflow", paper.trigonometric, { order = 20, beta = 1e-30 } },
    { "not NaN", paper.hyperbolic, { order = 2, beta = 0 / 0 } },
    { 'did you mean "order"', paper.hyperbolic, { ordre = 2, beta = 1 } },
    { "from 1 to 40", paper.polynomial, { degree = 41 } },
    { "such as { power = 1, sin = 2 }", paper.ordinary, { "1", "u", u = { 0, 1 } } },
    { "reversed", paper.ordinary, { {}, { power = 1 }, u = { 1, 0 } } },
    { "takes a space", paper.matrix, { dimension = 3 } },
    { "no B-basis yet", paper.matrix, paper.ordinary { {}, { power = 1 }, u = { 0, 1 } } },
    { "constant 1", paper.construction, paper.ordinary { { power = 1 }, {}, u = { 0, 1 } } },
    { "no finite derivative", paper.construction, plain },
    { "no B-basis on this interval", paper.construction, twice },
    { "no B-basis on this interval", paper.determinant_basis, twice },
    { "fewer than 6 digits", paper.matrix, paper.trigonometric { order = 8, beta = 0.01 } },
    { "fewer than 6 digits", paper.example, "3.6", { beta = 1e-3 } },
    { "between 0 and 2π", paper.example, "3.6", { beta = 7 } },
    { "beta must be a finite number", paper.example, "3.1" },
    { 'a string such as "3.1"', paper.example, 3.1 },
    { "fixed parameters", paper.example, "3.5", { beta = 1 } },
    { "outside the interval", circle.basis, circle, 1.5 },
    { "the order must be a whole number", circle.ordinary, circle, 0.5, -1 },
    { "with a colon", circle.basis, 0.5 },
    { "from 1 to 112", paper.kappa, 113 },
    { "delta must be a whole number", paper.kappa_lu, 3 },
  } do
    it("with: " .. case[1], function()
      local ok, message = pcall(table.unpack(case, 2))
      assert.is_false(ok)
      assert.matches("^[^:]*formulas_spec.lua:%d+: ", message)
      assert.matches(case[1], message, 1, true)
    end)
  end
end)
