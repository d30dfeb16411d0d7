local vl = require "volute"

local fig = vl.figure {
  width = "9cm",
  caption = "Thirteen logarithmic spirals one way and twenty-one the other, as in a sunflower. They cross at right angles.",
}
for _, family in ipairs { { count = 13, turn = 21 / 13 }, { count = 21, turn = -13 / 21 } } do
  for i = 1, family.count do
    local where = { k = family.turn, a = 2 * math.pi * i / family.count }
    local spiral = vl.curve { "e^u cos(k u + a)", "e^u sin(k u + a)", u = { -2.6, 0 }, where = where }
    fig:draw(spiral, { color = family.turn > 0 and "#004488" or "#ddaa33", width = 0.8 })
  end
end
fig:circle({ 0, 0 }, 1):circle({ 0, 0 }, math.exp(-2.6))
fig:save "sunflower"
