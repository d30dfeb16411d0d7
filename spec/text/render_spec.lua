local pages = require "spec.paint.pages"
local formats = require "volute.formats"
local raster = require "spec.support.raster"

describe("a painted label", function()
  for _, format in ipairs(pages.FORMATS) do
    it("has its ink where its layout says, upright and turned, as " .. format, function()
      local item = pages.label([[$\sqrt{\frac{f}{\hat y}}$ Жg]], 30.3, 50.7, 12)
      local left, top, right, bottom = table.unpack(item.text.ink)
      for angle, box in pairs { [0] = { left, top, right, bottom }, [90] = { top, -right, bottom, -left } } do
        item.angle = angle
        local bytes = formats.render({ width = 100, height = 80, dpi = 432, items = { item } }, format)
        for i, found in ipairs { raster.of_bytes(bytes, 6):ink_bounds() } do
          assert.near(box[i] + (i % 2 == 1 and item.x or item.y), found, 0.3)
        end
      end
    end)

    it("may have any size within the limits, as " .. format, function()
      local huge = pages.label("$-$", -300, 290, 1000) -- a bar 40 pt thick, centred 250 pt up
      huge.color = { 1, 0, 0 }
      local image = pages.picture({ huge, pages.label("$x^{y^z}$ a", 5, 5, 0.01) }, format)
      assert.same({ 255, 0, 0 }, { image:at(50, 40) })
    end)
  end

  it("keeps apart the forms of a character that a search takes for one", function()
    local items = {
      pages.label([[$x^{x^x}\mathrm{x}_{\mathrm x}\mathbf{x}1^{1^1}$]], 2, 25, 18),
      pages.label([[$(\big(\Big(\bigg(\mathbb{R}R\mathcal{R}$]], 2, 55, 15),
    }
    local png = pages.picture(items, "png")
    for _, format in ipairs { "svg", "pdf" } do
      pages.assert_alike(png, pages.picture(items, format))
    end
  end)
end)

describe("a search in a PDF", function()
  local function found(source)
    local page = { width = 300, height = 60, items = { pages.label(source, 5, 30) } }
    local pdf = formats.render(page, "pdf")
    local words = raster.text_of_pdf(pdf):gsub("\n", " ")
    -- With cairo 1.18 this letter comes as a base and an accent, which Unicode holds to be the same text.
    return (words:gsub("ο\u{301}", "\u{3CC}"))
  end

  it("finds words, with their ligatures and accents", function()
    for _, words in ipairs {
      "An efficient fluffy Bézier curve's hull",
      "Привет, κόσμε: 5 m² (50%)",
    } do
      assert.equal(words, found(words))
    end
    assert.equal("bold italic", found [[\textbf{bold} \textit{italic}]])
    assert.matches("שלום", found "שלום", 1, true)
  end)

  it("finds math as plain letters", function()
    for formula, letters in pairs {
      [ [[$\mathbf{p}_{10}$]] ] = "p10",
      [ [[$f(h) = \sin\alpha x$]] ] = "f(h)=sinαx",
      [ [[$\mathbb{R}\mathcal{C}e^{2k}$]] ] = "RCe2k",
      [ [[$\sqrt{\frac{a}{b}}$]] ] = "√ab",
    } do
      assert.equal(letters, (found(formula):gsub(" ", "")))
    end
  end)

  it("rests on embedded fonts, none of Type 3, which journals refuse", function()
    local list = raster.run_on(pages.render(pages.sampler(), "pdf"), "pdffonts FILE | tail -n +3")
    assert.matches("LatinModernMath", list)
    for line in list:gmatch "[^\n]+" do
      assert.matches("yes yes yes", line)
      assert.not_matches("Type 3", line)
    end
  end)
end)
