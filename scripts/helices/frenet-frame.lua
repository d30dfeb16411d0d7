local vl = require "volute"

local helix = vl.curve { "cos u", "sin u", "u/5", u = { 0, "3.2pi" } }
local u = 0.9 + 2 * math.pi
local p, t, n = helix:at(u), helix:tangent(u), helix:normal(u)
local b = { t[2] * n[3] - t[3] * n[2], t[3] * n[1] - t[1] * n[3], t[1] * n[2] - t[2] * n[1] }

local fig = vl.figure {
  width = "8cm",
  view = { eye = { 3, -0.2, 1.7 } },
  caption = "The tangent, normal and binormal of a helix, and the osculating plane that the first two span.",
}
fig:draw(helix, { arrow = 0.12 })
fig:plane({ center = p, normal = b, size = 1.5 }, { color = "#f0cf86" })
for _, axis in ipairs { { t, "$\\mathbf t$" }, { n, "$\\mathbf n$" }, { b, "$\\mathbf b$" } } do
  local way = axis[1]
  fig:arrow(
    p,
    { p[1] + way[1], p[2] + way[2], p[3] + way[3] },
    { color = "#bb5566", width = 0.9, label = axis[2] }
  )
end
fig:draw(p, { color = "black" })
fig:save "frenet-frame"
