-- The control structure of shapes, and the methods that change it.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"
local read = require "volute.geometry.spline.read"
require "volute.geometry.spline.space"

---@class volute.Shape
---@field points table a copy of its control points: a list, or a grid of them
---@field weights? table a copy of their weights; nil unless it is rational
---@field as_spline fun(self: volute.Shape, options?: { smoothness?: any, periodic?: any }): volute.Shape the same shape with few, smooth control points
---@field with fun(self: volute.Shape, changes: { points?: table, weights?: table|false }): volute.Shape the shape with other control points or weights

---@class volute.Curve
---@field space volute.SplineSpace the space whose basis belongs to its points
---@field move fun(self: volute.Curve, i: integer, by: number[]): volute.Curve the curve with one control point moved
---@field insert fun(self: volute.Curve, u: number): volute.Curve the same curve with one more knot

---@class volute.Surface
---@field spaces volute.SplineSpace[] the spaces whose bases belong to its points
---@field move fun(self: volute.Surface, i: integer, j: integer, by: number[]): volute.Surface the surface with one control point moved
---@field insert fun(self: volute.Surface, where: table<string, number>): volute.Surface the same surface with one more knot

---@class volute.Volume
---@field spaces volute.SplineSpace[] the spaces whose bases belong to its points
---@field move fun(self: volute.Volume, i: integer, j: integer, k: integer, by: number[]): volute.Volume the volume with one control point moved
---@field insert fun(self: volute.Volume, where: table<string, number>): volute.Volume the same volume with one more knot

---@param shape volute.Shape
---@param options? table
---@return volute.Shape
local function as_spline(shape, options)
  local kind, asked = kinds[core.form(shape)], {}
  options =
    check.options(kind.name .. ":as_spline", options == nil and {} or options, { "smoothness", "periodic" })
  local smoothness, names = read.per_axis(kind, "smoothness", options.smoothness)
  local periodic = read.per_axis(kind, "periodic", options.periodic)
  for a = 1, kind.rank do
    local count = core.extent(shape, a)
    asked[a] = read.smoothness(names[a], smoothness[a], periodic[a] == nil or periodic[a], count)
  end
  local result = core.as_spline(shape, asked)
  for a, space in ipairs(core.spline_spaces(result)) do
    if periodic[a] == true and not space.periodic then
      check.fail("the shape does not close along %s, so it is not periodic", kind.axes[a])
    end
  end
  return result
end

---@param shape volute.Shape
---@param ... any an index for each axis, and then a vector
---@return volute.Shape
local function move(shape, ...)
  local rank, dimension = core.form(shape)
  local kind, indices = kinds[rank], {}
  if select("#", ...) ~= rank + 1 then
    local names = ("i, j, k"):sub(1, 3 * rank - 2)
    check.fail(
      "%s:move takes the place of a control point and a vector, as in move(%s, by)",
      kind.name,
      names
    )
  end
  for a, space in ipairs(core.spline_spaces(shape)) do
    local what = "the index of a control point" .. (rank > 1 and " along " .. kind.axes[a] or "")
    indices[a] = arguments.integer(what, (select(a, ...)), 1, space.dimension)
  end
  local by = arguments.vector("the vector to move by", select(rank + 1, ...), dimension)
  return core.move(shape, by, table.unpack(indices))
end

---@param shape volute.Shape
---@param changes any
---@return volute.Shape
local function with(shape, changes)
  local rank, dimension = core.form(shape)
  local what, spaces, sizes = kinds[rank].name .. ":with", core.spline_spaces(shape), {}
  check.options(what, changes, { "points", "weights" })
  for a, space in ipairs(spaces) do
    sizes[a] = space.dimension
  end
  local points, weights
  if changes.points == nil then
    points = core.spline_net(shape, "points", true)
  else
    local given
    points, given, dimension = read.points("points", changes.points, rank)
    local own, other = table.concat(sizes, " × "), table.concat(given, " × ")
    if own ~= other then
      check.fail(
        "%s needs as many points as the shape has, %s, not %s; vl.spline takes any number",
        what,
        own,
        other
      )
    end
  end
  if changes.weights == nil then
    weights = core.spline_net(shape, "weights", true)
  elseif changes.weights then
    weights = read.net("weights", changes.weights, sizes)
  end
  return core.from_spline(points, weights, dimension, spaces, shape)
end

---@param shape volute.Shape
---@param where any a number for a curve; else parameters and their values, as in { v = 1 }
---@return volute.Shape
local function insert(shape, where)
  local kind = kinds[core.form(shape)]
  local what = kind.name .. ":insert"
  where = kind.rank == 1 and check.kind(where) ~= "table" and { u = formula.number("u", where) } or where
  if check.kind(where) ~= "table" or not next(check.options(what, where, kind.axes)) then
    check.fail("%s takes a parameter and its value, as in { %s = 0.5 }", what, kind.axes[kind.rank])
  end
  for a, name in ipairs(kind.axes) do
    if where[name] ~= nil then
      shape = core.insert_knot(shape, a, formula.number(name, where[name]))
    end
  end
  return shape
end

for rank, kind in ipairs(kinds) do
  class.extend(kind.name, {
    methods = { as_spline = as_spline, move = move, with = with, insert = insert },
    fields = {
      points = function(shape)
        return core.spline_net(shape, "points")
      end,
      weights = function(shape)
        return core.spline_net(shape, "weights")
      end,
      [kind.spaces] = function(shape)
        local spaces = core.spline_spaces(shape)
        return rank == 1 and spaces[1] or spaces
      end,
    },
  })
end
