-- Readers of the numbers that calls are given, alone and in lists. A constant formula will do for any of them.
local check = require "volute.check"
local formula = require "volute.geometry.formula"

local arguments = {}

---@param what string
---@param value any
---@param least integer
---@param most? integer
---@param constants? volute.Scope
---@return integer
function arguments.integer(what, value, least, most, constants)
  local is_formula = type(value) == "string" or check.kind(value) == "formula"
  return check.integer(what, is_formula and formula.number(what, value, constants) or value, least, most)
end

---@param what string
---@param list any
---@param constants? volute.Scope
---@return number[]
function arguments.numbers(what, list, constants)
  if check.kind(list) ~= "table" then
    check.fail("%s must be a list of numbers, not %s", what, check.describe(list))
  end
  local numbers = {}
  for i = 1, #list do
    local x = list[i]
    numbers[i] = type(x) == "number" and x - x == 0 and x
      or formula.number(("%s[%d]"):format(what, i), x, constants)
  end
  return numbers
end

---@param what string
---@param value any
---@param dimension? integer
---@return number[]
function arguments.vector(what, value, dimension)
  return check.point(what, value, dimension, formula.number)
end

---The lengths of nested lists at each level, going by their first items.
---@param what string
---@param nested any
---@param levels integer
---@return integer[] sizes
function arguments.sizes(what, nested, levels)
  local sizes = {}
  for level = 1, levels do
    if check.kind(nested) ~= "table" or #nested == 0 then
      local items = level == levels and "numbers, such as {1, 2}"
        or level == levels - 1 and "points"
        or "rows of points"
      check.fail("%s must be a list of %s, not %s", what, items, check.describe(nested))
    end
    sizes[level], nested, what = #nested, nested[1], what .. "[1]"
  end
  return sizes
end

---@param what string
---@param nested any
---@param sizes integer[]
---@param level integer
---@param flat number[] to append to
---@return number[] flat
local function flatten(what, nested, sizes, level, flat)
  if level == #sizes then
    return table.move(arguments.vector(what, nested, sizes[level]), 1, sizes[level], #flat + 1, flat)
  elseif check.kind(nested) ~= "table" or #nested ~= sizes[level] then
    check.fail("%s must be a list of %d, not %s", what, sizes[level], check.describe(nested))
  end
  for i = 1, sizes[level] do
    flatten(("%s[%d]"):format(what, i), nested[i], sizes, level + 1, flat)
  end
  return flat
end

---Nested lists as one flat list.
---@param what string
---@param nested any
---@param sizes integer[] that it must have, level by level
---@return number[]
function arguments.flatten(what, nested, sizes)
  return flatten(what, nested, sizes, 1, {})
end

---@param value any
---@return number? tolerance nil for the default
function arguments.tolerance(value)
  local tolerance = value ~= nil and formula.number("tolerance", value) or nil
  if tolerance and not (tolerance > 0 and tolerance < 1) then
    check.fail("tolerance is a fraction of the shape's size, between 0 and 1, not %s", check.describe(value))
  end
  return tolerance
end

return arguments
