-- What may follow a value's "." or ":".
local check = require "volute.check"
local class = require "volute.geometry.class"
local classes = require("volute_core").geometry.classes

---@param value any
---@return table<string, function> methods
---@return table<string, any> fields for the engine's objects, with their getters for values
return function(value)
  local kind, meta = check.kind(value), debug.getmetatable(value)
  if type(value) == "userdata" and classes[kind] then
    local methods, fields = class.members(kind)
    return methods, fields or {}
  end
  local methods, fields = {}, {}
  local inherited = meta and rawget(meta, "__index")
  for name, method in pairs(type(inherited) == "table" and inherited or {}) do
    methods[name] = type(method) == "function" and method or nil
  end
  if type(value) == "table" then
    pairs(value) -- loads the names of `vl`
    for name, member in next, value do
      fields[name], methods[name] = member, type(member) == "function" and member or methods[name]
    end
  end
  return methods, fields
end
