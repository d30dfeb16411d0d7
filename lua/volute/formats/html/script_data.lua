-- Lua values as JSON that is safe inside a <script>, and the same each time.
local check = require "volute.check"
local decimal = require "volute.decimal"

local script_data = {}

local WRITTEN = {}

---A list of numbers, written to fewer digits.
---@param numbers number[]
---@param digits integer
---@return { text: string }
function script_data.rounded(numbers, digits)
  local format, texts = "%." .. digits .. "g", {}
  for i, number in ipairs(numbers) do
    texts[i] = number - number == 0 and check.format(format, number) or "null"
  end
  return setmetatable({ text = "[" .. table.concat(texts, ",") .. "]" }, WRITTEN)
end

---An empty table is a list, and a number that is not finite is null.
---@param value any
---@return string
function script_data.encode(value)
  if type(value) == "number" then
    return value - value == 0 and decimal.exact(value) or "null"
  elseif type(value) == "string" then
    return '"'
      .. value:gsub('[\0-\31"\\<]', function(char)
        return ("\\u%04x"):format(char:byte())
      end)
      .. '"'
  elseif type(value) ~= "table" then
    return tostring(value)
  elseif getmetatable(value) == WRITTEN then
    return value.text
  end
  local parts = {}
  if value[1] ~= nil or next(value) == nil then
    for i, entry in ipairs(value) do
      parts[i] = script_data.encode(entry)
    end
    return "[" .. table.concat(parts, ",") .. "]"
  end
  for key in pairs(value) do
    parts[#parts + 1] = key
  end
  table.sort(parts)
  for i, key in ipairs(parts) do
    parts[i] = '"' .. key .. '":' .. script_data.encode(value[key])
  end
  return "{" .. table.concat(parts, ",") .. "}"
end

return script_data
