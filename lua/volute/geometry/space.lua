-- Extended Chebyshev spaces: from any formulas, and by the name of their family.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local splines = require "volute.geometry.spline.space"

---@class volute.Space
---@field dimension integer
---@field interval number[]
---@field functions string[] the ordinary basis
---@field basis fun(self: volute.Space, u: number, order?: integer): number[]
---@field ordinary fun(self: volute.Space, u: number, order?: integer): number[]
---@field matrix fun(self: volute.Space): number[][]
---@field coefficients fun(self: volute.Space): number[][]
---@field critical_length fun(self: volute.Space): number
---@field design_length fun(self: volute.Space): number
---@field sample fun(self: volute.Space, count: integer, order?: integer): volute.Array

---Numbers packed as doubles: `#` counts them, and `[i]` reads one.
---@class volute.Array: userdata
---@field [integer] number

local MOST_FUNCTIONS = 128

local u = formula.u

---@param dimension number
local function check_dimension(dimension)
  if dimension > MOST_FUNCTIONS then
    check.fail("a space of dimension %.0f is past the limit of %d", dimension, MOST_FUNCTIONS)
  end
end

---Checks a constructor's table, and reads its interval.
---@param what string
---@param options any
---@param keys string[] besides those of the interval
---@param with_list? boolean
---@return number from
---@return number to
---@return table<string, volute.Formula> constants
local function interval_of(what, options, keys, with_list)
  check.options(what, options, { "u", "t", "v", "w", table.unpack(keys) }, with_list)
  local constants = formula.constants(options.where)
  local range = formula.own_range(what, options, constants)
  if not range then
    check.fail("%s needs its interval, as in u = { 0, 1 }", what)
  end
  return range[1], range[2], constants
end

---@param what string
---@param list any
---@return number[]
local function numbers_of(what, list)
  check_dimension(#check.list(what, list))
  return arguments.numbers(what, list)
end

---@param rate number
---@return volute.Formula
local function times_u(rate)
  return rate == 1 and u or rate == -1 and -u or rate * u
end

---@param exponent number
---@return volute.Formula
local function power(exponent)
  return exponent == 0 and core.number(1) or exponent == 1 and u or u ^ exponent
end

---1, …, u^degree; then u^p times the two functions of each rate, for p up to its own degree.
---@param degree integer
---@param pair string[]
---@param rates number[]
---@param degree_of fun(k: integer): integer
---@return volute.Formula[]
local function powers_and_pairs(degree, pair, rates, degree_of)
  local functions = {}
  for p = 0, degree do
    functions[p + 1] = power(p)
  end
  for k, rate in ipairs(rates) do
    for p = 0, degree_of(k) do
      for _, name in ipairs(pair) do
        local wave = core.apply(name, times_u(rate))
        functions[#functions + 1] = p == 0 and wave or power(p) * wave
      end
    end
  end
  return functions
end

---@param name string
---@param pair string[]
---@return fun(options: table): volute.Space
local function harmonic(name, pair)
  return function(options)
    local from, to = interval_of("vl.space." .. name, options, { "order", "frequency" })
    local order, rates = arguments.integer("order", options.order, 1), {}
    local frequency = options.frequency == nil and 1 or formula.number("frequency", options.frequency)
    check_dimension(2.0 * order + 1)
    for k = 1, order do
      rates[k] = k * (frequency + 0.0)
    end
    local functions = powers_and_pairs(0, pair, rates, function()
      return 0
    end)
    return core.space(functions, from, to)
  end
end

---@param name string
---@param pair string[]
---@return fun(options: table): volute.Space
local function algebraic(name, pair)
  return function(options)
    local from, to = interval_of("vl.space." .. name, options, { "frequencies" })
    local rates = numbers_of("frequencies", options.frequencies)
    check_dimension((#rates + 1) ^ 2)
    local functions = powers_and_pairs(#rates, pair, rates, function(k)
      return #rates - k
    end)
    return core.space(functions, from, to)
  end
end

---A family with 1 and a function for each number of a list; a 0 there stands for that 1.
---@param name string
---@param key string
---@param function_of fun(number: number): volute.Formula
---@return fun(options: table): volute.Space
local function listed(name, key, function_of)
  return function(options)
    local from, to = interval_of("vl.space." .. name, options, { key })
    local functions = { power(0) }
    for _, number in ipairs(numbers_of(key, options[key])) do
      functions[#functions + 1] = number ~= 0 and function_of(number) or nil
    end
    return core.space(functions, from, to)
  end
end

---Called itself, it gives the span of a list of formulas.
---@class volute.SpaceConstructors
---@overload fun(options: table): volute.Space
local space = {}

---@param options { degree: integer, u: number[] }
---@return volute.Space
function space.polynomial(options)
  local from, to = interval_of("vl.space.polynomial", options, { "degree" })
  local degree = arguments.integer("degree", options.degree, 1)
  check_dimension(degree + 1.0)
  return core.space_from_roots({ 0, 0, degree + 1 }, from, to)
end

---@type fun(options: { order: integer, frequency?: number, u: number[] }): volute.Space
space.trigonometric = harmonic("trigonometric", { "sin", "cos" })

---@type fun(options: { order: integer, frequency?: number, u: number[] }): volute.Space
space.hyperbolic = harmonic("hyperbolic", { "sinh", "cosh" })

---@type fun(options: { frequencies: number[], u: number[] }): volute.Space
space.algebraic_trigonometric = algebraic("algebraic_trigonometric", { "sin", "cos" })

---@type fun(options: { frequencies: number[], u: number[] }): volute.Space
space.algebraic_hyperbolic = algebraic("algebraic_hyperbolic", { "sinh", "cosh" })

---@type fun(options: { rates: number[], u: number[] }): volute.Space
space.exponential = listed("exponential", "rates", function(rate)
  return core.apply("exp", times_u(rate))
end)

---@type fun(options: { exponents: number[], u: number[] }): volute.Space
space.muntz = listed("muntz", "exponents", power)

---@param options { [integer]: number, u: number[] } γ0, γ1, … of γ0·f + γ1·f' + … = 0
---@return volute.Space
function space.from_ode(options)
  local from, to = interval_of("vl.space.from_ode", options, {}, true)
  check_dimension(#options - 1)
  local gamma = {}
  for i, value in ipairs(options) do
    gamma[i] = formula.number(("coefficient γ%d"):format(i - 1), value)
  end
  return core.space_from_ode(gamma, from, to)
end

---@param options { [integer]: { re?: number, im?: number, multiplicity?: integer }|number, u: number[] }
---@return volute.Space
function space.from_roots(options)
  local from, to = interval_of("vl.space.from_roots", options, {}, true)
  check_dimension(#options)
  -- A root stands for its conjugate too, so one that is listed beside it does not count again.
  local order, counts = {}, {}
  for i, root in ipairs(options) do
    local what = ("root %d"):format(i)
    root =
      check.options(what, type(root) == "number" and { re = root } or root, { "re", "im", "multiplicity" })
    local re = root.re == nil and 0 or formula.number("re of " .. what, root.re)
    local im = root.im == nil and 0 or formula.number("im of " .. what, root.im)
    local times = root.multiplicity == nil and 1
      or arguments.integer("the multiplicity of " .. what, root.multiplicity, 1)
    check_dimension(times)
    local key, side = string.pack("dd", re + 0.0, math.abs(im + 0.0)), im < 0 and 2 or 1
    order[#order + 1] = not counts[key] and key or nil
    counts[key] = counts[key] or { 0, 0 }
    counts[key][side] = counts[key][side] + times
  end
  local flat = {}
  for i, key in ipairs(order) do
    flat[3 * i - 2], flat[3 * i - 1] = string.unpack("dd", key)
    flat[3 * i] = math.max(table.unpack(counts[key]))
  end
  return core.space_from_roots(flat, from, to)
end

---Splines with an EC space on each piece, or polynomial ones over a knot vector.
---@param options table `breaks` and `space` or `spaces`; or `degree` and `knots`
---@return volute.SplineSpace
function space.spline(options)
  return splines.new(options)
end

for name, constructor in pairs(space) do
  space[name] = check.anchor(constructor)
end

setmetatable(space, {
  __call = check.anchor(function(_, options)
    local from, to, constants = interval_of("vl.space", options, { "where" }, true)
    check_dimension(#options)
    local functions = {}
    for i, value in ipairs(options) do
      functions[i] = formula.of(("function %d"):format(i), value, constants)
    end
    return core.space(functions, from, to)
  end),
})

---@param self volute.Space
---@return string
local function describe(self)
  return check.format(
    "space {%s} on [%.15g, %.15g]",
    table.concat(self.functions, ", "),
    table.unpack(self.interval)
  )
end

---@param a any
---@param b any
---@return boolean
local function equal(a, b)
  return check.kind(a) == check.kind(b)
    and a.interval[1] == b.interval[1]
    and a.interval[2] == b.interval[2]
    and describe(a) == describe(b)
end

class.extend("space", {
  fields = {
    dimension = core.space_dimension,
    interval = core.space_interval,
    functions = core.space_functions,
  },
  meta = { __tostring = describe, __eq = equal },
})

return space
