-- The B-bases that have closed forms: trigonometric (section 3.1), hyperbolic (3.2) and Bernstein's
-- (Example 3.4).
local algebra = require "volute.paper.algebra"
local check = require "volute.check"
local endpoints = require "volute.paper.endpoints"
local series = require "volute.paper.series"
local spaces = require "volute.paper.space"

local C = algebra.binomial

local closed = {}

---Sections 3.1 and 3.2 differ only in their sine and cosine.
---@param family "trigonometric"|"hyperbolic"
---@param sin function
---@param cos function
---@param options any
---@return volute.paper.Space
local function product_form(family, sin, cos, options)
  local what = "paper." .. family
  check.options(what, options, { "order", "beta" })
  local n = check.integer(what .. ": order", options.order, 1, spaces.MAX_DIMENSION // 2)
  local beta = check.number(what .. ": beta", options.beta) + 0.0
  if beta <= 0 then
    check.fail("%s: beta must be positive, not %.15g", what, beta)
  elseif family == "trigonometric" and beta >= math.pi then
    check.fail("%s: beta must be less than the design length π, not %.15g", what, beta)
  end

  local c = algebra.tabulate(2 * n, function(index)
    local i = math.min(index, 2 * n - index)
    local constant = algebra.sum(0, i // 2, function(r)
      return C(n, i - r) * C(i - r, r) * (2 * cos(beta / 2)) ^ (i - 2 * r)
    end) / sin(beta / 2) ^ (2 * n)
    if not (constant > 0 and constant < math.huge) then
      check.fail("%s: at beta = %.15g its constants overflow doubles; use vl.space.%s", what, beta, family)
    end
    return constant
  end)

  local space = spaces.new {
    name = what,
    interval = { 0.0, beta },
    dimension = 2 * n + 1,
    ordinary = spaces.differentiate(function(u)
      return algebra.tabulate(2 * n, function(i)
        return (i % 2 == 1 and sin or cos)((i + 1) // 2 * u)
      end)
    end),
    basis = spaces.differentiate(function(u)
      return algebra.tabulate(2 * n, function(i)
        return c[i + 1] * sin((beta - u) / 2) ^ (2 * n - i) * sin(u / 2) ^ i
      end)
    end),
    start_derivatives = function(j)
      return algebra.tabulate(2 * n, function(i)
        return c[i + 1] * endpoints[family](n, beta, i, j)
      end)
    end,
  }
  space.constants = { table.unpack(c) }
  return space
end

---{1, sin u, cos u, …, sin nu, cos nu} on [0, β], with Theorem 3.1 for its ends.
---@param options { order: integer, beta: number }
---@return volute.paper.Space
function closed.trigonometric(options)
  return product_form("trigonometric", series.sin, series.cos, options)
end

---{1, sinh u, cosh u, …, sinh nu, cosh nu} on [0, β], with Theorem 3.2, corrected, for its ends.
---@param options { order: integer, beta: number }
---@return volute.paper.Space
function closed.hyperbolic(options)
  return product_form("hyperbolic", series.sinh, series.cosh, options)
end

---{1, u, …, uⁿ} on [0, 1], with the Bernstein polynomials.
---@param options { degree: integer }
---@return volute.paper.Space
function closed.polynomial(options)
  check.options("paper.polynomial", options, { "degree" })
  local n = check.integer("paper.polynomial: degree", options.degree, 1, spaces.MAX_DIMENSION - 1)
  return spaces.new {
    name = "paper.polynomial",
    interval = { 0.0, 1.0 },
    dimension = n + 1,
    ordinary = spaces.differentiate(function(u)
      return algebra.tabulate(n, function(i)
        return u ^ i
      end)
    end),
    basis = spaces.differentiate(function(u)
      return algebra.tabulate(n, function(i)
        return C(n, i) * u ^ i * (1 - u) ^ (n - i)
      end)
    end),
    start_derivatives = function(j)
      local factorial = 1.0
      for k = 2, j do
        factorial = factorial * k
      end
      return algebra.tabulate(n, function(i)
        return (-1) ^ (j - i) * factorial * C(n, j) * C(j, i)
      end)
    end,
  }
end

return closed
