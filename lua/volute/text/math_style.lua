-- TeX's styles of math: display, text and scripts, each cramped or not.
local math_font = require "volute.text.math_font"

---@class volute.MathStyle
---@field level integer 0, 1 in scripts, 2 in theirs
---@field display? boolean
---@field cramped? boolean under a bar or a root, where superscripts stay low

local math_style = {}

---@param style volute.MathStyle
---@param cramped? boolean
---@return volute.MathStyle
function math_style.script(style, cramped)
  return { level = math.min(style.level + 1, 2), cramped = cramped or style.cramped }
end

---@param style volute.MathStyle
---@return volute.MathStyle
function math_style.cramped(style)
  return { level = style.level, display = style.display, cramped = true }
end

---How far to raise a box to centre it on the axis, the height of a minus sign.
---@param content volute.Box
---@param style volute.MathStyle
---@return number
function math_style.to_axis(content, style)
  return math_font.constants[style.level].axis - (content.height - content.depth) / 2
end

return math_style
