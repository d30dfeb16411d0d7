-- Tells on stderr how far a long job has come; a quick one says nothing.
local system = require("volute_core").system

local progress = {}

local PATIENCE = 2 -- seconds of work before the first word
local PAUSE, LOG_PAUSE = 0.1, 5 -- seconds between updates on a terminal, and between lines elsewhere

---@class volute.Progress
---@field show fun(stage: string, done: integer, total: integer)

---Close what this gives, to clear its line.
---@param job string
---@return volute.Progress
function progress.start(job)
  local terminal = system.is_terminal(io.stderr) and os.getenv "TERM" ~= "dumb"
  local due, shown = os.clock() + PATIENCE, false
  ---@param stage string
  ---@param done integer
  ---@param total integer
  local function show(stage, done, total)
    if os.clock() >= due then
      local text = ("%s: %s frame %d of %d"):format(job, stage, done, total)
      io.stderr:write(terminal and "\r" .. text .. "\27[K" or text .. "\n")
      due, shown = os.clock() + (terminal and PAUSE or LOG_PAUSE), true
    end
  end
  return setmetatable({ show = show }, {
    __close = function()
      io.stderr:write(terminal and shown and "\r\27[K" or "")
    end,
  })
end

return progress
