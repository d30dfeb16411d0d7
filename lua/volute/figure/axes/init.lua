-- The options of fig:axes, and the measures that all kinds of axes share.
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local ticks = require "volute.figure.axes.ticks"
local values = require "volute.figure.style.values"

local axes = {}

axes.TICK = 2.6 -- pt
axes.GAP = 2.4 -- pt, between a tick and its label
axes.NO_LOG = "fig:axes: %s cannot be logarithmic in space; draw the logarithm of your values"
axes.NO_POLAR = 'fig:axes: style = "polar" is for figures in the plane; in space use "box" or "origin"'

---@class volute.AxisSpec
---@field label? string
---@field ticks? false|"pi"|integer|volute.Tick[]
---@field format? fun(value: number): string|number|false|nil
---@field whole? boolean whether the format is for whole numbers
---@field log? boolean
---@field range? number[] rising
---@field reverse? boolean
---@field grid? boolean

---@class volute.AxesSpec
---@field x volute.AxisSpec
---@field y volute.AxisSpec
---@field z volute.AxisSpec
---@field r volute.AxisSpec
---@field angle volute.AxisSpec
---@field style? "box"|"open"|"origin"|"polar"
---@field framed boolean whether they run along the sides of the drawing

---@class volute.Axes arranged for one scale
---@field pins volute.Pin[]
---@field lines fun(viewport: volute.Viewport): volute.PaintItem[]
---@field grid fun(viewport: volute.Viewport): volute.PaintItem[]

local PATTERN = "^(.-)%%([+0]*%d?%.?%d?%d?)([dieEfg])(.*)$"

---A tick's value as math. A pattern for whole numbers never rounds one that is not.
---@param flags string
---@param conversion string
---@param at number
---@return string
local function format_number(flags, conversion, at)
  local whole = math.floor(at + 0.5)
  if conversion == "d" or conversion == "i" then
    local is_whole = math.type(whole) == "integer" and math.abs(at - whole) <= 1e-12 * math.abs(at)
    flags, conversion, at = is_whole and flags or ".12", is_whole and "d" or "g", is_whole and whole or at
  end
  local text = check.format("%" .. flags .. conversion:lower(), at)
  return (text:gsub("e%+?(%-?)0*(%d+)", "{\\cdot}10^{%1%2}"))
end

---@param what string
---@param value any
---@return function
local function read_format(what, value)
  local escaped = type(value) == "string" and not value:find "\0" and value:gsub("%%%%", "\0") or ""
  local before, flags, conversion, after = escaped:match(PATTERN)
  if before and not (before .. after):find "%%" and pcall(format_number, flags, conversion, 1) then
    local dollar = select(2, before:gsub("\\%$", ""):gsub("%$", "")) % 2 == 1 and "" or "$"
    ---@param at number
    ---@return string
    local function format(at)
      return (table.concat({ before, format_number(flags, conversion, at), after }, dollar):gsub("\0", "%%"))
    end
    block.check(format(1))
    return format
  elseif type(value) ~= "function" then
    local forms = 'a pattern such as "%.2f" or "%d", or a function from a number to its label'
    check.fail("%s must be %s, not %s", what, forms, check.describe(value))
  end
  return value
end

local read_keys = values.record {
  label = values.text,
  ticks = ticks.read,
  format = read_format,
  log = check.boolean,
  range = function(what, value)
    return values.constants(what, value, 2)
  end,
  reverse = check.boolean,
  grid = check.boolean,
}

---@param what string
---@param value any a table, or just the label
---@return volute.AxisSpec
local function read_axis(what, value)
  if type(value) == "boolean" or check.kind(value) == "table" and #value > 0 then
    local forms = "its label, or a table such as { label = …, range = { 0, 1 }, ticks = false }"
    check.fail("%s must be %s, not %s", what, forms, check.describe(value))
  end
  local axis = read_keys(what, type(value) == "string" and { label = value } or value)
  block.check(axis.label)
  if axis.range then
    local from, to = table.unpack(axis.range)
    axis.reverse = axis.reverse or from > to
    axis.range = values.range(what .. ": range", { math.min(from, to), math.max(from, to) })
  end
  axis.whole = axis.format
    and type(value.format) == "string"
    and value.format:gsub("%%%%", ""):find "%%[+0]*%d?[di]" ~= nil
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
  grid = check.boolean,
  ticks = ticks.read,
  style = values.choice { "box", "open", "origin", "polar" },
}

---@param name "r"|"angle"
---@param axis volute.AxisSpec
local function check_polar(name, axis)
  local from, to = table.unpack(axis.range or { 0, 1 })
  if axis.log or axis.reverse then
    check.fail("fig:axes: polar axes cannot be %s", axis.log and "logarithmic" or "reversed")
  elseif name == "r" and from < 0 then
    local advice = "add a constant to your radii, and take it off again in the format of the ticks"
    check.fail("fig:axes: r is a distance from the origin, so its range cannot start below 0; %s", advice)
  elseif name == "angle" and to - from > 2 * math.pi * (1 + 1e-9) then
    check.fail 'fig:axes: the range of angle is more than a turn; give it in radians, as in { 0, "pi" }'
  end
end

---@param options any
---@param window? number[] the figure's
---@param in_space? boolean
---@return volute.AxesSpec
function axes.read(options, window, in_space)
  local spec = read_axes("fig:axes", options)
  local polar = spec.style == "polar"
  if polar and in_space then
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
    elseif polar then
      check_polar(name, axis)
    end
    for _, key in ipairs { "grid", "ticks" } do
      if axis[key] == nil then
        axis[key] = spec[key]
      end
    end
    if axis.log and (in_space or name == "z") then
      check.fail(axes.NO_LOG, name)
    elseif axis.log and not axis.range and window and (window[2 * i - 1] or 1) <= 0 then
      check.fail("fig:axes: %s is logarithmic, so the figure's window must be positive in %s", name, name)
    end
    spec[name] = axis
  end
  return spec
end

return axes
