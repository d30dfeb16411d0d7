-- The functions of formulas, their integrals and their derivatives, against Lua's own arithmetic.
local core = require("volute_core").geometry
local fuzz = require "spec.support.fuzz"
local support = require "spec.support.geometry"
local vl = require "volute"

local close, refuses, pi = support.close, support.refuses, math.pi
local sin, cos, exp, log, sqrt = math.sin, math.cos, math.exp, math.log, math.sqrt

-- Three-point Gauss-Legendre on 200 panels, whose error is below 1e-14 for the integrands here.
local function integrate(f, from, to)
  local sum, step = 0, (to - from) / 200
  for i = 0.5, 200 do
    local middle, offset = from + i * step, sqrt(0.6) * step / 2
    sum = sum + (5 * f(middle - offset) + 8 * f(middle) + 5 * f(middle + offset)) * step / 18
  end
  return sum
end

local function in_lua(code)
  return assert(load("local I, x, y = ... return " .. code, code, "t", math))
end

local EULER = "0.5772156649015329" -- DLMF 5.2.3

-- Each function's definition, with I(f, from, to) for an integral, and arguments to try.
-- stylua: ignore
local DEFINITIONS = {
  sin = { "sin(x)", 0.7 }, cos = { "cos(x)", 0.7 }, tan = { "tan(x)", 0.7 }, exp = { "exp(x)", 0.7 },
  log = { "log(x)", 0.7 }, sqrt = { "sqrt(x)", 0.7 }, asin = { "asin(x)", -0.6 }, acos = { "acos(x)", -0.6 },
  sinh = { "(exp(x) - exp(-x)) / 2", 0.7 }, cosh = { "(exp(x) + exp(-x)) / 2", 0.7 },
  tanh = { "1 - 2 / (exp(2 * x) + 1)", -0.7 }, atan = { "atan(x)", -2.5 },
  asinh = { "log(x + sqrt(x^2 + 1))", -0.7 }, acosh = { "log(x + sqrt(x^2 - 1))", 1.7 },
  atanh = { "log((1 + x) / (1 - x)) / 2", -0.4 }, cbrt = { "-(-x)^(1/3)", -2.2 },
  abs = { "abs(x)", -0.7 }, sign = { "x / abs(x)", -0.7 }, floor = { "floor(x)", -1.5 }, ceil = { "ceil(x)", -1.5 },
  sinc = { "sin(x) / x", 2.2 },
  erf = { "I(function(t) return exp(-t^2) end, 0, x) * 2 / sqrt(pi)", 0.9 },
  gamma = { "I(function(t) return exp(x * t - exp(t)) end, -12, 4)", 3.3 },
  fresnels = { "I(function(t) return sin(pi * t^2 / 2) end, 0, x)", 1.2 },
  fresnelc = { "I(function(t) return cos(pi * t^2 / 2) end, 0, x)", -1.2 },
  si = { "I(function(t) return sin(t) / t end, 0, x)", 2.2 },
  ci = { EULER .. " + log(x) + I(function(t) return (cos(t) - 1) / t end, 0, x)", 2.2 },
  mod = { "x % y", -2.2, 0.9 }, min = { "min(x, y)", 0.3, -0.5 }, max = { "max(x, y)", 0.3, -0.5 },
  atan2 = { "atan(x, y)", -0.4, -0.9 },
  besselj = { "I(function(t) return cos(x * t - y * sin(t)) end, 0, pi) / pi", 2, 3.3 },
  polygamma = { "I(function(t) return -t^2 * exp(-y * t) / (1 - exp(-t)) end, 0, 3)", 2, 11.5 },
}

describe("a function", function()
  for name, arity in pairs(core.functions()) do
    it(("%s has its defined value, derivatives and curve"):format(name), function()
      local code, first, second = table.unpack(DEFINITIONS[name])
      local defined, x = in_lua(code), second or first
      local function expected(at)
        return defined(integrate, second and first or at, at)
      end
      local f = arity == 1 and vl[name](vl.u) or vl[name](first, vl.u)
      close(expected(x), vl[name](first, second), 1e-12)
      -- The derivative's integral is the change of the function.
      local slope = vl.derivative(f)
      local change = integrate(function(at)
        return slope:at(at)
      end, x - 0.1, x + 0.1)
      close(expected(x + 0.1) - expected(x - 0.1), change, 1e-12)
      -- Exact pieces come from the function's series, and approximate ones from its doubles and intervals.
      for _, tolerance in ipairs { false, 1e-11 } do
        local curve = vl.curve { "u", f, u = { x - 0.1, x + 0.1 }, tolerance = tolerance or nil }
        assert.equal(not tolerance, curve.exact)
        close(expected(x + 0.03), curve:at(x + 0.03)[2], curve.error + 1e-12)
      end
    end)
  end

  it("has its closed forms, to the last digit", function()
    close({ 24, sqrt(pi), -3, 8, 1, 0, pi / 2, pi }, {
      vl.gamma(5),
      vl.gamma(0.5),
      vl.cbrt(-27),
      vl.pow(2, 3),
      vl.sinc(0),
      vl.acosh(1),
      vl.asin(1),
      vl.atan2(0, -1),
    }, 3e-16)
    close(sqrt(2 / (pi * 3)) * sin(3), vl.besselj(0.5, 3), 1e-16)
    assert.equal(-1, vl.min(3, 2, -1, 5))
    assert.equal(2, vl.formula("floor(log10(u))"):at(100))
  end)

  it("says what it cannot take", function()
    for words, call in pairs {
      ["two arguments"] = { vl.atan2, 1 },
      ["one argument"] = { vl.abs, 1, 2 },
      ["asin(2)"] = { vl.asin, 2 },
      ["mod(1, 0)"] = { vl.mod, 1, 0 },
      ["must be a constant"] = { vl.besselj, vl.u, 1 },
      ["limit of 100"] = { vl.besselj, 101, vl.u },
    } do
      refuses(function()
        call[1](table.unpack(call, 2))
      end, words)
    end
  end)
end)

describe("a value", function()
  for text, case in pairs {
    ["sin(u)/u"] = { 0, 1 },
    ["(1 - cos u)/u^2"] = { 0, 0.5 },
    ["1/sin(u)^2 - 1/u^2"] = { 0, 1 / 3 },
    ["u cot u"] = { 0, 1 },
    ["(u^3 - 1)/(u - 1)"] = { 1, 3 },
    ["sin(pi u)/(u - 1)"] = { 1, -pi },
    ["(1 - u) tan(pi u/2)"] = { 1, 2 / pi },
    ["u log u"] = { 0, 0 },
    ["u^u"] = { 0, 1 },
    ["exp(-1/u^2)"] = { 0, 0 },
    ["sin(sqrt(u))/sqrt(u)"] = { 0, 1 },
    ["(1 - cos(sqrt(u^2 + v^2)))/(u^2 + v^2)"] = { 0, 0.5 },
  } do
    it("is the limit of " .. text, function()
      close(case[2], vl.formula(text):at(case[1], 0), 2e-16)
    end)
  end

  for _, text in ipairs { "1/u", "log u", "|u|/u", "sin(1/u)", "u v/(u^2 + v^2)", "sqrt(u - 1)", "1/(u - u)" } do
    it("is refused for " .. text .. " at 0", function()
      refuses(function()
        vl.formula(text):at(0, 0)
      end, "no value")
    end)
  end
end)

describe("an integral", function()
  for _, case in ipairs {
    { "cos u", 0, 100, sin(100) },
    { "1/u", 1, 0.001, log(0.001) },
    { "2", "pi", 1, 2 - 2 * pi },
    { "u - 1", 0, 2, 0 },
    { "|u - 1|", 0, 3, 2.5 },
    { "floor u", 0, -2.5, 4.5 },
    { "1/sqrt(u)", 0, 4, 4 },
    { "1/sqrt(1 - u^2)", 0, 1, pi / 2 },
    { "sqrt(2 - 2cos u)", 0, 3 * pi, 12 },
    { "exp(-(1e5 (u - 0.3))^2)", 0, 1, sqrt(pi) / 1e5 },
    { "exp(-x^2)", 0, 1e9, sqrt(pi) / 2 },
  } do
    local text, from, to, value = table.unpack(case)
    it(("of %s from %s to %g has its closed form"):format(text, from, to), function()
      close(value, vl.integral(text, from):at(to), 4e-16 * math.abs(value))
    end)
  end

  it("nests, cancels removable zeros, and prints as it reads", function()
    local x = vl.integral(vl.cos(vl.integral "pi s"))
    close(vl.fresnelc(2.5), x:at(2.5), 1e-15)
    close(vl.si(-7), vl.integral("sin(u)/u"):at(-7), 1e-15)
    assert.equal(x:at(1), vl.formula(tostring(x)):at(1))
  end)

  it("makes Euler's spiral, exactly, under any name", function()
    local spiral =
      vl.curve { vl.integral "cos(a s^2)", vl.integral "sin(a s^2)", s = { -2, 2 }, where = { a = "pi/2" } }
    assert.is_true(spiral.exact)
    close({ vl.fresnelc(1.7), vl.fresnels(1.7) }, spiral:at(1.7), 1e-14)
  end)

  it("says why it has no value", function()
    refuses(function()
      vl.curve { "u", vl.integral "1/u", u = { 1, 2 } }
    end, "on the way from 0", "another lower limit")
    refuses(function()
      vl.integral "u v"
    end, "one variable")
    refuses(function()
      vl.integral("u", "v")
    end, "must be a number")
  end)
end)

describe("a derivative", function()
  it("is by the one variable, or by the one that is named", function()
    assert.equal(12, vl.derivative("t^3"):at(2))
    assert.equal(6, vl.derivative("θ^3", 3):at())
    assert.equal(4, vl.derivative("u^2 v", vl.v):at(2, 5))
    assert.equal(18, vl.derivative("x^2 y^2", "y", 2):at(3))
    assert.equal(3, vl.derivative(vl.u * vl.integral "3"):at(0.5))
    close(exp(cos(2)), vl.derivative(vl.integral "exp(cos u)"):at(2), 1e-16)
    refuses(function()
      vl.derivative "u v"
    end, "u and v")
  end)
end)

describe("a random formula", function()
  local UNARY =
    { "sin(%s)", "cos(%s)", "atan(%s)", "abs(%s)", "floor(%s)", "exp(sin(%s))", "sqrt(1 + (%s)^2)" }
  local BINARY =
    { "(%s + %s)", "(%s - %s)", "(%s * %s)", "(%s / (2 + cos(%s)))", "min(%s, %s)", "max(%s, %s)" }

  local function random_text(depth)
    if depth == 0 then
      return ({ "u", "u", "(u - 0.3)", "(2 * u)", "1.7" })[math.random(5)]
    end
    local forms = math.random(2) == 1 and UNARY or BINARY
    return fuzz.pick(forms):format(random_text(depth - 1), random_text(math.random(0, depth - 1)))
  end

  it("has the values of Lua's arithmetic, as a formula and as a curve", function()
    math.randomseed(11)
    for _ = 1, 60 do
      local text = random_text(math.random(3))
      local direct, f = support.in_lua { text }, vl.formula(text)
      local curve = vl.curve { "u", text, u = { -2, 2 } }
      for _ = 1, 10 do
        local u = support.between(-2, 2)
        close(direct(u)[1], f:at(u), 1e-13, text)
        close(direct(u)[1], curve:at(u)[2], curve.error + 1e-12, text)
      end
    end
  end)
end)
