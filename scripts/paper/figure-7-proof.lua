-- Figure 7: the proof of Theorem 2.1 fills the matrix from its outer columns inward.
local vl = require "volute"

local T = vl.paper.matrix(vl.paper.trigonometric { order = 3, beta = math.pi / 2 })
local names = { "1", "\\sin u", "\\cos u", "\\sin 2u", "\\cos 2u", "\\sin 3u", "\\cos 3u" }
local tints = { [0] = "#eef3f9", "#d6e4f2", "#b7d0ea", "#f6dfa4" }
local n, height = #T - 1, 0.42

local fig = vl.figure {
  width = "13cm",
  caption = "Figure 7 of the paper: step j of the proof finds the columns j and n − j from the j-th derivatives "
    .. "at the two ends. The matrix is ours: trigonometric, of order 3, on [0, π/2].",
}
for j = 0, n do
  local step, at = math.min(j, n - j), 2 * j <= n and "\\alpha" or "\\beta"
  fig:rectangle({ j - 0.47, 0.25 }, { j + 0.47, -n * height - 0.25 }, { fill = tints[step], line = false })
  fig:label(("$b_%d$"):format(j), { j, -n * height - 0.25 }, { side = "below" })
  fig:label(("$\\varphi^{(%d)}(%s)$"):format(step, at), { j, 0.25 }, { side = "above" })
  for i = 0, n do
    local entry = ("$%.4f$"):format(T[i + 1][j + 1]):gsub("%-(0%.0000)", "%1")
    fig:label(entry, { j + 0.38, -i * height }, { side = "left", gap = 0 })
  end
  if 2 * j ~= n then
    local inward, spare = 2 * j < n and 1 or -1, 2 * j == n + 2 -- either end gives the middle column
    local style = { bend = 35 * inward, shorten = 3, color = "#004488", width = 0.7, dash = spare }
    fig:arrow({ j, 0.62 }, { j + inward, 0.62 }, style)
    fig:label(
      spare and "or" or "step " .. step + 1,
      { j + inward / 2, 0.92 },
      { side = "center", color = style.color }
    )
  end
end
for i, name in ipairs(names) do
  fig:label("$" .. name .. "$", { -0.5, (1 - i) * height }, { side = "left" })
end
fig:save "figure-7-proof"
