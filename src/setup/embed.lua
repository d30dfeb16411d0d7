-- Compiles the Lua library into a C file for the `volute` program; see src/cli/main.h.
-- Usage: lua5.4 embed.lua OUTPUT.c ROOT FILE…   with each FILE below ROOT, as in volute/check.lua
local output, root = arg[1], arg[2]

local OCTAL = {}
for byte = 0, 255 do
  OCTAL[string.char(byte)] = ("\\%03o"):format(byte)
end

local lines = { '#include "cli/main.h"', "const vl_embedded_module vl_embedded_modules[] = {" }
for i = 3, #arg do
  local file <close> = assert(io.open(root .. "/" .. arg[i], "rb"))
  -- Errors tell the library from the user's script by this prefix, which no real path has.
  local chunk = assert(load(file:read "a", "@" .. arg[i]:gsub("^volute", "[volute]"), "t"))
  local bytecode = string.dump(chunk)
  local name = arg[i]:gsub("%.lua$", ""):gsub("/init$", ""):gsub("/", ".")
  lines[#lines + 1] = ('{"%s", "%s", %d},'):format(name, bytecode:gsub("[^%w _]", OCTAL), #bytecode)
end
lines[#lines + 1] = "{0}};\n"

local file = assert(io.open(output, "wb"))
assert(file:write(table.concat(lines, "\n")))
assert(file:close())
