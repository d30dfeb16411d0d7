-- Labels as <text> elements. What a font cannot give as a character, such as a grown bracket or a
-- fraction's bar, stays an outline.
local decimal = require "volute.decimal"
local with = require("volute.formats.paint").with
local xml = require "volute.formats.xml"

local FAMILIES = {
  roman = "'Latin Modern Roman', 'LM Roman 10', serif",
  sans = "'Latin Modern Sans', 'LM Sans 10', sans-serif",
  mono = "'Latin Modern Mono', 'LM Mono 10', monospace",
  caps = "'Latin Modern Roman Caps', 'LM Roman Caps 10', serif",
  math = "'Latin Modern Math', 'Cambria Math', serif",
}
---In ems: a glyph no farther than this from the end of the last goes on its run, as a kerned one does.
local KERNING = 0.12
local fixed = decimal.fixed

---@param glyph table
---@return string attributes
local function font_of(glyph)
  return (' font-family="%s" font-size="%s"%s%s'):format(
    FAMILIES[glyph.family],
    fixed(glyph.size),
    glyph.italic and ' font-style="italic"' or "",
    glyph.bold and ' font-weight="bold"' or ""
  )
end

---@param glyphs table[]
---@return string spans one for each run of glyphs in one font
local function spans_of(glyphs)
  local parts, last = {}, nil
  for _, glyph in ipairs(glyphs) do
    local continues = last
      and last.y == glyph.y
      and font_of(last) == font_of(glyph)
      and (glyph.text == "" or math.abs(last.x + last.advance - glyph.x) <= KERNING * glyph.size)
    if not continues then
      parts[#parts + 1] = ('%s<tspan x="%s" y="%s"%s>'):format(
        last and "</tspan>" or "",
        fixed(glyph.x),
        fixed(glyph.y),
        font_of(glyph)
      )
    end
    parts[#parts + 1], last = xml.escape(glyph.shown or glyph.text), glyph
  end
  return table.concat(parts) .. "</tspan>"
end

---@param item volute.PaintItem
---@param glyphs table[]
---@param x number of its group on the page
---@param y number
---@return string element
local function element_of(item, glyphs, x, y)
  local color, angle = item.color or { 0, 0, 0 }, item.angle or 0
  return ('<text transform="translate(%s %s)%s" fill="#%s"%s xml:space="preserve">%s</text>'):format(
    fixed(x + (item.x or 0)),
    fixed(y + (item.y or 0)),
    angle ~= 0 and " rotate(" .. fixed(-angle) .. ")" or "",
    decimal.hex_color(color),
    (color[4] or 1) < 1 and ' fill-opacity="' .. fixed(color[4]) .. '"' or "",
    spans_of(glyphs)
  )
end

---@param items volute.PaintItem[]
---@param x number of their group on the page
---@param y number
---@return volute.PaintItem[]
local function replace_labels(items, x, y)
  local result = {}
  for _, item in ipairs(items) do
    if item.text then
      local characters, outlines = {}, {}
      for _, glyph in ipairs(item.text.glyphs) do
        table.insert(glyph.family and characters or outlines, glyph)
      end
      if characters[1] then
        result[#result + 1] = { placeholder = element_of(item, characters, x, y) }
      end
      item = with(item, { text = { glyphs = outlines, rules = item.text.rules } })
    elseif item.items then
      item = with(item, { items = replace_labels(item.items, x + (item.x or 0), y + (item.y or 0)) })
    end
    result[#result + 1] = item
  end
  return result
end

---@param page volute.PaintPage
---@return volute.PaintPage page with a placeholder for each label
return function(page)
  return with(page, { items = replace_labels(page.items or {}, 0, 0) })
end
