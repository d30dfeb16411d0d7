local vl = require "volute"

local helicoid = vl.surface { "v cos u", "v sin u", "u/3", u = { 0, "4pi" }, v = { -1, 1 } }

local fig = vl.figure {
  height = "9cm",
  view = { eye = { 3, 2, 2.1 } },
  caption = "Two turns of a helicoid, with its rulings and the two helices that bound it.",
}
fig:draw(helicoid, { isolines = { 48, 2 } })
fig:draw(helicoid:isoline { v = 1 }, { color = "crimson", width = 1.3 })
fig:draw(helicoid:isoline { v = -1 }, { color = "#004488", width = 1.3 })
fig:save "helicoid"
