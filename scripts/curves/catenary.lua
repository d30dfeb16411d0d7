-- A hanging chain is one arc in the space {1, u, sinh u, cosh u}. No polynomial or rational curve is a catenary.
local vl = require "volute"

local catenary = vl.curve { "u", "cosh u", u = { -2, 2 }, arcs = 1 }
local parabola = vl.curve { "u", "1 + (cosh(2) - 1) u^2/4", u = { -2, 2 } }

local fig = vl.figure {
  caption = "The catenary from four control points, beside the parabola with the same ends and sag.",
}
fig:draw(parabola, { color = "#bb5566", dash = true, width = 0.7, legend = "parabola" })
fig:draw(catenary, { color = "#004488", polygon = true, labels = true, legend = "catenary" })
fig:axes { x = { label = "$x$", range = { -2.6, 2.6 } }, y = { label = "$y$", range = { 0, 4.2 } } }
fig:legend { position = "top", frame = false }
fig:save "catenary"
