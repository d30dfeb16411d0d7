-- What the names in a formula stand for: parameters, the user's constants, and those that are built in.
local core = require("volute_core").geometry
local names = require "volute.geometry.formula.names"
local plain = require "volute.geometry.formula.plain"

---A formula; or with `arguments`, a function of the unbound names "#1", "#2" and so on.
---@class volute.Definition
---@field formula volute.Formula
---@field arguments? string[] as the user named them
---@field is_parameter? boolean

---@class volute.Scope
---@field parameters volute.Formula[] by axis; empty if none were named
---@field open? "usual"|"any" which other names count as parameters still to be given
---@field private given string[] the parameters' names
---@field private variables boolean whether u, v, w and t are known
---@field private definitions table<string, volute.Definition|fun(): volute.Definition>
---@field private spellings table<string, string> their names, by Latin spelling
---@field private outer? volute.Scope
local Scope = {}
Scope.__index = Scope

local VARIABLES = {}
for name in ("uvwt"):gmatch "." do
  VARIABLES[name] = { formula = core.variable(name), is_parameter = true }
end
local PI = { formula = core.number(math.pi) }
local BUILT_IN = { pi = PI, ["π"] = PI, e = { formula = core.apply("exp", core.number(1)) } }

---@param parameters? string[] by axis
---@return volute.Scope
function Scope.new(parameters)
  local self =
    setmetatable({ given = parameters or {}, parameters = {}, definitions = {}, spellings = {} }, Scope)
  local listed = table.concat(self.given, " ")
  self.variables = listed == "" or listed == "t" or ("u v w"):sub(1, #listed) == listed
  for axis, name in ipairs(self.given) do
    self.parameters[axis] = self.variables and VARIABLES[name].formula or core.parameter(name, axis)
    self:define(name, { formula = self.parameters[axis], is_parameter = true })
  end
  return self
end

---A scope whose own definitions come before those of this one.
---@return volute.Scope
function Scope:inner()
  return setmetatable({
    given = self.given,
    parameters = self.parameters,
    variables = self.variables,
    open = self.open,
    definitions = {},
    spellings = {},
    outer = self,
  }, Scope)
end

---@param name string
---@param definition volute.Definition|fun(): volute.Definition one that is read when it is first used
function Scope:define(name, definition)
  name = plain(name)
  self.definitions[name] = definition
  local latin = names.latin(name)
  if latin ~= "pi" and (self.spellings[latin] or name) >= name then
    self.spellings[latin] = name
  end
end

---@param name string
---@return table<string, any>? definitions that hold the name
---@return string? key
function Scope:locate(name)
  local key = self.definitions[name] and name or next(self.spellings) and self.spellings[names.latin(name)]
  if key then
    return self.definitions, key
  elseif self.outer then
    return self.outer:locate(name)
  end
  return BUILT_IN[name] and BUILT_IN or self.variables and VARIABLES[name] and VARIABLES or nil, name
end

---@param name string
---@return boolean
function Scope:has(name)
  return self:locate(name) ~= nil
end

---@param name string
---@return volute.Definition?
function Scope:find(name)
  local definitions, key = self:locate(name)
  if definitions and type(definitions[key]) == "function" then
    definitions[key] = definitions[key]()
  end
  return definitions and definitions[key]
end

---Whether the name is a parameter's, which no constant may take. Only t is free to be either.
---@param name string
---@return boolean
function Scope:reserves(name)
  for _, own in ipairs(#self.given > 0 and self.given or { "u", "v", "w" }) do
    if names.latin(own) == names.latin(name) and not (name == "t" and self.variables) then
      return true
    end
  end
  return false
end

---@param name string
---@return boolean
function Scope:is_eulers_number(name)
  return self:locate(name) == BUILT_IN and name == "e" or name == "E" and not self:has "E"
end

---@return string[] names for suggestions
function Scope:list()
  local list = self.outer and self.outer:list() or { "pi" }
  for name in pairs(self.definitions) do
    list[#list + 1] = name
  end
  return list
end

---@return string phrase that names the parameters
function Scope:describe()
  local given = self.given
  if #given == 0 then
    return "the variables are u, v and w"
  end
  return #given == 1 and "the parameter is " .. given[1]
    or ("the parameters are %s and %s"):format(table.concat(given, ", ", 1, #given - 1), given[#given])
end

return Scope
