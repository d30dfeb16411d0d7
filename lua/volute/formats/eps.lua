-- Encapsulated PostScript. It has no transparency, so cairo makes a bitmap of what flatten leaves.
local check = require "volute.check"
local flatten = require "volute.formats.flatten"
local paint = require "volute.formats.paint"

---cairo dates the file, and crops it to its ink; a figure is to keep its bytes and its margins.
---@param pages volute.PaintPage[]
---@return string bytes
return function(pages)
  local page, text = pages[1], paint.render({ flatten(pages[1]) }, "eps")
  local width, height = math.ceil(page.width), math.ceil(page.height)
  local box = ("BoundingBox: 0 0 %d %d\n"):format(width, height)
  local exact =
    check.format("%%%%HiResBoundingBox: 0 %.4f %.4f %d\n", height - page.height, page.width, height)
  text = text:gsub("\n%%%%CreationDate:[^\n]*", "", 1)
  return (
    text:gsub("\n%%%%(%a*)BoundingBox:[^\n]*\n", function(prefix)
      return "\n%%" .. prefix .. box .. (prefix == "" and exact or "")
    end)
  )
end
