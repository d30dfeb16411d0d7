-- The normalized B-basis of one space from each family.
local vl = require "volute"
local space, pi = vl.space, math.pi

local panels =
  { columns = 3, width = "17cm", caption = "The normalized B-basis of a space from each family." }
for _, case in ipairs {
  { "Polynomial", space.polynomial { degree = 4, u = { 0, 1 } } },
  { "Trigonometric", space.trigonometric { order = 2, u = { 0, 2.5 } } },
  { "Hyperbolic", space.hyperbolic { order = 2, u = { 0, 5 } } },
  { "Algebraic trigonometric", space.algebraic_trigonometric { frequencies = { 1, 2 }, u = { 0, pi } } },
  { "Algebraic hyperbolic", space.algebraic_hyperbolic { frequencies = { 1 }, u = { 0, 12 } } },
  { "Exponential", space.exponential { rates = { 0, 1, 2, 3, 4 }, u = { 0, 2 } } },
  { "Müntz", space.muntz { exponents = { 0, 0.5, 1, 1.5, 2.5 }, u = { 0.1, 4 } } },
  { "$f^{(5)} + f'' + f' = 0$", space.from_ode { 0, 1, 1, 0, 0, 1, u = { 0, 4 } } },
  { "$1, u, \\log u, u \\log u$", space { "1", "u", "log u", "u log u", u = { 1, 10 } } },
} do
  local fig = vl.figure { title = case[1] }
  fig:draw(case[2], { colormap = "dusk" }):axes { y = { ticks = { 0, 0.5, 1 } } }
  table.insert(panels, fig)
end
vl.panels(panels):save "bases"
