-- Control points and weights as a table, one row for each point.
local decimal = require "volute.decimal"

local PIECE_COLUMNS = { "arc,i", "patch_u,patch_v,i,j", "cell_u,cell_v,cell_w,i,j,k" }
local COORDINATES = { "x", "x,y", "x,y,z" }

---Every index tuple of a grid, the last index varying fastest.
---@param sizes integer[]
---@param origin integer the first index
---@return string[] tuples each ending in a comma
local function tuples(sizes, origin)
  local result = { "" }
  for _, size in ipairs(sizes) do
    local longer = {}
    for _, start in ipairs(result) do
      for i = origin, origin + size - 1 do
        longer[#longer + 1] = start .. i .. ","
      end
    end
    result = longer
  end
  return result
end

---@param description volute.Description
---@return string text
return function(description)
  local dimension, weights = description.dimension, description.weights
  local names, piece_counts, point_counts = {}, {}, {}
  for c = 1, dimension do
    names[c] = "x" .. c
  end
  for a, axis in ipairs(description.axes) do
    piece_counts[a], point_counts[a] = #axis.breaks - 1, #axis.functions
  end
  local coordinates = COORDINATES[dimension] or table.concat(names, ",")
  local lines = { ("%s,%s,weight\n"):format(PIECE_COLUMNS[#description.axes], coordinates) }
  local indices = tuples(point_counts, 0)
  for _, piece in ipairs(tuples(piece_counts, 1)) do
    for _, index in ipairs(indices) do
      local row = #lines
      local point = decimal.join(description.points, (row - 1) * dimension + 1, dimension, ",")
      lines[row + 1] = piece .. index .. point .. "," .. decimal.exact(weights and weights[row] or 1) .. "\n"
    end
  end
  return table.concat(lines)
end
