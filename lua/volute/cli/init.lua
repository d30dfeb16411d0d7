-- The `volute` program. Each command is a module of its name, loaded only when it is used.
local arguments = require "volute.cli.arguments"
local check = require "volute.check"
local errors = require("volute_core").errors
local system = require("volute_core").system

local cli = {}

local COMMANDS = { "run", "repl", "gallery", "curve", "surface", "volume", "spline", "space" }

---@param name string
---@return volute.cli.Command
local function load_command(name)
  for _, known in ipairs(COMMANDS) do
    if name == known then
      return require("volute.cli." .. name)
    end
  end
  if name:find "%.lua$" then
    arguments.misuse('"%s" is not a command; to run that script, write: volute run %s', name, name)
  end
  local known = name:find "^%-" and { "--help", "--version" } or COMMANDS
  local kind = known == COMMANDS and "command" or "option"
  arguments.misuse('unknown %s "%s"; %s', kind, name, check.suggest(name, known))
end

---The modules that Volute needs may be in the LuaRocks tree that holds the program. They never come from
---the current folder, where Lua would also look: only scripts get that back.
local function set_search_paths()
  package.path, package.cpath = package.path:gsub(";%./[^;]*", ""), package.cpath:gsub(";%./[^;]*", "")
  local prefix = (system.real_path "/proc/self/exe" or ""):match "^([^;?]*)/bin/[^/]*$"
  if prefix then
    package.path = ("%s;%s/share/lua/5.4/?.lua"):format(package.path, prefix)
    package.cpath = ("%s;%s/lib/lua/5.4/?.so"):format(package.cpath, prefix)
  end
end

---@param words string[]
---@return integer|nil status
local function dispatch(words)
  local name, rest = words[1], table.move(words, 2, #words, 1, {})
  if name == "help" and rest[1] then
    name, rest = rest[1], { "--help" }
  end
  if name == "--version" then
    print("volute " .. system.version)
  elseif name == nil or name == "help" or name == "--help" or name == "-h" then
    local stream = name and io.stdout or io.stderr
    stream:write(require("volute.cli.help").program(COMMANDS, load_command), "\n")
    return name and 0 or 2
  else
    local command = load_command(name)
    local operands, options = arguments.read(command, rest)
    if operands then
      return command.run(operands, options)
    end
    print(require("volute.cli.help").command(name, command))
  end
end

---@param words string[] the command line
---@return integer status 0, 1 for a failure, 2 for wrong usage
function cli.main(words)
  set_search_paths()
  local ok, result = pcall(dispatch, words)
  if ok then
    return result or 0
  elseif type(result) == "table" and result.misuse then
    local command = package.loaded["volute.cli." .. words[1]] and words[1] .. " " or ""
    io.stderr:write(("volute: %s\nSee `volute %s--help`.\n"):format(result.misuse, command))
    return 2
  end
  local refusal = errors.details(result)
  io.stderr:write("volute: ", refusal and arguments.word(refusal) or tostring(result), "\n")
  return 1
end

return cli
