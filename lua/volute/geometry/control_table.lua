-- A shape's control points as a table, with one row for each point of each piece.
local pieces = require "volute.geometry.pieces"

local INDEX_COLUMNS = {
  { "arc", "i" },
  { "patch_u", "patch_v", "i", "j" },
  { "cell_u", "cell_v", "cell_w", "i", "j", "k" },
}

---@param rows number[][]
---@param start number[] the indices so far
---@param rank integer of what is left of the net
---@param points table
---@param weights? table|number
local function add_rows(rows, start, rank, points, weights)
  if rank == 0 then
    table.move(points, 1, #points, #start + 1, start)
    start[#start + 1] = weights or 1
    rows[#rows + 1] = start
    return
  end
  for i, inner in ipairs(points) do
    local further = table.move(start, 1, #start, 1, {})
    further[#start + 1] = i - 1
    add_rows(rows, further, rank - 1, inner, weights and weights[i])
  end
end

---Each row has the piece (from 1) and the point (from 0) along each axis, the coordinates, the weight.
---@param shape volute.Shape
---@return string[] header
---@return number[][] rows
return function(shape)
  local description = pieces.describe(shape)
  local rank, dimension, rows = #description.axes, description.dimension, {}
  local header = { table.unpack(INDEX_COLUMNS[rank]) }
  for c = 1, dimension do
    header[#header + 1] = dimension <= 3 and ("xyz"):sub(c, c) or "x" .. c
  end
  header[#header + 1] = "weight"
  for number, place, sizes in pieces.each(description.axes) do
    add_rows(rows, place, rank, pieces.own_net(description, number, sizes))
  end
  return header, rows
end
