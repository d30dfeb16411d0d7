local support = require "spec.support.geometry"
local vl = require "volute"

local refuses, u, v = support.refuses, vl.u, vl.v

describe("a formula string", function()
  local readings = {
    ["2u"] = "2*u",
    ["sin u"] = "sin(u)",
    ["2 cos(3u)"] = "2*cos(3*u)",
    ["u**2"] = "u^2",
    ["u²"] = "u^2",
    ["u⁻¹²"] = "u^-12",
    ["e^(-u)"] = "exp(-u)",
    ["e^-u"] = "exp(-u)",
    ["e^{2u}"] = "exp(2*u)",
    ["e^u cos u"] = "exp(u)*cos(u)",
    ["2e"] = "2*exp(1)",
    ["2e-1u"] = "0.2*u",
    ["ln u"] = "log(u)",
    ["2pi u + π"] = "2*pi*u + pi",
    ["−u·v × 3 ÷ 2"] = "-u*v*3/2",
    ["sin^2(u)"] = "sin(u)^2",
    ["sin²u"] = "sin(u)^2",
    ["sin(u)^2"] = "sin(u)^2",
    ["sin u^2"] = "sin(u^2)",
    ["sin 2u cos v"] = "sin(2*u)*cos(v)",
    ["cos2u"] = "cos(2*u)",
    ["ucosu"] = "u*cos(u)",
    ["sinhu"] = "sinh(u)",
    ["cos u (1 + sin v)"] = "cos(u)*(1 + sin(v))",
    ["sin u / cos u"] = "tan(u)",
    ["sec u cot u"] = "1/sin(u)",
    ["-u^2"] = "-(u^2)",
    ["2^-u"] = "2^(-u)",
    ["2^u^2"] = "2^(u^2)",
    ["u^2v"] = "u^2*v",
    ["1 - u - v"] = "(1 - u) - v",
    ["1/u/v"] = "(1/u)/v",
    ["(u + 1)[u - 1]"] = "u^2 - 1",
    ["√2/2 + √(u)"] = "sqrt(2)/2 + sqrt(u)",
    ["math.sin(.5u)"] = "sin(0.5*u)",
    ["\u{FEFF} u\u{A0}+\t1\r\n"] = "u + 1",
  }
  for text, meaning in pairs(readings) do
    it(("reads %q, and prints what reads alike"):format(text), function()
      local formula, expected = vl.formula(text), support.in_lua { meaning }(0.7, 1.3)[1]
      support.close(expected, formula:at(0.7, 1.3), 1e-14 * math.abs(expected))
      assert.equal(formula:at(0.7, 1.3), vl.formula(tostring(formula)):at(0.7, 1.3))
    end)
  end

  local faults = {
    ["1/2u"] = "(1/2) u or 1/(2 u)",
    ["u/2 cos u"] = "ambiguous",
    ["0,5"] = "0.5",
    ["sin u/2"] = "sin(u/2) or sin(u)/2",
    ["sin 2*u"] = "ambiguous",
    ["sin2(u)"] = "ambiguous",
    ["sin^-1(u)"] = "asin(…) or 1/sin(…)",
    ["e^2u"] = "ambiguous",
    ["√2u"] = "ambiguous",
    ["u2"] = "u*2 or u^2",
    ["1.2.3"] = "ambiguous",
    ["sin(u"] = '")" is missing',
    ["(u]"] = '")" is missing',
    ["u)"] = "closes no parenthesis",
    ["u +"] = "at its end",
    ["u * * 2"] = "character 5",
    ["sin"] = "needs an argument",
    ["sinn(u)"] = 'did you mean "sin"?',
    ["r cos u"] = "where = { r = … }",
    ["u + 1 = u"] = "right side",
    ["u, u"] = "each coordinate",
    ["u \\@"] = "TeX",
    ["1e999"] = "overflows",
    ["u\xB2"] = "UTF-8",
    ["u\0"] = "0x00",
    [" "] = "empty",
  }
  for text, words in pairs(faults) do
    it(("refuses %q"):format(text):gsub("[\x80-\xFF]", "?"), function()
      refuses(function()
        return vl.formula(text)
      end, words)
    end)
  end

  it("is never run", function()
    refuses(function()
      vl.formula "os.exit(3)"
    end, "unknown")
  end)

  it("takes constants: numbers, formulas and strings", function()
    local formula = vl.formula("a b1 ω u + t", { a = 2, b1 = "1/4", ["ω"] = v + 1, t = 10 })
    assert.equal(2 * 0.25 * 3 * 5 + 10, formula:at(5, 2))
    assert.equal(3, vl.formula("a", { a = "b + 1", b = "2c", c = 1 }):at())
    for name, value in pairs { c = "2c", u = 1, sin = 1, ["a b"] = 1, a = 0 / 0, b = {} } do
      refuses(function()
        vl.formula("1", { [name] = value })
      end, name)
    end
  end)
end)

describe("a formula in Lua's operators", function()
  it("mixes with numbers and strings", function()
    support.close(-(2 ^ 0.5) / 3 + math.sin(2) * 4, (-2 ^ u / 3 + vl.sin(v) * "2v"):at(0.5, 2), 1e-15)
    assert.equal("r = u^2", "r = " .. u ^ 2)
  end)

  it("is evaluated to the last digit where doubles cancel", function()
    assert.equal(0.5, ((1 - vl.cos(u)) / u ^ 2):at(1e-9))
  end)

  it("gives a number for a function of a number", function()
    assert.equal(3, vl.sqrt(9))
    refuses(function()
      vl.sqrt(-1)
    end, "sqrt(-1)")
  end)

  it("names what it cannot take", function()
    refuses(function()
      return u + {}
    end, "must be a formula")
    refuses(function()
      return u * math.huge
    end, "finite")
    refuses(function()
      return u % 2
    end, "does not apply")
    refuses(function()
      return vl.log(u):at(-1)
    end, "no value")
    refuses(function()
      return (u * v):at(1)
    end, "v must be")
  end)
end)
