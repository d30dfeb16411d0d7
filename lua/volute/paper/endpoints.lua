-- Theorems 3.1 and 3.2: b_{2n,i}^(j)(0) / c_{2n,i} for j ≥ 1, in trigonometric and hyperbolic spaces.
local algebra = require "volute.paper.algebra"
local series = require "volute.paper.series"

local C, sum = algebra.binomial, algebra.sum
local cos, pi = math.cos, math.pi
local cosh, sinh = series.cosh, series.sinh

local endpoints = {}

---Theorem 3.1, as printed.
---@param n integer the order of the space
---@param beta number
---@param i integer from 0 to 2n
---@param j integer
---@return number
function endpoints.trigonometric(n, beta, i, j)
  local r = i // 2
  if i % 2 == 1 then
    return sum(0, n - r - 1, function(k)
      return sum(0, r, function(l)
        return (-1) ^ (n + 1 - k - l)
          * (C(2 * (n - r - 1) + 1, k) * C(2 * r + 1, l))
          * ((n - k - l) ^ j - (n - k - 2 * r + l - 1) ^ j)
          * cos((2 * (n - r - k) - 1) * beta / 2 - j * pi / 2)
      end)
    end) / 2 ^ (2 * n - 1)
  end
  local first = sum(0, r - 1, function(l)
    return (-1) ^ (r - l) * C(2 * r, l) * (r - l) ^ j * cos(j * pi / 2)
  end)
  local second = sum(0, n - r - 1, function(k)
    return (-1) ^ (n - r - k) * C(2 * (n - r), k) * (n - r - k) ^ j * cos((n - r - k) * beta - j * pi / 2)
  end)
  local third = sum(0, n - r - 1, function(k)
    return sum(0, r - 1, function(l)
      return (-1) ^ (n - k - l)
        * (C(2 * (n - r), k) * C(2 * r, l))
        * ((n - k - l) ^ j + (n - k - 2 * r + l) ^ j)
        * cos((n - r - k) * beta - j * pi / 2)
    end)
  end)
  return (C(2 * (n - r), n - r) * first + C(2 * r, r) * second + third) / 2 ^ (2 * n - 1)
end

---Theorem 3.2: as printed for odd i, and for even i as derived in docs/paper.md.
---@param n integer the order of the space
---@param beta number
---@param i integer from 0 to 2n
---@param j integer
---@return number
function endpoints.hyperbolic(n, beta, i, j)
  local r = i // 2

  ---@param x number
  ---@return number derivative the j-th of cosh(x − u) at u = 0
  local function H(x)
    return j % 2 == 0 and cosh(x) or -sinh(x)
  end

  if i % 2 == 1 then
    return sum(0, n - r - 1, function(k)
      return sum(0, r, function(l)
        return (-1) ^ (n + (n - r - 1) % 2 + r % 2 - k - l - 1)
          * (C(2 * (n - r - 1) + 1, k) * C(2 * r + 1, l))
          * ((n - k - 2 * r + l - 1) ^ j - (n - k - l) ^ j)
          * H((2 * (n - k - r) - 1) * beta / 2)
      end)
    end) / 2 ^ (2 * n - 1)
  end
  local first = sum(0, r - 1, function(l)
    return (-1) ^ (n - r + l) * C(2 * r, l) * (r - l) ^ j * H(0)
  end)
  local second = sum(0, n - r - 1, function(k)
    return (-1) ^ (r + k) * C(2 * (n - r), k) * (n - r - k) ^ j * H((n - r - k) * beta)
  end)
  local third = sum(0, n - r - 1, function(k)
    return sum(0, r - 1, function(l)
      return (-1) ^ (k + l)
        * (C(2 * (n - r), k) * C(2 * r, l))
        * ((n - k - l) ^ j + (n - k - 2 * r + l) ^ j)
        * H((n - r - k) * beta)
    end)
  end)
  return (C(2 * (n - r), n - r) * first + C(2 * r, r) * second + third) / 2 ^ (2 * n - 1)
end

return endpoints
