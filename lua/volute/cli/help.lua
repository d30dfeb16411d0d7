-- The texts of --help.
local argparse = require "argparse"

local help = {}

local WIDTH, MARGIN = 100, 26

---@param name string
---@param description string
---@param example string
---@return table parser
local function new_parser(name, description, example)
  local parser = argparse(name, description, "Examples:\n" .. example:gsub("[^\n]+", "   %0"))
  return parser:help_max_width(WIDTH):usage_max_width(WIDTH):help_description_margin(MARGIN)
end

---@param name string
---@param command volute.cli.Command
---@return string
function help.command(name, command)
  local parser = new_parser("volute " .. name, command.description, command.example)
  for _, operand in ipairs(command.operands) do
    parser:argument(operand.name, operand.help):argname(operand.name):args(operand.count)
  end
  for _, option in ipairs(command.options) do
    local flags = "--" .. option.name .. (option.short and " " .. option.short or "")
    if option.value then
      parser:option(flags, option.help):argname(option.value)
    else
      parser:flag(flags, option.help)
    end
  end
  -- argparse gives each name of an option a line; here they share one.
  local two_lines = "\n   (%-%-%S+) (%S+), +([^\n]*)\n +(%-%S+) %2 *([^\n]*)"
  return (
    parser:get_help():gsub(two_lines, function(long, value, text, short, more)
      local line = "\n   %-" .. MARGIN - 3 .. "s%s"
      return line:format(("%s, %s %s"):format(long, short, value), text)
        .. (more ~= "" and line:format("", more) or "")
    end)
  )
end

---@param names string[]
---@param load fun(name: string): volute.cli.Command
---@return string
function help.program(names, load)
  local examples = {}
  for i, name in ipairs(names) do
    examples[i] = load(name).example:match "[^\n]+"
  end
  local parser = new_parser(
    "volute",
    "Exact control points and figures from parametric formulas. Each command has its own --help.",
    table.concat(examples, "\n")
  )
  parser:flag("--version", "Show the version and exit.")
  for _, name in ipairs(names) do
    parser:command(name, load(name).description:match "^.-%.")
  end
  return parser:get_help()
end

return help
