-- Points: plain lists of coordinates, with a metatable by which they print, add, subtract and scale.
local check = require "volute.check"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"

---@class volute.Point
---@field [integer] number
---@operator add(number[]): volute.Point
---@operator sub(number[]): volute.Point
---@operator mul(number): volute.Point
---@operator div(number): volute.Point
---@operator unm: volute.Point

local point = {}
local meta = core.point_metatable

---Makes a list of numbers a point, in place.
---@param coordinates number[]
---@return volute.Point
function point.mark(coordinates)
  return setmetatable(coordinates, meta)
end

---@param what string
---@param value any
---@return number
local function read_number(what, value)
  return type(value) == "number" and value or formula.number(what, value)
end

---A point that prints, adds, subtracts and scales.
---@param coordinates (number|string)[] numbers or constant formulas
---@return volute.Point
function point.new(coordinates)
  if check.kind(coordinates) ~= "table" or #coordinates == 0 then
    check.fail("vl.point takes a list of coordinates, as in { 1, 2 }, not %s", check.describe(coordinates))
  end
  local own = {}
  for c, value in ipairs(check.list("a point", coordinates)) do
    own[c] = read_number(("coordinate %d"):format(c), value)
  end
  return point.mark(own)
end

---@param a any
---@param b any
---@param sign 1|-1
---@return volute.Point
local function sum(a, b, sign)
  if check.kind(a) ~= "table" or check.kind(b) ~= "table" or #a ~= #b then
    local other = getmetatable(a) == meta and b or a
    check.fail(
      "a point of %d coordinates adds to a list of as many, not to %s",
      #(other == a and b or a),
      check.describe(other)
    )
  end
  local result = {}
  for c = 1, #a do
    result[c] = read_number("a coordinate", a[c]) + sign * read_number("a coordinate", b[c])
  end
  return point.mark(result)
end

---@param p number[]
---@param factor any
---@param divisor any
---@return volute.Point
local function scaled(p, factor, divisor)
  factor, divisor = read_number("a point's factor", factor), read_number("a point's divisor", divisor)
  local result = {}
  for c = 1, #p do
    result[c] = p[c] * factor / divisor + 0.0
  end
  return point.mark(result)
end

meta.__add = function(a, b)
  return sum(a, b, 1)
end
meta.__sub = function(a, b)
  return sum(a, b, -1)
end
meta.__mul = function(a, b)
  return getmetatable(a) == meta and scaled(a, b, 1) or scaled(b, a, 1)
end
meta.__div = function(a, b)
  return scaled(a, 1, b)
end
meta.__unm = function(a)
  return scaled(a, -1, 1)
end
meta.__tostring = function(p)
  local texts = {}
  for c, value in ipairs(p) do
    texts[c] = type(value) == "number" and check.format("%.14g", value) or tostring(value)
  end
  return "(" .. table.concat(texts, ", ") .. ")"
end
meta.__concat = function(a, b)
  return tostring(a) .. tostring(b)
end

return point
