-- Hands laid-out pages to the file formats.
local applies = require "volute.figure.style.applies"
local check = require "volute.check"
local errors = require("volute_core").errors
local output = require "volute.output"

---@param states volute.FigureState[] of the figures on the pages
---@param pages volute.Page[]
---@param name any of the file
---@param options any of the format
---@param about { title?: string, caption?: string, dpi?: number, fps?: number }
---@return string[] paths
return function(states, pages, name, options, about)
  if type(options) ~= "table" then -- as the count that follows name:gsub(…)
    options = type(options) ~= "number" and options or nil
  elseif options.dpi or options.width or options.height then
    check.fail "save takes only the options of a format; sizes and dpi are keys of vl.figure and vl.panels"
  end
  for _, state in ipairs(states) do
    applies.check(state.key_uses, state.in_space)
  end
  local paths = output.save(name, function()
    local painted = {}
    for i, page in ipairs(pages) do
      painted[i] = {
        width = page.width,
        height = page.height,
        items = page.items(),
        dpi = about.dpi,
        title = about.title,
      }
    end
    return painted
  end, options, { title = about.title, caption = about.caption, fps = about.fps })
  if pages[1].warning then
    io.stderr:write(errors.position(), "warning: ", pages[1].warning, "\n")
  end
  return paths
end
