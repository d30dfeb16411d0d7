-- Reads a command's words, by the options and operands that it declares.
--
-- argparse words the help, but does not read the line: it takes "-sin u" and "-pi,pi" for options,
-- and loading it costs a sixth of the time of a whole figure.
local check = require "volute.check"
local failure = require "volute.failure"
local registry = require "volute.formats"

local arguments = { FIGURE_FORMATS = registry.endings "figures" }

---@class volute.cli.Option
---@field name string as in "out", for --out
---@field short? string as in "-o"
---@field value? string what the help calls its value; a flag has none
---@field many? boolean whether it may be repeated, which gives a list
---@field read? fun(text: string, flag: string): any converts the value, or raises an error that names the flag
---@field help string

---@class volute.cli.Command
---@field description string
---@field example string
---@field operands { name: string, count: integer|"*"|"+", help: string }[]
---@field options volute.cli.Option[]
---@field signed? boolean whether operands may start with a minus sign
---@field open? boolean whether it takes any other `--NAME VALUE`, as a list `others` of { name, value }
---@field run fun(operands: string[], options: table<string, any>): integer|nil gives the exit status

---Stops with a message about wrong usage, for exit status 2.
---@param format string
---@param ... any
function arguments.misuse(format, ...)
  error({ misuse = format:format(...) }, 0)
end

---The library's error in the words of the command line.
---@param refusal volute.Failure
---@return string
function arguments.word(refusal)
  local name = refusal.unbound
  return name
      and ("%s; --where %s=… gives a constant, and --%s A,B a parameter"):format(refusal.cause, name, name)
    or refusal.message
end

---Gives what a call gives; what the library refuses in it is wrong usage of an option.
---@param flag string
---@param call function
---@param ... any
---@return any result
function arguments.blame(flag, call, ...)
  local result, refusal = failure.try(call, ...)
  if result == nil then
    arguments.misuse("%s: %s", flag, arguments.word(refusal))
  end
  return result
end

---@param command volute.cli.Command
---@param flag string
---@return volute.cli.Option|nil
local function find_option(command, flag)
  for _, option in ipairs(command.options) do
    if flag == "--" .. option.name or flag == option.short then
      return option
    end
  end
end

---@param command volute.cli.Command
---@param flag string
function arguments.refuse_option(command, flag)
  local known = { "--help" }
  for _, option in ipairs(command.options) do
    known[#known + 1] = "--" .. option.name
  end
  local bare, begun = flag:gsub("^%-*", "--"), {}
  for _, name in ipairs(known) do
    begun[#begun + 1] = name:sub(1, #bare) == bare and name or nil
  end
  local advice = #begun == 1 and ('did you mean "%s"?'):format(begun[1])
    or flag == "--format" and find_option(command, "--json") and "write --json, --csv or --latex, or -o with a file's name"
    or check.suggest(flag, known)
  arguments.misuse('unknown option "%s"; %s', flag, advice)
end

---@param options table<string, any>
---@param option volute.cli.Option
---@param flag string
---@param text string|nil
local function store(options, option, flag, text)
  local value = text or true
  if option.value and (text or "") == "" then
    arguments.misuse("%s needs a value: %s %s", flag, flag, option.value)
  elseif text and not option.value then
    arguments.misuse("%s takes no value", flag)
  elseif option.read then
    local refusal
    value, refusal = failure.try(option.read, text, flag)
    if value == nil then
      arguments.misuse("%s", refusal.message)
    end
  end
  if option.many then
    options[option.name] = options[option.name] or {}
    table.insert(options[option.name], value)
  else
    options[option.name] = value
  end
end

---Options may stand anywhere before "--", as `--name value` or `--name=value`.
---@param command volute.cli.Command
---@param words string[]
---@return string[]|nil operands nil if the words ask for help
---@return table<string, any>|nil options
function arguments.read(command, words)
  local operands, options, at = {}, { others = command.open and {} or nil }, 1
  while words[at] and words[at] ~= "--" do
    local word = words[at]
    local flag, text = word:match "^(%-%-[^=]+)=(.*)$"
    if not command.signed and word:find "^%-%a%d+$" and find_option(command, word:sub(1, 2)) then
      flag, text = word:sub(1, 2), word:sub(3) -- as in -j4
    end
    flag = flag or word
    local option = find_option(command, flag)
    if word == "--help" or word == "-h" then
      return nil
    elseif option or command.open and flag:find "^%-%-[%a\128-\255]" then
      if (not option or option.value) and not text and not (words[at + 1] or "--"):find "^%-%-" then
        at = at + 1
        text = words[at]
      end
      if option then
        store(options, option, flag, text)
      else
        table.insert(options.others, { name = flag:sub(3), value = text })
      end
    elseif word:find "^%-%-" or (word:find "^%-%a" and not command.signed) then
      arguments.refuse_option(command, flag)
    else
      operands[#operands + 1] = word
    end
    at = at + 1
  end
  table.move(words, at + 1, #words, #operands + 1, operands)
  local first = command.operands[1]
  if #operands == 0 and first and first.count ~= "*" then
    arguments.misuse("%s is missing: %s", first.name, first.help:gsub("^%u", string.lower))
  end
  return operands, options
end

---@param ... volute.cli.Option[]
---@return volute.cli.Option[]
function arguments.join(...)
  local all = {}
  for _, list in ipairs { ... } do
    table.move(list, 1, #list, #all + 1, all)
  end
  return all
end

---@param least integer
---@param most integer
---@return fun(text: string, flag: string): integer
function arguments.integer(least, most)
  return function(text, flag)
    local number = text:find "^%s*%d+%s*$" and tonumber(text)
    if not number or number < least or number > most then
      arguments.misuse('%s takes a whole number from %d to %d, not "%s"', flag, least, most, text)
    end
    return number
  end
end

---Reads "svg,pdf".
---@param text string
---@param flag string
---@return string[]
function arguments.formats(text, flag)
  local formats, seen = {}, {}
  for word in (text:lower() .. ","):gmatch "%s*%.?(.-)%s*," do
    if not seen[word] then
      formats[#formats + 1] = check.choice(flag .. ": a format", word, arguments.FIGURE_FORMATS)
    end
    seen[word] = true
  end
  return formats
end

return arguments
