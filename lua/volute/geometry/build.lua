-- Makes curves, surfaces and volumes: from formulas, functions or control points.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local core = require("volute_core").geometry
local definition = require "volute.geometry.definition"
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"
local space = require "volute.geometry.space"
require "volute.geometry.shape"

local build = {}

local MOST_DEGREE = 32
local OF_FORMULAS = { "denominator", "where", "exact", "tolerance", "degree" }

---An option that is one value for a curve, and a list of one for each axis otherwise.
---@generic T
---@param kind volute.ShapeKind
---@param options table
---@param key string
---@param read fun(what: string, value: any, scope?: volute.Scope): T
---@param scope? volute.Scope
---@return T[] values empty if the option is not given
local function per_axis(kind, options, key, read, scope)
  local given, values = options[key], {}
  if given ~= nil and kind.rank == 1 then
    return { read(key, given, scope) }
  elseif given ~= nil and (check.kind(given) ~= "table" or #check.list(key, given) ~= kind.rank) then
    local names = table.concat(kind.axes, ", ")
    check.fail(
      "%s must be a list of %d, one for each of %s, not %s",
      key,
      kind.rank,
      names,
      check.describe(given)
    )
  end
  for a = 1, given and kind.rank or 0 do
    values[a] = read(("%s[%d]"):format(key, a), given[a], scope)
  end
  return values
end

---@param what string
---@param value any
---@return volute.Space
local function read_space(what, value)
  if check.kind(value) ~= "space" then
    check.fail("%s must be a space from vl.space, not %s", what, check.describe(value))
  end
  return value
end

---@param kind volute.ShapeKind
---@param options table
---@return volute.Space[] spaces by axis; empty if none are given
function build.given_spaces(kind, options)
  return per_axis(kind, options, kind.spaces, read_space)
end

---@param what string
---@param value any
---@param scope volute.Scope
---@return integer
local function read_count(what, value, scope)
  if type(value) == "number" and value > 100000 then
    check.fail("%s = %.15g is past the limit of 100000 arcs, patches or cells", what, value)
  end
  return arguments.integer(what, value, 1, nil, scope)
end

---@param kind volute.ShapeKind
---@param options table
---@param a integer
---@param constants? table
---@return number[]? range
local function range_of(kind, options, a, constants)
  local name = kind.axes[a]
  if kind.rank == 1 then
    return formula.own_range("vl.curve", options, constants)
  end
  return options[name] ~= nil and formula.range(name, options[name], constants) or nil
end

---@param what string
---@param options table
---@param keys string[]
---@param reason string
local function refuse(what, options, keys, reason)
  for _, key in ipairs(keys) do
    if options[key] ~= nil then
      check.fail("%s: %s %s", what, key, reason)
    end
  end
end

---How exact the shape is to be, as the engine takes it.
---@param what string
---@param options table
---@param scope table
---@return table settings
local function read_accuracy(what, options, scope)
  local exact, tolerance, degree = options.exact, options.tolerance, options.degree
  if exact ~= nil and check.boolean("exact", exact) then
    refuse(
      what,
      options,
      { "tolerance", "degree" },
      "asks for an approximation, so it cannot go with exact = true"
    )
  end
  tolerance = tolerance ~= nil and formula.number("tolerance", tolerance, scope) or nil
  if tolerance and tolerance <= 0 then
    check.fail(
      "tolerance must be positive, not %s; for no error, write exact = true",
      check.describe(tolerance)
    )
  end
  degree = degree ~= nil and arguments.integer("degree", degree, 1, MOST_DEGREE, scope) or nil
  if tolerance or degree then
    exact = false
  end
  return { exact = exact, tolerance = tolerance, degree = degree }
end

---One function that gives the whole point, from coordinates of which some are functions.
---@param coordinates volute.Coordinate[]
---@return function
local function as_one_function(coordinates)
  if #coordinates == 1 then
    return coordinates[1] --[[@as function]]
  end
  return function(...)
    local point = {}
    for c, own in ipairs(coordinates) do
      local x = type(own) == "function" and own(...)
        or type(own) ~= "function" and core.value(own, ...)
        or nil
      point[c] = type(x) == "number" and x or check.number(("coordinate %d from its function"):format(c), x)
    end
    return point
  end
end

---@param what string
---@param coordinates volute.Coordinate[]
---@param settings table
---@return volute.Shape
local function from_functions(what, coordinates, settings)
  if settings.exact or settings[1].space then
    check.fail("%s: a Lua function has no exact form, and takes no space; write a formula instead", what)
  end
  refuse(what, settings, { "denominator" }, "goes with formulas; divide inside the function")
  for _, own in ipairs(coordinates) do
    local stray = type(own) ~= "function" and core.variables(own):match(({ "[vw]", "w", "%?" })[#settings])
    if stray then
      check.fail("%s has no parameter %s, but its formula %s uses that", what, stray, own)
    end
  end
  local point_at, start = as_one_function(coordinates), {}
  for a, axis in ipairs(settings) do
    start[a] = axis.from
  end
  local first = table.pack(point_at(table.unpack(start)))
  local dimension = type(first[1]) == "table" and #first[1] or type(first[1]) == "number" and first.n or 0
  if dimension == 0 then
    check.fail(
      "%s: the function must return a point, such as { x, y }, not %s",
      what,
      check.describe(first[1])
    )
  end
  return core.approximate(point_at, settings, dimension)
end

---@param kind volute.ShapeKind
---@param options table
---@param spaces volute.Space[]
---@param names? string[] of the parameters, unless they are u, v and w
---@return volute.Shape
local function from_formulas(kind, options, spaces, names)
  local what = "vl." .. kind.name
  refuse(what, options, { "weights" }, "go with points; a formula takes a denominator")
  local scope = formula.constants(options.where, names)
  local settings, counts =
    read_accuracy(what, options, scope), per_axis(kind, options, kind.pieces, read_count, scope)
  local shown = names or options.t and { "t" } or kind.axes
  for a, name in ipairs(shown) do
    local range = names and formula.range(name, options[name], scope)
      or range_of(kind, options, a, scope)
      or spaces[a] and spaces[a].interval
    if not range then
      name = #options == 0
          and kind.rank == 1
          and (options.r and "theta" or options.y and not options.x and "x")
        or name
      check.fail("%s needs the range of %s, as in %s = { 0, 1 }", what, name, name)
    end
    settings[a] = { from = range[1], to = range[2], name = name, space = spaces[a], pieces = counts[a] }
  end
  local coordinates = definition.coordinates {
    kind = kind,
    options = options,
    names = shown,
    scope = scope,
    start = settings[1].from,
  }
  settings.denominator = options.denominator ~= nil and formula.of("denominator", options.denominator, scope)
    or nil
  for _, coordinate in ipairs(coordinates) do
    if type(coordinate) == "function" then
      return from_functions(what, coordinates, settings)
    end
  end
  return core.convert(coordinates, settings)
end

---The space along one axis of a net: the given one, or else the polynomials that suit it.
---@param given? volute.Space
---@param size integer
---@param what string counted
---@param range number[]
---@return volute.Space
function build.space_for(given, size, what, range)
  if given and given.dimension ~= size then
    check.fail("a space of dimension %d needs %d %s, not %d", given.dimension, given.dimension, what, size)
  elseif size < 2 then
    check.fail("a shape needs at least 2 %s, not %d", what, size)
  end
  return given or space.polynomial { degree = size - 1, u = range }
end

---@param kind volute.ShapeKind
---@param options table
---@param spaces volute.Space[]
---@return volute.Shape
local function from_points(kind, options, spaces)
  local what = "vl." .. kind.name
  for _, keys in ipairs { OF_FORMULAS, { kind.pieces }, definition.keys(kind) } do
    refuse(what, options, keys, "goes with formulas, not with points")
  end
  if #options > 0 then
    check.fail("%s takes formulas or points, not both", what)
  end
  local sizes, axes = arguments.sizes("points", options.points, kind.rank + 1), {}
  for a, name in ipairs(kind.axes) do
    local range = range_of(kind, options, a) or spaces[a] and spaces[a].interval or { 0, 1 }
    local counted = kind.rank == 1 and "control points" or "control points along " .. name
    axes[a] = { numbers = range, space = build.space_for(spaces[a], sizes[a], counted, range) }
  end
  local points = arguments.flatten("points", options.points, sizes)
  local dimension = table.remove(sizes)
  local weights = options.weights ~= nil and arguments.flatten("weights", options.weights, sizes) or nil
  return core.from_points(points, weights, dimension, axes)
end

---@param kind volute.ShapeKind
---@param options any
---@return volute.Shape
local function make(kind, options)
  local what = "vl." .. kind.name
  local keys = { kind.spaces, kind.pieces, "points", "weights", table.unpack(OF_FORMULAS) }
  local names = check.kind(options) == "table"
      and options.points == nil
      and definition.parameters(kind, options, keys)
    or nil
  for _, more in ipairs { names or kind.axes, kind.rank == 1 and { "t" } or {}, definition.keys(kind) } do
    table.move(more, 1, #more, #keys + 1, keys)
  end
  if kind.rank > 1 and check.kind(options) == "table" and check.kind(options.r) ~= "table" then
    refuse(what, options, { "r", "curvature" }, "defines a curve; list the coordinates, or name x, y or z")
  end
  check.options(what, options, keys, true)
  local from = options.points == nil and from_formulas or from_points
  return from(kind, options, build.given_spaces(kind, options), names)
end

---@param options table coordinates and `u`, or `points`
---@return volute.Curve
function build.curve(options)
  return make(kinds[1], options) --[[@as volute.Curve]]
end

---@param options table coordinates, `u` and `v`, or `points`
---@return volute.Surface
function build.surface(options)
  return make(kinds[2], options) --[[@as volute.Surface]]
end

---@param options table coordinates, `u`, `v` and `w`, or `points`
---@return volute.Volume
function build.volume(options)
  return make(kinds[3], options) --[[@as volute.Volume]]
end

return build
