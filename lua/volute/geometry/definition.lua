-- Reads how a shape is written: which keys are parameters, and which coordinates a list, a graph, a
-- polar radius or a curvature stands for.
local check = require "volute.check"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"

local definition = {}

local MOST_COORDINATES = 1000
local CARTESIAN = { "x", "y", "z" }

---@alias volute.Coordinate volute.Formula|fun(...: number): number|number[]

---The keys that define coordinates, unless they are given a range.
---@param kind volute.ShapeKind
---@return string[]
function definition.keys(kind)
  return kind.rank == 1 and { "x", "y", "z", "r", "curvature" } or CARTESIAN
end

---@param list string[]
---@param item string
---@return integer? position
local function find(list, item)
  for i, own in ipairs(list) do
    if own == item then
      return i
    end
  end
end

---The names that are given a range, in the order of the axes; nil if they are among u, v and w.
---@param kind volute.ShapeKind
---@param options table
---@param settings string[] the keys that name no parameter
---@return string[]? names
function definition.parameters(kind, options, settings)
  local names, usual = {}, true
  for key, value in pairs(options) do
    local is_usual = find(kind.axes, key) or kind.rank == 1 and key == "t"
    local is_range = type(key) == "string"
      and check.kind(value) == "table"
      and #value > 0
      and key ~= "curvature"
    if is_usual or is_range and not find(settings, key) and formula.is_name(key) then
      names[#names + 1], usual = key, usual and is_usual
    end
  end
  if usual then
    return nil
  end
  names = formula.order(names)
  if #names == kind.rank then
    return names
  end
  for _, name in ipairs(names) do
    if #name > 3 and check.suggest(name, settings):find "^did" and #names > kind.rank then
      check.fail('vl.%s: unknown option "%s"; %s', kind.name, name, check.suggest(name, settings))
    end
  end
  check.fail(
    "vl.%s needs the range%s of %d parameter%s, but has %s for %s",
    kind.name,
    kind.rank == 1 and "" or "s",
    kind.rank,
    kind.rank == 1 and "" or "s",
    #names == 1 and "only one," or #names,
    table.concat(names, ", ")
  )
end

---@class volute.Reading
---@field kind volute.ShapeKind
---@field options table
---@field names string[] of the parameters
---@field scope table from `formula.constants`
---@field start number of the first range

---@param reading volute.Reading
---@param what string
---@param value any
---@return volute.Coordinate
local function coordinate(reading, what, value)
  return type(value) == "function" and value or formula.of(what, value, reading.scope)
end

---A parameter as a formula. In a curve t may stand for u, and then does so throughout.
---@param reading volute.Reading
---@param given table<string, volute.Coordinate>
---@param axis integer
---@return volute.Formula
local function parameter(reading, given, axis)
  for _, own in pairs(reading.kind.rank == 1 and given or {}) do
    if type(own) ~= "function" and core.variables(own) == "t" then
      return formula.t
    end
  end
  return formula.parameter(reading.scope, axis)
end

---@param reading volute.Reading
---@param given table<string, volute.Coordinate>
---@return volute.Coordinate[]
local function polar(reading, given)
  local radius, angle = given.r, parameter(reading, given, 1)
  if type(radius) ~= "function" then
    return { radius * formula.cos(angle), radius * formula.sin(angle), given.z }
  end
  ---@param wave fun(x: number): number
  ---@return function
  local function times(wave)
    return function(u)
      local r = radius(u)
      return (type(r) == "number" and r or check.number("the value of r", r)) * wave(u)
    end
  end
  return { times(math.cos), times(math.sin), given.z }
end

---The direction of the tangent is the integral of the curvature over the arc length.
---@param reading volute.Reading
---@param curvature volute.Coordinate
---@return volute.Formula[]
local function by_curvature(reading, curvature)
  if type(curvature) == "function" then
    check.fail 'curvature must be a formula, such as "u^2 - 2", since it is integrated; not a function'
  end
  local length, from = parameter(reading, { curvature = curvature }, 1), reading.start
  local angle = formula.integral(curvature, from, length)
  return {
    formula.integral(formula.cos(angle), from, length),
    formula.integral(formula.sin(angle), from, length),
  }
end

---Each of x, y and z is its formula, or the parameter of that name, or else the next other parameter.
---@param reading volute.Reading
---@param given table<string, volute.Coordinate>
---@return volute.Coordinate[]
local function cartesian(reading, given)
  local spare, coordinates = {}, {}
  for axis, name in ipairs(reading.names) do
    spare[#spare + 1] = not find(CARTESIAN, name) and axis or nil
  end
  local last = (given.z or find(reading.names, "z") or reading.kind.rank > 1) and 3 or 2
  for c = 1, last do
    local name = CARTESIAN[c]
    local axis = not given[name] and (find(reading.names, name) or table.remove(spare, 1))
    coordinates[c] = given[name] or axis and parameter(reading, given, axis)
    if not coordinates[c] then
      check.fail("vl.%s needs a formula or a range for %s too", reading.kind.name, name)
    end
  end
  return coordinates
end

---@param reading volute.Reading
---@return volute.Coordinate[]
function definition.coordinates(reading)
  local options, what = reading.options, "vl." .. reading.kind.name
  local given, keys = {}, {}
  for _, key in ipairs(definition.keys(reading.kind)) do
    if options[key] ~= nil and not find(reading.names, key) then
      given[key], keys[#keys + 1] = coordinate(reading, key, options[key]), key
    end
  end
  if #keys > 0 and #options > 0 then
    check.fail("%s takes its coordinates as a list or by name, not both; here %s is named", what, keys[1])
  elseif given.curvature and #keys > 1 or given.r and (given.x or given.y) then
    check.fail("%s takes %s or %s, not both", what, keys[1], keys[#keys])
  elseif given.curvature then
    return by_curvature(reading, given.curvature)
  elseif #keys > 0 then
    return (given.r and polar or cartesian)(reading, given)
  elseif #options == 0 or #options > MOST_COORDINATES then
    check.fail(
      "%s needs formulas for its coordinates, from 1 to the limit of %d, or else points",
      what,
      MOST_COORDINATES
    )
  end
  local coordinates = {}
  for i, value in ipairs(options) do
    coordinates[i] = coordinate(reading, ("coordinate %d"):format(i), value)
  end
  return coordinates
end

return definition
