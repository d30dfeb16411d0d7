-- Colour scales. All that is coloured by one quantity through one map shares a scale, whose range
-- is known only once the figure is complete; until then each primitive has a coloring.
local check = require "volute.check"

local scales = {}

local COORDINATES = { x = 1, y = 2, z = 3 }

---@class volute.Coloring how one thing asks to be coloured by a number
---@field quantity? string|function the style's `color_by`
---@field map volute.Colormap
---@field log boolean
---@field range? number[] if it gives its own, and so shares none
---@field measure? fun(axes?: volute.AxesSpec): number?, number? its least and greatest value that shows
---@field measured? number[]|{ axes?: volute.AxesSpec } what `measure` last gave

---@class volute.Scale
---@field map volute.Colormap
---@field low number
---@field high number
---@field log boolean
---@field edges? number[] the fractions between which the map is constant, if it has bands

---The number that `color_by` gives a point, as a function of the point and its parameters.
---@param color_by string|function
---@return function? measure nil for a name that needs the shape itself
function scales.measure_of_point(color_by)
  if COORDINATES[color_by] then
    return function(point)
      return point[COORDINATES[color_by]] or 0
    end
  elseif color_by == "parameter" then
    return function(_, t)
      return t
    end
  elseif type(color_by) == "function" then
    return function(...)
      local value = color_by(...)
      if type(value) ~= "number" then
        check.fail("the function of color_by must return a number, not %s", check.describe(value))
      end
      return value
    end
  end
end

---The range of a list of numbers. Values that run away, as curvature does at a cusp, are left out.
---@param numbers number[]
---@param log? boolean whether to go by the logarithms of the positive ones
---@return number? low nil if none is finite
---@return number? high
function scales.usual_range(numbers, log)
  local sorted = {}
  for _, value in ipairs(numbers) do
    value = log and math.log(value) or value
    sorted[#sorted + 1] = value - value == 0 and value or nil
  end
  if #sorted == 0 then
    return nil
  end
  table.sort(sorted)
  local low, high = sorted[1], sorted[#sorted]
  local bottom, top = sorted[1 + #sorted // 12], sorted[#sorted - #sorted // 12]
  local room = 4 * (top - bottom)
  if room > 1e-9 * math.max(-low, high) then
    low, high = low < bottom - room and bottom or low, high > top + room and top or high
  end
  return log and math.exp(low) or low, log and math.exp(high) or high
end

---Makes a coloring, which becomes the one that the figure's colour bar shows.
---@param drawing volute.Drawing
---@param given volute.Style
---@param default_map volute.Colormap
---@param measure fun(): number?, number?
---@return volute.Coloring
function scales.coloring(drawing, given, default_map, measure)
  drawing.coloring = {
    quantity = given.color_by,
    map = given.colormap or default_map,
    log = given.color_scale == "log",
    range = given.color_range,
    measure = measure,
  }
  return drawing.coloring
end

---Where a value lies on a scale: 0 at its low end, 1 at its high one.
---@param scale { low: number, high: number, log: boolean }
---@param value number
---@return number
function scales.fraction(scale, value)
  if scale.log then
    return value <= 0 and 0 or math.log(value / scale.low) / math.log(scale.high / scale.low)
  end
  return (value - scale.low) / (scale.high - scale.low)
end

---@param colorings volute.Coloring[] that share a scale
---@param axes? volute.AxesSpec
---@return volute.Scale
local function scale_over(colorings, axes)
  local first, low, high = colorings[1], math.huge, -math.huge
  for _, coloring in ipairs(colorings) do
    if coloring.range or not coloring.measured or coloring.measured.axes ~= axes then
      coloring.measured = coloring.range or { axes = axes, coloring.measure(axes) }
    end
    low, high = math.min(low, coloring.measured[1] or low), math.max(high, coloring.measured[2] or high)
  end
  if first.log and (low > high or low <= 0) then
    check.fail 'color_scale = "log" needs positive values, and color_by gives none; leave it out'
  elseif low > high then
    low, high = 0, 1
  elseif not first.range and high - low <= 1e-9 * math.max(-low, high) then
    local room = low == 0 and 1 or math.abs(low) / 2
    low, high = low - room, high + room
  end
  return { map = first.map, low = low, high = high, log = first.log }
end

---@param list { coloring?: volute.Coloring }[]
---@param axes? volute.AxesSpec in space, whose ranges clip what is measured
---@return table<volute.Coloring, volute.Scale>
function scales.share(list, axes)
  local groups, scale_of = {}, {}
  for _, owner in ipairs(list) do
    local own = owner.coloring
    if own then
      local key = own.range and own or ("%s %p %s"):format(own.quantity, own.map, own.log)
      groups[key] = groups[key] or {}
      table.insert(groups[key], own)
    end
  end
  for _, group in pairs(groups) do
    local scale = scale_over(group, axes)
    for _, coloring in ipairs(group) do
      scale_of[coloring] = scale
    end
  end
  return scale_of
end

return scales
