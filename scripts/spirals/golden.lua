local vl = require "volute"

local growth = math.log((1 + math.sqrt(5)) / 2) / (math.pi / 2) -- by the golden ratio in a quarter turn
local turn = math.pi / 2 - math.atan(1 / growth) -- so that the tangents at the joints are level or upright
local spiral = vl.curve {
  "e^(k u) cos(u + a)",
  "e^(k u) sin(u + a)",
  u = { "-3pi", "pi" },
  where = { k = growth, a = turn },
  arcs = 8,
}

local fig = vl.figure {
  width = "11cm",
  caption = "The golden spiral in quarter turns. Each lies in the triangle of its three control points.",
}
for i, arc in ipairs(spiral.arcs) do
  fig:draw(arc.points, { fill = i % 2 == 0 and "#fbeec4" or "#dbe9f7", line = false })
end
fig:draw(spiral, {
  polygon = { marker_size = 2.2 },
  labels = function(i)
    return i >= 7
  end,
})
fig:save "golden"
