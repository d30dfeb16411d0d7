-- Dashes, arrows, gaps, fills to a base, and lines that lie on one another.
local figures = require "spec.support.figures"
local vl = require "volute"

local pi, cos, sin, NAN = math.pi, math.cos, math.sin, 0 / 0
local RED, WHITE = { 255, 0, 0 }, { 255, 255, 255 }

local function dashes(fig, from, to, format)
  local x0, y0 = fig:project(from)
  return figures.dashes(figures.image(fig, format, 6), x0, y0, fig:project(to))
end

local function longest(stretches)
  local found = 0
  for i = 1, #stretches, 2 do
    found = math.max(found, stretches[i])
  end
  return found
end

local PIXELS = 2 / 6 -- pt: one at each end of a stretch

describe("dashes", function()
  it("have their dots, in every format", function()
    for _, dash in ipairs { "dashdot", { 4, 2.5, 0, 2.5 } } do
      for _, format in ipairs { "svg", "pdf" } do
        local fig = vl.figure({ width = 100 }):draw({ { 0, 0 }, { 1, 0 } }, { dash = dash, color = "black" })
        local found = dashes(fig, { 0, 0 }, { 1, 0 }, format)
        for i, length in ipairs { 1.5, 1, 1.5, 5, 1.5, 1 } do -- round caps add the width to each dash
          assert.near(length, found[i + 1], PIXELS)
        end
      end
    end
  end)

  it("keep their gaps on a wide line", function()
    local fig = vl.figure({ width = 100 }):draw({ { 0, 0 }, { 1, 0 } }, { dash = { 6, 3 }, width = 4 })
    local found = dashes(fig, { 0, 0 }, { 1, 0 })
    assert.near(1.5, found[2], PIXELS)
    assert.near(9, found[2] + found[3], PIXELS)
  end)

  it("show their whole pattern in a legend", function()
    for count, dash in pairs { [2] = { 24, 6 }, [3] = { 12, 3, 2, 3 }, [4] = { 90, 20, 10, 20, 10, 20 } } do
      local fig = vl.figure():draw({ { 0, 0 }, { 1, 1 } }, { dash = dash, color = "black", legend = "x" })
      local strokes = figures.items(fig, "stroke")
      local ends = strokes[#strokes].path:segments()
      local found =
        figures.dashes(figures.image(fig, "pdf", 6), ends[1][2], ends[1][3], ends[2][2], ends[2][3])
      assert.are.equal(count, (#found + 1) // 2)
    end
  end)
end)

describe("lines that coincide", function()
  local dashed = { dash = { 3, 3 }, width = 1, color = "black" }

  it("are dashed once, on the common side of two rectangles", function()
    local fig = vl.figure({ width = 150 }):rectangle({ 0, 0 }, { 1, 1 }, dashed)
    for _, width in ipairs { 0.93, 0.97, 1.02 } do
      fig:rectangle({ 1, 0 }, { 1 + width, 1 }, dashed)
    end
    assert.near(4, longest(dashes(fig, { 1, 0.1 }, { 1, 0.9 })), PIXELS)
  end)

  it("are dashed once where a curve runs over itself", function()
    local fig = vl.figure({ width = 100 }):draw(vl.curve { "cos u", "sin u", u = { 0, 10 * pi } }, dashed)
    local has_ink, inked = figures.inked(fig, 6), 0
    for k = 1, 600 do
      inked = inked + (has_ink({ cos(k), sin(k) }, 0) and 1 or 0)
    end
    assert.near(4 / 6, inked / 600, 0.08) -- a soft pixel at each end of a dash adds 2/36
  end)

  it("are no darker on the common side of two translucent outlines", function()
    local faint = { color = "black", width = 2, opacity = 0.4 }
    local _, color_at =
      figures.inked(vl.figure():rectangle({ 0, 0 }, { 1, 1 }, faint):rectangle({ 1, 0 }, { 2, 1 }, faint))
    assert.are.same(color_at { 0, 0.5 }, color_at { 1, 0.5 })
  end)

  it("are both drawn if the user gave them different pens", function()
    local fig = vl.figure({ width = 100 }):plot("x", { 0, 1 }, { color = "black" }):plot(
      "x",
      { 0, 1 },
      dashed
    )
    assert.are.equal(1, #dashes(fig, { 0, 0 }, { 1, 1 }))
  end)

  it("keep the user's dashes on an axis, a polygon or the outline of a region", function()
    local side = vl.curve {
      points = { { 0, 0 }, { 2, 0 }, { 2, 2 } },
      space = vl.space.polynomial { degree = 2, u = { 0, 1 } },
    }
    for _, fig in ipairs {
      vl.figure({ width = 100 }):draw({ { -1, -1 }, { -0.5, 1 } }):axes { style = "origin", ticks = false },
      vl.figure({ width = 100 }):draw(side, { polygon = { color = "black", width = 1 }, line = false }),
      vl.figure({ width = 100 })
        :draw(vl.surface { "2u", "v", u = { 0, 1 }, v = { 0, 1 } }, { color = "white", outline = "black" }),
    } do
      fig:draw({ { 0, 0 }, { 2, 0 } }, dashed)
      assert.near(4, longest(dashes(fig, { 0.2, 0 }, { 1.8, 0 })), PIXELS)
    end
  end)

  it("put the user's line over the frame", function()
    local fig = vl.figure()
      :plot("x", { 0, 1 }, { fill = true })
      :line({ y = 0 }, { color = "red", width = 1.5 })
    local _, color_at = figures.inked(fig:axes { ticks = false })
    assert.are.same(RED, color_at { 0.5, 0 })
  end)

  it("are not cut where they only cross or touch", function()
    local fig =
      vl.figure({ width = 200 }):circle({ 0, 1 }, 1, dashed):draw({ { 0.5, -1 }, { 0.5, 1 } }, dashed)
    assert.are.equal(1, #dashes(fig:axes { style = "origin", ticks = false }, { -1, 0 }, { 1, 0 }))
  end)
end)

describe("a closed outline", function()
  it("is one closed path", function()
    for _, fig in ipairs {
      vl.figure():rectangle({ 0, 0 }, { 1, 1 }),
      vl.figure():circle({ 0, 0 }, 1),
      vl.figure():draw({ { 0, 0 }, { 1, 0 }, { 0, 1 } }, { closed = true }),
      vl.figure():draw(vl.curve { "cos u", "sin 2u", u = { 0, 2 * pi } }),
      vl.figure():draw(vl.curve { "cos u", "sin u", u = { 0, pi } }, { closed = true }),
      vl.figure():plot("sin x", { 0, 3 }, { closed = true }),
    } do
      local data = figures.bytes(fig, "svg"):match '<path [^>]*d="(.-)"'
      assert.matches("^M[^MZ]+Z%s*$", (data:gsub("Z M [%d. ]+$", "Z")))
    end
  end)
end)

describe("a short arrow", function()
  it("has a head at least twice as wide as its shaft", function()
    for _, width in ipairs { 1, 4 } do
      for _, length in ipairs { 3, 6, 12, 40 } do
        local fig = vl.figure({ unit = 1 }):arrow({ 0, 0 }, { length, 0 }, { width = width })
        local image, widest = figures.image(fig, "pdf", 24), 0
        local function across(at)
          local x, y = fig:project { at, 0 }
          return figures.dashes(image, x, y - 8, x, y + 8)
        end
        for at = 0, length, 0.1 do
          local found, sum = across(at), 0
          for i = 1, #found - 1 do
            sum = sum + found[i]
          end
          widest = math.max(widest, sum)
        end
        assert.is_true(widest > 1.8 * across(0.05 * length)[1]) -- the barbs thin out to nothing
      end
    end
  end)
end)

describe("NaN in a list of points", function()
  it("leaves a gap in the line, the fill and the markers", function()
    for _, gap in ipairs { { 2, NAN }, { NAN, NAN }, NAN } do
      local list = { gap, { 0, 1 }, { 1, 2 }, gap, { 3, 2 }, { 4, 1 }, gap, { 5, 2 }, gap }
      local fig = vl.figure():draw(list, { fill_to = 0, fill = "red", marker = true, arrow = true })
      local has_ink, color_at = figures.inked(fig)
      assert.is_true(has_ink { 0.5, 1.5 } and has_ink { 3.5, 1.5 } and has_ink { 5, 2 })
      assert.are.same(RED, color_at { 3.5, 0.5 })
      assert.is_false(has_ink({ 2, 1.5 }, 30))
    end
  end)

  it("leaves a gap in space, and the labels keep their numbers", function()
    local fig = vl.figure():draw(
      { { 0, 0, 0 }, { 0, 1, 0 }, { 0, NAN, 0 }, { 0, 3, 0 }, { 0, 4, 1 } },
      { labels = "%d" }
    )
    assert.is_false(figures.inked(fig)({ 0, 2, 0 }, 10))
    assert.are.equal(4, #figures.words(fig))
    assert.is_nil(figures.words(fig):find "2")
  end)
end)

describe("fill_to", function()
  it("fills between any line and a level or a function", function()
    local list = {}
    for i = 0, 60 do
      list[i + 1] = { i / 10, 2 + sin(i / 10) }
    end
    for _, base in ipairs { 0.5, "0.5 + (x - 3)/100" } do
      local style = { fill_to = base, fill = "red" }
      for _, fig in ipairs {
        vl.figure():draw(list, style),
        vl.figure():draw(vl.curve { "6 - u", "2 + sin(6 - u)", u = { 0, 6 } }, style),
        vl.figure():plot({ "2u", "2 + sin 2u" }, { 0, 3 }, style),
      } do
        local _, color_at = figures.inked(fig:draw { 0, 0 }, 2)
        assert.are.same({ RED, RED }, { color_at { 1.5, 0.7 }, color_at { 4.7, 0.7 } })
        assert.are.same({ WHITE, WHITE }, { color_at { 4.7, 1.4 }, color_at { 3, 0.3 } })
      end
    end
  end)
end)

describe("with x and y at different scales", function()
  it("the arc of an angle is round, and joins its arms", function()
    for _, log in ipairs { false, true } do
      local a, vertex, b = { 10, 1 }, { 1, 1 }, { 10, 1000 }
      local fig = vl.figure():draw({ a, vertex, b }):angle(a, vertex, b, { color = "red" })
      local _, _, image = figures.inked(fig:axes { y = { log = log } })
      local x0, y0 = fig:project(vertex)
      local x1, y1 = fig:project(b)
      for part = 0, 1, 0.1 do
        local angle, radius = part * math.atan(y0 - y1, x1 - x0), (x1 - x0) / 4
        assert.is_true(image:ink_near(x0 + radius * cos(angle), y0 - radius * sin(angle), 0.15))
      end
    end
  end)

  it("a bent arrow leaves at its angle", function()
    local fig = vl.figure():plot("1000 x", { 0, 1 }):arrow({ 0.1, 500 }, { 0.4, 500 }, { bend = 90 })
    local x0, y = fig:project { 0.1, 500 }
    local x1 = fig:project { 0.4, 500 }
    assert.is_true(figures.image(fig):ink_near((x0 + x1) / 2, y - (x1 - x0) / 2, 0.15))
  end)
end)

describe("a line through very many points", function()
  local function check(count, point_at, most)
    local list = {}
    for i = 1, count do
      list[i] = point_at(i / count)
    end
    local fig, exact = vl.figure({ width = 40, height = 40, aspect = "free" }):draw(list), {}
    for i, point in ipairs(list) do
      exact[i] = { fig:project(point) }
    end
    local drawn = figures.flatten(figures.items(fig, "stroke")[1].path, 1)
    assert.is_true(#drawn[1] < most)
    return drawn, { exact }
  end

  it("keeps few of them, and stays within 0.02 pt", function()
    for _, point_at in ipairs {
      function(t)
        return { t * cos(20 * t), t * sin(20 * t) }
      end,
      function(t) -- it turns back along itself
        return { t * sin(20 * t), t * sin(20 * t) }
      end,
    } do
      local drawn, exact = check(8000, point_at, 1000)
      assert.near(0, figures.stray(exact, drawn), 0.02)
      assert.near(0, figures.stray(drawn, exact), 0.02)
    end
  end)

  it("keeps every spike of noisy data", function()
    math.randomseed(1)
    local drawn, exact = check(100000, function(t)
      return { t, math.random(5000) == 1 and 1 + math.random() or math.random() / 100 }
    end, 25000)
    local function is_spike(_, y)
      return y < 30
    end
    local spikes = {}
    for i, point in ipairs(drawn[1]) do
      spikes[#spikes + 1] = is_spike(table.unpack(point)) and { drawn[1][i - 1], point, drawn[1][i + 1] }
        or nil
    end
    assert.is_true(#spikes > 5)
    assert.near(0, figures.stray(exact, spikes, is_spike), 0.02)
  end)
end)
