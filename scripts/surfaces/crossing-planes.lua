local vl = require "volute"

local ball = vl.surface { "cos u cos v", "sin u cos v", "sin v", u = { 0, "2pi" }, v = { "-pi/2", "pi/2" } }

local fig = vl.figure {
  width = "7cm",
  view = { eye = { 3, 1.9, 1.5 }, perspective = 20 },
  caption = "Three translucent planes through a ball, blended in the right order at every point.",
}
fig:draw(ball, { color = "#e8e8e8" })
for _, normal in ipairs { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } do
  fig:plane { center = { 0, 0, 0 }, normal = normal, size = 3.2 }
end
fig:save "crossing-planes"
