-- Formulas as people write and paste them. Each is held against the same thing in Lua's own arithmetic.
local formula = require "volute.geometry.formula"
local shell = require "spec.support.shell"
local support = require "spec.support.geometry"
local vl = require "volute"

local U, V = 0.7, 1.3

local function value_of(code)
  return assert(load("local u, v = ... return " .. code, code, "t", math))(U, V)
end

local function reads(cases, where, parameters)
  for i = 1, #cases, 2 do
    local text, meaning = cases[i], cases[i + 1]
    it(("reads %s"):format(text), function()
      local f, expected = formula.of("f", text, formula.constants(where, parameters)), value_of(meaning)
      support.close(expected, f:at(U, V), 1e-14 * math.max(1, math.abs(expected)))
      local scope = formula.constants(nil, parameters)
      assert.equal(f:at(U, V), formula.of("f", tostring(f), scope):at(U, V))
      support.close(
        expected,
        formula.of("f", f:latex(), scope):at(U, V),
        1e-14 * math.max(1, math.abs(expected))
      )
    end)
  end
end

local function refuses(cases, where, parameters)
  for i = 1, #cases, 2 do
    it(("refuses %s"):format(cases[i]), function()
      support.refuses(function()
        formula.of("f", cases[i], formula.constants(where, parameters))
      end, cases[i + 1])
    end)
  end
end

-- stylua: ignore start
describe("LaTeX", function()
  reads({
    [[$\frac{u}{2} + \frac12 - \dfrac\pi4$]], "u/2 + 1/2 - pi/4",
    [[\left(1 + u\right)\cos\left(\frac{v}{2}\right)]], "(1 + u) * cos(v/2)",
    [[\[ a\cos^3 u \]. ]], "2 * cos(u)^3",
    [[\(a\cos3 u\)]], "2 * cos(3*u)",
    [[\sin\frac{u}{2}\cos v]], "sin(u/2) * cos(v)",
    [[\cos u\,\frac{v}{2}]], "cos(u) * v/2",
    [[\sqrt{1 + u^{2}} \cdot \sqrt[3]{-v} \times \sqrt[5]{-u}\sqrt2]], "sqrt(1 + u^2) * v^(1/3) * u^0.2 * sqrt(2)",
    [[{\displaystyle \mathrm{e}^{-\omega_0 u}\sin(\omega_{0}v)}]], "exp(-3*u) * sin(3*v)",
    [[\ln\left|u - v\right| + \lvert -u\rvert\operatorname{sgn}(-v)]], "log(v - u) - u",
    [[\lfloor 3u\rfloor + \left\lceil v \right\rceil + \left\{u\right\}]], "4 + u",
    [[\log_2 u + \log_{10}(v) + \log_a v]], "log(u, 2) + log(v, 10) + log(v, 2)",
    [[\sin 30^\circ + \cos(60^{\circ})]], "1",
    [[x(u) &= \arctan u + \Gamma(4) \\]], "atan(u) + 6",
    [[\int_0^u 3s^2\,ds + \int_{1}^{v}\frac{1}{t}\,\mathrm{d}t]], "u^3 + log(v)",
    [[\int_0^u \int_0^s \cos\theta\,d\theta\,ds]], "1 - cos(u)",
    [[J_0(0) + J_{1}(0) + 7u \bmod 2]], "1 + 7*u % 2",
    [[\max\{u, v\} + \Big(\min(u, v, 0.1)\Big)]], "v + 0.1",
    [[{\displaystyle x=a\cos ^{3}{u\over 1 + v}}]], "2 * cos(u / (1 + v))^3",
    [[1.5\times10^{-3}u]], "1.5e-3 * u",
  }, { a = 2, omega0 = 3 })
  refuses {
    [[2\frac{1}{2}]], "2 + \\frac{1}{2} or 2*\\frac{1}{2}",
    [[\tan^{-1} u]], "atan(…) or 1/tan(…)",
    [[\frac{u}]], "at its end",
    [[\sin u + \nabla]], "character 10",
    [[\int_0^u s]], "unknown",
    [[\int_0^u u s\,ds]], "one variable",
  }
end)

describe("Mathematica", function()
  reads {
    "Sin[u]^2 Cos[2 Pi v]", "sin(u)^2 * cos(2*pi*v)",
    "E^u + E^(-v) + Sqrt[Abs[u - v]]", "exp(u) + exp(-v) + sqrt(v - u)",
    "1/2 Sin[u] + E^2 v", "sin(u)/2 + exp(2) * v",
    "ArcTan[u, v] + ArcTan[u] + Log[2, v] + Log[u]", "atan(v, u) + atan(u) + log(v, 2) + log(u)",
    "x[u_] := 1.5*^-1 Sin[30 Degree] Surd[-8, 3] u", "-0.15 * u",
    [=[ArcSinh[0] + Ceiling[u] + Mod[-u, 1] + \[Pi]]=], "2 - u + pi",
  }
end)

describe("program code", function()
  reads {
    "np.sin(u)**2 + numpy.arctan2(u, -v) * np.pi", "sin(u)^2 + atan(u, -v) * pi",
    "np.e**u + np.power(v, 3) + np.hypot(u, v) + np.log10(v)", "exp(u) + v^3 + sqrt(u^2 + v^2) + log(v, 10)",
    "np.sinc(u) + sinc(u)", "sin(pi*u)/(pi*u) + sin(u)/u",
    "np.maximum(u, v) - np.deg2rad(180) + -7 % 3 + 7 // 2", "v - pi + 5",
    "const y = Math.pow(Math.cos(u), 3) * Math.PI + Math.E + Math.round(v);", "cos(u)^3 * pi + exp(1) + 1",
    "y = u.^2 .* cos(v) ./ 2.^u + sind(30) + nthroot(-27, 3);", "u^2 * cos(v) / 2^u - 2.5",
    "lambda u, v: math.tau * u + loge(v) + 5 mod 3", "2*pi*u + log(v) + 2",
    "@(u) sine(u)", "sin(u)",
    "(u, v) => u / v", "u / v",
    "math.atan(u, -v) + math.log(8, 2) + math.fmod(-7, 3)", "atan(u, -v) + 2",
    "acot(u) + asec(2) + arccos(u) + arsinh(0) + log2(v)", "atan(1/u) + pi/3 + acos(u) + log(v, 2)",
  }
end)

describe("plain text", function()
  reads {
    "|u - v|", "v - u",
    "2|u - v||cos 3u| + |u| v |u - 1|", "2 * (v - u) * abs(cos(3*u)) + u * v * (1 - u)",
    "||u - 2| - v^2|^3", "abs(2 - u - v^2)^3",
    "ln|u - v| + |ln|u||", "log(v - u) - log(u)",
    "sin 30° + cos(u°)", "0.5 + cos(u*pi/180)",
    "r(u) = ½ u + u^3/3!", "u/2 + u^3/6",
    "𝑢² + sin\u{2061}(2\u{2062}𝜋\u{2062}𝑣) − ℯᵘ", "u^2 + sin(2*pi*v) - exp(u)",
    "co\u{AD}s\u{200B}（２𝐮）+ e⁻ᵘ + log₂ v", "cos(2*u) + exp(-u) + log(v, 2)",
    "cos3u + sin 2 v", "cos(3*u) + sin(2*v)",
    "integral(3u^2, 1) + derivative(u v^2, v) + integral(2u, 0, u v)", "u^3 - 1 + 2*u*v + (u*v)^2",
  }
  refuses {
    "cos3 t", "cos^3(t) or cos(3 t)",
    "sin2(u + 1)", "sin^2(u + 1) or sin(2 (u + 1))",
    "log10 u", "log10(…) or log 10",
    "|u|v|w|", "abs(a) b abs(c) or abs(a abs(b) c)",
    "2½", "2 + ½ or 2*½",
    "sin(0,5)", "decimal",
    "|u", '"|" is missing',
    "atan2(u)", "two arguments",
    "sin(u, v)", "one argument",
    "besselj(u, v)", "must be a constant",
    "u < 1", "comparison",
  }
end)

describe("the user's names", function()
  reads({ "gamma u + max(v) + γ", "2*u + 3*v + 2", "Γ(3) + Math.max(u, v) + min(u, v)", "2 + v + u" }, { gamma = 2, max = 3 })
  reads({
    "r(u) + r[v] + r^2(u) + r²(u) + r(u, v)", "2 * (1 + cos(u)) + 1 + cos(v) + 2 * (1 + cos(u))^2",
    "r (1 + u) + r*(2u) + a(u)", "(1 + cos(u)) * (1 + 3*u) + 2*u",
    "f(2u) + f(f(v)) + g(v, u) + g", "4*u^2 + v^4",
    "acot(u) + asin(u) + acosu + a sin v", "atan(1/u) + asin(u) + 2*cos(u) + 2*sin(v)",
    "h(1 + u) + h(u) + h(v, u)", "(u - v) * (1 + 2*u) + v - u",
    "sinpi u + tanpi(u)", "sin(pi*u) + tan(pi*u)",
  }, { r = "1 + cos u", a = 2, c = 5, f = "f(x) = x^2", g = "g(u, v) = u - v", h = "u - v" })
  it("come first in acos u and sinc u, with a warning that offers the function", function()
    local script = 'print(require("volute").formula("acos u + acos 2u + sinc u", { a = 2, c = 5 }):at(0.7))'
    local result = shell.volute { "run", shell.write(shell.folder() .. "/s.lua", script) }
    support.close(value_of "2*cos(u) + 2*cos(2*u) + sin(5*u)", tonumber(result.stdout), 1e-13)
    assert.matches("^[^\n]*s%.lua:1: warning: acos is read as a cos;[^\n]* acos%(…%)[^\n]*\n[^\n]*sin c;[^\n]*\n$", result.stderr)
  end)
  refuses({ "a_1", "a₁ and a_1 are one name" }, { a_1 = 1, ["a₁"] = 2 })
  refuses({
    "r(2u)", 'r*(2u) or where = { r = "r(u) = …" }',
    "acot u", "acot(…) or a cot",
    "sinhc(u)", "the function sinhc is unknown",
    "f + 1", "f is a function",
    "f(u, v)", "f takes 1 argument",
    "gamma u", "unknown",
    "eta u", 'the name "eta" is unknown',
  }, { r = "1 + cos u", a = 2, c = 5, f = "f(x) = x^2" })
  reads({
    [[\cos\theta + sin theta + ϑ + 𝜃 + sinθcosφ + \varphi]], "cos(v) + sin(v) + 2*v + sin(v)*cos(u) + u",
    [=[Cos[\[Theta]] r(phi)]=], "cos(v) * 2*u",
  }, { r = "2θ" }, { "phi", "θ" })
  reads({ "st + v + e^t", "u*v + 2 + exp(v)" }, { v = 2 }, { "s", "t" })
  reads({ "time^2 + gamma", "v^2 + u" }, nil, { "gamma", "time" })
  refuses({ "u + x", "the parameters are x and y" }, nil, { "x", "y" })
  refuses({ "1", '"θ" cannot name a constant' }, { ["θ"] = 1 }, { "theta" })
end)
-- stylua: ignore end

describe("parameters", function()
  it("take their places by their Latin spellings", function()
    assert.same({ "alpha", "φ", "R", "r", "t", "θ" }, formula.order { "θ", "t", "r", "R", "φ", "alpha" })
    support.refuses(function()
      formula.order { "theta", "θ" }
    end, "one name")
  end)

  it("are named later in an expression in Lua", function()
    local f = vl.integral "a s^2" + vl.sin "theta" * vl.derivative "s^3 b"
    local bound = formula.of("f", f, formula.constants({ a = 3, b = 2 }, { "s", "θ" }))
    support.close(U ^ 3 + math.sin(V) * 6 * U ^ 2, bound:at(U, V), 1e-15)
    support.refuses(function()
      formula.of("f", f, formula.constants({ a = 3 }, { "s", "θ" }))
    end, 'the name "b" is unknown')
    support.refuses(function()
      formula.of("f", f, formula.constants({ b = 3 }, { "a", "s", "θ" }))
    end, "a in it must be a constant")
  end)

  it("need no declaring in a formula by itself", function()
    assert.equal(7, vl.formula("x + 3y"):at(1, 2))
    assert.equal(-1, vl.formula([[\cos\theta]]):at "pi")
    assert.equal(4, formula.evaluator "θ^2"(2))
  end)

  it("show in errors under the user's names", function()
    support.refuses(function()
      vl.formula("x y"):at(1)
    end, "y must be")
  end)
end)

describe("an equation", function()
  it("is its left side less its right", function()
    local scope = formula.constants(nil, { "x", "y" })
    for text, value in pairs {
      ["x^3 + y^3 = 3xy"] = 17,
      ["y = x^2"] = -1,
      ["sin(x) == sin(2) + y"] = -3,
      ["abs(x) = y"] = -1,
      ["f(x, y) = x - 2y"] = -4,
      ["x y"] = 6,
    } do
      assert.equal(value, formula.equation("f", text, scope):at(2, 3), text)
    end
  end)
end)

describe("a list of formulas", function()
  it("is parted at the commas outside brackets", function()
    assert.same({ "atan2(t, 1)", [[a\,t]], "Log[2, t]", "" }, formula.split [[atan2(t, 1), a\,t ,Log[2, t],]])
  end)
end)

describe("LaTeX from a formula", function()
  for text, latex in pairs {
    ["0.00001^u"] = [[(1\times 10^{-5})^{u}]],
    ["exp(u/0.00002)"] = [[\exp\left(\frac{u}{2\times 10^{-5}}\right)]],
    ["log(u)/2*u"] = [[\frac{\log(u)}{2}\,u]],
    ["2*3^u*-v"] = [[2\cdot 3^{u}\,(-v)]],
    ["u - (v - pi)"] = [[u - (v - \pi)]],
    ["|θ|^2 sqrt(θ)"] = [[\left|\theta \right|^{2}\,\sqrt{\theta}]],
  } do
    it("prints " .. text, function()
      assert.equal(latex, vl.formula(text):latex())
    end)
  end
end)
