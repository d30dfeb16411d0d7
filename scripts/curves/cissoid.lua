-- The cissoid of Diocles is a rational cubic with a cusp.
local vl = require "volute"

local cissoid = vl.curve { "u^2", "u^3", denominator = "1 + u^2", u = { -2, 2 }, arcs = 2 }
local circle = vl.curve { "(1 + cos u)/2", "sin(u)/2", u = { 0, "2pi" } }
local slope = 1.4
local on_circle = { 1 / (1 + slope ^ 2), slope / (1 + slope ^ 2) }

local fig =
  vl.figure { height = "9cm", caption = "The cissoid of Diocles: on every ray from the cusp, OP = QR." }
fig:draw(circle, { color = "#ddaa33", fill = true, width = 0.7 })
fig:draw({ { 1, -1.7 }, { 1, 1.7 } }, { color = "gray", width = 0.5, dash = true })
fig:draw(cissoid, { color = "#004488" })
fig:draw((cissoid:split(0)), { color = "#004488", polygon = "#bb5566" })
fig:draw(
  { { 0, 0 }, on_circle, cissoid:at(slope), { 1, slope } },
  { color = "#222222", width = 0.5, marker = true, labels = { "$O$", "$Q$", "$P$", "$R$" } }
)
fig:save "cissoid"
