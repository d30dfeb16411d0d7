-- Numbers and tables as LaTeX that needs no package. Formulas print themselves, by `formula:latex()`.
local tables = require "volute.cli.tables"

local latex = {}

---@param text string a number from volute.cli.tables
---@return string math
local function number(text)
  return text == "inf" and "\\infty" or (text:gsub("e%+?(%-?)0*(%d+)$", "\\times 10^{%1%2}"))
end

---@param columns volute.cli.Column[] of numbers, or with `words`, of math
---@param wrapper string puts a cell in math mode, as a format
---@return string rows
local function body(columns, wrapper)
  local converted = {}
  for c, column in ipairs(columns) do
    converted[c] = {}
    for i, cell in ipairs(column) do
      converted[c][i] = wrapper:format(column.words and cell or number(cell))
    end
  end
  return "  " .. table.concat(tables.rows(converted, " & "), " \\\\\n  ")
end

---@param columns volute.cli.Column[]
---@return string
function latex.tabular(columns)
  local names = {}
  for c, column in ipairs(columns) do
    local name =
      column.name:gsub("^(%a)$", "$%1$"):gsub("^x(%d+)$", "$x_{%1}$"):gsub("(%a%a)_(%a)$", "%1 $%2$")
    names[c] = name
  end
  return ("\\begin{tabular}{%s}\n  \\hline\n  %s \\\\\n  \\hline\n%s \\\\\n  \\hline\n\\end{tabular}\n"):format(
    ("r"):rep(#columns),
    table.concat(names, " & "),
    body(columns, "$%s$")
  )
end

---@param columns volute.cli.Column[]
---@return string math
function latex.matrix(columns)
  return ("\\left[\\begin{array}{%s}\n%s\n\\end{array}\\right]\n"):format(
    ("c"):rep(#columns),
    body(columns, "%s")
  )
end

return latex
