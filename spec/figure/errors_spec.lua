local figures = require "spec.support.figures"
local shell = require "spec.support.shell"
local vl = require "volute"

local function environment()
  return setmetatable({
    vl = vl,
    fig = vl.figure(),
    line = { { 0, 0 }, { 1, 1 } },
    curve = vl.curve { "u", "u^2", u = { 0, 1 } },
    helix = vl.curve { "cos u", "sin u", "u", u = { 0, 3 } },
    path = shell.folder() .. "/figure.svg",
  }, { __index = _G })
end

describe("bad input is an error at the line of the call:", function()
  -- stylua: ignore
  for _, case in ipairs {
    { 'vl.figure { widht = 3 }', 'unknown option "widht"; did you mean "width"' },
    { 'vl.figure { width = "8 furlongs" }', 'such as "8cm"' },
    { 'vl.figure { width = "6m" }', "the limit of 5 m" },
    { 'vl.figure { width = -1 }', "width must be from" },
    { 'vl.figure { width = 0 / 0 }', "not NaN" },
    { 'vl.figure { window = { 1, 0, 0, 1 } }', "reversed range" },
    { 'vl.figure { window = { 0, 1 } }', "list of 4 numbers" },
    { 'vl.figure { window = { 1, 1 + 1e-15, 0, 1 } }', "too narrow" },
    { 'vl.figure { view = { eye = { 0, 0, 0 } } }', "eye" },
    { 'vl.figure { title = "$\\\\nosuch$" }', "\\nosuch" },
    { 'vl.figure "8cm"', "takes a table" },
    { 'fig.draw(curve)', "call it with a colon" },
    { 'return fig:draw(3)', "not 3" },
    { 'return fig:save(path)', "the figure is empty" },
    { 'return vl.panels({ fig }):save(path)', "empty" },
    { 'fig:axes { ylabel = "y", zlabel = "z" }', 'write y = "its label"' },
    { 'fig:axes { x_lim = { 0, 1 } }', "write x = { range = { from, to } }" },
    { 'fig:axes { y = { scale = "log" } }', "write log = true" },
    { 'fig:axes { x = { 0, 1 } }', "range = { 0, 1 }" },
    { 'fig:axes { "x", "y" }', 'write fig:axes { x = "its label"' },
    { 'fig:axes { x = { ticks = { step = 1 } } }', "a list of values" },
    { 'fig:axes { x = { format = "%f %f" } }', 'a pattern such as "%.2f"' },
    { 'fig:legend { loc = "best" }', "write position =" },
    { 'fig:legend { position = "south-west" }', 'did you mean "bottom left"' },
    { 'fig:legend { { text = "a" } }', "must start with its text" },
    { 'fig:label("a", { 0, 0 }, { anchor = "north" })', "write side =" },
    { 'fig:label("a", 0, 0)', "write fig:label(text, { x, y }" },
    { 'fig:draw(curve, { alpha = 0.5 })', "write opacity =" },
    { 'fig:draw(curve, { comb = { count = 9 } })', "the count first" },
    { 'fig:draw(curve, { color_by = "u" })', 'did you mean "parameter"' },
    { 'fig:draw(curve, { color_by = vl.u })', "function(point, u, v)" },
    { 'fig:draw(curve, { color = "none" })', "line = false" },
    { 'fig:draw(curve, { color = "rgb(1, 2, 3)" })', "{r, g, b}" },
    { 'fig:draw { curve, color = "red" }', "as a second table" },
    { 'fig:draw(curve.arcs)', "a whole shape" },
    { 'fig:draw(curve:sample(5))', "the shape itself" },
    { 'fig:plot(math.sin, 0, 1)', "write fig:plot(f, { a, b }" },
    { 'fig:plot({ 1, 2 }, { 3, 4 })', "for data use fig:draw" },
    { 'fig:plot(function(t) return t, t end, { 0, 1 })', "write return { x, y }" },
    { 'fig:line({ 0, 0 }, { 1, 1 })', "{ point, point }" },
    { 'fig:draw(line):save(path, { dpi = 100 })', "keys of vl.figure" },
    { 'fig:title "a"', "write vl.figure { title" },
    { 'fig.title = "a"', "give options to vl.figure" },
    { 'vl.figure { eye = { 1, 1, 1 } }', "write view = { eye" },
    { 'fig:draw()', "not nil" },
    { 'fig:draw(math.sin)', "use fig:plot" },
    { 'fig:draw { curve, curve }', "one at a time" },
    { 'fig:draw(curve.arcs[1])', "range" },
    { 'fig:draw { { 0, 0 }, { 1, 1, 1 } }', "point 2 has 3 coordinates" },
    { 'fig:draw { { 0, 0 }, { 1, 1 / 0 } }', "point 2[2] must be a finite number" },
    { 'fig:draw(vl.curve { "u", "u", "u", "u", u = { 0, 1 } })', "4 coordinates" },
    { 'fig:draw(curve, { colour = "red" })', 'did you mean "color"' },
    { 'fig:draw(curve, { color = "crimsen" })', 'did you mean "crimson"' },
    { 'fig:draw(curve, { color = { 255, 0, 0 } })', "divide a byte by 255" },
    { 'fig:draw(curve, { color = 2 })', "color_range" },
    { 'fig:draw(curve, { opacity = 2 })', "from 0 to 1" },
    { 'fig:draw(curve, { dash = { 0, 0 } })', "too fine" },
    { 'fig:draw(curve, { range = { 0, 2 } })', "leaves the interval" },
    { 'fig:draw(curve, { color_by = "torsion" })', "needs a curve in space" },
    { 'fig:draw(curve, { color_by = tostring })', "must return a number" },
    { 'fig:draw(curve, { labels = "$x_" })', "$" },
    { 'fig:draw(curve, "red")', "the style must be a table" },
    { 'fig:plot(math.sin)', "the range must be a list of 2 numbers" },
    { 'fig:plot(math.sin, { 1, 0 })', "reversed range" },
    { 'fig:plot(math.sin, { 0, "2 tau" })', "tau" },
    { 'fig:plot(math.sqrt, { -2, -1 })', "no finite value" },
    { 'fig:plot(tostring, { 0, 1 })', "must return a number" },
    { 'fig:label({ 0, 0 }, "text")', "the text must be a string" },
    { 'fig:label("a", { 0, 0 }, { side = "top" })', "above" },
    { 'fig:circle({ 0, 0 }, 0)', "must be positive" },
    { 'fig:angle({ 0, 0 }, { 0, 0 }, { 1, 1 })', "span an angle" },
    { 'fig:line { x = 1, y = 1 }', "or two points" },
    { 'fig:plane { normal = { 0, 0, 0 } }', "must not be zero" },
    { 'fig:axes { x = { log = true, range = { 0, 1 } } }', "must be positive" },
    { 'fig:axes { style = "polar", x = "a" }', "out of place" },
    { 'fig:draw(helix):axes { z = { log = true } }', "cannot be logarithmic in space" },
    { 'fig:draw(line):project { 1, 2, 3 }', "is in the plane" },
    { 'fig:project { 1, 2 }', "the figure is empty" },
    { 'fig:save(path)', "the figure is empty" },
    { 'fig:draw(line):legend():save(path)', "nothing to show" },
    { 'fig:draw(line):colorbar():save(path)', "no scale to show" },
    { 'fig:draw({ { -1, -1 }, { -2, -2 } }):axes({ y = { log = true } }):save(path)', "no positive values" },
    { 'fig:draw({ { -1e308, 0 }, { 1e308, 1 } }):save(path)', "past what doubles can scale" },
    { 'vl.figure({ width = 20 }):draw(line):label("far too wide", { 0, 0 }):save(path)', "greater width" },
    { 'fig:draw(line):save "figure.jpg"', ".svg, .pdf, .png" },
    { 'fig:draw(line):save "/dev/null/figure.svg"', "/dev/null" },
    { 'fig:plot(math.exp, { 0, 1000 }):axes():save(path)', "past what doubles can scale" },
    { 'fig:plot({ "u" }, { 0, 1 })', "two or three formulas" },
    { 'fig:plot({ "u", tostring }, { 0, 1 })', "coordinate 2 must return a number" },
    { 'fig:draw(helix, { fill_to = 0 })', "for lines in the plane" },
    { 'fig:draw(curve, { vectors = "frenit" })', 'did you mean "frenet"' },
    { 'fig:draw(curve, { vectors = "binormal" })', "needs a curve in space" },
    { 'fig:draw(curve, { corner_cutting = true })', "takes one parameter" },
    { 'fig:draw(curve, { corner_cutting = 2 })', "2" },
    { 'fig:draw(curve, { color = 1, color_scale = "log" })', "positive numbers" },
    { 'fig:draw(line, { color_by = "z", color_scale = "log" }):save(path)', "needs positive values" },
    { 'fig:axes { style = "polar", r = { range = { -1, 1 } } }', "cannot start below 0" },
    { 'fig:axes { style = "polar", angle = { range = { 0, 180 } } }', "in radians" },
    { 'vl.figure { theme = "black" }', "dark" },
    { 'vl.panels { fig, theme = "dark" }', "in each vl.figure" },
    { 'vl.animate { fig }', "needs one function" },
    { 'vl.animate { function() end }', "must return a figure, not nil (at t = 0)" },
    { 'vl.animate { print, frames = 1e6 }', "from 1 to 5000" },
    { 'vl.animate({ function() return fig end }):save(path .. ".gif")', "the figure is empty" },
    { 'vl.animate({ function() return fig:draw(line) end }):save(path)', "holds one picture" },
    { 'vl.panels {}', "at least one figure" },
    { 'vl.panels { fig, curve }', "item 2 must be a figure, not a curve" },
  } do
    it(case[1], function()
      local ok, message = pcall(assert(load("\n" .. case[1], "@script.lua", "t", environment())))
      assert.is_false(ok)
      assert.matches("^script%.lua:2: ", message)
      assert.matches(case[2], message, 1, true)
    end)
  end
end)

describe("a call that fails", function()
  it("leaves the figure as it was", function()
    local given = environment()
    local fig = given.fig:draw(given.line)
    assert.has_error(function()
      fig:draw(given.helix, { polygon = true, labels = { "$\\nosuch$" } })
    end)
    local other = vl.figure():draw(given.line):draw(given.curve)
    assert.is_true(figures.bytes(other, "svg") == figures.bytes(fig:draw(given.curve), "svg"))
  end)

  it("leaves an earlier file whole", function()
    local path = shell.write(shell.folder() .. "/figure.pdf", "earlier")
    assert.has_error(function()
      vl.figure():draw({ 0, 0 }):legend():save(path)
    end)
    assert.are.equal("earlier", shell.read(path))
  end)
end)

describe("short spellings give the same file as long ones:", function()
  local function svg(style, axes)
    local path = shell.folder() .. "/figure.svg"
    vl.figure():draw({ { -1, 0 }, { 1, 1 } }, style):axes(axes):save(path)
    return shell.read(path)
  end

  it("dashes", function()
    assert.equal(svg { dash = { 3, 3 } }, svg { dash = 3 })
    assert.equal(svg { dash = { 9, 2 } }, svg { dash = { "0.125in", "2pt" } })
  end)

  it("patterns for ticks, with a true minus sign", function()
    for short, long in pairs { ["%.2f"] = "$%.2f$", ["%g%%"] = "$%g$%%", ["$%g^2$"] = "$%g^2$" } do
      local function format(at)
        return long:format(at)
      end
      assert.equal(svg({}, { x = { format = format } }), svg({}, { x = { format = short } }))
    end
  end)
end)
