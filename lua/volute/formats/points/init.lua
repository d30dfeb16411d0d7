-- vl.read_points: the points of a table, as people save them.
local check = require "volute.check"
local columns = require "volute.formats.points.columns"
local encoding = require "volute.encoding"
local files = require "volute.files"
local layout = require "volute.formats.points.layout"
local lfs = require "lfs"
local read_rows = require "volute.formats.points.cells"
local rows = require "volute.formats.points.rows"
local unfold_airfoil = require "volute.formats.points.airfoil"

local MOST_MEGABYTES, MOST_LINES, LONGEST_LINE, MOST_COLUMNS = 64, 2000000, 65536, 1000
local MOST_NUMBERS = 10000000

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
    fail(nil, '%s; save it as UTF-8 text, or name its encoding, as in encoding = "CP1251"', guessed)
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
  local source = rows.of(text, options.skip == nil and 0 or check.integer("skip", options.skip, 0), fail)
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
  elseif #chosen * (#source.texts - found.first) > MOST_NUMBERS then
    fail(nil, "it is past the limit of %d numbers; choose fewer columns", MOST_NUMBERS)
  end
  local points = read_rows(source, found, chosen, width, options.decimal, fail)
  return options.columns and points
    or unfold_airfoil(points, { table.unpack(source.lines, found.first, found.first + 1) }, fail)
end
