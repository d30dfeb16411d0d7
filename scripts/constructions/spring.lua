local vl = require "volute"

local helix = vl.curve { "8 cos u", "8 sin u", "0.8u", u = { 0, "12pi" } }
local spring = helix:tube(1.1, { caps = true })
assert(spring.exact) -- vl.save(spring, "spring.step") is a solid for CAD, and "spring.stl" prints

local fig = vl.figure {
  width = "7cm",
  view = { eye = { 2, -3, 1.2 } },
  caption = ("A spring: the capped tube about a helix is exact, and holds %.1f mm³."):format(
    spring:volume()
  ),
}
fig:draw(spring, { color = "#c9a24b" })
fig:save "spring"
