-- The pages on which a gallery's figures are dragged, turned or played. They share their scripts.
local failure = require "volute.failure"
local files = require "volute.files"
local model = require "volute.figure.explore"
local page_scripts = require "volute.formats.html.scripts"

local explore = {}

---@param stem string of a figure, below the gallery's folder
---@param saved volute.output.Saved
---@return string? path below that folder; nil if nothing in the figure moves, or it is past a page's limits
---@return string? text
function explore.page(stem, saved)
  if saved.meta.fps or model.is_live(saved.first.items) then
    local up = ("../"):rep(select(2, stem:gsub("/", "")))
    local text = failure.try(saved.render, "html", { shared = up .. "scripts/" })
    return text and "explore/" .. stem .. ".html", text
  end
end

---Writes the scripts, if any figure has a page.
---@param out string
---@param scripts volute.gallery.Script[]
function explore.write_scripts(out, scripts)
  local wanted = false
  for _, script in ipairs(scripts) do
    for _, figure in ipairs(script.record and script.record.figures or {}) do
      wanted = wanted or figure.page ~= nil
    end
  end
  if wanted then
    local folder = files.join(out, "explore/scripts")
    files.make_folder(folder)
    for name, text in pairs(page_scripts) do
      files.write(files.join(folder, name), text())
    end
  end
end

return explore
