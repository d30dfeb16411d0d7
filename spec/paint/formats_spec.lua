-- The formats for journals and lectures, as outside programs show them beside the PDF.
local formats = require "volute.formats"
local pages = require "spec.paint.pages"
local raster = require "spec.support.raster"
local shell = require "spec.support.shell"
local text = require "volute.text"

local function page_of(items)
  return { width = 100, height = 80, dpi = 144, items = items }
end

local function by_ghostscript(items)
  local command =
    "gs -q -dSAFER -dEPSCrop -sDEVICE=png16m -r144 -dGraphicsAlphaBits=4 -dTextAlphaBits=4 -o - FILE"
  return raster.of_bytes(raster.run_on(pages.render(items, "eps"), command), 2)
end

-- A document of one page for each box, just as large; gives the PDF and the log.
local function by_pdflatex(files, body)
  local folder = shell.folder()
  for name, bytes in pairs(files) do
    shell.write(folder .. "/" .. name, bytes)
  end
  shell.write(folder .. "/main.tex", [[\documentclass{article}\usepackage{tikz,amsmath,amssymb}
      \pdfpagewidth=100bp \pdfpageheight=80bp \pdfhorigin=0pt \pdfvorigin=0pt
      \begin{document}\pdfpagewidth=100bp \pdfpageheight=80bp ]] .. body .. [[\end{document}]])
  shell.check("pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape main.tex", folder)
  return shell.read(folder .. "/main.pdf"), shell.read(folder .. "/main.log")
end

local function typeset(items)
  local pdf, log = by_pdflatex({ ["a.tex"] = pages.render(items, "tex") }, [[\shipout\hbox{\input{a.tex}}]])
  assert.is_nil(log:find "Missing character")
  return pdf
end

-- Layers of every kind: areas over lines and text, a clip, and a group that blends as one.
local function layers()
  return {
    { path = pages.polyline(0, 20, 100, 20), stroke = { 1, 0, 0 }, width = 8 },
    { path = pages.rectangle(10, 10, 50, 50), fill = { 0, 0, 1, 0.5 } },
    {
      x = 20,
      clip = pages.rectangle(0, 0, 60, 60),
      opacity = 0.4,
      items = {
        { path = pages.rectangle(10, 5, 70, 40), fill = { 0, 1, 0 } },
        { path = pages.rectangle(20, 30, 40, 70), fill = { 0, 0, 0 } },
      },
    },
    { path = pages.polyline(0, 75, 100, 75), stroke = { 0, 0, 0, 0.5 }, width = 4 },
  }
end

local function assert_same_colors(one, other)
  for x = 5, 95, 10 do
    for _, y in ipairs { 7, 13, 20, 27, 35, 45, 55, 65, 75 } do
      local a, b = { one:at(x, y) }, { other:at(x, y) }
      for c = 1, 3 do
        assert.near(a[c], b[c], 3, ("at %g, %g"):format(x, y))
      end
    end
  end
end

describe("an EPS file", function()
  it("shows in Ghostscript what the PDF shows, on a page of the same size", function()
    local picture = by_ghostscript(pages.sampler())
    assert.same({ 200, 160 }, { picture.width, picture.height })
    pages.assert_alike(pages.picture(pages.sampler(), "pdf"), picture)
  end)

  it("keeps translucent areas as vectors, in their blended colours", function()
    assert.is_nil(pages.render(layers(), "eps"):find "/ImageType")
    assert_same_colors(pages.picture(layers(), "pdf"), by_ghostscript(layers()))
  end)

  it("blends a translucent line over other ink", function()
    local items = layers()
    items[#items + 1] = { path = pages.polyline(45, 0, 45, 80), stroke = { 1, 1, 0, 0.5 }, width = 6 }
    assert_same_colors(pages.picture(items, "pdf"), by_ghostscript(items))
  end)

  it("holds no date", function()
    assert.is_nil(pages.render(layers(), "eps"):find "CreationDate")
  end)
end)

describe("a TikZ file", function()
  it("is typeset as the PDF looks", function()
    local items = pages.sampler "$\\sqrt{x_1}$ fi"
    items[#items + 1] =
      { path = pages.polyline(-1e9, 5, 1e9, 5), stroke = pages.BLACK, dash = { 4 }, cap = "butt" }
    items[#items + 1] = { text = text.layout("up\n$y$", 10), x = 80, y = 50, angle = 90 }
    pages.assert_alike(pages.picture(items, "pdf"), raster.of_bytes(typeset(items), 2))
    assert_same_colors(pages.picture(layers(), "pdf"), raster.of_bytes(typeset(layers()), 2))
  end)

  it("keeps plain text as text", function()
    local source = "5% a&b #1 ^^5cinput"
    assert.is_nil(pages.render({ pages.label(source, 2, 20) }, "tex"):find "%^%^")
    assert.matches("5%% a&b #1 .*5cinput", raster.text_of_pdf(typeset { pages.label(source, 2, 20, 8) }))
    local escaped = pages.render({ pages.label([[\textbackslash input\{x\}]], 2, 20) }, "tex")
    assert.matches([[\textbackslash{}input\{x\}]], escaped, 1, true)
  end)

  it("sets every command and symbol that a label may have, with amsmath and amssymb alone", function()
    local symbols, items = require "volute.text.symbols", {}
    local function add(source, family)
      items[#items + 1] = { text = text.layout(source, 10, family), x = 5, y = 40 }
    end
    for name in pairs(symbols.characters) do
      add("$\\" .. name .. "_1^2$")
    end
    for name in pairs(symbols.text_characters) do
      add("a\\" .. name .. " b")
    end
    for name in pairs(symbols.text_accents) do
      add("\\" .. name .. "{a}")
    end
    for code = 0xA1, 0x17E do
      add(utf8.char(code))
    end
    for _, char in pairs(symbols.delimiters) do
      char = char:gsub("[{}]", "\\%0"):gsub("^\\$", "\\backslash")
      add(("$\\left%s \\frac12 \\right. \\big%s $"):format(char, char))
    end
    for line in shell.read("docs/labels.md"):match("## Math(.-)## Text"):gmatch "\n| [^\n]*" do
      for example in line:gmatch "`([^`]+)`" do
        add("$" .. example .. "$")
        add("$" .. example .. "$", "sans")
      end
    end
    assert.truthy(typeset(items))
  end)

  it("draws a label for which pdfLaTeX has no font", function()
    local items = { pages.label("Жук", 10, 40, 20) }
    assert.is_nil(pages.render(items, "tex"):find "\\node")
    pages.assert_alike(pages.picture(items, "pdf"), raster.of_bytes(typeset(items), 2))
  end)
end)

describe("a PDF", function()
  it("is included twice on one page by pdfLaTeX, with no warning", function()
    local files =
      { ["a.pdf"] = pages.render(layers(), "pdf"), ["b.pdf"] = pages.render(pages.sampler(), "pdf") }
    local pdf, log = by_pdflatex(files, [[\shipout\hbox{\includegraphics{a.pdf}\includegraphics{b.pdf}}]])
    assert.is_nil(log:lower():find "warning")
    assert_same_colors(pages.picture(layers(), "png"), raster.of_bytes(pdf, 2))
  end)
end)

describe("an SVG with editable text", function()
  local function editable(items)
    return formats.render(page_of(items), "svg", { text = "editable" })
  end

  it("holds each label as one element, with its words whole and its signs escaped", function()
    local svg = editable { pages.label("time <s> & office", 5, 20), pages.label("$x_1$", 5, 50) }
    assert.equal(2, select(2, svg:gsub("<text ", "")))
    assert.matches(">time &lt;s&gt; &amp; office<", svg, 1, true)
    assert.matches('font%-style="italic">x</tspan><tspan [^>]*font%-size="7"[^>]*>1<', svg)
    assert.is_nil(svg:find "<use")
  end)

  it("shows in librsvg what the PDF shows", function()
    local items = pages.sampler "$\\sqrt{\\frac{x}{2}} = \\alpha$ word"
    items[#items + 1] = { x = 3, items = { { text = text.layout("up", 12), x = 80, y = 50, angle = 90 } } }
    pages.assert_alike(pages.picture(items, "pdf"), raster.of_bytes(editable(items), 2))
  end)
end)

describe("an animation", function()
  local frames = {}
  for k = 1, 6 do
    frames[k] = page_of(pages.sampler())
    table.insert(
      frames[k].items,
      { path = pages.rectangle(10 * k, 2, 10 * k + 8, 10), fill = { 0.2, 0.4, 0.6 } }
    )
  end
  frames[7] = frames[6]

  it("as a GIF shows each frame in ImageMagick, with exact flat colours, and keeps time", function()
    local gif = formats.write(formats.find "gif", frames, { fps = 14 })
    local total = 0
    for delay in raster.run_on(gif, "identify -format '%T ' gif:FILE"):gmatch "%d+" do
      total = total + tonumber(delay)
    end
    assert.equal(50, total)
    for k = 1, 7 do
      local png =
        raster.run_on(gif, ("convert gif:FILE -coalesce \\( -clone %d \\) -delete 0--2 png:-"):format(k - 1))
      local picture = raster.of_bytes(png, 2)
      pages.assert_alike(pages.picture(frames[k].items, "pdf"), picture)
      assert.same({ 51, 102, 153 }, { picture:at(10 * math.min(k, 6) + 4, 4) })
      assert.same({ 255, 255, 255 }, { picture:at(95, 5) })
    end
  end)

  it("as a GIF refuses a rate that browsers do not keep", function()
    assert.error_matches(function()
      formats.write(formats.find "gif", frames, { fps = 60 })
    end, "to 50 frames a second")
  end)

  it("as a GIF refuses more pixels than its limit, before it paints any", function()
    local large = {}
    for k = 1, 1001 do
      large[k] = { width = 1000, height = 1000, items = {} } -- 2,000 pixels each way
    end
    assert.error_matches(function()
      formats.write(formats.find "gif", large, {})
    end, "limit of 4e9 pixels")
  end)

  it("as a PDF has a page for each frame", function()
    local pdf = formats.write(formats.find "pdf", frames, {})
    assert.matches("Pages: +7\n", raster.run_on(pdf, "pdfinfo FILE"))
    local third = raster.of_bytes(raster.run_on(pdf, "pdftoppm -png -r 144 -f 3 -l 3 FILE"), 2)
    pages.assert_alike(pages.picture(frames[3].items, "png"), third)
  end)
end)

describe("a label in sans", function()
  it("has sans letters and digits in text and in math", function()
    local function font_of(source)
      local page = page_of { { text = text.layout(source, 10, "sans"), x = 5, y = 20 } }
      return raster.run_on(formats.render(page, "pdf"), "pdffonts FILE")
    end
    assert.matches("LMSans10%-Regular", font_of "word $\\text{if}$")
    assert.is_nil(font_of("word $\\text{if}$"):find "Roman")
    for sans, typed in pairs {
      ["$x 2$"] = "$\u{1D639} \u{1D7E4}$",
      ["$\\mathrm{d}\\mathbf{p}$"] = "$\u{1D5BD}\u{1D5FD}$",
    } do
      local expected = text.layout(typed, 10).glyphs
      for i, glyph in ipairs(text.layout(sans, 10, "sans").glyphs) do
        assert.equal(expected[i].id, glyph.id)
      end
    end
  end)
end)
