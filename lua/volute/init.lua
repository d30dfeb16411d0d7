-- Volute's public names. Each module loads when one of its names is first used.

---Public name -> { module, its field }; a module alone where the name is the whole module.
---@type table<string, string[]>
local HOMES = {
  space = { "volute.geometry.space" },
  curve = { "volute.geometry.build", "curve" },
  surface = { "volute.geometry.build", "surface" },
  volume = { "volute.geometry.build", "volume" },
  interpolate = { "volute.geometry.build", "interpolate" },
  point = { "volute.geometry.point", "new" },
  figure = { "volute.figure", "figure" },
  panels = { "volute.figure", "panels" },
  save = { "volute.formats.shapes", "save" },
  load = { "volute.formats.shapes", "load" },
  paper = { "volute.paper" },
}

for name in ("formula u v w t sin cos tan sinh cosh tanh exp log sqrt"):gmatch "%a+" do
  HOMES[name] = { "volute.geometry.formula", name }
end

---@class volute
---@field u volute.Formula
---@field v volute.Formula
---@field w volute.Formula
---@field t volute.Formula stands for u in a curve or a space
---@field formula fun(text: volute.FormulaLike, constants?: volute.Constants): volute.Formula
---@field sin fun(argument: volute.FormulaLike): volute.Formula|number
---@field cos fun(argument: volute.FormulaLike): volute.Formula|number
---@field tan fun(argument: volute.FormulaLike): volute.Formula|number
---@field sinh fun(argument: volute.FormulaLike): volute.Formula|number
---@field cosh fun(argument: volute.FormulaLike): volute.Formula|number
---@field tanh fun(argument: volute.FormulaLike): volute.Formula|number
---@field exp fun(argument: volute.FormulaLike): volute.Formula|number
---@field log fun(argument: volute.FormulaLike): volute.Formula|number
---@field sqrt fun(argument: volute.FormulaLike): volute.Formula|number
---@field space volute.SpaceConstructors
---@field curve fun(options: table): volute.Curve
---@field surface fun(options: table): volute.Surface
---@field volume fun(options: table): volute.Volume
---@field interpolate fun(options: table): volute.Shape
---@field point fun(coordinates: (number|string)[]): volute.Point
---@field figure fun(options?: table): volute.Figure
---@field panels fun(options: table): volute.Panels
---@field save fun(shape: volute.Shape, path: string, options?: table)
---@field load fun(path: string): volute.Shape
---@field paper table the paper's formulas
local vl = {}

return setmetatable(vl, {
  __pairs = function()
    for name in pairs(HOMES) do
      vl[name] = vl[name]
    end
    return next, vl
  end,
  __index = function(_, name)
    local home = HOMES[name]
    if home then
      local module = require(home[1])
      local value = home[2] and module[home[2]] or module
      vl[name] = type(value) == "function" and require("volute.check").anchor(value) or value
      return vl[name]
    end
  end,
})
