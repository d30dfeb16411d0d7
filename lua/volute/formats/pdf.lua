-- PDF, with a page for each frame of an animation.
local paint = require "volute.formats.paint"

---cairo makes every page a transparency group, of which pdfLaTeX warns when two figures share a page.
---Figures blend in the normal way only, so they look the same without it. Spaces take its place, so
---that the file's offsets stay true.
---@param pages volute.PaintPage[]
---@return string bytes
return function(pages)
  local bytes, parts, done = paint.render(pages, "pdf"), {}, 0
  local at = bytes:find("\n   /Contents ", 1, true)
  while at do
    local first, after = bytes:match("^\n   /Contents %d+ 0 R\n   ()/Group <<[^>]*>>()", at)
    if first then
      parts[#parts + 1], done = bytes:sub(done + 1, first - 1) .. (" "):rep(after - first), after - 1
    end
    at = bytes:find("\n   /Contents ", at + 1, true)
  end
  return table.concat(parts) .. bytes:sub(done + 1)
end
