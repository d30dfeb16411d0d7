-- Renders a folder of scripts, each in a worker of its own, and writes the index.
local explore = require "volute.gallery.explore"
local files = require "volute.files"
local index = require "volute.gallery.index"
local pool = require "volute.gallery.pool"
local records = require "volute.gallery.records"
local find_scripts = require("volute.gallery.scripts").find
local system = require("volute_core").system

local gallery = {}

---@class volute.gallery.Settings
---@field out string
---@field formats string[]
---@field jobs integer
---@field title string
---@field timeout? number seconds for each script
---@field chosen fun(place: integer): boolean whether this run takes the script at that place

---@class volute.gallery.Script
---@field record? volute.gallery.Record
---@field paths? string[] what it saved in this run, even if it then failed
---@field failed? boolean

---@param scripts volute.gallery.Script[]
---@param settings volute.gallery.Settings
local function render(scripts, settings)
  pool.run(scripts, settings, settings.jobs, function(script, result)
    io.stdout:write(result.stdout)
    io.stdout:flush()
    io.stderr:write(result.stderr)
    script.paths, script.failed = result.paths, result.failed
    if not result.failed then
      script.record = records.write(settings.out, script, result)
    end
  end)
end

---What a script saves, as far as is known: the record of another shard may be of an older script.
---@param script volute.gallery.Script
---@return string[]
local function paths_of(script)
  if script.paths or not script.record then
    return script.paths or {}
  end
  local _, source = pcall(files.read_text, script.path)
  return source == script.record.source and script.record.paths or {}
end

---Where scripts save the same file, the first keeps it and the others fail. Which of them wrote last was
---a race, so they are run again, one by one and the first last.
---@param scripts volute.gallery.Script[]
---@param settings volute.gallery.Settings
local function settle_clashes(scripts, settings)
  local owners, involved = {}, {}
  for _, script in ipairs(scripts) do
    local reported = false
    for _, path in ipairs(paths_of(script)) do
      local owner = owners[path]
      owners[path] = owner or script
      if owner then
        script.record = nil
      end
      if owner and (owner.paths or script.paths) then
        if not reported then
          local message = 'volute: %s: "%s" is also saved by %s; give one of them another name\n'
          io.stderr:write(message:format(script.path, files.join(settings.out, path), owner.path))
        end
        involved[owner], involved[script], script.failed, reported = true, true, true, true
      end
    end
  end
  local again = {}
  for i = #scripts, 1, -1 do
    again[#again + 1] = involved[scripts[i]] and scripts[i] or nil
  end
  pool.run(again, settings, 1, function() end)
end

---@param scripts volute.gallery.Script[]
---@param settings volute.gallery.Settings
---@return string path
local function write_index(scripts, settings)
  -- Shards take turns, so that the last one sees the records of all. Not every file system has locks.
  local folder <close> = io.open(settings.out)
  if folder then
    system.lock(folder)
  end
  for _, script in ipairs(scripts) do
    script.record = script.record or records.read(settings.out, script)
  end
  settle_clashes(scripts, settings)
  explore.write_scripts(settings.out, scripts)
  local path = files.join(settings.out, "index.html")
  files.write(path, index.page(scripts, settings.title))
  return path
end

---@param scripts volute.gallery.Script[]
---@param page string the path of the index
---@return integer status
local function sum_up(scripts, page)
  local count = index.count
  local figures, listed, failed = 0, 0, {}
  for _, script in ipairs(scripts) do
    if script.record then
      figures, listed = figures + #script.record.figures, listed + 1
    end
    failed[#failed + 1] = script.failed and "  " .. script.path .. "\n" or nil
  end
  io.stderr:write(("%s has %s from %s.\n"):format(page, count(figures, "figure"), count(listed, "script")))
  if #failed > 0 then
    io.stderr:write(count(#failed, "script"), " failed:\n", table.concat(failed))
  end
  return #failed > 0 and 1 or 0
end

---@param paths string[] scripts, and folders of them
---@param settings volute.gallery.Settings
---@return integer status 1 if a script failed
function gallery.run(paths, settings)
  local scripts, chosen = find_scripts(paths), {}
  for place, script in ipairs(scripts) do
    chosen[#chosen + 1] = settings.chosen(place) and script or nil
  end
  files.make_folder(settings.out)
  render(chosen, settings)
  return sum_up(scripts, write_index(scripts, settings))
end

return gallery
