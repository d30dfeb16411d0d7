-- The parser's place among the tokens, and its errors.
local tokens = require "volute.geometry.formula.tokens"

local MOST_LEVELS = 200

---@class volute.Cursor
---@field source volute.Source
---@field list volute.Token[]
---@field index integer of the next token
---@field level integer
local Cursor = {}

---@param ahead? integer
---@return volute.Token
function Cursor:peek(ahead)
  return self.list[math.max(1, math.min(self.index + (ahead or 0), #self.list))]
end

---@return volute.Token
function Cursor:take()
  self.index = self.index + 1
  return self:peek(-1)
end

---Takes the next token if it is one of two symbols.
---@param one string
---@param other? string
---@return string?
function Cursor:accept(one, other)
  local value = self:peek().value
  return (value == one or value == other) and self:take().value or nil
end

---The text from a token to another, or to the last one taken.
---@param first volute.Token
---@param last? volute.Token
---@return string
function Cursor:since(first, last)
  last = last or self:peek(-1)
  return last.to - first.from >= 60 and "…" or self.source.text:sub(first.from, last.to)
end

---@param token volute.Token
---@param format string
---@param ... any
function Cursor:fail(token, format, ...)
  tokens.fail(self.source, token.from, format, ...)
end

---@param first volute.Token
---@param one string
---@param other string
function Cursor:ambiguous(first, one, other)
  self:fail(first, "%s is ambiguous; write %s or %s", self:since(first), one, other)
end

---Runs a rule one level deeper.
---@param rule fun(self: any): volute.Formula
---@return volute.Formula
function Cursor:nested(rule)
  self.level = self.level + 1
  if self.level > MOST_LEVELS then
    self:fail(self:peek(), "it is nested past the limit of %d levels", MOST_LEVELS)
  end
  local result = rule(self)
  self.level = self.level - 1
  return result
end

---Fails at a comma that has no place.
function Cursor:refuse_comma()
  local before, comma, after = self:peek(-1), self:peek(), self:peek(1)
  if before.kind == "number" and after.kind == "number" and not (comma.spaced or after.spaced) then
    local whole, part = self:since(before), self:since(after, after)
    self:fail(comma, "%s,%s is ambiguous; write a decimal point, as in %s.%s", whole, part, whole, part)
  end
  self:fail(comma, '"," has no place here; give each coordinate as a formula of its own')
end

return Cursor
