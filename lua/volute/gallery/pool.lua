-- Runs scripts side by side, and hands over their results in order, however many run at once.
local job = require "volute.gallery.job"
local progress = require "volute.gallery.progress"
local system = require("volute_core").system

local pool = {}

---@param scripts volute.gallery.Script[]
---@param settings volute.gallery.Settings
---@param jobs integer how many may run at once
---@param deliver fun(script: volute.gallery.Script, result: volute.gallery.Result)
function pool.run(scripts, settings, jobs, deliver)
  local running, results, started, ended, delivered = {}, {}, 0, 0, 0
  local _ <close> = setmetatable({}, {
    __close = function()
      progress.clear()
      for id in pairs(running) do -- there are some only after an error
        system.stop(id)
      end
    end,
  })
  while delivered < #scripts do
    while started < #scripts and started - ended < jobs do
      started = started + 1
      local worker = job.start(scripts[started], settings)
      running[worker.id] = { worker = worker, place = started }
    end
    progress.show(ended, #scripts, scripts[delivered + 1].name)
    local id, status, signal, late = system.wait(true)
    local worker, place = running[id].worker, running[id].place
    running[id], ended = nil, ended + 1
    results[place] = job.finish(scripts[place], worker, status, signal, late and settings.timeout)
    while results[delivered + 1] do
      delivered = delivered + 1
      progress.clear()
      deliver(scripts[delivered], results[delivered])
      results[delivered] = nil
    end
  end
end

return pool
