-- One script of a gallery: what its worker does, and what is made of the worker's notes.
local check = require "volute.check"
local explore = require "volute.gallery.explore"
local files = require "volute.files"
local formats = require "volute.formats"
local lfs = require "lfs"
local output = require "volute.output"
local run_script = require("volute.script").run
local system = require("volute_core").system
local worker = require "volute.worker"

local job = {}

---@class volute.gallery.Figure
---@field stem string its path below the gallery's folder, without an ending
---@field title string "" if it has none
---@field caption string
---@field thumbnail string
---@field paths string[]
---@field page? string where it can be explored

---@class volute.gallery.Result
---@field failed boolean
---@field stdout string
---@field stderr string
---@field source string the script as it was run
---@field paths string[] of all that it saved, below the gallery's folder
---@field figures volute.gallery.Figure[]

---@param path string
---@return string absolute with no "." or ".." in it
local function absolute(path)
  local names = {}
  for name in files.join(lfs.currentdir(), path):gmatch "[^/]+" do
    if name == ".." then
      names[#names] = nil
    elseif name ~= "." then
      names[#names + 1] = name
    end
  end
  return "/" .. table.concat(names, "/")
end

---How a script's files reach the gallery. A figure comes in all the gallery's formats, even if the script
---names one; an animation comes in those that can hold it, and shows as a GIF. Files that go outside the
---gallery's folder are left alone.
---@param section string
---@param settings volute.gallery.Settings
---@param tell fun(...: string)
---@return volute.output.Settings
local function output_settings(section, settings, tell)
  local top, own = absolute(settings.out):gsub("/?$", "/", 1), {}

  ---@param path string
  ---@return string|nil name its path below the gallery's folder
  local function name_of(path)
    path = absolute(path)
    return path:sub(1, #top) == top and path:sub(#top + 1) or nil
  end

  ---@param path string
  local function prepare(path)
    if name_of(path) == "index.html" then
      check.fail '"index.html" is the gallery\'s own page; give this one another name'
    elseif name_of(path) then
      files.make_folder((files.split(path)))
      tell("path", name_of(path))
    end
  end

  ---@param saved volute.output.Saved
  local function on_figure(saved)
    local stem, names = name_of(saved.paths[1]), {}
    if not stem then
      return
    end
    stem = stem:gsub("%.%a+$", "")
    ---@param name string without its ending
    ---@param format string
    ---@return string name
    local function supply(name, format)
      local path = files.join(settings.out, name .. "." .. format)
      if not own[name .. "." .. format] then
        prepare(path)
        files.write(path, saved.render(format))
      end
      return name .. "." .. format
    end
    for i, format in ipairs(saved.formats) do
      names[format] = name_of(saved.paths[i])
    end
    local moving = saved.meta.fps ~= nil
    for _, format in ipairs(settings.formats) do
      if not names[format] and (not moving or formats.find(format).several) then
        names[format] = supply(stem, format)
      end
    end
    local thumbnail = moving and (names.gif or supply(stem, "gif"))
      or names.svg
      or names.png
      or supply("thumbnails/" .. stem, "svg")
    names.gif = moving and thumbnail or names.gif
    local page, text = explore.page(stem, saved)
    if page then
      prepare(files.join(settings.out, page))
      files.write(files.join(settings.out, page), text)
    end
    local note = { "figure", stem, saved.meta.title or "", saved.meta.caption or "", thumbnail, page or "" }
    for _, format in ipairs(formats.endings "figures") do
      local name = stem .. "." .. format
      note[#note + 1] = names[format] or own[name] and name or nil
    end
    tell(table.unpack(note))
  end

  return {
    folder = files.join(settings.out, section),
    formats = settings.formats,
    on_figure = on_figure,
    on_path = function(path)
      own[name_of(path) or path] = true
      prepare(path)
    end,
  }
end

---@param script volute.gallery.Script
---@param settings volute.gallery.Settings
---@return volute.Worker
function job.start(script, settings)
  return worker.start(function(tell)
    if settings.timeout then
      system.limit_time(settings.timeout)
    end
    tell("source", (files.read_text(script.path)))
    output.configure(output_settings(script.section, settings, tell))
    return run_script(script.path, {})
  end, true)
end

---@param script volute.gallery.Script
---@param ended volute.Worker
---@param status integer
---@param signal string|nil
---@param timeout? number|false the limit that it ran into
---@return volute.gallery.Result
function job.finish(script, ended, status, signal, timeout)
  local notes, stdout, stderr = worker.collect(ended)
  local result = { failed = status ~= 0, stdout = stdout, stderr = stderr, paths = {}, figures = {} }
  local known, places = {}, {}
  for _, note in ipairs(notes) do
    local kind, text = note[1], note[2]
    if kind == "source" then
      result.source = text
    elseif kind == "path" and not known[text] then
      result.paths[#result.paths + 1], known[text] = text, true
    elseif kind == "figure" then -- one that is saved again replaces the earlier
      places[text] = places[text] or #result.figures + 1
      result.figures[places[text]] = {
        stem = text,
        title = note[3],
        caption = note[4],
        thumbnail = note[5],
        page = note[6] ~= "" and note[6] or nil,
        paths = table.move(note, 7, #note, 1, {}),
      }
    end
  end
  if timeout then
    local message = "volute: %s: it was stopped after %g s; a longer --timeout gives it more\n"
    result.stderr = stderr .. message:format(script.path, timeout)
  elseif signal then
    result.stderr = stderr
      .. ("volute: %s: its worker was ended by a signal (%s)\n"):format(script.path, signal)
  elseif status ~= 0 and not stderr:find("volute: ", 1, true) then
    result.stderr = stderr .. ("volute: %s: it exited with status %d\n"):format(script.path, status)
  end
  return result
end

return job
