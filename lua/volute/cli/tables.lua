-- Numbers and tables for people to read at the prompt.
local decimal = require "volute.decimal"

local tables = { ALL_DIGITS = 17 }

local DEFAULT_DIGITS = 12
-- What is this small, both beside its neighbours and in itself, is rounding: sin(2pi) in doubles is not 0.
local RELATIVE_ROUNDOFF, ROUNDOFF = 1e-14, 1e-12

---@param x number
---@param digits integer|nil
---@return string
function tables.number(x, digits)
  if x == math.huge then
    return "inf"
  elseif digits == tables.ALL_DIGITS then
    return decimal.exact(x + 0)
  end
  return ("%%.%dg"):format(digits or DEFAULT_DIGITS):format(x + 0)
end

---Numbers that belong together, such as a row of a matrix.
---@param numbers number[]
---@param digits integer|nil
---@return string[]
function tables.numbers(numbers, digits)
  local largest, texts = 0, {}
  for _, x in ipairs(numbers) do
    largest = math.max(largest, math.abs(x))
  end
  local roundoff = digits == tables.ALL_DIGITS and 0 or math.min(RELATIVE_ROUNDOFF * largest, ROUNDOFF)
  for i, x in ipairs(numbers) do
    texts[i] = tables.number(math.abs(x) < roundoff and 0 or x, digits)
  end
  return texts
end

---@class volute.cli.Column: string[]
---@field name string
---@field words? boolean whether it holds text, which is set flush left

---@param column volute.cli.Column
---@return string[] cells of one width, the name first, with the decimal points in line
local function aligned(column)
  local cells, wholes, before, width = { column.name }, {}, 0, 0
  table.move(column, 1, #column, 2, cells)
  for i, cell in ipairs(cells) do
    wholes[i] = column.words and 0 or i == 1 and #cell or #cell:match "^[^.e]*"
    before = math.max(before, wholes[i])
  end
  for i, cell in ipairs(cells) do
    cells[i] = (" "):rep(before - wholes[i]) .. cell
    width = math.max(width, utf8.len(cells[i]))
  end
  for i, cell in ipairs(cells) do
    cells[i] = cell .. (" "):rep(width - utf8.len(cell))
  end
  return cells
end

---@param columns string[][]
---@param separator string
---@return string[] rows
function tables.rows(columns, separator)
  local rows, cells = {}, {}
  for i = 1, #columns[1] do
    for c, column in ipairs(columns) do
      cells[c] = column[i]
    end
    rows[i] = table.concat(cells, separator)
  end
  return rows
end

---@param columns volute.cli.Column[]
---@return string
function tables.text(columns)
  local padded = {}
  for c, column in ipairs(columns) do
    padded[c] = aligned(column)
  end
  local rows = tables.rows(padded, "   ")
  for i, row in ipairs(rows) do
    rows[i] = row:match "^.*[^ ]" .. "\n"
  end
  return table.concat(rows)
end

---A spreadsheet would evaluate a formula that starts with a sign. In parentheses it is text there, and
---still the same formula.
---@param text string
---@return string
local function csv_cell(text)
  text = text:find "^[-+=@]" and not tonumber(text) and "(" .. text .. ")" or text
  return text:find '[,"]' and '"' .. text:gsub('"', '""') .. '"' or text
end

---@param columns volute.cli.Column[]
---@return string
function tables.csv(columns)
  local cells = {}
  for c, column in ipairs(columns) do
    cells[c] = { csv_cell(column.name) }
    for i, cell in ipairs(column) do
      cells[c][i + 1] = csv_cell(cell)
    end
  end
  return table.concat(tables.rows(cells, ","), "\n") .. "\n"
end

---@param facts string[][] each a name and a value
---@param prefix string starts each line
---@return string
function tables.facts(facts, prefix)
  local width, lines = 0, {}
  for _, fact in ipairs(facts) do
    width = math.max(width, utf8.len(fact[1]))
  end
  for i, fact in ipairs(facts) do
    lines[i] = ("%s%s:%s %s\n"):format(prefix, fact[1], (" "):rep(width - utf8.len(fact[1])), fact[2])
  end
  return table.concat(lines)
end

return tables
