-- Comparisons of matrices, for the specs of the paper's formulas.
local assert = require "luassert"

local compare = {}

---Every entry is within `tolerance` of the largest in its expected row.
function compare.rows(expected, actual, tolerance)
  assert.equal(#expected, #actual)
  for i, row in ipairs(expected) do
    assert.equal(#row, #actual[i])
    local largest = 0
    for _, x in ipairs(row) do
      largest = math.max(largest, math.abs(x))
    end
    for j, x in ipairs(row) do
      local close = math.abs(x - actual[i][j]) <= tolerance * largest
      assert(close, ("entry %d, %d is %.17g, not %.17g"):format(i, j, actual[i][j], x))
    end
  end
end

---Every printed entry is the actual one rounded to four decimals.
function compare.decimals(printed, actual)
  for i, row in ipairs(printed) do
    for j, x in ipairs(row) do
      assert.near(x, actual[i][j], 5e-5)
    end
  end
end

return compare
