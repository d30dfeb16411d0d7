-- Turns a page of flat paths and labels into the bytes of a file.
local check = require "volute.check"
local core = require("volute_core").paint

local FORMATS = { "svg", "pdf", "png" }
local DEFAULT_DPI = 300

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

---@class volute.PaintPage
---@field width number
---@field height number
---@field items volute.PaintItem[]
---@field dpi? number of a PNG
---@field title? string

local paint = {}

---A title as one line that XML and PDF can hold.
---@param title any
---@return string?
local function clean_title(title)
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

---@param page volute.PaintPage
---@param format "svg"|"pdf"|"png"
---@return string bytes the same for the same page, always
function paint.render(page, format)
  check.choice("the format", format, FORMATS)
  local title = clean_title(page.title)
  local bytes = core.render({
    width = check.number("the page's width", page.width),
    height = check.number("the page's height", page.height),
    dpi = check.number("dpi", page.dpi or DEFAULT_DPI),
    title = title,
    items = page.items or {},
  }, format)
  return format == "svg" and require("volute.formats.svg").tidy(bytes, title) or bytes
end

return paint
