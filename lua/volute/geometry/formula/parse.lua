-- Reads a formula as people write it. Where two readings are likely, it asks instead of guessing.
local Cursor = require "volute.geometry.formula.cursor"
local Scope = require "volute.geometry.formula.scope"
local calculus = require "volute.geometry.formula.calculus"
local calls = require "volute.geometry.formula.calls"
local check = require "volute.check"
local core = require("volute_core").geometry
local references = require "volute.geometry.formula.references"
local tokens = require "volute.geometry.formula.tokens"
local vocabulary = require "volute.geometry.formula.vocabulary"

local parse = {}

local FARTHEST_BAR = 100 -- in tokens, that is looked for
local CLOSERS, FENCES, ROOTS, FRACTIONS =
  vocabulary.CLOSERS, vocabulary.FENCES, vocabulary.ROOTS, vocabulary.FRACTIONS
local is_constant = calculus.is_constant

---@class volute.Parser: volute.Cursor
---@field scope volute.Scope
---@field unbound table<string, volute.Formula> the names that have no meaning yet, by Latin spelling
---@field in_bars boolean whether a "|" after an operand closes
---@field is_mathematica boolean whose own rules settle what is otherwise ambiguous
local Parser = {}
Parser.__index = Parser
for _, rules in ipairs { Cursor, calls, references } do
  for name, rule in pairs(rules) do
    Parser[name] = rule
  end
end

local templates = {} ---@type table<string, volute.Formula>

---A formula of the vocabulary, with these for x and y.
---@param _ volute.Parser
---@param text string
---@param ... volute.Formula
---@return volute.Formula
function Parser.fill(_, text, ...)
  if not templates[text] then
    local scope = Scope.new()
    scope.open = "usual"
    templates[text] = parse.formula(tokens.source(text), scope)
  end
  return core.bind_names(templates[text], { "x", "y" }, { ... })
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
    local item = self:nested(self.sum)
    items[#items + 1] = self:accept "\\over" and core.combine(item, "/", self:nested(self.sum)) or item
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

---@return volute.Formula? exponent
function Parser:exponent()
  return self:accept "^" and self:nested(self.signed)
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
    return self:fill(FRACTIONS[self:take().value])
  elseif value == "∫" then
    return self:integral()
  elseif self:accept("\\frac", "\\root") then
    local first, second = self:nested(self.primary), self:nested(self.primary)
    return value == "\\frac" and core.combine(first, "/", second) or self:real_root(second, first)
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
    base, natural = self:fill(postfix == "°" and "x*pi/180" or "gamma(x + 1)", base), false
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
        or sign == "//" and self:fill("floor(x/y)", result, operand)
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
