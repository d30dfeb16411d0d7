local figures = require "spec.support.figures"
local vl = require "volute"

local pi = math.pi

local function branches(fig)
  return figures.flatten(figures.items(fig, "stroke")[1].path, 8)
end

describe("fig:plot", function()
  it("draws tan x as separate branches, with no line between them", function()
    for _, f in ipairs { math.tan, "tan x" } do
      local fig = vl.figure({ width = 240, window = { -15, 15, -4, 4 } }):plot(f, { -15, 15 })
      local exact = {}
      for k = -5, 5 do
        exact[#exact + 1] = figures.sampled(function(x)
          return fig:project { x, math.tan(x) }
        end, k * pi - 1.4, k * pi + 1.4)[1]
      end
      assert.are.equal(11, #branches(fig))
      figures.assert_ink_along(figures.image(fig, f == math.tan and "svg" or "pdf", 3), exact)
    end
  end)

  it("breaks at jumps and gaps, but not where a graph is only steep", function()
    -- stylua: ignore
    for _, case in ipairs {
      { 4, math.floor },
      { 2, function(x) return x < 0.3 and -1 or 1 end },
      { 2, function(x) return math.sqrt(x * x - 1) end },
      { 2, function(x) return math.abs(x) > 1 and x or nil end },
      { 2, function(x) return 1 / (x - 0.1) ^ 2 end },
      { 1, function(x) return math.atan(1e6 * (x - 0.1)) end },
      { 1, function(x) return x < 0 and -(-x) ^ (1 / 3) or x ^ (1 / 3) end },
    } do
      assert.are.equal(case[1], #branches(vl.figure():plot(case[2], { -1.9, 1.9 })))
    end
  end)

  it("leaves a pole out of the range of y, but keeps a narrow peak", function()
    local fig = vl.figure():plot("1/x", { -1, 1 })
    assert.is_true(select(2, fig:project { 0, 1000 }) < 0)
    assert.is_true(select(2, fig:project { 0, 5 }) > 0)
    fig = vl.figure():plot("1/(1 + (900(x - 0.123))^2)", { -1, 1 })
    assert.near(2.5, select(2, fig:project { 0, 1 }), 0.02)
  end)

  it("draws a power as a straight line on logarithmic axes", function()
    local fig = vl.figure():plot("x^3", { 1e-4, 1e4 }):axes { x = { log = true }, y = { log = true } }
    local ends = { { { fig:project { 1e-4, 1e-12 } }, { fig:project { 1e4, 1e12 } } } }
    assert.near(0, figures.stray(branches(fig), ends), 0.02)
  end)

  it("takes a list of formulas as a parametric curve, and breaks it at poles", function()
    for _, hyperbola in ipairs {
      { "1/cos u", "tan u" },
      { 1 / vl.cos(vl.u), math.tan },
      { "a/cos t", "a tan t", where = { a = 1 } },
    } do
      local fig = vl.figure({ width = 200, window = { -4, 4, -3, 3 } })
        :plot(hyperbola, { -pi / 2, 3 * pi / 2 })
      local exact = {}
      for i, side in ipairs { 1, -1 } do
        exact[i] = figures.sampled(function(y)
          return fig:project { side * math.sqrt(1 + y * y), y }
        end, -3.2, 3.2)[1]
      end
      assert.are.equal(2, #branches(fig))
      figures.assert_ink_along(figures.image(fig, "pdf", 3), exact)
    end
  end)

  it("takes r as a formula of the angle", function()
    local fig = vl.figure({ width = 100, window = { 0, 2, -1, 1 } }):plot({ r = "1/cos u" }, { -3, 3 })
    figures.assert_ink_along(figures.image(fig), { { { 50, -2 }, { 50, 102 } } })
  end)

  it("follows a curve in space within 0.02 pt, and breaks it at a pole", function()
    local fig = vl.figure():plot({ "cos 9u", "sin 9u", "u/8" }, { 0, 30 }, { halo = false })
    local exact = figures.sampled(function(u)
      return fig:project { math.cos(9 * u), math.sin(9 * u), u / 8 }
    end, 0, 1)
    assert.near(0, figures.stray(exact, figures.flatten(figures.items(fig, "stroke")[1].path)), 0.02)
    assert.are.equal(2, #branches(vl.figure():plot({ "u", "u", "1/(9u - 1)" }, { -1, 1 })))
  end)

  it("draws a curve in space that swings without end", function()
    local fig = vl.figure({ width = 60 }):plot({ "3u", "sin(1/u)", "0" }, { 0, 1 })
    fig:draw { 0, 0, 0 }
    assert.is_true(figures.inked(fig) { 3 / pi, 0, 0 })
  end)

  it("takes ranges as constant formulas", function()
    local function bytes(to)
      return figures.bytes(vl.figure({ window = { 0, to, -1, 1 } }):plot(math.sin, { 0, to }), "svg")
    end
    assert.is_true(bytes "2pi" == bytes(2 * pi))
  end)

  it("shows a function as it was at the call", function()
    local slope, fig = 1, vl.figure { width = 100, height = 100, window = { 0, 1, 0, 1 } }
    fig:plot(function(x)
      return slope * x
    end, { 0, 1 })
    slope = 0.5
    assert.near(0, figures.stray(branches(fig), { { { 0, 100 }, { 100, 0 } } }), 0.02)
  end)

  it("fills between a graph and its base", function()
    local fig = vl.figure():plot("x^2", { -1, 2 }, { fill_to = "x + 2", fill = "red" })
    local image = figures.image(fig)
    assert.are.same({ 255, 0, 0 }, { image:at(fig:project { 0.5, 1.5 }) })
    assert.are.same({ 255, 255, 255 }, { image:at(fig:project { 1.5, 1 }) })
    assert.are.same({ 255, 255, 255 }, { image:at(fig:project { -0.5, 3 }) })
  end)
end)
