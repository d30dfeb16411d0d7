-- Reads a formula as people write it. Where two readings are likely, it asks instead of guessing.
local Cursor = require "volute.geometry.formula.cursor"
local Scope = require "volute.geometry.formula.scope"
local calculus = require "volute.geometry.formula.calculus"
local check = require "volute.check"
local core = require("volute_core").geometry
local names = require "volute.geometry.formula.names"
local tokens = require "volute.geometry.formula.tokens"
local vocabulary = require "volute.geometry.formula.vocabulary"

local parse = {}

local FARTHEST_BAR = 100 -- in tokens, that is looked for
local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }
local FENCES = {
  ["|"] = { "|", "abs" },
  ["⟦"] = { "⟧", "abs" },
  ["⌊"] = { "⌋", "floor" },
  ["⌈"] = { "⌉", "ceil" },
}
local ROOTS = { ["√"] = "sqrt", ["∛"] = "cbrt" }
local FRACTIONS = { ["½"] = "1/2", ["⅓"] = "1/3", ["⅔"] = "2/3", ["¼"] = "1/4", ["¾"] = "3/4" }

---@class volute.Parser: volute.Cursor
---@field scope volute.Scope
---@field unbound table<string, volute.Formula> the names that have no meaning yet, by Latin spelling
---@field in_bars boolean whether a "|" after an operand closes
---@field is_mathematica boolean whose own rules settle what is otherwise ambiguous
local Parser = setmetatable({}, { __index = Cursor })
Parser.__index = Parser

---@param f volute.Formula
---@return boolean
local function is_constant(f)
  return core.variables(f) == ""
end

local templates = {} ---@type table<string, volute.Formula>

---A formula of the vocabulary, with these for x and y.
---@param text string
---@param ... volute.Formula
---@return volute.Formula
local function fill(text, ...)
  if not templates[text] then
    local scope = Scope.new()
    scope.open = "usual"
    templates[text] = parse.formula(tokens.source(text), scope)
  end
  return core.bind_names(templates[text], { "x", "y" }, { ... })
end

---The real root, also of a negative number if the index is odd.
---@param radicand volute.Formula
---@param index volute.Formula
---@return volute.Formula
local function real_root(radicand, index)
  local n = core.value(index)
  local form = not is_constant(index) and "x^(1/y)" or n == 2 and "sqrt(x)" or n == 3 and "cbrt(x)"
  return fill(form or n % 2 == 1 and "sign(x) abs(x)^(1/y)" or "x^(1/y)", radicand, index)
end

---@param token volute.Token
---@return boolean
function Parser:starts_factor(token)
  local value = token.value
  if token.kind ~= "symbol" then
    return token.kind == "number" or token.kind == "name" or token.kind == "function"
  elseif value == "|" then
    return not self.in_bars
  end
  return (CLOSERS[value] or FENCES[value] or ROOTS[value] or FRACTIONS[value]) ~= nil
    or value == "\\frac"
    or value == "\\root"
    or value == "∫"
end

---@param token volute.Token
---@return boolean
function Parser:is_constant(token)
  local named = token.kind == "name" and self.scope:find(token.value --[[@as string]])
  return token.kind == "number"
    or named and is_constant(named.formula)
    or vocabulary.CONSTANTS[token.value] ~= nil
end

---A factor that follows another with no sign between them.
---@return volute.Formula
function Parser:next_factor()
  local before, token = self:peek(-1), self:peek()
  local left = self:since(before)
  if token.kind == "number" and (before.kind == "number" or before.kind == "name" and not token.spaced) then
    if not (self.is_mathematica and token.spaced) then
      local right = self:since(self:take())
      self:ambiguous(before, ("%s*%s"):format(left, right), ("%s^%s"):format(left, right))
    end
  end
  local is_whole = before.kind == "number" and left:find "^%d+$" and self:peek(-2).value ~= "^"
  local factor = self:power()
  local right = self:since(token)
  if is_whole and (FRACTIONS[right] or right:find "^\\frac%s*{%d+}%s*{%d+}$") then
    self:ambiguous(before, ("%s + %s"):format(left, right), ("%s*%s"):format(left, right))
  end
  return factor
end

---What stands between a pair of brackets.
---@param closer string
---@param several? boolean whether commas may part it
---@return volute.Formula[]
function Parser:enclosed(closer, several)
  self:take()
  local in_bars, items = self.in_bars, {}
  self.in_bars = closer == "|"
  repeat
    items[#items + 1] = self:nested(self.sum)
  until not (several and self:accept ",")
  self.in_bars = in_bars
  if self:peek().value == "," then
    self:refuse_comma()
  elseif not self:accept(closer) then
    self:fail(
      self:peek(),
      'a "%s" is missing, to close the parenthesis',
      closer == "⟧" and "\\right|" or closer
    )
  end
  return items
end

---In |a|b|c| the second bar may close or open, unless the spaces are as in |a| b |c|.
---@param first volute.Token
function Parser:check_bars(first)
  if not self:starts_factor(self:peek()) or self:peek().value == "|" then
    return
  end
  local ahead, depth = 0, 0
  repeat
    local value = self:peek(ahead).value
    depth = depth + (CLOSERS[value] and 1 or (value == ")" or value == "]" or value == "}") and -1 or 0)
    ahead = ahead + 1
  until depth < 0
    or ahead > FARTHEST_BAR
    or self:peek(ahead).kind == "end"
    or depth == 0 and self:peek(ahead).value == "|"
  local before, third = self:peek(ahead - 1), self:peek(ahead)
  local after_operand = before.kind == "name" or before.kind == "number" or before.value == ")"
  if depth == 0 and third.value == "|" and after_operand and (self:peek(-1).spaced or not third.spaced) then
    self:fail(first, "these bars are ambiguous; write abs(a) b abs(c) or abs(a abs(b) c)")
  end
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

---@return volute.Formula? exponent
function Parser:exponent()
  return self:accept "^" and self:nested(self.signed)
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
    return fill(derived[count], list[1], list[2])
  elseif (name == "min" or name == "max") and count > 2 then
    local result = list[1]
    for i = 2, count do
      result = core.apply(name, result, list[i])
    end
    return result
  elseif name == "nthroot" and count == 2 then
    return real_root(list[1], list[2])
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

---@param token volute.Token a name
---@return volute.Definition
function Parser:definition(token)
  local name = token.value --[[@as string]]
  local found = self.scope:find(name)
  if not found and vocabulary.CONSTANTS[name] then
    return { formula = fill(vocabulary.CONSTANTS[name]) }
  elseif not found and self.scope.open then
    self.unbound[names.latin(name)] = self.unbound[names.latin(name)] or core.parameter(name)
    return { formula = self.unbound[names.latin(name)], is_parameter = names.is_usual(name) }
  end
  return found or tokens.fail_unknown(self.source, token.from, name, self.scope)
end

---The names that a call replaces, in order: those of a definition's head, or else its variables.
---@param definition volute.Definition
---@return string[]
local function replaced_names(definition)
  local list, variables = {}, core.names(definition.formula)
  for i in ipairs(definition.arguments or {}) do
    list[i] = "#" .. i
  end
  for name in pairs(definition.arguments and {} or variables) do
    list[#list + 1] = name
  end
  table.sort(list, names.precedes)
  return list
end

---A name that stands for a formula is a function in r(t) and r^2(t), and a factor in r (1 + t).
---@param token volute.Token the name, just taken
---@param definition volute.Definition
---@return volute.Formula?
function Parser:call_of_name(token, definition)
  local index, level = self.index, self.level
  local simple_power = self:peek().value == "^"
    and (self:peek(1).kind == "number" or self:peek(2).kind == "number")
  local skipped = not simple_power and 0 or self:peek(1).kind == "number" and 2 or 4
  local opener, inside, after = self:peek(skipped), self:peek(skipped + 1), self:peek(skipped + 2)
  local lone = inside.kind == "name" and (after.value == CLOSERS[opener.value] or after.value == ",")
  lone = lone and self:definition(inside).is_parameter
  if opener.value ~= "(" and opener.value ~= "[" or not lone and (opener.spaced or simple_power) then
    return nil
  elseif
    not self.scope:has(token.value --[[@as string]])
  then -- it may be given either meaning later
    return lone and tokens.fail_unknown(self.source, token.from, token.value --[[@as string]], self.scope)
      or nil
  end
  local exponent = self:exponent()
  if self:peek() ~= opener then
    self.index, self.level = index, level
    return nil
  end
  local list, replaced = self:enclosed(CLOSERS[opener.value], true), replaced_names(definition)
  local name = self:since(token, token)
  if #list == 1 and not lone and not definition.arguments then
    local head = ("%s(%s) = …"):format(name, table.concat(replaced, ", "))
    self:ambiguous(
      token,
      name .. "*" .. self:since(opener),
      ('where = { %s = "%s" } for a call'):format(name, head)
    )
  elseif #list ~= #replaced then
    if not lone or definition.arguments or #list < #replaced then
      self:fail(token, "%s takes %d argument%s, not %d", name, #replaced, #replaced == 1 and "" or "s", #list)
    end
    replaced, list = {}, {} -- r(u, v), where r has only some of them
  end
  local value = core.bind_names(definition.formula, replaced, list)
  return exponent and core.combine(value, "^", exponent) or value
end

---A name, and not a call of it.
---@param token volute.Token
---@param definition volute.Definition
---@return volute.Formula
function Parser:value_of_name(token, definition)
  local list = {}
  for i, name in ipairs(definition.arguments or {}) do
    list[i] = self.scope:find(name) and self.scope:find(name).formula
      or self:fail(
        token,
        "%s is a function; write it with its argument, as in %s(u)",
        token.value,
        token.value
      )
  end
  return #list > 0 and core.bind_names(definition.formula, replaced_names(definition), list)
    or definition.formula
end

---What a command of TeX takes as an argument: a group, a number or a name.
---@return volute.Formula
function Parser:primary()
  local token = self:peek()
  if CLOSERS[token.value] then
    return self:enclosed(CLOSERS[token.value])[1]
  elseif token.kind ~= "number" and token.kind ~= "name" then
    self:fail(token, 'a number, a name or a "(" is missing')
  end
  self:take()
  return token.kind == "number" and core.number(token.value)
    or self:value_of_name(token, self:definition(token))
end

---@return volute.Formula
function Parser:atom()
  local token = self:peek()
  local value = token.value
  if token.kind == "function" then
    return self:application()
  elseif token.kind == "name" then
    local definition = self:definition(self:take())
    local callable = definition.arguments
      or not definition.is_parameter and not is_constant(definition.formula)
    return callable and self:call_of_name(token, definition) or self:value_of_name(token, definition)
  elseif ROOTS[value] then
    return self:root()
  elseif FENCES[value] then
    local inner = self:enclosed(FENCES[value][1])[1]
    if value == "|" then
      self:check_bars(token)
    end
    return core.apply(FENCES[value][2], inner)
  elseif FRACTIONS[value] then
    return fill(FRACTIONS[self:take().value])
  elseif value == "∫" then
    return self:integral()
  elseif self:accept("\\frac", "\\root") then
    local first, second = self:nested(self.primary), self:nested(self.primary)
    return value == "\\frac" and core.combine(first, "/", second) or real_root(second, first)
  end
  return self:primary()
end

---@return volute.Formula
function Parser:power()
  local first = self:peek()
  local base = self:atom()
  local natural = first.kind == "name"
    and self:peek(-1) == first
    and self.scope:is_eulers_number(first.value --[[@as string]])
  local postfix = self:accept("°", "!")
  if postfix then
    base, natural = fill(postfix == "°" and "x*pi/180" or "gamma(x + 1)", base), false
  end
  local start = self:peek(1)
  local exponent = self:exponent()
  if not exponent then
    return base
  end
  local after = self:peek()
  local bare = self:peek(-1).kind ~= "symbol" and not self.is_mathematica
  if bare and (natural or first.kind == "number") and after.kind == "name" then
    if not after.spaced or natural and is_constant(exponent) then
      local left, inner = self:since(first, first), self:since(start)
      local rest = self:since(self:take())
      self:ambiguous(
        first,
        ("%s^(%s %s)"):format(left, inner, rest),
        ("%s^%s * %s"):format(left, inner, rest)
      )
    end
  end
  return natural and core.apply("exp", exponent) or core.combine(base, "^", exponent)
end

---@return volute.Formula
function Parser:signed()
  local sign = self:accept("-", "+")
  if not sign then
    return self:power()
  end
  local operand = self:nested(self.signed)
  return sign == "-" and core.apply("negate", operand) or operand
end

---@return volute.Formula
function Parser:product()
  local first = self:peek()
  local result = self:signed()
  while true do
    local last, sign = self:peek(-1), self:accept("*", "/") or self:accept("%", "//")
    if sign then
      local start, operand = self:peek(), self:signed()
      result = sign == "%" and core.apply("mod", result, operand)
        or sign == "//" and fill("floor(x/y)", result, operand)
        or core.combine(result, sign, operand)
      if sign ~= "*" and self:starts_factor(self:peek()) and not self.is_mathematica then
        local over, under, following = self:since(first, last), self:since(start), self:peek()
        self:next_factor()
        local rest = self:since(following)
        self:ambiguous(
          first,
          ("(%s%s%s) %s"):format(over, sign, under, rest),
          ("%s%s(%s %s)"):format(over, sign, under, rest)
        )
      end
    elseif self:starts_factor(self:peek()) then
      result = core.combine(result, "*", self:next_factor())
    else
      return result
    end
  end
end

---@return volute.Formula
function Parser:sum()
  local result = self:product()
  local sign = self:accept("+", "-")
  while sign do
    result = core.combine(result, sign, self:product())
    sign = self:accept("+", "-")
  end
  return result
end

function Parser:finish()
  local left = self:peek()
  if left.value == "," then
    self:refuse_comma()
  elseif left.value == "=" then
    self:fail(left, '"=" has no place here; write only the right side of the equation')
  elseif left.kind ~= "end" then
    local closes = left.kind == "symbol" and (")]}⟧⌋⌉"):find(left.value --[[@as string]], 1, true)
    self:fail(
      left,
      '"%s" %s',
      self:since(left, left),
      closes and "closes no parenthesis" or "has no place here"
    )
  end
end

---@param source volute.Source
---@param scope volute.Scope
---@param as_equation? boolean whether "a = b" is read as a - b
---@return volute.Formula
function parse.formula(source, scope, as_equation)
  local list = tokens.read(source, scope)
  if #list == 1 then
    check.fail 'the formula is empty; write one such as "sin u", or "0"'
  end
  local parser =
    setmetatable({ source = source, scope = scope, list = list, index = 1, level = 0, unbound = {} }, Parser)
  for i, token in ipairs(list) do
    parser.is_mathematica = parser.is_mathematica
      or token.kind == "function"
        and list[i + 1].value == "["
        and source.text:find("^%u", token.from) ~= nil
  end
  local result = parser:sum()
  if as_equation and parser:accept "=" then
    result = core.combine(result, "-", parser:sum())
  end
  parser:finish()
  return result
end

return parse
