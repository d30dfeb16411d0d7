local vl = require "volute"

local hills = vl.surface {
  "u",
  "v",
  "sin u sin v + 0.6 cos(u/2 + v)",
  u = { -3, 3 },
  v = { -3, 3 },
}
local ground = hills:transform { { 1, 0, 0 }, { 0, 1, 0 } }

local function height(_, u, v)
  return hills:at(u, v)[3]
end

local style = { color_by = height, contours = { bands = true, lines = true } }
vl.panels({
  vl.figure({ view = { eye = { 1, -3, 2.4 } } }):draw(hills, style),
  vl.figure():draw(ground, style):axes({ x = "$x$", y = "$y$" }):colorbar "$z$",
  width = "16cm",
  caption = "Bands of height on a surface, and on its plan.",
}):save "contours"
