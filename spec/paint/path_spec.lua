local core = require "volute_core"
local pages = require "spec.paint.pages"

local BLACK, RED, WHITE = pages.BLACK, { 1, 0, 0 }, { 255, 255, 255 }

local function assert_color(expected, image, x, y)
  for i, channel in ipairs { image:at(x, y) } do
    assert.near(expected[i], channel, 2)
  end
end

-- The ink is the graph of f over the page's width, and nothing else.
local function assert_graph(image, f)
  for x = 1, 99, 2 do
    assert(image:ink_near(x, f(x), 0.3), "no ink at x = " .. x)
  end
  for x, y in image:ink() do
    assert(math.abs(y - f(x)) < 1.5, ("stray ink at %g, %g"):format(x, y))
  end
end

for _, format in ipairs(pages.FORMATS) do
  describe("a path, as " .. format, function()
    local function picture(...)
      return pages.picture({ ... }, format)
    end

    it("keeps its place and slope when its ends are far off", function()
      local lines = {}
      for i, far in ipairs { 2 ^ 24, 1e12 } do
        lines[i] = { path = pages.polyline(-far, 10 - far / 2, far, 10 + far / 2), stroke = BLACK }
      end
      assert_graph(picture(table.unpack(lines)), function(x)
        return 10 + x / 2
      end)
    end)

    it("keeps its shape when its control points are far off", function()
      local far, path = 3e5, core.path.new() -- y = 10 + (x - 50)² / 100, as a cubic
      local top = far * far / 100
      path:move(50 - far, 10 + top)
      path:cubic(50 - far / 3, 10 - top / 3, 50 + far / 3, 10 - top / 3, 50 + far, 10 + top)
      assert_graph(picture { path = path, stroke = BLACK }, function(x)
        return 10 + (x - 50) ^ 2 / 100
      end)
    end)

    it("leaves no ink when it is off the page, where cairo would wrap it back on", function()
      local wrap = 2 ^ 24
      local image = picture(
        { path = pages.rectangle(wrap + 10, 10, wrap + 50, 50), fill = BLACK, stroke = BLACK },
        { path = pages.rectangle(-1e308, -1e308, 1e308, 1e308), stroke = BLACK, dash = { 1, 1 } },
        { x = -wrap, items = { { path = pages.rectangle(10, 10, 50, 50), fill = BLACK } } },
        pages.label("$\\frac{x}{y}$", 20, wrap + 20),
        pages.label("$\\frac{x}{y}$", 1e300, -1e300)
      )
      assert.is_nil(image:ink_bounds())
    end)

    it("fills and clips the right side of a far edge, in a group that brings it back", function()
      local half = pages.polyline(1e9 - 1e10, -1e10, 1e9 + 1e10, 1e10, 1e9 - 1e10, 1e10)
      local all = { path = pages.rectangle(-1e300, -1e300, 1e300, 1e300), fill = RED }
      local image = picture { x = -1e9, clip = half, items = { all } }
      for along = 5, 75, 10 do
        assert_color({ 255, 0, 0 }, image, along - 2, along)
        assert_color(WHITE, image, along + 2, along)
      end
    end)

    it("is refused if a coordinate is not finite", function()
      assert.error_matches(function()
        pages.render({ { path = pages.polyline(0, 0, 0 / 0, 1), stroke = BLACK } }, format)
      end, "finite")
      assert.error_matches(function()
        pages.render(
          { { x = 1e308, items = { { path = pages.polyline(1e308, 0, 1, 1), fill = BLACK } } } },
          format
        )
      end, "infinite coordinate")
    end)

    it("has its width, caps, joins and dashes", function()
      local image = picture(
        { path = pages.polyline(10, 10, 40, 10), stroke = BLACK, width = 8, cap = "butt" },
        { path = pages.polyline(60, 10, 90, 10), stroke = BLACK, width = 8, cap = "square" },
        { path = pages.polyline(10, 30, 40, 30, 40, 50), stroke = BLACK, width = 8 },
        { path = pages.polyline(60, 30, 90, 30, 90, 50), stroke = BLACK, width = 8, join = "miter" },
        {
          path = pages.polyline(0, 65, 100, 65),
          stroke = BLACK,
          width = 2,
          cap = "butt",
          dash = { 6, 4 },
          dash_offset = -2,
        },
        { path = pages.polyline(20, 75, 20, 75), stroke = BLACK, width = 4 }
      )
      -- stylua: ignore
      for _, probe in ipairs {
        { 11, 13.2, true }, { 11, 14.8, false }, { 9, 10, false }, { 56.7, 13.2, true },
        { 7, 30, true }, { 6.6, 33.4, false }, { 43.4, 26.6, false }, { 93.4, 26.6, true },
        { 51, 65, false }, { 53, 65, true }, { 57, 65, true }, { 59, 65, false }, { 20, 75, true },
      } do
        assert.equal(probe[3], image:at(probe[1], probe[2]) < 128, ("at %g, %g"):format(probe[1], probe[2]))
      end
    end)

    it("fills by either rule", function()
      local items = {}
      for i, x in ipairs { 25, 75 } do
        items[i] = { path = core.path.new(), fill = RED, even_odd = i == 2 }
        items[i].path:circle(x, 40, 20)
        items[i].path:circle(x, 40, 10)
      end
      local image = picture(table.unpack(items))
      assert_color({ 255, 0, 0 }, image, 25, 40)
      assert_color(WHITE, image, 75, 40)
      assert_color({ 255, 0, 0 }, image, 90, 40)
    end)

    it("blends by its own alpha, and with its group as one", function()
      local function pair(y, color)
        return { path = pages.rectangle(10, y, 50, y + 15), fill = color }, {
          path = pages.rectangle(30, y, 70, y + 15),
          fill = color,
        }
      end
      local image = picture(
        { items = { pair(5, { 0, 0, 1, 0.5 }) } },
        { opacity = 0.5, items = { pair(25, { 0, 0, 1 }) } },
        {
          opacity = 0.5,
          clip = pages.rectangle(35, 0, 100, 80),
          items = { { opacity = 0.5, items = { pair(45, BLACK) } } },
        },
        { opacity = 0, items = { pair(62, BLACK) } },
        { opacity = 0.5, items = {} },
        { clip = core.path.new(), items = { pair(62, BLACK) } }
      )
      assert_color({ 64, 64, 255 }, image, 40, 10)
      assert_color({ 128, 128, 255 }, image, 40, 30)
      assert_color({ 128, 128, 255 }, image, 20, 30)
      assert_color({ 191, 191, 191 }, image, 40, 50)
      assert_color(WHITE, image, 33, 50)
      assert_color(WHITE, image, 40, 70)
    end)

    it("is clipped by a ring, within a moved rectangle", function()
      local ring = core.path.new()
      ring:circle(40, 40, 30)
      ring:circle(40, 40, 15)
      local all = { path = pages.rectangle(0, 0, 100, 80), fill = RED }
      local image = picture({
        x = 10,
        clip = pages.rectangle(0, 0, 90, 45),
        items = { { clip = ring, even_odd = true, items = { all } } },
      }, { path = pages.rectangle(90, 70, 100, 80), fill = BLACK })
      assert_color({ 255, 0, 0 }, image, 78, 40)
      assert_color({ 255, 0, 0 }, image, 50, 12)
      assert_color({ 0, 0, 0 }, image, 95, 75)
      for _, outside in ipairs { { 50, 40 }, { 82, 40 }, { 15, 40 }, { 50, 65 } } do
        assert_color(WHITE, image, table.unpack(outside))
      end
    end)

    it("may cover the whole page, as a fill or a clip", function()
      for _, margin in ipairs { 0, 5 } do
        local all = pages.rectangle(-margin, -margin, 100 + margin, 80 + margin)
        local image = picture(
          { path = all, fill = { 0, 0, 1 } },
          { clip = all, items = { { path = pages.rectangle(0, 0, 50, 80), fill = BLACK } } },
          { opacity = 0.5, items = { { path = all, fill = RED } } }
        )
        assert_color({ 128, 0, 0 }, image, 25, 40)
        assert_color({ 128, 0, 128 }, image, 75, 40)
      end
    end)

    it("is drawn though thin, small or barely on the page", function()
      local dot, arc = core.path.new(), core.path.new()
      dot:circle(50, 40, 0.4)
      arc:circle(50, -300, 301)
      local image = picture(
        { path = pages.polyline(10, 60.25, 90, 60.25), stroke = BLACK, width = 0.05 },
        { path = dot, stroke = BLACK, width = 0.3 },
        { path = arc, stroke = BLACK, width = 0.5 }
      )
      assert.is_true(image:ink_near(50, 60.25, 0.5, 250))
      assert.is_true(image:ink_near(50, 40, 0.5))
      assert.is_true(image:ink_near(50, 1, 0.3))
    end)
  end)
end
