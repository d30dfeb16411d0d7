local vl = require "volute"

local points = {}
for i = 1, 6 do
  points[i] = {}
  for j = 1, 6 do
    local x, y = i - 3.5, j - 3.5
    points[i][j] = { x, y, 0.1 * math.sin(1.7 * i + j) - 0.1 * x ^ 2 - 0.05 * y ^ 2 }
  end
end

local panels = {}
for degree = 2, 3 do
  local fig = vl.figure {
    view = { eye = { 1, 0.15, 3 } },
    title = ("Degree %d, $C^%d$"):format(degree, degree - 1),
  }
  panels[degree - 1] = fig:draw(vl.spline { points = points, degree = degree }, { reflection_lines = 20 })
end

panels.width, panels.same_scale = "16cm", true
panels.caption = "Two splines on one control net. Both look smooth, but the reflection lines of the "
  .. "first have corners wherever they cross a joint, as its curvature jumps there."
vl.panels(panels):save "reflection-lines"
