local vl = require "volute"

local cycloid = vl.curve { "u - sin u", "1 - cos u", u = { 0, "4pi" } }

vl.animate({
  function(t)
    local u = 4 * math.pi * t
    local hub, point = { u, 1 }, cycloid:at(u)
    local fig = vl.figure { width = "14cm" }
    fig:line { y = 0 }
    fig:draw(cycloid, { color = "gray", width = 0.6, dash = "dotted" })
    fig:circle(hub, 1, { color = "#ddaa33", fill = true, width = 0.8 })
    fig:draw({ hub, point }, { color = "black", width = 0.5, marker = "circle", marker_size = 2.4 })
    fig:draw(cycloid, { range = { 0, u }, color = "#004488", width = 1.3 })
    return fig:draw(point, { color = "#bb5566", marker_size = 4.5 })
  end,
  frames = 72,
  caption = "A point of a rolling circle draws a cycloid.",
}):save "rolling-circle"
