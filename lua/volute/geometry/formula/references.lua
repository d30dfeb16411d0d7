-- The parser's rules for names: parameters, constants, and the user's own functions.
local core = require("volute_core").geometry
local names = require "volute.geometry.formula.names"
local tokens = require "volute.geometry.formula.tokens"
local vocabulary = require "volute.geometry.formula.vocabulary"

local CLOSERS = vocabulary.CLOSERS

---@class volute.Parser
local Parser = {}

---@param token volute.Token a name
---@return volute.Definition
function Parser:definition(token)
  local name = token.value --[[@as string]]
  local found = self.scope:find(name)
  if not found and vocabulary.CONSTANTS[name] then
    return { formula = self:fill(vocabulary.CONSTANTS[name]) }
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
  if #list == 1 and #replaced > 1 and not definition.arguments then -- too few for a call, so a factor
    self.index, self.level = index, level
    return nil
  elseif #list == 1 and not lone and not definition.arguments then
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

return Parser
