-- As the interval nears the design length, the inner basis functions fade.
local vl = require "volute"

local panels = {
  columns = 3,
  width = "16cm",
  caption = "The B-basis of {1, u, sin u, cos u} on longer and longer intervals. At 2π, its design length, it ceases to exist.",
}
for _, share in ipairs { 0.5, 1.5, 1.9 } do
  local space = vl.space { "1", "u", "sin u", "cos u", u = { 0, share * math.pi } }
  local fig = vl.figure { title = ("$\\beta = %g\\pi$"):format(share) }
  table.insert(
    panels,
    fig:draw(space, { labels = true }):axes { x = { ticks = "pi" }, y = { range = { 0, 1.2 } } }
  )
end
vl.panels(panels):save "design-length"
