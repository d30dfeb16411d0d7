-- The boxes of a figure in space: about what is drawn, and what the ranges of its axes leave of it.
local extent = require "volute.figure.view2d.extent"
local primitives = require "volute.figure.draw.primitives"
local viewports = require "volute.figure.layout.viewport"

local bounds = {}

local NAMES = { "x", "y", "z" }
local STEPS = 512 -- along a curved stroke whose box is not known
local FREE_BOX = { 1, 1, 0.8 } -- the sides of one whose axes have their own scales

---@alias volute.Corners volute.Point[] the low and the high corner of a box

---The box that the ranges of the axes clip to. It is infinite along an axis that has none.
---@param axes? volute.AxesSpec
---@return volute.Corners? clip nil if no axis has a range
function bounds.clip(axes)
  local low, high, given = {}, {}, false
  for k, name in ipairs(NAMES) do
    local range = axes and axes[name].range
    low[k], high[k], given = range and range[1] or -math.huge, range and range[2] or math.huge, given or range
  end
  return given and { low, high } or nil
end

---Whether a point is finite, and in a box but for rounding.
---@param box? volute.Corners nil for all of space
---@param point volute.Point
---@return boolean
function bounds.holds(box, point)
  for k = 1, 3 do
    local x = point[k] or 0
    local low, high = box and box[1][k] or x, box and box[2][k] or x
    local roundoff = 1e-9 * (high - low) + 1e-15 * math.abs(x)
    if not (x - x == 0 and x >= low - roundoff and x <= high + roundoff) then
      return false
    end
  end
  return true
end

---The box worth showing of a stroke that may have poles. It is infinite where there are none.
---@param stroke volute.Stroke
---@param clip? volute.Corners which takes its place along an axis that has a range
---@return volute.Corners
function bounds.room(stroke, clip)
  local room = { {}, {} }
  for k = 1, 3 do
    local low, high = clip and clip[1][k] or -math.huge, clip and clip[2][k] or math.huge
    if low == -math.huge then
      local least, greatest, cut = extent.of(function(t)
        return primitives.at(stroke, t)[k] or 0
      end, stroke.from, stroke.to)
      low, high = cut and least or low, cut and greatest or high
    end
    room[1][k], room[2][k] = low, high
  end
  return room
end

---Points at even steps along a curved stroke, where it is finite and within its `room`.
---@param stroke volute.Stroke|{ room?: volute.Corners }
---@return volute.Point[]
function bounds.samples(stroke)
  local points = {}
  for i = 0, STEPS do
    local point = primitives.at(stroke, primitives.step(stroke, i, STEPS))
    points[#points + 1] = bounds.holds(stroke.room, point) and point or nil
  end
  return points
end

---The box about some primitives; the origin if they have no points.
---@param list volute.Primitive[]
---@return volute.Point low
---@return volute.Point high
function bounds.of(list)
  local low, high = {}, {}
  for _, primitive in ipairs(list) do
    local object, interval = primitive.object, primitive.kind == "curve" and primitive.shape.interval
    local whole = interval and primitive.from == interval[1] and primitive.to == interval[2]
    local lists = object and { object.points or { object.shape:bounds() } }
      or primitive.bounds and { primitive.bounds }
      or whole and { { primitive.shape:bounds() } }
      or primitives.points(primitive)
      or { bounds.samples(primitive) }
    for _, points in ipairs(lists) do
      for _, point in ipairs(points) do
        for k = 1, 3 do
          local x = point[k] or 0
          low[k], high[k] = math.min(low[k] or x, x), math.max(high[k] or x, x)
        end
      end
    end
  end
  return low[1] and low or { 0, 0, 0 }, high[1] and high or { 0, 0, 0 }
end

---A box, with the sides of the clip in place of its own where that has any.
---@param box volute.Corners
---@param clip? volute.Corners
---@return volute.Corners
function bounds.shown(box, clip)
  local shown = { {}, {} }
  for k = 1, 3 do
    local given = clip and clip[1][k] > -math.huge and clip or box
    shown[1][k], shown[2][k] = given[1][k], given[2][k]
  end
  return shown
end

---The factors by which the axes are stretched.
---@param aspect? string|number the figure's; nil to stretch only what is lopsided
---@param box volute.Corners
---@return number[]
function bounds.stretch(aspect, box)
  if type(aspect) == "number" or aspect == "equal" then
    return { 1, 1, tonumber(aspect) or 1 }
  end
  local low, high = table.unpack(box)
  local factors, longest, shortest = {}, 0, math.huge
  for k = 1, 3 do
    local side = high[k] - low[k]
    if side > 1e-12 * math.max(-low[k], high[k], 1e-280) and side < math.huge then
      factors[k], longest, shortest = FREE_BOX[k] / side, math.max(longest, side), math.min(shortest, side)
    end
  end
  for k = 1, 3 do
    factors[k] = factors[k] or longest > 0 and 1 / longest or 1
  end
  return (aspect or longest > viewports.FLATTEST * shortest) and factors or { 1, 1, 1 }
end

return bounds
