-- Axes: their options, and their ticks, labels and grid in the plane.
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local fit = require "volute.figure.layout.fit"
local items = require "volute.figure.layout.items"
local ticks = require "volute.figure.axes.ticks"
local values = require "volute.figure.style.values"
local new_path = require("volute_core").path.new

local axes = {}

axes.PEN = { color = { 0.15, 0.15, 0.15 }, width = 0.45 }
axes.GRID = { color = { 0.86, 0.86, 0.87 }, width = 0.3 }
axes.TICK = 2.6 -- pt
axes.GAP = 2.4 -- pt, between a tick and its label
axes.NO_LOG = "fig:axes: %s cannot be logarithmic in space; draw the logarithm of your values"
axes.NO_POLAR = 'fig:axes: style = "polar" is for figures in the plane; in space use "box" or "origin"'
local FINE_GRID = { color = { 0.93, 0.93, 0.94 }, width = 0.25 }
local OVERHANG = 9 -- pt, of an axis with an arrowhead

---@class volute.Axes arranged for one scale
---@field pins volute.Pin[]
---@field lines fun(frame: volute.Frame): table[]
---@field grid fun(frame: volute.Frame): table[]

---@param what string
---@param value any
---@return function
local function read_format(what, value)
  local before, item, after = (type(value) == "string" and value or ""):match "^([^%%]*)(%%%+?%.?%d?%d?[fg])(.*)$"
  if item and not after:gsub("%%%%", ""):find "%%" then
    local in_math = select(2, before:gsub("\\%$", ""):gsub("%$", "")) % 2 == 1
    local pattern = in_math and value or before .. "$" .. item .. "$" .. after
    block.new(check.format(pattern, 1), 10)
    return function(at)
      return check.format(pattern, at)
    end
  elseif type(value) ~= "function" then
    local forms = 'a pattern such as "%.2f", or a function from a number to its label'
    check.fail("%s must be %s, not %s", what, forms, check.describe(value))
  end
  return value
end

local read_keys = values.record {
  label = values.text,
  ticks = ticks.read,
  format = read_format,
  log = values.boolean,
  range = values.range,
  grid = values.boolean,
}

---@param what string
---@param value any a table, or just the label
---@return table
local function read_axis(what, value)
  if type(value) == "boolean" or check.kind(value) == "table" and #value > 0 then
    local forms = "its label, or a table such as { label = …, range = { 0, 1 }, ticks = false }"
    check.fail("%s must be %s, not %s", what, forms, check.describe(value))
  end
  local axis = read_keys(what, type(value) == "string" and { label = value } or value)
  if axis.label then
    block.new(axis.label, 10)
  end
  if axis.log and axis.ticks == "pi" then
    check.fail("%s: a logarithmic axis cannot have ticks at multiples of π; list the ticks", what)
  elseif axis.log and axis.range and axis.range[1] <= 0 then
    check.fail("%s: the range of a logarithmic axis must be positive", what)
  end
  return axis
end

local read_axes = values.record {
  x = read_axis,
  y = read_axis,
  z = read_axis,
  r = read_axis,
  angle = read_axis,
  grid = values.boolean,
  ticks = ticks.read,
  style = values.choice { "box", "open", "origin", "polar" },
}

---@param options any
---@param window? number[] the figure's
---@param solid? boolean whether it is in space
---@return table
function axes.read(options, window, solid)
  local spec = read_axes("fig:axes", options)
  local polar = spec.style == "polar"
  if polar and solid then
    check.fail(axes.NO_POLAR)
  end
  spec.framed = not polar and spec.style ~= "origin"
  for i, name in ipairs { "x", "y", "z", "r", "angle" } do
    local axis = spec[name] or {}
    if spec[name] and polar ~= (i > 3) then
      check.fail(
        'fig:axes: style = "polar" has the axes r and angle, and the others x, y and z; %s is out of place',
        name
      )
    elseif polar and axis.log then
      check.fail "fig:axes: polar axes cannot be logarithmic"
    elseif name == "r" and axis.range and axis.range[1] ~= 0 then
      check.fail "fig:axes: the range of r must start at 0"
    end
    for _, key in ipairs { "grid", "ticks" } do
      if axis[key] == nil then
        axis[key] = spec[key]
      end
    end
    if axis.log and (solid or name == "z") then
      check.fail(axes.NO_LOG, name)
    elseif axis.log and not axis.range and window and (window[2 * i - 1] or 1) <= 0 then
      check.fail("fig:axes: %s is logarithmic, so the figure's window must be positive in %s", name, name)
    end
    spec[name] = axis
  end
  return spec
end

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
---@param frame volute.Frame
---@param axis 1|2
---@param list number[] in the view's units
---@param from number
---@param to number
local function rule(path, frame, axis, list, from, to)
  for _, at in ipairs(list) do
    local x, y = frame.to_page(at, at)
    if axis == 1 then
      path:move(x, from):line(x, to)
    else
      path:move(from, y):line(to, y)
    end
  end
end

---@param spec table an axis's
---@param list volute.Tick[]
---@return boolean whether its ticks are at round steps of our choosing
local function is_plain(spec, list)
  return spec.ticks == nil and not spec.log and #list >= 2
end

---Axes at one scale look best with one step, if that leaves enough ticks.
---@param list volute.Tick[]
---@param step number
---@param spec table
---@param low number
---@param high number
---@param ... number as for `ticks.choose`
---@return volute.Tick[]
local function at_step(list, step, spec, low, high, ...)
  local count = math.floor(high / step + 1e-9) - math.ceil(low / step - 1e-9) + 1
  return count >= 3
      and count < #list
      and ticks.choose({ ticks = count - 1, format = spec.format }, low, high, ...)
    or list
end

---@param spec table
---@param view volute.View
---@param frame volute.Frame
---@param font_size number
---@return volute.Axes
function axes.arrange(spec, view, frame, font_size)
  local x0, x1, y0, y1 = table.unpack(view.extent)
  local width, height = frame.inner[3] - frame.inner[1], frame.inner[4] - frame.inner[2]
  local x_ticks, x_minor = ticks.choose(spec.x, x0, x1, width, 0, font_size)
  local y_ticks, y_minor = ticks.choose(spec.y, y0, y1, 0, height, font_size)
  if frame.scale_x == frame.scale_y and is_plain(spec.x, x_ticks) and is_plain(spec.y, y_ticks) then
    local step = math.max(x_ticks[2].at - x_ticks[1].at, y_ticks[2].at - y_ticks[1].at)
    x_ticks, y_ticks =
      at_step(x_ticks, step, spec.x, x0, x1, width, 0, font_size),
      at_step(y_ticks, step, spec.y, y0, y1, 0, height, font_size)
  end
  local major, minor = { places(x_ticks), places(y_ticks) }, { x_minor, y_minor }
  local origin = spec.style == "origin"
  local cross_x = origin and not spec.x.log and math.max(x0, math.min(0, x1)) or x0
  local cross_y = origin and not spec.y.log and math.max(y0, math.min(0, y1)) or y0
  local pins =
    { fit.pin(x0, y0, axes.PEN.width), fit.pin(x1, y1, axes.PEN.width), fit.pin(cross_x, cross_y, axes.TICK) }
  local crowded = cross_x > x0 or cross_y > y0
  local depth =
    pin_row(pins, crowded and without(x_ticks, cross_x, frame.scale_x) or x_ticks, cross_y, origin)
  local indent = pin_column(
    pins,
    crowded and without(y_ticks, cross_y, frame.scale_y) or y_ticks,
    cross_x,
    origin,
    font_size
  )
  if origin then
    pins[#pins + 1] = { x = x1, y = cross_y, box = { 0, -2, OVERHANG, 2 } }
    pins[#pins + 1] = { x = cross_x, y = y1, box = { -2, -OVERHANG, 2, 0 } }
  end
  local gap = 0.5 * font_size
  if spec.x.label then
    local text = block.new(spec.x.label, font_size, { wrap = math.max(width, 8 * font_size) })
    pins[#pins + 1] = origin and block.pin(text, x1, cross_y, OVERHANG + axes.GAP + text.width / 2, 0)
      or block.pin(text, x0 / 2 + x1 / 2, y0, 0, depth + gap + text.height / 2)
  end
  if spec.y.label then
    local text = block.new(spec.y.label, font_size)
    if not origin and text.width > 1.5 * font_size then
      text = block.new(spec.y.label, font_size, { angle = 90, wrap = math.max(height, 8 * font_size) })
    end
    pins[#pins + 1] = origin and block.pin(text, cross_x, y1, 0, -OVERHANG - axes.GAP - text.height / 2)
      or block.pin(text, x0, y0 / 2 + y1 / 2, -indent - gap - text.width / 2, 0)
  end

  ---@param final volute.Frame
  ---@return table[]
  local function lines(final)
    local left, top, right, bottom = table.unpack(final.inner)
    local x, y = final.to_page(cross_x, cross_y)
    local list = {}
    local path = (spec.style or "box") == "box" and items.rectangle(left, top, right, bottom) or new_path()
    if origin then
      path:move(left, y):line(right + OVERHANG - 2, y):move(x, bottom):line(x, top - OVERHANG + 2)
      list =
        { items.head(axes.PEN, right + OVERHANG, y, 1, 0), items.head(axes.PEN, x, top - OVERHANG, 0, -1) }
    elseif spec.style == "open" then
      path:move(left, top):line(left, bottom):line(right, bottom)
    end
    for length, set in ipairs { minor, major } do
      rule(path, final, 1, set[1], y, y + axes.TICK * length / 2)
      rule(path, final, 2, set[2], x, x - axes.TICK * length / 2)
    end
    list[#list + 1] =
      { path = path, stroke = axes.PEN.color, width = axes.PEN.width, cap = "butt", join = "miter" }
    return list
  end

  ---@param final volute.Frame
  ---@return table[]
  local function grid(final)
    local list = {}
    for i, set in ipairs { minor, major } do
      local path = new_path()
      rule(path, final, 1, spec.x.grid and set[1] or {}, final.inner[2], final.inner[4])
      rule(path, final, 2, spec.y.grid and set[2] or {}, final.inner[1], final.inner[3])
      list[#list + 1] = #path > 0 and items.stroke(path, i == 1 and FINE_GRID or axes.GRID) or nil
    end
    return list
  end
  return { pins = pins, lines = lines, grid = grid }
end

return axes
