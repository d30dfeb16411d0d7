-- Reads a formula as people write it. Where two readings are likely, it asks instead of guessing.
local check = require "volute.check"
local core = require("volute_core").geometry
local tokens = require "volute.geometry.tokens"

local MOST_BYTES, MOST_LEVELS = 65536, 200
local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }
-- Functions that are quotients of others; an empty numerator is 1.
local QUOTIENTS = {
  sec = { "", "cos" },
  csc = { "", "sin" },
  cot = { "cos", "sin" },
  sech = { "", "cosh" },
  csch = { "", "sinh" },
  coth = { "cosh", "sinh" },
}

---@class volute.Parser
---@field text string
---@field constants table<string, volute.Formula>
---@field list volute.Token[]
---@field index integer of the next token
---@field level integer
local Parser = {}
Parser.__index = Parser

---@param ahead? integer
---@return volute.Token
function Parser:peek(ahead)
  return self.list[math.min(self.index + (ahead or 0), #self.list)]
end

---@return volute.Token
function Parser:take()
  self.index = self.index + 1
  return self:peek(-1)
end

---Takes the next token if it is one of two symbols.
---@param one string
---@param other? string
---@return string?
function Parser:accept(one, other)
  local value = self:peek().value
  return (value == one or value == other) and self:take().value or nil
end

---The text from a token to the last one taken.
---@param first volute.Token
---@return string
function Parser:since(first)
  local text = self.text:sub(first.from, self:peek(-1).to)
  return #text > 60 and "…" or text
end

---@param token volute.Token
---@param format string
---@param ... any
function Parser:fail(token, format, ...)
  tokens.fail(self.text, token.from, format, ...)
end

---@param first volute.Token
---@param one string
---@param other string
function Parser:ambiguous(first, one, other)
  self:fail(first, "%s is ambiguous; write %s or %s", self:since(first), one, other)
end

---Runs a rule one level deeper.
---@param rule fun(self: volute.Parser): volute.Formula
---@return volute.Formula
function Parser:nested(rule)
  self.level = self.level + 1
  if self.level > MOST_LEVELS then
    self:fail(self:peek(), "it is nested past the limit of %d levels", MOST_LEVELS)
  end
  local result = rule(self)
  self.level = self.level - 1
  return result
end

---@param token volute.Token
---@return boolean
local function starts_factor(token)
  return token.kind == "number"
    or token.kind == "name"
    or token.kind == "function"
    or token.value == "√"
    or CLOSERS[token.value] ~= nil
end

---@param token volute.Token
---@return boolean
function Parser:is_constant(token)
  local named = self.constants[token.value]
  return token.kind == "number"
    or token.kind == "name"
      and (named and core.variables(named) == "" or not named and not token.value:match "^[uvwt]$")
end

---A factor that follows another with no sign between them.
---@return volute.Formula
function Parser:next_factor()
  local before, token = self:peek(-1), self:peek()
  if token.kind == "number" and (before.kind == "number" or before.kind == "name" and not token.spaced) then
    self:take()
    local left, right = self.text:sub(before.from, before.to), self:since(token)
    self:ambiguous(before, ("%s*%s"):format(left, right), ("%s^%s"):format(left, right))
  end
  return self:power()
end

---@return volute.Formula
function Parser:group()
  local opener = self:take()
  local inner = self:nested(self.sum)
  if not self:accept(CLOSERS[opener.value]) then
    self:fail(self:peek(), 'a "%s" is missing, to close the parenthesis', CLOSERS[opener.value])
  end
  return inner
end

---An argument with no parentheses runs over factors side by side, up to the next function.
---@param first volute.Token the function's name
---@return volute.Formula
function Parser:bare_argument(first)
  local name, start = self:since(first), self:peek()
  local argument = self:nested(self.signed)
  while starts_factor(self:peek()) and self:peek().kind ~= "function" and self:peek().value ~= "√" do
    local opens = CLOSERS[self:peek().value]
    if opens and core.variables(argument) ~= "" then
      break
    elseif opens and start.kind == "number" and not start.spaced then
      local power = self:since(start)
      self:group()
      self:ambiguous(first, ("%s^%s(…)"):format(name, power), ("%s(%s(…))"):format(name, power))
    end
    argument = core.combine(argument, "*", self:next_factor())
  end
  local sign, constant = self:peek().value, core.variables(argument) == ""
  if sign == "/" and self:is_constant(self:peek(1)) or (sign == "*" or sign == "/") and constant then
    local inner, operator = self:since(start), self:take()
    self:nested(self.signed)
    local rest = self:since(operator)
    self:ambiguous(first, ("%s(%s%s)"):format(name, inner, rest), ("%s(%s)%s"):format(name, inner, rest))
  end
  return argument
end

---@return volute.Formula? exponent
function Parser:exponent()
  if self:peek().kind == "superscript" then
    return core.number(self:take().value)
  end
  return self:accept "^" and self:nested(self.signed)
end

---@return volute.Formula
function Parser:application()
  local first = self:take()
  local name, exponent = first.value, self:exponent()
  if exponent and core.variables(exponent) == "" and core.value(exponent) == -1 then
    self:fail(
      first,
      "%s is ambiguous; write 1/%s(…), since there is no inverse function",
      self:since(first),
      name
    )
  elseif not starts_factor(self:peek()) and self:peek().value ~= "-" then
    self:fail(self:peek(), "%s needs an argument, as in %s(u)", name, name)
  end
  local argument = CLOSERS[self:peek().value] and self:group() or self:bare_argument(first)
  local quotient = QUOTIENTS[name]
  local value = core.apply(quotient and quotient[2] or name, argument)
  if quotient then
    value =
      core.combine(quotient[1] == "" and core.number(1) or core.apply(quotient[1], argument), "/", value)
  end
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
    self:ambiguous(first, ("√(%s%s)"):format(inner, rest), ("√(%s) %s"):format(inner, rest))
  end
  return core.apply("sqrt", radicand)
end

---@return volute.Formula
function Parser:atom()
  local token = self:peek()
  local value = token.value
  if token.kind == "function" then
    return self:application()
  elseif CLOSERS[value] then
    return self:group()
  elseif value == "√" then
    return self:root()
  elseif not starts_factor(token) then
    self:fail(token, 'a number, a name or a "(" is missing')
  end
  self:take()
  if token.kind == "number" or self.constants[value] then
    return self.constants[value] or core.number(value)
  elseif value == "e" then
    return core.apply("exp", core.number(1))
  end
  return (value == "pi" or value == "π") and core.number(math.pi) or core.variable(value)
end

---@return volute.Formula
function Parser:power()
  local first = self:peek()
  local base = self:atom()
  local caret, start = self:peek(), self:peek(1)
  local exponent = self:exponent()
  if not exponent then
    return base
  end
  local natural, after = first.value == "e" and not self.constants.e, self:peek()
  local bare = caret.value == "^" and self:peek(-1).kind ~= "symbol"
  if bare and (natural or first.kind == "number") and after.kind == "name" then
    if not after.spaced or natural and core.variables(exponent) == "" then
      local left, inner = self.text:sub(first.from, first.to), self:since(start)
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
    local over, sign = self:since(first), self:accept("*", "/")
    if sign then
      local start = self:peek()
      result = core.combine(result, sign, self:signed())
      if sign == "/" and starts_factor(self:peek()) then
        local under, following = self:since(start), self:peek()
        self:next_factor()
        local rest = self:since(following)
        self:ambiguous(
          first,
          ("(%s/%s) %s"):format(over, under, rest),
          ("%s/(%s %s)"):format(over, under, rest)
        )
      end
    elseif starts_factor(self:peek()) then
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

---@param text string
---@param constants table<string, volute.Formula>
---@return volute.Formula
return function(text, constants)
  if #text > MOST_BYTES then
    check.fail("a formula of %d bytes is past the limit of 64 KB", #text)
  end
  local list = tokens.read(text, constants)
  if #list == 1 then
    check.fail 'the formula is empty; write one such as "sin u", or "0"'
  end
  local parser =
    setmetatable({ text = text, constants = constants, list = list, index = 1, level = 0 }, Parser)
  local result = parser:sum()
  local left = parser:peek()
  if left.kind ~= "end" then
    local fault = left.kind == "symbol" and left.value ~= "^" and "closes no parenthesis"
      or "has no place here"
    parser:fail(left, '"%s" %s', text:sub(left.from, left.to), fault)
  end
  return result
end
