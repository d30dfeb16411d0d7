-- A colour bar: the scale of the last thing that was coloured by a number, right of the drawing.
local axes = require "volute.figure.axes"
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local items = require "volute.figure.layout.items"
local ticks = require "volute.figure.axes.ticks"
local values = require "volute.figure.style.values"

local colorbar = {}

local WIDTH = 0.7 -- font sizes
local SLACK = 0.003 -- of its length: the ends of a measured range often fall just short of round numbers
local BANDS = 96
local USUAL_HEIGHT = 9 -- font sizes, for choosing ticks before the page is known

local read_options = values.record { label = values.text, ticks = ticks.read }

---@param options any a table, or just the label
---@return table spec
function colorbar.read(options)
  local spec = read_options("fig:colorbar", type(options) == "string" and { label = options } or options)
  block.new(spec.label or "", 10)
  return spec
end

---@param state table a figure's
---@param view volute.View
---@return volute.Panel
function colorbar.panel(state, view)
  local spec, scale, font_size = state.colorbar, state.scale, state.options.font_size
  if not scale then
    check.fail "fig:colorbar has no scale to show; draw something with color_by, or with a number as its color"
  end
  local low, high = scale.low, scale.high
  if scale.thing then
    low, high = table.unpack(scale.thing.color_range or { view.color_range(scale.thing) })
  end
  local slack = SLACK * (high - low)
  local list = ticks.choose(spec, low - slack, high + slack, 0, USUAL_HEIGHT * font_size, font_size)
  local bar, widest, signed = WIDTH * font_size, 0, false
  for _, tick in ipairs(list) do
    widest, signed = math.max(widest, tick.text.width), signed or tick.at < 0
  end
  local label = spec.label and block.new(spec.label, font_size)
  if label and label.width > 1.5 * font_size then
    label = block.new(spec.label, font_size, { angle = 90, wrap = USUAL_HEIGHT * 1.5 * font_size })
  end
  local numbers_end = bar + axes.TICK + axes.GAP + widest
  local panel = { width = numbers_end + (label and 0.5 * font_size + label.width or 0) }
  panel.height = math.max(6 * font_size, 1.1 * font_size * (#list + 1), label and label.height or 0)
  panel.draw = function(x, top, height, limits)
    local bottom = math.min(top + height, limits[2] - font_size / 2)
    top = math.max(top, limits[1] + font_size / 2)
    local drawn = {}
    for i = 1, BANDS do -- each band runs on under the next ones, so that no seam shows
      local from = bottom + (top - bottom) * (i - 1) / BANDS
      local to = bottom + (top - bottom) * math.min(i + 4, BANDS) / BANDS
      drawn[i] = { path = items.rectangle(x, to, x + bar, from), fill = scale.map((i - 0.5) / BANDS) }
    end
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
    drawn[#drawn + 1] =
      { path = path, stroke = axes.PEN.color, width = axes.PEN.width, cap = "butt", join = "miter" }
    drawn[#drawn + 1] = label and label.draw(x + panel.width - label.width / 2, (top + bottom) / 2)
    return { items = drawn }
  end
  return panel
end

return colorbar
