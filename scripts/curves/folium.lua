-- The folium of Descartes, x³ + y³ = 3xy, is a quotient of trigonometric polynomials.
local vl = require "volute"

local folium =
  vl.curve { "3 sin u cos(u)^2", "3 sin(u)^2 cos u", denominator = "sin(u)^3 + cos(u)^3", u = { -0.5, 2.07 } }

local fig =
  vl.figure { caption = "The folium of Descartes as a rational trigonometric curve, with its asymptote." }
fig:draw({ { -2.2, 1.2 }, { 1.2, -2.2 } }, { color = "gray", width = 0.5, dash = true })
fig:draw(folium, { range = { 0, math.pi / 2 }, color = "#004488", fill = true, line = false })
fig:draw(folium, { color = "#004488", polygon = "#bb5566" })
fig:label("$x^3 + y^3 = 3xy$", { 0.5, -0.6 }, { side = "right", color = "#004488" })
fig:label("$x + y = -1$", { -0.75, -0.75 }, { side = "center", angle = -45, color = "dimgray" })
fig:axes { style = "origin", x = "$x$", y = "$y$", ticks = false }
fig:save "folium"
