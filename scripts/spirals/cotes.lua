local vl = require "volute"

local panels = {
  width = "17cm",
  caption = "Cotes's spirals, the orbits under an inverse cube force, with their exact control polygons.",
}
for i, orbit in ipairs {
  { "$1/r = \\cosh(\\theta/5)$", "1/cosh(θ/5)", { "-4pi", "4pi" } },
  { "$1/r = \\sinh(\\theta/8)$", "1/sinh(θ/8)", { 2, "6pi" } },
  { "$1/r = \\cos(\\theta/5)$", "1/cos(θ/5)", { -6.6, 6.6 } },
} do
  local title, radius, range = table.unpack(orbit)
  panels[i] = vl.figure({ title = title }):draw(vl.curve { r = radius, theta = range }, { polygon = true })
end
vl.panels(panels):save "cotes"
