local vl = require "volute"

local hyperboloid =
  vl.surface { "cosh v cos u", "cosh v sin u", "sinh v", u = { 0, "2pi" }, v = { -1.3, 1.3 } }

local fig = vl.figure {
  width = "7cm",
  view = { eye = { 3, 2, 1.6 } },
  caption = "A hyperboloid of one sheet, with straight lines that lie on it.",
}
fig:draw(hyperboloid, { color = "#f0cf86" })
local height = vl.formula("sinh 1.3"):at()
for k = 1, 20 do
  local c, s = math.cos(k * math.pi / 10), math.sin(k * math.pi / 10)
  local ruling = { { c + height * s, s - height * c, -height }, { c - height * s, s + height * c, height } }
  fig:draw(ruling, { color = "#8a3b12", width = 0.6, halo = false })
end
fig:save "hyperboloid"
