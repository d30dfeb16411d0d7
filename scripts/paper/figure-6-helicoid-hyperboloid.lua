-- Figure 6: a helicoid in the space of Example 3.6, and a hybrid patch of a hyperboloid.
local vl = require "volute"

local function example_3_6(from, to)
  return vl.space { "1", "u", "u^2", "sin u", "cos u", u = { from, to } }
end
local spaces = { example_3_6(0, "pi"), example_3_6(0.3, 2) }
local helicoid = vl.surface { "v cos u", "v sin u", "0.45 u", spaces = spaces, u = { 0, "3pi" } }

local around = vl.space.trigonometric { order = 2, u = { 0, "2pi/3" } }
local along = vl.space.hyperbolic { order = 2, u = { -1.3, 0.9 } }
local hyperboloid =
  vl.surface { "cosh v cos u", "cosh v sin u", "sinh v", spaces = { around, along }, u = { 0, "2pi" } }

local function panel(title, eye, patch, rest)
  local fig = vl.figure { title = title, view = { eye = eye }, height = "7cm" }
  return fig:draw(rest):draw(patch, { color = "#ffdfa0", hidden = "dashed", net = "#8f1d35" })
end

vl.panels({
  panel("Algebraic trigonometric", { 1, 2, 1.5 }, helicoid:split { u = math.pi }),
  panel("Trigonometric by hyperbolic", { 1.9, 3, 1.2 }, hyperboloid:split { u = around.interval[2] }),
  gap = 24,
  caption = "Figure 6 of the paper: a patch of a helicoid and of a hyperboloid. The parameters are ours.",
}):save "figure-6-helicoid-hyperboloid"
