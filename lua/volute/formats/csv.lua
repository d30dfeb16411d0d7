-- Control points and weights as a table, one row for each point.
local control_table = require "volute.geometry.control_table"
local decimal = require "volute.decimal"

---@param shapes volute.Shape[]
---@return string text
return function(shapes)
  local header, rows = control_table(shapes[1])
  local lines = { table.concat(header, ",") }
  for r, row in ipairs(rows) do
    lines[r + 1] = decimal.join(row, 1, #row, ",")
  end
  return table.concat(lines, "\n") .. "\n"
end
