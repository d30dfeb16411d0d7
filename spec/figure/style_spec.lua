local figures = require "spec.support.figures"
local vl = require "volute"

local pi = math.pi
local WHITE = { 255, 255, 255 }

local function circle(to)
  return vl.curve { "2 cos u", "2 sin u", u = { 0, to or 2 * pi } }
end

local inked = figures.inked

describe("the default palette", function()
  -- Linear RGB as seen in grey, and with protanopia and deuteranopia (Viénot, Brettel and Mollon, 1999).
  local GREY = { 0.2126, 0.7152, 0.0722 }
  local SIGHTS = {
    { { 0.11238, 0.88762, 0 }, { 0.11238, 0.88762, 0 }, { 0.00401, -0.00401, 1 } },
    { { 0.29275, 0.70725, 0 }, { 0.29275, 0.70725, 0 }, { -0.02234, 0.02234, 1 } },
  }
  ---As CIE lightness, from 0 to 100.
  local function seen(color, row)
    local sum = 0
    for k = 1, 3 do
      sum = sum + row[k] * ((color[k] + 0.055) / 1.055) ^ 2.4
    end
    return 116 * math.max(sum, 0.008856) ^ (1 / 3) - 16
  end

  it("keeps its colours apart for colour-blind readers, and neighbours apart in grey", function()
    local fig = vl.figure()
    for i = 1, 8 do
      fig:draw { { 0, i }, { 9, i } }
    end
    local lines = figures.items(fig, "stroke")
    for i = 2, 8 do
      assert.is_true(math.abs(seen(lines[i].stroke, GREY) - seen(lines[i - 1].stroke, GREY)) > 10, i)
      for j = 1, i - 1 do
        for _, sight in ipairs(SIGHTS) do
          local squared = 0
          for _, row in ipairs(sight) do
            squared = squared + (seen(lines[i].stroke, row) - seen(lines[j].stroke, row)) ^ 2
          end
          assert.is_true(squared > 20 ^ 2, i .. " and " .. j)
        end
      end
    end
  end)
end)

describe("a style", function()
  it("gives colours by name, in hex, as numbers and with opacity", function()
    for _, case in ipairs {
      { { color = "crimson" }, { 220, 20, 60 } },
      { { color = "#0a8" }, { 0, 170, 136 } },
      { { color = { 0, 0, 1 }, opacity = 0.6 }, { 102, 102, 255 } },
      { { color = 3, color_range = { 2, 7 }, colormap = { "black", "red" } }, { 51, 0, 0 } },
    } do
      case[1].width = 4
      local _, color_at = inked(vl.figure({ width = 50 }):draw(circle(), case[1]))
      for k, value in ipairs(color_at { 0, 2 }) do
        assert.near(case[2][k], value, 1)
      end
    end
  end)

  it("draws the control polygon through the control points", function()
    local fig = vl.figure():draw(vl.curve { "cos u", "sin u", u = { 0, pi }, arcs = 2 }, { polygon = true })
    local has_ink = inked(fig)
    for _, point in ipairs { { 1, 0.6 }, { 0.6, 1 }, { -0.6, 1 }, { -1, 0.6 } } do
      assert.is_true(has_ink(point))
    end
    assert.is_true(has_ink({ 1, 1 }, 1.6))
    assert.is_false(has_ink({ 0.87, 0.87 }, 3))
  end)

  it("draws only the range asked for, and fills what a curve encloses", function()
    local has_ink = inked(vl.figure():draw(circle(), { range = { "pi/2", "2pi" } }))
    assert.is_true(has_ink { -2, 0 })
    assert.is_false(has_ink({ math.sqrt(2), math.sqrt(2) }, 20))
    local _, color_at = inked(vl.figure():draw(circle(), { fill = "blue" }))
    assert.are.same({ 0, 0, 255 }, color_at { 1.3, 1.3 })
    assert.are.same(WHITE, color_at { 1.6, 1.6 })
  end)

  it("makes the teeth of a comb as long as the curvature, outward", function()
    local fig = vl.figure():draw(circle(pi), { comb = { 5, scale = 1 } })
    local teeth = figures.flatten(figures.items(fig, "stroke")[1].path, 1)
    assert.are.equal(5, #teeth)
    for i, tooth in ipairs(teeth) do
      local x, y = fig:project { 2.5 * math.cos((i - 1) * pi / 4), 2.5 * math.sin((i - 1) * pi / 4) }
      assert.near(x, tooth[2][1], 0.01)
      assert.near(y, tooth[2][2], 0.01)
    end
  end)

  it("puts the tip of an arrow on its point", function()
    for _, bend in ipairs { 0, 40 } do
      local fig = vl.figure():arrow({ 0, 0 }, { 3, 1 }, { bend = bend })
      local tip, x, y = figures.items(fig, "fill")[1].path:segments()[1], fig:project { 3, 1 }
      assert.near(x, tip[2], 1e-6)
      assert.near(y, tip[3], 1e-6)
    end
  end)

  it("puts markers of every shape on their points", function()
    local fig = vl.figure()
    local shapes = { "dot", "square", "diamond", "triangle", "star", "cross", "plus" }
    for i, shape in ipairs(shapes) do
      fig:draw({ i, i % 2 }, { marker = shape, color = "black" })
    end
    local has_ink = inked(fig)
    for i = 1, #shapes do
      assert.is_true(has_ink { i, i % 2 })
    end
  end)

  it("draws the basis functions of a space", function()
    local fig = vl.figure():draw(vl.space.polynomial { degree = 3, u = { 0, 1 } })
    for i, item in ipairs(figures.items(fig, "stroke")) do
      local exact = figures.sampled(function(u)
        return fig:project { u, ({ 1, 3, 3, 1 })[i] * u ^ (i - 1) * (1 - u) ^ (4 - i) }
      end, 0, 1)
      assert.near(0, figures.stray(exact, figures.flatten(item.path)), 0.02)
    end
    assert.are.equal(4, #figures.items(fig, "stroke"))
  end)
end)

describe("guides", function()
  it("lie on their circle, angle and line", function()
    local fig = vl.figure { width = 200, window = { -2, 2, -2, 2 } }
    fig:circle({ 1, 1 }, 0.5):angle({ 1, 0 }, { 0, 0 }, { -1, 0 }, { radius = 0.4 })
    fig:line({ y = -1 }):line { { -1, 0 }, { -1.5, -1 } }
    local function arc(x, y, radius, to)
      return figures.sampled(function(t)
        return fig:project { x + radius * math.cos(t), y + radius * math.sin(t) }
      end, 0, to)[1]
    end
    local lines =
      { arc(1, 1, 0.5, 2 * pi), arc(0, 0, 0.4, pi), { { 0, 150 }, { 200, 150 } }, { { 0, 200 }, { 100, 0 } } }
    figures.assert_ink_along(figures.image(fig), lines)
  end)

  it("make room for a level or upright line", function()
    local fig = vl.figure():draw(circle()):line { x = 5 }
    assert.is_true(inked(fig) { 5, 1 })
  end)
end)
