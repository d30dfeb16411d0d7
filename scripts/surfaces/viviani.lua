local vl = require "volute"

local sphere =
  vl.surface { "2 cos u cos v", "2 sin u cos v", "2 sin v", u = { 0, "2pi" }, v = { "-pi/2", "pi/2" } }
local cylinder = vl.surface { "1 + cos u", "sin u", "v", u = { 0, "2pi" }, v = { -2.5, 2.5 } }
local window = vl.curve { "1 + cos u", "sin u", "2 sin(u/2)", u = { 0, "4pi" } }

local fig = vl.figure {
  width = "6.5cm",
  view = { eye = { 3, 1.7, 1.3 } },
  caption = "Viviani's curve, in which a cylinder meets a sphere. Its hidden part is dashed.",
}
fig:draw(sphere)
fig:draw(cylinder, { color = "white", opacity = 0.5 })
fig:draw(window, { color = "crimson", width = 1.4, hidden = "dashed" })
fig:save "viviani"
