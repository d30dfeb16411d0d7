-- Hands laid-out pages to the file formats.
local applies = require "volute.figure.style.applies"
local check = require "volute.check"
local explore = require("volute.lazy").require "volute.figure.explore"
local failure = require "volute.failure"
local output = require "volute.output"

local save = {}

---Raises for what is wrong with a call of `save`, before any work.
---@param states volute.FigureState[] of all the figures
---@param name any of the file
---@param options any of the format
function save.check(states, name, options)
  output.format_of(name)
  if type(options) == "table" and (options.dpi or options.width or options.height) then
    check.fail "save takes only the options of a format; sizes and dpi are keys of vl.figure and vl.panels"
  end
  applies.check(states)
end

---@param pages volute.Page[]
---@param name string
---@param options any
---@param about { title?: string, caption?: string, dpi?: number, fps?: number }
---@param report? volute.Progress
---@return string[] paths
function save.write(pages, name, options, about, report)
  -- Each page is drawn when a format reads it, and only the last is kept.
  local last, drawn
  local painted = setmetatable({}, {
    __len = function()
      return #pages
    end,
    __index = function(_, i)
      local page = pages[i]
      if page and page ~= last then
        if report then
          report.show("drawing", i, #pages)
        end
        drawn = { width = page.width, height = page.height, dpi = about.dpi, title = about.title }
        drawn.background, drawn.foreground = page.theme.paper, page.theme.foreground
        drawn.explore = function(self)
          return explore.of(self)
        end
        drawn.items, last = page.items(), page
      end
      return page and drawn
    end,
  })
  options = type(options) == "table" and options or nil -- name:gsub(…) and assert(…) give a second value
  local paths = output.save(name, function()
    return painted
  end, options, { title = about.title, caption = about.caption, fps = about.fps })
  if pages[1].warning then
    failure.warn(pages[1].warning)
  end
  return paths
end

return save
