-- Formulas: numbers, strings, and expressions built with Lua's operators.
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry

---An expression in u, v and w. Lua's arithmetic operators combine it with others.
---@class volute.Formula
---@field at fun(self: volute.Formula, u?: number, v?: number, w?: number): number

---@alias volute.FormulaLike volute.Formula|string|number
---@alias volute.Constants table<string, volute.FormulaLike>

local formula = {}

---@param what string
---@param value any
---@param constants? table<string, volute.Formula> from `formula.constants`
---@return volute.Formula
function formula.of(what, value, constants)
  local kind = check.kind(value)
  if kind == "string" then
    return require "volute.geometry.parse"(value, constants or {})
  elseif kind == "number" then
    return core.number(check.number(what, value))
  elseif kind ~= "formula" then
    check.fail(
      '%s must be a formula (a number, a string such as "sin u", or an expression in vl.u), not %s',
      what,
      check.describe(value)
    )
  end
  return value
end

---@param where any the user's table of constants, or nil
---@return table<string, volute.Formula>
function formula.constants(where)
  local constants = {}
  if where ~= nil and check.kind(where) ~= "table" then
    check.fail("constants must be a table such as { a = 2 }, not %s", check.describe(where))
  end
  local reading = {}
  -- A constant may be written in others, so each is read when it is first met.
  setmetatable(constants, {
    __index = function(_, name)
      if where and where[name] ~= nil then
        if reading[name] then
          check.fail("the constant %s is defined by itself", name)
        end
        reading[name] = true
        constants[name] = formula.of("the constant " .. name, where[name], constants)
        return constants[name]
      end
    end,
  })
  for name in pairs(where or {}) do
    if not require("volute.geometry.tokens").is_free_name(name) then
      check.fail(
        "%s cannot name a constant; use a word that is no variable or function",
        check.describe(name)
      )
    end
  end
  for name in pairs(where or {}) do
    constants[name] = constants[name]
  end
  return constants
end

---A number, or the value of a formula with no variable, such as "2pi".
---@param what string
---@param value any
---@param constants? table<string, volute.Formula>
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
---@param constants? table<string, volute.Formula>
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
---@param constants? table<string, volute.Formula>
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

---Parses a string. It is never run.
---@param text volute.FormulaLike
---@param constants? volute.Constants
---@return volute.Formula
function formula.formula(text, constants)
  return formula.of("the argument of vl.formula", text, formula.constants(constants))
end

for _, name in ipairs { "u", "v", "w", "t" } do
  formula[name] = core.variable(name)
end

for _, name in ipairs { "sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "sqrt" } do
  ---@param argument volute.FormulaLike
  ---@return volute.Formula|number result a number for a number
  formula[name] = function(argument, more)
    if more ~= nil then
      check.fail("vl.%s takes one argument", name)
    end
    local result = core.apply(name, formula.of("the argument of vl." .. name, argument))
    if type(argument) ~= "number" then
      return result
    end
    local value = core.value(result)
    return value - value == 0 and value or check.number(tostring(result), value)
  end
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
    return core.combine(formula.of(what, left), symbol, formula.of(what, right))
  end
end

for name, symbol in pairs { __mod = "%", __idiv = "//", __lt = "< or >", __le = "<= or >=" } do
  meta[name] = function()
    check.fail("%s does not apply to a formula; use + - * / ^ and functions such as vl.sin", symbol)
  end
end

---@param self volute.Formula
---@param ... number
---@return number
local function at(self, ...)
  local values = { ... }
  for name in core.variables(self):gmatch "." do
    check.number(name, values[("uvw"):find(name) or 1])
  end
  for i = 1, 3 do
    values[i] = values[i] == nil and 0 or check.number(("uvw"):sub(i, i), values[i])
  end
  local value = core.value(self, values[1], values[2], values[3])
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

---A formula in one variable, which may be called x, as a function that gives NaN where it has no value.
---@param source volute.FormulaLike
---@return fun(u: number): number
function formula.evaluator(source)
  local own = formula.of("the function", source, { x = formula.u })
  if #core.variables(own) > 1 or core.variables(own):find "[vw]" then
    check.fail("the function %s must depend on one variable, u or x", own)
  end
  return function(u)
    return core.value(own, u)
  end
end

class.extend("formula", { methods = { at = at }, meta = meta })
core.hooks.number = formula.number -- so that the bindings take constant formulas too

return formula
