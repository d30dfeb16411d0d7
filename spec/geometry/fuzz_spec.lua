-- Seeded fuzzing of the formula parser and of every call's arguments. VOLUTE_FUZZ multiplies the rounds.
local fuzz = require "spec.support.fuzz"
local support = require "spec.support.geometry"
local vl = require "volute"

local pick, words = fuzz.pick, fuzz.words
local ROUNDS = fuzz.FACTOR

-- Any error must be one of ours: at this file's line, and in none of Lua's own words.
local function survives(label, call, ...)
  local ok, result = pcall(call, ...)
  if not ok then
    local ours = result:match "^[^:]*fuzz_spec%.lua:%d+: "
      and not result:find "attempt to"
      and not result:find "bad argument"
    assert(ours, ("%s gave: %s"):format(label, result))
  end
  return ok and result
end

describe("the formula parser", function()
  local parts = {}
  for part in
    ("u u v t 1 2 .5 1e3 e pi π sin cos ln sqrt √ + - * / ^ ** ( ( ) ) [ } ² ⁻ , . a = \\ \xE2 \0"):gmatch "[^ ]+"
  do
    parts[#parts + 1] = part
  end

  it("reads any text, or says why not; and reads back what it prints", function()
    math.randomseed(1)
    local accepted = 0
    for _ = 1, 6000 * ROUNDS do
      local text = ""
      for _ = 1, math.random(7) do
        text = text .. pick(parts) .. pick { "", "", " " }
      end
      local formula = survives(("%q"):format(text), vl.formula, text)
      if formula then
        accepted = accepted + 1
        assert.equal(
          survives(text, formula.at, formula, 0.7, 1.3),
          survives(text, formula.at, vl.formula(tostring(formula)), 0.7, 1.3)
        )
      end
    end
    assert.is_true(accepted > 300)
  end)

  local pasted = {}
  for part in
    ([=[u u v x θ r r( f( a 1 2 30 e E Pi + - / ^ .* ( ) ) [ ] { } } , | | ° ! % ½ ² ᵘ ₂ _ = $ 𝑢 𝜃 ⁡ ⌊ ⌋ ∫ du
      \frac \sqrt \sqrt[ \left( \right) \left| \right| \cos \theta \, \int_0^ \,ds s \mathrm{ \[Theta] \
      Sin[ ArcTan[ Log[ np. Math. sinc acot abs max( mod( besselj( log_ J_ gamma integral( derivative( x(t)=]=]):gmatch "[^ \n]+"
  do
    pasted[#pasted + 1] = part
  end

  it("does so for pasted text too, and reads back its LaTeX", function()
    math.randomseed(4)
    local accepted, where = 0, { a = 2, r = "1 + u", f = "f(x) = x^2" }
    for _ = 1, 8000 * ROUNDS do
      local text = ""
      for _ = 1, math.random(7) do
        text = text .. pick(pasted) .. pick { "", "", " " }
      end
      survives(("%q"):format(text), vl.sin, text)
      local formula = survives(("%q"):format(text), vl.formula, text, where)
      local value = formula and survives(text, formula.at, formula, 0.7, 1.3, 0.4)
      if value then
        accepted = accepted + 1
        assert.equal(value, vl.formula(tostring(formula)):at(0.7, 1.3, 0.4), text)
        support.close(value, vl.formula(formula:latex()):at(0.7, 1.3, 0.4), 1e-14 * math.abs(value), text)
      end
    end
    assert.is_true(accepted > 300)
  end)
end)

describe("conversion", function()
  local function random_formula(depth, names)
    local kind = depth == 0 and 0 or math.random(8)
    if kind == 0 then
      return math.random(3) > 1 and pick(names) or pick { "1", "2", "0.3", "3", "0", "pi" }
    elseif kind <= 2 then
      local name = pick { "sin", "cos", "cos", "exp", "sinh", "cosh", "tan", "sqrt", "log" }
      return ("%s(%s*%s + %s)"):format(
        name,
        pick { "1", "2", "0.5", "(-1)" },
        random_formula(0, names),
        random_formula(0, names)
      )
    elseif kind == 3 then
      return ("(%s)^%s"):format(random_formula(depth - 1, names), pick { "2", "2", "3", "(-1)", "0.5", "0" })
    end
    return ("(%s %s %s)"):format(
      random_formula(depth - 1, names),
      pick { "+", "-", "*", "*", "/" },
      random_formula(depth - 1, names)
    )
  end

  it("gives a random formula's own values, or a clear error", function()
    math.randomseed(2)
    local made = 0
    for round = 1, 300 * ROUNDS do
      local names = round % 4 == 0 and { "u", "v" } or { "u" }
      local text, from = random_formula(math.random(5 - #names - 1), names), pick { -2, 0, 0.25, 1 }
      local range = { from, from + pick { 0.01, 1, 1, 3 } }
      local label = ("%s on [%g, %g]"):format(text, table.unpack(range))
      local shape =
        survives(label, #names == 1 and vl.curve or vl.surface, { text, u = range, v = names[2] and range })
      if shape then
        made = made + 1
        local formula = vl.formula(text)
        local ok, message = pcall(support.same_shape, function(...)
          return { formula:at(...) }
        end, shape, shape.error + 1e-13 * support.largest { shape:bounds() })
        assert(ok, ("%s: %s"):format(label, message))
      end
    end
    assert.is_true(made > 150)
  end)
end)

describe("every call", function()
  local space = vl.space { "1", "u", "sin u", "cos u", u = { 0, 1 } }
  local objects = {
    space,
    vl.u + 1,
    vl.curve { "cos u", "1/(2 + sin u)", "u", u = { 0, 2 } },
    vl.curve { points = { { 0, 0 }, { 0, 0 }, { 1e300, 1e-300 } }, weights = { 1e-9, 1, 1e9 } },
    vl.surface { "u", "v", "u v", u = { 0, 1 }, v = { 0, 1 } },
    vl.volume { "u", "v", "w", u = { 0, 1 }, v = { 0, 1 }, w = { 0, 1 } },
    space:sample(2),
  }
  local plain = {
    0,
    1,
    2,
    3,
    0.5,
    0.25,
    -1,
    1e-310,
    1e308,
    math.maxinteger,
    math.mininteger,
    math.huge,
    0 / 0,
    "u",
    "v",
    "",
    "2pi",
    true,
    false,
    function() end,
    io.stdout,
  }
  local keys =
    words "u u u v w t space spaces arcs patches cells points weights denominator where degree order rates exponents frequencies frequency re im multiplicity"
  local methods =
    words "at sample bounds tangent normal curvature torsion length split elevate derivative transform isoline slice basis ordinary matrix coefficients critical_length design_length"
  local constructors = { vl.curve, vl.surface, vl.volume, vl.interpolate, vl.space, vl.formula, vl.sin }
  for _, name in
    ipairs(
      words "polynomial trigonometric hyperbolic algebraic_trigonometric exponential muntz from_ode from_roots"
    )
  do
    constructors[#constructors + 1] = vl.space[name]
  end

  local function random_value(depth)
    local kind = math.random(depth > 0 and 9 or 5)
    if kind <= 5 then
      return kind <= 3 and pick(plain) or kind == 4 and pick(objects) or kind == 5 and { 0, pick(plain) }
    end
    local value = {}
    for i = 1, math.random(0, 3) do
      value[i] = random_value(depth - 1)
    end
    for _ = 1, kind > 7 and math.random(2) or 0 do
      value[pick(keys)] = random_value(depth - 1)
    end
    return value
  end

  it("takes any arguments without a crash", function()
    math.randomseed(3)
    local answered = 0
    for round = 1, 15000 * ROUNDS do
      local object, name = pick(objects), pick(methods)
      local result
      if round % 2 == 0 then
        local options = random_value(3)
        if type(options) == "table" and math.random(4) > 1 then
          options.u = { 0, 1 }
        end
        result = survives("round " .. round, pick(constructors), options)
      elseif object[name] then
        local self = math.random(9) > 1 and object or random_value(1)
        result = survives(
          name,
          object[name],
          self,
          table.unpack({ random_value(2), random_value(0), random_value(0) }, 1, math.random(0, 3))
        )
      end
      answered = answered + (result and #tostring(result) > 0 and 1 or 0)
    end
    assert.is_true(answered > 300)
  end)
end)
