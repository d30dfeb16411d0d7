-- Named lengths, in each of the ways that the command line prints.
local decimal = require "volute.decimal"
local tables = require "volute.cli.tables"

local lengths = {}

---@alias volute.cli.Length { name: string, value: number }

---@param list volute.cli.Length[]
---@param digits integer|nil
---@param facts string[][] gets one for each length
---@return string[][] facts
function lengths.add_facts(list, digits, facts)
  for _, length in ipairs(list) do
    facts[#facts + 1] = { length.name, tables.number(length.value, digits) }
  end
  return facts
end

---JSON has no infinity, so a length without a bound is null.
---@param list volute.cli.Length[]
---@return string[] members of an object
function lengths.members(list)
  local members = {}
  for i, length in ipairs(list) do
    local value = length.value == math.huge and "null" or decimal.exact(length.value)
    members[i] = ('"%s": %s'):format(length.name:gsub(" ", "_"), value)
  end
  return members
end

---@param list volute.cli.Length[]
---@param style "text"|"json"|"csv"|"latex"
---@param digits integer|nil
---@return string
function lengths.format(list, style, digits)
  if style == "text" then
    return tables.facts(lengths.add_facts(list, digits, {}), "")
  elseif style == "json" then
    return "{" .. table.concat(lengths.members(list), ", ") .. "}\n"
  end
  local columns = {}
  for c, length in ipairs(list) do
    columns[c] = style == "csv"
        and { length.name:gsub(" ", "_"), tables.number(length.value, tables.ALL_DIGITS) }
      or { name = length.name, tables.number(length.value, digits) }
  end
  return style == "csv" and table.concat(tables.rows(columns, ","), "\n") .. "\n"
    or require("volute.cli.latex").tabular(columns)
end

return lengths
