-- Paints pages of flat paths and labels through cairo, for the formats of figures.
local check = require "volute.check"
local core = require("volute_core").paint

---An EPS has pixels only where it is translucent. A GIF is for the screen.
local DEFAULT_DPI = { png = 300, eps = 600, gif = 144 }
local MOST_PIXELS = 4e9 -- in all frames of a GIF

---@alias volute.Color number[] red, green, blue and perhaps alpha, from 0 to 1

---A path, a label or a group. Lengths are in pt, from the page's top left corner.
---@class volute.PaintItem
---@field path? userdata
---@field fill? volute.Color
---@field stroke? volute.Color
---@field width? number
---@field dash? number[]
---@field dash_offset? number
---@field cap? "round"|"butt"|"square"
---@field join? "round"|"miter"|"bevel"
---@field even_odd? boolean the rule for `fill` or `clip`
---@field text? volute.Text
---@field color? volute.Color of the text
---@field angle? number of the text: degrees, anticlockwise about x, y
---@field x? number with y, the text's origin or the group's translation
---@field y? number
---@field items? volute.PaintItem[]
---@field clip? userdata a path, which the translation moves too
---@field opacity? number of the group as a whole
---@field smooth? boolean whether the clip cuts the group as a whole, for a smooth edge
---@field placeholder? string XML that an SVG is to have here

---@class volute.PaintPage
---@field width number
---@field height number
---@field items volute.PaintItem[]
---@field dpi? number of a PNG
---@field title? string
---@field background? volute.Color with `foreground`, for what stands around it on a web page
---@field foreground? volute.Color
---@field explore? fun(self: volute.PaintPage): volute.PaintPage, volute.PageModel for a web page

local paint = {}

---A title as one line that XML and PDF can hold.
---@param title any
---@return string?
function paint.clean_title(title)
  if title == nil then
    return nil
  elseif type(title) ~= "string" then
    check.fail("a title must be a string, not %s", check.describe(title))
  end
  local valid, position = utf8.len(title)
  if not valid then
    check.fail("the title is not valid UTF-8 at byte %d; save the script as UTF-8", position)
  end
  title = title:gsub("[\0-\31\127]+", " "):gsub("\xEF\xBF[\xBE\xBF]", "")
  return title ~= "" and title or nil
end

---A page or an item with some fields changed; false clears one.
---@generic T: table
---@param original T
---@param changes table becomes the result
---@return T
function paint.with(original, changes)
  for key, value in pairs(original) do
    if changes[key] == nil then
      changes[key] = value
    end
  end
  return changes
end

---@alias volute.CanvasFormat "svg"|"pdf"|"png"|"eps"|"gif"|"outlines"

---Paints pages, which all have the size of the first.
---@param pages volute.PaintPage[]
---@param format volute.CanvasFormat
---@param fps? number
---@return any # the bytes, the same for the same pages; for "outlines", a path
function paint.render(pages, format, fps)
  local first, count = pages[1], 0
  local settings = {
    width = check.number("the page's width", first.width),
    height = check.number("the page's height", first.height),
    dpi = check.number("dpi", first.dpi or DEFAULT_DPI[format] or 72),
    title = paint.clean_title(first.title),
    fps = fps,
  }
  if
    format == "gif" and #pages * settings.width * settings.height * (settings.dpi / 72) ^ 2 > MOST_PIXELS
  then
    check.fail "the GIF is past the limit of 4e9 pixels in all; use fewer frames, a smaller page or a lower dpi"
  end
  return core.render(settings, format, function()
    count = count + 1
    local page = count == 1 and first or count <= #pages and pages[count]
    return page and (page.items or {}) or nil
  end)
end

return paint
