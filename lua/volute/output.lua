-- Where the files of a script go and in which formats, as the command line asks.
local check = require "volute.check"
local files = require "volute.files"
local formats = require "volute.formats"

local output = { FORMATS = formats.endings "figures" }

---@class volute.output.Meta
---@field title? string
---@field caption? string
---@field fps? number of an animation

---@class volute.output.Saved
---@field stem string the path without its ending
---@field formats string[] those that were written
---@field paths string[] one for each format
---@field frames integer
---@field first volute.PaintPage
---@field render fun(format: string, more?: table): string an animation gives its first frame where no more fit
---@field meta volute.output.Meta

---@class volute.output.Settings
---@field folder? string where relative names lead; the current folder by default
---@field formats? string[] for a name with no ending; SVG and PDF by default
---@field on_path? fun(path: string) hears of each file that is about to be written
---@field on_figure? fun(saved: volute.output.Saved) hears of each figure that has been written

---@type volute.output.Settings
local settings = {}

output.DEFAULT_FORMATS = { "svg", "pdf" }

---@param new volute.output.Settings
function output.configure(new)
  settings = new
end

---Where a file that a script names is, without any intent to write it.
---@param name string
---@return string
function output.locate(name)
  return files.join(settings.folder, files.check_name(name))
end

---Where to write a file that a script saves.
---@param name string
---@return string
function output.path(name)
  local path = output.locate(name)
  if settings.on_path then
    settings.on_path(path)
  end
  return path
end

---The format that a figure's name asks for. What follows a dot is an ending only if it looks like
---one, so that "trochoid-0.5" has none.
---@param name string
---@return string|nil format
function output.format_of(name)
  local _, last = files.split(files.check_name(name))
  if last == "" or last == "." or last == ".." then
    check.fail(
      '"%s" names a folder; add the name of a file, such as "%s"',
      name,
      files.join(name, "figure.pdf")
    )
  end
  local ending = last:match "%.(%a%w*)$"
  local format = formats.find(ending)
  if ending and not (format and format.holds == "figures") then
    check.fail(
      'cannot save a figure as ".%s"; end "%s" in %s, or give it no ending',
      ending,
      name,
      formats.spell(output.FORMATS)
    )
  end
  return format and format.ending
end

---@param named? string the ending of the name
---@param animated boolean
---@return string[] endings
local function choose_formats(named, animated)
  if not animated then
    return named and { named } or settings.formats or output.DEFAULT_FORMATS
  elseif named and not formats.find(named).several then
    local fitting = formats.endings("figures", function(format)
      return format.several
    end)
    check.fail("a .%s file holds one picture; save an animation as %s", named, formats.spell(fitting))
  end
  return { named or "gif" }
end

---Saves a figure or an animation. All formats are rendered before any is written.
---@param name string with an ending, or with none for the formats that the command line asks for
---@param pages fun(): volute.PaintPage[] the list may make each page when it is read
---@param given any the user's options
---@param meta volute.output.Meta
---@return string[] paths
function output.save(name, pages, given, meta)
  local named = output.format_of(name)
  local endings = choose_formats(named, meta.fps ~= nil)
  local options = formats.read_options(formats.find(named or "svg"), "save", given)
  options.fps, options.caption = meta.fps, meta.caption
  local list
  ---@param ending string
  ---@param more? table further options
  ---@return string bytes
  local function render(ending, more)
    local format = formats.find(ending)
    list = list or pages()
    return formats.write(
      format,
      format.several and list or { list[1] },
      setmetatable(more or {}, { __index = options })
    )
  end
  local contents, paths = {}, {}
  for i, ending in ipairs(endings) do
    contents[i] = render(ending)
  end
  for i, ending in ipairs(endings) do
    paths[i] = output.path(named and name or name .. "." .. ending)
    files.write(paths[i], contents[i])
  end
  if settings.on_figure then
    local stem = paths[1]:gsub("%.%a+$", "")
    settings.on_figure {
      stem = stem,
      formats = endings,
      paths = paths,
      frames = #list,
      first = list[1],
      render = render,
      meta = meta,
    }
  end
  return paths
end

return output
