-- Numbers, formulas and tables as LaTeX that needs no package.
local tables = require "volute.cli.tables"

local latex = {}

local COMMANDS = { pi = "\\pi ", inf = "\\infty" }
for name in ("sin cos tan sinh cosh tanh exp log"):gmatch "%a+" do
  COMMANDS[name] = "\\" .. name
end

---@param text string
---@return string
local function braces(text)
  text = text:gsub("%^(%b())", function(group)
    return "^{" .. braces(group:sub(2, -2)) .. "}"
  end)
  return (
    text:gsub("sqrt(%b())", function(group)
      return "\\sqrt{" .. braces(group:sub(2, -2)) .. "}"
    end)
  )
end

---@param text string a number or a formula, as Volute prints them
---@return string math without its dollar signs
function latex.math(text)
  text = text
    :gsub("%^(%-?[%d.]+e[+-]?%d+)", "^(%1)")
    :gsub("%^(%-?[%w.]+%b())", "^(%1)")
    :gsub("%^(%-?[%w.]+)", "^(%1)")
  text = braces(text):gsub("%a+", COMMANDS):gsub("(%d)e%+?(%-?)0*(%d+)", "%1\\times 10^{%2%3}")
  return (text:gsub("%s*%*%s*(%d)", "\\cdot %1"):gsub("%s*%*%s*", "\\,"))
end

---@param columns string[][]
---@param wrapper string puts a cell in math mode, as a format
---@return string rows
local function body(columns, wrapper)
  local converted = {}
  for c, column in ipairs(columns) do
    converted[c] = {}
    for i, cell in ipairs(column) do
      converted[c][i] = wrapper:format(latex.math(cell))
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

---@param columns string[][]
---@return string math
function latex.matrix(columns)
  return ("\\left[\\begin{array}{%s}\n%s\n\\end{array}\\right]\n"):format(
    ("c"):rep(#columns),
    body(columns, "%s")
  )
end

return latex
