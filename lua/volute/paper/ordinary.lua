-- Ordinary bases, from products of a power, an exponential and a circular or hyperbolic function.
local check = require "volute.check"
local series = require "volute.paper.series"
local space = require "volute.paper.space"

local FACTORS = { "power", "exp", "sin", "cos", "sinh", "cosh" }

---An ordinary basis: `{ {}, { power = 1 }, { exp = a, cos = ω }, u = { α, β } }` is 1, u, eᵃᵘ cos ωu.
---@param options table
---@return volute.paper.Space
return function(options)
  check.options("paper.ordinary", options, { "u" }, true)
  local alpha, beta = check.range("paper.ordinary: u", options.u)
  check.integer("paper.ordinary: the number of functions", #options, 2, space.MAX_DIMENSION)
  local terms = {}
  for i, term in ipairs(options) do
    local what = ("paper.ordinary: function %d"):format(i)
    if check.kind(term) ~= "table" then
      check.fail("%s must be a table such as { power = 1, sin = 2 }, not %s", what, check.describe(term))
    end
    check.options(what, term, FACTORS)
    terms[i] = {}
    for _, name in ipairs(FACTORS) do
      terms[i][name] = term[name] ~= nil and check.number(what .. ": " .. name, term[name]) or nil
    end
  end

  return space.new {
    name = "paper.ordinary",
    interval = { alpha, beta },
    dimension = #terms,
    ordinary = space.differentiate(function(u)
      local values = {}
      for i, term in ipairs(terms) do
        values[i] = series.power(u, term.power or 0)
        for _, name in ipairs(FACTORS) do
          if name ~= "power" and term[name] then
            values[i] = values[i] * series[name](term[name] * u)
          end
        end
      end
      return values
    end),
  }
end
