local vl = require "volute"

local ellipsoid = vl.surface {
  "3 cos u cos v",
  "2 sin u cos v",
  "sin v",
  u = { 0, "2pi" },
  v = { "-pi/2", "pi/2" },
}

local fig = vl.figure {
  view = { eye = { 1.6, 3, 1.5 } },
  caption = "A translucent ellipsoid inside its control net.",
}
fig:draw(ellipsoid, { opacity = 0.55, net = { color = "#2b3442", width = 0.35 } })
fig:save "ellipsoid"
