-- PNG, on white.
local paint = require "volute.formats.paint"

---@param pages volute.PaintPage[]
---@return string bytes
return function(pages)
  return paint.render(pages, "png")
end
