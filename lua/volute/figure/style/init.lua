-- Styles, and the pens, symbols and fills that they come to.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local read_style = require "volute.figure.style.keys"
local scales = require "volute.figure.style.scales"

local style = {}

---@class volute.Pen
---@field color volute.Color
---@field width number
---@field dash? number[]
---@field dash_offset? number
---@field head? number the length of its arrowheads, if not the usual
---@field opacity? number

---@class volute.Symbol
---@field shape string
---@field size number across, in pt
---@field fill volute.Color
---@field stroke? volute.Color
---@field width number of the stroke

style.CURVE_WIDTH = 1
style.THIN_WIDTH = 0.4
style.MARKER_SIZE = 3.2

local DASHES = { dashed = { 3, 3 }, dotted = { 0, 2.2 }, dashdot = { 4, 2.5, 0, 2.5 } } -- in line widths
local DOT = 0.01 -- pt: cairo drops a dash of no length

---Checks a style. applies.lua says which keys apply to which things.
---@param what string
---@param value any
---@param theme volute.Theme
---@return volute.Style
function style.read(what, value, theme)
  if value ~= nil and check.kind(value) ~= "table" then
    check.fail('%s: the style must be a table such as { color = "red" }, not %s', what, check.describe(value))
  end
  local given = read_style(what, value)
  local log, range = given.color_scale == "log", given.color_range
  if given.polygon == nil then
    given.polygon = given.net
  end
  if log and (range and range[1] <= 0 or not range and type(given.color) == "number") then
    check.fail('%s: color_scale = "log" needs a color_range of positive numbers', what)
  elseif type(given.color) == "number" then
    if not range and (given.color < 0 or given.color > 1) then
      check.fail("%s: color = %s is off the colour map; use 0 to 1, or give a color_range", what, given.color)
    end
    local map, low, high = given.colormap or theme.colormap, table.unpack(range or { 0, 1 })
    given.coloring = { map = map, range = { low, high }, log = log }
    given.color = map(scales.fraction({ low = low, high = high, log = log }, given.color))
  end
  return given
end

---Round caps lengthen each dash by the line's width. Where that would close more than half of a gap,
---the gap is widened at the dash's expense.
---@param lengths number[] of dashes and gaps in turn
---@param width number
---@return number[]
local function visible_dashes(lengths, width)
  local dashes, count = {}, #lengths * (1 + #lengths % 2)
  for i = 1, count, 2 do
    local dash, gap = lengths[(i - 1) % #lengths + 1], lengths[i % #lengths + 1]
    local more = gap > 0 and math.max(0, width - gap / 2) or 0
    dashes[i], dashes[i + 1] = math.max(dash - more, i > 1 and DOT or 0), gap + more
  end
  return dashes
end

---@param given volute.Style|volute.Look
---@param default_color volute.Color
---@param default_width number
---@return volute.Pen
function style.pen(given, default_color, default_width)
  local pen = { color = given.color or default_color, width = given.width or default_width }
  local lengths = type(given.dash) == "table" and given.dash or DASHES[given.dash] and {}
  for i, length in ipairs(DASHES[given.dash] or {}) do
    lengths[i] = length * math.max(pen.width, 0.7)
  end
  pen.dash, pen.opacity = lengths and visible_dashes(lengths, pen.width), given.opacity
  return pen
end

---@param size number of a marker
---@return number width of its outline
function style.marker_width(size)
  return math.min(0.2 * size, 0.25 + 0.1 * size)
end

---@param shape string|true
---@param size number
---@param ink volute.Color
---@param theme volute.Theme
---@return volute.Symbol
function style.symbol(shape, size, ink, theme)
  local width = style.marker_width(size)
  if shape == "circle" or shape == "cross" or shape == "plus" then
    return { shape = shape, size = size, fill = theme.paper, stroke = ink, width = width }
  end
  return { shape = shape == true and "dot" or shape, size = size + width, fill = ink, width = 0 }
end

---@param given volute.Style
---@return boolean
function style.has_markers(given)
  return given.marker ~= false and (given.marker or given.marker_size) ~= nil
end

---The symbol of the style keys `marker` and `marker_size`.
---@param given volute.Style
---@param ink volute.Color
---@param theme volute.Theme
---@return volute.Symbol
function style.marker(given, ink, theme)
  return style.symbol(given.marker or "dot", given.marker_size or style.MARKER_SIZE, ink, theme)
end

---The colour of a filled region, if the style asks for one.
---@param given volute.Style
---@param ink volute.Color of its border
---@return volute.Color?
function style.fill(given, ink)
  if given.fill == true or (given.fill == nil and given.fill_to) then
    return color.fade(ink, given.opacity or 0.18)
  end
  return given.fill and color.fade(given.fill, given.opacity) or nil
end

return style
