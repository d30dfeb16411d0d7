local vl = require "volute"

local space = vl.space { "1", "u", "sin u", "cos u", u = { "pi/2", "3pi/2" } }
local arc = vl.curve { "u - sin u", "1 - cos u", space = space }

local function slide(title)
  return vl.figure { theme = "dark", font = "sans", font_size = 11, title = title, height = "5.2cm" }
end

local basis = slide("The B-basis"):draw(space, { labels = true, width = 1.6 })
basis:axes { x = { label = "$u$", ticks = "pi" }, grid = true }

local cutting = slide "Corner cutting at $u = 5\\pi/6$"
cutting:draw(arc, { width = 1.8, polygon = true, labels = true, corner_cutting = { "5pi/6", width = 0.9 } })

vl.panels({
  basis,
  cutting,
  width = "17cm",
  margin = "6mm",
  marks = false,
  title = "An arc of a cycloid, in the span of $1$, $u$, $\\sin u$ and $\\cos u$",
  caption = 'A slide, with theme = "dark" and font = "sans".',
}):save "dark-slide"
