-- Random formulas against their values in Lua. VOLUTE_FUZZ multiplies their number.
local fuzz = require "spec.support.fuzz"
local support = require "spec.conversion.support"
local vl = require "volute"

local ROUNDS = fuzz.FACTOR

-- Each keeps a finite operand finite, and its derivatives moderate.
local SMOOTH = {
  "sin(A)",
  "cos(A)",
  "atan(A)",
  "exp(sin(A))",
  "log(2 + cos(A))",
  "sqrt(1 + (A)^2)",
  "1/(1 + (A)^2)",
  "(A) + (B)",
  "(A) - (B)",
  "(A)*(B)",
}
local KINKED = { "abs(A)", "max(A, 0.3)", table.unpack(SMOOTH) }

local function random_formula(forms, variables, depth)
  if depth == 0 then
    local variable = fuzz.pick(variables)
    return ("%d/4*%s + %d/8"):format(math.random(1, 6), variable, math.random(-8, 8))
  end
  return (
    fuzz.pick(forms):gsub("[AB]", function()
      return random_formula(forms, variables, math.random(depth // 2, depth - 1))
    end)
  )
end

local function for_random(seed, count, make, law)
  math.randomseed(seed)
  for _ = 1, count * ROUNDS do
    local options = make()
    local ok, message = pcall(law, options, support.in_lua(options))
    assert(
      ok,
      ("%s\nfor %s on %.17g, %.17g"):format(message, table.concat(options, ", "), table.unpack(options.u))
    )
  end
end

local function random_range()
  local from = support.between(-3, 1)
  return { from, from + support.between(0.1, 4) }
end

local function random_curve()
  local options = { u = random_range() }
  for c = 1, math.random(2, 3) do
    options[c] = random_formula(KINKED, { "u" }, math.random(1, 3))
  end
  return options
end

describe("a random formula", function()
  it("of a curve has exact control points", function()
    for_random(1, 30, random_curve, function(options, truth)
      support.is_exact(vl.curve(options), truth)
    end)
  end)

  it("of a curve meets any tolerance", function()
    for_random(2, 15, random_curve, function(options, truth)
      options.tolerance, options.degree = 10 ^ -math.random(2, 9), math.random(3, 9)
      support.is_within(vl.curve(options), truth, options.tolerance)
    end)
  end)

  it("of a surface is exact, or within its error", function()
    for_random(3, 15, function()
      return { "u", "v", random_formula(SMOOTH, { "u", "v" }, 3), u = random_range(), v = random_range() }
    end, function(options, truth)
      local surface = vl.surface(options)
      if surface.exact then
        support.is_exact(surface, truth)
      else
        support.is_within(surface, truth, 1e-6)
      end
    end)
  end)
end)
