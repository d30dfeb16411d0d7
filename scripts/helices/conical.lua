local vl = require "volute"

local helix = vl.curve { "(1 + u/8) cos u", "(1 + u/8) sin u", "-u/4", u = { 0, "6pi" }, arcs = 9 }
local cone = vl.surface { "(1 + v/8) cos u", "(1 + v/8) sin u", "-v/4", u = { 0, "2pi" }, v = { 0, "6pi" } }

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 3, 1, 1.3 } },
  caption = "A conical helix on its cone, with its control polygon and names for the joints of its arcs.",
}
fig:draw(cone, { opacity = 0.15, shading = false })
fig:draw(helix, {
  color = "crimson",
  polygon = { marker_size = 2.2 },
  labels = function(i)
    return i % 5 == 0
  end,
})
fig:save "conical"
