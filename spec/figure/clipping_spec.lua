-- The range of an axis clips all that is drawn.
local figures = require "spec.support.figures"
local vl = require "volute"

local pi, cos, sin = math.pi, math.cos, math.sin
local RED, WHITE = { 255, 0, 0 }, { 255, 255, 255 }

local function is_red(r, g)
  return r > g + 60
end

---The box of the frame of axes, which is the only stroke with butt caps.
local function frame_of(fig)
  local corners = figures.items(fig, "cap")[1].path:segments()
  return corners[1][2], corners[1][3], corners[3][2], corners[3][3]
end

local function assert_red_within_frame(fig, image)
  local left, top, right, bottom = frame_of(fig)
  for x, y, r, g in image:ink() do
    assert(
      not is_red(r, g) or x > left - 1 and x < right + 1 and y > top - 1 and y < bottom + 1,
      "red outside"
    )
  end
end

describe("on a logarithmic axis, what reaches 0", function()
  local fill = { fill = "red" }
  -- Each covers x = 1.5 from y = 0 to y = 5.
  for name, draw in pairs {
    ["the area under a graph"] = function(fig)
      fig:plot("5 + 20(x - 1.5)^2", { 1, 3 }, fill)
    end,
    ["a bar"] = function(fig)
      fig:rectangle({ 1, 0 }, { 2, 5 }, fill):rectangle({ 2.2, 0 }, { 3, 50 }, fill)
    end,
    ["a bar from below 0"] = function(fig)
      fig:rectangle({ 1, -3 }, { 2, 5 }, fill):draw { 3, 50 }
    end,
    ["a polygon"] = function(fig)
      fig:draw({ { 1, 0 }, { 1, 5 }, { 2, 5 }, { 3, 50 }, { 3, 0 } }, fill)
    end,
    ["the area under points"] = function(fig)
      fig:draw({ { 1, 5 }, { 2, 5 }, { 3, 50 } }, { fill_to = 0, fill = "red" }):draw { 3, 2 }
    end,
    ["a disc"] = function(fig)
      fig:circle({ 1.5, 0 }, 5, fill):draw { 3, 50 }
    end,
    ["a wide line"] = function(fig)
      fig:draw({ { 1.5, 0 }, { 1.5, 5 } }, { color = "red", width = 4 }):draw { 3, 50 }
    end,
  } do
    it("stops at the frame: " .. name, function()
      local fig = vl.figure { width = 150 }
      draw(fig)
      local _, color_at, image = figures.inked(fig:axes { y = { log = true } }, 2)
      local x, bottom = fig:project { 1.5, 1 }, select(4, frame_of(fig))
      assert.are.same(RED, { image:at(x, bottom - 1.5) })
      assert.are.same(WHITE, color_at { 1.5, 12 })
      assert_red_within_frame(fig, image)
    end)
  end

  it("stops at the frame along x too, and if the axis is reversed", function()
    for _, reverse in ipairs { false, true } do
      local fig = vl.figure({ width = 150 }):rectangle({ 0, 1 }, { 40, 2 }, fill):draw { 3, 3 }
      local _, _, image = figures.inked(fig:axes { x = { log = true, reverse = reverse } }, 2)
      local left, _, right = frame_of(fig)
      assert.are.same(
        RED,
        { image:at(reverse and right - 1.5 or left + 1.5, select(2, fig:project { 1, 1.5 })) }
      )
      assert_red_within_frame(fig, image)
    end
  end)

  it("leaves a gap in a line of data", function()
    local fig = vl.figure():draw { { 0, 1 }, { 1, 2 }, { 2, 0 }, { 3, 2 }, { 4, 9 } }
    assert.are.equal(2, #figures.flatten(figures.items(fig:axes { y = { log = true } }, "stroke")[1].path))
  end)
end)

describe("a constant on a logarithmic axis", function()
  it("is a level line, whatever its rounding", function()
    for _, level in ipairs { 1, 10, 3e-7 } do
      local fig = vl.figure({ width = 150 }):plot(function(x)
        return level * (sin(x) ^ 2 + cos(x) ^ 2)
      end, { 0, 10 })
      local _, _, image = figures.inked(fig:axes { y = { log = true } })
      local x, y = fig:project { 5, level }
      assert.is_true(image:ink_near(x, y, 0.2))
      assert.is_false(image:ink_near(x, y - 12, 10) or image:ink_near(x, y + 12, 10))
    end
  end)
end)

describe("polar ranges", function()
  local spiral = vl.curve { "u cos u", "u sin u", u = { 0, 6 * pi } }
  for _, case in ipairs { { 0, 10 }, { 4, 12 }, { 0, 12, 0, pi }, { 5, 15, -0.5, 2 }, { 2, 9, 2, 7 } } do
    local inner, outer, from, to = case[1], case[2], case[3] or 0, case[4] or 2 * pi
    it(
      ("show just r from %g to %g and the angle from %.1f to %.1f"):format(inner, outer, from, to),
      function()
        local fig = vl.figure({ width = 150 }):draw(spiral, { color = "red", width = 2 })
        fig
          :draw({ { -20, 1 }, { 20, 1 } }, { color = "red" })
          :circle({ 8, 8 }, 3, { fill = "red", color = "red" })
        fig:axes {
          style = "polar",
          r = { range = { inner, outer } },
          angle = { range = case[3] and { from, to } },
        }
        local has_ink, _, image = figures.inked(fig, 3)
        local x0, y0 = fig:project { 0, 0 }
        local scale = fig:project { 1, 0 } - x0
        local function outside(radius, angle, margin)
          local turn = (angle - from + margin / radius) % (2 * pi)
          return radius < inner - margin or radius > outer + margin or turn > to - from + 2 * margin / radius
        end
        for x, y, r, g in image:ink() do
          local dx, dy = (x - x0) / scale, (y0 - y) / scale
          assert(
            not (is_red(r, g) and outside(math.sqrt(dx ^ 2 + dy ^ 2), math.atan(dy, dx), 0.5 / scale)),
            "red outside"
          )
        end
        for u = 0.2, 6 * pi, 0.2 do
          assert.is_true(outside(u, u, 0) or has_ink { u * cos(u), u * sin(u) })
        end
        figures.assert_texts_clear(fig)
      end
    )
  end

  it("fit the page to a sector, and leave out the labels of points beyond it", function()
    local fig = vl.figure({ width = 200 }):draw(spiral):label("in", { 0, 5 }):label("out", { 8, 8 })
    fig:axes { style = "polar", ticks = false, r = { range = { 0, 10 } }, angle = { range = { 0, "pi" } } }
    assert.are.equal("in", figures.words(fig))
    assert.near(102.5, select(2, fig:size()), 1) -- half of the disc, and the margins
  end)
end)

describe("a reversed axis", function()
  it("mirrors the drawing, with its ticks in order", function()
    for _, axis in ipairs { { range = { 4, 0 } }, { range = { 0, 4 }, reverse = true } } do
      local fig = vl.figure({ width = 120 }):plot("x^2", { 0, 4 }, { color = "red" })
      fig:draw(vl.curve { "1 + cos(u)/2", "10 + 2 sin u", u = { 0, 2 * pi } }):draw { { 3, 1 }, { 2, 14 } }
      local has_ink = figures.inked(fig:axes { x = axis, y = { reverse = true, ticks = false } })
      local x0, y0 = fig:project { 0, 0 }
      local x1, y1 = fig:project { 1, 1 }
      assert.is_true(x1 < x0 and y1 > y0)
      assert.is_true(has_ink { 3, 9 } and has_ink { 1, 12 } and has_ink { 2.5, 7.5 })
      for i, box in ipairs((figures.text_boxes(fig))) do
        local count = #figures.text_boxes(fig)
        assert.near(fig:project { 4 * (i - 1) / (count - 1), 0 }, (box[1] + box[3]) / 2, 0.01)
      end
    end
  end)

  it("points its arrow the way that values rise", function()
    local fig = vl.figure():plot("x", { -1, 1 }):axes { style = "origin", x = { reverse = true } }
    assert.is_true(figures.items(fig, "symbol")[1].path:segments()[1][2] < fig:project { 1, 0 })
  end)
end)
