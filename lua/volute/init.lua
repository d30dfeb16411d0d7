-- Volute's public names. Each module loads when one of its names is first used.

---Public name -> { module, its field }; a module alone where the name is the whole module.
---@type table<string, string[]>
local HOMES = {
  figure = { "volute.figure", "figure" },
  panels = { "volute.figure", "panels" },
  save = { "volute.export", "save" },
  load = { "volute.export", "load" },
  paper = { "volute.paper" },
}

---@class volute
local vl = {}

return setmetatable(vl, {
  __index = function(_, name)
    local home = HOMES[name]
    if home then
      local module = require(home[1])
      vl[name] = home[2] and module[home[2]] or module
      return vl[name]
    end
  end,
})
