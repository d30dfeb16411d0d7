-- The math font's measures and characters.
local alphabets = require "volute.text.alphabets"
local box = require "volute.text.box"
local fonts = require "volute.text.fonts"

-- The constants that layout uses, with their places in the MATH table.
-- stylua: ignore
local CONSTANTS = {
  display_operator_height = 4, axis = 6, accent_base_height = 7,
  sub_shift = 9, sub_top_max = 10, sup_shift = 12, sup_shift_cramped = 13, sup_bottom_min = 14, sup_drop = 15,
  scripts_gap = 16, sup_bottom_max = 17, space_after_script = 18,
  upper_limit_gap = 19, upper_limit_rise = 20, lower_limit_gap = 21, lower_limit_drop = 22,
  stack_up = 23, stack_up_display = 24, stack_down = 25, stack_down_display = 26,
  stack_gap = 27, stack_gap_display = 28,
  numerator_up = 33, numerator_up_display = 34, denominator_down = 35, denominator_down_display = 36,
  fraction_gap = 37, fraction_gap_display = 38, fraction_rule = 39,
  line_gap = 44, line_rule = 45, line_margin = 46,
  radical_gap = 50, radical_gap_display = 51, radical_rule = 52, radical_margin = 53,
  kern_before_index = 54, kern_after_index = 55,
}
local INDEX_RAISE = 56
-- Distances of TeX's for which the MATH table has no entry of their own, from Computer Modern.
local FROM_TEX = { lone_sub_shift = 0.15, sub_drop = 0.05, sup_shift_display = 0.413, limit_margin = 0.1 }
-- TeX's fonts for scripts are this much wider. This font has such forms of letters, but not of signs.
local SCRIPT_WIDENING = { 1.139, 1.361 }
-- TeX's widths, by level, where the font's are visibly other.
local TEX_WIDTHS = {
  ["‖"] = { [0] = 0.5, 0.585, 0.736 },
  ["∘"] = { [0] = 0.5, 0.585, 0.736 },
  ["′"] = { 0.329, 0.441 },
}
-- The font has no kerning. These are the pairs of Computer Modern's math italic that close a visible
-- gap: first letters, what follows them, and 1/18 ems.
local KERNS = {
  { "VWY", ",.", -3 },
  { "FJPUΓΥ", ",.", -2 },
  { "CHKMNSTXZfjrΠαδνστ", ",.", -1 },
  { "VWY", "/", -2 },
  { "FHJKMNPSUXZΓΠΥα", "/", -1 },
  { "d", "f", -3 },
  { "d", "j", -2 },
}

local MATH_FACE = { family = "math" }

local math_font = {}

local font = fonts.math()
math_font.font = font

---@type table<integer, table<string, number>> by script level, in ems of the label
math_font.constants = {}
local values = font.handle:math_constants()
for level, scale in pairs(box.SCALES) do
  local scaled = { index_raise = values[INDEX_RAISE] }
  for name, place in pairs(CONSTANTS) do
    scaled[name] = values[place] * scale
  end
  for name, value in pairs(FROM_TEX) do
    scaled[name] = value * scale
  end
  math_font.constants[level] = scaled
end

local known_ids = { [0] = {}, {}, {} }

---The glyph of a character, in its form for a script level; nil if the font has none, or several.
---@param char string
---@param level integer
---@return integer?
function math_font.id(char, level)
  local known = known_ids[level]
  if known[char] == nil then
    local glyphs = font.handle:shape(char, false, level)
    known[char] = #glyphs == 1 and glyphs[1].id ~= 0 and glyphs[1].id
  end
  return known[char] or nil
end

---@param char string
---@param level integer
---@param plain? string what a search finds, if not `char`
---@param face? volute.Face in which `plain` looks like `char`
---@return volute.Box? nil if the font lacks it
function math_font.glyph(char, level, plain, face)
  local id, scale = math_font.id(char, level), box.SCALES[level]
  if not id then
    return nil
  end
  local glyph, widths = box.glyph(font, id, scale, plain or char), TEX_WIDTHS[char]
  glyph.face, glyph.shown = face or MATH_FACE, not face and char or nil
  local width = widths and widths[level] and widths[level] * scale
    or level > 0 and id == math_font.id(char, 0) and glyph.width * SCRIPT_WIDENING[level]
  if not width then
    return glyph
  end
  local spaced = box.center(box.new(width), glyph, 0)
  spaced.italic, spaced.accent = glyph.italic, glyph.accent + glyph.x
  return spaced
end

---@type table<string, number> in ems, by pair of characters as they are shown
math_font.kerns = {}
for _, kern in ipairs(KERNS) do
  for first in kern[1]:gmatch(utf8.charpattern) do
    for second in kern[2]:gmatch "." do
      math_font.kerns[alphabets.convert(first) .. alphabets.convert(second)] = kern[3] / 18
    end
  end
end

return math_font
