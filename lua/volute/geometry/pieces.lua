-- A shape taken apart into plain numbers, and put together from them.
local check = require "volute.check"
local core = require("volute_core").geometry
local nets = require "volute.geometry.nets"

---@class volute.Description
---@field dimension integer
---@field axes { functions: string[], breaks: number[] }[]
---@field points number[] as [piece…][i][j][k][coordinate]
---@field weights? number[]

local pieces = {}

---@param shape volute.Shape
---@param place integer[] along each axis
---@return table piece
local function piece_at(shape, place)
  local rank, dimension = core.form(shape)
  local spaces, intervals, sizes, index = {}, {}, {}, 0
  for a = 1, rank do
    local count, size = core.extent(shape, a)
    spaces[a], sizes[a], index = core.piece_space(shape, a, place[a]), size, index * count + place[a] - 1
    intervals[a] = core.space_interval(spaces[a])
  end
  local points, weights = core.control_numbers(shape, index + 1)
  local piece = rank == 1 and { space = spaces[1], interval = intervals[1] }
    or { spaces = spaces, intervals = intervals }
  piece.weights = weights and nets.nest(weights, sizes)
  sizes[rank + 1] = dimension
  piece.points = nets.nest(points, sizes)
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

---@param shape volute.Shape
---@return volute.Description
function pieces.describe(shape)
  local rank, dimension = core.form(shape)
  local description = { dimension = dimension, axes = {} }
  for a = 1, rank do
    description.axes[a] =
      { functions = core.space_functions(core.piece_space(shape, a, 1)), breaks = core.breaks(shape, a) }
  end
  description.points, description.weights = core.control_numbers(shape)
  return description
end

---@param description volute.Description
---@return volute.Shape
function pieces.assemble(description)
  require "volute.geometry.build" -- completes the classes
  local axes = {}
  for a, axis in ipairs(description.axes) do
    local first =
      table.move(axis.functions, 1, #axis.functions, 1, { u = { axis.breaks[1], axis.breaks[2] } })
    axes[a] = { space = require "volute.geometry.space"(first), numbers = axis.breaks }
  end
  return core.from_points(description.points, description.weights, description.dimension, axes)
end

return pieces
