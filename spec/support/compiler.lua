-- The C compiler, with the flags of the build under test.
local json = require "dkjson"
local shell = require "spec.support.shell"

local compiler = {}

---Each compiled source of src/, as { source, object }; and the compiler with its flags.
compiler.units = {}
local command
for _, entry in ipairs(json.decode(shell.read(shell.build .. "/compile_commands.json"))) do
  local flags, object = entry.command:match "^(.-) %-o (%S+) %-c "
  local source = object:match "%.dir/(src/.*%.c)%.o$"
  compiler.units[#compiler.units + 1] = source and { source = source, object = shell.build .. "/" .. object }
  command = source == "src/bind/module.c" and flags or command
end

---Runs the compiler with more words, and with warnings as errors.
function compiler.run(words)
  return shell.run(command .. " -Werror " .. shell.command(words))
end

---Builds spec/c/NAME.c against libvolute and any further libraries, and gives the program's path.
function compiler.program(name, ...)
  local path = shell.folder() .. "/" .. name
  local library = { "-L" .. shell.build, "-Wl,-rpath," .. shell.build, "-lvolute", "-lm", "-pthread", ... }
  local result = compiler.run { "-o", path, "spec/c/" .. name .. ".c", table.unpack(library) }
  assert(result.status == 0, result.stderr)
  return path
end

return compiler
