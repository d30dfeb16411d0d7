local vl = require "volute"

local circle = vl.curve { "cos u", "sin u", u = { 0, "2pi" } }
local fig = vl.figure { width = "9cm", caption = "Projective images of a circle are exact ellipses." }

for i = 0, 6 do
  local e = i / 10
  local ellipse = circle:transform { { 1, 0, 0 }, { 0, 1, 0 }, { -e, 0, 1 } }
  fig:draw(ellipse, { color = e, color_range = { 0, 0.6 } })
  print(e, ellipse:length())
end
fig:label("$F$", { 0, 0 }):draw { 0, 0 }
fig:colorbar "eccentricity"
fig:save "3-circle"
