-- vl.spline: curves, surfaces and volumes from control points, or through or near data.
local check = require "volute.check"
local core = require("volute_core").geometry
local failure = require "volute.failure"
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"
local read = require "volute.geometry.spline.read"
require "volute.geometry.shape"
require "volute.geometry.spline.space"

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

---What is given for one axis.
---@class volute.SplineAxis
---@field along string " along v", or nothing for a curve
---@field count integer of points
---@field closed boolean
---@field degree? integer
---@field from? number
---@field to? number
---@field piece? any the space of each piece, as given
---@field space? volute.SplineSpace
---@field knots? number[]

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

---@param axis volute.SplineAxis
---@param name string
---@param closed any as given
local function check_axis(axis, name, closed)
  local fixed = axis.space and "a spline space" or axis.knots and "knots"
  local clash = axis.degree
      and (axis.space or axis.piece)
      and "degree does not go with a space, which has its own"
    or axis.knots and axis.space and "knots do not go with a spline space, which has its own"
    or axis.from and fixed and ("%s does not go with %s, which fix%s the range"):format(
      name,
      fixed,
      axis.space and "es" or ""
    )
    or axis.space
      and closed ~= nil
      and closed ~= (axis.space.periodic ~= nil)
      and ("closed = %s needs a spline space that is%s periodic"):format(closed, closed and "" or " not")
  if clash then
    check.fail("vl.spline: %s", clash)
  end
end

---@param options table
---@param sizes integer[]
---@param constants table
---@return volute.SplineAxis[]
local function read_axes(options, sizes, constants)
  local kind, axes = kinds[#sizes], {}
  for _, key in ipairs { "v", "w", "t", "spaces" } do
    local fits = key == "t" and kind.rank == 1 or key ~= "t" and kind.rank > (key == "w" and 2 or 1)
    if options[key] ~= nil and not fits then
      check.fail("vl.spline: these points make a %s, which takes no %s", kind.name, key)
    end
  end
  if options.space ~= nil and options.spaces ~= nil then
    check.fail "vl.spline takes space for all axes or spaces for each, not both"
  end
  local closed, closed_names = read.per_axis(kind, "closed", options.closed)
  local degrees, degree_names = read.per_axis(kind, "degree", options.degree)
  local knots, knot_names = read.per_axis(kind, "knots", options.knots)
  local spaces = options.spaces ~= nil
    and read.per_axis(kind, "spaces", check.options("spaces", options.spaces, kind.axes, true))
  for a, name in ipairs(kind.axes) do
    local space, range = options.space, options[name] == nil and options.t or options[name]
    if spaces then
      space = spaces[a]
    end
    local axis = {
      along = kind.rank > 1 and " along " .. name or "",
      count = sizes[a],
      closed = read.flag(closed_names[a], closed[a]),
      degree = degrees[a] ~= nil and read.integer(degree_names[a], degrees[a], 1, read.MOST_DEGREE) or nil,
      knots = knots[a] ~= nil and read.numbers(knot_names[a], knots[a], constants) or nil,
      [check.kind(space) == "spline space" and "space" or "piece"] = space,
    }
    if range ~= nil then
      axis.from, axis.to = table.unpack(formula.range(name, range, constants))
    end
    check_axis(axis, name, closed[a])
    if not axis.from and check.kind(space) == "space" then
      axis.from, axis.to = table.unpack(space.interval)
    end
    axes[a] = axis
  end
  return axes
end

---The space that lends its functions to every piece. No piece is known yet, so it lies on a sliver.
---@param axis volute.SplineAxis
---@param from number
---@param to number
---@param constants table
---@return volute.Space
local function piece_space(axis, from, to, constants)
  local sliver = math.min(to, from + math.max((to - from) * 2 ^ -20, math.abs(from) * 2 ^ -40))
  return read.piece_space("space", axis.piece, from, sliver > from and sliver or from + 1, constants)
end

---@param piece volute.Space
---@param breaks number[]
---@param smoothness table
---@return volute.SplineSpace
local function repeat_piece(piece, breaks, smoothness)
  local spaces = {}
  for i = 1, #breaks - 1 do
    spaces[i] = piece
  end
  return core.spline_space(spaces, breaks, smoothness)
end

---A repeated knot lowers the smoothness. A closed spline has the knots of one period, or a vector
---that goes on past both ends as `space.knots` does.
---@param axis volute.SplineAxis
---@param count? integer of control points, if known
---@param constants table
---@return volute.SplineSpace
local function space_of_knots(axis, count, constants)
  local knots = axis.knots --[[@as number[] ]]
  local piece = axis.piece ~= nil and piece_space(axis, knots[1] or 0, knots[#knots] or 1, constants)
  local implied = count and not axis.closed and #knots - count - 1
  local degree = piece and core.space_dimension(piece) - 1
    or axis.degree
    or implied and implied >= 1 and implied < count and implied
    or 3
  if implied and implied ~= degree then
    check.fail(
      "%d control points%s of degree %d need %d knots, not %d",
      count,
      axis.along,
      degree,
      count + degree + 1,
      #knots
    )
  elseif not (piece or axis.closed) then
    return core.spline_space_from_knots(degree, knots)
  end
  local unrolled = not axis.closed or #knots > (count or axis.count) + 1
  local first, last = unrolled and degree + 1 or 1, unrolled and #knots - degree or #knots
  local breaks, repeats = {}, {}
  for k, knot in ipairs(knots) do
    if k > 1 and knot < knots[k - 1] then
      check.fail("the knots must not fall, but %.15g is followed by %.15g", knots[k - 1], knot)
    end
    repeats[knot] = (repeats[knot] or 0) + 1
    breaks[#breaks + 1] = k >= first and k <= last and knot ~= breaks[#breaks] and knot or nil
  end
  if #breaks < 2 then
    check.fail("the knots%s leave no interval; add more", axis.along)
  elseif not axis.closed and math.min(repeats[breaks[1]], repeats[breaks[#breaks]]) <= degree then
    check.fail("with a space, the first and the last knot must each be repeated %d times", degree + 1)
  end
  local smoothness, total = {}, 0
  for i = 2, #breaks - 1 do
    smoothness[i - 1], total = degree - repeats[breaks[i]], total + repeats[breaks[i]]
  end
  local at_seam = not unrolled and repeats[breaks[1]] + repeats[breaks[#breaks]] - 1
    or count and count - total
    or repeats[breaks[1]]
  smoothness.seam = axis.closed and degree - at_seam or -1
  if axis.closed and (smoothness.seam < 0 or at_seam < 0 or count and total + at_seam ~= count) then
    check.fail(
      "a closed spline of %d control points%s needs the %d knots of one period, not %d",
      axis.count,
      axis.along,
      axis.count + 1,
      #knots
    )
  end
  return repeat_piece(piece or read.piece_space("degree", degree, 0, 1), breaks, smoothness)
end

---@param axis volute.SplineAxis
---@param constants table
---@return volute.SplineSpace
local function space_of_even_breaks(axis, constants)
  local from, to, count = axis.from or 0, axis.to or 1, axis.count
  local piece = axis.piece ~= nil and piece_space(axis, from, to, constants)
    or read.piece_space(
      "degree",
      axis.degree or axis.closed and 3 or math.max(1, math.min(3, count - 1)),
      0,
      1
    )
  local degree = core.space_dimension(piece) - 1
  local pieces, breaks = axis.closed and count or count - degree, {}
  if pieces < 1 or count < 2 then
    local least = axis.closed and 2 or degree + 1
    check.fail(
      "a spline of degree %d needs at least %d control points%s, not %d",
      degree,
      least,
      axis.along,
      count
    )
  elseif pieces > core.most_pieces then
    check.fail("%d control points make %d pieces, past the limit of %d", count, pieces, core.most_pieces)
  end
  for i = 0, pieces do
    breaks[i + 1] = i == pieces and to or from + (to - from) * i / pieces
  end
  return repeat_piece(piece, breaks, { seam = not axis.closed and -1 or nil })
end

---@param options table
---@param constants table
---@return volute.Shape
local function from_points(options, constants)
  local points, sizes, dimension = read.points("points", options.points)
  local spaces = {}
  for a, axis in ipairs(read_axes(options, sizes, constants)) do
    spaces[a] = axis.space
      or axis.knots and space_of_knots(axis, axis.count, constants)
      or space_of_even_breaks(axis, constants)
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

---Where a given space always interpolates: at its Greville abscissae, if they lie in its interval.
---@param space volute.SplineSpace
---@param count integer
---@return number[]?
local function natural_parameters(space, count)
  local abscissae = space.dimension == count and failure.try(space.greville, space)
  local from, to = table.unpack(space.interval)
  if abscissae and space.periodic then
    for i, u in ipairs(abscissae) do
      abscissae[i] = from + (u - from) % (to - from)
    end
    table.sort(abscissae)
  end
  return abscissae and abscissae[1] >= from and abscissae[count] <= to and abscissae or nil
end

---@param axis table gains `parameters` or `spacing`, and `functions`
---@param what string
---@param given any
---@param constants table
local function read_parameters(axis, what, given, constants)
  local from, to = axis.from or 0, axis.to or 1
  if check.kind(given) == "table" then
    axis.parameters = #given > 0 and core.pack_net(given, { #given }) or read.numbers(what, given, constants)
    if #given > 0 then
      from, to = formula.number(what, given[1], constants), formula.number(what, given[#given], constants)
    end
  elseif given ~= nil then
    axis.spacing = check.choice(what, given, { "centripetal", "chord", "uniform" })
  end
  axis.functions = axis.piece ~= nil and not axis.space and piece_space(axis, from, to, constants) or nil
end

---@param axis table gains `first_tangent` and `last_tangent`
---@param tangents any
---@param dimension integer
local function read_tangents(axis, tangents, dimension)
  if
    check.kind(tangents) ~= "table"
    or #tangents > 2
    or type(tangents[1]) == "number"
    or not (tangents[1] or tangents[2])
  then
    check.fail "tangents must be the derivatives at the two ends, as in { { 1, 0 }, { 0, 1 } }; false leaves one free"
  end
  axis.first_tangent = tangents[1] and read.vector("tangents[1]", tangents[1], dimension) or nil
  axis.last_tangent = tangents[2] and read.vector("tangents[2]", tangents[2], dimension) or nil
end

---@param options table
---@param source "through"|"near"
---@param constants table
---@return volute.Shape
local function from_data(options, source, constants)
  local data, sizes, dimension = read.points(source, options[source])
  local kind, axes, tolerance =
    kinds[#sizes], read_axes(options, sizes, constants), source == "near" and 0 or nil
  local parameters, parameter_names = read.per_axis(kind, "parameters", options.parameters)
  local counts, count_names = read.per_axis(kind, "count", options.count)
  if options.tolerance ~= nil then
    tolerance = formula.number("tolerance", options.tolerance, constants)
    if tolerance <= 0 then
      check.fail("tolerance must be a positive fraction of the data's size, not %.15g", tolerance)
    end
  end
  for a, axis in ipairs(axes) do
    axis.space = axis.space or axis.knots and space_of_knots(axis, nil, constants) or nil
    axis.controls = counts[a] ~= nil and read.integer(count_names[a], counts[a], 2) or nil
    read_parameters(axis, parameter_names[a], parameters[a], constants)
    if source == "through" and axis.space and parameters[a] == nil then
      axis.parameters = natural_parameters(axis.space, axis.count)
    end
    local ways = (axis.space and 1 or 0) + (axis.controls and 1 or 0) + (options.tolerance and 1 or 0)
    if source == "near" and ways ~= 1 then
      check.fail(
        "vl.spline: near takes just one of count = n, tolerance = ε, or a spline space or knots%s",
        axis.along
      )
    end
  end
  if options.tangents ~= nil then
    read_tangents(axes[1], options.tangents, dimension)
  end
  return core.fit_spline(data, dimension, axes, tolerance)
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
