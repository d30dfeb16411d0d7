-- Reads the shape file (see docs/export.md) into descriptions of shapes. What a version means never
-- changes: files that users have saved must load for good.
local check = require "volute.check"
local decimal = require "volute.decimal"
local json = require "volute.formats.json.parse"
local pieces = require "volute.geometry.pieces"

local FORMAT, VERSION = json.FORMAT, 2
local MAX_PIECES, MAX_FUNCTIONS = pieces.MOST, 128

---@param value any from json.decode
---@return boolean
local function is_list(value)
  return type(value) == "table" and getmetatable(value) == nil
end

---@param value any from json.decode
---@return string
local function describe(value)
  if type(value) == "number" then
    return decimal.exact(value)
  elseif is_list(value) then
    return ("a list of %d"):format(#value)
  end
  return value == json.null and "null" or check.describe(value)
end

---@alias volute.formats.Fail fun(format: string, ...: any)

---Checks that a value is an object with the first `required` of `keys`, and no others.
---@param fail volute.formats.Fail
---@param where string
---@param value any
---@param keys string[]
---@param required integer
local function check_object(fail, where, value, keys, required)
  if getmetatable(value) ~= json.OBJECT then
    fail("%s must be an object, not %s", where, describe(value))
  end
  local known, unknown = {}, nil
  for _, key in ipairs(keys) do
    known[key] = true
  end
  for key in pairs(value) do
    if not known[key] and (not unknown or key < unknown) then
      unknown = key
    end
  end
  if unknown then
    fail("%s has the unknown key %s; %s", where, describe(unknown), check.suggest(unknown, keys))
  end
  for i = 1, required do
    if value[keys[i]] == nil then
      fail('%s lacks the key "%s"', where, keys[i])
    end
  end
end

---@param fail volute.formats.Fail
---@param where string
---@param value any
---@param item "string"|"number"
---@param most integer
local function check_list(fail, where, value, item, most)
  if not is_list(value) or #value < 2 then
    fail("%s must be a list of at least 2 %ss, not %s", where, item, describe(value))
  elseif #value > most then
    fail("%s has %d items, past the limit of %d", where, #value, most)
  end
  for i, entry in ipairs(value) do
    if type(entry) ~= item then
      fail("%s[%d] must be a %s, not %s", where, i - 1, item, describe(entry))
    end
  end
end

---Appends nested lists of numbers to `numbers`, and pads each list with zeros to its full size.
---@param value any
---@param sizes integer[]
---@param padded integer[]
---@param level integer
---@param numbers number[]
---@return string? fault the rest of the path to a wrong value, and what is wrong with it
local function flatten(value, sizes, padded, level, numbers)
  if level > #sizes then
    numbers[#numbers + 1] = value
    return type(value) ~= "number" and " must be a number, not " .. describe(value) or nil
  elseif not is_list(value) or #value ~= sizes[level] then
    return (" must be a list of %d, not %s"):format(sizes[level], describe(value))
  end
  local before = #numbers
  for i, entry in ipairs(value) do
    local fault = flatten(entry, sizes, padded, level + 1, numbers)
    if fault then
      return ("[%d]%s"):format(i - 1, fault)
    end
  end
  for i = #numbers + 1, before + (#numbers - before) // #value * (padded[level] or #value) do
    numbers[i] = 0
  end
end

---@param fail volute.formats.Fail
---@param root table
local function check_header(fail, root)
  if root.format ~= FORMAT then
    local found = root.format == nil and "missing" or describe(root.format)
    fail('not a shape saved by Volute: its "format" is %s, and should be "%s"', found, FORMAT)
  end
  local version = type(root.version) == "number" and math.tointeger(root.version)
  if version and version > VERSION then
    fail("the file has version %d, and this Volute reads up to %d; upgrade Volute", version, VERSION)
  elseif not version or version < 1 then
    fail('"version" must be 1 or 2, not %s', root.version == nil and "missing" or describe(root.version))
  end
end

---The spaces of an axis whose pieces differ in them.
---@param fail volute.formats.Fail
---@param where string
---@param axis table
---@return string[][] spaces
---@return integer[] space_of
local function read_spaces(fail, where, axis)
  local count, space_of = #axis.breaks - 1, {}
  if not is_list(axis.spaces) or #axis.spaces == 0 then
    fail("%s.spaces must be a list of spaces, not %s", where, describe(axis.spaces))
  elseif not is_list(axis.space_of) or #axis.space_of ~= count then
    fail(
      "%s.space_of must be a list of %d, as the breaks make, not %s",
      where,
      count,
      describe(axis.space_of)
    )
  end
  for s, functions in ipairs(axis.spaces) do
    check_list(fail, ("%s.spaces[%d]"):format(where, s - 1), functions, "string", MAX_FUNCTIONS)
  end
  for k, index in ipairs(axis.space_of) do
    space_of[k] = type(index) == "number" and math.tointeger(index + 1)
    if not axis.spaces[space_of[k] or 0] then
      fail("%s.space_of[%d] must be from 0 to %d, not %s", where, k - 1, #axis.spaces - 1, describe(index))
    end
  end
  return axis.spaces, space_of
end

---@param fail volute.formats.Fail
---@param where string
---@param axis any
---@param version integer
---@return volute.AxisDescription
local function read_axis(fail, where, axis, version)
  local mixed = version > 1 and type(axis) == "table" and axis.spaces ~= nil
  local keys = mixed and { "spaces", "space_of", "breaks" } or { "functions", "breaks" }
  check_object(fail, where, axis, keys, #keys)
  if not mixed then
    check_list(fail, where .. ".functions", axis.functions, "string", MAX_FUNCTIONS)
  end
  check_list(fail, where .. ".breaks", axis.breaks, "number", MAX_PIECES + 1)
  local spaces, space_of, size = { axis.functions }, {}, 0
  if mixed then
    spaces, space_of = read_spaces(fail, where, axis)
  end
  for k = 1, #axis.breaks - 1 do
    local before, after = axis.breaks[k], axis.breaks[k + 1]
    if after <= before then
      fail("%s.breaks must increase, but %s follows %s", where, describe(after), describe(before))
    end
    space_of[k] = space_of[k] or 1
    size = math.max(size, #spaces[space_of[k]])
  end
  return { breaks = axis.breaks, spaces = spaces, space_of = space_of, size = size }
end

---@param fail volute.formats.Fail
---@param list any
---@param description volute.Description gains its points and weights
local function read_pieces(fail, list, description)
  local count, numbers, padded = 1.0, description.dimension + 1.0, {}
  for a, axis in ipairs(description.axes) do
    count, numbers, padded[a] = count * #axis.space_of, numbers * axis.size, axis.size
  end
  if count > MAX_PIECES then
    fail("the breaks make more pieces than the limit of %d", MAX_PIECES)
  elseif not is_list(list) or #list ~= count then
    fail('"pieces" must be a list of %d, as the breaks make, not %s', count, describe(list))
  end
  local points, weights = {}, {}
  for p, _, sizes in pieces.each(description.axes) do
    local where, piece = ("pieces[%d]"):format(p - 1), list[p]
    check_object(fail, where, piece, { "points", "weights" }, 1)
    if (piece.weights == nil) ~= (list[1].weights == nil) then
      fail('either every piece has "weights" or none has, but %s and pieces[0] differ', where)
    elseif p > 1 and count * numbers > 4 * json.MAX_VALUES then
      fail("with every piece as large as the largest, it is past the limit of %d values", json.MAX_VALUES)
    end
    local point_sizes = table.move(sizes, 1, #sizes, 1, { [#sizes + 1] = description.dimension })
    local key, fault = "points", flatten(piece.points, point_sizes, padded, 1, points)
    if not fault and piece.weights ~= nil then
      key, fault = "weights", flatten(piece.weights, sizes, padded, 1, weights)
    end
    if fault then
      fail("%s.%s%s", where, key, fault)
    end
  end
  description.points, description.weights = points, weights[1] and weights
end

---@param fail volute.formats.Fail
---@param where string
---@param shape any
---@param version integer
---@return volute.Description
local function read_shape(fail, where, shape, version)
  check_object(
    fail,
    where,
    shape,
    { "kind", "dimension", "parameters", "pieces", table.unpack(version > 1 and { "error", "spline" } or {}) },
    4
  )
  local rank = ({ curve = 1, surface = 2, volume = 3 })[shape.kind]
  if not rank then
    fail('"kind" must be "curve", "surface" or "volume", not %s', describe(shape.kind))
  elseif not is_list(shape.parameters) or #shape.parameters ~= rank then
    fail('"parameters" of a %s must be a list of %d, not %s', shape.kind, rank, describe(shape.parameters))
  end
  local axes = {}
  for a, axis in ipairs(shape.parameters) do
    axes[a] = read_axis(fail, ("parameters[%d]"):format(a - 1), axis, version)
  end
  local dimension = type(shape.dimension) == "number" and math.tointeger(shape.dimension)
  if not dimension or dimension < 1 then
    fail('"dimension" must be a whole number of at least 1, not %s', describe(shape.dimension))
  elseif shape.error ~= nil and (type(shape.error) ~= "number" or shape.error < 0) then
    fail('"error" must be a number of at least 0, not %s', describe(shape.error))
  end
  local description = { dimension = dimension, axes = axes, error = shape.error, spline = shape.spline }
  read_pieces(fail, shape.pieces, description)
  return description
end

---Reads a file's text and checks its structure. Whether its spaces are valid is for the engine to say.
---@param text string
---@param fail volute.formats.Fail raises
---@return volute.Description[] descriptions
---@return boolean is_list
return function(text, fail)
  local first = text:find "[^ \n\t\r]"
  if not first then
    fail "the file is empty"
  elseif text:sub(first, first) ~= "{" then
    local start = describe(text:match("^[^%c]*", first))
    fail('it starts with %s, and a saved shape starts with "{"; only .json files can be loaded', start)
  elseif json.too_many_values(text) then
    fail("the file holds more than the limit of %d values", json.MAX_VALUES)
  end
  local root = json.decode(text, fail)
  check_header(fail, root)
  local version = root.version
  root.format, root.version = nil, nil
  if version == 1 or root.kind ~= "list" then
    return { read_shape(fail, "the file", root, version) }, false
  end
  check_object(fail, "the file", root, { "kind", "shapes" }, 2)
  if not is_list(root.shapes) then
    fail('"shapes" must be a list, not %s', describe(root.shapes))
  end
  local descriptions = {}
  for i, shape in ipairs(root.shapes) do
    descriptions[i] = read_shape(function(format, ...)
      fail("shapes[%d]: %s", i - 1, format:format(...))
    end, "the shape", shape, version)
  end
  return descriptions, true
end
