-- Figure 3: patches of an integral and of a rational trigonometric surface, one of each with its control net.
local vl = require "volute"

local radius = "(3 + cos(u/2) sin v - sin(u/2) sin(2v))"
local klein = { radius .. " cos u", radius .. " sin u", "sin(u/2) sin v + cos(u/2) sin(2v)" }
local quarter = vl.space.trigonometric { order = 2, u = { 0, "pi/2" } }
local cyclide = {
  "0.45 (0.28 - cos u cos v) + 0.9216 cos u",
  "0.96 sin u (1 - 0.45 cos v)",
  "0.96 sin v (0.28 cos u - 0.45)",
  denominator = "1 - 0.28 cos u cos v",
  spaces = { quarter, quarter },
}

local function panel(title, formulas, eye, chosen, start)
  local fig, step = vl.figure { title = title, view = { eye = eye } }, math.pi / 2
  for k = 0, 15 do
    local u, v = k // 4 * step, start + k % 4 * step
    formulas.u, formulas.v, formulas.patches = { u, u + step }, { v, v + step }, { 1, 1 }
    local highlight = { color = "#ffdfa0", net = "#8f1d35" }
    fig:draw(vl.surface(formulas), k == chosen and highlight or { color = "#8ab4e0" })
  end
  return fig
end

vl.panels({
  panel("Gray's Klein bottle", klein, { -2, 2, 3 }, 4, math.pi / 4),
  panel("A ring Dupin cyclide", cyclide, { -1, 2, 2 }, 6, 0),
  width = "17cm",
  caption = "Figure 3 of the paper: sixteen patches each, one with its control net. The parameters are ours.",
}):save "figure-3-klein-cyclide"
