-- Runs a user's script in this process, and words its failure.
local check = require "volute.check"
local errors = require("volute_core").errors
local files = require "volute.files"

local script = {}

---@param text string
---@param number integer
---@param change fun(line: string): string|nil
---@return string
local function change_line(text, number, change)
  local count = 0
  return (
    text:gsub("[^\n]*\n?", function(line)
      count = count + 1
      return count == number and change(line) or nil
    end)
  )
end

---Refuses a script whose meaning depends on a guess at its encoding. A line does not matter if the
---script compiles to the same code with that line's accented letters changed, as in a comment.
---@param path string
---@param text string
---@param guessed integer[]
local function check_guesses(path, text, guessed)
  local code = #guessed > 0 and string.dump(assert(load(text)), true)
  for _, number in ipairs(guessed) do
    local other = load(change_line(text, number, function(line)
      return (line:gsub("[\x80-\xFF]", "?"))
    end))
    if not other or string.dump(other, true) ~= code then
      check.fail(
        "%s:%d: a string here is not UTF-8 (Latin-1, perhaps); save the script as UTF-8",
        path,
        number
      )
    end
  end
end

---Lua cuts a long path in its messages down to "...end/of/it.lua"; this puts it back.
---@param message string
---@param path string
---@return string
local function restore_path(message, path)
  local tail, rest = message:match "^%.%.%.(.-)(:%d+: .*)$"
  return tail and path:sub(-#tail) == tail and path .. rest or message
end

---Lua names a stray character by its first byte; this names the likely causes.
---@param message string
---@return string
function script.explain(message)
  if message:find "near '<\\[12]%d%d>'$" then
    return message
      .. '; outside strings Lua reads only ASCII: look for curly quotes, a no-break space, "−" or "π"'
  end
  return message
end

---@param path string
---@return function
local function compile(path)
  local text, guessed = files.read_text(path)
  text = text:gsub("^#[^\n]*", "") -- a shebang
  local chunk, message = load(text, "@" .. path, "t")
  if not chunk then
    error(script.explain(message --[[@as string]]), 0)
  end
  check_guesses(path, text, guessed)
  return chunk
end

---Tells the user of a file that is being saved.
---@param path string
function script.announce(path)
  io.stderr:write("saving ", path, "\n")
end

---Lets `require` find modules in the script's folder, saved in any of the ways that a script may be.
---@param folder string
---@param on_module? fun(path: string)
function script.prepare(folder, on_module)
  table.insert(package.searchers, 2, function(name)
    for _, ending in ipairs { ".lua", "/init.lua" } do
      local path = files.join(folder, name:gsub("%.", "/") .. ending)
      if files.try_read(path) then
        if on_module then
          on_module(path)
        end
        return compile(path), path
      end
    end
    return ("no file '%s.lua'"):format(files.join(folder, (name:gsub("%.", "/"))))
  end)
  package.path, package.cpath = package.path .. ";./?.lua;./?/init.lua", package.cpath .. ";./?.so"
  math.randomseed(0) -- the same script gives the same bytes
end

---Runs a script with `arg` and `...` as lua5.4 sets them, and reports any failure on stderr.
---@param path string
---@param arguments string[]
---@param on_module? fun(path: string) hears of each module that is loaded from the script's folder
---@return integer status 0, or 1 for a failure
function script.run(path, arguments, on_module)
  _G.arg = table.move(arguments, 1, #arguments, 1, { [0] = path })
  script.prepare((files.split(path)), on_module)

  ---Every message starts with a line of the user's, even if it was raised with none or in the library.
  ---@param failure any
  ---@return string
  local function word(failure)
    local message = restore_path(tostring(failure), path)
    if type(failure) ~= "string" and message:find "^%a+: 0x" then
      message = "the script raised " .. check.describe(failure) .. " as an error"
    end
    local placed = message:find "^[^\n]-:%d+: " and not message:find "^%[volute%]"
    return placed and message or errors.position() .. message
  end

  local ok, message = xpcall(function()
    compile(path)(table.unpack(arguments))
  end, word)
  if not ok then
    io.stdout:flush()
    io.stderr:write("volute: ", message, "\n")
  end
  return ok and 0 or 1
end

return script
