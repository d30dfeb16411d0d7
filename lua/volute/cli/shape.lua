-- What `volute curve`, `surface` and `volume` share: from formulas to printed control points.
local arguments = require "volute.cli.arguments"
local draw = require "volute.cli.draw"
local formulas = require "volute.cli.formulas"
local kinds = require "volute.geometry.kinds"
local lengths = require "volute.cli.lengths"
local tables = require "volute.cli.tables"
local vl = require "volute"

local shape = {}

local MOST_PIECES, MOST_BREAKS = 100000, 7

---@param breaks number[]
---@param digits integer|nil
---@return string
local function list_breaks(breaks, digits)
  local texts = tables.numbers(breaks, digits)
  if #texts > MOST_BREAKS then
    texts = { texts[1], texts[2], texts[3], "...", texts[#texts] }
  end
  return table.concat(texts, ", ")
end

---@param kind volute.ShapeKind
---@param description volute.Description
---@param digits integer|nil
---@return string[][]
local function facts_of(kind, description, digits)
  local facts, counts = { { kind.pieces } }, {}
  for a, axis in ipairs(description.axes) do
    local variable = kind.axes[a]
    local functions = table.concat(axis.functions, ", "):gsub("%f[%a]u%f[%A]", variable)
    counts[a] = #axis.breaks - 1
    facts[#facts + 1] = { "space in " .. variable, functions }
    facts[#facts + 1] = { "ends in " .. variable, list_breaks(axis.breaks, digits) }
  end
  facts[1][2] = table.concat(counts, " x ")
  return facts
end

---The columns of the shape's CSV file, rounded, and without weights if it has none.
---@param description volute.Description
---@param digits integer|nil
---@return volute.cli.Column[]
local function columns_of(description, digits)
  local columns, at = {}, 0
  local header, cells = require "volute.formats.csv"({
    require("volute.geometry.pieces").assemble(description),
  }):match "^(.-\n)(.*)"
  for name in header:gmatch "[^,\n]+" do
    columns[#columns + 1] = { name = name }
  end
  for cell in cells:gmatch "[^,\n]+" do
    columns[at % #columns + 1][at // #columns + 1], at = tonumber(cell), at + 1
  end
  columns[#columns] = description.weights and columns[#columns] or nil
  for c, column in ipairs(columns) do
    local is_index, is_weight = c <= 2 * #description.axes, column.name == "weight"
    for i, text in ipairs(is_index and column or tables.numbers(column, digits)) do
      column[i] = is_weight and tables.number(column[i], digits) or tostring(text)
    end
  end
  return columns
end

---@param kind volute.ShapeKind
---@param thing any
---@param style "text"|"json"|"csv"|"latex"
---@param options table<string, any>
---@return string
local function report(kind, thing, style, options)
  if options.length then
    return lengths.format({ { name = "length", value = thing:length() } }, style, options.digits)
  end
  local description = require("volute.geometry.pieces").describe(thing)
  if style == "json" then
    return require "volute.formats.json"({ thing }, {})
  elseif style == "csv" then
    return require "volute.formats.csv" { thing }
  end
  local facts, columns = facts_of(kind, description, options.digits), columns_of(description, options.digits)
  if kind.name == "curve" then
    local has_length, length = pcall(thing.length, thing) -- a pole leaves control points, but no length
    lengths.add_facts({ has_length and { name = "length", value = length } or nil }, options.digits, facts)
  end
  return style == "text" and tables.facts(facts, "") .. "\n" .. tables.text(columns)
    or tables.facts(facts, "% ") .. require("volute.cli.latex").tabular(columns)
end

---@param kind volute.ShapeKind
---@param definition table the coordinates, to which the options are added
---@param options table<string, any>
---@return any shape
local function build(kind, definition, options)
  local where = formulas.constants(options)
  for _, variable in ipairs(kind.axes) do
    definition[variable] = formulas.range(options, variable, where)
  end
  definition.where, definition.denominator = where, options.denominator
  definition[kind.pieces] = options[kind.pieces]
  if options.space then
    local space, from, to = formulas.split(options.space), table.unpack(definition.u)
    space.u, space.where = { from, options.arcs and from + (to - from) / options.arcs or to }, where
    definition.space = formulas.make(vl.space, space)
  end
  return formulas.make(vl[kind.name], definition)
end

---@param rank integer
---@return string value what the help calls it
---@return fun(text: string, flag: string): integer|integer[] read
local function piece_counts(rank)
  local value, read_one = ({ "K", "M,N", "L,M,N" })[rank], arguments.integer(1, MOST_PIECES)
  return value,
    rank == 1 and read_one or function(text, flag)
      local counts = formulas.split((text:gsub("x", ",")))
      if #counts ~= rank then
        arguments.misuse('%s takes %d whole numbers, %s, not "%s"', flag, rank, value, text)
      end
      for i, count in ipairs(counts) do
        counts[i] = read_one(count, flag)
      end
      return counts
    end
end

---@param rank integer 1 for curves, 2 for surfaces, 3 for volumes
---@param example string
---@param own? volute.cli.Option[] those that only this kind has
---@return volute.cli.Command
function shape.command(rank, example, own)
  local kind, value, read = kinds[rank], piece_counts(rank)
  local options = {
    {
      name = kind.pieces,
      value = value,
      read = read,
      help = ("How many %s (default: enough)."):format(kind.pieces),
    },
    { name = "denominator", value = "FORMULA", help = "Divide every coordinate by this." },
    table.unpack(own or {}),
  }
  return {
    description = ("Print the exact control points of a %s. With -o, draw it."):format(kind.name),
    example = example,
    signed = true,
    operands = { { name = "FORMULA", count = "+", help = "One for each coordinate." } },
    options = draw.add_options(formulas.options(kind.axes, options), true),
    run = function(coordinates, given)
      local style = formulas.style(given)
      local thing = build(kind, coordinates, given)
      local text = report(kind, thing, style, given)
      local look = { color = given.color, polygon = not given.bare, labels = given.labels }
      draw.save(thing, given, look, given.axes and {})
      io.stdout:write(text)
    end,
  }
end

return shape
