local vl = require "volute"

local helix = vl.curve { "u cos u", "u sin u", "1.5u", u = { 0, "6pi" }, arcs = 9 }
local cone = vl.surface { "v cos u", "v sin u", "1.5v", u = { 0, "2pi" }, v = { 0, "6pi" } }

local fig = vl.figure {
  width = "10cm",
  view = { eye = { 3, -2.6, 1.7 } },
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
