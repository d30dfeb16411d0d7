-- Control nets between the user's nested lists and the engine's flat ones.
local check = require "volute.check"

local nets = {}

---The lengths of the lists at each level, going by their first items.
---@param what string
---@param nested any
---@param levels integer
---@return integer[] sizes
function nets.measure(what, nested, levels)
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
---@param sizes integer[] that it must have, level by level
---@param flat? number[] to append to
---@param level? integer
---@return number[] flat
function nets.flatten(what, nested, sizes, flat, level)
  flat, level = flat or {}, level or 1
  if level == #sizes then
    return table.move(check.point(what, nested, sizes[level]), 1, sizes[level], #flat + 1, flat)
  elseif check.kind(nested) ~= "table" or #nested ~= sizes[level] then
    check.fail("%s must be a list of %d, not %s", what, sizes[level], check.describe(nested))
  end
  for i = 1, sizes[level] do
    nets.flatten(("%s[%d]"):format(what, i), nested[i], sizes, flat, level + 1)
  end
  return flat
end

return nets
