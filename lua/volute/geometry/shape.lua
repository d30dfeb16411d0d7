-- The fields of curves, surfaces and volumes, and the methods that make new ones.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local class = require "volute.geometry.class"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"
local pieces = require "volute.geometry.pieces"

---@class volute.Shape
---@field dimension integer the number of coordinates
---@field exact boolean whether the control points describe what it was made from, but for rounding
---@field error number 0 if it is exact; else how far it may be from that
---@field bounds fun(self: volute.Shape): number[], number[]
---@field transform fun(self: volute.Shape, matrix: number[][]): volute.Shape

---@class volute.Curve: volute.Shape
---@field interval number[]
---@field arcs { space: volute.Space, interval: number[], points: number[][], weights?: number[] }[]
---@field at fun(self: volute.Curve, u: number, order?: integer): number[]
---@field sample fun(self: volute.Curve, count: integer, order?: integer): volute.Array
---@field tangent fun(self: volute.Curve, u: number): number[]
---@field normal fun(self: volute.Curve, u: number): number[]
---@field curvature fun(self: volute.Curve, u: number): number
---@field torsion fun(self: volute.Curve, u: number): number
---@field length fun(self: volute.Curve): number
---@field split fun(self: volute.Curve, u: number): volute.Curve, volute.Curve
---@field elevate fun(self: volute.Curve, space?: volute.Space|integer): volute.Curve
---@field derivative fun(self: volute.Curve, order?: integer): volute.Curve

---@class volute.Surface: volute.Shape
---@field intervals number[][]
---@field patches { spaces: volute.Space[], intervals: number[][], points: table, weights?: table }[][]
---@field at fun(self: volute.Surface, u: number, v: number, du?: integer, dv?: integer): number[]
---@field sample fun(self: volute.Surface, m: integer, n: integer, du?: integer, dv?: integer): volute.Array
---@field normal fun(self: volute.Surface, u: number, v: number): number[]
---@field curvature fun(self: volute.Surface, u: number, v: number): number, number
---@field isoline fun(self: volute.Surface, where: table<string, number>): volute.Curve
---@field split fun(self: volute.Surface, where: table<string, number>): volute.Surface, volute.Surface
---@field elevate fun(self: volute.Surface, how?: table|integer): volute.Surface

---@class volute.Volume: volute.Shape
---@field intervals number[][]
---@field cells { spaces: volute.Space[], intervals: number[][], points: table, weights?: table }[][][]
---@field at fun(self: volute.Volume, u: number, v: number, w: number, ...: integer): number[]
---@field sample fun(self: volute.Volume, l: integer, m: integer, n: integer, ...: integer): volute.Array
---@field slice fun(self: volute.Volume, where: table<string, number>): volute.Surface
---@field split fun(self: volute.Volume, where: table<string, number>): volute.Volume, volute.Volume
---@field elevate fun(self: volute.Volume, how?: table|integer): volute.Volume

---@param shape volute.Shape
---@return volute.ShapeKind
local function kind_of(shape)
  return kinds[core.form(shape)]
end

---@param shape volute.Shape
---@param axis? integer
---@return number[]
local function interval(shape, axis)
  return { select(3, core.extent(shape, axis or 1)) }
end

---@param shape volute.Shape
---@return number[][]
local function intervals(shape)
  local list = {}
  for a = 1, core.form(shape) do
    list[a] = interval(shape, a)
  end
  return list
end

---Reads `{ v = 1 }`, or for a curve a plain number too.
---@param shape volute.Shape
---@param method string
---@param where any
---@return integer axis
---@return number value
local function read_place(shape, method, where)
  local kind = kind_of(shape)
  if kind.rank == 1 and check.kind(where) ~= "table" then
    return 1, formula.number("u", where)
  end
  local what = ("%s:%s"):format(kind.name, method)
  local name = check.kind(where) == "table" and next(check.options(what, where, kind.axes))
  if not name or next(where, name) then
    check.fail("%s takes one parameter and its value, as in { %s = 0.5 }", what, kind.axes[kind.rank])
  end
  return ("uvw"):find(name), --[[@as integer]]
    formula.number(name, where[name])
end

---@param shape volute.Shape
---@param where any
---@return volute.Shape before
---@return volute.Shape after
local function split(shape, where)
  local axis, at = read_place(shape, "split", where)
  local from, to = table.unpack(interval(shape, axis))
  if at <= from or at >= to then
    check.fail(
      "cannot split at %s = %.15g; it must lie strictly inside the interval [%.15g, %.15g]",
      kind_of(shape).axes[axis],
      at,
      from,
      to
    )
  end
  return core.trim(shape, axis, from, at), core.trim(shape, axis, at, to)
end

---@param method string
---@return fun(shape: volute.Shape, where: any): volute.Shape
local function slicer(method)
  return function(shape, where)
    return core.slice(shape, read_place(shape, method, where))
  end
end

---@param shape volute.Shape
---@param axis integer
---@param how any a space, a number of orders, or true for one
---@return volute.Shape
local function elevate_axis(shape, axis, how)
  if check.kind(how) == "space" then
    return core.elevate(shape, axis, how)
  elseif how ~= true and type(how) ~= "number" and type(how) ~= "string" then
    check.fail("elevate takes a larger space or a number of orders, not %s", check.describe(how))
  end
  local steps = how == true and 1 or arguments.integer("the number of orders", how, 0)
  if steps > 128 - select(2, core.extent(shape, axis)) then
    check.fail("%d more orders would take the space past the limit of dimension 128", steps)
  end
  return steps > 0 and core.elevate(shape, axis, steps) or shape
end

---@param shape volute.Shape
---@param how any for all axes; or a table with one for each, by name, in order or as `spaces`
---@param ... any for the further axes, if `how` is for the first
---@return volute.Shape
local function elevate(shape, how, ...)
  local kind, each = kind_of(shape), ... ~= nil and { how, ... } or nil
  if check.kind(how) == "table" then
    check.options(kind.name .. ":elevate", how, { "spaces", table.unpack(kind.axes) }, true)
    each = how.spaces ~= nil and check.list("spaces", how.spaces) or how
  end
  if each and #each > kind.rank then
    check.fail("%s:elevate takes one space for each parameter, not %d", kind.name, #each)
  end
  for a, name in ipairs(kind.axes) do
    local own = how == nil or how
    if each then
      own = each[name] or each[a] or 0
    end
    shape = elevate_axis(shape, a, own)
  end
  return shape
end

---@param shape volute.Shape
---@param matrix any
---@return volute.Shape
local function transform(shape, matrix)
  local d = select(2, core.form(shape))
  if check.kind(matrix) ~= "table" or check.kind(matrix[1]) ~= "table" then
    check.fail("transform takes a matrix as a list of rows, not %s", check.describe(matrix))
  end
  local rows, columns = #matrix, #matrix[1]
  if columns ~= d and (columns ~= d + 1 or rows == 1 and d > 1) then
    check.fail(
      "a %d × %d matrix does not act on %d coordinates; give %d × %d for a linear map, or %d × %d for an affine or projective one",
      rows,
      columns,
      d,
      d,
      d,
      d + 1,
      d + 1
    )
  end
  local flat, full = arguments.flatten("matrix", matrix, { rows, columns }), {}
  local homogeneous = columns > d and rows ~= d
  for r = 0, homogeneous and rows - 1 or rows do
    for c = 1, d + 1 do
      full[#full + 1] = c <= columns and flat[r * columns + c] or r == rows and c > d and 1 or 0
    end
  end
  return core.transform(shape, full, homogeneous and rows - 1 or rows)
end

---@param curve volute.Curve
---@param order? integer
---@return volute.Curve
local function derivative(curve, order)
  return core.derivative(curve, order == nil and 1 or order)
end

---@param shape volute.Shape
---@return string
local function describe(shape)
  local rank, dimension, rational = core.form(shape)
  local kind, counts, ranges, spans = kinds[rank], {}, {}, {}
  for a = 1, rank do
    counts[a] = core.extent(shape, a)
    ranges[a] = check.format("[%.15g, %.15g]", table.unpack(interval(shape, a)))
    local spaces = pieces.describe_axis(shape, a).spaces
    spans[a] = spaces[2] and #spaces .. " spaces" or "{" .. table.concat(spaces[1], ", ") .. "}"
  end
  local count, exact, distance = table.concat(counts, " × "), core.accuracy(shape)
  return ("%s%s in %dD on %s: %s %s in %s%s"):format(
    rational and "rational " or "",
    kind.name,
    dimension,
    table.concat(ranges, " × "),
    count,
    count == "1" and kind.piece or kind.pieces,
    table.concat(spans, " × "),
    exact and "" or check.format(", approximate with error %.2g", distance)
  )
end

local OWN_METHODS =
  { { derivative = derivative }, { isoline = slicer "isoline" }, { slice = slicer "slice" } }

for rank, kind in ipairs(kinds) do
  local methods = OWN_METHODS[rank]
  methods.split, methods.elevate, methods.transform = split, elevate, transform
  class.extend(kind.name, {
    methods = methods,
    fields = {
      dimension = function(shape)
        return (select(2, core.form(shape)))
      end,
      [rank == 1 and "interval" or "intervals"] = rank == 1 and interval or intervals,
      exact = function(shape)
        return (core.accuracy(shape))
      end,
      error = function(shape)
        return (select(2, core.accuracy(shape)))
      end,
      [kind.pieces] = pieces.list,
    },
    meta = { __tostring = describe },
  })
end
