-- volute space
local arguments = require "volute.cli.arguments"
local decimal = require "volute.decimal"
local draw = require "volute.cli.draw"
local formulas = require "volute.cli.formulas"
local latex = require "volute.cli.latex"
local report = require "volute.cli.report"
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
    table.concat(report.json_members(lengths_of(space)), ",\n  "),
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
  for i, text in ipairs(left) do
    left[i] = style == "latex" and vl.formula(text):latex() or text
    right[i] = (style == "latex" and "b_{%d}" or "b%d"):format(i - 1)
  end
  if options.inverse then
    left, right = right, left
  end
  local columns = columns_of(options.inverse and space:coefficients() or space:matrix(), left, right, digits)
  if style == "csv" then
    return tables.csv(columns)
  end
  local from, to = tables.number(space.interval[1], digits), tables.number(space.interval[2], digits)
  local facts = { { "dimension", space.dimension }, { "interval", ("[%s, %s]"):format(from, to) } }
  report.add_lengths(lengths_of(space), digits, facts)
  if style == "text" then
    return report.page(facts, columns, style)
  end
  right.words = true
  local sides = latex.matrix { table.remove(columns, 1) }
    .. "=\n"
    .. latex.matrix(columns)
    .. latex.matrix { right }
  return tables.facts(facts, "% ") .. "\\[\n" .. sides .. "\\]\n"
end

---@type volute.cli.Command
local command = {
  description = "Print a space's lengths, and the matrix that writes its functions in its B-basis. "
    .. "With -o, draw that basis.",
  example = 'volute space 1 u "sin u" "cos u" --u 0,pi\nvolute space "1, u, log u" --u 1,2 --latex -o basis.pdf',
  signed = true,
  open = true,
  operands = { { name = "FORMULA", count = "+", help = "The functions that span the space, 1 among them." } },
  options = arguments.join(formulas.range_options { "u" }, {
    formulas.WHERE,
    { name = "inverse", help = "Print the inverse matrix: the B-basis in terms of the functions." },
    { name = "lengths", help = "Print only the critical length and the design length." },
  }, report.OPTIONS, draw.options(false)),
}

---@param functions string[]
---@param options table<string, any>
function command.run(functions, options)
  local style, where = report.style(options), formulas.constants(options)
  if options.inverse and options.lengths then
    arguments.misuse "give --inverse or --lengths, not both"
  end
  local names, ranges = formulas.ranges(command, { "u" }, options, where)
  local definition = formulas.in_one_parameter(formulas.listed(functions), names[1], where)
  definition.u = ranges[names[1]]
  local space = vl.space(definition)
  local text = options.lengths and report.lengths(lengths_of(space), style, options.digits)
    or style == "json" and as_json(space)
    or as_matrix(space, style, options)
  draw.save(space, options, function(figure)
    figure:draw(space, { labels = true }):axes { x = "$u$" }
  end)
  io.stdout:write(text)
end

return command
