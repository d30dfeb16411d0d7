-- Splines through data, or near it.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local core = require("volute_core").geometry
local failure = require "volute.failure"
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"
local read = require "volute.geometry.spline.read"
local spline_axes = require "volute.geometry.spline.axes"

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
    axis.parameters = #given > 0 and core.pack_net(given, { #given })
      or arguments.numbers(what, given, constants)
    if #given > 0 then
      from, to = formula.number(what, given[1], constants), formula.number(what, given[#given], constants)
    end
  elseif given ~= nil then
    axis.spacing = check.choice(what, given, { "centripetal", "chord", "uniform" })
  end
  axis.functions = axis.piece ~= nil and not axis.space and spline_axes.piece_space(axis, from, to, constants)
    or nil
end

---A list of parameters has its own range, but for the end of a closed spline.
---@param axis volute.SplineAxis
---@param name string
---@param range any as given
---@param parameters any as given
---@param constants table
local function check_range(axis, name, range, parameters, constants)
  if range and check.kind(parameters) == "table" and #parameters > 0 then
    local first, last =
      table.unpack(arguments.numbers("parameters", { parameters[1], parameters[#parameters] }, constants))
    local tolerance = 1e-12 * (axis.to - axis.from)
    if
      math.abs(first - axis.from) > tolerance or (math.abs(last - axis.to) > tolerance and not axis.closed)
    then
      check.fail(
        "the parameters run from %.15g to %.15g, which is not the range of %s; leave that out",
        first,
        last,
        name
      )
    end
  end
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
  axis.first_tangent = tangents[1] and arguments.vector("tangents[1]", tangents[1], dimension) or nil
  axis.last_tangent = tangents[2] and arguments.vector("tangents[2]", tangents[2], dimension) or nil
end

---@param options table
---@param source "through"|"near"
---@param constants table
---@return volute.Shape
return function(options, source, constants)
  local data, sizes, dimension = read.points(source, options[source])
  local kind, axes, tolerance =
    kinds[#sizes], spline_axes.read(options, sizes, constants), source == "near" and 0 or nil
  local parameters, parameter_names = read.per_axis(kind, "parameters", options.parameters)
  local counts, count_names = read.per_axis(kind, "count", options.count)
  if options.tolerance ~= nil then
    tolerance = formula.number("tolerance", options.tolerance, constants)
    if tolerance <= 0 then
      check.fail("tolerance must be a positive fraction of the data's size, not %.15g", tolerance)
    end
  end
  for a, axis in ipairs(axes) do
    axis.space = axis.space or axis.knots and spline_axes.space_of_knots(axis, nil, constants) or nil
    axis.controls = counts[a] ~= nil and arguments.integer(count_names[a], counts[a], 2) or nil
    read_parameters(axis, parameter_names[a], parameters[a], constants)
    check_range(axis, kind.axes[a], options[kind.axes[a]] or options.t, parameters[a], constants)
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
