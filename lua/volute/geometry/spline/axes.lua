-- What vl.spline is told of each axis, and the spline space that its knots or even breaks make.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"
local read = require "volute.geometry.spline.read"
require "volute.geometry.spline.space"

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

local spline_axes = {}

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
function spline_axes.read(options, sizes, constants)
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
      closed = closed[a] ~= nil and check.boolean(closed_names[a], closed[a]),
      degree = degrees[a] ~= nil and arguments.integer(degree_names[a], degrees[a], 1, read.MOST_DEGREE)
        or nil,
      knots = knots[a] ~= nil and arguments.numbers(knot_names[a], knots[a], constants) or nil,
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
function spline_axes.piece_space(axis, from, to, constants)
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
function spline_axes.space_of_knots(axis, count, constants)
  local knots = axis.knots --[[@as number[] ]]
  local piece = axis.piece ~= nil
    and spline_axes.piece_space(axis, knots[1] or 0, knots[#knots] or 1, constants)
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
function spline_axes.space_of_even_breaks(axis, constants)
  local from, to, count = axis.from or 0, axis.to or 1, axis.count
  local piece = axis.piece ~= nil and spline_axes.piece_space(axis, from, to, constants)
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

return spline_axes
