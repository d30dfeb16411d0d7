-- Lays out labels.
local check = require "volute.check"
local fonts = require("volute_core").paint.fonts

local text = {}
local roman

function text.layout(source, size)
  roman = roman or fonts.open "/usr/share/texmf/fonts/opentype/public/lm/lmroman10-regular.otf"
  if type(source) ~= "string" or not utf8.len(source) then
    check.fail("a label must be a UTF-8 string, not %s", check.describe(source))
  end
  local glyphs, x, height, depth = {}, 0, 0, 0
  for char in source:gsub("\\%a+", ""):gsub("[${}_^]", ""):gmatch(utf8.charpattern) do
    local id = roman:shape(char)[1].id
    local m = roman:metrics(id)
    glyphs[#glyphs + 1] = { font = roman, id = id, size = size, x = x, y = 0, text = char }
    x, height, depth = x + m.advance * size, math.max(height, m.y1 * size), math.max(depth, -m.y0 * size)
  end
  return {
    width = x,
    height = height,
    depth = depth,
    ink = { 0, -height, x, depth },
    glyphs = glyphs,
    rules = {},
  }
end

return text
