-- From what users give (numbers, strings, expressions in Lua) to formulas in the parameters of a call.
local Scope = require "volute.geometry.formula.scope"
local check = require "volute.check"
local core = require("volute_core").geometry
local lazy = require "volute.lazy"
local names = require "volute.geometry.formula.names"
local plain = require "volute.geometry.formula.plain"

local parse = lazy.require "volute.geometry.formula.parse"
local tokens = lazy.require "volute.geometry.formula.tokens"
local vocabulary = lazy.require "volute.geometry.formula.vocabulary"

local read = {}

local USUAL = Scope.new()
local MOST_LINKS = 200 -- of a chain of constants, each written in the next

---@param f volute.Formula
---@param scope volute.Scope
---@return volute.Formula f with the scope's meaning for its unbound names, and for those of parameters
local function bind(f, scope)
  if #scope.parameters == 0 and not core.variables(f):find "?" then
    return f
  end
  local list, values = {}, {}
  for name, variable in pairs(core.names(f)) do
    local unbound, found = core.variables(variable) == "?", scope:find(name)
    if unbound and not scope.open and not (found and not found.arguments) then
      local preface = "in the formula " .. check.describe(core.text(f))
      tokens.refuse_name(preface, name, scope:list(), scope:describe())
    end
    local value = name == "" and scope.parameters[1]
      or found and (unbound or found.is_parameter) and found.formula
    if value then
      list[#list + 1], values[#list + 1] = name, value
    end
  end
  return core.bind_names(f, list, values)
end

---@param text string
---@param scope volute.Scope
---@param as_equation? boolean
---@return volute.Formula
local function from_text(text, scope, as_equation)
  local source = tokens.source(text)
  local head = source.head
  local has_meaning = head
    and as_equation
    and (not source.arguments or scope:has(head) or vocabulary.find(head))
  if has_meaning or vocabulary.RESERVED[head] then
    source.start = 1 -- it is no head, but the left side
  end
  return parse.formula(source, scope, as_equation)
end

---@param what string
---@param value any
---@param scope? volute.Scope from `read.scope`
---@param as_equation? boolean
---@return volute.Formula
function read.formula(what, value, scope, as_equation)
  local kind = check.kind(value)
  if kind == "string" then
    return from_text(value, scope or USUAL, as_equation)
  elseif kind == "number" then
    return core.number(check.number(what, value))
  elseif kind ~= "formula" then
    check.fail(
      '%s must be a formula (a number, a string such as "sin u", or an expression in vl.u), not %s',
      what,
      check.describe(value)
    )
  end
  return bind(value, scope or USUAL)
end

local OPEN = Scope.new()
OPEN.open = "any"

---An operand of an expression in Lua. The call that takes the whole gives its unknown names a meaning.
---@param what string
---@param value any
---@return volute.Formula
function read.operand(what, value)
  return check.kind(value) == "formula" and value or read.formula(what, value, OPEN)
end

---Whether a key may name a parameter or a constant.
---@param name any
---@return boolean
function read.is_name(name)
  return tokens.is_word(name) and not vocabulary.RESERVED[name]
end

---A constant; or a function, if its text starts as in "f(x) =".
---@param name string
---@param value any
---@param scope volute.Scope
---@return volute.Definition
local function define(name, value, scope)
  local source = type(value) == "string" and tokens.source(value)
  if not (source and source.arguments) then
    return { formula = read.formula("the constant " .. name, value, scope) }
  end
  local inner = scope:inner()
  for i, argument in ipairs(source.arguments) do
    inner:define(argument, { formula = core.parameter("#" .. i), is_parameter = true })
  end
  return { formula = parse.formula(source, inner), arguments = source.arguments }
end

---@param name any
---@param scope volute.Scope
local function check_constant_name(name, scope)
  if not read.is_name(name) or scope:reserves(name) then
    check.fail("%s cannot name a constant; use a word that is no variable or function", check.describe(name))
  end
end

---@param where any the user's table of constants, or nil
---@param parameters? string[] their names, by axis; u, v and w by default
---@param open? "usual"|"any" which other names count as parameters still to be given
---@return volute.Scope
function read.scope(where, parameters, open)
  if where ~= nil and check.kind(where) ~= "table" then
    check.fail("constants must be a table such as { a = 2 }, not %s", check.describe(where))
  end
  local scope, reading, links, list = Scope.new(parameters), {}, 0, {}
  scope.open = open
  for name in pairs(where or {}) do
    check_constant_name(name, scope)
    list[#list + 1] = name
  end
  table.sort(list)
  -- A constant may be written in others, so each is read when it is first met.
  for _, name in ipairs(list) do
    local twin = plain(name)
    if twin ~= name and where[twin] ~= nil and where[twin] ~= where[name] then
      check.fail("%s and %s are one name; give it one value", name, twin)
    end
    scope:define(name, function()
      if reading[name] then
        check.fail("the constant %s is defined by itself", name)
      elseif links == MOST_LINKS then
        check.fail("the constant %s is nested in others past the limit of %d levels", name, MOST_LINKS)
      end
      reading[name], links = true, links + 1
      local definition = define(name, where[name], scope)
      links = links - 1
      return definition
    end)
  end
  for _, name in ipairs(list) do
    scope:find((plain(name)))
  end
  return scope
end

---@param list string[] of parameters
---@return string[] sorted as they take the places of u, v and w
function read.order(list)
  local sorted = table.move(list, 1, #list, 1, {})
  table.sort(sorted, names.precedes)
  for i = 2, #sorted do
    if names.latin(sorted[i - 1]) == names.latin(sorted[i]) then
      check.fail("%s and %s are one name; give it one range", sorted[i - 1], sorted[i])
    end
  end
  return sorted
end

---A formula that stands by itself: its unbound names, if it has no other variables, are its parameters.
---@param f volute.Formula
---@return volute.Formula
function read.standalone(f)
  if core.variables(f) ~= "?" then
    return bind(f, USUAL)
  end
  local list, seen = {}, {}
  for name in pairs(core.names(f)) do
    list[#list + 1], seen[names.latin(name)] = not seen[names.latin(name)] and name or nil, true
  end
  if #list > 3 then
    check.fail("%s has %d names, and a formula has at most 3 parameters", f, #list)
  end
  return bind(f, Scope.new(read.order(list)))
end

---The items of "cos t, atan2(t, 1)", which are parted by the commas outside brackets.
---@param text string
---@return string[]
function read.split(text)
  local items, depth, start = {}, 0, 1
  for position, mark in (text .. " ,"):gmatch "()(\\?[][(){},])" do
    depth = depth + (mark:find "^[[({]" and 1 or mark:find "^[])}]" and -1 or 0)
    if mark == "," and (depth <= 0 or position > #text) then
      items[#items + 1], start = text:sub(start, position - 1):match "^%s*(.*%S)" or "", position + 1
    end
  end
  return items
end

return read
