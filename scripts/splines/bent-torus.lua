-- An exact torus as a periodic spline, before and after an edit across its seams.
local vl = require "volute"

local torus = vl.surface({
  "(2 + 0.7 cos v) cos u",
  "(2 + 0.7 cos v) sin u",
  "0.7 sin v",
  u = { 0, "2pi" },
  v = { 0, "2pi" },
  patches = { 10, 4 },
}):as_spline()
local bent = torus:move(1, 2, { 0.4, 0, 1.5 })

local panels = {
  width = "16cm",
  caption = "A torus is a periodic spline of $10 \\times 4$ control points. It stays smooth when one of them is moved.",
}
for i, surface in ipairs { torus, bent } do
  panels[i] =
    vl.figure { title = i == 1 and "Exact" or "With one point moved", view = { eye = { 1.5, -4, 2.2 } } }
  panels[i]:draw(surface, { net = true })
end
vl.panels(panels):save "bent-torus"
