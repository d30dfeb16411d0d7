-- GIF: an animation that loops, or one still picture.
local paint = require "volute.formats.paint"

---@param pages volute.PaintPage[]
---@param options { fps?: number }
---@return string bytes
return function(pages, options)
  return paint.render(pages, "gif", options.fps or 1)
end
