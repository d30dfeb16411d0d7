-- The methods that measure, intersect and cut shapes.
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"

---@class volute.Shape
---@field closest fun(self: volute.Shape, point: number[]): volute.Closest the nearest point to a given one

---@class volute.Curve
---@field parameter_at fun(self: volute.Curve, length: number|number[]): number|number[] the u at an arc length
---@field area fun(self: volute.Curve): number within a closed plane curve; positive if it runs anticlockwise
---@field intersections fun(self: volute.Curve, other?: volute.Shape): volute.Meeting[] with a curve, a surface or itself
---@field corner_cutting fun(self: volute.Curve, u: number): volute.Point[][] the rows of the B-algorithm

---@class volute.Surface
---@field area fun(self: volute.Surface): number the surface's area
---@field volume fun(self: volute.Surface): number within a closed surface

---@class volute.Volume
---@field volume fun(self: volute.Volume): number the solid's volume

---@alias volute.Meeting { point: volute.Point, u: number, other: number|number[] }
---@alias volute.Closest { point: volute.Point, distance: number, u: number, v?: number, w?: number }

---@param what string
---@param list any[] numbers or constant formulas
---@return number[]
local function read_numbers(what, list)
  local numbers = {}
  for i, value in ipairs(check.list(what, list)) do
    numbers[i] = formula.number(("%s[%d]"):format(what, i), value)
  end
  return numbers
end

---@param name "area"|"volume"
---@return fun(shape: volute.Shape, ...: any): number
local function measure(name)
  return function(shape, ...)
    if ... ~= nil then
      check.fail("%s:%s takes no arguments; split the shape to measure a part", check.kind(shape), name)
    end
    return core[name](shape)
  end
end

---@param curve volute.Curve
---@param length any one, or a list
---@return number|number[]
local function parameter_at(curve, length)
  if check.kind(length) == "table" then
    return core.parameters_at(curve, read_numbers("the lengths", length))
  end
  return core.parameters_at(curve, { formula.number("the length", length) })[1]
end

---@param shape volute.Shape
---@param point any
---@return volute.Closest
local function closest(shape, point)
  local numbers = check.kind(point) == "table" and read_numbers("the point", point) or point
  return core.closest(shape, check.point("the point", numbers, shape.dimension))
end

---@param curve volute.Curve
---@param other? any
---@return volute.Meeting[]
local function intersections(curve, other)
  local kind = check.kind(other)
  if other ~= nil and kind ~= "curve" and kind ~= "surface" and kind ~= "volume" then
    check.fail("curve:intersections takes a curve, a surface or nothing, not %s", check.describe(other))
  end
  return core.intersections(curve, other)
end

local area, volume = measure "area", measure "volume"

class.extend("curve", {
  methods = {
    closest = closest,
    area = area,
    parameter_at = parameter_at,
    intersections = intersections,
    corner_cutting = core.corner_cutting,
  },
})
class.extend("surface", { methods = { closest = closest, area = area, volume = volume } })
class.extend("volume", { methods = { closest = closest, volume = volume } })
