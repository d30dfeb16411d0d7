-- Formulas, constants and ranges, as the command line gives them.
local arguments = require "volute.cli.arguments"
local check = require "volute.check"
local failure = require "volute.failure"
local formula = require "volute.geometry.formula"
local vl = require "volute"

local formulas = { split = formula.split }

---@type volute.cli.Option
formulas.WHERE =
  { name = "where", value = "NAME=VALUE", many = true, help = "Give a constant its value. May be repeated." }

---@param flag string
---@param text string a formula with no variable, such as "2pi"
---@param where? table<string, number>
---@return number
function formulas.number(flag, text, where)
  local constant = arguments.blame(flag, vl.formula, text, where)
  local value = failure.try(constant.at, constant)
  if not value or value - value ~= 0 then
    arguments.misuse('%s: "%s" is not a finite number', flag, text)
  end
  return value
end

---@param text string
---@param flag string
---@return number
function formulas.read_number(text, flag)
  return formulas.number(flag, text)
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
      arguments.blame("--where", formula.constants, where)
    end
  end
  return where
end

---The items of "0,2pi", which may also be written "[0, 2pi]", "0:2pi" or "0..2pi".
---@param text string
---@return string[]
function formulas.ends(text)
  return formulas.split((text:gsub("^%s*[[{](.*)[]}]%s*$", "%1"):gsub("%.%.", ","):gsub(":", ",")))
end

---@param name string of the parameter
---@param text string
---@param where table<string, number>
---@return number[]
local function read_range(name, text, where)
  local flag, ends = "--" .. name, formulas.ends(text)
  if #ends ~= 2 or ends[1] == "" or ends[2] == "" then
    arguments.misuse('%s takes two numbers with decimal points, such as 0.5,2pi, not "%s"', flag, text)
  end
  local from, to = formulas.number(flag, ends[1], where), formulas.number(flag, ends[2], where)
  if from > to then
    check.fail("%s %s,%s is a reversed range; write %s,%s", flag, ends[1], ends[2], ends[2], ends[1])
  elseif from == to then
    check.fail("%s %s,%s is an empty range; its start must be less than its end", flag, ends[1], ends[2])
  end
  return { from, to }
end

---The options for the ranges of a command whose parameters are usually these.
---@param names string[]
---@return volute.cli.Option[]
function formulas.range_options(names)
  local options = {}
  for i, name in ipairs(names) do
    options[i] = {
      name = name,
      value = "A,B",
      help = ("The range of %s, such as 0,2pi."):format(name)
        .. (i == #names and " A parameter may have any name, as in --t 0,1 or --theta 0,pi." or ""),
    }
  end
  return options
end

---Reads the ranges. An option that the command does not know is one if it holds a range and is wanted.
---@param command volute.cli.Command
---@param usual string[] the names of the parameters unless others are given
---@param options table<string, any>
---@param where table<string, number>
---@return string[] names in the order of the axes
---@return table<string, number[]> ranges
function formulas.ranges(command, usual, options, where)
  local names, texts, ranges = {}, {}, {}
  for _, name in ipairs(usual) do
    names[#names + 1], texts[name] = options[name] and name or nil, options[name]
  end
  local others, places = {}, {} -- as with any option, the last of a name holds
  for _, other in ipairs(options.others) do
    places[other.name] = places[other.name] or #others + 1
    others[places[other.name]] = other
  end
  table.sort(others, function(a, b) -- where there are too many, a long name is the misspelt one
    return #a.name < #b.name
  end)
  for _, other in ipairs(others) do
    local name, is_letter = other.name, utf8.len(other.name) == 1
    if
      not formula.is_name(name)
      or not is_letter and (#names == #usual or #formulas.ends(other.value or "") < 2)
    then
      arguments.refuse_option(command, "--" .. name)
    elseif #names == #usual then
      arguments.misuse("--%s is one range too many, after --%s", name, table.concat(names, " and --"))
    end
    names[#names + 1], texts[name] = name, other.value or ""
  end
  for _, name in ipairs(usual) do
    if #names < #usual and not texts[name] then
      local missing = others[1] and "another parameter" or name
      arguments.misuse(
        "the range of %s is missing; add it, as in --%s 0,2pi, or by its own name",
        missing,
        name
      )
    end
  end
  for _, name in ipairs(names) do
    ranges[name] = read_range(name, texts[name], where)
  end
  return formula.order(names), ranges
end

---Functions of a parameter of any name, as vl.space takes them.
---@param texts string[]
---@param name string
---@param where table<string, number>
---@return table definition without its range
function formulas.in_one_parameter(texts, name, where)
  local definition, scope =
    { where = where }, name ~= "u" and name ~= "t" and formula.constants(where, { name })
  for i, text in ipairs(texts) do
    definition[i] = scope and formula.of("function " .. i, text, scope) or text
  end
  return definition
end

---The formulas among a command's operands. One alone may list them all, in brackets or not.
---@param operands string[]
---@return string[]
function formulas.listed(operands)
  if #operands ~= 1 then
    return operands
  end
  local bare = operands[1]:gsub("^%s*%$(.*)%$%s*$", "%1"):gsub("^%s*\\left(.*)\\right(.)%s*$", "%1%2")
  local group = bare:match "^%s*(%b())%s*$" or bare:match "^%s*(%b[])%s*$" or bare:match "^%s*(%b{})%s*$"
  local items = formulas.split(group and group:sub(2, -2) or bare)
  return items[2] and items or operands
end

return formulas
