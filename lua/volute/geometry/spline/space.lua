-- Spline spaces: an EC space on each piece, and a smoothness at each break.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local read = require "volute.geometry.spline.read"

---@class volute.SplineSpace
---@field dimension integer the number of B-splines
---@field interval number[] its two ends
---@field breaks number[] the ends of its pieces
---@field spaces volute.Space[] the space on each piece
---@field smoothness integer[] at each inner break
---@field periodic? integer the smoothness at the seam; nil if it is open
---@field degree? integer if all pieces are polynomials of one degree
---@field knots? number[] if it has a degree
---@field basis fun(self: volute.SplineSpace, u: number, order?: integer): number[] every B-spline, or a derivative, at u
---@field sample fun(self: volute.SplineSpace, count: integer, order?: integer): volute.Array the same at even steps
---@field extraction fun(self: volute.SplineSpace, piece: integer): number[][], integer its B-splines in a piece's B-basis, and the first of them
---@field greville fun(self: volute.SplineSpace): number[] the coefficients of the function u

local splines = {}

---@param count integer
local function check_pieces(count)
  if count > core.most_pieces then
    check.fail("%d pieces are past the limit of %d", count, core.most_pieces)
  end
end

---What tells lists of formulas apart, so that equal ones share their bases.
---@param value any
---@return any
local function key_of(value)
  if check.kind(value) ~= "table" or value.where ~= nil then
    return value
  end
  for _, item in ipairs(value) do
    if type(item) ~= "string" then
      return value
    end
  end
  return table.concat(value, "\0")
end

---@param options table
---@param breaks number[]
---@param constants table
---@return volute.Space[]
local function read_spaces(options, breaks, constants)
  local given, spaces, known = options.spaces, {}, {}
  local common = options.space == nil and (options.degree or 3) or options.space
  if given ~= nil and #check.list("spaces", given) ~= #breaks - 1 then
    check.fail("%d breaks need %d spaces, one for each piece, not %d", #breaks, #breaks - 1, #given)
  end
  for i = 1, #breaks - 1 do
    local value = common
    if given then
      value = given[i]
    end
    local key = given and value == value and key_of(value) or "common"
    if not known[key] then
      local what = given and ("spaces[%d]"):format(i) or options.degree and "degree" or "space"
      known[key] = read.piece_space(what, value, breaks[i], breaks[i + 1], constants)
    end
    spaces[i] = known[key]
  end
  return spaces
end

---@param options table
---@return volute.SplineSpace
local function from_breaks(options)
  local constants = formula.constants(options.where)
  check_pieces(check.kind(options.breaks) == "table" and #options.breaks - 1 or 0)
  local breaks = arguments.numbers("breaks", options.breaks, constants)
  if #breaks < 2 then
    check.fail(
      "breaks must hold at least the two ends of the interval, not %d number%s",
      #breaks,
      #breaks == 1 and "" or "s"
    )
  end
  for i = 2, #breaks do
    if breaks[i] <= breaks[i - 1] then
      local advice = breaks[i] == breaks[i - 1] and "; lower the smoothness there, or give knots" or ""
      check.fail(
        "the breaks must rise, but breaks[%d] = %.15g follows %.15g%s",
        i,
        breaks[i],
        breaks[i - 1],
        advice
      )
    end
  end
  local smoothness = read.smoothness("smoothness", options.smoothness, options.periodic, #breaks - 1)
  return core.spline_space(read_spaces(options, breaks, constants), breaks, smoothness)
end

---@param options any
---@return volute.SplineSpace
function splines.new(options)
  local what = "vl.space.spline"
  check.options(
    what,
    options,
    { "breaks", "space", "spaces", "smoothness", "periodic", "degree", "knots", "where" }
  )
  if options.knots ~= nil then
    for _, key in ipairs { "breaks", "space", "spaces", "smoothness", "periodic" } do
      if options[key] ~= nil then
        check.fail(
          "%s: %s does not go with knots, which take only a degree; give breaks in their place",
          what,
          key
        )
      end
    end
    local degree = arguments.integer("degree", options.degree or 3, 1, read.MOST_DEGREE)
    return core.spline_space_from_knots(
      degree,
      arguments.numbers("knots", options.knots, formula.constants(options.where))
    )
  elseif options.breaks == nil then
    check.fail("%s needs breaks, as in breaks = { 0, 1, 3 }, or a degree and knots", what)
  elseif
    (options.space ~= nil and 1 or 0)
      + (options.spaces ~= nil and 1 or 0)
      + (options.degree ~= nil and 1 or 0)
    > 1
  then
    check.fail("%s takes only one of space, spaces and degree", what)
  end
  return from_breaks(options)
end

---@param space volute.SplineSpace
---@return volute.Space[]
local function spaces_of(space)
  local spaces = {}
  for i = 1, select(2, core.spline_form(space)) do
    spaces[i] = core.spline_piece(space, i)
  end
  return spaces
end

---@param space volute.SplineSpace
---@return string[] spans for each piece, or one for all if they are polynomials
local function spans_of(space)
  local spans = {}
  for i = 1, space.degree and 1 or select(2, core.spline_form(space)) do
    spans[i] = "{" .. table.concat(core.space_functions(core.spline_piece(space, i)), ", ") .. "}"
  end
  return spans
end

---@param space volute.SplineSpace
---@return string
local function describe(space)
  local dimension, count, _, seam, from, to = core.spline_form(space)
  local spans, least, most = spans_of(space), seam >= 0 and seam or math.huge, seam
  local span = spans[1]
  for _, other in ipairs(spans) do
    span = other == spans[1] and span or "several spaces"
  end
  for _, order in ipairs(space.smoothness) do
    least, most = math.min(least, order), math.max(most, order)
  end
  return check.format(
    "%sspline space of dimension %d on [%.15g, %.15g]: %d piece%s in %s%s",
    seam >= 0 and "periodic " or "",
    dimension,
    from,
    to,
    count,
    count == 1 and "" or "s",
    span,
    least > most and ""
      or (least == most and ", smoothness %d" or ", smoothness %d to %d"):format(least, most)
  )
end

---@param a any[]
---@param b any[]
---@return boolean
local function same_items(a, b)
  for i = 1, math.max(#a, #b) do
    if a[i] ~= b[i] then
      return false
    end
  end
  return true
end

---@param a any
---@param b any
---@return boolean
local function equal(a, b)
  return check.kind(a) == check.kind(b)
    and a.periodic == b.periodic
    and same_items(a.breaks, b.breaks)
    and same_items(a.smoothness, b.smoothness)
    and same_items(a.knots or spans_of(a), b.knots or spans_of(b))
end

class.extend("spline space", {
  methods = {
    extraction = function(space, piece)
      return core.spline_extraction(
        space,
        arguments.integer("the piece", piece, 1, (select(2, core.spline_form(space))))
      )
    end,
  },
  fields = {
    dimension = function(space)
      return (core.spline_form(space))
    end,
    interval = function(space)
      return { select(5, core.spline_form(space)) }
    end,
    degree = function(space)
      local degree = select(3, core.spline_form(space))
      return degree > 0 and degree or nil
    end,
    periodic = function(space)
      local seam = select(4, core.spline_form(space))
      return seam >= 0 and seam or nil
    end,
    breaks = core.spline_breaks,
    knots = core.spline_knots,
    smoothness = core.spline_smoothness,
    spaces = spaces_of,
  },
  meta = { __tostring = describe, __eq = equal },
})

return splines
