local vl = require "volute"

local panels = {
  width = "17cm",
  same_scale = true,
  caption = "The conical spiral of Pappus on ever steeper cones z = -mr.",
}
for i, slope in ipairs { 0.6, 1.2, 2 } do
  local where = { m = slope }
  local fig = vl.figure { title = ("$m = %g$"):format(slope), view = { eye = { 3, 2, 1.3 } } }
  fig:draw(
    vl.surface { "v cos u", "v sin u", "-m v", u = { 0, "2pi" }, v = { 0, "10pi" }, where = where },
    { color = "#c5defa" }
  )
  local spiral = vl.curve { "u cos u", "u sin u", "-m u", u = { 0, "10pi" }, where = where }
  panels[i] = fig:draw(spiral, { color = "crimson", hidden = "dashed" })
end
vl.panels(panels):save "conical-family"
