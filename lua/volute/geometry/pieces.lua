-- A shape taken apart into plain numbers, and put together from them.
local check = require "volute.check"
local control = require "volute.geometry.spline.control"
local core = require("volute_core").geometry
local point = require "volute.geometry.point"
local space = require "volute.geometry.space"

---@class volute.AxisDescription
---@field breaks number[]
---@field spaces string[][] the functions of each different space
---@field space_of integer[] for each piece, its place in `spaces`
---@field size integer the dimension of the largest space
---@field functions? string[] of every piece, if all have the same

---Every net has the axes' `size`; a smaller piece repeats its last points.
---@class volute.Description
---@field dimension integer
---@field spline? any its control structure, as a file gives it
---@field axes volute.AxisDescription[]
---@field points number[] as [piece…][i][j][k][coordinate]
---@field weights? number[]
---@field error? number of a shape that is not exact

local pieces = { MOST = core.most_pieces }

---One piece's own numbers, as nested lists.
---@param numbers number[] padded nets
---@param first integer where the piece starts
---@param sizes integer[] of the piece's own net
---@param padded integer[] of every net
---@param dimension? integer of points; nil for weights
---@param a? integer the axis
---@return table
local function nest(numbers, first, sizes, padded, dimension, a)
  a = a or 1
  local stride, list = dimension or 1, {}
  for inner = a + 1, #padded do
    stride = stride * padded[inner]
  end
  for i = 1, sizes[a] do
    local at = first + (i - 1) * stride
    list[i] = a < #sizes and nest(numbers, at, sizes, padded, dimension, a + 1)
      or dimension and point.mark(table.move(numbers, at, at + dimension - 1, 1, {}))
      or numbers[at]
  end
  return list
end

---@param shape volute.Shape
---@param place integer[] along each axis
---@return table piece
local function piece_at(shape, place)
  local rank, dimension = core.form(shape)
  local spaces, intervals, sizes, padded, index = {}, {}, {}, {}, 0
  for a = 1, rank do
    local count, size = core.extent(shape, a)
    spaces[a], padded[a], index = core.piece_space(shape, a, place[a]), size, index * count + place[a] - 1
    intervals[a], sizes[a] = core.space_interval(spaces[a]), core.space_dimension(spaces[a])
  end
  local points, weights = core.control_numbers(shape, index + 1)
  local piece = rank == 1 and { space = spaces[1], interval = intervals[1] }
    or { spaces = spaces, intervals = intervals }
  piece.weights = weights and nest(weights, 1, sizes, padded)
  piece.points = nest(points, 1, sizes, padded, dimension)
  return piece
end

---The arcs, patches or cells. Each is made when it is read, so a list of 100,000 costs nothing, and
---no change to what it gives reaches the shape.
---@param shape volute.Shape
---@param place? integer[] along the axes that are already chosen
---@return table[]
function pieces.list(shape, place)
  place = place or {}
  local count = core.extent(shape, #place + 1)
  return setmetatable({}, {
    __len = function()
      return count
    end,
    __index = function(_, key)
      local i = type(key) == "number" and math.tointeger(key)
      if i and i >= 1 and i <= count then
        local further = table.move(place, 1, #place, 1, { [#place + 1] = i })
        return (#further == core.form(shape) and piece_at or pieces.list)(shape, further)
      end
    end,
    __newindex = function()
      check.fail "a shape is immutable, so its pieces cannot be set; make a new one"
    end,
    __pairs = ipairs,
  })
end

---@param shapes volute.Shape[]
---@return integer count of all their pieces
---@return integer values the points of those, and their coordinates
function pieces.count(shapes)
  local total, values = 0, 0
  for _, shape in ipairs(shapes) do
    local rank, dimension = core.form(shape)
    local count, net = 1, 1
    for a = 1, rank do
      local along, size = core.extent(shape, a)
      count, net = count * along, net * size
    end
    total, values = total + count, values + count * net * (dimension + 1)
  end
  return total, values
end

---@param shape volute.Shape
---@param a integer
---@return volute.AxisDescription
function pieces.describe_axis(shape, a)
  local spaces, space_of, by_text = {}, {}, {}
  for k, first in ipairs(core.piece_systems(shape, a)) do
    if first == k then
      local functions = core.space_functions(core.piece_space(shape, a, k))
      local text = table.concat(functions, ";")
      by_text[text] = by_text[text] or #spaces + 1
      spaces[by_text[text]], space_of[k] = functions, by_text[text]
    end
    space_of[k] = space_of[first]
  end
  return {
    breaks = core.breaks(shape, a),
    spaces = spaces,
    space_of = space_of,
    size = select(2, core.extent(shape, a)),
    functions = #spaces == 1 and spaces[1] or nil,
  }
end

---@param shape volute.Shape
---@return volute.Description
function pieces.describe(shape)
  local rank, dimension = core.form(shape)
  local exact, distance = core.accuracy(shape)
  local description = { dimension = dimension, axes = {}, error = not exact and distance or nil }
  for a = 1, rank do
    description.axes[a] = pieces.describe_axis(shape, a)
  end
  description.points, description.weights = core.control_numbers(shape)
  return description
end

---The pieces of a description in order, the last axis varying fastest.
---@param axes volute.AxisDescription[]
---@return fun(): integer?, integer[]?, integer[]? # a piece's number, and its place and sizes by axis
function pieces.each(axes)
  local number = 0
  return function()
    local rest, place, sizes = number, {}, {}
    for a = #axes, 1, -1 do
      local axis = axes[a]
      place[a], rest = rest % #axis.space_of + 1, rest // #axis.space_of
      sizes[a] = #axis.spaces[axis.space_of[place[a]]]
    end
    number = number + 1
    if rest == 0 then
      return number, place, sizes
    end
  end
end

---The own points and weights of a description's piece, as nested lists.
---@param description volute.Description
---@param number integer
---@param sizes integer[]
---@return table points
---@return table? weights
function pieces.own_net(description, number, sizes)
  local padded, before, dimension = {}, number - 1, description.dimension
  for a, axis in ipairs(description.axes) do
    padded[a], before = axis.size, before * axis.size
  end
  return nest(description.points, before * dimension + 1, sizes, padded, dimension),
    description.weights and nest(description.weights, before + 1, sizes, padded)
end

---@param description volute.Description
---@return volute.Shape
function pieces.assemble(description)
  local axes = {}
  for a, axis in ipairs(description.axes) do
    local made = {}
    axes[a] = { numbers = axis.breaks }
    for k = 1, #axis.breaks - 1 do
      local s = axis.functions and 1 or axis.space_of[k]
      local functions = axis.functions or axis.spaces[s]
      made[s] = made[s]
        or space(table.move(functions, 1, #functions, 1, { u = { axis.breaks[k], axis.breaks[k + 1] } }))
      axes[a][k] = made[s]
    end
  end
  local distance = description.error and math.max(description.error, 0x1p-1074) or 0
  local shape =
    core.from_pieces(description.points, description.weights, description.dimension, axes, distance)
  return description.spline ~= nil and control.restore(shape, description.spline) or shape
end

return pieces
