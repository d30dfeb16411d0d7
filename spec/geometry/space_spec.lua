local errors_of = require "spec.support.accuracy"
local support = require "spec.support.geometry"
local vl = require "volute"

local close, refuses, with, pi = support.close, support.refuses, support.with, math.pi

describe("a space of the oracle's", function()
  for _, file in ipairs { "spaces", "families" } do
    for _, case in ipairs(dofile("spec/reference/" .. file .. ".lua")) do
      it(("has the stated accuracy: %s, dimension %d"):format(case.name, #case.functions), function()
        local errors, space = errors_of(case)
        close(0, errors.matrix, 1e-15, "the matrix's error")
        close(0, errors[0], 1e-14, "the values' error")
        close({ 0, 0 }, { errors[1], errors[2] }, 1e-12, "the derivatives' errors")
        assert.is_true(errors.least >= 0)
        local first, last = space:basis(case.u[1]), space:basis(case.u[2])
        for i = 1, space.dimension do
          assert.same({ i == 1 and 1 or 0, i == space.dimension and 1 or 0 }, { first[i], last[i] })
        end
      end)
    end
  end
end)

describe("a space", function()
  local cycloidal = vl.space { "1", "u", "sin(u)", "cos(u)", u = { 1, 3 } }

  it("tells its dimension, interval and functions, and prints them", function()
    assert.same({ 4, { 1, 3 } }, { cycloidal.dimension, cycloidal.interval })
    assert.same({ "1", "u", "sin(u)", "cos(u)" }, cycloidal.functions)
    assert.equal("space {1, u, sin(u), cos(u)} on [1, 3]", tostring(cycloidal))
  end)

  it("takes t for u, constants, and formulas as ends", function()
    local space = vl.space { 1, vl.t, "sin(a t)", "cos(a t)", where = { a = 2 }, t = { 0, "pi/a" } }
    assert.equal(vl.space { "1", "u", "sin 2u", "cos 2u", u = { 0, pi / 2 } }, space)
  end)

  it("cannot be changed", function()
    cycloidal.interval[1] = 7
    assert.equal(1, cycloidal.interval[1])
    refuses(function()
      cycloidal.dimension = 3
    end, "immutable")
  end)

  it("gives the ordinary basis and its derivatives", function()
    close({ 1, 2, math.sin(2), math.cos(2) }, cycloidal:ordinary(2), 2e-16)
    close({ 0, 0, -math.cos(2), math.sin(2) }, cycloidal:ordinary(2, 3), 2e-16)
  end)

  it("keeps the order of its functions, with the constant anywhere or hidden in them", function()
    local mixed = vl.space { "cos(u)^2", "sin(2u)", "sin(u)^2", u = { 0, 1 } }
    close(vl.space({ "1", "sin 2u", "cos 2u", u = { 0, 1 } }):basis(0.3), mixed:basis(0.3), 1e-15)
    close(math.sin(0.3) ^ 2, support.dot(mixed:matrix()[3], mixed:basis(0.3)), 1e-15)
  end)

  it("has the inverse of its matrix as coefficients", function()
    local bernstein = { { 1, -3, 3, -1 }, { 0, 3, -6, 3 }, { 0, 0, 3, -3 }, { 0, 0, 0, 1 } }
    assert.same(bernstein, vl.space.polynomial({ degree = 3, u = { 0, 1 } }):coefficients())
    for i, row in ipairs(cycloidal:coefficients()) do
      close(cycloidal:basis(1.7)[i], support.dot(row, cycloidal:ordinary(1.7)), 1e-14)
    end
  end)

  it("samples even steps into a packed array", function()
    for order = 0, 2 do
      local values = cycloidal:sample(301, order)
      assert.same({ 1204 }, { #values, values[0], values[1205], values[1.5] })
      for step = 0, 300 do
        close(
          cycloidal:basis(1 + 2 * step / 300, order),
          { table.unpack(values, 4 * step + 1, 4 * step + 4) },
          0
        )
      end
    end
  end)

  it("works at dimension 128", function()
    local values, expected = vl.space.polynomial({ degree = 127, u = { 0, 1 } }):basis(0.25), 0.75 ^ 127
    for i = 0, 127 do
      close(expected, values[i + 1], 1e-13 * expected)
      expected = expected * (127 - i) / (i + 1) / 3
    end
  end)

  it("sees a feature that is far narrower than its interval", function()
    close(
      0.3337 + 1e-12,
      vl.space({ "1", "u + 1e-12 exp(-1e6 (u - 0.3337)^2)", u = { 0, 1 } }):basis(0.3337)[2],
      1e-15
    )
    close(
      1001 / 1.002,
      vl.space({ "1", "u + 1e-3 tanh(1e6 (u - 0.375))", u = { 0, 1 } }):basis(0.375, 1)[2],
      1e-9
    )
    refuses(function()
      vl.space { "1", "u + 0.5 exp(-1e6 (u - 0.3337)^2)", u = { 0, 1 } }
    end, "design length 0.3337")
  end)

  it("says so when the precision runs out, instead of giving wrong digits", function()
    refuses(function()
      vl.space({ "1", "u", "sinh(1e7 u)", "cosh(1e7 u)", u = { 0, 1 } }):basis(0.5)
    end, "precision budget")
  end)

  for words, functions in pairs {
    ["dependent: number 3"] = { "1", "u", "2u + 1" },
    ["dependent: number 4"] = { "1", "sin u", "cos u", "cos(u + 0.5)" },
    ["dependent: number 3, log(2*u)"] = { "1", "log u", "log 2u" },
    ["dependent: number 3, sin("] = { "1", "sin(0.3 u)", "sin((0.1 + 0.2) u)" },
    ["lacks the constant"] = { "sin u", "cos u" },
    ["{u, log(u)} lacks the constant"] = { "u", "log u" },
    ["singularity: log(u - 1.5)"] = { "1", "u", "log(u - 1.5)" },
    ["zero at u = 1.5"] = { "1", "1/(u - 1.5)^2" },
    ["zero at u = 1.57079"] = { "1", "tan u" },
    ["Wronskian"] = { "1", "(u - 1)^2", "(u - 1)^3" },
    ["at least two functions"] = { "1" },
    ["one variable"] = { "1", "u", "v" },
    ["function 2 must be a formula"] = { "1", true },
  } do
    it("is refused with the cause: " .. words, function()
      refuses(function()
        return vl.space(with(functions, { u = { 1, 2 } }))
      end, words)
    end)
  end
end)

describe("a named space", function()
  local unit = { 0, 1 }
  local cases = {
    { "polynomial", { degree = 3 }, "1 u u^2 u^3" },
    { "trigonometric", { order = 2 }, "1 sin(u) cos(u) sin(2*u) cos(2*u)" },
    { "trigonometric", { order = 1, frequency = 0.5 }, "1 sin(0.5*u) cos(0.5*u)" },
    { "hyperbolic", { order = 2 }, "1 sinh(u) cosh(u) sinh(2*u) cosh(2*u)" },
    {
      "algebraic_trigonometric",
      { frequencies = { 1, 2 } },
      "1 u u^2 sin(u) cos(u) u*sin(u) u*cos(u) sin(2*u) cos(2*u)",
    },
    { "algebraic_hyperbolic", { frequencies = { 3 } }, "1 u sinh(3*u) cosh(3*u)" },
    { "exponential", { rates = { -1, 0, 2.5 } }, "1 exp(-u) exp(2.5*u)" },
    { "muntz", { exponents = { 0.5, 1, -2 }, u = { 1, 2 } }, "1 u^0.5 u u^(-2)" },
    { "from_roots", { { re = 0, multiplicity = 3 }, { im = 1 } }, "1 u u^2 sin(u) cos(u)" },
    {
      "from_roots",
      { { re = 1, im = 2 }, { re = 1, im = -2 }, 0, 0 },
      "1 u exp(u)*sin(2*u) exp(u)*cos(2*u)",
    },
    { "from_ode", { 0, 0, 0, 1, 0, 1 }, "1 u u^2 sin(u) cos(u)" },
    { "from_ode", { 0, -6, 11, -6, 1 }, "1 exp(u) exp(2*u) exp(3*u)" },
    { "from_ode", { 0, 1, 0, 2, 0, 1 }, "1 sin(u) cos(u) u*sin(u) u*cos(u)" },
    { "from_ode", { 0, -0.001, 0.03, -0.3, 1 }, "1 exp(0.1*u) u*exp(0.1*u) u^2*exp(0.1*u)" },
  }
  for _, case in ipairs(cases) do
    it(("%s gives %s"):format(case[1], case[3]), function()
      case[2].u = case[2].u or unit
      assert.equal(case[3], table.concat(vl.space[case[1]](case[2]).functions, " "))
    end)
  end

  it("finds roots of very different sizes at once", function()
    local space = vl.space.from_ode { 0, 1, -1e200, 1, u = unit }
    assert.same({ "1", "exp(1e-200*u)", "exp(1e+200*u)" }, space.functions)
  end)

  for words, case in pairs {
    ['did you mean "degree"?'] = { "polynomial", { degre = 2, u = unit } },
    ["needs its interval"] = { "polynomial", { degree = 2 } },
    ["order must be a whole number"] = { "trigonometric", { order = 1.5, u = unit } },
    ["dependent"] = { "exponential", { rates = { 2, 2 }, u = unit } },
    ["singular at u = 0"] = { "muntz", { exponents = { 0.5 }, u = unit } },
    ["add the root 0"] = { "from_roots", { { im = 1 }, u = unit } },
    ["first coefficient must be 0"] = { "from_ode", { 1, 0, 1, u = unit } },
    ["highest derivative is 0"] = { "from_ode", { 0, 1, 1, 0, u = unit } },
  } do
    it("is refused with the cause: " .. words, function()
      refuses(function()
        return vl.space[case[1]](case[2])
      end, words)
    end)
  end
end)
