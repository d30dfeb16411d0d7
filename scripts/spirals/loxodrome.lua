local vl = require "volute"

local globe = vl.surface { "sin v cos u", "sin v sin u", "cos v", u = { 0, "2pi" }, v = { 0, "pi" } }
local course = vl.curve { "cos(u)/cosh(u/7)", "sin(u)/cosh(u/7)", "tanh(u/7)", u = { "-8pi", "8pi" } }

local panels = {
  width = "15cm",
  same_scale = true,
  caption = "A loxodrome crosses every meridian at one angle; beside it, its exact control polygon.",
}
local view = { eye = { 3, 2, 1.6 } }
panels[1] = vl.figure { view = view }
panels[1]:draw(globe, { color = "#c5defa", isolines = { 12, 0 } })
panels[1]:draw(course, { color = "crimson", hidden = "dashed" })
panels[2] = vl.figure({ view = view }):draw(course, { color = "crimson", polygon = true })
vl.panels(panels):save "loxodrome"
