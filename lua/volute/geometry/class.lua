-- Completes the classes of the engine's objects, which cannot be changed.
local check = require "volute.check"
local core = require("volute_core").geometry

---@param kind string
---@param parts { methods?: table<string, function>, fields?: table<string, function>, meta: table }
return function(kind, parts)
  local meta, methods, fields = core.classes[kind].metatable, core.classes[kind].methods, parts.fields or {}
  for name, method in pairs(parts.methods or {}) do
    methods[name] = check.anchor(function(self, ...)
      if check.kind(self) ~= kind then
        check.fail("call %s:%s with a colon, on a %s, not on %s", kind, name, kind, check.describe(self))
      end
      return method(self, ...)
    end)
  end
  for name, metamethod in pairs(parts.meta) do
    meta[name] = metamethod
  end
  meta.__index = function(self, key)
    return methods[key] or fields[key] and fields[key](self)
  end
  meta.__newindex = function(_, key)
    check.fail("a %s is immutable, so its %s cannot be set; make a new one", kind, check.describe(key))
  end
end
