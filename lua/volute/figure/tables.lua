-- Copies and concatenations of plain tables.
local tables = {}

---A shallow copy, with some fields changed.
---@generic T: table
---@param original T
---@param changes? table
---@return T copy
function tables.with(original, changes)
  local copy = {}
  for key, value in pairs(original) do
    copy[key] = value
  end
  for key, value in pairs(changes or {}) do
    copy[key] = value
  end
  return copy
end

---@generic T
---@param list T[] to add to
---@param more T[]
---@return T[] list
function tables.append(list, more)
  return table.move(more, 1, #more, #list + 1, list)
end

---@generic T
---@param ... T[]
---@return T[] all a new list
function tables.join(...)
  local all = {}
  for _, list in ipairs { ... } do
    tables.append(all, list)
  end
  return all
end

return tables
