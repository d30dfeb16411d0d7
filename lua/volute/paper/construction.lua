-- Section 3.3: the normalized B-basis from a bicanonical one (Carnicer, Mainar and Peña, 2004).
-- The paper computes half of the functions and reflects them. Here its formula gives them all, which
-- also serves spaces that are not symmetric and intervals that do not start at 0.
local algebra = require "volute.paper.algebra"
local check = require "volute.check"
local spaces = require "volute.paper.space"

---ρ: row i gives the v_i with v_i^(j)(α) = 0 for j < i, v_i^(i)(α) = 1 and v_i^(j)(β) = 0 for j < n − i.
---@param space volute.paper.Space
---@return number[][]
local function particular_integrals(space)
  local n, at_alpha, at_beta = space.dimension - 1, {}, {}
  for j = 0, n do
    at_alpha[j], at_beta[j] = space:ordinary(space.interval[1], j), space:ordinary(space.interval[2], j)
  end
  return algebra.tabulate(n, function(i)
    local conditions, values = {}, {}
    for k = 0, n do
      conditions[k + 1] = k <= i and at_alpha[k] or at_beta[k - i - 1]
      values[k + 1] = k == i and 1.0 or 0.0
    end
    return algebra.solve(conditions, values)
  end)
end

---The same space with its B-basis constructed, and every step as a field: `rho`, `W`, `L`, `U`, `lambda`
---(the inverse of L) and `mu` (that of U).
---@param space volute.paper.Space or a `vl.space`; only its ordinary basis is used
---@return volute.paper.Space
return function(space)
  local n, _, beta = spaces.check("paper.construction", space)
  local rho = particular_integrals(space)

  ---@param u number
  ---@param j integer
  ---@return number[] derivatives of v_n, v_{n−1}, …, v_0
  local function reversed(u, j)
    local phi = space:ordinary(u, j)
    return algebra.tabulate(n, function(r)
      return algebra.dot(rho[n - r + 1], phi)
    end)
  end

  local W = algebra.tabulate(n, function(j)
    return reversed(beta, j)
  end)
  local L, U = algebra.doolittle(W)
  local lambda = algebra.invert_lower(L)
  local mu_columns = algebra.invert_lower(algebra.transpose(U))

  local result = spaces.with_basis("paper.construction", space, function(u, j)
    local v = reversed(u, j)
    return algebra.tabulate(n, function(i)
      return lambda[n - i + 1][1] * algebra.dot(mu_columns[n - i + 1], v)
    end)
  end)
  result.rho, result.W, result.L, result.U = rho, W, L, U
  result.lambda, result.mu = lambda, algebra.transpose(mu_columns)

  ---The Wronskian determinant w_{n,i}(u) of v_i, …, v_n, whose zeros define the critical length.
  ---@param self volute.paper.Space
  ---@param i integer from 0 to n
  ---@param u number in the interval
  ---@return number
  function result.wronskian(self, i, u)
    if self ~= result then
      check.fail "call it with a colon, as in space:wronskian(i, u)"
    end
    i = check.integer("wronskian: i", i, 0, n)
    return algebra.determinant(algebra.tabulate(n - i, function(j)
      local v = reversed(check.number("wronskian: u", u), j)
      return algebra.tabulate(n - i, function(k)
        return v[n - i - k + 1]
      end)
    end))
  end

  return result
end
