-- B-splines over a knot vector, and over the same breaks in other spaces.
local vl = require "volute"

local breaks, circular = { 0, 1, 2.5, 4, 5, 7 }, { "1", "sin u", "cos u" }

local panels = { columns = 2, width = "17cm", caption = "Four B-spline bases over the same breaks." }
for _, case in ipairs {
  {
    "Cubic, with a triple knot at 4",
    { degree = 3, knots = { 0, 0, 0, 0, 1, 2.5, 4, 4, 4, 5, 7, 7, 7, 7 } },
  },
  {
    "Under tension: $1, u, e^{12u}, e^{-12u}$",
    { breaks = breaks, space = { "1", "u", "e^(12u)", "e^(-12u)" } },
  },
  { "Periodic: $1, \\sin u, \\cos u$", { breaks = breaks, space = circular, periodic = true } },
  {
    "Degrees 1, 2, 5, 3 and a circular piece",
    { breaks = breaks, spaces = { 1, 2, 5, 3, circular }, smoothness = 1 },
  },
} do
  local fig = vl.figure { title = case[1], height = "4.6cm" }
  fig:draw(vl.space.spline(case[2]), { colormap = "dusk" })
  fig:axes { x = { ticks = breaks }, y = { ticks = { 0, 0.5, 1 } } }
  table.insert(panels, fig)
end
vl.panels(panels):save "bases"
