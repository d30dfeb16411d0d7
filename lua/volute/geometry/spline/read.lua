-- Reads the arguments that the calls on splines share.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"

local read = { MOST_DEGREE = 127 }

---@type table<integer, volute.Space> by degree
local polynomials = {}

---Nested lists as the engine takes them. Only formulas and faults take the slow way.
---@param what string
---@param nested any
---@param sizes integer[] that it must have, level by level
---@return userdata|number[]
function read.net(what, nested, sizes)
  return core.pack_net(nested, sizes) or arguments.flatten(what, nested, sizes)
end

---A list of points, or a grid of them in two or three directions.
---@param what string
---@param nested any
---@param rank? integer by default, that which the nesting shows
---@return userdata|number[] net
---@return integer[] sizes along each axis
---@return integer dimension
function read.points(what, nested, rank)
  if not rank then
    local inner = check.kind(nested) == "table" and nested[1]
    rank = 1
    while rank < #kinds and check.kind(inner) == "table" and check.kind(inner[1]) == "table" do
      rank, inner = rank + 1, inner[1]
    end
  end
  local sizes = arguments.sizes(what, nested, rank + 1)
  local net = read.net(what, nested, sizes)
  return net, sizes, table.remove(sizes)
end

---An option of a surface or volume is one value for all axes, or a table with one for each, in
---order or by name.
---@param kind volute.ShapeKind
---@param key string
---@param value any
---@return any[] values
---@return string[] names for messages
function read.per_axis(kind, key, value)
  local values, names, each = {}, {}, kind.rank > 1 and check.kind(value) == "table"
  if each and #check.options(key, value, kind.axes, true) > 0 and #value ~= kind.rank then
    check.fail(
      "%s must be a list of %d, one for each of %s, not %s",
      key,
      kind.rank,
      table.concat(kind.axes, ", "),
      check.describe(value)
    )
  end
  for a, name in ipairs(kind.axes) do
    values[a], names[a] = value, kind.rank > 1 and ("%s along %s"):format(key, name) or key
    if each then
      values[a] = value[value[name] == nil and a or name]
    end
  end
  return values, names
end

---The space that lends a piece its functions.
---@param what string
---@param value any a degree, a list of formulas, or a space
---@param from number
---@param to number the ends of a stretch on which the functions have a B-basis
---@param constants? table
---@return volute.Space
function read.piece_space(what, value, from, to, constants)
  local kind = check.kind(value)
  if kind == "space" then
    return value
  elseif kind == "number" then
    local degree =
      check.integer(what == "degree" and what or "the degree in " .. what, value, 1, read.MOST_DEGREE)
    polynomials[degree] = polynomials[degree] or core.space_from_roots({ 0, 0, degree + 1 }, 0, 1)
    return polynomials[degree]
  elseif kind ~= "table" then
    check.fail(
      '%s must be a degree, a list of formulas such as { "1", "sin u", "cos u" }, or a space, not %s',
      what,
      check.describe(value)
    )
  elseif #check.options(what, value, { "where" }, true) > read.MOST_DEGREE + 1 then
    check.fail("a space of dimension %d is past the limit of %d", #value, read.MOST_DEGREE + 1)
  end
  local functions = {}
  constants = value.where ~= nil and formula.constants(value.where) or constants
  for i, item in ipairs(value) do
    functions[i] = formula.of(("function %d of %s"):format(i, what), item, constants)
  end
  return core.space(functions, from, to)
end

---The smoothness at the inner breaks and the seam, as the engine takes it: nil is the default.
---@param what string
---@param given any one number, or one for each inner break
---@param periodic any a number, true for the default, or false
---@param pieces integer
---@return { [integer]: integer, seam?: integer }
function read.smoothness(what, given, periodic, pieces)
  local listed, smoothness = check.kind(given) == "table", {}
  if listed and #check.list(what, given) ~= pieces - 1 then
    check.fail("%s must have a value for each of the %d inner breaks, not %d", what, pieces - 1, #given)
  end
  local all = given ~= nil and not listed and arguments.integer(what, given, -1, read.MOST_DEGREE) or nil
  for i = 1, given == nil and 0 or pieces - 1 do
    smoothness[i] = all or arguments.integer(("%s[%d]"):format(what, i), given[i], -1, read.MOST_DEGREE)
  end
  if periodic ~= true then
    smoothness.seam = periodic and arguments.integer("periodic", periodic, -1, read.MOST_DEGREE) or -1
  end
  return smoothness
end

return read
