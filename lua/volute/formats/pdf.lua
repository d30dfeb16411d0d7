-- PDF, with a page for each frame of an animation.
local paint = require "volute.formats.paint"

---cairo makes every page a transparency group, of which pdfLaTeX warns when two figures share a page.
---Figures blend in the normal way only, so they look the same without it. Spaces take its place, so
---that the file's offsets stay true.
---@param pages volute.PaintPage[]
---@return string bytes
return function(pages)
  return (
    paint.render(pages, "pdf"):gsub("(\n   /Contents %d+ 0 R\n   )(/Group <<[^>]*>>)", function(before, group)
      return before .. (" "):rep(#group)
    end)
  )
end
