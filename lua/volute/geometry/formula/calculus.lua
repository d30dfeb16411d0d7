-- Integrals and derivatives, and which variable they are taken by.
local check = require "volute.check"
local core = require("volute_core").geometry
local names = require "volute.geometry.formula.names"

local calculus = {}

-- The first parameter, whatever it is called in the end.
local FIRST = core.parameter("", 1)

---@param variable volute.Formula
---@return boolean
local function is_unbound(variable)
  return core.variables(variable) == "?"
end

---The variable of a formula. Names that are still unbound may turn out to be constants, so a bound
---variable comes before them, and a name such as s or x before the rest.
---@param what string
---@param f volute.Formula
---@param wanted? volute.Formula a variable, which the formula may hold under another spelling
---@return volute.Formula variable
local function variable_of(what, f, wanted)
  local best, least = {}, math.huge
  local latin = wanted and names.latin((next(core.names(wanted))))
  for name, variable in pairs(core.names(f)) do
    if names.latin(name) == latin then
      return variable
    end
    local rank = name == "" and 4 or not is_unbound(variable) and 1 or names.is_usual(name) and 2 or 3
    if rank <= least then
      best, least = rank == least and best or {}, rank
      best[#best + 1] = name
    end
  end
  if not wanted and #best > 1 then
    table.sort(best, names.precedes)
    check.fail(
      what == "integral" and least == 1 and "an %s takes a formula in one variable, but %s has %s"
        or "the %s of %s needs its variable named, as it has %s",
      what,
      f,
      table.concat(best, " and ")
    )
  end
  return wanted or best[1] and core.names(f)[best[1]] or FIRST
end

---@param f volute.Formula
---@param variable volute.Formula
---@return volute.Formula f with the variable for FIRST, unless it is another parameter
local function naming_first(f, variable)
  return core.variables(variable):find "[vw]" and f or core.bind_names(f, { "" }, { variable })
end

---@param f volute.Formula
---@param from number
---@param variable? volute.Formula
---@param to? volute.Formula the variable by default
---@return volute.Formula
function calculus.integral(f, from, variable, to)
  variable = variable_of("integral", f, variable)
  f = naming_first(f, variable)
  local own = next(core.names(variable))
  for name, other in pairs(core.names(f)) do
    if name ~= own and not is_unbound(other) then
      check.fail("an integral takes a formula in one variable, but %s has %s beside %s", f, name, variable)
    end
  end
  local integrand = is_unbound(variable) and core.bind_names(f, { own }, { core.parameter(own, 1) }) or f
  return core.integral(integrand, from, to or variable)
end

---@param f volute.Formula
---@param variable? volute.Formula
---@param order integer
---@return volute.Formula
function calculus.derivative(f, variable, order)
  variable = variable_of("derivative", f, variable)
  f = naming_first(f, variable)
  local name = next(core.names(variable))
  for _ = 1, order do
    f = core.differentiate(f, name)
  end
  return f
end

---@param f volute.Formula
---@return boolean
function calculus.is_constant(f)
  return core.variables(f) == ""
end

---@param f volute.Formula
---@return boolean
function calculus.is_variable(f)
  local _, variable = next(core.names(f))
  return variable ~= nil and core.text(variable) == core.text(f)
end

return calculus
