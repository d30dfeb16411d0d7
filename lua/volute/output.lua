-- Where the files of a script go and in which formats, as the command line asks.
local check = require "volute.check"
local files = require "volute.files"

local output = { FORMATS = { "svg", "pdf", "png" } }

---@class volute.output.Saved
---@field stem string the path without its ending
---@field formats string[] those that were written
---@field paths string[] one for each format
---@field render fun(format: string): string
---@field meta { title: string?, caption: string? }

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
  for _, format in ipairs(output.FORMATS) do
    if not ending or ending:lower() == format then
      return ending and format
    end
  end
  check.fail(
    'cannot save a figure as ".%s"; end "%s" in .svg, .pdf or .png, or give it no ending',
    ending,
    name
  )
end

---Saves a figure. All formats are rendered before any is written.
---@param name string with an ending, or with none for the formats that the command line asks for
---@param render fun(format: string): string
---@param meta? { title: string?, caption: string? } for the gallery's index
---@return string[] paths
function output.save(name, render, meta)
  local named = output.format_of(name)
  local formats = named and { named } or settings.formats or output.DEFAULT_FORMATS
  local contents, paths = {}, {}
  for i, format in ipairs(formats) do
    contents[i] = render(format)
  end
  for i, format in ipairs(formats) do
    paths[i] = output.path(named and name or name .. "." .. format)
    files.write(paths[i], contents[i])
  end
  if settings.on_figure then
    local stem = paths[1]:gsub("%.%a+$", "")
    settings.on_figure { stem = stem, formats = formats, paths = paths, render = render, meta = meta or {} }
  end
  return paths
end

return output
