-- The examples of section 3: each one's space, and in `printed` what the paper gives for it.
local algebra = require "volute.paper.algebra"
local check = require "volute.check"
local closed = require "volute.paper.closed"
local construction = require "volute.paper.construction"
local ordinary = require "volute.paper.ordinary"
local series = require "volute.paper.series"
local spaces = require "volute.paper.space"

---Examples 3.1 and 3.2, whose matrices differ in one sign.
---@param family "trigonometric"|"hyperbolic"
---@param beta number
---@return volute.paper.Space
local function second_order(family, beta)
  local space = closed[family] { order = 2, beta = beta }
  local sin, cos, sign = series.sin, series.cos, 1
  if family == "hyperbolic" then
    sin, cos, sign = series.sinh, series.cosh, -1
  end
  local s, c, s2, c2 = sin(beta), cos(beta), sin(2 * beta), cos(2 * beta)
  local tan, d = sin(beta / 2) / cos(beta / 2), 2 + 4 * cos(beta / 2) ^ 2
  space.printed = {
    matrix = {
      { 1, 1, 1, 1, 1 },
      { 0, tan / 2, 3 * s / d, s - c * tan / 2, s },
      { 1, 1, 3 * (1 + c) / d, c + sign * s * tan / 2, c },
      { 0, tan, 6 * s / d, s2 - c2 * tan, s2 },
      { 1, 1, 6 * c / d, c2 + sign * s2 * tan, c2 },
    },
  }
  return space
end

---Example 3.4.
---@param n integer
---@return volute.paper.Space
local function bernstein(n)
  local space = closed.polynomial { degree = n }
  space.printed = {
    matrix = algebra.square(space.dimension - 1, function(i, j)
      return algebra.binomial(j, i) / algebra.binomial(n, i)
    end),
  }
  return space
end

---Example 3.5, for ω = 1/(3π) and β = 5π/6. The paper prints four decimals, and of λ and μ only a corner.
---@return volute.paper.Space
local function exponential_trigonometric()
  local omega = 1 / (3 * math.pi)
  local space = construction(ordinary {
    {},
    { exp = -omega, cos = 1 },
    { exp = -omega, sin = 1 },
    { exp = omega, cos = 1 },
    { exp = omega, sin = 1 },
    u = { 0, 5 * math.pi / 6 },
  })
  space.printed = {
    rho = {
      { 0.8038, -0.7765, -2.4061, 0.9728, 1.0761 },
      { -1.2028, 4.2007, 2.2514, -2.9979, -0.4876 },
      { 1.4484, -4.8494, 0.5805, 3.4009, -1.4558 },
      { -1.1191, 2.8895, -2.3598, -1.7704, 2.8542 },
      { 0.9779, -0.4889, 2.2781, -0.4889, -2.2781 },
    },
    W = {
      { 1.2166, 0, 0, 0, 0 },
      { 1.3923, -0.9304, 0, 0, 0 },
      { 0.6629, -1.6472, 1, 0, 0 },
      { -0.8886, -0.5383, 1.7705, -1.0748, 0 },
      { -1.5551, 2.1130, -0.4963, -1.2300, 0.8219 },
    },
    L = {
      { 1, 0, 0, 0, 0 },
      { 1.1444, 1, 0, 0, 0 },
      { 0.5449, 1.7705, 1, 0, 0 },
      { -0.7303, 0.5786, 1.7705, 1, 0 },
      { -1.2782, -2.2711, -0.4963, 1.1444, 1 },
    },
    U = {
      { 1.2166, 0, 0, 0, 0 },
      { 0, -0.9304, 0, 0, 0 },
      { 0, 0, 1, 0, 0 },
      { 0, 0, 0, -1.0748, 0 },
      { 0, 0, 0, 0, 0.8219 },
    },
    lambda = { { 1 }, { -1.1444 }, { 1.4812 } },
    mu = { { 0.8219, 0, 0 }, { 0, -1.0748, 0 }, { 0, 0, 1 } },
    matrix = {
      { 1, 1, 1, 1, 1 },
      { 1, 0.9073, 0.2057, -0.3859, -0.6560 },
      { 0, 0.8738, 1.0520, 0.9871, 0.3787 },
      { 1, 1.0927, 0.4593, -0.4605, -1.1433 },
      { 0, 0.8738, 1.3386, 1.5980, 0.6601 },
    },
  }
  return space
end

---Example 3.6: {1, u, u², sin u, cos u}.
---@param beta number
---@return volute.paper.Space
local function quadratic_trigonometric(beta)
  if beta <= 0 or beta >= 2 * math.pi then
    check.fail("paper.example: in Example 3.6 beta must lie between 0 and 2π, not %.15g", beta)
  end
  local sin, cos = series.sin, series.cos
  local s, c = sin(beta), cos(beta)
  -- The three expressions that recur in the constants and in the matrix.
  local p = 2 * c + beta ^ 2 - 2
  local q = beta ^ 2 - 4 * c - 4 * beta * s + beta ^ 2 * c + 4
  local r = 2 - 2 * c - beta * s

  ---@param u volute.paper.Series
  ---@return volute.paper.Series
  local function b2(u)
    local sum = 2 * beta * (sin(u) - s) - 2 * beta * (1 - c) * u + beta ^ 2 + 2 * beta * sin(beta - u)
    sum = sum - beta ^ 2 * cos(beta - u) + beta ^ 2 * (c - cos(u))
    return 2 * r / q ^ 2 * (sum + 2 * (1 - c) * u ^ 2 + beta * (beta - u) * u * s)
  end

  ---@param u volute.paper.Series
  ---@return volute.paper.Series
  local function b3(u)
    local sum = 2 * (beta - u) + 2 * (sin(u) - s) + 2 * (u * c - beta * cos(u)) + 2 * sin(beta - u)
    return 2 * (beta - s) / (p * q) * (sum + beta ^ 2 * (u - sin(u)) - (beta - s) * u ^ 2)
  end

  ---@param u volute.paper.Series
  ---@return volute.paper.Series
  local function b4(u)
    return (2 * cos(u) + u ^ 2 - 2) / p
  end

  local functions = ordinary { {}, { power = 1 }, { power = 2 }, { sin = 1 }, { cos = 1 }, u = { 0, beta } }
  local basis = spaces.differentiate(function(u)
    return { b4(beta - u), b3(beta - u), b2(u), b3(u), b4(u) }
  end)
  local space = spaces.with_basis("paper.example", functions, basis)
  local t = p / (2 * (beta - s))
  space.printed = {
    matrix = {
      { 1, 1, 1, 1, 1 },
      { 0, t, r * beta / (2 * r), beta - t, beta },
      { 0, 0, q / r, beta ^ 2 - 2 * t * beta, beta ^ 2 },
      { 0, t, r * beta / (2 * r), s - t * c, s },
      { 1, 1, (2 * s - beta - beta * c) * beta / (2 * r), c + t * s, c },
    },
  }
  return space
end

---The space of an example, with the paper's own results in its field `printed`.
---@param number "3.1"|"3.2"|"3.4"|"3.5"|"3.6"
---@param options? { beta: number?, degree: integer? } β for 3.1, 3.2 and 3.6; the degree for 3.4
---@return volute.paper.Space
return function(number, options)
  if number == "3.3" then
    check.fail "paper.example: Example 3.3 prints no results; build its spaces with paper.ordinary"
  elseif type(number) ~= "string" then
    check.fail('paper.example takes a string such as "3.1", not %s', check.describe(number))
  end
  check.choice("paper.example: the number", number, { "3.1", "3.2", "3.4", "3.5", "3.6" })
  if number == "3.5" then
    if options ~= nil then
      check.fail "paper.example: Example 3.5 has fixed parameters; for others use paper.construction"
    end
    return exponential_trigonometric()
  end
  local what = ('paper.example "%s"'):format(number)
  options = check.options(what, options == nil and {} or options, { number == "3.4" and "degree" or "beta" })
  if number == "3.4" then
    return bernstein(options.degree)
  end
  local beta = check.number(what .. ": beta", options.beta) + 0.0
  if number == "3.6" then
    return quadratic_trigonometric(beta)
  end
  return second_order(number == "3.1" and "trigonometric" or "hyperbolic", beta)
end
