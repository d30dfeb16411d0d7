-- How a command prints its result: as a table, JSON, CSV or LaTeX.
local arguments = require "volute.cli.arguments"
local decimal = require "volute.decimal"
local latex = require "volute.cli.latex"
local tables = require "volute.cli.tables"

local report = {}

---@alias volute.cli.Style "text"|"json"|"csv"|"latex"
---@alias volute.cli.Length { name: string, value: number }

---@type volute.cli.Option[]
report.OPTIONS = {
  { name = "json", help = "Print JSON." },
  { name = "csv", help = "Print CSV." },
  { name = "latex", help = "Print LaTeX." },
  {
    name = "digits",
    value = "N",
    read = arguments.integer(1, 17),
    help = "Significant digits in the table and in LaTeX (default: 12).",
  },
}

---@param options table<string, any>
---@return volute.cli.Style
function report.style(options)
  local chosen
  for _, style in ipairs { "json", "csv", "latex" } do
    if options[style] and chosen then
      arguments.misuse("give --%s or --%s, not both", chosen, style)
    end
    chosen = options[style] and style or chosen
  end
  if options.digits and (chosen == "json" or chosen == "csv") then
    arguments.misuse("--%s gives every digit; --digits is for the table and --latex", chosen)
  end
  return chosen or "text"
end

---Named facts, and a table below them.
---@param facts string[][]
---@param columns volute.cli.Column[]
---@param style "text"|"latex"
---@return string
function report.page(facts, columns, style)
  return style == "text" and tables.facts(facts, "") .. "\n" .. tables.text(columns)
    or tables.facts(facts, "% ") .. latex.tabular(columns)
end

---@param lengths volute.cli.Length[]
---@param digits integer|nil
---@param facts string[][] gets one for each length
---@return string[][] facts
function report.add_lengths(lengths, digits, facts)
  for _, length in ipairs(lengths) do
    facts[#facts + 1] = { length.name, tables.number(length.value, digits) }
  end
  return facts
end

---JSON has no infinity, so a length without a bound is null.
---@param lengths volute.cli.Length[]
---@return string[] members of an object
function report.json_members(lengths)
  local members = {}
  for i, length in ipairs(lengths) do
    local value = length.value == math.huge and "null" or decimal.exact(length.value)
    members[i] = ('"%s": %s'):format(length.name:gsub(" ", "_"), value)
  end
  return members
end

---@param lengths volute.cli.Length[]
---@param style volute.cli.Style
---@param digits integer|nil
---@return string
function report.lengths(lengths, style, digits)
  if style == "text" then
    return tables.facts(report.add_lengths(lengths, digits, {}), "")
  elseif style == "json" then
    return "{" .. table.concat(report.json_members(lengths), ", ") .. "}\n"
  end
  local columns = {}
  for c, length in ipairs(lengths) do
    columns[c] = style == "csv"
        and { name = length.name:gsub(" ", "_"), tables.number(length.value, tables.ALL_DIGITS) }
      or { name = length.name, tables.number(length.value, digits) }
  end
  return (style == "csv" and tables.csv or latex.tabular)(columns)
end

return report
