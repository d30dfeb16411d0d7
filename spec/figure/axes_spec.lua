local figures = require "spec.support.figures"
local raster = require "spec.support.raster"
local vl = require "volute"

local pi = math.pi

---The values at which the x axis has labelled ticks.
local function ticks_of(range, axis, width)
  local seen = {}
  axis.range = range
  axis.format = function(value)
    return ("%.15g"):format(value)
  end
  local fig = vl.figure({ width = width, aspect = "free" })
    :axes { x = axis, y = { range = { 0, 1 }, ticks = false } }
  for word in raster.text_of_pdf(figures.bytes(fig, "pdf")):gmatch "%S+" do
    seen[#seen + 1] = tonumber(word)
  end
  return seen
end

local words = figures.words

describe("ticks", function()
  it("stand at even round steps, at any scale", function()
    for _, range in ipairs { { 0, 1 }, { -3.3, 47 }, { 1e-9, 7e-9 }, { 1e9, 1e9 + 3 }, { -0.07, -0.01 } } do
      local ticks = ticks_of(range, {})
      assert.is_true(#ticks >= 2 and #ticks <= 11)
      local step = (ticks[#ticks] - ticks[1]) / (#ticks - 1)
      assert.matches("^[125]%.000e", ("%.3e"):format(step))
      assert.is_true(ticks[1] - step < range[1] and ticks[#ticks] + step > range[2])
      for _, tick in ipairs(ticks) do
        assert.near(0, (tick / step + 0.5) % 1 - 0.5, 1e-5)
      end
    end
  end)

  it("are multiples of π in lowest terms, or powers of ten", function()
    local fig = vl.figure({ width = "5cm" }):plot(math.sin, { -pi, pi })
    assert.are.equal(
      "−π−π/20π/2π",
      words(fig:axes { x = { ticks = "pi" }, y = { ticks = false } }):gsub("𝜋", "π")
    )
    assert.are.same({ 0.01, 0.1, 1, 10, 100, 1000 }, ticks_of({ 0.004, 2000 }, { log = true }))
  end)

  local function labels(range, axis)
    axis.range = range
    local fig = vl.figure({ aspect = "free" }):axes { x = axis, y = { range = { 0, 1 }, ticks = false } }
    figures.assert_texts_clear(fig)
    return words(fig)
  end

  it('are whole numbers for the format "%d", and never rounded', function()
    assert.are.equal("012", labels({ 0, 2 }, { format = "%d" }))
    assert.are.equal("−1%0%1%", labels({ -1, 1 }, { format = "%d%%" }))
    assert.are.equal("0.51", labels({ 0, 2 }, { format = "%d", ticks = { 0.5, 1 } }))
    assert.are.equal("0.20.40.6", labels({ 0.15, 0.65 }, { format = "%d", ticks = 3 }))
    assert.are.equal("1.0⋅105", labels({ 0, 2e5 }, { format = "%.1e", ticks = { 1e5 } }):gsub("·", "⋅"))
  end)

  it("give up one common factor or offset if they would be long", function()
    assert.are.equal("0123×106", labels({ 0, 3e6 }, { ticks = 3 }))
    assert.are.equal("0123×10−7", labels({ 0, 3e-7 }, { ticks = 3 }))
    assert.are.equal("0123+109", labels({ 1e9, 1e9 + 3 }, { ticks = 3 }))
    assert.are.equal("−101×10−7+5", labels({ 5 - 1.2e-7, 5 + 1.2e-7 }, { ticks = 3 }))
    assert.are.equal("−8−7−6−1234560", labels({ -1234568, -1234566 }, { ticks = 2 }))
    assert.are.equal("202020212022", labels({ 2020, 2022 }, { ticks = 2 }))
  end)

  it("show that factor by y, by an arrow and on a colour bar", function()
    for _, style in ipairs { "box", "origin" } do
      local fig = vl.figure()
        :plot("1e7 x", { 0, 3 }, { color_by = "y" })
        :axes({ style = style, y = "y" })
        :colorbar()
      assert.are.equal(2, select(2, words(fig):gsub("×107", "")))
      figures.assert_texts_clear(fig)
    end
  end)

  it("can be listed, and those out of range are left out", function()
    assert.are.same({ 0.25, 0.7 }, ticks_of({ 0, 1 }, { ticks = { -1, "1/4", 0.7, 2 } }))
  end)

  it("stand where fig:project puts their values", function()
    local fig = vl.figure():plot(math.exp, { 0, 2 })
    local image =
      figures.image(fig:axes { x = { ticks = { { 0.7, "" } } }, y = { range = { 0, 8 }, ticks = false } })
    local x, y = fig:project { 0.7, 0 }
    assert.is_true(image:ink_near(x, y + 1.5, 0.1))
    assert.is_false(image:ink_near(x + 1.5, y + 1.5, 0.5))
  end)
end)

describe("the texts of axes", function()
  local LONG =
    { x = "a rather long name for the first axis", y = "$\\frac{\\partial f}{\\partial y}$ in metres" }

  it("lie wholly on the page and apart, in the plane", function()
    for _, style in ipairs { "box", "open", "origin" } do
      for _, width in ipairs { "5cm", "8cm", "20cm" } do
        for _, size in ipairs { 1e-7, 1, 12345 } do
          local fig = vl.figure { width = width, title = "Title" }
          fig:draw { { -size, -2 * size }, { 3 * size, size } }
          figures.assert_texts_clear(
            fig:axes { style = style, x = style == "origin" and "$x$" or LONG.x, y = LONG.y }
          )
        end
      end
    end
  end)

  it("keep off a graph that runs through them", function()
    figures.assert_texts_clear(vl.figure():plot("sin(x)/x", { -30, 30 }):axes { style = "origin" }, 1)
  end)

  it("lie wholly on the page and apart, around polar axes", function()
    local spiral = vl.curve { "u cos u", "u sin u", u = { 0, 15 } }
    for _, width in ipairs { "3.5cm", "8cm" } do
      figures.assert_texts_clear(
        vl.figure({ width = width }):draw(spiral):axes { style = "polar", r = "$r$" }
      )
    end
  end)

  it("lie wholly on the page and apart, in space", function()
    local helix = vl.curve { "100 cos u", "100 sin u", "-12u", u = { 0, 15 } }
    for _, style in ipairs { "box", "origin" } do
      for k = 0, 11 do
        local eye = k < 9 and { math.cos(0.7 * k), math.sin(0.7 * k), 1 - k / 5 }
          or { k == 9 and 1 or 0, k == 10 and 1 or 0, k == 11 and 1 or 0 }
        local fig = vl.figure { view = { eye = eye, perspective = k % 3 == 1 and 30 or nil } }
        figures.assert_texts_clear(
          fig:draw(helix):axes { style = style, x = "length in m", y = "$y$", z = "height" }
        )
      end
    end
  end)
end)

describe("axes around a curve", function()
  it("keep its proportions, unless that would leave a sliver", function()
    local function ratio(y, aspect)
      local fig = vl.figure({ aspect = aspect }):draw(vl.curve { "u", y, u = { -10, 10 } }):axes()
      local x0, y0 = fig:project { 0, 0 }
      local x1, y1 = fig:project { 1, 1 }
      return (y0 - y1) / (x1 - x0)
    end
    assert.near(1, ratio "u^2", 1e-9)
    assert.near(1, ratio "3", 1e-9)
    assert.near(1, ratio("u^3", "equal"), 1e-9)
    assert.is_true(ratio "u^3" < 0.01)
    assert.is_true(ratio "u/1000" > 100)
  end)
end)

describe("axes in space", function()
  it("keep the proportions of shapes, but stretch lopsided data to fill their box", function()
    local function ratio(thing, aspect)
      local fig = vl.figure({ view = { eye = { 1, 0, 0 } }, aspect = aspect }):draw(thing):axes()
      local x0, y0 = fig:project { 0, 0, 0 }
      local x1, y1 = fig:project { 0, 1, 20 }
      assert.is_true(figures.image(fig):ink_near((x0 + x1) / 2, (y0 + y1) / 2, 0.2))
      return (y0 - y1) / (x1 - x0)
    end
    local line = vl.curve { "u", "u", "20u", u = { 0, 1 } }
    assert.near(20, ratio(line), 1e-9)
    assert.near(2, ratio(line, 0.1), 1e-9)
    assert.near(0.8, ratio(line, "free"), 1e-9)
    assert.near(0.8, ratio { { 0, 0, 0 }, { 1, 1, 20 } }, 1e-9)
  end)
end)

describe("a legend", function()
  it("covers no ink, and goes below when the drawing is full", function()
    for _, f in ipairs { "x", "-x", "x^2", "sin(40x)" } do
      local fig = vl.figure():plot(f, { -1, 1 }, { legend = "the graph" }):axes()
      local boxes = figures.text_boxes(fig)
      local box = boxes[#boxes]
      local _, floor = fig:project { 0, -1 }
      assert.are.equal(f == "sin(40x)", f ~= "x^2" and box[2] > floor)
      figures.assert_texts_clear(fig, 1)
    end
  end)

  it("names things in the order drawn", function()
    local fig = vl.figure()
      :plot("x", { 0, 1 })
      :plot("2x", { 0, 1 })
      :plot("3x", { 0, 1 }, { legend = "third" })
    assert.are.equal(
      "firstthirdmore",
      words(fig:legend({ "first", false }):legend { { "more", dash = true } })
    )
  end)
end)

describe("a colour bar", function()
  it("shows at each tick the colour that the value has on the curve", function()
    local fig = vl.figure()
    fig:draw({ { 0, 0 }, { 10, 5 } }, { color_by = "x", colormap = "viridis", width = 4 })
    fig:colorbar { ticks = { 2, 7 } }
    local image, boxes = figures.image(fig), figures.text_boxes(fig)
    for i, x in ipairs { 2, 7 } do
      local on_curve = { image:at(fig:project { x, x / 2 }) }
      local on_bar = { image:at(boxes[i][1] - 8, (boxes[i][2] + boxes[i][4]) / 2) }
      for channel = 1, 3 do
        assert.near(on_curve[channel], on_bar[channel], 5)
      end
    end
  end)
end)
