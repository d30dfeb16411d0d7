local vl = require "volute"

local helix = vl.curve { "cos u", "sin u", "u/5", u = { 0, "6pi" } }

local fig = vl.figure {
  width = "9cm",
  view = { eye = { 3, 2.2, 1.8 } },
  caption = "The shadows of a helix are a circle, a sine and a cosine. Each is the image of its control points.",
}
fig:draw(helix, { width = 1.4 })
for axis, wall in ipairs { -2, -2, -1 } do
  local matrix = { { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, 1, 0 }, { 0, 0, 0, 1 } }
  matrix[axis] = { 0, 0, 0, wall }
  fig:draw(helix:transform(matrix), { width = 0.7 })
end
fig:axes { x = { range = { -2, 2 } }, y = { range = { -2, 2 } }, z = { range = { -1, 4 } } }
fig:save "shadows"
