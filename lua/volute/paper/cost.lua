-- Theorem 2.4: floating point operations, of Theorem 2.1 and of the LU decomposition it is compared with.
local check = require "volute.check"

local cost = {}

---Up to here the counts fit Lua's integers.
local MAX_N, MAX_DELTA = 112, 1000000

---κ(n): the cost of the matrix of Theorem 2.1, given the derivatives at the ends.
---@param n integer the dimension less 1
---@return integer
function cost.kappa(n)
  n = check.integer("paper.kappa: n", n, 1, MAX_N)
  local half = n // 2
  if n % 2 == 1 then
    return (1 << half + 1) * (half - 3) + 2 * half + 6 + 2 * n * half * (half + 1)
  end
  return (1 << half - 1) * (3 * half - 10) + n + 5 + n * n * half
end

---κ_LU(n, δ): the cost of solving for the control points of a curve with δ coordinates.
---@param n integer the dimension less 1
---@param delta integer
---@return integer
function cost.kappa_lu(n, delta)
  local m = check.integer("paper.kappa_lu: n", n, 1, MAX_N) + 1
  delta = check.integer("paper.kappa_lu: delta", delta, 1, MAX_DELTA)
  return (4 * m * m * m - 3 * m * m - m) // 6 + (2 * m * m - m) * delta
end

return cost
