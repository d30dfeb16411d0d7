-- Prints the numbers of the paper's examples: ours on the left, the paper's on the right.
local vl = require "volute"
local paper, pi = vl.paper, math.pi

local function show(title, ours, theirs)
  local lines, worst = {}, 0
  for i, row in ipairs(theirs) do
    for j, x in ipairs(row) do
      worst = math.max(worst, math.abs(x - ours[i][j]))
    end
    local format, width = ("%9.4f"):rep(#row), #row
    lines[i] = format:format(table.unpack(ours[i], 1, width)) .. "  |" .. format:format(table.unpack(row))
  end
  print(
    ("%s: they differ by %.1e\n%s\n"):format(
      title,
      worst,
      table.concat(lines, "\n"):gsub("%-0%.0000", " 0.0000")
    )
  )
end

for _, case in ipairs {
  { "3.1", { beta = 1.3 }, "T at β = 1.3", vl.space.trigonometric { order = 2, u = { 0, 1.3 } } },
  { "3.2", { beta = 1.3 }, "T at β = 1.3", vl.space.hyperbolic { order = 2, u = { 0, 1.3 } } },
  { "3.4", { degree = 4 }, "T at degree 4", vl.space.polynomial { degree = 4, u = { 0, 1 } } },
  { "3.6", { beta = pi }, "T at β = π", vl.space { "1", "u", "u^2", "sin u", "cos u", u = { 0, pi } } },
} do
  local number, parameters, title, space = table.unpack(case)
  show(
    ("Example %s, %s"):format(number, title),
    space:matrix(),
    paper.example(number, parameters).printed.matrix
  )
end

local mixed = vl.space.algebraic_trigonometric { frequencies = { 1 }, u = { 0, pi } }
show(
  "Example 3.3, T for n = 1 and ω = 1, beside Theorem 2.1",
  mixed:matrix(),
  paper.matrix(paper.construction(mixed))
)

local example = paper.example "3.5"
for _, name in ipairs { "rho", "W", "L", "U", "lambda", "mu" } do
  show("Example 3.5, " .. name, example[name], example.printed[name])
end
local down, up, cos, sin = vl.exp(-vl.u / (3 * pi)), vl.exp(vl.u / (3 * pi)), vl.cos(vl.u), vl.sin(vl.u)
local spiral = vl.space { 1, down * cos, down * sin, up * cos, up * sin, u = { 0, 5 * pi / 6 } }
show("Example 3.5, T", spiral:matrix(), example.printed.matrix)
