-- What explains a shape: control points of splines, bases, vectors and corner cutting.
local figures = require "spec.support.figures"
local vl = require "volute"

local pi, cos, sin = math.pi, math.cos, math.sin
local POINTS = { { 0, 0 }, { 1, 2 }, { 3, 2.5 }, { 4, 0 }, { 6, 1 }, { 5, -2 }, { 2, -1.5 }, { 0, -2 } }

local function middle(a, b)
  return { (a[1] + b[1]) / 2, (a[2] + b[2]) / 2 }
end

---The paths of the polygon run through just these lists of points.
local function assert_polygon(shape, lines)
  local fig = vl.figure():draw(shape, { polygon = true })
  local drawn = figures.flatten(figures.items(fig, "stroke")[1].path, 1)
  assert.are.equal(#lines, #drawn)
  for i, line in ipairs(lines) do
    assert.are.equal(#line, #drawn[i])
    for k, point in ipairs(line) do
      local x, y = fig:project(point)
      assert.near(0, math.abs(x - drawn[i][k][1]) + math.abs(y - drawn[i][k][2]), 1e-6)
    end
  end
end

describe("the polygon of a spline", function()
  it("runs through its own points, and closes if it is periodic", function()
    assert_polygon(vl.spline { points = POINTS }, { POINTS })
    assert_polygon(
      vl.spline { points = POINTS, closed = true },
      { table.move(POINTS, 1, 1, 9, { table.unpack(POINTS) }) }
    )
  end)

  it("has no leg across a jump, with pieces that differ in dimension", function()
    local space = vl.space.spline { breaks = { 0, 1, 2, 3 }, spaces = { 3, 1, 2 }, smoothness = { 0, -1 } }
    local curve = vl.spline { points = POINTS, space = space }
    assert_polygon(curve, { { table.unpack(POINTS, 1, 5) }, { table.unpack(POINTS, 6) } })
    local fig = vl.figure():draw(curve, { labels = "%d", polygon = { marker_size = 6 } })
    local _, color_at = figures.inked(fig)
    assert.are.equal(8, #figures.words(fig))
    for i, point in ipairs(POINTS) do -- those off the curve are open
      assert.are.equal(i == 2 or i == 3 or i == 7, color_at(point)[1] == 255)
    end
  end)

  it("is a net for a surface, with a label for each point", function()
    local grid = {}
    for i = 1, 5 do
      grid[i] = { { i, 0 }, { i, 1 + i % 2 / 4 }, { i, 2 }, { i, 3 } }
    end
    local fig = vl.figure({ width = "12cm" })
      :draw(vl.spline { points = grid }, { labels = "%d%d", color = "white" })
    assert.are.equal(2 * 20, #figures.words(fig))
    assert.is_true(figures.inked(fig)(middle(grid[2][2], grid[3][2])))
  end)

  it("stands at the Greville abscissae for a curve with one coordinate", function()
    assert_polygon(vl.curve { "u^2", u = { 0, 2 } }, { { { 0, 0 }, { 1, 0 }, { 2, 4 } } })
  end)
end)

describe("a spline space", function()
  it("draws its B-splines, which for degree 1 are hats", function()
    local fig = vl.figure():draw(vl.space.spline { degree = 1, knots = { 0, 0, 1, 3, 3, 4, 4 } })
    local hats = { { 0, 1, 1, 0 }, { 0, 0, 1, 1, 3, 0 }, { 1, 0, 3, 1 }, { 3, 1, 4, 0 }, { 3, 0, 4, 1 } }
    local strokes = figures.items(fig, "stroke")
    assert.are.equal(#hats, #strokes)
    for i, hat in ipairs(hats) do
      local exact = {}
      for k = 1, #hat, 2 do
        exact[#exact + 1] = { fig:project { hat[k], hat[k + 1] } }
      end
      assert.near(0, figures.stray(figures.flatten(strokes[i].path, 2), { exact }), 0.02)
      assert.near(0, figures.stray({ exact }, figures.flatten(strokes[i].path, 2)), 0.02)
    end
  end)

  it("draws a periodic one on both sides of the seam, in one colour and with one name", function()
    local fig =
      vl.figure()
        :draw(vl.space.spline { breaks = { 0, 1, 2, 3, 4 }, space = 2, periodic = true }, { legend = "%d" })
    local _, color_at = figures.inked(fig, 8)
    assert.are.same(color_at { 3.5, 0.75 }, color_at { 0.25, 0.28125 }) -- (1 - 0.25)² / 2
    assert.are.equal("0123", figures.words(fig))
  end)
end)

describe("vectors", function()
  ---Arrowheads have their tips at just these points.
  local function assert_tips(fig, tips)
    local heads = figures.items(fig, "symbol")
    assert.are.equal(#tips, #heads)
    for _, tip in ipairs(tips) do
      local nearest, x, y = math.huge, fig:project(tip)
      for _, head in ipairs(heads) do
        local corner = head.path:segments()[1]
        nearest = math.min(nearest, math.abs(corner[2] - x) + math.abs(corner[3] - y))
      end
      assert.near(0, nearest, 1e-6)
    end
  end

  it("are the derivatives, once round a closed curve", function()
    local tips = {}
    for k = 0, 3 do
      local c, s = cos(k * pi / 2), sin(k * pi / 2)
      tips[k + 1], tips[k + 5] = { 2 * c - s, s + c / 2 }, { c, s / 2 }
    end
    local ellipse = vl.curve { "2 cos u", "sin u", u = { 0, 2 * pi } }
    assert_tips(vl.figure():draw(ellipse, { vectors = { 4, order = { 1, 2 }, scale = 0.5 } }), tips)
  end)

  it("are the Frenet frame", function()
    local fig = vl.figure():draw(
      vl.curve { "3 cos u", "3 sin u", "4u", u = { -1, 1 } },
      { vectors = { "frenet", at = 0, scale = 2 } }
    )
    assert_tips(fig, { { 3, 1.2, 1.6 }, { 1, 0, 0 }, { 3, -1.6, 1.2 } })
  end)

  it("stand along an isoline of a surface", function()
    local sheet = vl.surface { "u", "v", "0", u = { 0, 1 }, v = { 0, 2 } }
    assert_tips(
      vl.figure():draw(sheet, { vectors = { "normal", 2, u = 0.25, scale = 1 } }),
      { { 0.25, 0, 1 }, { 0.25, 2, 1 } }
    )
  end)

  it("are left out where there are none", function()
    local line = vl.curve { "u^2", "u^2", "0", u = { 0, 1 } }
    assert_tips(vl.figure():draw(line, { vectors = { "normal", "velocity", 2, scale = 1 } }), { { 3, 3, 0 } })
  end)
end)

describe("corner_cutting", function()
  it("draws de Casteljau's midpoints for a cubic at its middle", function()
    local row = { table.unpack(POINTS, 1, 4) }
    local cubic = vl.curve { points = row, space = vl.space.polynomial { degree = 3, u = { 0, 1 } } }
    local _, color_at =
      figures.inked(vl.figure():draw(cubic, { corner_cutting = { "1/2", color = "red", width = 1 } }))
    while #row > 1 do
      for i = 1, #row do
        row[i] = row[i + 1] and middle(row[i], row[i + 1])
      end
      for i, point in ipairs(row) do
        assert.are.same({ 255, 0, 0 }, color_at(point))
        assert.are.same(
          { 255, 0, 0 },
          color_at(row[i + 1] and #row > 2 and middle(point, row[i + 1]) or point)
        )
      end
    end
  end)
end)
