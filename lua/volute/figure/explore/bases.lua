-- A shape for the page: its control points, and tables of its bases. The shape is linear in its
-- homogeneous control points, so these are all that the page needs to draw it after a change.
local control = require "volute.geometry.spline.control"
local core = require("volute_core").geometry
local kinds = require "volute.geometry.kinds"
local script_data = require "volute.formats.html.script_data"

---Of a basis function: a point dragged across a screen of 2,000 pixels then strays by a tenth of one.
local TOLERANCE, FINEST = 5e-5, 1e-7
local MOST_HALVINGS = 10
---The weights of a cubic's values at 0, 1/3, 2/3 and 1 in its value at 1/6, 1/2 and 5/6, in sixteenths.
local CHECKS = { { 5, 15, -5, 1 }, { -1, 9, 9, -1 }, { 1, -5, 15, 5 } }

---On each segment every function is a cubic, given by its values at 0, 1/3, 2/3 and 1.
---@class volute.BasisTable
---@field size integer
---@field breaks number[] of the pieces
---@field ends number[] of the segments
---@field firsts integer[] for each segment, the first function that lives on it, from 0
---@field row_of integer[] for each segment, its place in `rows`, from 0
---@field rows table[] the four values of one function after another

---@param samples number[][] the functions' values at every sixth of a segment
---@return number
local function interpolation_error(samples)
  local worst = 0
  for c, weights in ipairs(CHECKS) do
    for i, value in ipairs(samples[2 * c]) do
      for k, weight in ipairs(weights) do
        value = value - weight / 16 * samples[2 * k - 1][i]
      end
      worst = math.max(worst, math.abs(value))
    end
  end
  return worst
end

---@param space volute.SplineSpace
---@param tolerance number
---@return volute.BasisTable
local function table_of(space, tolerance)
  local breaks, known = space.breaks, {}
  local result =
    { size = space.dimension, breaks = breaks, ends = { breaks[1] }, firsts = {}, row_of = {}, rows = {} }
  ---@param from number
  ---@param to number
  ---@param halvings integer
  local function cover(from, to, halvings)
    local last = math.max(from, to - math.max(math.abs(to) * 2 ^ -52, 1e-300)) -- `to` is the next piece's
    local samples, first, row = {}, nil, {}
    for k = 0, 6 do
      first, samples[k + 1] = core.spline_local(space, math.min(from + (to - from) * k / 6, last), 0)
    end
    local middle = from + (to - from) / 2
    if halvings > 0 and from < middle and middle < to and interpolation_error(samples) > tolerance then
      cover(from, middle, halvings - 1)
      cover(middle, to, halvings - 1)
      return
    end
    for i = 1, #samples[1] do
      for k = 1, 7, 2 do
        row[#row + 1] = samples[k][i] < 1e-15 and 0 or samples[k][i]
      end
    end
    row = script_data.rounded(row, 7)
    if not known[row.text] then
      known[row.text], result.rows[#result.rows + 1] = #result.rows, row
    end
    local count = #result.firsts + 1
    result.ends[count + 1], result.firsts[count], result.row_of[count] = to, first - 1, known[row.text]
  end
  for k = 1, #breaks - 1 do
    cover(breaks[k], breaks[k + 1], MOST_HALVINGS)
  end
  return result
end

---@param shape volute.Shape
---@return table data as `ShapeData` in formats/html/types.d.ts
return function(shape)
  local grid, least, most, tables = control.grid(shape), math.huge, 0, {}
  for _, weight in ipairs(grid.weights or { 1 }) do
    least, most = weight ~= 0 and math.min(least, math.abs(weight)) or least, math.max(most, math.abs(weight))
  end
  for a, space in ipairs(core.spline_spaces(shape)) do
    tables[a] = table_of(space, math.max(TOLERANCE * least / most, FINEST))
  end
  return {
    kind = kinds[#tables].name,
    dimension = grid.dimension,
    points = grid.points,
    weights = grid.weights,
    tables = tables,
  }
end
