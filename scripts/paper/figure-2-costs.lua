-- Figure 2: the cost of Theorem 2.1's nested sums, beside that of an LU decomposition.
local vl = require "volute"

local function counts(cost, delta)
  local points = {}
  for n = 2, 30 do -- κ(1) is 0, which a logarithmic axis cannot show
    points[#points + 1] = { n, cost(n, delta) }
  end
  return points
end

local fig = vl.figure {
  width = "11cm",
  caption = "Figure 2 of the paper: operations needed by Theorem 2.1, and by LU decomposition for curves "
    .. "with δ coordinates. The values of δ are ours.",
}
for i, delta in ipairs { 30, 10, 3, 1 } do
  local legend = ("$\\kappa_{LU}(n, %d)$"):format(delta)
  fig:draw(
    counts(vl.paper.kappa_lu, delta),
    { color = i, colormap = "ocean", color_range = { 1, 4 }, legend = legend }
  )
end
fig:draw(counts(vl.paper.kappa), { color = "crimson", marker = true, legend = "$\\kappa(n)$" })
fig:label(
  "cheapest up to $n = 15$",
  { 15, vl.paper.kappa(15) },
  { side = "below right", color = "crimson", background = true }
)
fig:axes {
  x = { label = "$n$", range = { 0, 31 } },
  y = { label = "floating point operations", log = true },
  grid = true,
}
fig:legend { position = "bottom right" }
fig:save "figure-2-costs"
