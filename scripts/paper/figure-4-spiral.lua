-- Figure 4: the B-basis of Example 3.5, and arcs of a logarithmic spiral in it.
local vl = require "volute"
local u, exp, cos, sin = vl.u, vl.exp, vl.cos, vl.sin

local omega, beta = 1 / (3 * math.pi), 5 * math.pi / 6
local down, up = exp(-omega * u), exp(omega * u)
local space = vl.space { 1, down * cos(u), down * sin(u), up * cos(u), up * sin(u), u = { 0, beta } }
local spiral = vl.curve { up * cos(u), up * sin(u), space = space, u = { 0, 7 * beta } }

local basis = vl.figure { title = "The normalized B-basis", height = "7cm" }
basis:draw(space, { labels = "$b_{4,%d}$", colormap = "dusk" })
basis:axes { x = { label = "$u$", ticks = { 0, { beta / 2, "$\\beta/2$" }, { beta, "$\\beta$" } } } }
local arcs = vl.figure {
  title = "Arcs of length $\\beta = 5\\pi/6$",
  height = "7cm",
  palette = { "#004488", "#bb5566" },
}
arcs:draw(spiral, { color_by = "arc", polygon = true, width = 1.2 })

vl.panels({
  basis,
  arcs,
  caption = "Figure 4 of the paper, for ω = 1/(3π) and β = 5π/6. The number of arcs is ours.",
}):save "figure-4-spiral"
