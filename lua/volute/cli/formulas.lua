-- What the commands that take formulas share: constants, ranges, and how the result is printed.
local arguments = require "volute.cli.arguments"
local vl = require "volute"

local formulas = {}

local STYLES = { "json", "csv", "latex" }

---The items of "a, b, c".
---@param text string
---@return string[]
function formulas.split(text)
  local items = {}
  for item in (text .. ","):gmatch "%s*(.-)%s*," do
    items[#items + 1] = item
  end
  return items
end

---The library words its advice for scripts; this spells it as options.
---@param message string
---@return string
function formulas.reword(message)
  return (
    message
      :gsub("where = { (%S+) = … }", "--where %1=…")
      :gsub("^([uvw]) = {(%S+), (%S+)}", "--%1 %2,%3")
      :gsub("write {(%S+), (%S+)}$", "write %1,%2")
  )
end

---@param constructor fun(definition: table): any
---@param definition table
---@return any made
function formulas.make(constructor, definition)
  local ok, result = pcall(constructor, definition)
  return ok and result or error(formulas.reword(result), 0)
end

---@param flag string
---@param text string a formula with no variable, such as "2pi"
---@param where? table<string, number>
---@return number
function formulas.number(flag, text, where)
  local ok, formula = pcall(vl.formula, text, where)
  if not ok then
    arguments.misuse("%s: %s", flag, formulas.reword(formula))
  end
  local constant, value = pcall(formula.at, formula)
  if not constant or value - value ~= 0 then
    arguments.misuse('%s: "%s" is not a finite number', flag, text)
  end
  return value
end

---The values of every --where. Each may use those before it.
---@param options table<string, any>
---@return table<string, number>
function formulas.constants(options)
  local where = {}
  for _, list in ipairs(options.where or {}) do
    for _, item in ipairs(formulas.split(list)) do
      local name, value = item:match "^([^=]-)%s*=%s*(.+)$"
      if not name or name == "" then
        arguments.misuse('--where takes NAME=VALUE, such as a=0.5, not "%s"', list)
      end
      where[name] = formulas.number("--where", value, where)
      formulas.number("--where", "0", where) -- refuses a name that no constant can have
    end
  end
  return where
end

---Reads "0,2pi", which may also be written "[0, 2pi]", "0:2pi" or "0..2pi".
---@param options table<string, any>
---@param name string of the variable
---@param where table<string, number>
---@return number[]
function formulas.range(options, name, where)
  local flag, text = "--" .. name, options[name]
  if not text then
    arguments.misuse("the range of %s is missing; add it, as in %s 0,2pi", name, flag)
  end
  local ends = formulas.split((text:gsub("^%s*[[{](.*)[]}]%s*$", "%1"):gsub("%.%.", ","):gsub(":", ",")))
  if #ends ~= 2 or ends[1] == "" or ends[2] == "" then
    arguments.misuse('%s takes two numbers with decimal points, such as 0.5,2pi, not "%s"', flag, text)
  end
  return { formulas.number(flag, ends[1], where), formulas.number(flag, ends[2], where) }
end

---@param options table<string, any>
---@return "text"|"json"|"csv"|"latex"
function formulas.style(options)
  local chosen
  for _, style in ipairs(STYLES) do
    if options[style] and chosen then
      arguments.misuse("give --%s or --%s, not both", chosen, style)
    end
    chosen = options[style] and style or chosen
  end
  if options.digits and (chosen == "json" or chosen == "csv") then
    arguments.misuse("--%s gives every digit; --digits is for the table and --latex", chosen)
  end
  return chosen or "text"
end

---A command's options: its ranges, its own, and those that all of these commands have.
---@param variables string[]
---@param own volute.cli.Option[]
---@return volute.cli.Option[]
function formulas.options(variables, own)
  local options = {}
  for i, name in ipairs(variables) do
    options[i] = {
      name = name,
      short = #variables == 1 and "--t" or nil,
      value = "A,B",
      help = ("The range of %s, such as 0,2pi (required)."):format(name),
    }
  end
  table.move(own, 1, #own, #options + 1, options)
  local common = {
    {
      name = "where",
      value = "NAME=VALUE",
      many = true,
      help = "Give a constant its value. May be repeated.",
    },
    { name = "json", help = "Print JSON." },
    { name = "csv", help = "Print CSV." },
    { name = "latex", help = "Print LaTeX." },
    {
      name = "digits",
      value = "N",
      read = arguments.integer(1, 17),
      help = "Significant digits in the table and in LaTeX (default: 12).",
    },
  }
  return table.move(common, 1, #common, #options + 1, options)
end

return formulas
