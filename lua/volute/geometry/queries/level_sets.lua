-- Sections, contours, implicit curves and roots.
local arguments = require "volute.geometry.arguments"
local build = require "volute.geometry.build"
local check = require "volute.check"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local read = require "volute.geometry.formula.read"

local MOST_LEVELS = 10000
local COORDINATES = { x = 1, y = 2, z = 3 }
local MEASURES = { "x", "y", "z", "gaussian", "mean", "willmore", "umbilic", "total" }

local level_sets = {}

---@param dimension integer
---@param axis integer
---@param length number
---@return number[]
local function along_axis(dimension, axis, length)
  local vector = {}
  for c = 1, dimension do
    vector[c] = c == axis and length or 0
  end
  return vector
end

---@param surface volute.Surface
---@param plane any
---@return volute.Curve[]
function level_sets.section(surface, plane)
  check.options("surface:section", plane, { "point", "normal", "tolerance" }, true)
  local point, normal, d = plane.point or plane[1], plane.normal or plane[2], surface.dimension
  if normal == nil or #plane > 2 then
    check.fail "surface:section takes a plane, as in { point = { 0, 0, 1 }, normal = { 0, 0, 1 } }"
  end
  normal = arguments.vector("normal", normal, d)
  point = point == nil and along_axis(d, 1, 0) or arguments.vector("point", point, d)
  return core.section(surface, point, normal, arguments.tolerance(plane.tolerance))
end

---@param surface volute.Surface
---@param measure any a name, or a function of the point and its parameters
---@param levels any
---@param options? table
---@return volute.Curve[][]
function level_sets.contours(surface, measure, levels, options)
  local axis = type(measure) ~= "function"
    and COORDINATES[check.choice("the measure of contours", measure, MEASURES)]
  if axis and axis > surface.dimension then
    check.fail("a surface with %d coordinates has no %s", surface.dimension, measure)
  elseif check.kind(levels) ~= "table" then
    check.fail("surface:contours takes a list of levels, as in { 0, 0.5 }, not %s", check.describe(levels))
  elseif #levels > MOST_LEVELS then
    check.fail("%d levels are past the limit of %d", #levels, MOST_LEVELS)
  end
  local tolerance =
    arguments.tolerance(check.options("surface:contours", options or {}, { "tolerance" }).tolerance)
  local lists, d = {}, surface.dimension
  for k, level in ipairs(arguments.numbers("levels", levels)) do
    lists[k] = axis and core.section(surface, along_axis(d, axis, level), along_axis(d, axis, 1), tolerance)
      or core.contour(measure, surface, level, tolerance)
  end
  return lists
end

---@param options any
---@return string[] names of the two variables
local function variables_of(options)
  local known, names = { "where", "tolerance" }, {}
  for key, value in pairs(check.kind(options) == "table" and options or {}) do
    if key ~= "where" and key ~= "tolerance" and check.kind(value) == "table" and formula.is_name(key) then
      names[#names + 1], known[#known + 1] = key, key
    end
  end
  check.options("vl.implicit", options, known, true)
  if #options ~= 1 or #names ~= 2 then
    check.fail 'vl.implicit takes an equation and two ranges, as in { "x^2 + y^2 = 1", x = { -2, 2 }, y = { -2, 2 } }'
  end
  return formula.order(names)
end

---@param options table
---@return volute.Curve[]
function level_sets.implicit(options)
  local names = variables_of(options)
  local scope, f = formula.constants(options.where, names), options[1]
  local x, y =
    formula.range(names[1], options[names[1]], scope), formula.range(names[2], options[names[2]], scope)
  local tolerance = arguments.tolerance(options.tolerance)
  if type(f) ~= "function" then
    return core.implicit(formula.equation("the equation", f, scope), x, y, tolerance)
  end
  local plane = build.surface { "u", "v", u = x, v = y }
  return core.contour(function(_, u, v)
    return f(u, v)
  end, plane, 0, tolerance)
end

---@param f any a formula or an equation in one variable, or a function
---@param range any
---@param where? volute.Constants
---@return number[]
function level_sets.roots(f, range, where)
  if type(f) ~= "function" then
    local own = read.formula("the function", f, read.scope(where, nil, "usual"), true)
    f = read.standalone(core.bind_names(own, { "x" }, { formula.u }))
  end
  return core.roots(f, table.unpack(formula.range("the range", range, formula.constants(where))))
end

return level_sets
