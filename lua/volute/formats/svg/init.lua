-- SVG. Labels are outlines, which need no font, unless they are to stay editable.
local check = require "volute.check"
local editable = require "volute.formats.svg.editable"
local paint = require "volute.formats.paint"
local tidy = require "volute.formats.svg.tidy"
local xml = require "volute.formats.xml"

---@param items volute.PaintItem[]
---@param found string[] to add to
---@return string[] found
local function placeholders(items, found)
  for _, item in ipairs(items) do
    found[#found + 1] = item.placeholder
    if item.items then
      placeholders(item.items, found)
    end
  end
  return found
end

---@param pages volute.PaintPage[]
---@param options { text?: "outlines"|"editable" }
---@return string text
return function(pages, options)
  local page = pages[1]
  if check.choice("text", options.text or "outlines", { "outlines", "editable" }) == "editable" then
    page = editable(page)
  end
  local title = paint.clean_title(page.title)
  local heading = title and "\n<title>" .. xml.escape(title) .. "</title>" or ""
  local document, used = tidy(paint.render({ page }, "svg"), heading), 0
  local elements = placeholders(page.items or {}, {})
  return elements[1]
      and document:gsub("<placeholder/>", function()
        used = used + 1
        return elements[used]
      end)
    or document
end
