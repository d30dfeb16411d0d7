local vl = require "volute"
local u, cos, sin = vl.u, vl.cos, vl.sin

local panels = {
  columns = 3,
  width = "17cm",
  caption = "Archimedean spirals whose radius grows as the first, second and third power of the angle.",
}
for n, color in ipairs { "#004488", "#bb5566", "#2f9e9e" } do
  local r = (u / (2 * math.pi)) ^ n
  panels[n] = vl.figure { title = n == 1 and "$r = u/2\\pi$" or ("$r = (u/2\\pi)^%d$"):format(n) }
  panels[n]:draw(vl.curve { r * cos(u), r * sin(u), u = { 0, "6pi" } }, { color = color, arrow = true })
  panels[n]:axes { style = "polar", r = { ticks = false }, angle = { ticks = 8 } }
end
vl.panels(panels):save "archimedean-powers"
