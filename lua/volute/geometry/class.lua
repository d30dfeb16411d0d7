-- Completes the classes of the engine's objects, which cannot be changed.
local check = require "volute.check"
local core = require("volute_core").geometry

---Modules that add members. Most scripts use none of them, so they load when a name is first missed.
local EXTENSIONS = {
  "volute.geometry.spline.shape",
  "volute.geometry.constructions",
  "volute.geometry.queries",
}
local extended = false

local class = {}

---A kind's methods and the getters of its fields, by name.
---@param kind string
---@return table<string, function> methods
---@return table<string, function> fields
function class.members(kind)
  if not extended then
    extended = true
    for _, module in ipairs(EXTENSIONS) do
      require(module)
    end
  end
  return core.classes[kind].methods, core.classes[kind].fields
end

---Whether the running line of the function that indexes spells `:name`, and not `.name`. An unknown
---field must stay nil, since programs test for fields, and only the source tells a call from a read.
---@param name string
---@return boolean
local function is_called(name)
  local info = debug.getinfo(3, "Sl")
  if not info or info.currentline < 1 or not name:find "^[%a_][%w_]*$" then
    return false
  end
  local source, path = info.source, info.source:match "^@(.*)"
  if path then
    local file <close> = require("lfs").attributes(path, "mode") == "file" and io.open(path, "rb") or nil
    source = file and file:read "a" or ""
  end
  local number = 0
  for line in source:gmatch "[^\n]*" do
    number = number + 1
    if number == info.currentline then
      return line:find(":%s*" .. name .. "%f[^%w_]") ~= nil and not line:find("%." .. name .. "%f[^%w_]")
    end
  end
  return false
end

---@param kind string
---@param name string
local function refuse_method(kind, name)
  local known, owners = {}, {}
  for method in pairs(class.members(kind)) do
    known[#known + 1] = method
  end
  for other, parts in pairs(core.classes) do
    owners[#owners + 1] = parts.methods[name] and "a " .. other or nil
  end
  table.sort(known)
  table.sort(owners)
  local advice = owners[1] and "it is for " .. table.concat(owners, " or ") or check.suggest(name, known)
  check.fail('a %s has no method "%s"; %s', kind, name, advice)
end

---@param kind string
---@param own { metatable: table, methods: table<string, function>, fields: table<string, function> }
local function complete(kind, own)
  local methods, fields, absent = own.methods, own.fields, {}
  own.metatable.__index = function(self, key)
    if not (methods[key] or fields[key]) then
      class.members(kind)
    end
    if methods[key] or fields[key] then
      return methods[key] or fields[key](self)
    elseif type(key) == "string" and not absent[key] then
      if is_called(key) then
        refuse_method(kind, key)
      end
      absent[key] = true -- a program that tests for it reads its source once
    end
  end
  own.metatable.__newindex = function(_, key)
    check.fail("a %s is immutable, so its %s cannot be set; make a new one", kind, check.describe(key))
  end
end

---Adds members to a kind of object. A field is a function that gives its value.
---@param kind string
---@param parts { methods?: table<string, function>, fields?: table<string, function>, meta?: table }
function class.extend(kind, parts)
  local own = core.classes[kind]
  if not own.fields then
    own.fields = {}
    complete(kind, own)
  end
  for name, method in pairs(parts.methods or {}) do
    own.methods[name] = check.anchor(function(self, ...)
      if check.kind(self) ~= kind then
        check.fail("call %s:%s with a colon, on a %s, not on %s", kind, name, kind, check.describe(self))
      end
      return method(self, ...)
    end)
  end
  for name, getter in pairs(parts.fields or {}) do
    own.fields[name] = getter
  end
  for name, metamethod in pairs(parts.meta or {}) do
    own.metatable[name] = metamethod
  end
end

return class
