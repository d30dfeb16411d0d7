-- The shape file, version 1 (see docs/export.md), to and from the engine's description of a shape.
-- What version 1 means never changes: files that users have saved must load for good.
local check = require "volute.check"
local decimal = require "volute.decimal"
local json = require "volute.formats.json.parse"

local document = {}

local FORMAT, VERSION = "volute-shape", 1
local KINDS = { "curve", "surface", "volume" }
local MAX_PIECES, MAX_FUNCTIONS = 100000, 128

---@param axes { functions: string[], breaks: number[] }[]
---@return integer[] sizes the number of control points of a piece along each axis
---@return integer points in a piece
---@return integer pieces
local function measure(axes)
  local sizes, points, pieces = {}, 1, 1
  for a, axis in ipairs(axes) do
    sizes[a] = #axis.functions
    points, pieces = points * sizes[a], math.min(pieces * (#axis.breaks - 1), math.maxinteger >> 32)
  end
  return sizes, points, pieces
end

---Nested lists of numbers, the innermost on one line.
---@param numbers number[]
---@param first integer
---@param sizes integer[]
---@param level integer
---@param indent string
---@return string text
---@return integer next
local function nest(numbers, first, sizes, level, indent)
  if level == #sizes then
    return "[" .. decimal.join(numbers, first, sizes[level], ", ") .. "]", first + sizes[level]
  end
  local lines, inner = {}, indent .. "  "
  for i = 1, sizes[level] do
    lines[i], first = nest(numbers, first, sizes, level + 1, inner)
  end
  return ("[\n%s%s\n%s]"):format(inner, table.concat(lines, ",\n" .. inner), indent), first
end

---How many values the file will hold, a little over.
---@param description volute.Description
---@return integer
function document.values(description)
  local sizes, points, pieces = measure(description.axes)
  local lists, row = 0, 1
  for _, size in ipairs(sizes) do
    lists, row = lists + row, row * size
  end
  local piece = 1
    + lists
    + points * (1 + description.dimension)
    + (description.weights and lists + points or 0)
  return pieces * (piece + 1) + 1000
end

---@param description volute.Description
---@return string text
function document.encode(description)
  local axes, pieces = {}, {}
  for a, axis in ipairs(description.axes) do
    local functions = {}
    for i, text in ipairs(axis.functions) do
      functions[i] = json.quote(text)
    end
    axes[a] = ('    {\n      "functions": [%s],\n      "breaks": [%s]\n    }'):format(
      table.concat(functions, ", "),
      decimal.join(axis.breaks, 1, #axis.breaks, ", ")
    )
  end

  local sizes, points, count = measure(description.axes)
  local point_sizes = table.move(sizes, 1, #sizes, 1, { [#sizes + 1] = description.dimension })
  for p = 0, count - 1 do
    local text = nest(description.points, p * points * description.dimension + 1, point_sizes, 1, "      ")
    if description.weights then
      text = text .. ',\n      "weights": ' .. nest(description.weights, p * points + 1, sizes, 1, "      ")
    end
    pieces[p + 1] = '    {\n      "points": ' .. text .. "\n    }"
  end

  return table.concat({
    "{",
    ('  "format": "%s",'):format(FORMAT),
    ('  "version": %d,'):format(VERSION),
    ('  "kind": "%s",'):format(KINDS[#axes]),
    ('  "dimension": %d,'):format(description.dimension),
    '  "parameters": [',
    table.concat(axes, ",\n"),
    "  ],",
    '  "pieces": [',
    table.concat(pieces, ",\n"),
    "  ]",
    "}\n",
  }, "\n")
end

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

---Appends nested lists of numbers to `numbers`.
---@param value any
---@param sizes integer[]
---@param level integer
---@param numbers number[]
---@return string? fault the rest of the path to a wrong value, and what is wrong with it
local function flatten(value, sizes, level, numbers)
  if level > #sizes then
    numbers[#numbers + 1] = value
    return type(value) ~= "number" and " must be a number, not " .. describe(value) or nil
  elseif not is_list(value) or #value ~= sizes[level] then
    return (" must be a list of %d, not %s"):format(sizes[level], describe(value))
  end
  for i, entry in ipairs(value) do
    local fault = flatten(entry, sizes, level + 1, numbers)
    if fault then
      return ("[%d]%s"):format(i - 1, fault)
    end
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
  elseif version ~= VERSION then
    fail('"version" must be %d, not %s', VERSION, root.version == nil and "missing" or describe(root.version))
  end
  check_object(
    fail,
    "the file",
    root,
    { "format", "version", "kind", "dimension", "parameters", "pieces" },
    6
  )
end

---@param fail volute.formats.Fail
---@param root table
---@return { functions: string[], breaks: number[] }[]
local function read_axes(fail, root)
  local count = ({ curve = 1, surface = 2, volume = 3 })[root.kind]
  if not count then
    fail('"kind" must be "curve", "surface" or "volume", not %s', describe(root.kind))
  elseif not is_list(root.parameters) or #root.parameters ~= count then
    fail('"parameters" of a %s must be a list of %d, not %s', root.kind, count, describe(root.parameters))
  end
  local axes = {}
  for a, axis in ipairs(root.parameters) do
    local where = ("parameters[%d]"):format(a - 1)
    check_object(fail, where, axis, { "functions", "breaks" }, 2)
    check_list(fail, where .. ".functions", axis.functions, "string", MAX_FUNCTIONS)
    check_list(fail, where .. ".breaks", axis.breaks, "number", MAX_PIECES + 1)
    for i = 2, #axis.breaks do
      local before, after = axis.breaks[i - 1], axis.breaks[i]
      if after <= before then
        fail("%s.breaks must increase, but %s follows %s", where, describe(after), describe(before))
      end
    end
    axes[a] = { functions = axis.functions, breaks = axis.breaks }
  end
  return axes
end

---Reads a file's text and checks its structure. Whether its spaces are valid is for the engine to say.
---@param text string
---@param fail volute.formats.Fail raises
---@return volute.Description
function document.decode(text, fail)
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
  local axes = read_axes(fail, root)
  local dimension = type(root.dimension) == "number" and math.tointeger(root.dimension)
  if not dimension or dimension < 1 then
    fail('"dimension" must be a whole number of at least 1, not %s', describe(root.dimension))
  end

  local sizes, _, count = measure(axes)
  if count > MAX_PIECES then
    fail("the breaks make more pieces than the limit of %d", MAX_PIECES)
  elseif not is_list(root.pieces) or #root.pieces ~= count then
    fail('"pieces" must be a list of %d, as the breaks make, not %s', count, describe(root.pieces))
  end
  local point_sizes = table.move(sizes, 1, #sizes, 1, { [#sizes + 1] = dimension })
  local points, weights = {}, {}
  for p, piece in ipairs(root.pieces) do
    local where = ("pieces[%d]"):format(p - 1)
    check_object(fail, where, piece, { "points", "weights" }, 1)
    if (piece.weights == nil) ~= (root.pieces[1].weights == nil) then
      fail('either every piece has "weights" or none has, but %s and pieces[0] differ', where)
    end
    local key, fault = "points", flatten(piece.points, point_sizes, 1, points)
    if not fault and piece.weights ~= nil then
      key, fault = "weights", flatten(piece.weights, sizes, 1, weights)
    end
    if fault then
      fail("%s.%s%s", where, key, fault)
    end
  end
  return { dimension = dimension, axes = axes, points = points, weights = weights[1] and weights }
end

return document
