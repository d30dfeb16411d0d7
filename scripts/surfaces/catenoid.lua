local vl = require "volute"

local catenoid = vl.surface { "cosh v cos u", "cosh v sin u", "v", u = { 0, "2pi" }, v = { -1.5, 1.5 } }

local fig = vl.figure {
  view = { eye = { 3, 2, 1.3 } },
  caption = "The catenoid, trigonometric in one direction and algebraic hyperbolic in the other.",
}
fig:draw(catenoid, { color = "#86c7b5", isolines = { 24, 10 } })
fig:draw(catenoid:isoline { u = 1.3 }, { color = "crimson", width = 1.4 })
fig:save "catenoid"
