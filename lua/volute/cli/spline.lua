-- volute spline
local arguments = require "volute.cli.arguments"
local check = require "volute.check"
local draw = require "volute.cli.draw"
local formulas = require "volute.cli.formulas"
local listing = require "volute.cli.listing"
local pieces = require "volute.geometry.pieces"
local report = require "volute.cli.report"
local vl = require "volute"

---@param text string such as "2,3" or "east, north"
---@return (string|integer)[]
local function read_columns(text)
  local columns = formulas.split(text)
  for i, column in ipairs(columns) do
    columns[i] = column:find "^%d+$" and tonumber(column) or column
  end
  return columns
end

---@param text string
---@param flag string
---@return string
local function read_parameters(text, flag)
  return check.choice(flag, text, { "centripetal", "chord", "uniform" })
end

---@param text string
---@return string
local function read_separator(text)
  return (text == "tab" or text == "\\t") and "\t" or text == "space" and " " or text
end

---The keys of vl.read_points.
---@type volute.cli.Option[]
local READING = {
  { name = "columns", value = "LIST", read = read_columns, help = "The columns to read, by name or from 1." },
  {
    name = "separator",
    value = "MARK",
    read = read_separator,
    help = 'What parts the columns, such as ";" or tab, if that is in doubt.',
  },
  { name = "decimal", value = "MARK", help = 'The decimal mark, "." or ",", if that is in doubt.' },
  { name = "encoding", value = "NAME", help = "The file's code page, such as CP1251." },
  {
    name = "skip",
    value = "N",
    read = arguments.integer(0, 1 << 30),
    help = "Pass over so many lines first.",
  },
}

---@param spline volute.Curve
---@param count integer of the data
---@param digits integer|nil
---@return string[][] facts
---@return volute.cli.Column[] columns
local function tabulate(spline, count, digits)
  local header, rows = { "i" }, {}
  for c = 1, spline.dimension do
    header[c + 1] = spline.dimension <= 3 and ("xyz"):sub(c, c) or "x" .. c
  end
  for i, point in ipairs(spline.points) do
    rows[i] = { i - 1, table.unpack(point) }
  end
  local facts = listing.facts(spline, { "u" }, digits)
  table.insert(facts, 1, { "data", count .. " points" })
  return facts, listing.columns(header, rows, 1, digits)
end

---@param operands string[]
---@param options table<string, any>
local function run(operands, options)
  report.style(options)
  if operands[2] then
    arguments.misuse('spline takes one FILE, not also "%s"', operands[2])
  end
  for _, pair in ipairs { { "count", "tolerance" }, { "degree", "space" } } do
    if options[pair[1]] and options[pair[2]] then
      arguments.misuse("give --%s or --%s, not both", table.unpack(pair))
    end
  end
  local reading = {}
  for _, option in ipairs(READING) do
    reading[option.name] = options[option.name]
  end
  local data = vl.read_points(operands[1] == "-" and "/dev/stdin" or operands[1], reading)
  local definition = { [(options.count or options.tolerance) and "near" or "through"] = data }
  for _, key in ipairs { "count", "tolerance", "closed", "degree", "space", "parameters" } do
    definition[key] = options[key]
  end
  local spline = vl.spline(definition)
  listing.deliver(spline, options, function()
    return tabulate(spline, #data, options.digits)
  end, data)
end

---@type volute.cli.Command
return {
  description = "Print the control points of a spline through the points of a table, or near them. With -o, draw it.",
  example = [[
volute spline airfoil.dat -o airfoil.pdf
volute spline track.csv --columns east,north --count 12 --closed -o track.dxf]],
  operands = {
    {
      name = "FILE",
      count = 1,
      help = "A table with a point in each row: CSV, TSV or plain text. - is stdin.",
    },
  },
  options = arguments.join(READING, {
    { name = "closed", help = "Close the curve smoothly." },
    {
      name = "count",
      value = "N",
      read = arguments.integer(2, pieces.MOST),
      help = "Fit so many control points, by least squares.",
    },
    {
      name = "tolerance",
      value = "E",
      read = formulas.read_number,
      help = "Fit as few as stay within this part of the data's size.",
    },
    {
      name = "degree",
      value = "N",
      read = arguments.integer(1, 127),
      help = "The degree of the arcs (default: 3).",
    },
    {
      name = "space",
      value = "LIST",
      read = formulas.split,
      help = 'Or their functions, such as "1, u, sinh u, cosh u".',
    },
    {
      name = "parameters",
      value = "KIND",
      read = read_parameters,
      help = "How the points are spaced in u: centripetal (default), chord or uniform.",
    },
    { name = "length", help = "Print only the length." },
  }, report.OPTIONS, draw.options(true)),
  run = run,
}
