-- vl.read_points: the points of a table, as people save them.
local check = require "volute.check"
local columns = require "volute.formats.points.columns"
local encoding = require "volute.encoding"
local files = require "volute.files"
local layout = require "volute.formats.points.layout"
local lfs = require "lfs"
local numbers = require "volute.formats.points.numbers"
local point = require "volute.geometry.point"
local rows = require "volute.formats.points.rows"

local MOST_MEGABYTES, MOST_LINES, LONGEST_LINE, MOST_COLUMNS = 64, 2000000, 65536, 1000

---@alias volute.TableFail fun(line: integer?, format: string, ...: any)

---@param options any
---@return table options
local function read_options(options)
  options = options == nil and {} or options
  if check.kind(options) == "table" and options[1] ~= nil then
    check.fail 'vl.read_points takes its columns by name, as in { columns = { "x", "y" } }'
  end
  check.options("vl.read_points", options, { "columns", "separator", "decimal", "encoding", "skip" })
  if options.columns ~= nil and #check.list("columns", options.columns) == 0 then
    check.fail "columns must list at least one name or number"
  end
  for i, column in ipairs(options.columns or {}) do
    if type(column) ~= "string" then
      check.integer(("columns[%d], if not a name,"):format(i), column, 1)
    end
  end
  if options.decimal ~= nil then
    check.choice("decimal", options.decimal, { ".", "," })
  end
  if
    options.separator ~= nil
    and not (type(options.separator) == "string" and options.separator:find '^[^%w"\n\x80-\xFF]$')
  then
    check.fail('separator must be one character such as ";", not %s', check.describe(options.separator))
  elseif options.encoding ~= nil and type(options.encoding) ~= "string" then
    check.fail('encoding must be a name such as "CP1251", not %s', check.describe(options.encoding))
  end
  return options
end

---@param name string
---@param given? string an encoding
---@param fail volute.TableFail
---@return string text
---@return boolean guessed whether its encoding is
local function read_text(name, given, fail)
  local too_large = (lfs.attributes(files.check_name(name), "size") or 0) > MOST_MEGABYTES << 20
  local bytes, cause = nil, ("it is past the limit of %d MiB"):format(MOST_MEGABYTES)
  if not too_large then
    bytes, cause = files.try_read(name)
  end
  if not bytes or #bytes > MOST_MEGABYTES << 20 then
    fail(nil, "%s", cause or ("it is past the limit of %d MiB"):format(MOST_MEGABYTES))
  elseif bytes:find "^PK\3\4" or bytes:find "^\xD0\xCF\x11\xE0" then
    fail(nil, "it is a workbook or an archive; save its sheet as CSV")
  end
  local text, guessed = encoding.decode(bytes, given)
  if not text then
    fail(nil, "%s; save it as UTF-8 text", guessed)
  end
  local count, at = 0, 1
  while at <= #text do
    local after = (text:find("\n", at, true) or #text) + 1
    count = count + 1
    if count > MOST_LINES then
      fail(nil, "it is past the limit of %d lines", MOST_LINES)
    elseif after - at > LONGEST_LINE then
      fail(count, "it is past the limit of %d bytes; put each point on a line of its own", LONGEST_LINE)
    end
    at = after
  end
  return text, guessed[1] ~= nil
end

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

---Lednicer's airfoil files start with the counts of the upper and the lower side, and run each from
---the leading edge. They get Selig's order: from the trailing edge over the top, and back below.
---@param points number[][]
---@param lines integer[] of the first two
---@param fail volute.TableFail
---@return number[][]
local function unfold_airfoil(points, lines, fail)
  local upper, lower = math.tointeger(points[1][1]), math.tointeger(points[1][2] or 0.5)
  if #points[1] ~= 2 or not (upper and lower) or math.min(upper, lower) < 2 or #points < 5 then
    return points
  end
  local turns, turn, chord = 0, nil, 0
  for i = 3, #points do
    chord = math.max(chord, points[i][1])
    if points[i][1] < points[i - 1][1] then
      turns, turn = turns + 1, i
    end
  end
  if turns ~= 1 or math.abs(points[turn][1] - points[2][1]) > 0.02 * chord then
    return points
  elseif turn ~= upper + 2 or #points ~= upper + lower + 1 then
    return (chord > 1.5 or lines[2] == lines[1] + 1) and points
      or fail(
        lines[1],
        "it announces an airfoil of %d and %d points, but %d and %d follow",
        upper,
        lower,
        turn - 2,
        #points - turn + 1
      )
  end
  local outline = {}
  for i = turn - 1, 2, -1 do
    outline[#outline + 1] = points[i]
  end
  local shared = points[turn][1] == points[2][1] and points[turn][2] == points[2][2]
  return table.move(points, shared and turn + 1 or turn, #points, #outline + 1, outline)
end

---@param name string
---@param options? { columns?: (string|integer)[], separator?: string, decimal?: string, encoding?: string, skip?: integer }
---@return volute.Point[]
return function(name, options)
  ---@type volute.TableFail
  local function fail(line, format, ...)
    check.fail('cannot read "%s": %s%s', name, line and ("line %d: "):format(line) or "", format:format(...))
  end
  options = read_options(options)
  local text, guessed = read_text(name, options.encoding, fail)
  local source = rows.of(text, options.skip == nil and 0 or check.integer("skip", options.skip, 0))
  if #source.texts == 0 then
    fail(nil, "it holds no rows of numbers")
  end
  local found = layout.find(source, options.separator, fail)
  local advice = guessed
      and '; it was read as Windows-1252, so give any other code page, as in encoding = "CP1251"'
    or ""
  local chosen, width = columns.choose(source, found, options.columns, fail, advice)
  if #chosen > MOST_COLUMNS or #chosen == 0 then
    fail(
      nil,
      "a point has from 1 to the limit of %d coordinates, not %d; choose its columns",
      MOST_COLUMNS,
      #chosen
    )
  end
  local points, evidence = {}, { with_comma = {} }
  for i = found.first, #source.texts do
    local cells, line = rows.split(source.texts[i], found.separator), source.lines[i]
    local noted = #cells > width
      and found.separator ~= " "
      and not numbers.is_meant(cells[width + 1] .. (cells[width + 2] or ""))
    if #cells > width and not noted or #cells < #found.signature and found.separator == " " then
      fail(
        line,
        "it has %d cell%s, where other rows have %d; mend it, or start it with # to leave it out",
        #cells,
        #cells == 1 and "" or "s",
        #found.signature
      )
    end
    points[#points + 1] = read_row(cells, chosen, line, evidence, fail)
  end
  if settle_decimal(evidence, options.decimal, found.separator, fail) == "," then
    for own, values in pairs(evidence.with_comma) do
      for c, value in pairs(values) do
        own[c] = value
      end
    end
  end
  return options.columns and points
    or unfold_airfoil(points, { table.unpack(source.lines, found.first, found.first + 1) }, fail)
end
