local vl = require "volute"

local cone = vl.surface { "v cos u", "v sin u", "v", u = { 0, "2pi" }, v = { -1, 1 } }
local cuts = {
  { "Ellipse", point = { 0, 0, -0.5 }, normal = { 0.45, 0, 1 }, color = "#bb5566" },
  { "Parabola", point = { 0, 0, -0.6 }, normal = { 1, 0, 1 }, color = "#228833" },
  { "Hyperbola", point = { 0.25, 0, 0 }, normal = { 1, 0, 0 }, color = "#004488" },
}

local panels = { width = "16cm", caption = "A plane cuts a cone in an ellipse, a parabola or a hyperbola." }
for k, cut in ipairs(cuts) do
  local fig = vl.figure { title = cut[1], view = { eye = { 3.4, -1.5, 0.9 } } }
  fig:draw(cone, { color = "#e8d9b0" })
  for _, conic in ipairs(cone:section { point = cut.point, normal = cut.normal }) do
    fig:draw(conic, { color = cut.color, width = 1.6, hidden = "dashed" })
  end
  panels[k] = fig
end
vl.panels(panels):save "conic-sections"
