-- Readers of what the queries are given, where a constant formula will do for a number.
local check = require "volute.check"
local formula = require "volute.geometry.formula"

local arguments = {}

---@param what string
---@param list any
---@return number[]
function arguments.numbers(what, list)
  local numbers = {}
  for i, value in ipairs(check.list(what, list)) do
    numbers[i] = formula.number(("%s[%d]"):format(what, i), value)
  end
  return numbers
end

---@param what string
---@param point any
---@param dimension integer
---@return number[]
function arguments.point(what, point, dimension)
  return check.point(
    what,
    check.kind(point) == "table" and arguments.numbers(what, point) or point,
    dimension
  )
end

---@param value any
---@return number tolerance 0 for the default
function arguments.tolerance(value)
  local tolerance = value == nil and 0 or formula.number("tolerance", value)
  if value ~= nil and not (tolerance > 0 and tolerance < 1) then
    check.fail("tolerance must lie between 0 and 1, as 1e-6 does, not %s", check.describe(value))
  end
  return tolerance
end

return arguments
