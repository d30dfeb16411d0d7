-- The boxes that primitives fill in the plane, in the view's units before any axis is reversed.
local core = require("volute_core").path
local lazy = require "volute.lazy"
local primitives = require "volute.figure.draw.primitives"

local extent = lazy.require "volute.figure.view2d.extent"

local bounds = {}

local DECADES = 3 -- shown of a graph that starts at 0 on a logarithmic axis
local SHORTEST_BAR = 0.3 -- decades, of what reaches down to 0 on such an axis
local NAN = 0 / 0

---@class volute.Bounds
---@field [integer] number xmin, xmax, ymin, ymax; the least is the greater where it has none
---@field cut boolean[] whether it runs out of that range, in x and in y

---@param log boolean[]
---@return fun(point: volute.Point): number, number
function bounds.projection(log)
  local log_x, log_y = log[1], log[2]
  return function(point)
    return log_x and math.log(point[1], 10) or point[1], log_y and math.log(point[2], 10) or point[2]
  end
end

---@param lists volute.Points[]
---@param log boolean[]
---@return volute.Bounds
local function of_points(lists, log)
  local box = { math.huge, -math.huge, math.huge, -math.huge, cut = {} }
  for _, list in ipairs(lists) do
    local x0, x1, y0, y1, short_x, short_y = core.bounds(list, log[1], log[2])
    box[1], box[2], box[3], box[4] =
      math.min(box[1], x0), math.max(box[2], x1), math.min(box[3], y0), math.max(box[4], y1)
    box.cut[1], box.cut[2] = box.cut[1] or short_x, box.cut[2] or short_y
  end
  for axis = 1, box[1] <= box[2] and 2 or 0 do
    if log[axis] then
      box[2 * axis - 1] = math.log(box[2 * axis - 1], 10) - (box.cut[axis] and SHORTEST_BAR or 0)
      box[2 * axis] = math.log(box[2 * axis], 10)
    end
  end
  return box
end

---Only the part of a graph that shows is sampled, evenly on the page.
---@param stroke volute.Stroke
---@param log boolean[]
---@param window number[]
---@return volute.Bounds
local function of_curved(stroke, log, window)
  local project, explicit, first, last = bounds.projection(log), stroke.explicit, stroke.from, stroke.to
  local geometric = explicit and log[1] and last > 0
  local box = { cut = { geometric and first <= 0 } }
  if geometric then
    last = math.log(last, 10)
    first = first > 0 and math.log(first, 10) or window[1] or last - DECADES
  end
  if explicit and window[1] and window[1] < last and window[2] > first then
    first, last = math.max(first, window[1]), math.min(last, window[2])
  end
  for axis = 1, 2 do
    local other = 3 - axis
    local from, to = window[2 * other - 1] or -math.huge, window[2 * other] or math.huge
    local low, high, cut = extent.of(function(t)
      t = geometric and math.max(stroke.from, math.min(stroke.to, 10 ^ t)) or t
      local point = { project(primitives.at(stroke, t)) }
      local shown = point[other] >= from and point[other] <= to and point[other] - point[other] == 0
      return (shown or (axis == 1 and explicit)) and point[axis] or NAN
    end, first, last)
    box[2 * axis - 1], box[2 * axis], box.cut[axis] =
      low or math.huge, high or -math.huge, box.cut[axis] or cut
  end
  return box
end

---@param primitive volute.Primitive
---@param log boolean[] for each axis
---@param window number[] the parts of { xmin, xmax, ymin, ymax } that are given
---@return volute.Bounds
function bounds.of(primitive, log, window)
  if primitive.across then
    local x, y = bounds.projection(log) { primitive.across.x or NAN, primitive.across.y or NAN }
    return { x, x, y, y, cut = {} }
  end
  local lists = primitives.points(primitive)
    or not (log[1] or log[2]) and primitive.bounds and { primitive.bounds }
  local box = lists and of_points(lists, log) or of_curved(primitive, log, window)
  for axis = 1, primitive.fill and 2 or 0 do -- a fill may reach 0, which is infinitely far
    box.cut[axis] = box.cut[axis] or log[axis]
  end
  return box
end

---The greatest distance of a primitive from the origin.
---@param primitive volute.Primitive
---@return number radius
---@return boolean? cut whether it runs farther, to a pole
function bounds.radius(primitive)
  local radius, lists = 0, primitive.across and {} or primitives.points(primitive)
  if not lists then
    local _, high, cut = extent.of(function(t)
      local point = primitives.at(primitive, t)
      return math.sqrt(point[1] ^ 2 + point[2] ^ 2)
    end, primitive.from, primitive.to)
    return high or 0, cut
  elseif primitive.kind == "surface" then
    local low, high = table.unpack(primitive.bounds)
    lists = { { { math.max(-low[1], high[1]), math.max(-low[2], high[2]) } } }
  end
  for _, list in ipairs(lists) do
    for _, point in ipairs(list) do
      radius = math.max(radius, math.sqrt(point[1] ^ 2 + point[2] ^ 2))
    end
  end
  return radius
end

return bounds
