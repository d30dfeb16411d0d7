local vl = require "volute"

local strands = {}
for i, phase in ipairs { 0, 2.4 } do
  strands[i] = vl.curve { "u/1.85", "cos(u + a)", "sin(u + a)", u = { 0, "6pi" }, where = { a = phase } }
end

local fig = vl.figure {
  width = "14cm",
  view = { eye = { 0.8, -4, 0.5 } },
  caption = "A double helix in the proportions of DNA. The nearer strand passes over the farther.",
}
for step = 0.5, 30 do
  local u = 2 * math.pi * step / 10
  fig:draw({ strands[1]:at(u), strands[2]:at(u) }, { color = "#ddaa33", width = 1.2 })
end
fig:draw(strands[1], { width = 3 }):draw(strands[2], { width = 3 })
fig:save "double"
