-- The methods that measure, intersect and cut shapes.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local level_sets = require "volute.geometry.queries.level_sets"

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
---@field section fun(self: volute.Surface, plane: table): volute.Curve[] where it meets the plane `{ point, normal }`
---@field contours fun(self: volute.Surface, f: string|function, levels: number[], options?: table): volute.Curve[][] the curves of each level of f

---@class volute.Volume
---@field volume fun(self: volute.Volume): number the solid's volume

---@alias volute.Meeting { point: volute.Point, u: number, other: number|number[] }
---@alias volute.Closest { point: volute.Point, distance: number, u: number, v?: number, w?: number }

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
    return core.parameters_at(curve, arguments.numbers("the lengths", length))
  end
  return core.parameters_at(curve, { formula.number("the length", length) })[1]
end

---@param shape volute.Shape
---@param point any
---@return volute.Closest
local function closest(shape, point)
  return core.closest(shape, arguments.vector("the point", point, shape.dimension))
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
class.extend("surface", {
  methods = {
    closest = closest,
    area = area,
    volume = volume,
    section = level_sets.section,
    contours = level_sets.contours,
  },
})
class.extend("volume", { methods = { closest = closest, volume = volume } })

return { implicit = level_sets.implicit, roots = level_sets.roots }
