local pages = require "spec.paint.pages"
local formats = require "volute.formats"
local raster = require "spec.support.raster"

local METRE = 72 / 0.0254

local function blank(width, height, format, dpi)
  return formats.render({ width = width, height = height, dpi = dpi, items = {} }, format)
end

describe("a page", function()
  it("has its physical size in every format", function()
    local width, height = 0.08 * METRE, 0.05 * METRE
    local x, y =
      raster.run_on(blank(width, height, "pdf"), "pdfinfo FILE"):match "Page size: +(%S+) x (%S+) pts"
    assert.near(width, tonumber(x), 1e-3)
    assert.near(height, tonumber(y), 1e-3)
    local measure = "identify -units PixelsPerCentimeter -format '%w %h %x' png:-"
    -- 254 dpi is 100 pixels to the cm. librsvg rounds a size up.
    assert.matches(
      "^80[01] 50[01] ",
      raster.run_on(blank(width, height, "svg"), "rsvg-convert -d 254 -p 254 FILE | " .. measure)
    )
    assert.equal("800 500 100", raster.run_on(blank(width, height, "png", 254), "<FILE " .. measure))
  end)

  it("is 300 dpi as a PNG unless told otherwise", function()
    assert.equal((">I4I4"):pack(600, 300), blank(144, 72, "png"):sub(17, 24))
  end)

  it("may be 5 m a side, and is drawn to its far corner", function()
    local side = 5 * METRE
    local corner = { path = pages.rectangle(side * 0.9, side * 0.9, side, side), fill = pages.BLACK }
    for _, format in ipairs(pages.FORMATS) do
      local bytes = formats.render({ width = side, height = side, dpi = 1, items = { corner } }, format)
      local x0, y0, x1, y1 = raster.of_bytes(bytes, 1 / 72):ink_bounds()
      for i, found in ipairs { x0, y0, x1, y1 } do
        assert.near(i <= 2 and side * 0.9 or side, found, 100)
      end
    end
  end)

  it("is refused past a limit, by name", function()
    for _, case in ipairs {
      { "limit of 5 m", 5.01 * METRE, 10, "pdf" },
      { "limit of 5 m", 10, 1e300, "svg" },
      { "limit of 250 megapixels", 7906, 7906, "png", 144 },
      { "limit of 32767 pixels a side", 8192, 1, "png", 288 },
      { "at least 0.01 pt", 0, 10, "svg" },
      { "at least 0.01 pt", 10, -1, "png" },
      { "width must be a finite number, not NaN", 0 / 0, 10, "pdf" },
      { "dpi must be at least 1", 10, 10, "png", 0 },
      { "dpi must be a finite number", 10, 10, "png", math.huge },
    } do
      assert.error_matches(function()
        blank(table.unpack(case, 2))
      end, case[1], 1, true)
    end
  end)

  it("may be a PNG of the greatest width", function()
    local edge = { path = pages.rectangle(8190, 0, 8192, 1), fill = pages.BLACK }
    local bytes = formats.render({ width = 32767 / 4, height = 1, dpi = 288, items = { edge } }, "png")
    assert.equal(32767, (">I4"):unpack(bytes, 17))
  end)

  it("keeps its title as text, whatever that holds", function()
    local title = [[a) <b> & "c" \ (é 𝑥 #abc id="x" 100%]]
    local page = { width = 10, height = 10, items = {}, title = title .. "\n\0end" }
    assert.equal(
      title .. " end",
      raster.run_on(formats.render(page, "pdf"), "pdfinfo -enc UTF-8 FILE"):match "Title: +([^\n]*)"
    )
    local svg = formats.render(page, "svg")
    assert.equal([[a) &lt;b&gt; &amp; "c" \ (é 𝑥 #abc id="x" 100% end]], svg:match "<title>(.*)</title>")
    assert.is_nil(raster.of_bytes(svg):ink_bounds())
    page.title = [[a) \ (b]]
    assert.equal(
      page.title,
      raster.run_on(formats.render(page, "pdf"), "pdfinfo FILE"):match "Title: +([^\n]*)"
    )
    page.title = "caf\xE9"
    assert.error_matches(function()
      formats.render(page, "pdf")
    end, "not valid UTF%-8")
  end)

  it("holds no bitmap, mask or filter as SVG or PDF", function()
    local svg = pages.render(pages.sampler(), "svg")
    for _, element in ipairs { "<image", "<mask", "<filter", "<text" } do
      assert.is_nil(svg:find(element, 1, true), element)
    end
    local pdf = pages.render(pages.sampler(), "pdf")
    assert.equal("", raster.run_on(pdf, "pdfimages -list FILE | tail -n +3"))
  end)

  it("holds a clip's path once, however much it clips", function()
    local outline, dots = pages.polyline(0, 0), {}
    for i = 1, 5000 do
      outline:line(50 + 40 * math.cos(i), 40 + 40 * math.sin(i))
    end
    for i = 1, 20 do
      dots[i] = { path = pages.rectangle(20 + i, 20 + i, 30 + 2 * i, 30 + i), fill = pages.BLACK }
    end
    for _, format in ipairs { "svg", "pdf" } do
      local once = #pages.render({ { clip = outline, items = { dots[1] } } }, format)
      assert.is_true(#pages.render({ { clip = outline, items = dots } }, format) < 1.1 * once, format)
    end
  end)

  it("looks the same in all three formats", function()
    local png = pages.picture(pages.sampler(), "png")
    for _, format in ipairs { "svg", "pdf" } do
      pages.assert_alike(png, pages.picture(pages.sampler(), format))
    end
  end)

  it("refuses a malformed item, and then paints as before", function()
    local line, label = pages.polyline(0, 0, 99, 79), pages.label("x", 0, 0).text
    local circular = { items = {} }
    circular.items[1] = circular
    for _, format in ipairs(pages.FORMATS) do
      local before = pages.render(pages.sampler(), format)
      for complaint, item in pairs {
        ["an item must be a table"] = 1,
        ["must have a path, a text or items"] = {},
        ["volute.path expected"] = { path = {}, fill = pages.BLACK },
        ["fill must have from 3 to 4 numbers"] = { path = line, fill = { 1 } },
        ["stroke must be a finite number"] = { path = line, stroke = { 0, 0 / 0, 0 } },
        ["width must be from 0"] = { path = line, stroke = pages.BLACK, width = 1e9 },
        ["cap must be"] = { path = line, stroke = pages.BLACK, cap = "flat" },
        ["a dash must be from 0"] = { path = line, stroke = pages.BLACK, dash = { -1, 2 } },
        ["dashes in a line"] = { path = line, stroke = pages.BLACK, dash = { 1e-9, 1e-9 } },
        ["at a width of 5000 pt, is past the limit"] = {
          path = line,
          stroke = pages.BLACK,
          width = 5e3,
          dash = { 0, 2 },
        },
        ["a pattern of 0 pt"] = { path = line, stroke = pages.BLACK, dash = { 0, 0 } },
        ["x must be a finite number"] = { text = label, x = math.huge },
        ["glyphs must be a table"] = { text = {} },
        ["volute.font expected"] = { text = { glyphs = { {} } } },
        ["has no glyph"] = { text = { glyphs = { { font = label.glyphs[1].font, id = 1 << 20 } } } },
        ["nested past the limit of 64"] = circular,
      } do
        assert.error_matches(function()
          pages.render({ { opacity = 0.5, items = { pages.label("$y$", 9, 9), item } } }, format)
        end, complaint, 1, true)
      end
      assert.equal(before, pages.render(pages.sampler(), format))
    end
  end)
end)
