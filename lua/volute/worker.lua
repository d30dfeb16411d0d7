-- Runs a job in a process of its own, which never outlives this one (see src/bind/system/worker.c).
-- What a worker has to say goes through nameless files, so that it never waits for a reader.
local check = require "volute.check"
local system = require("volute_core").system

local worker = {}

---@class volute.Worker
---@field id integer
---@field notes file*
---@field stdout? file*
---@field stderr? file*

---@return file*
local function scratch_file()
  local file, cause = io.tmpfile()
  return file or check.fail("cannot make a temporary file: %s", cause)
end

---@param file file*|nil
---@return string
local function take(file)
  if not file then
    return ""
  end
  local _ <close> = file
  file:seek "set"
  return file:read "a"
end

---@param job fun(tell: fun(...: string)): integer gives the exit status; `tell` leaves a note
---@param capture? boolean whether to keep what the job prints, for `worker.collect`
---@return volute.Worker
function worker.start(job, capture)
  local started = { notes = scratch_file() }
  if capture then
    started.stdout, started.stderr = scratch_file(), scratch_file()
  end
  local id, cause = system.fork(started.stdout, started.stderr)
  if id == 0 then
    local ok, status = pcall(job, function(...)
      local note = string.pack("s", string.pack(("s"):rep(select("#", ...)), ...))
      assert(assert(started.notes:write(note)):flush())
    end)
    if not ok then
      io.stderr:write("volute: ", tostring(status), "\n")
    end
    system.leave(ok and status or 1)
  end
  started.id = id or check.fail("cannot start a worker: %s", cause)
  return started
end

---@param bytes string
---@return string[] strings without the last, if a kill cut it short
local function unpack_strings(bytes)
  local strings, at = {}, 1
  while true do
    local whole, text, after = pcall(string.unpack, "s", bytes, at)
    if not whole then
      return strings
    end
    strings[#strings + 1], at = text, after
  end
end

---What a worker that has ended left behind.
---@param ended volute.Worker
---@return string[][] notes
---@return string stdout
---@return string stderr
function worker.collect(ended)
  local notes = unpack_strings(take(ended.notes))
  for i, note in ipairs(notes) do
    notes[i] = unpack_strings(note)
  end
  return notes, take(ended.stdout), take(ended.stderr)
end

return worker
