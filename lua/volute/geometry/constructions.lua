-- The methods that make shapes from shapes, and `vl.loft`.
local arguments = require "volute.geometry.arguments"
local build = require "volute.geometry.build"
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"
local read = require "volute.geometry.formula.read"

---@class volute.Shape
---@field translate fun(self: volute.Shape, by: number[]): volute.Shape moved by a vector
---@field rotate fun(self: volute.Shape, angle: number, options?: table): volute.Shape turned about z, or `axis` through `center`
---@field scale fun(self: volute.Shape, factor: number|number[], options?: table): volute.Shape scaled about the origin, or `center`
---@field mirror fun(self: volute.Shape, normal: number[], options?: table): volute.Shape reflected in the plane through the origin, or `center`
---@field reverse fun(self: volute.Shape, parameter?: string): volute.Shape with u, or another parameter, running backwards
---@field nurbs fun(self: volute.Shape, options?: table): volute.Shape as a rational polynomial spline; takes `tolerance` and `degree`

---@class volute.Curve
---@field revolve fun(self: volute.Curve, options?: table): volute.Surface turned about z; takes `axis`, `center` and `angle`
---@field extrude fun(self: volute.Curve, by: number[]): volute.Surface drawn out along a vector
---@field tube fun(self: volute.Curve, radius: volute.FormulaLike|function, options?: table): volute.Surface a tube about it; takes `caps` and `tolerance`
---@field sweep fun(self: volute.Curve, profile: volute.Curve, options?: table): volute.Surface a plane curve carried along it; takes `twist`, `scale`, `caps` and `tolerance`
---@field offset fun(self: volute.Curve, distance: number, options?: table): volute.Curve the parallel curve to its left
---@field evolute fun(self: volute.Curve, options?: table): volute.Curve the curve of its centres of curvature
---@field involute fun(self: volute.Curve, options?: table): volute.Curve the end of a string unwound from it, with `length` free at first

---@class volute.Surface
---@field revolve fun(self: volute.Surface, options?: table): volute.Volume turned about z; takes `axis`, `center` and `angle`
---@field extrude fun(self: volute.Surface, by: number[]): volute.Volume drawn out along a vector

local constructions = {}

local MOST_DEGREE = 25

---@param what string
---@param value any
---@param least? integer the number of coordinates that it is filled up to, with zeros
---@param most? integer
---@return number[]
local function read_vector(what, value, least, most)
  local vector = arguments.vector(what, value)
  if #check.list(what, value) > (most or math.huge) then
    check.fail("%s has %d coordinates, but can have %d at most", what, #value, most)
  end
  for c = #vector + 1, least or 0 do
    vector[c] = 0
  end
  return vector
end

---@param shape volute.Shape
---@param method string
---@param options any
---@param known string[]
---@return table options with any tolerance as a number
local function read_options(shape, method, options, known)
  local copy = {}
  for key, value in
    pairs(check.options(check.kind(shape) .. ":" .. method, options == nil and {} or options, known))
  do
    copy[key] = value
  end
  copy.tolerance = arguments.tolerance(copy.tolerance)
  copy.caps = copy.caps ~= nil and check.boolean("caps", copy.caps)
  return copy
end

---@param options table
---@return number[]? axis
---@return number[]? center
local function read_axis(options)
  return options.axis ~= nil and read_vector("axis", options.axis, 3, 3) or nil,
    options.center ~= nil and read_vector("center", options.center, 3, 3) or nil
end

---@type table<string, function>
local of_shapes, of_curves, one_rank_more = {}, {}, {}

---@param shape volute.Shape
---@param by any
---@return volute.Shape
function of_shapes.translate(shape, by)
  return core.translate(shape, read_vector("the vector", by))
end

---@param shape volute.Shape
---@param angle any
---@param options any
---@return volute.Shape
function of_shapes.rotate(shape, angle, options)
  angle = formula.number("the angle", angle)
  return core.rotate(shape, angle, read_axis(read_options(shape, "rotate", options, { "axis", "center" })))
end

---@param shape volute.Shape
---@param factor any one for all coordinates, or a list
---@param options any
---@return volute.Shape
function of_shapes.scale(shape, factor, options)
  local center = read_options(shape, "scale", options, { "center" }).center
  center = center ~= nil and read_vector("center", center, shape.dimension) or nil
  local count, factors = center and #center or shape.dimension, {}
  if check.kind(factor) == "table" then
    factors = read_vector("the factors", factor)
    if #factors ~= count then
      check.fail("scale takes one factor, or one for each of the %d coordinates, not %d", count, #factors)
    end
  end
  for c = #factors + 1, count do
    factors[c] = factors[1] or formula.number("the factor", factor)
  end
  return core.scale(shape, factors, center)
end

---@param shape volute.Shape
---@param normal any
---@param options any
---@return volute.Shape
function of_shapes.mirror(shape, normal, options)
  local center = read_options(shape, "mirror", options, { "center" }).center
  normal = read_vector("the normal", normal)
  center = center ~= nil and read_vector("center", center, #normal) or nil
  return core.mirror(shape, center and read_vector("the normal", normal, #center) or normal, center)
end

---@param shape volute.Shape
---@param parameter any
---@return volute.Shape
function of_shapes.reverse(shape, parameter)
  local name =
    check.choice("the parameter", parameter == nil and "u" or parameter, kinds[core.form(shape)].axes)
  return core.reverse(shape, (("uvw"):find(name)))
end

---@param shape volute.Shape
---@param options any
---@return volute.Shape
function of_shapes.nurbs(shape, options)
  options = read_options(shape, "nurbs", options, { "tolerance", "degree" })
  local degree = options.degree ~= nil and arguments.integer("degree", options.degree, 1, MOST_DEGREE) or nil
  return core.nurbs(shape, options.tolerance, degree)
end

---@param shape volute.Shape
---@param options any
---@return volute.Shape
function one_rank_more.revolve(shape, options)
  options = read_options(shape, "revolve", options, { "axis", "center", "angle" })
  local axis, center = read_axis(options)
  if axis and #options.axis == 2 and shape.dimension == 2 then -- the axis lies in the shape's own plane
    shape = core.translate(shape, { 0, 0, 0 })
  end
  return core.revolve(
    shape,
    options.angle == nil and 2 * math.pi or formula.number("angle", options.angle),
    axis,
    center
  )
end

---@param shape volute.Shape
---@param by any
---@return volute.Shape
function one_rank_more.extrude(shape, by)
  return core.extrude(shape, read_vector("the vector", by))
end

---A number, a formula or a function of the curve's parameter, as a curve of one coordinate.
---@param what string
---@param value any
---@param curve volute.Curve
---@return volute.Curve
local function along(what, value, curve)
  local coordinate = type(value) ~= "function"
      and read.standalone(read.formula(what, value, read.scope(nil, nil, "usual")))
    or function(u)
      return { (value(u)) }
    end
  return build.curve { coordinate, u = curve.interval }
end

---@param curve volute.Curve
---@param radius any
---@param options any
---@return volute.Surface
function of_curves.tube(curve, radius, options)
  options = read_options(curve, "tube", options, { "caps", "tolerance" })
  return core.sweep(curve, nil, along("the radius", radius, curve), 0, options.caps, options.tolerance)
end

---@param curve volute.Curve
---@param profile any
---@param options any
---@return volute.Surface
function of_curves.sweep(curve, profile, options)
  if check.kind(profile) ~= "curve" then
    check.fail(
      "the profile must be a plane curve, not %s; vl.join makes one from points",
      check.describe(profile)
    )
  end
  options = read_options(curve, "sweep", options, { "twist", "scale", "caps", "tolerance" })
  local scale = options.scale ~= nil and along("scale", options.scale, curve) or nil
  local twist = options.twist == nil and 0 or formula.number("twist", options.twist)
  return core.sweep(curve, profile, scale, twist, options.caps, options.tolerance)
end

---@param curve volute.Curve
---@param distance any
---@param options any
---@return volute.Curve
function of_curves.offset(curve, distance, options)
  distance = formula.number("the distance", distance)
  return core.offset(curve, distance, read_options(curve, "offset", options, { "tolerance" }).tolerance)
end

---@param curve volute.Curve
---@param options any
---@return volute.Curve
function of_curves.evolute(curve, options)
  return core.evolute(curve, read_options(curve, "evolute", options, { "tolerance" }).tolerance)
end

---@param curve volute.Curve
---@param options any
---@return volute.Curve
function of_curves.involute(curve, options)
  options = read_options(curve, "involute", options, { "length", "tolerance" })
  return core.involute(
    curve,
    options.length == nil and 0 or formula.number("length", options.length),
    options.tolerance
  )
end

---The surface through curves, or the volume through surfaces.
---@param options table the sections, and `degree`: 1 for straight lines between them, or 3
---@return volute.Shape
function constructions.loft(options)
  if #check.options("vl.loft", options, { "degree" }, true) < 2 then
    check.fail("vl.loft needs at least 2 curves or surfaces, as in vl.loft { a, b }, not %d", #options)
  end
  for i, section in ipairs(options) do
    if check.kind(section) ~= "curve" and check.kind(section) ~= "surface" then
      check.fail("vl.loft: section %d must be a curve or a surface, not %s", i, check.describe(section))
    end
  end
  if options.degree ~= nil and options.degree ~= 1 and options.degree ~= 3 then
    check.fail(
      "vl.loft: degree is 1 for straight lines or 3 for a spline, not %s",
      check.describe(options.degree)
    )
  end
  return core.loft(options, options.degree or 3)
end

for _, kind in ipairs(kinds) do
  class.extend(kind.name, { methods = of_shapes })
end
class.extend("curve", { methods = of_curves })
class.extend("curve", { methods = one_rank_more })
class.extend("surface", { methods = one_rank_more })

return constructions
