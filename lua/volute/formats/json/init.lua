-- Writes the shape file (see docs/export.md). Version 2 is for what version 1 cannot hold, so that
-- every other file still opens in the first release.
local check = require "volute.check"
local control = require "volute.geometry.spline.control"
local decimal = require "volute.decimal"
local json = require "volute.formats.json.parse"
local kinds = require "volute.geometry.kinds"
local pieces = require "volute.geometry.pieces"

---An object, as a list of keys and values in turn. A member whose value is false is left out.
---@param members any[]
---@return table
local function object(members)
  return setmetatable(members, json.OBJECT)
end

---Lists of numbers or strings go on one line.
---@param value any
---@param indent string
---@param budget { values: integer }
---@return string
local function encode(value, indent, budget)
  budget.values = budget.values - 1
  if budget.values < 0 then
    check.fail("vl.save: the file would pass the limit of %d values; split the shape", json.MAX_VALUES)
  elseif type(value) == "number" then
    return decimal.exact(value)
  elseif type(value) ~= "table" then
    return type(value) == "string" and json.quote(value) or tostring(value)
  end
  local lines, inner = {}, indent .. "  "
  if getmetatable(value) == json.OBJECT then
    for i = 1, #value, 2 do
      lines[#lines + 1] = value[i + 1] and ('"%s": %s'):format(value[i], encode(value[i + 1], inner, budget))
        or nil
    end
    return ("{\n%s%s\n%s}"):format(inner, table.concat(lines, ",\n" .. inner), indent)
  end
  for i, entry in ipairs(value) do
    lines[i] = encode(entry, inner, budget)
  end
  return type(value[1]) ~= "table" and "[" .. table.concat(lines, ", ") .. "]"
    or ("[\n%s%s\n%s]"):format(inner, table.concat(lines, ",\n" .. inner), indent)
end

---@param axis volute.AxisDescription
---@return table
local function describe_axis(axis)
  if axis.functions then
    return object { "functions", axis.functions, "breaks", axis.breaks }
  end
  local indices = {}
  for k, s in ipairs(axis.space_of) do
    indices[k] = s - 1
  end
  return object { "spaces", axis.spaces, "space_of", indices, "breaks", axis.breaks }
end

---@param spline volute.SplineDescription
---@return table
local function describe_spline(spline)
  local axes = {}
  for a, axis in ipairs(spline.axes) do
    axes[a] = object {
      "smoothness",
      axis.smoothness,
      "periodic",
      axis.periodic or false,
      "knots",
      axis.knots or false,
    }
  end
  return object { "axes", axes, "points", spline.points, "weights", spline.weights or false }
end

---@param shape volute.Shape
---@return any[] members
---@return integer version the first that can hold it
local function describe(shape)
  local description, axes, nets = pieces.describe(shape), {}, {}
  local spline = control.describe(shape)
  local version = (description.error or spline) and 2 or 1
  for a, axis in ipairs(description.axes) do
    axes[a], version = describe_axis(axis), axis.functions and version or 2
  end
  for number, _, sizes in pieces.each(description.axes) do
    local points, weights = pieces.own_net(description, number, sizes)
    nets[number] = object { "points", points, "weights", weights or false }
  end
  -- stylua: ignore
  return {
    "kind", kinds[#axes].name,
    "dimension", description.dimension,
    "error", description.error or false,
    "parameters", axes,
    "spline", spline and describe_spline(spline) or false,
    "pieces", nets,
  }, version
end

---@param shapes volute.Shape[]
---@param options { list: boolean }
---@return string text
return function(shapes, options)
  if select(2, pieces.count(shapes)) > json.MAX_VALUES then
    check.fail("vl.save: the file would pass the limit of %d values; split the shape", json.MAX_VALUES)
  end
  local members, version
  if options.list then
    local list = {}
    for i, shape in ipairs(shapes) do
      list[i] = object((describe(shape)))
    end
    members, version = { "kind", "list", "shapes", list }, 2
  else
    members, version = describe(shapes[1])
  end
  local root = object { "format", json.FORMAT, "version", version, table.unpack(members) }
  local text = encode(root, "", { values = json.MAX_VALUES - 1000 }) .. "\n"
  if #text > json.MAX_MEGABYTES << 20 then
    check.fail("vl.save: the file would pass the limit of %d MiB; split the shape", json.MAX_MEGABYTES)
  end
  return text
end
