-- Figure 3: a patch of an integral and of a rational trigonometric surface, with their control nets.
local vl = require "volute"
local pi = math.pi

local radius = "(3 + cos(u/2) sin v - sin(u/2) sin(2v))"
local klein = vl.surface {
  radius .. " cos u",
  radius .. " sin u",
  "sin(u/2) sin v + cos(u/2) sin(2v)",
  u = { 0, 2 * pi },
  v = { 0, 2 * pi },
  patches = { 3, 3 },
}
local third = vl.space.trigonometric { order = 2, u = { 0, 2 * pi / 3 } }
local cyclide = vl.surface {
  "0.45 (0.28 - cos u cos v) + 0.9216 cos u",
  "0.96 sin u (1 - 0.45 cos v)",
  "0.96 sin v (0.28 cos u - 0.45)",
  denominator = "1 - 0.28 cos u cos v",
  u = { pi / 2, 5 * pi / 2 },
  v = { pi, 3 * pi },
  spaces = { third, third },
}

local function panel(title, surface, eye)
  local band, far = surface:split { u = surface.intervals[1][1] + 2 * pi / 3 }
  local patch, near = band:split { v = surface.intervals[2][1] + 2 * pi / 3 }
  local fig = vl.figure { title = title, view = { eye = eye } }
  fig:draw(far, { color = "#8ab4e0" }):draw(near, { color = "#8ab4e0" })
  return fig:draw(patch, { color = "#ffd98a", net = "#8f1d35" })
end

vl.panels({
  panel("Gray's Klein bottle", klein, { 1, 2, 2 }),
  panel("A ring Dupin cyclide", cyclide, { -1, 2, 2 }),
  width = "17cm",
  caption = "Figure 3 of the paper: one patch of each surface, with its control net. The parameters are ours.",
}):save "figure-3-klein-cyclide"
