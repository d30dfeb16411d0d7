-- A space as the paper's formulas see it: an interval, an ordinary basis and perhaps a B-basis. It answers
-- to the same names as `vl.space`, so that each formula takes either.
local algebra = require "volute.paper.algebra"
local check = require "volute.check"
local series = require "volute.paper.series"

local space = {}

---Theorem 2.1 doubles its work with every second dimension; at this one it takes about a second.
space.MAX_DIMENSION = 41
---A result that misses an identity by more than this, relative to its size, is refused.
local WORST_RESIDUAL = 1e-6
local MAX_ORDER = 64

---@alias volute.paper.Values fun(u: number, order: integer): number[]

---@class volute.paper.Definition
---@field name string
---@field interval number[]
---@field dimension integer
---@field ordinary volute.paper.Values
---@field basis? volute.paper.Values
---@field start_derivatives? fun(order: integer): number[] closed forms at α, for a symmetric basis

---@type table<volute.paper.Space, volute.paper.Definition>
local definitions = setmetatable({}, { __mode = "k" })

---@class volute.paper.Space
---@field dimension integer
---@field interval number[]
local Space = {}
local META = { __name = "volute.paper space", __index = Space }

---Stops where doubles have cancelled too many digits for a result to be worth returning.
---@param what string
---@param residual number by how much an identity is missed
---@param size number of the identity's terms
function space.check_digits(what, residual, size)
  local sound = math.abs(residual) <= WORST_RESIDUAL * size and size < math.huge
  if not sound then
    check.fail(
      "%s: fewer than 6 digits survive in doubles, or the functions have no B-basis on this interval; "
        .. "vl.space works at whatever precision is needed",
      what
    )
  end
end

---@param self any
---@param method string
---@return volute.paper.Definition
local function definition_of(self, method)
  return definitions[self] or check.fail("call it with a colon, as in space:%s(…)", method)
end

---@param self any
---@param method "ordinary"|"basis"
---@param u any
---@param order any
---@return number[]
local function evaluate(self, method, u, order)
  local definition = definition_of(self, method)
  local alpha, beta = table.unpack(definition.interval)
  if not definition[method] then
    check.fail "this space has no B-basis yet; get one from paper.determinant_basis or paper.construction"
  elseif check.number(method .. ": u", u) < alpha or u > beta then
    check.fail("%s: u = %.17g is outside the interval [%.17g, %.17g]", method, u, alpha, beta)
  end
  order = order == nil and 0 or check.integer(method .. ": the order", order, 0, MAX_ORDER)
  local values = definition[method](u, order)
  for i, value in ipairs(values) do
    if value - value ~= 0 then
      check.fail("%s: function %d has no finite derivative of order %d at u = %.15g", method, i, order, u)
    end
  end
  return values
end

---The ordinary basis φ₀, …, φₙ at `u`, or its derivatives.
---@param u number
---@param order? integer
---@return number[]
function Space:ordinary(u, order)
  return evaluate(self, "ordinary", u, order)
end

---The normalized B-basis b₀, …, bₙ at `u`, or its derivatives.
---@param u number
---@param order? integer
---@return number[]
function Space:basis(u, order)
  return evaluate(self, "basis", u, order)
end

---The derivatives of the B-basis at both ends, by the paper's closed forms where it has them.
---@param order integer at least 1
---@return number[] at_alpha
---@return number[] at_beta
function Space:end_derivatives(order)
  local definition = definition_of(self, "end_derivatives")
  order = check.integer("end_derivatives: the order", order, 1, MAX_ORDER)
  local direct = self:basis(definition.interval[1], order)
  if not definition.start_derivatives then
    return direct, self:basis(definition.interval[2], order)
  end
  local at_alpha, at_beta = definition.start_derivatives(order), {}
  for i, value in ipairs(at_alpha) do
    space.check_digits("end_derivatives", value - direct[i], algebra.largest(direct))
    at_beta[#at_alpha + 1 - i] = (-1) ^ order * value
  end
  return at_alpha, at_beta
end

---@param self volute.paper.Space
---@return string
function META.__tostring(self)
  local definition = definitions[self]
  local alpha, beta = table.unpack(definition.interval)
  return ("%s of dimension %d on [%.6g, %.6g]"):format(definition.name, definition.dimension, alpha, beta)
end

---@param definition volute.paper.Definition
---@return volute.paper.Space
function space.new(definition)
  local self = { dimension = definition.dimension, interval = { table.unpack(definition.interval) } }
  definitions[self] = definition
  return setmetatable(self, META)
end

---The space of `source` with a computed B-basis, which must sum to 1 in the middle of the interval.
---@param what string
---@param source volute.paper.Space
---@param basis volute.paper.Values
---@return volute.paper.Space
function space.with_basis(what, source, basis)
  local alpha, beta = table.unpack(source.interval)
  local middle = basis((alpha + beta) / 2, 0)
  local sum = algebra.sum(1, #middle, function(i)
    return middle[i]
  end)
  space.check_digits(what, sum - 1, 1)
  return space.new {
    name = what,
    interval = { alpha, beta },
    dimension = source.dimension,
    basis = basis,
    ordinary = function(u, order)
      return source:ordinary(u, order)
    end,
  }
end

---Turns a formula for a list of functions into their values and derivatives.
---@param formula fun(u: volute.paper.Series): volute.paper.Series[]
---@return volute.paper.Values
function space.differentiate(formula)
  return function(u, order)
    local values = {}
    for i, value in ipairs(formula(series.variable(u, order))) do
      values[i] = series.derivative(value)
    end
    return values
  end
end

---Checks a formula's argument: a space of the paper's or the engine's, whose first function is 1.
---@param what string
---@param value any
---@return integer n the dimension less 1
---@return number alpha
---@return number beta
function space.check(what, value)
  if not definitions[value] and check.kind(value) ~= "space" then
    check.fail("%s takes a space from vl.paper or vl.space, not %s", what, check.describe(value))
  elseif value.dimension > space.MAX_DIMENSION then
    check.fail("%s: dimension %d is past its limit of %d", what, value.dimension, space.MAX_DIMENSION)
  end
  local alpha, beta = table.unpack(value.interval)
  for _, u in ipairs { alpha, (alpha + beta) / 2, beta } do
    if value:ordinary(u)[1] ~= 1 then
      check.fail("%s: the paper's formulas need the constant 1 as the first function", what)
    end
  end
  return value.dimension - 1, alpha, beta
end

return space
