-- Theorem 2.1: the matrix T with φ = T·b, by its nested sums over chains r < k₁ < … < k_ℓ < j.
-- The formula for the right half is that for the left with α → β and b_r → b_{n−r}, so one routine
-- serves both.
local algebra = require "volute.paper.algebra"
local check = require "volute.check"
local spaces = require "volute.paper.space"

---The theorem's bracket: b_r^(j), plus one signed fraction for each chain from r to j.
---@param b number[][] b[j][r] is the j-th derivative of the r-th function from this end
---@param r integer
---@param j integer
---@return number
local function bracket(b, r, j)
  local sum = 0.0
  ---Closes the chain that has reached `last`, then tries every longer one.
  ---@param last integer
  ---@param fraction number the chain's sign and factors so far
  local function extend(last, fraction)
    sum = sum + fraction * b[j][last]
    for k = last + 1, j - 1 do
      extend(k, -fraction * b[k][last] / b[k][k])
    end
  end
  extend(r, 1.0)
  return sum
end

---The columns 0, …, `count`, counted from one end.
---@param phi number[][] phi[j][i + 1] is φ_i^(j) at that end
---@param b number[][]
---@param count integer
---@return number[][]
local function columns_from_end(phi, b, count)
  local columns = { [0] = phi[0] }
  for j = 1, count do
    local brackets = {} -- the same for every row
    for r = 1, j - 1 do
      brackets[r] = bracket(b, r, j)
    end
    columns[j] = {}
    for i = 1, #phi[0] do
      local sum = algebra.sum(1, j - 1, function(r)
        return phi[r][i] / b[r][r] * brackets[r]
      end)
      columns[j][i] = phi[0][i] - sum / b[j][j] + phi[j][i] / b[j][j]
    end
  end
  return columns
end

---@param space volute.paper.Space
---@param j integer
---@return number[] at_alpha
---@return number[] at_beta
local function end_derivatives(space, j)
  if check.kind(space) == "space" then
    return space:basis(space.interval[1], j), space:basis(space.interval[2], j)
  end
  return space:end_derivatives(j)
end

---The transformation matrix of Theorem 2.1, as a list of rows.
---@param space volute.paper.Space with a B-basis; or a `vl.space`
---@return number[][]
return function(space)
  local n, alpha, beta = spaces.check("paper.matrix", space)
  local half = n // 2
  local phi_alpha, phi_beta, b_alpha, b_beta = {}, {}, {}, {}
  for j = 0, half do
    phi_alpha[j], phi_beta[j] = space:ordinary(alpha, j), space:ordinary(beta, j)
  end
  for j = 1, half do
    local at_alpha, at_beta = end_derivatives(space, j)
    b_alpha[j], b_beta[j] = {}, {}
    for r = 1, j do
      b_alpha[j][r], b_beta[j][r] = at_alpha[r + 1], at_beta[n - r + 1]
    end
  end
  local left = columns_from_end(phi_alpha, b_alpha, half)
  local right = columns_from_end(phi_beta, b_beta, n - half - 1)
  local matrix = algebra.square(n, function(i, j)
    return j <= half and left[j][i + 1] or right[n - j][i + 1]
  end)

  local phi, b = space:ordinary((alpha + beta) / 2), space:basis((alpha + beta) / 2)
  for i, row in ipairs(matrix) do
    spaces.check_digits("paper.matrix", algebra.dot(row, b) - phi[i], algebra.largest(row))
  end
  return matrix
end
