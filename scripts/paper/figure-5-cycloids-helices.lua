-- Figure 5: cycloids and helices in the space of Example 3.6, for several lengths β of its interval.
local vl = require "volute"

local palette = { "#004488", "#bb5566", "#3a9e8c" }
local cycloids = vl.figure { title = "Cycloids", palette = palette }
local helices = vl.figure { title = "Helices", palette = palette, view = { eye = { 1, 0, 1.1 } } }
for k, name in ipairs { "2\\pi/3", "\\pi", "4\\pi/3" } do
  local space = vl.space { "1", "u", "u^2", "sin u", "cos u", u = { 0, (k + 1) * math.pi / 3 } }
  local range, where, style = { 0, "4pi" }, { k = k }, { polygon = true, width = 1.2 }
  cycloids:draw(vl.curve { "u - sin u", "1 - cos u - 4k", space = space, u = range, where = where }, style)
  cycloids:label("$\\beta = " .. name .. "$", { 0, 1 - 4 * k }, { side = "left", gap = 6 })
  helices:draw(vl.curve { "cos u", "sin u + 3.5k", "0.55u", space = space, u = range, where = where }, style)
  helices:label("$\\beta = " .. name .. "$", { 1, 3.5 * k, 0 }, { side = "below", gap = 8 })
end

vl.panels({
  cycloids,
  helices,
  width = "17cm",
  caption = "Figure 5 of the paper: arcs of length β in {1, u, u², sin u, cos u}. The parameters are ours.",
}):save "figure-5-cycloids-helices"
