-- Reads the chosen cells of a table's rows as numbers, with one decimal mark for them all.
local check = require "volute.check"
local numbers = require "volute.formats.points.numbers"
local point = require "volute.geometry.point"
local rows = require "volute.formats.points.rows"

---What the cells so far say of the decimal mark.
---@class volute.DecimalEvidence
---@field [string] { line: integer, cell: string } by mark, the first cell that allows only it; by "?", the first that two marks read differently
---@field with_comma table<number[], table<integer, number>> the other values of such cells

---@param evidence volute.DecimalEvidence
---@param given? string
---@param separator string
---@param fail volute.TableFail
---@return string decimal
local function settle_decimal(evidence, given, separator, fail)
  local dot, comma, doubt = evidence["."], evidence[","], evidence["?"]
  local against = given and evidence[given == "." and "," or "."]
  if against then
    fail(against.line, '%s is no number if the decimal mark is "%s"', check.describe(against.cell), given)
  elseif dot and comma then
    local early, late = table.unpack(dot.line <= comma.line and { dot, comma } or { comma, dot })
    fail(
      late.line,
      "%s has another decimal mark than %s on line %d; use one throughout",
      check.describe(late.cell),
      check.describe(early.cell),
      early.line
    )
  elseif doubt and not (given or dot or comma) and (separator == ";" or doubt.cell:find ",") then
    fail(
      doubt.line,
      '%s could be %s or %s; give decimal = "." or ","',
      check.describe(doubt.cell),
      doubt.cell:gsub(",", "."),
      (doubt.cell:gsub("[.,]", ""))
    )
  end
  return given or comma and "," or "."
end

---@param cells string[]
---@param chosen integer[]
---@param line integer
---@param evidence volute.DecimalEvidence
---@param fail volute.TableFail
---@return number[]
local function read_row(cells, chosen, line, evidence, fail)
  local own = {}
  for c, column in ipairs(chosen) do
    local cell = cells[column] or ""
    local with_point, with_comma = numbers.read(cell)
    local value = with_point or with_comma
    if cell == "" then
      fail(line, "column %d is empty; fill it in, or start the line with # to leave it out", column)
    elseif not value or value - value ~= 0 then
      fail(
        line,
        "%s in column %d is %s; mend it, start the line with # to leave it out, or choose other columns",
        check.describe(cell),
        column,
        value and "too large" or "not a number"
      )
    elseif with_point ~= with_comma then
      local mark = not with_comma and "." or not with_point and "," or "?"
      if not evidence[mark] or mark == "?" and cell:find "," and not evidence[mark].cell:find "," then
        evidence[mark] = { line = line, cell = cell }
      end
      if mark == "?" and not evidence["."] then
        evidence.with_comma[own] = evidence.with_comma[own] or {}
        evidence.with_comma[own][c] = with_comma
      end
    end
    own[c] = value
  end
  return point.mark(own)
end

---A row of plain numbers, which says nothing new of the decimal mark; else nil.
---@param chosen integer[]
---@param ... string its cells, if it has the pattern of one
---@return number[]?
local function read_plain_row(chosen, ...)
  local own = {}
  for c = 1, #chosen do
    local value = tonumber(select(chosen[c], ...) or "")
    if not value or value - value ~= 0 then
      return nil
    end
    own[c] = value + 0.0
  end
  return point.mark(own)
end

---A row may end in a note, and unless spaces part it, lack cells that are not read.
---@param cells string[]
---@param found volute.TableLayout
---@param width integer
---@return boolean
local function has_width(cells, found, width)
  if found.separator == " " then
    return #cells >= #found.signature and #cells <= width
  end
  return #cells <= width or not numbers.is_meant(table.concat(cells, "", width + 1))
end

local TOTALS =
  { total = true, totals = true, ["grand total"] = true, sum = true, mean = true, average = true }

---A spreadsheet's row of totals would pass for a point with a name.
---@param cells string[]
---@param line integer
---@param fail volute.TableFail
local function refuse_totals(cells, line, fail)
  if cells[1] and TOTALS[cells[1]:lower():gsub(":$", "")] then
    fail(line, "%s is no point; start the line with # to leave it out", check.describe(cells[1]))
  end
end

---@param source volute.Rows
---@param found volute.TableLayout
---@param chosen integer[]
---@param width integer
---@param decimal? string
---@param fail volute.TableFail
---@return number[][]
return function(source, found, chosen, width, decimal, fail)
  refuse_totals(rows.split(source.texts[#source.texts], found.separator), source.lines[#source.texts], fail)
  local points, evidence = {}, { with_comma = {} }
  local whole = rows.plain_pattern(found.separator, #found.signature, false)
  local pointed = rows.plain_pattern(found.separator, #found.signature, true)
  for i = found.first, #source.texts do
    local text, line = source.texts[i], source.lines[i]
    local own = whole and read_plain_row(chosen, text:match(evidence["."] and pointed or whole))
    local cells = not own and rows.split(text, found.separator)
    if cells and not has_width(cells, found, width) then
      local counts = ("%d cell%s, where other rows have %d"):format(
        #cells,
        #cells == 1 and "" or "s",
        #found.signature
      )
      fail(line, "it has %s; mend it, or start it with # to leave it out", counts)
    end
    points[#points + 1] = own or read_row(cells, chosen, line, evidence, fail)
  end
  if settle_decimal(evidence, decimal, found.separator, fail) == "," then
    for own, values in pairs(evidence.with_comma) do
      for c, value in pairs(values) do
        own[c] = value
      end
    end
  end
  return points
end
