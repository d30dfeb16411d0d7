-- Prints the numbers of the paper's examples: ours on the left, the paper's on the right.
local vl = require "volute"
local example, pi = vl.paper.example, math.pi

local function show(title, ours, theirs)
  local text, worst = "", 0
  for i, row in ipairs(theirs) do
    for j, x in ipairs(row) do
      worst = math.max(worst, math.abs(x - ours[i][j]))
    end
    local format = ("%9.4f"):rep(#row)
    text = text .. format:format(table.unpack(ours[i])) .. "  |" .. format:format(table.unpack(row)) .. "\n"
  end
  print(("Example %s: they differ by %.1e\n%s"):format(title, worst, text:gsub("%-0%.0000", " 0.0000")))
end

local space = vl.space.trigonometric { order = 2, u = { 0, 1.3 } }
show("3.1, T at β = 1.3", space:matrix(), example("3.1", { beta = 1.3 }).printed.matrix)

space = vl.space.hyperbolic { order = 2, u = { 0, 1.3 } }
show("3.2, T at β = 1.3", space:matrix(), example("3.2", { beta = 1.3 }).printed.matrix)

space = vl.space.algebraic_trigonometric { frequencies = { 1 }, u = { 0, pi } }
show("3.3, T for ω = 1, beside Theorem 2.1", space:matrix(), vl.paper.matrix(vl.paper.construction(space)))

space = vl.space.polynomial { degree = 4, u = { 0, 1 } }
show("3.4, T at degree 4", space:matrix(), example("3.4", { degree = 4 }).printed.matrix)

local steps, omega = example "3.5", { a = 1 / (3 * pi) }
for _, name in ipairs { "rho", "W", "L", "U", "lambda", "mu" } do
  show("3.5, " .. name, steps[name], steps.printed[name])
end
local down, up = vl.formula("e^(-a u)", omega), vl.formula("e^(a u)", omega)
local cos, sin = vl.cos(vl.u), vl.sin(vl.u)
space = vl.space { 1, down * cos, down * sin, up * cos, up * sin, u = { 0, 5 * pi / 6 } }
show("3.5, T", space:matrix(), steps.printed.matrix)

space = vl.space { "1", "u", "u^2", "sin u", "cos u", u = { 0, pi } }
show("3.6, T at β = π", space:matrix(), example("3.6", { beta = pi }).printed.matrix)
