-- volute space
local arguments = require "volute.cli.arguments"
local decimal = require "volute.decimal"
local draw = require "volute.cli.draw"
local formulas = require "volute.cli.formulas"
local lengths = require "volute.cli.lengths"
local tables = require "volute.cli.tables"
local vl = require "volute"

---@param space any
---@return volute.cli.Length[]
local function lengths_of(space)
  return {
    { name = "critical length", value = space:critical_length() },
    { name = "design length", value = space:design_length() },
  }
end

---@param space any
---@return string
local function as_json(space)
  ---@param matrix number[][]
  ---@return string
  local function rows(matrix)
    local lines = {}
    for i, row in ipairs(matrix) do
      lines[i] = "    [" .. decimal.join(row, 1, #row, ", ") .. "]"
    end
    return "[\n" .. table.concat(lines, ",\n") .. "\n  ]"
  end
  return ('{\n  "dimension": %d,\n  "functions": ["%s"],\n  "interval": [%s],\n  %s,\n  "matrix": %s,\n  "coefficients": %s\n}\n'):format(
    space.dimension,
    table.concat(space.functions, '", "'),
    decimal.join(space.interval, 1, 2, ", "),
    table.concat(lengths.members(lengths_of(space)), ",\n  "),
    rows(space:matrix()),
    rows(space:coefficients())
  )
end

---The matrix of `left` = matrix · `right`, by columns, after one for `left` itself.
---@param matrix number[][]
---@param left string[]
---@param right string[]
---@param digits integer|nil
---@return volute.cli.Column[]
local function columns_of(matrix, left, right, digits)
  local columns = { table.move(left, 1, #left, 1, { name = "function", words = true }) }
  for j, name in ipairs(right) do
    columns[j + 1] = { name = name }
  end
  for i, row in ipairs(matrix) do
    for j, text in ipairs(tables.numbers(row, digits)) do
      columns[j + 1][i] = text
    end
  end
  return columns
end

---@param space any
---@param style "text"|"csv"|"latex"
---@param options table<string, any>
---@return string
local function as_matrix(space, style, options)
  local left, right, digits = space.functions, {}, style == "csv" and tables.ALL_DIGITS or options.digits
  for i = 1, space.dimension do
    right[i] = (style == "latex" and "b_{%d}" or "b%d"):format(i - 1)
  end
  if options.inverse then
    left, right = right, left
  end
  local columns = columns_of(options.inverse and space:coefficients() or space:matrix(), left, right, digits)
  if style == "csv" then
    local rows = tables.rows(columns, ",")
    return ("function,%s\n%s\n"):format(table.concat(right, ","), table.concat(rows, "\n"))
  end
  local from, to = tables.number(space.interval[1], digits), tables.number(space.interval[2], digits)
  local facts = { { "dimension", space.dimension }, { "interval", ("[%s, %s]"):format(from, to) } }
  lengths.add_facts(lengths_of(space), digits, facts)
  if style == "text" then
    return tables.facts(facts, "") .. "\n" .. tables.text(columns)
  end
  local matrix = require("volute.cli.latex").matrix
  local sides = matrix { table.remove(columns, 1) } .. "=\n" .. matrix(columns) .. matrix { right }
  return tables.facts(facts, "% ") .. "\\[\n" .. sides .. "\\]\n"
end

---@param functions string[]
---@param options table<string, any>
local function run(functions, options)
  local style, where = formulas.style(options), formulas.constants(options)
  if options.inverse and options.lengths then
    arguments.misuse "give --inverse or --lengths, not both"
  end
  local definition = #functions == 1 and formulas.split(functions[1]) or functions
  definition.u, definition.where = formulas.range(options, "u", where), where
  local space = formulas.make(vl.space, definition)
  local text = options.lengths and lengths.format(lengths_of(space), style, options.digits)
    or style == "json" and as_json(space)
    or as_matrix(space, style, options)
  draw.save(space, options, { labels = true }, { x = "$u$" })
  io.stdout:write(text)
end

---@type volute.cli.Command
return {
  description = "Print a space's lengths, and the matrix that writes its functions in its B-basis. "
    .. "With -o, draw that basis.",
  example = 'volute space 1 u "sin u" "cos u" --u 0,pi\nvolute space "1, u, log u" --u 1,2 --latex -o basis.pdf',
  signed = true,
  operands = { { name = "FORMULA", count = "+", help = "The functions that span the space, 1 among them." } },
  options = draw.add_options(
    formulas.options({ "u" }, {
      { name = "inverse", help = "Print the inverse matrix: the B-basis in terms of the functions." },
      { name = "lengths", help = "Print only the critical length and the design length." },
    }),
    false
  ),
  run = run,
}
