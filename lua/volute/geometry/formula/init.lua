-- Formulas: numbers, strings, and expressions built with Lua's operators.
local calculus = require "volute.geometry.formula.calculus"
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local names = require "volute.geometry.formula.names"
local read = require "volute.geometry.formula.read"

---An expression in up to three parameters. Lua's arithmetic operators combine it with others.
---@class volute.Formula
---@field at fun(self: volute.Formula, u?: number|string, v?: number|string, w?: number|string): number the value, rounded once
---@field latex fun(self: volute.Formula): string LaTeX for math mode

---@alias volute.FormulaLike volute.Formula|string|number
---@alias volute.Constants table<string, volute.FormulaLike>

local formula = {
  of = read.formula,
  constants = read.scope,
  is_name = read.is_name,
  order = read.order,
  split = read.split,
}

local MOST_ORDER = 256

---@param scope volute.Scope
---@param axis integer
---@return volute.Formula
function formula.parameter(scope, axis)
  return scope.parameters[axis] or core.variable(("uvw"):sub(axis, axis))
end

---As `formula.of`, but "a = b" is a - b.
---@param what string
---@param value any
---@param scope? volute.Scope
---@return volute.Formula
function formula.equation(what, value, scope)
  return read.formula(what, value, scope, true)
end

---A number, or the value of a formula with no variable, such as "2pi".
---@param what string
---@param value any
---@param constants? volute.Scope
---@return number
function formula.number(what, value, constants)
  if type(value) == "string" or check.kind(value) == "formula" then
    local constant = formula.of(what, value, constants)
    if core.variables(constant) ~= "" then
      check.fail("%s must be a number, not the formula %s", what, constant)
    end
    value = core.value(constant)
  end
  return check.number(what, value)
end

---@param what string
---@param value any a list {from, to}
---@param constants? volute.Scope
---@return number[] range
function formula.range(what, value, constants)
  if check.kind(value) == "table" and #value == 2 then
    local from, to =
      formula.number(what .. "[1]", value[1], constants), formula.number(what .. "[2]", value[2], constants)
    value = { from, to }
  end
  return { check.range(what, value) }
end

---The one range that a constructor's table gives, as `u` or under another parameter's name.
---@param what string
---@param options table
---@param constants? volute.Scope
---@return number[]? range
function formula.own_range(what, options, constants)
  local given
  for name in ("utvw"):gmatch "." do
    if given and options[name] ~= nil then
      check.fail("%s takes its range as %s or as %s, not both", what, given, name)
    end
    given = given or options[name] ~= nil and name or nil
  end
  return given and formula.range(given, options[given], constants)
end

---Parses a string. It is never run. Where it has none of u, v, w and t, a name such as x or θ is a parameter.
---@param text volute.FormulaLike
---@param constants? volute.Constants
---@return volute.Formula
function formula.formula(text, constants)
  local what = "the argument of vl.formula"
  local result = read.formula(what, text, read.scope(constants, nil, "usual"))
  local mixed = type(text) == "string" and core.variables(result):find ".%?"
  return mixed and read.formula(what, text, read.scope(constants)) or result
end

for name in ("uvwt"):gmatch "." do
  formula[name] = core.variable(name)
end

---@param name string
---@param arity integer
---@param build fun(name: string, first: volute.Formula, second?: volute.Formula): volute.Formula
---@return fun(...: volute.FormulaLike): volute.Formula|number function that gives a number for numbers
local function public_function(name, arity, build)
  local what, folds = "an argument of vl." .. name, name == "min" or name == "max"
  return function(...)
    local given, numeric = table.pack(...), true
    if given[arity + 1] ~= nil and not folds or arity == 2 and given.n < 2 then
      check.fail("vl.%s takes %s", name, arity == 1 and "one argument" or "two arguments")
    end
    local result
    for i = 1, folds and given.n or arity do
      local argument = read.operand(what, given[i])
      numeric = numeric and type(given[i]) == "number"
      result = i > 1 and build(name, result, argument) or arity == 1 and build(name, argument) or argument
    end
    local value = numeric and core.value(result)
    return not value and result or value - value == 0 and value or check.number(tostring(result), value)
  end
end

for name, arity in pairs(core.functions()) do
  formula[name] = public_function(name, arity, core.apply)
end
formula.pow = public_function("pow", 2, function(_, base, exponent)
  return core.combine(base, "^", exponent)
end)

---@param what string
---@param value any
---@return volute.Formula?
local function read_variable(what, value)
  if value == nil then
    return nil
  end
  local variable = read.is_name(value) and (value:find "^[uvwt]$" and formula[value] or core.parameter(value))
    or value
  if check.kind(variable) ~= "formula" or not calculus.is_variable(variable) then
    check.fail('the variable of %s must be a name such as "u", not %s', what, check.describe(value))
  end
  return variable
end

---The integral of a formula in one variable, as a formula in its upper limit.
---@param f volute.FormulaLike
---@param from? number|string 0 by default
---@param variable? string|volute.Formula needed only where several of its names could be the variable
---@return volute.Formula
function formula.integral(f, from, variable)
  return calculus.integral(
    read.operand("the argument of vl.integral", f),
    from == nil and 0 or formula.number("the lower limit of vl.integral", from),
    read_variable("vl.integral", variable)
  )
end

---@param f volute.FormulaLike
---@param variable? string|volute.Formula|integer needed only where it has several; or else the order
---@param order? integer 1 by default
---@return volute.Formula
function formula.derivative(f, variable, order)
  if type(variable) == "number" and order == nil then
    variable, order = nil, variable
  end
  return calculus.derivative(
    read.operand("the argument of vl.derivative", f),
    read_variable("vl.derivative", variable),
    order == nil and 1 or check.integer("the order of vl.derivative", order, 0, MOST_ORDER)
  )
end

---@param f volute.FormulaLike
---@return string math without its dollar signs
function formula.latex(f)
  f = read.operand("the formula", f)
  local list, values = {}, {}
  for name, variable in pairs(core.names(f)) do
    if #name > 1 then
      local axis = ("uvw"):find(core.variables(variable), 1, true)
      list[#list + 1], values[#list + 1] = name, core.parameter(names.latex(name), axis)
    end
  end
  return (core.latex(core.bind_names(f, list, values)):gsub("(%a) ([ })^])", "%1%2"):gsub(" $", ""))
end

local meta = { __tostring = core.text }

---@param operand volute.Formula
---@return volute.Formula
function meta.__unm(operand)
  return core.apply("negate", operand)
end

---@param left any
---@param right any
---@return string
function meta.__concat(left, right)
  return tostring(left) .. tostring(right)
end

for name, symbol in pairs { __add = "+", __sub = "-", __mul = "*", __div = "/", __pow = "^" } do
  local what = "an operand of " .. symbol
  meta[name] = function(left, right)
    return core.combine(read.operand(what, left), symbol, read.operand(what, right))
  end
end

for name, symbol in pairs { __mod = "%", __idiv = "//", __lt = "< or >", __le = "<= or >=" } do
  meta[name] = function()
    check.fail("%s does not apply to a formula; use + - * / ^ and functions such as vl.mod", symbol)
  end
end

---@param self volute.Formula
---@param ... number|string
---@return number
local function at(self, ...)
  local f, given, values = read.standalone(self), { ... }, { 0, 0, 0 }
  local used = core.variables(f):gsub("t", "u")
  for axis = 1, 3 do
    local name, value = ("uvw"):sub(axis, axis), given[axis]
    if type(value) == "number" and value - value == 0 then
      values[axis] = value
    elseif value ~= nil or used:find(name) then
      for own, variable in pairs(core.names(f)) do
        name = own ~= "" and core.variables(variable):gsub("t", "u") == ("uvw"):sub(axis, axis) and own
          or name
      end
      values[axis] = formula.number(name, value)
    end
  end
  local value = core.value(f, values[1], values[2], values[3])
  if value - value ~= 0 then
    local fault = value == value and "overflows" or "has no value, or none whose digits can be found,"
    check.fail(
      "%s %s at %s",
      self,
      fault,
      table.concat(values, ", ", 1, math.max(1, math.min(select("#", ...), 3)))
    )
  end
  return value
end

---A formula in one variable, such as u, x or θ, as a function that gives NaN where it has no value.
---@param source volute.FormulaLike
---@param where? volute.Constants
---@return fun(u: number): number
function formula.evaluator(source, where)
  local scope = read.scope(where, nil, "usual")
  local own = read.formula("the function", source, scope)
  own = read.standalone(core.bind_names(own, { "x" }, { formula.u }))
  if #core.variables(own) > 1 or core.variables(own):find "[vw]" then
    check.fail("the function %s must depend on one variable, such as u or x", own)
  end
  return function(u)
    return core.value(own, u)
  end
end

class.extend("formula", { methods = { at = at, latex = formula.latex }, meta = meta })
core.hooks.number = formula.number -- so that the bindings take constant formulas too

return formula
