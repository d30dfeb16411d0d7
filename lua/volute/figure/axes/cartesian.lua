-- Axes of x and y in the plane: their lines, ticks, labels and grid.
local axes = require "volute.figure.axes"
local block = require "volute.figure.layout.block"
local fit = require "volute.figure.layout.fit"
local items = require "volute.figure.layout.items"
local new_path = require("volute_core").path.new
local tables = require "volute.figure.tables"
local ticks = require "volute.figure.axes.ticks"

local cartesian = {}

local OVERHANG = 9 -- pt, of an axis with an arrowhead

---Pins the labels of the x axis in a row under the line y = `at`.
---@param pins volute.Pin[]
---@param list volute.Tick[]
---@param at number
---@param inside boolean whether curves may cross them
---@return number depth in pt
local function pin_row(pins, list, at, inside)
  local rise, depth = 0, axes.TICK
  for _, tick in ipairs(list) do
    rise = math.max(rise, tick.text and tick.text.height / 2 + tick.text.baseline or 0)
  end
  for _, tick in ipairs(list) do
    local text = tick.text
    if text then
      local dy = axes.TICK + axes.GAP + rise - text.baseline
      local aside = text.width / 2 + 1
      pins[#pins + 1], depth = block.pin(text, tick.at, at, 0, dy), math.max(depth, dy + text.height / 2)
      pins[#pins].dodges = inside
        and {
          { -aside, -1.5 },
          { aside, -1.5 },
          { 0, axes.TICK - 2 * dy },
          { 0, 2.5 },
          { 0, 5 },
          { 0, -2 * dy },
        }
    end
  end
  return depth
end

---Pins the labels of the y axis in a column left of the line x = `at`.
---@param pins volute.Pin[]
---@param list volute.Tick[]
---@param at number
---@param inside boolean
---@param font_size number
---@return number width in pt
local function pin_column(pins, list, at, inside, font_size)
  local width = axes.TICK
  for _, tick in ipairs(list) do
    local text = tick.text
    if text then
      local dy = ticks.DIGIT_MIDDLE * ticks.FONT * font_size - text.baseline
      pins[#pins + 1] = block.pin(text, at, tick.at, -axes.TICK - axes.GAP - text.width / 2, dy)
      pins[#pins].dodges = inside and { { text.width + axes.TICK + 2 * axes.GAP, 0 }, { -2.5, 0 }, { -5, 0 } }
      width = math.max(width, axes.TICK + axes.GAP + text.width)
    end
  end
  return width
end

---@param list volute.Tick[]
---@param at number where another axis crosses
---@param scale number
---@return volute.Tick[] list without the tick there
local function without(list, at, scale)
  local kept = {}
  for _, tick in ipairs(list) do
    kept[#kept + 1] = math.abs(tick.at - at) * scale > 1 and tick or nil
  end
  return kept
end

---@param list volute.Tick[]
---@return number[]
local function places(list)
  local numbers = {}
  for i, tick in ipairs(list) do
    numbers[i] = tick.at
  end
  return numbers
end

---Adds lines across an axis, from one page coordinate to another.
---@param path userdata
---@param viewport volute.Viewport
---@param axis 1|2
---@param list number[] in the view's units
---@param from number
---@param to number
local function rule(path, viewport, axis, list, from, to)
  for _, at in ipairs(list) do
    local x, y = viewport.to_page(at, at)
    if axis == 1 then
      path:move(x, from):line(x, to)
    else
      path:move(from, y):line(to, y)
    end
  end
end

---The ticks of one axis, in the view's units.
---@param spec volute.AxisSpec
---@param axis 1|2
---@param view volute.View
---@param length number pt
---@return { major: volute.Tick[], minor: number[], common?: volute.Block, plain: boolean }
local function ticks_along(spec, axis, view, length)
  local sign, low, high = spec.reverse and -1 or 1, view.extent[2 * axis - 1], view.extent[2 * axis]
  low, high = math.min(sign * low, sign * high), math.max(sign * low, sign * high)
  local dx, dy = axis == 1 and length or 0, axis == 2 and length or 0
  local major, minor, common = ticks.choose(spec, low, high, dx, dy, view.theme, { common = true })
  for _, tick in ipairs(major) do
    tick.at = sign * tick.at
  end
  for i, at in ipairs(minor) do
    minor[i] = sign * at
  end
  local plain = spec.ticks == nil and not spec.log and #major >= 2 -- at round steps of our choosing
  return { major = major, minor = minor, common = common, plain = plain }
end

---The ticks of x and y. Axes at one scale look best with one step, if that leaves enough ticks.
---@param spec volute.AxesSpec
---@param view volute.View
---@param viewport volute.Viewport
---@return table x
---@return table y
local function choose_ticks(spec, view, viewport)
  local specs, inner, chosen, step = { spec.x, spec.y }, viewport.inner, {}, 0
  for axis, own in ipairs(specs) do
    chosen[axis] = ticks_along(own, axis, view, inner[axis + 2] - inner[axis])
    local major = chosen[axis].major
    step = math.max(step, major[2] and math.abs(major[2].at - major[1].at) or 0)
  end
  for axis = 1, viewport.scale_x == viewport.scale_y and chosen[1].plain and chosen[2].plain and 2 or 0 do
    local low, high = view.extent[2 * axis - 1], view.extent[2 * axis]
    local count = math.floor(high / step + 1e-9) - math.ceil(low / step - 1e-9) + 1
    if count >= 3 and count < #chosen[axis].major then
      local fewer = tables.with(specs[axis], { ticks = count - 1 })
      chosen[axis] = ticks_along(fewer, axis, view, inner[axis + 2] - inner[axis])
    end
  end
  return chosen[1], chosen[2]
end

---The name of an axis with an arrowhead is followed by what its ticks have in common.
---@param label? string
---@param common? volute.Block
---@return string?
local function with_common(label, common)
  return label and common and ("%s (%s)"):format(label, common.source) or label or common and common.source
end

---@param spec volute.AxesSpec
---@param view volute.View
---@param viewport volute.Viewport
---@return volute.Axes
function cartesian.arrange(spec, view, viewport)
  local theme, x0, x1, y0, y1 = view.theme, table.unpack(view.extent)
  local width, height = viewport.inner[3] - viewport.inner[1], viewport.inner[4] - viewport.inner[2]
  local of_x, of_y = choose_ticks(spec, view, viewport)
  local x_ticks, y_ticks, font_size = of_x.major, of_y.major, theme.font_size
  local major, minor = { places(x_ticks), places(y_ticks) }, { of_x.minor, of_y.minor }
  local origin = spec.style == "origin"
  local cross_x = origin and not spec.x.log and math.max(x0, math.min(0, x1)) or x0
  local cross_y = origin and not spec.y.log and math.max(y0, math.min(0, y1)) or y0
  local pins = {
    fit.pin(x0, y0, theme.axis.width),
    fit.pin(x1, y1, theme.axis.width),
    fit.pin(cross_x, cross_y, axes.TICK),
  }
  local crowded = cross_x > x0 or cross_y > y0
  local depth =
    pin_row(pins, crowded and without(x_ticks, cross_x, viewport.scale_x) or x_ticks, cross_y, origin)
  local indent = pin_column(
    pins,
    crowded and without(y_ticks, cross_y, viewport.scale_y) or y_ticks,
    cross_x,
    origin,
    font_size
  )
  local gap = 0.5 * font_size
  local x_name = origin and with_common(spec.x.label, of_x.common) or spec.x.label
  local y_name = origin and with_common(spec.y.label, of_y.common) or spec.y.label
  local x_text = x_name and theme:text(x_name, { wrap = math.max(width, 8 * font_size) })
  local y_text = y_name and theme:text(y_name)
  if origin then -- the arrows point the way that values rise
    local right, up = spec.x.reverse and -1 or 1, spec.y.reverse and -1 or 1
    local tip_x, tip_y, past = right > 0 and x1 or x0, up > 0 and y1 or y0, OVERHANG + axes.GAP
    local across, down = right * OVERHANG, -up * OVERHANG
    pins[#pins + 1] = { x = tip_x, y = cross_y, box = { math.min(0, across), -2, math.max(0, across), 2 } }
    pins[#pins + 1] = { x = cross_x, y = tip_y, box = { -2, math.min(0, down), 2, math.max(0, down) } }
    pins[#pins + 1] = x_text and block.pin(x_text, tip_x, cross_y, right * (past + x_text.width / 2), 0)
    pins[#pins + 1] = y_text and block.pin(y_text, cross_x, tip_y, 0, -up * (past + y_text.height / 2))
  else
    local below, above = of_x.common, of_y.common
    pins[#pins + 1] = below
      and block.pin(below, x1, y0, -below.width / 2, depth + axes.GAP + below.height / 2)
    pins[#pins + 1] = above and block.pin(above, x0, y1, above.width / 2, -axes.GAP - above.height / 2)
    if below and x_text and x_text.width / 2 + gap + below.width > width / 2 then
      depth = depth + axes.GAP + below.height
    end
    if y_text and y_text.width > 1.5 * font_size then
      y_text = theme:text(y_name, { angle = 90, wrap = math.max(height, 8 * font_size) })
    end
    pins[#pins + 1] = x_text and block.pin(x_text, x0 / 2 + x1 / 2, y0, 0, depth + gap + x_text.height / 2)
    pins[#pins + 1] = y_text and block.pin(y_text, x0, y0 / 2 + y1 / 2, -indent - gap - y_text.width / 2, 0)
  end

  ---@param final volute.Viewport
  ---@return volute.PaintItem[]
  local function lines(final)
    local left, top, right, bottom = table.unpack(final.inner)
    local x, y = final.to_page(cross_x, cross_y)
    local list = {}
    local path = (spec.style or "box") == "box" and items.rectangle(left, top, right, bottom) or new_path()
    if origin then
      local across, down = spec.x.reverse and -1 or 1, spec.y.reverse and 1 or -1
      local tip_x, tip_y =
        (across > 0 and right or left) + across * OVERHANG, (down < 0 and top or bottom) + down * OVERHANG
      path:move(across > 0 and left or right, y):line(tip_x - 2 * across, y)
      path:move(x, down < 0 and bottom or top):line(x, tip_y - 2 * down)
      list = { items.head(theme.axis, tip_x, y, across, 0), items.head(theme.axis, x, tip_y, 0, down) }
    elseif spec.style == "open" then
      path:move(left, top):line(left, bottom):line(right, bottom)
    end
    for length, set in ipairs { minor, major } do
      rule(path, final, 1, set[1], y, y + axes.TICK * length / 2)
      rule(path, final, 2, set[2], x, x - axes.TICK * length / 2)
    end
    list[#list + 1] = items.ruled(path, theme.axis)
    return list
  end

  ---@param final volute.Viewport
  ---@return volute.PaintItem[]
  local function grid(final)
    local list = {}
    for i, set in ipairs { minor, major } do
      local path = new_path()
      rule(path, final, 1, spec.x.grid and set[1] or {}, final.inner[2], final.inner[4])
      rule(path, final, 2, spec.y.grid and set[2] or {}, final.inner[1], final.inner[3])
      list[#list + 1] = #path > 0 and items.stroke(path, i == 1 and theme.fine_grid or theme.grid) or nil
    end
    return list
  end
  return { pins = pins, lines = lines, grid = grid }
end

return cartesian
