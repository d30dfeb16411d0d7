local vl = require "volute"

-- The profile, as (radius, height): the base, then the wall through six points.
local wall = vl.spline {
  through = { { 22, 0 }, { 38, 30 }, { 36, 55 }, { 16, 90 }, { 15, 108 }, { 26, 125 } },
}
local vase = vl.join({ { { 0, 0 }, { 22, 0 } }, wall }):revolve()

local fig = vl.figure {
  width = "7cm",
  view = { eye = { 2.4, -2, 1.1 } },
  caption = "A vase: a spline through six points, revolved exactly about the z axis.",
}
fig:draw(vase, { color = "#4f9bb5" })
fig:draw(wall:transform { { 1, 0 }, { 0, 0 }, { 0, 1 } }, { color = "crimson", width = 1.6 })
fig:save "vase"
