-- volute run --watch. Each run is a fresh worker, so that no error, loop or leftover state of one
-- reaches the next. Files are compared by content, which serves every editor's way of saving.
local files = require "volute.files"
local lfs = require "lfs"
local script = require "volute.script"
local system = require("volute_core").system
local worker = require "volute.worker"

local watch = {}

local POLL_MILLISECONDS = 40

---@param path string
---@return string|false state changes with each save; false while the file is missing
local function state_of(path)
  local bytes = files.try_read(path)
  return bytes and ("%s\n"):format((lfs.attributes(path, "modification"))) .. bytes or false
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
---@param states table<string, string|false> of the files to watch; the script's modules are added
local function run_until_saved(path, arguments, states)
  for file in pairs(states) do
    states[file] = state_of(file)
  end
  local running = worker.start(function(tell)
    return script.run(path, arguments, function(module)
      tell(module, state_of(module) or "")
    end)
  end)
  repeat
    system.sleep(POLL_MILLISECONDS)
    local ended, status, signal = system.wait(false)
    if ended then
      for _, note in ipairs((worker.collect(running))) do
        states[note[1]] = note[2]
      end
      running = nil
      local outcome = signal and ("stopped (%s)"):format(signal) or status == 0 and "done" or "failed"
      io.stderr:write(("%s; watching %s (Ctrl-C to stop)\n"):format(outcome, path))
    end
  until saved(states)
  if running then
    system.stop(running.id)
    worker.collect(running)
  end
end

---Never returns; a signal ends it.
---@param path string
---@param arguments string[]
function watch.run(path, arguments)
  if not state_of(path) then
    files.read_text(path) -- raises the cause
  end
  local states = { [path] = false }
  while true do
    run_until_saved(path, arguments, states)
  end
end

return watch
