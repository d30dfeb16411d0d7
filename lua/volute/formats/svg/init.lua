-- SVG. Labels are outlines, which need no font, unless they are to stay editable.
local check = require "volute.check"
local paint = require "volute.formats.paint"
local tidy = require "volute.formats.svg.tidy"
local xml = require "volute.formats.xml"

---@param pages volute.PaintPage[]
---@param options { text?: "outlines"|"editable" }
---@return string text
return function(pages, options)
  local page, elements = pages[1], nil
  if check.choice("text", options.text or "outlines", { "outlines", "editable" }) == "editable" then
    page, elements = require "volute.formats.svg.editable"(page)
  end
  local title = paint.clean_title(page.title)
  local heading = title and "\n<title>" .. xml.escape(title) .. "</title>" or ""
  local document, used = tidy(paint.render({ page }, "svg"), heading), 0
  return elements
      and document:gsub("<placeholder/>", function()
        used = used + 1
        return elements[used]
      end)
    or document
end
