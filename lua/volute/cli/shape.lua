-- What `volute curve`, `surface` and `volume` share: from formulas to a shape.
local arguments = require "volute.cli.arguments"
local coordinate_keys = require("volute.geometry.definition").keys
local draw = require "volute.cli.draw"
local formulas = require "volute.cli.formulas"
local kinds = require "volute.geometry.kinds"
local listing = require "volute.cli.listing"
local pieces = require "volute.geometry.pieces"
local report = require "volute.cli.report"
local vl = require "volute"

local shape = {}

local SYNONYMS = { ["ρ"] = "r", rho = "r", ["κ"] = "curvature", kappa = "curvature" }

---The formulas of a shape: a list of coordinates; or else by name, each as "r = …" or as --r "…".
---@param kind volute.ShapeKind
---@param operands string[]
---@param options table<string, any> loses the options that are such formulas
---@return table definition
local function read_formulas(kind, operands, options)
  local texts, named, keys = formulas.listed(operands), {}, {}
  for _, key in ipairs(coordinate_keys(kind)) do
    keys[key] = key
  end
  ---@param name? string
  ---@param text? string
  ---@return boolean added false if the name is no key
  local function add(name, text)
    local key = keys[SYNONYMS[name] or name]
    if named[key] then
      arguments.misuse("the formula of %s is given twice", key)
    elseif key then
      named[key] = text
    end
    return key ~= nil
  end

  local listed = false
  for _, text in ipairs(texts) do
    listed = not add(text:gsub("^([^=(]*)%b()%s*=", "%1="):match "^%s*([^=%s]+)%s*=%s*(.+)$") or listed
  end
  named = listed and {} or named
  for i = #options.others, 1, -1 do
    local other = options.others[i]
    if other.value and #formulas.ends(other.value) == 1 and add(other.name, other.value) then
      table.remove(options.others, i)
      if listed then
        arguments.misuse(
          '--%s takes a range such as 0,1 here, not "%s", as the coordinates are listed',
          other.name,
          other.value
        )
      end
    end
  end
  if not listed and next(named) == nil then
    arguments.misuse "FORMULA is missing: one for each coordinate."
  end
  return listed and texts or named
end

---@param list string the functions
---@param name string of their parameter
---@param range number[] of the whole curve
---@param arcs integer
---@param where table<string, number>
---@return volute.Space
local function first_space(list, name, range, arcs, where)
  local definition, from, to =
    formulas.in_one_parameter(formulas.split(list), name, where), table.unpack(range)
  definition.u = { from, arcs > 1 and from + (to - from) / arcs or to }
  return vl.space(definition)
end

---@param command volute.cli.Command
---@param kind volute.ShapeKind
---@param operands string[]
---@param options table<string, any>
local function run(command, kind, operands, options)
  report.style(options)
  if options.exact and (options.tolerance or options.degree) then
    arguments.misuse("give --exact or --%s, not both", options.tolerance and "tolerance" or "degree")
  end
  local definition, where = read_formulas(kind, operands, options), formulas.constants(options)
  local names, ranges = formulas.ranges(command, kind.axes, options, where)
  for name, range in pairs(ranges) do
    if definition[name] then
      arguments.misuse("%s has both a formula and a range", name)
    end
    definition[name] = range
  end
  for _, key in ipairs { kind.pieces, "denominator", "exact", "tolerance", "degree" } do
    definition[key] = options[key]
  end
  definition.where = where
  definition.space = options.space
    and first_space(options.space, names[1], ranges[names[1]], options.arcs or 1, where)
  local made = vl[kind.name](definition)
  listing.deliver(made, options, function() -- in a curve, t is another name for u
    return listing.by_pieces(made, kind.rank == 1 and names[1] == "t" and kind.axes or names, options.digits)
  end)
end

---@param rank integer
---@return string value what the help calls it
---@return fun(text: string, flag: string): integer|integer[] read
local function piece_counts(rank)
  local value, read_one = ({ "K", "M,N", "L,M,N" })[rank], arguments.integer(1, pieces.MOST)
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
---@param texts { example: string, operand: string }
---@param own? volute.cli.Option[] those that only this kind has
---@return volute.cli.Command
function shape.command(rank, texts, own)
  local kind, value, read = kinds[rank], piece_counts(rank)
  local command = {
    description = ("Print the control points of a %s, exact wherever they can be. With -o, draw it."):format(
      kind.name
    ),
    example = texts.example,
    signed = true,
    open = true,
    operands = { { name = "FORMULA", count = "*", help = texts.operand } },
    options = arguments.join(formulas.range_options(kind.axes), {
      formulas.WHERE,
      {
        name = kind.pieces,
        value = value,
        read = read,
        help = ("How many %s (default: enough)."):format(kind.pieces),
      },
      { name = "denominator", value = "FORMULA", help = "Divide every coordinate by this." },
      { name = "exact", help = "Fail rather than approximate." },
      {
        name = "tolerance",
        value = "E",
        read = formulas.read_number,
        help = "Give polynomial pieces, within this part of the shape's size.",
      },
      {
        name = "degree",
        value = "N",
        read = arguments.integer(1, 32),
        help = "The degree of those pieces.",
      },
    }, own or {}, report.OPTIONS, draw.options(true)),
  }
  command.run = function(operands, options)
    run(command, kind, operands, options)
  end
  return command
end

return shape
