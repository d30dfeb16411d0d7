-- Writes files as a C array; see src/bind/system/embedded.h.
-- Usage: lua5.4 embed.lua OUTPUT.c modules|assets NAME PATH NAME PATH …
local output, kind = arg[1], arg[2]

local OCTAL = {}
for byte = 0, 255 do
  OCTAL[string.char(byte)] = ("\\%03o"):format(byte)
end

local lines = {
  '#include "bind/system/embedded.h"',
  ("const vl_embedded_file vl_embedded_%s[] = {"):format(kind),
}

local function add(name, bytes)
  lines[#lines + 1] = ('{"%s", "%s", %d},'):format(name, bytes:gsub("[^%w _.,;(){}=]", OCTAL), #bytes)
end

---What `help` reads of a source: each block of `---` lines and the line after it, at its own line number.
local function annotations_of(source)
  local annotated = false
  return (
    source:gsub("([^\n]*)\n", function(line)
      local wanted = annotated
      annotated = line:find "^%s*%-%-%-"
      return (wanted or annotated) and line .. "\n" or "\n"
    end)
  )
end

local manual = {}
for i = 3, #arg, 2 do
  local name, file <close> = arg[i], assert(io.open(arg[i + 1], "rb"))
  local bytes = file:read "a"
  if kind == "assets" then
    add(name, bytes)
  elseif name:find "%.lua$" then
    -- Errors tell the library from the user's script by this prefix, which no real path has.
    local source = "@[volute]/" .. name
    local module = ("volute/" .. name):gsub("%.lua$", ""):gsub("/init$", ""):gsub("/", ".")
    add(module, string.dump(assert(load(bytes, source, "t"))))
    manual[#manual + 1] = ("[%q] = %q,"):format(source, annotations_of(bytes))
  else
    manual[#manual + 1] = ("[%q] = %q,"):format(name, bytes)
  end
end
if kind == "modules" then
  add("volute_manual", string.dump(assert(load("return {" .. table.concat(manual) .. "}")), true))
end
lines[#lines + 1] = "{0}};\n"

local file = assert(io.open(output, "wb"))
assert(file:write(table.concat(lines, "\n")))
assert(file:close())
