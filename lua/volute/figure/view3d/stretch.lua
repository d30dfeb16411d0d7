-- Draws the axes of a figure in space at different scales. The scene knows only true shapes, so it
-- is given stretched copies, which still take their colours from the originals.
local marks = require "volute.figure.draw.primitives"

local stretch = {}

local FREE_BOX = { 1, 1, 0.8 } -- its sides
local FLATTEST = 5 -- data whose sides differ more than this does not keep its proportions

---@class volute.Stretch
---@field point fun(point: volute.Point): volute.Point
---@field thing fun(thing: volute.Thing): volute.Thing

---@param aspect? string|number the figure's; nil to stretch only what is lopsided
---@param low volute.Point of all that is drawn
---@param high volute.Point
---@return number[]? factors nil for none
function stretch.factors(aspect, low, high)
  if type(aspect) == "number" then
    return { 1, 1, aspect }
  end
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
  return (aspect or longest > FLATTEST * shortest) and factors or nil
end

---@param thing volute.Thing
---@param factors number[]
---@return string|function|nil color_by for its stretched copy
local function color_by_of(thing, factors)
  local color_by, shape = thing.color_by, thing.shape
  if type(color_by) == "function" then
    return function(point, ...)
      return color_by({ point[1] / factors[1], point[2] / factors[2], point[3] / factors[3] }, ...)
    end
  elseif thing.kind == "surface" and (color_by == "gaussian" or color_by == "mean") then
    return function(_, u, v)
      return marks.try(function()
        return (select(color_by == "mean" and 2 or 1, shape:curvature(u, v)))
      end) or 0 / 0
    end
  end
  return color_by
end

---@param factors number[]
---@return volute.Stretch
function stretch.new(factors)
  local x, y, z = table.unpack(factors)
  local shapes = {} -- the strokes of one curve share its copy
  ---@param point volute.Point
  ---@return volute.Point
  local function of_point(point)
    return { x * point[1], y * point[2], z * (point[3] or 0) }
  end
  ---@param thing volute.Thing
  ---@return volute.Thing
  local function of_thing(thing)
    local copy, shape = marks.with(thing), thing.shape
    if shape then
      shapes[shape] = shapes[shape] or shape:transform { { x, 0, 0 }, { 0, y, 0 }, { 0, 0, z } }
    end
    copy.shape, copy.color_by = shapes[shape], color_by_of(thing, factors)
    copy.point, copy.points = thing.point and of_point(thing.point), thing.points and {}
    for i, point in ipairs(thing.points or {}) do
      copy.points[i] = of_point(point)
    end
    return copy
  end
  return { point = of_point, thing = of_thing }
end

return stretch
