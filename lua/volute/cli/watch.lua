-- volute run --watch. Each run is a fresh worker, so that no error, loop or leftover state of one
-- reaches the next. Files are compared by content, which serves every editor's way of saving.
local files = require "volute.files"
local lfs = require "lfs"
local script = require "volute.cli.script"
local system = require("volute_core").system

local watch = {}

local POLL_MILLISECONDS = 40

---@param path string
---@return string|false state changes with each save; false while the file is missing
local function state_of(path)
  local bytes = files.try_read(path)
  return bytes and ("%s %s"):format(lfs.attributes(path, "modification"), #bytes) .. bytes or false
end

---Whether a file has been saved. It waits for an editor that is still writing, or has moved it away.
---@param states table<string, string|false>
---@return boolean
local function saved(states)
  for path, before in pairs(states) do
    local now = state_of(path)
    if now and now ~= before then
      system.sleep(POLL_MILLISECONDS)
      if state_of(path) == now then
        return true
      end
    end
  end
  return false
end

---Runs the script, and returns once it or a module beside it has been saved again.
---@param path string
---@param arguments string[]
local function run_until_saved(path, arguments)
  local states = { [path] = state_of(path) }
  local modules <close> = assert(io.tmpfile())
  local worker = assert(system.fork())
  if worker == 0 then
    system.leave(script.run(path, arguments, function(module)
      modules:write(string.pack("ss", module, state_of(module) or "")):flush()
    end))
  end
  repeat
    system.sleep(POLL_MILLISECONDS)
    local ended, status, signal = system.wait(false)
    if ended then
      worker = nil
      modules:seek "set"
      local loaded, at = modules:read "a", 1
      while at < #loaded do
        local module, state
        module, state, at = string.unpack("ss", loaded, at)
        states[module] = state
      end
      local outcome = signal and ("stopped (%s)"):format(signal) or status == 0 and "done" or "failed"
      io.stderr:write(("%s; watching %s (Ctrl-C to stop)\n"):format(outcome, path))
    end
  until saved(states)
  if worker then
    system.stop(worker)
  end
end

---Never returns; a signal ends it.
---@param path string
---@param arguments string[]
function watch.run(path, arguments)
  if not state_of(path) then
    files.read_text(path) -- raises the cause
  end
  while true do
    run_until_saved(path, arguments)
  end
end

return watch
