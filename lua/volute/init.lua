-- Volute's public names. Each module loads when one of its names is first used.

---Public name -> { module, its field }; a module alone where the name is the whole module.
---@type table<string, string[]>
local HOMES = {
  space = { "volute.geometry.space" },
  curve = { "volute.geometry.build", "curve" },
  surface = { "volute.geometry.build", "surface" },
  volume = { "volute.geometry.build", "volume" },
  interpolate = { "volute.geometry.interpolate" },
  point = { "volute.geometry.point", "new" },
  spline = { "volute.geometry.spline", "spline" },
  join = { "volute.geometry.spline.join" },
  read_points = { "volute.formats.points" },
  loft = { "volute.geometry.constructions", "loft" },
  implicit = { "volute.geometry.queries", "implicit" },
  roots = { "volute.geometry.queries", "roots" },
  animate = { "volute.figure.animation", "animate" },
  figure = { "volute.figure", "figure" },
  panels = { "volute.figure", "panels" },
  save = { "volute.formats.shapes", "save" },
  load = { "volute.formats.shapes", "load" },
  paper = { "volute.paper" },
}

for name in ("formula u v w t pow integral derivative"):gmatch "%a+" do
  HOMES[name] = { "volute.geometry.formula", name }
end
for name in pairs(require("volute_core").geometry.functions()) do
  HOMES[name] = { "volute.geometry.formula", name }
end

---@alias volute.Function fun(argument: volute.FormulaLike): volute.Formula|number
---@alias volute.Function2 fun(a: volute.FormulaLike, b: volute.FormulaLike): volute.Formula|number

---@class volute
---@field u volute.Formula
---@field v volute.Formula
---@field w volute.Formula
---@field t volute.Formula stands for u in a curve or a space
---@field formula fun(text: volute.FormulaLike, constants?: volute.Constants): volute.Formula
---@field sin volute.Function the sine, of radians
---@field cos volute.Function the cosine
---@field tan volute.Function the tangent
---@field sinh volute.Function the hyperbolic sine
---@field cosh volute.Function the hyperbolic cosine
---@field tanh volute.Function the hyperbolic tangent
---@field exp volute.Function the exponential
---@field log volute.Function the natural logarithm
---@field sqrt volute.Function the square root
---@field cbrt volute.Function the real cube root
---@field abs volute.Function the absolute value
---@field sign volute.Function -1, 0 or 1
---@field floor volute.Function rounds down
---@field ceil volute.Function rounds up
---@field asin volute.Function the inverse of sin
---@field acos volute.Function the inverse of cos
---@field atan volute.Function the inverse of tan
---@field asinh volute.Function the inverse of sinh
---@field acosh volute.Function the inverse of cosh
---@field atanh volute.Function the inverse of tanh
---@field sinc volute.Function sin(x) / x
---@field erf volute.Function the error function
---@field gamma volute.Function the gamma function
---@field fresnels volute.Function the integral of sin(pi x^2 / 2)
---@field fresnelc volute.Function the integral of cos(pi x^2 / 2)
---@field si volute.Function the sine integral
---@field ci volute.Function the cosine integral
---@field mod volute.Function2 the remainder, with the sign of the divisor
---@field min volute.Function2 the lesser
---@field max volute.Function2 the greater
---@field pow volute.Function2 a to the power b
---@field atan2 volute.Function2 the angle of the point (b, a)
---@field besselj volute.Function2 Bessel's J of order a at b
---@field polygamma volute.Function2 the derivative of order a + 1 of log gamma at b
---@field integral fun(f: volute.FormulaLike, from?: number|string, variable?: string): volute.Formula from 0 by default
---@field derivative fun(f: volute.FormulaLike, variable_or_order?: string|integer): volute.Formula
---@field space volute.SpaceConstructors the span of formulas on an interval, and named spaces
---@field curve fun(options: table): volute.Curve from formulas and a range, or from control points
---@field surface fun(options: table): volute.Surface from formulas and two ranges, or from a control net
---@field volume fun(options: table): volute.Volume from formulas and three ranges, or from a control lattice
---@field interpolate fun(options: table): volute.Shape one piece that meets given points and derivatives
---@field point fun(coordinates: (number|string)[]): volute.Point a list that prints, adds and scales
---@field spline fun(options: table): volute.Shape from control `points`, `through` points or `near` them
---@field join fun(parts: table): volute.Curve one curve from curves and lists of points, end to end
---@field read_points fun(name: string, options?: { columns: table }): volute.Point[] the rows of a table file
---@field loft fun(sections: table): volute.Shape the surface through curves, or the volume through surfaces
---@field implicit fun(options: table): volute.Curve[] the curves on which an equation in x and y holds
---@field roots fun(f: volute.FormulaLike|function, range: table, constants?: volute.Constants): number[] the zeros of f
---@field figure fun(options?: table): volute.Figure an empty figure to draw on
---@field panels fun(options: table): volute.Panels figures side by side
---@field animate fun(options: table): volute.Animation from a function that gives the figure at each time
---@field save fun(shape: volute.Shape|volute.Shape[], path: string, options?: table): string writes geometry to a file
---@field load fun(path: string): volute.Shape|volute.Shape[] reads what was saved as .json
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
