-- Modules that many scripts never use. Loading them all takes a fifth of the time of a simple figure.
local lazy = {}

---Stands for a module, which is loaded when one of its fields is first read.
---@param name string
---@return table
function lazy.require(name)
  return setmetatable({}, {
    __index = function(stand_in, key)
      return setmetatable(stand_in, { __index = require(name) })[key]
    end,
  })
end

---Stands for one function of a module, which is loaded when that is first called.
---@param module table as `lazy.require` gives it
---@param name string
---@return function
function lazy.call(module, name)
  return function(...)
    return module[name](...)
  end
end

return lazy
