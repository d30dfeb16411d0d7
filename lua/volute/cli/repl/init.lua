-- volute repl: Lua at a prompt, with `vl` loaded.
local arguments = require "volute.cli.arguments"
local complete = require "volute.cli.repl.complete"
local editor = require "volute_editor"
local errors = require("volute_core").errors
local files = require "volute.files"
local help = require "volute.cli.repl.help"
local output = require "volute.output"
local script = require "volute.script"
local show = require "volute.cli.repl.show"
local system = require("volute_core").system
local vl = require "volute"

local BANNER = "Volute %s. `vl` is loaded; try help() or Tab. Ctrl-D leaves.\n"

---@return string? path of the history, in a folder that exists
local function history_path()
  local state, home = os.getenv "XDG_STATE_HOME" or "", os.getenv "HOME" or ""
  local folder = state:find "^/" and state .. "/volute" or home:find "^/" and home .. "/.local/state/volute"
  return folder and system.make_folder(folder) and files.join(folder, "history") or nil
end

---@return fun(prompt: string): string|false|nil read gives a line; false on Ctrl-C, nil at the end
local function open_input()
  local path = system.is_terminal(io.stdin) and history_path() or nil
  local editing, cause = editor.open(path)
  if cause then
    io.stderr:write("volute: there is no line editing: ", cause, "\n")
  end
  return function(prompt)
    if not editing then
      io.stderr:write(system.is_terminal(io.stdin) and prompt or "")
      return io.stdin:read "L"
    end
    local line = editor.read(prompt, complete)
    if not line then
      print()
    elseif line:find "%S" then
      editor.remember((line:gsub("\n$", "")), path)
    end
    return line
  end
end

---Reads the text as an expression, or else as statements. A leading `local` is dropped, as its names
---would be gone by the next line.
---@param text string
---@return function? chunk
---@return string? message if it is wrong
---@return boolean? unfinished whether more lines could mend it
local function compile(text)
  local chunk, message, unfinished
  for _, code in ipairs { "return " .. text, text:match "^%s*local%s+(.*[=(].*)" or text, text } do
    chunk, message = load(code, nil, "t")
    if chunk then
      return chunk
    end
    unfinished = unfinished or message:find "<eof>$" ~= nil
  end
  return nil, message, unfinished
end

---What has just been typed needs no line number.
---@param failure any
---@return string
local function word(failure)
  return type(failure) == "string" and script.explain((failure:gsub('^%[string ".-"%]:%d+: ', "")))
    or show(failure)
end

---@param chunk function
local function print_results(chunk)
  local results = table.pack(chunk())
  if results.n > 0 then
    _G._ = results[1]
    for i = 1, results.n do
      results[i] = type(results[i]) == "string" and results[i] or show(results[i])
    end
    print(table.concat(results, "\t", 1, results.n))
  end
end

---Ctrl-C reaches a coroutine only through a hook of its own.
local function watch_coroutines()
  for _, name in ipairs { "create", "wrap" } do
    local start = coroutine[name]
    -- luacheck: ignore 122
    coroutine[name] = errors.anchor(function(body)
      return start(type(body) == "function" and function(...)
        system.watch_coroutine()
        return body(...)
      end or body)
    end)
  end
end

---@param read fun(prompt: string): string|false|nil
---@return function|false|nil chunk false after a mistake or Ctrl-C; nil at the end of the input
---@return string? mistake
local function read_chunk(read)
  local text, mistake = "", nil
  while true do
    local line = read(text == "" and "> " or ">> ")
    if not line then
      return line, line == nil and mistake or nil
    end
    text = text .. line
    local name = text:match "^%s*(%a+)%s*$"
    if (name == "exit" or name == "quit") and _G[name] == nil then
      return nil
    end
    local chunk, message, unfinished = compile(text)
    if not unfinished then
      return chunk or false, message and word(message)
    end
    mistake = word(message)
  end
end

---@param operands string[]
---@return integer status 1 if the input is no terminal and a line of it failed
local function run(operands)
  if operands[1] then
    arguments.misuse(
      'repl takes no "%s"; to run a script at its prompt, write dofile "%s"',
      operands[1],
      operands[1]
    )
  end
  _G.vl, _G.help = vl, help
  for _, name in ipairs { "lpeg", "lfs", "dkjson" } do
    require(name) -- now, or a file of that name in the current folder would be run in its place
  end
  script.prepare "."
  watch_coroutines()
  local interactive, read, failed = system.is_terminal(io.stdin), open_input(), false
  if interactive then
    output.configure { on_path = script.announce }
    io.stderr:write(BANNER:format(system.version))
  end
  while true do
    local chunk, mistake = read_chunk(read)
    if chunk then
      local ok, message = system.interruptible(function()
        print_results(chunk)
      end, word)
      mistake = not ok and message or nil
    end
    io.stdout:flush()
    if mistake then
      io.stderr:write(interactive and mistake == "interrupted" and "\n" or "", "error: ", mistake, "\n")
      failed = true
    end
    if chunk == nil or mistake == "interrupted" and not interactive then
      return failed and not interactive and 1 or 0
    end
  end
end

---@type volute.cli.Command
return {
  description = "Try things at a Lua prompt, with `vl` loaded. "
    .. "Tab completes names, help(vl.curve) explains one, and Ctrl-C returns to the prompt.",
  example = [[
volute repl
echo 'vl.curve { "cos u", "sin u", u = { 0, "pi" } }:length()' | volute repl]],
  operands = {},
  options = {},
  run = run,
}
