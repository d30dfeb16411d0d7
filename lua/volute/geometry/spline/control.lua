-- A shape's control structure as plain data: for drawing, and for saving and loading.
local check = require "volute.check"
local core = require("volute_core").geometry
local read = require "volute.geometry.spline.read"
require "volute.geometry.spline.space"

---@class volute.ControlAxis rows count from 0
---@field size integer
---@field closed boolean whether a leg runs from the last row to the first
---@field corners table<integer, true> the rows that the shape passes through
---@field gaps table<integer, true> the rows after which it may jump

---@class volute.ControlGrid
---@field dimension integer
---@field points number[] as [i][j][k][coordinate]
---@field weights? number[]
---@field axes volute.ControlAxis[]

---@class volute.SplineDescription
---@field axes { smoothness: integer[], periodic?: integer, knots?: number[] }[] knots only if unclamped
---@field points number[] as [i][j][k][coordinate]
---@field weights? number[]

local control = {}

---@param space volute.SplineSpace
---@return number[]? knots unless they follow from the breaks and the smoothness
local function unclamped_knots(space)
  local knots, degree = not space.periodic and space.knots, space.degree
  return knots and (knots[1] < knots[degree + 1] or knots[#knots - degree] < knots[#knots]) and knots or nil
end

---@param space volute.SplineSpace
---@return volute.ControlAxis
local function axis_of(space)
  local size, count, degree, seam, from, to = core.spline_form(space)
  local axis = { size = size, closed = seam >= 0, corners = {}, gaps = {} }
  local smoothness, knots = space.smoothness, unclamped_knots(space)
  smoothness[count] = seam
  local first = knots and core.spline_local(space, from) - 1 or 0
  axis.corners[first] = seam <= 0 and (not knots or knots[first + 2] == from) or nil
  for i, order in ipairs(smoothness) do
    local last = first + (degree > 0 and degree or core.space_dimension(core.spline_piece(space, i)) - 1)
    first = last - order
    if order <= 0 and not (i == count and knots and knots[last + degree + 1] > to) then
      axis.corners[last % size] = true
    end
    if order < 0 and i < count then
      axis.corners[first], axis.gaps[last % size] = true, true
    end
  end
  return axis
end

---@param shape volute.Shape
---@return volute.ControlGrid
function control.grid(shape)
  local axes = {}
  for a, space in ipairs(core.spline_spaces(shape)) do
    axes[a] = axis_of(space)
  end
  return {
    dimension = select(2, core.form(shape)),
    points = core.spline_net(shape, "points", true),
    weights = core.spline_net(shape, "weights", true),
    axes = axes,
  }
end

---What a spline has beyond its pieces.
---@param shape volute.Shape
---@return volute.SplineDescription? description nil if the shape was not made as a spline
function control.describe(shape)
  if not core.is_spline(shape) then
    return nil
  end
  local axes = {}
  for a, space in ipairs(core.spline_spaces(shape)) do
    axes[a] = { smoothness = space.smoothness, periodic = space.periodic, knots = unclamped_knots(space) }
  end
  return {
    axes = axes,
    points = core.spline_net(shape, "points", true),
    weights = core.spline_net(shape, "weights", true),
  }
end

---@param what string
---@param list any
---@param count? integer
---@return number[]
local function stored_numbers(what, list, count)
  return check.point(what, check.list(what, list), count)
end

---@param what string
---@param object any a table, whatever its metatable
---@param keys string[]
---@return table
local function stored_object(what, object, keys)
  local plain = type(object) == "table" and {} or object
  for key, value in next, plain ~= object and object or {} do
    plain[key] = value
  end
  return check.options(what, plain, keys)
end

---@param shape volute.Shape as its pieces give it
---@param description any from a file
---@return volute.Shape spline
function control.restore(shape, description)
  local rank, dimension = core.form(shape)
  local axes = stored_object("the spline", description, { "axes", "points", "weights" }).axes
  if check.kind(axes) ~= "table" or #axes ~= rank then
    check.fail("a spline needs a list of %d axes, not %s", rank, check.describe(axes))
  end
  local spaces, count = {}, 1
  for a, axis in ipairs(axes) do
    stored_object("an axis of a spline", axis, { "smoothness", "periodic", "knots" })
    local pieces, size = core.extent(shape, a)
    local smoothness = check.list("the smoothness", axis.smoothness)
    spaces[a] = axis.knots and core.spline_space_from_knots(size - 1, stored_numbers("the knots", axis.knots))
      or core.spline_space_over(
        shape,
        a,
        read.smoothness("the smoothness", smoothness, axis.periodic, pieces)
      )
    count = count * spaces[a].dimension
  end
  local points = stored_numbers("the spline's points", description.points, count * dimension)
  local weights = description.weights and stored_numbers("the spline's weights", description.weights, count)
  return core.from_spline(points, weights or nil, dimension, spaces, shape, true)
end

return control
