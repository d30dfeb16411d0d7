-- The kinds of thing that fig:draw takes, and what adds each.
local check = require "volute.check"
local lazy = require "volute.lazy"
local tables = require "volute.figure.tables"

local basis = lazy.require "volute.figure.draw.basis"
local curves = lazy.require "volute.figure.draw.curves"
local points = lazy.require "volute.figure.draw.points"
local surfaces = lazy.require "volute.figure.draw.surfaces"
local vectors = lazy.require "volute.figure.draw.vectors"

local things = {}

---@param drawing volute.Drawing
---@param shape volute.Shape a surface or a volume
---@param given volute.Style
local function add_surface(drawing, shape, given)
  surfaces.add(drawing, shape, given)
  tables.append(
    drawing.primitives,
    given.vectors and vectors.along_isolines(shape, given, drawing.theme) or {}
  )
end

---@param drawing volute.Drawing
---@param list table
---@param given volute.Style
local function add_points(drawing, list, given)
  points.add(drawing, "fig:draw", list, given)
end

---@type table<volute.ThingKind, fun(drawing: volute.Drawing, thing: any, given: volute.Style)>
local ADD = {
  point = add_points,
  points = add_points,
  curve = lazy.call(curves, "add"),
  scalar = lazy.call(curves, "add"),
  basis = lazy.call(basis, "add"),
  region = add_surface,
  surface = add_surface,
  volume = add_surface,
}

---@param thing any
---@return volute.ThingKind
function things.kind_of(thing)
  local kind = check.kind(thing)
  if kind == "curve" or kind == "surface" or kind == "volume" then
    local dimension = thing.dimension
    if dimension > 3 then
      check.fail(
        "fig:draw: this %s has %d coordinates; map it to two or three with :transform",
        kind,
        dimension
      )
    end
    return kind == "curve" and dimension == 1 and "scalar"
      or kind == "surface" and dimension == 2 and "region"
      or kind
  elseif kind == "space" or kind == "spline space" then
    return "basis"
  elseif kind == "table" then
    return points.is_one(thing) and "point" or "points"
  end
  local hint = (kind == "function" or kind == "formula" or kind == "string") and "; for a graph use fig:plot"
    or kind == "array" and "; draw the shape itself, or list its points as { x, y }"
    or ""
  check.fail(
    "fig:draw takes a curve, surface, volume, space or list of points, not %s%s",
    check.describe(thing),
    hint
  )
end

---@param drawing volute.Drawing
---@param kind volute.ThingKind
---@param thing any
---@param given volute.Style
function things.add(drawing, kind, thing, given)
  local shape = kind ~= "basis" and type(thing) == "userdata" and thing or nil
  drawing.in_space = shape and shape.dimension == 3
  ADD[kind](drawing, thing, given)
  for _, primitive in ipairs(drawing.primitives) do
    primitive.owner = shape
  end
end

return things
