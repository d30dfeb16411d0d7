local vl = require "volute"

local involute = vl.curve { "cos u + u sin u", "sin u - u cos u", u = { 0, "2.5pi" } }

vl.animate({
  function(t)
    local u = 2.5 * math.pi * t
    local contact, tip = { math.cos(u), math.sin(u) }, involute:at(u)
    local fig = vl.figure { width = "9cm" }
    fig:draw(involute, { color = "gray", width = 0.6, dash = "dotted" })
    for earlier = 0.25, u, 0.25 do
      fig:draw(
        { { math.cos(earlier), math.sin(earlier) }, involute:at(earlier) },
        { color = "#f0dcab", width = 0.4 }
      )
    end
    fig:circle({ 0, 0 }, 1, { fill = "whitesmoke", marker = true, marker_size = 1.6 })
    fig:circle({ 0, 0 }, 1, { range = { u, 2.5 * math.pi }, color = "#bb5566", width = 1 })
    fig:draw(involute, { range = { 0, u }, color = "#004488", width = 1.3 })
    fig:draw({ contact, tip }, { color = "#bb5566" })
    return fig:draw(tip, { color = "#bb5566", marker_size = 4.5 })
  end,
  frames = 72,
  caption = "The end of a taut string, unwound from a circle, draws its involute.",
}):save "unwinding-involute"
