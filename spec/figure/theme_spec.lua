-- Themes, and the scales of colours.
local figures = require "spec.support.figures"
local raster = require "spec.support.raster"
local vl = require "volute"

local function luma(r, g, b)
  return (0.3 * r + 0.59 * g + 0.11 * b) / 255
end

---Figures that have every part whose colour is not the user's to give.
local function all_parts(options)
  local arc, unit = vl.curve { "cos u", "sin u", u = { 0, 2 } }, { 0, 1 }
  local function figure(title)
    return vl.figure(require("volute.figure.tables").with(options, { title = title, width = 150 }))
  end
  local plane = figure("Plane"):draw(arc, { labels = true, comb = true, color_by = "x", legend = "arc" })
  plane:arrow({ 0, 0 }, { 0.4, 0.4 }):angle({ 1, 0 }, { 0, 0 }, { 1, 1 }, { label = "$\\alpha$" })
  plane
    :label("here", { 0.3, 0.6 }, { background = true })
    :draw({ 0, 0.5 }, { marker = "circle", marker_size = 9 })
  plane:axes({ x = "$x$", grid = true }):colorbar("$x$"):legend { { "more" }, frame = true }
  local space = figure("Space"):draw(vl.curve { "cos u", "sin u", "u/6", u = { 0, 12 } }, { polygon = true })
  space:draw(vl.surface { "u", "v", "0", u = unit, v = unit }, { net = true, color = "#223344" }):axes {}
  return { plane, space, figure("Polar"):draw(arc):axes { style = "polar" } }
end

describe("a dark theme", function()
  it("leaves no text or line dark, and no area light", function()
    for _, options in ipairs {
      { theme = "dark" },
      { background = "black" },
      { background = "#102040", foreground = "ivory" },
    } do
      for _, fig in ipairs(all_parts(options)) do
        local image = figures.image(fig, "pdf", 3)
        local paper, light = luma(image:pixel(1, 1)), 0
        assert.is_true(paper < 0.15)
        for _, item in ipairs(figures.items(fig, "text")) do
          assert.is_true(luma(table.unpack(item.color)) * 255 >= 0.499)
        end
        for row = 0, image.height - 9, 2 do
          for column = 0, image.width - 9, 2 do -- no square of 2.7 pt is white, as a halo or a legend would be
            local white = true
            for corner = 0, 4 do
              local dx, dy = corner == 4 and 4 or corner % 2 * 8, corner == 4 and 4 or corner // 2 * 8
              white = white and math.min(image:pixel(column + dx, row + dy)) > 245
            end
            light = light + (white and 1 or 0)
          end
        end
        assert.are.equal(0, light)
        for _, item in ipairs(figures.items(fig, "stroke")) do
          local outline = item.width == 0.5 -- of the surface, which shows against it
          assert.is_true(outline or luma(table.unpack(item.stroke)) * 255 > paper + 0.04)
        end
      end
    end
  end)

  it("fills an open marker with the paper", function()
    local fig = vl.figure({ theme = "dark" })
      :draw({ { 0, 0 }, { 1, 1 } }, { marker = "circle", marker_size = 9 })
    local _, color_at, image = figures.inked(fig)
    assert.are.same({ image:pixel(1, 1) }, color_at { 1, 1 })
  end)

  it("carries over to the page, title and letters of panels", function()
    local parts = all_parts { theme = "dark" }
    local panels = vl.panels { parts[1], parts[3], title = "Both", margin = 10 }
    assert.is_true(luma(figures.image(panels, "pdf", 1):pixel(2, 2)) < 0.15)
    for _, item in ipairs(figures.items(panels, "text")) do
      assert.is_true(luma(table.unpack(item.color)) * 255 >= 0.499)
    end
  end)
end)

describe("a foreground", function()
  it("takes the place of black and of every grey", function()
    for _, fig in ipairs(all_parts { foreground = "#aa0000", palette = { "#aa0000" } }) do
      for _, item in ipairs(figures.items(fig, "text")) do
        assert.is_true(item.color[1] > item.color[2] + 0.3)
      end
      for _, item in ipairs(figures.items(fig, "stroke")) do
        local own = item.width == 0.5
          or item.width == 1
          or item.symbol
          or item.width <= 0.4 and item.primitive
        assert.is_true(own and true or item.stroke[1] > item.stroke[2] or item.width == 0.4)
      end
    end
  end)
end)

describe('font = "sans"', function()
  it("sets every text, and its math, without serifs", function()
    local parts = all_parts { font = "sans" }
    for _, fig in ipairs { parts[1], parts[2], vl.panels { parts[3], title = "All" } } do
      local fonts = raster.run_on(figures.bytes(fig, "pdf"), "pdffonts FILE")
      assert.matches("Sans", fonts)
      assert.is_nil(fonts:find "Roman")
    end
  end)
end)

describe("a colour scale", function()
  -- A line has 96 levels of colour, and the cap of each covers half the line's width of the one before.
  local function tolerance(width, pt_for_whole_scale)
    return 255 / 96 + 255 * width / 2 / pt_for_whole_scale
  end

  local function waves(low_style, high_style)
    local fig = vl.figure { width = 150 }
    for height, style in pairs { low_style, [3] = high_style } do
      style.color_by, style.width = style.color_by or "y", 3
      fig:draw({ { height, 0 }, { height, height } }, style)
    end
    return select(2, figures.inked(fig))
  end
  local function difference(a, b)
    return math.max(math.abs(a[1] - b[1]), math.abs(a[2] - b[2]), math.abs(a[3] - b[3]))
  end

  it("is shared by all that has the same quantity and map", function()
    local map = { "black", "red" }
    local color_at = waves({ colormap = map }, { colormap = { "#000", "#f00" } })
    assert.near(0, difference({ 255 * 0.9 / 3, 0, 0 }, color_at { 1, 0.9 }), 255 / 96) -- one of 96 levels
    assert.near(0, difference(color_at { 3, 0.9 }, color_at { 1, 0.9 }), 255 / 96)
  end)

  it("is not shared by what gives its own range, map or quantity", function()
    for _, own in ipairs { { color_range = { 0, 1 } }, { color_by = "parameter" } } do
      own.colormap = { "black", "red" }
      assert.near(255 * 0.9, waves(own, { colormap = { "black", "red" } })({ 1, 0.9 })[1], tolerance(3, 72))
    end
    assert.near(255 * 0.9, waves({ colormap = { "black", "red" } }, {})({ 1, 0.9 })[1], tolerance(3, 72))
  end)

  it("is shared between markers, lines and surfaces", function()
    local style = { color_by = "x", colormap = { "black", "red" }, width = 4, marker_size = 8 }
    local fig = vl.figure({ width = 150 }):draw({ 2, 3 }, style):draw({ { 0, 2 }, { 3, 2 } }, style)
    fig:draw(
      vl.surface { "u", "v", u = { 1, 4 }, v = { 0, 1 } },
      { color_by = "x", colormap = style.colormap }
    )
    local _, color_at = figures.inked(fig)
    for _, y in ipairs { 3, 2, 0.5 } do
      assert.near(255 / 2, color_at({ 2, y })[1], 255 / 96 + 1)
    end
  end)

  it("can be logarithmic, and its bar then counts decades", function()
    local style = { color_by = "x", color_scale = "log", colormap = { "black", "red" }, width = 4 }
    local fig =
      vl.figure():draw({ { 1, 0 }, { 10, 0 }, { 100, 30 } }, style):colorbar { ticks = { 1, 10, 100 } }
    assert.near(255 / 2, select(2, figures.inked(fig))({ 10, 0 })[1], tolerance(4, 10 * math.log(100) * 1.8))
    local texts = figures.items(fig, "text")
    assert.near(texts[1].y - texts[2].y, texts[2].y - texts[3].y, 1e-9)
  end)
end)
