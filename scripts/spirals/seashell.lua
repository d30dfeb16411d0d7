local vl = require "volute"

local shell = vl.surface {
  "g (1 + r cos v) cos u",
  "g (1 + r cos v) sin u",
  "g (1.25 r sin v - 2.6)",
  u = { "-11pi", 0 },
  v = { 0, "2pi" },
  where = { g = "exp(u/11)", r = "0.92 + 0.035 |sin 8u|" },
}

local fig = vl.figure {
  width = "9cm",
  view = { eye = { 1.2, 3, 0.7 } },
  caption = "A seashell: a ribbed ellipse that grows along a conical spiral. It is exact between its ribs.",
}
fig:draw(shell, { color = "#f0c9a0" })
fig:save "seashell"
