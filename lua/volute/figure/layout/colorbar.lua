-- A colour bar: the scale of the last thing that was coloured by a number, right of the drawing.
local axes = require "volute.figure.axes"
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local items = require "volute.figure.layout.items"
local tables = require "volute.figure.tables"
local ticks = require "volute.figure.axes.ticks"
local values = require "volute.figure.style.values"

local colorbar = {}

local WIDTH = 0.7 -- font sizes
local TOLERANCE = 0.003 -- of its length: the ends of a measured range often fall just short of round numbers
local BANDS = 96
local USUAL_HEIGHT = 9 -- font sizes, for choosing ticks before the page is known

local read_options = values.record { label = values.text, ticks = ticks.read }

---@param options any a table, or just the label
---@return table spec
function colorbar.read(options)
  local spec = read_options("fig:colorbar", type(options) == "string" and { label = options } or options)
  block.check(spec.label)
  return spec
end

---Each band runs on under the next ones, so that no seam shows.
---@param scale volute.Scale
---@param left number
---@param top number
---@param right number
---@param bottom number
---@return volute.PaintItem[]
local function bands_of(scale, left, top, right, bottom)
  local bands, edges = {}, scale.edges
  for i = 1, edges and #edges - 1 or BANDS do
    local from, to = edges and edges[i] or (i - 1) / BANDS, edges and edges[i + 1] or i / BANDS
    local path = items.rectangle(
      left,
      bottom + (top - bottom) * math.min(to + 4 / BANDS, 1),
      right,
      bottom + (top - bottom) * from
    )
    bands[i] = { path = path, fill = scale.map((from + to) / 2) }
  end
  return bands
end

---@param spec { label?: string, ticks: any }
---@param scale? volute.Scale
---@param theme volute.Theme
---@return volute.Panel
function colorbar.panel(spec, scale, theme)
  if not scale then
    check.fail "fig:colorbar has no scale to show; draw something with color_by, or with a number as its color"
  end
  local font_size, low, high = theme.font_size, scale.low, scale.high
  if scale.log then
    low, high = math.log(low, 10), math.log(high, 10)
  end
  local tolerance, axis = TOLERANCE * (high - low), tables.with(spec, { log = scale.log })
  local list, _, common = ticks.choose(
    axis,
    low - tolerance,
    high + tolerance,
    0,
    USUAL_HEIGHT * font_size,
    theme,
    { common = true }
  )
  local bar, widest, signed = WIDTH * font_size, 0, false
  for _, tick in ipairs(list) do
    widest, signed = math.max(widest, tick.text.width), signed or tick.at < 0 and not scale.log
  end
  local label = spec.label and theme:text(spec.label)
  if label and label.width > 1.5 * font_size then
    label = theme:text(spec.label, { angle = 90, wrap = USUAL_HEIGHT * 1.5 * font_size })
  end
  local numbers_end = bar + axes.TICK + axes.GAP + widest
  local heading = common and common.height + 0.6 * font_size or 0
  local label_end = numbers_end + (label and 0.5 * font_size + label.width or 0)
  local panel = { width = math.max(label_end, common and common.width or 0) }
  panel.height = math.max(6 * font_size, 1.1 * font_size * (#list + 1), label and label.height or 0) + heading
  panel.draw = function(x, top, height, limits)
    local bottom = math.min(top + height, limits[2] - font_size / 2)
    top = math.max(top, limits[1] + font_size / 2) + heading
    local drawn = bands_of(scale, x, top, x + bar, bottom)
    drawn[#drawn + 1] = common and common.draw(x + common.width / 2, top - heading + common.height / 2)
    local path = items.rectangle(x, top, x + bar, bottom)
    for _, tick in ipairs(list) do
      local y, text =
        bottom + (top - bottom) * math.max(0, math.min(1, (tick.at - low) / (high - low))), tick.text
      path:move(x + bar, y):line(x + bar + axes.TICK, y)
      drawn[#drawn + 1] = text.draw(
        x + numbers_end - (signed and text.width / 2 or widest - text.width / 2),
        y + ticks.DIGIT_MIDDLE * ticks.FONT * font_size - text.baseline
      )
    end
    drawn[#drawn + 1] = items.ruled(path, theme.axis)
    drawn[#drawn + 1] = label and label.draw(x + label_end - label.width / 2, (top + bottom) / 2)
    return { items = drawn }
  end
  return panel
end

return colorbar
