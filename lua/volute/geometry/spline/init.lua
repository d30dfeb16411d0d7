-- vl.spline: curves, surfaces and volumes from control points, or through or near data.
local check = require "volute.check"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local from_data = require "volute.geometry.spline.data"
local read = require "volute.geometry.spline.read"
local spline_axes = require "volute.geometry.spline.axes"
require "volute.geometry.shape"

local splines = {}

local SOURCES = { "points", "through", "near" }
local COMMON = { "closed", "degree", "knots", "space", "spaces", "where", "u", "v", "w", "t" }

---The sources that each of the other options goes with.
local OWN = {
  { "weights", "points" },
  { "parameters", "through or near" },
  { "tangents", "through" },
  { "count", "near" },
  { "tolerance", "near" },
}

---@param options any
---@return string source
local function check_options(options)
  local keys, source = table.move(COMMON, 1, #COMMON, #SOURCES + 1, { table.unpack(SOURCES) }), nil
  for _, own in ipairs(OWN) do
    keys[#keys + 1] = own[1]
  end
  if check.kind(options) == "table" and options[1] ~= nil then
    check.fail "vl.spline takes its list as points = …, through = … or near = …"
  end
  check.options("vl.spline", options, keys)
  for _, key in ipairs(SOURCES) do
    if options[key] ~= nil and source then
      check.fail("vl.spline takes %s or %s, not both", source, key)
    end
    source = options[key] ~= nil and key or source
  end
  if not source then
    check.fail "vl.spline needs control points as points = …, or data as through = … or near = …"
  end
  for _, own in ipairs(OWN) do
    if options[own[1]] ~= nil and not own[2]:find(source) then
      check.fail("vl.spline: %s goes with %s, not with %s", own[1], own[2], source)
    end
  end
  return source
end

---@param options table
---@param constants table
---@return volute.Shape
local function from_points(options, constants)
  local points, sizes, dimension = read.points("points", options.points)
  local spaces = {}
  for a, axis in ipairs(spline_axes.read(options, sizes, constants)) do
    spaces[a] = axis.space
      or axis.knots and spline_axes.space_of_knots(axis, axis.count, constants)
      or spline_axes.space_of_even_breaks(axis, constants)
    if spaces[a].dimension ~= axis.count then
      local needed = spaces[a].dimension
      check.fail(
        "a spline space of dimension %d needs %d control points%s, not %d",
        needed,
        needed,
        axis.along,
        axis.count
      )
    end
  end
  local weights = options.weights ~= nil and read.net("weights", options.weights, sizes) or nil
  return core.from_spline(points, weights, dimension, spaces)
end

---A spline from control `points`, `through` data, or `near` it.
---@param options table
---@return volute.Shape
function splines.spline(options)
  local source = check_options(options)
  local constants = formula.constants(options.where)
  return source == "points" and from_points(options, constants) or from_data(options, source, constants)
end

return splines
