local vl = require "volute"

local torus =
  vl.surface { "(3 + cos v) cos u", "(3 + cos v) sin u", "sin v", u = { 0, "2pi" }, v = { 0, "2pi" } }

local panels = {
  columns = 2,
  width = "15cm",
  caption = "Toroidal helices that go p times around the axis and q times through the hole.",
}
for i, pair in ipairs { { 1, 8 }, { 1, 24 }, { 2, 3 }, { 3, 10 } } do
  local p, q = table.unpack(pair)
  local helix = vl.curve {
    "(3 + cos(q u)) cos(p u)",
    "(3 + cos(q u)) sin(p u)",
    "sin(q u)",
    u = { 0, "2pi" },
    where = { p = p, q = q },
  }
  panels[i] = vl.figure { title = ("$p = %d$, $q = %d$"):format(p, q), view = { eye = { 3, 2, 2.6 } } }
  panels[i]
    :draw(torus, { color = "#c5defa" })
    :draw(helix, { color = "crimson", hidden = q < 10 and "dashed" })
end
vl.panels(panels):save "toroidal"
