local vl = require "volute"

local ramp = vl.volume { "v cos u", "v sin u", "u/4 + w", u = { 0, "3pi" }, v = { 1, 2 }, w = { 0, 0.3 } }

local fig = vl.figure {
  view = { eye = { 2, -3, 1.7 }, perspective = 30 },
  caption = "A helical ramp in perspective: a volume, coloured by height.",
}
fig:draw(ramp, { color_by = "z", isolines = { 27, 1, 1 } })
fig:save "helical-ramp"
