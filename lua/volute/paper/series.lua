-- Truncated Taylor series in doubles. A formula written with Lua's operators, given the series of u,
-- yields its own derivatives, so the paper's closed forms can be typed as they are printed.
local series = {}

---@class volute.paper.Series
---@field order integer
---@field [integer] number the coefficients of h^0, …, h^order
local Series = {}

---@param order integer
---@param coefficient fun(k: integer): number
---@return volute.paper.Series
local function new(order, coefficient)
  local result = { order = order }
  for k = 0, order do
    result[k] = coefficient(k)
  end
  return setmetatable(result, Series)
end

---@param x volute.paper.Series|number
---@param k integer
---@return number
local function coefficient_of(x, k)
  if type(x) == "number" then
    return k == 0 and x + 0.0 or 0.0
  end
  return x[k]
end

---@param a volute.paper.Series|number
---@param b volute.paper.Series|number
---@return volute.paper.Series
function Series.__add(a, b)
  return new((type(a) == "number" and b or a).order, function(k)
    return coefficient_of(a, k) + coefficient_of(b, k)
  end)
end

---@param a volute.paper.Series|number
---@param b volute.paper.Series|number
---@return volute.paper.Series
function Series.__sub(a, b)
  return a + -1 * b
end

---@param a volute.paper.Series|number
---@param b volute.paper.Series|number
---@return volute.paper.Series
function Series.__mul(a, b)
  return new((type(a) == "number" and b or a).order, function(k)
    local sum = 0.0
    for i = 0, k do
      sum = sum + coefficient_of(a, i) * coefficient_of(b, k - i)
    end
    return sum
  end)
end

---@param a volute.paper.Series
---@param divisor number
---@return volute.paper.Series
function Series.__div(a, divisor)
  return new(a.order, function(k)
    return a[k] / divisor
  end)
end

---@param a volute.paper.Series
---@param exponent integer at least 0
---@return volute.paper.Series
function Series.__pow(a, exponent)
  local result = 0 * a + 1
  for _ = 1, exponent do
    result = result * a
  end
  return result
end

---The series of the parameter itself around `u`.
---@param u number
---@param order integer
---@return volute.paper.Series
function series.variable(u, order)
  return new(order, function(k)
    return k == 0 and u + 0.0 or k == 1 and 1.0 or 0.0
  end)
end

---@param x volute.paper.Series
---@return number derivative of the highest order that the series holds
function series.derivative(x)
  local value = x[x.order]
  for k = 2, x.order do
    value = value * k
  end
  return value
end

---Extends a function, known with its derivatives, from numbers to series of the form a + b·u.
---@param derivative fun(x: number, k: integer): number
---@return fun(x: any): any
local function lift(derivative)
  return function(x)
    if type(x) == "number" then
      return derivative(x, 0)
    end
    local factor = 1.0
    return new(x.order, function(k)
      factor = k == 0 and factor or factor * x[1] / k
      return factor * derivative(x[0], k)
    end)
  end
end

---Lua has no sinh. Below 1 the difference of two exponentials cancels, so the power series serves there.
---@param x number
---@return number
local function sinh(x)
  if math.abs(x) >= 1 then
    return (math.exp(x) - math.exp(-x)) / 2
  end
  local sum = 1.0
  for k = 19, 3, -2 do -- 1/21! is below the rounding unit
    sum = 1 + sum * x * x / (k * (k - 1))
  end
  return x * sum
end

---@param x number
---@return number
local function cosh(x)
  return (math.exp(x) + math.exp(-x)) / 2
end

---@param x number
---@param k integer
---@return number derivative sin(x + kπ/2), with no rounding of π
local function sine_derivative(x, k)
  return (k % 4 < 2 and 1 or -1) * (k % 2 == 0 and math.sin(x) or math.cos(x))
end

series.sin = lift(sine_derivative)
series.cos = lift(function(x, k)
  return sine_derivative(x, k + 1)
end)
series.sinh = lift(function(x, k)
  return k % 2 == 0 and sinh(x) or cosh(x)
end)
series.cosh = lift(function(x, k)
  return k % 2 == 0 and cosh(x) or sinh(x)
end)
series.exp = lift(function(x)
  return math.exp(x)
end)

---@param x volute.paper.Series of the form a + b·u
---@param exponent number any real
---@return volute.paper.Series
function series.power(x, exponent)
  return lift(function(base, k)
    local falling = 1.0
    for i = 0, k - 1 do
      falling = falling * (exponent - i)
    end
    return falling == 0 and 0.0 or falling * base ^ (exponent - k)
  end)(x)
end

return series
