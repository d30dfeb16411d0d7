-- Noisy data: a spline through every point follows the noise, and one near them does not.
local vl = require "volute"

math.randomseed(4)
local data = {}
for i = 1, 90 do
  local angle = 2 * math.pi * i / 90
  local radius = 1 + 0.3 * math.cos(3 * angle) + 0.12 * (math.random() - 0.5)
  data[i] = { 1.3 * radius * math.cos(angle), radius * math.sin(angle) }
end

local panels = { width = "16cm", same_scale = true, caption = "Closed cubic splines for 90 noisy points." }
for i, case in ipairs {
  { "Through the points", vl.spline { through = data, closed = true }, {} },
  {
    "Near them, with 15 control points",
    vl.spline { near = data, closed = true, count = 15 },
    { polygon = true },
  },
} do
  panels[i] = vl.figure { title = case[1] }
  panels[i]:draw(case[2], case[3]):draw(data, { line = false, color = "#bb5566", marker_size = 2.2 })
end
vl.panels(panels):save "fit"
