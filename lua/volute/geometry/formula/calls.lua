-- The parser's rules for functions, roots and integrals.
local calculus = require "volute.geometry.formula.calculus"
local core = require("volute_core").geometry
local vocabulary = require "volute.geometry.formula.vocabulary"

local CLOSERS, ROOTS, FRACTIONS = vocabulary.CLOSERS, vocabulary.ROOTS, vocabulary.FRACTIONS
local is_constant = calculus.is_constant

---@class volute.Parser
local Parser = {}

---The real root, also of a negative number if the index is odd.
---@param radicand volute.Formula
---@param index volute.Formula
---@return volute.Formula
function Parser:real_root(radicand, index)
  local n = core.value(index)
  local form = not is_constant(index) and "x^(1/y)" or n == 2 and "sqrt(x)" or n == 3 and "cbrt(x)"
  return self:fill(form or n % 2 == 1 and "sign(x) abs(x)^(1/y)" or "x^(1/y)", radicand, index)
end

---An argument with no parentheses runs over factors side by side, up to the next function.
---@param first volute.Token the function's name
---@return volute.Formula
function Parser:bare_argument(first)
  local name, start = self:since(first), self:peek()
  local argument = self:nested(self.signed)
  -- A power that lost its raised place when it was copied looks so: cos3 t, sin2(u).
  local lowered = start.kind == "number"
    and not start.spaced
    and start.from == first.to + 1
    and self:peek(-1) == start
  while self:starts_factor(self:peek()) do
    local token = self:peek()
    local opens = token.kind == "symbol" and not FRACTIONS[token.value]
    if
      lowered
      and self:peek(-1) == start
      and token.kind ~= "function"
      and (token.spaced or CLOSERS[token.value])
    then
      local power = self:since(start)
      self:next_factor()
      local rest = self:since(token):gsub("^%((.*)%)$", "%1")
      local wrapped = rest:find "[-+]" and "(" .. rest .. ")" or rest
      self:ambiguous(
        first,
        ("%s^%s(%s)"):format(name, power, rest),
        ("%s(%s %s)"):format(name, power, wrapped)
      )
    elseif token.kind == "function" or ROOTS[token.value] or opens and not is_constant(argument) then
      break
    end
    argument = core.combine(argument, "*", self:next_factor())
  end
  local sign = self:peek().value
  if
    sign == "/" and self:is_constant(self:peek(1)) or (sign == "*" or sign == "/") and is_constant(argument)
  then
    local inner, operator = self:since(start), self:take()
    self:nested(self.signed)
    local rest = self:since(operator)
    self:ambiguous(first, ("%s(%s%s)"):format(name, inner, rest), ("%s(%s)%s"):format(name, inner, rest))
  end
  return argument
end

---@param first volute.Token
---@param f volute.Formula
---@return number
function Parser:lower_limit(first, f)
  if not is_constant(f) then
    self:fail(first, "the lower limit of an integral must be a constant, not %s", f)
  end
  return core.value(f)
end

---@param first volute.Token the function
---@param list volute.Formula[] its arguments
---@return volute.Formula
function Parser:call(first, list)
  local name, count =
    first.value, --[[@as string]]
    #list
  local arity, derived = vocabulary.ENGINE[name], vocabulary.DERIVED[name] or {}
  if arity == count then
    return core.apply(name, list[1], list[2])
  elseif derived[count] then
    return self:fill(derived[count], list[1], list[2])
  elseif (name == "min" or name == "max") and count > 2 then
    local result = list[1]
    for i = 2, count do
      result = core.apply(name, result, list[i])
    end
    return result
  elseif name == "nthroot" and count == 2 then
    return self:real_root(list[1], list[2])
  elseif name == "integral" and count <= 3 then
    return calculus.integral(list[1], list[2] and self:lower_limit(first, list[2]) or 0, nil, list[3])
  elseif name == "derivative" and (count == 1 or count == 2 and calculus.is_variable(list[2])) then
    return calculus.derivative(list[1], list[2], 1)
  end
  local wanted = name == "integral" and "a formula and its limits"
    or name == "derivative" and "a formula and its variable"
    or (arity == 1 or derived[1]) and "one argument, with a point for decimals"
    or "two arguments in parentheses"
  self:fail(first, "%s takes %s, not %d", self:since(first, first), wanted, count)
  return list[1]
end

---@return volute.Formula
function Parser:application()
  local first = self:take()
  local name = self:since(first)
  local subscript = name:find "_$" and self:nested(self.primary)
  local exponent = self:exponent()
  if exponent and is_constant(exponent) and core.value(exponent) == -1 then
    local inverse = vocabulary.spelled("a" .. first.value)
    self:ambiguous(
      first,
      inverse and inverse .. "(…)" or "the inverse function",
      ("1/%s(…)"):format(name)
    )
  elseif not self:starts_factor(self:peek()) and self:peek().value ~= "-" and self:peek().value ~= "|" then
    self:fail(self:peek(), "%s needs an argument, as in %s(u)", name, name)
  end
  local closer = CLOSERS[self:peek().value]
  local list = closer and self:enclosed(closer, true) or { self:bare_argument(first) }
  if #list == 2 and self:since(first):find "%(%d+,%d+%)$" and vocabulary.ENGINE[first.value] == 1 then
    self:fail(first, "%s is ambiguous; write a decimal point, or a space after the comma", self:since(first))
  elseif subscript then
    table.insert(list, 1, subscript)
  end
  local value = self:call(first, list)
  return exponent and core.combine(value, "^", exponent) or value
end

---@return volute.Formula
function Parser:root()
  local first = self:take()
  local start = self:peek()
  local radicand = self:nested(self.atom)
  if not CLOSERS[start.value] and self:peek().kind == "name" and not self:peek().spaced then
    local inner = self:since(start)
    local rest = self:since(self:take())
    self:ambiguous(
      first,
      ("%s(%s%s)"):format(first.value, inner, rest),
      ("%s(%s) %s"):format(first.value, inner, rest)
    )
  end
  return core.apply(ROOTS[first.value], radicand)
end

---TeX's \int_a^b f(s) ds.
---@return volute.Formula
function Parser:integral()
  local first = self:take()
  local from = self:lower_limit(first, self:nested(self.primary))
  if not self:accept "^" then
    self:fail(self:peek(), "an integral needs both limits, as in \\int_0^t")
  end
  local to, ahead, open = self:nested(self.primary), -1, 1
  repeat
    ahead = ahead + 1
    open = open
      + (self:peek(ahead).value == "∫" and 1 or self:peek(ahead).kind == "differential" and -1 or 0)
  until open == 0 or self:peek(ahead).kind == "end"
  local outer, dummy = self.scope, self:peek(ahead)
  local variable = core.parameter("#" .. dummy.value)
  self.scope = outer:inner()
  self.scope:define(dummy.value --[[@as string]], { formula = variable, is_parameter = true })
  local integrand = open == 0 and self:nested(self.sum)
  self.scope = outer
  if not integrand or self:take() ~= dummy then
    self:fail(first, "an integral must end with its variable, as in \\,ds")
  end
  return calculus.integral(integrand --[[@as volute.Formula]], from, variable, to)
end

return Parser
