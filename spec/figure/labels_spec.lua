local figures = require "spec.support.figures"
local raster = require "spec.support.raster"
local vl = require "volute"

local pi = math.pi

local function text_of(fig)
  return (raster.text_of_pdf(figures.bytes(fig, "pdf")):gsub("%s", ""):gsub("𝐩", "p"))
end

describe("labels of control points", function()
  it("keep clear of the curve, the polygon and each other", function()
    for _, formula in ipairs {
      { "e^(u/9) cos u", "e^(u/9) sin u", u = { 0, 6 * pi } },
      { "u cos u", "u sin u", u = { 0, 3 * pi } },
      { "u - 1.7 sin u", "1 - 1.7 cos u", u = { 0, 4 * pi } },
      { "cos(u)^3", "sin(u)^3", u = { 0, 2 * pi } },
      { "cos u", "sin u", "u/5", u = { 0, 4 * pi } },
    } do
      for _, width in ipairs { "8cm", "13cm" } do
        local fig = vl.figure({ width = width }):draw(vl.curve(formula), { polygon = true, labels = true })
        figures.assert_texts_clear(fig, 0.3)
      end
    end
  end)

  it("keep clear in random scatters", function()
    math.randomseed(11)
    for _ = 1, 6 do
      local points = {}
      for i = 1, 60 do
        points[i] = { math.random(), math.random() }
      end
      figures.assert_texts_clear(vl.figure():draw(points, { line = false, labels = true }), 0.3)
    end
  end)

  it("are nearer to their own point than to any other, where there is room", function()
    local arc = vl.curve { "u - sin u", "1 - cos u", u = { 1, 5 }, arcs = 1 }
    local fig = vl.figure():draw(arc, { labels = true })
    local boxes = figures.text_boxes(fig)
    assert.are.equal(4, #boxes)
    for i, point in ipairs(arc.arcs[1].points) do
      local x, y = fig:project(point)
      local box = boxes[i]
      assert.is_true(figures.overlap(box, { x - 7, y - 7, x + 7, y + 7 }))
    end
  end)

  it("count from 0 through all arcs, and are shared by points that coincide", function()
    local circle = vl.curve { "cos u", "sin u", u = { 0, 2 * pi }, arcs = 3 }
    assert.are.equal("p0=p6p1p2p3p4p5", text_of(vl.figure():draw(circle, { labels = true })))
  end)

  it("take a pattern, a list or a function", function()
    local line = { { 0, 0 }, { 1, 1 }, { 2, 0 } }
    assert.are.equal("Q0Q1Q2", text_of(vl.figure():draw(line, { labels = "Q%d" })))
    assert.are.equal("ac", text_of(vl.figure():draw(line, { labels = { "a", false, "c" } })))
    assert.are.equal(
      "p0p2",
      text_of(vl.figure():draw(line, {
        labels = function(i)
          return i % 2 == 0
        end,
      }))
    )
  end)

  it("stay inside a window, and go with their points", function()
    local fig = vl.figure { window = { 0, 1, 0, 1 } }
    fig:draw({ { 0, 0 }, { 1, 1 }, { 3, 0 }, { 1, 0.5 } }, { labels = true })
    figures.assert_texts_clear(fig, 0.3)
    assert.are.equal("p0p1p3", text_of(fig))
  end)
end)

describe("fig:label", function()
  it("stands on the side asked for", function()
    for side, way in pairs {
      above = { 0, -1 },
      left = { -1, 0 },
      ["below right"] = { 1, 1 },
      center = { 0, 0 },
    } do
      local fig = vl.figure():draw({ { -1, -1 }, { 1, 1 } }):label("word", { 0, 0 }, { side = side })
      local box, at = figures.text_boxes(fig)[1], { fig:project { 0, 0 } }
      for k = 1, 2 do
        assert.are.equal(way[k], box[k] > at[k] and 1 or box[k + 2] < at[k] and -1 or 0)
      end
    end
  end)
end)

describe("the label of a line", function()
  it("stands by that line and no other", function()
    local fig = vl.figure():axes()
    for power = 1, 3 do
      fig:plot("x^" .. power, { 0, 1 }, { label = "n" })
    end
    figures.assert_texts_clear(fig, 0.3)
    local boxes = figures.text_boxes(fig)
    for own = 1, 3 do
      local box, distances = boxes[#boxes - 3 + own], {}
      for power = 1, 3 do
        local line = figures.sampled(function(x)
          return fig:project { x, x ^ power }
        end, 0, 1)
        distances[power] = figures.distance_from(line, 10)((box[1] + box[3]) / 2, (box[2] + box[4]) / 2)
      end
      assert.is_true(distances[own] < 10)
      assert.are.equal(math.min(table.unpack(distances)), distances[own])
    end
  end)
end)
