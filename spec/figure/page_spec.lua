local figures = require "spec.support.figures"
local raster = require "spec.support.raster"
local shell = require "spec.support.shell"
local vl = require "volute"

local cos, sin, exp, pi = math.cos, math.sin, math.exp, math.pi
local CM = 72 / 2.54

local function spiral(size, x, y)
  local where = { s = size or 1, a = x or 0, b = y or 0 }
  return vl.curve { "a + s e^(u/9) cos u", "b + s e^(u/9) sin u", u = { 0, 4 * pi }, where = where }
end

local function busy()
  local fig = vl.figure { title = "A $\\pi$ title", width = "7cm" }
  fig:draw(spiral(), { polygon = true, labels = true, legend = "spiral", color_by = "curvature" })
  return fig:plot(math.sin, { -3, 3 }, { fill = true, label = "sine" }):axes({ grid = true }):colorbar()
end

describe("ink", function()
  -- stylua: ignore
  local CURVES = {
    { "spiral", { "e^(u/9) cos u", "e^(u/9) sin u", u = { 0, 6 * pi } }, function(u) return exp(u / 9) * cos(u), exp(u / 9) * sin(u) end },
    { "cycloid", { "u - sin u", "1 - cos u", u = { -2, 9 } }, function(u) return u - sin(u), 1 - cos(u) end },
    { "rational curve", { "cos u / (2 + sin 3u)", "sin u / (2 + sin 3u)", u = { 0, 2 * pi } }, function(u) return cos(u) / (2 + sin(3 * u)), sin(u) / (2 + sin(3 * u)) end },
  }
  for _, case in ipairs(CURVES) do
    local name, formula, f = table.unpack(case)
    local function drawn()
      local fig = vl.figure({ width = "6cm" }):draw(vl.curve(formula))
      return fig,
        figures.sampled(function(u)
          return fig:project { f(u) }
        end, table.unpack(formula.u))
    end

    it("follows a " .. name .. " within 0.02 pt in the file itself", function()
      local fig, exact = drawn()
      local written = figures.flatten(figures.svg_stroke(figures.bytes(fig, "svg")))
      assert.near(0, figures.stray(exact, written), 0.02)
      assert.near(0, figures.stray(written, exact), 0.02)
    end)

    for _, format in ipairs { "svg", "pdf" } do
      it("lies on a " .. name .. " and nowhere else, as " .. format, function()
        local fig, exact = drawn()
        figures.assert_ink_along(figures.image(fig, format), exact)
      end)
    end
  end

  it("follows a helix under either camera", function()
    local helix = vl.curve { "cos u", "sin u", "u/6", u = { 0, 15 } }
    for format, perspective in pairs { svg = false, pdf = 40 } do
      local fig = vl.figure { width = "5cm", view = { eye = { 3, 2, 1.5 }, perspective = perspective } }
      fig:draw(helix, { halo = false })
      local exact = figures.sampled(function(u)
        return fig:project { cos(u), sin(u), u / 6 }
      end, 0, 15)
      figures.assert_ink_along(figures.image(fig, format), exact)
      assert.near(
        0,
        figures.stray(exact, figures.flatten(figures.svg_stroke(figures.bytes(fig, "svg")))),
        0.02
      )
    end
  end)

  it("keeps a cycloid's cusp sharp", function()
    local fig = vl.figure():draw(vl.curve { "u - sin u", "1 - cos u", u = { -2, 2.7 } })
    local x, y = fig:project { 0, 0 }
    local nearest = math.huge
    for _, s in ipairs(figures.items(fig, "stroke")[1].path:segments()) do
      nearest = math.min(nearest, math.abs(s[#s - 1] - x) + math.abs(s[#s] - y))
    end
    assert.near(0, nearest, 0.005)
  end)

  it("is the same for a curve 1e-9 across, or 1e9 from the origin", function()
    local function line(curve)
      return figures.flatten(figures.items(vl.figure():draw(curve), "stroke")[1].path)
    end
    local unit = line(spiral())
    for _, other in ipairs { spiral(1e-9), spiral(1, 1e9, -1e9), spiral(1e-100), spiral(1e100) } do
      assert.near(0, figures.stray(line(other), unit), 2 * 0.02) -- each is within 0.02 pt of the truth
      assert.near(0, figures.stray(unit, line(other)), 2 * 0.02)
    end
  end)
end)

describe("a page", function()
  it("has the width asked for, in any unit", function()
    for width, points in pairs {
      ["8cm"] = 8 * CM,
      ["55 mm"] = 5.5 * CM,
      ["3in"] = 216,
      ["100pt"] = 100,
      ["345texpt"] = 345 * 72 / 72.27,
      [90] = 90,
    } do
      assert.near(points, (vl.figure({ width = width }):draw(spiral()):size()), 1e-9)
    end
    local info = raster.run_on(
      figures.bytes(vl.figure({ width = "2in", height = 100 }):draw(spiral()), "pdf"),
      "pdfinfo FILE"
    )
    assert.matches("Page size: +144 x 100 pts", info)
  end)

  it("fits what is drawn, labels included", function()
    for _, options in ipairs { {}, { width = "5cm" }, { height = "4cm" } } do
      local fig = vl.figure(options):draw(spiral(), { polygon = true, labels = true })
      fig:label("a long label", { 4, 0 }, { side = "right" })
      local width, height = fig:size()
      local x0, y0, x1, y1 = figures.image(fig):ink_bounds()
      for _, margin in ipairs { x0, y0, width - x1, height - y1 } do
        -- The margin is 2 pt. A pixel is 0.25 pt, and the page is fitted to boxes, whose corners and
        -- thin serifs may leave up to 1 pt more without ink.
        assert.is_true(margin >= 2 - 0.25 and margin <= 2 + 0.25 + 1, margin)
      end
    end
  end)

  it("grows for a long label or legend, if no width is asked for", function()
    local long = ("word "):rep(30)
    figures.assert_texts_clear(vl.figure():label(long, { 0, 0 }))
    figures.assert_texts_clear(
      vl.figure():draw(spiral(), { legend = long }):label(long, { 4, 0 }, { side = "right" })
    )
  end)

  it("keeps the proportions of geometry, with y upward", function()
    local fig = vl.figure({ width = 200, height = 100 }):draw(spiral())
    local x0, y0 = fig:project { 0, 0 }
    local x1, y1 = fig:project { 1, 1 }
    assert.is_true(x1 > x0)
    assert.near(x1 - x0, y0 - y1, 1e-9)
  end)

  it("takes its size from a unit", function()
    local fig = vl.figure({ unit = "2cm", margin = 0 }):draw({ { 0, 0 }, { 30, 1 } }, { width = 2 })
    local width, height = fig:size()
    assert.near(60 * CM + 2, width, 1e-9)
    assert.near(2 * CM + 2, height, 1e-9)
  end)

  it("warns if its unit has to shrink, and only then", function()
    local script = "local fig = require('volute').figure { unit = '1cm', width = '%s' }\n"
      .. "fig:draw({ { 0, 0 }, { 5, 1 } }):save 'a'"
    for width, pattern in pairs {
      ["6cm"] = "^$",
      ["3cm"] = "^[^\n]*a.lua:2: warning: a unit of 28.35 pt [^\n]*\n$",
    } do
      local folder = shell.folder()
      assert.matches(
        pattern,
        shell.volute({ "run", shell.write(folder .. "/a.lua", script:format(width)) }, folder).stderr
      )
    end
  end)

  it("passes the options of save on to the format", function()
    local path = shell.folder() .. "/a.svg"
    local fig = vl.figure():label("words", { 0, 0 })
    for _, thing in ipairs { fig, vl.panels { fig } } do
      thing:save(path, { text = "editable" })
      assert.matches("<text[^>]*>.*words", shell.read(path))
    end
  end)

  it("shows exactly its window", function()
    local fig = vl.figure({ width = 200, window = { -1, 3, 2, 4 } }):draw(spiral())
    assert.are.same({ 200, 100 }, { fig:size() })
    assert.are.same({ 0, 0 }, { fig:project { -1, 4 } })
    assert.are.same({ 200, 100 }, { fig:project { 3, 2 } })
  end)

  it("projects for the figure as it stands", function()
    local fig = vl.figure({ width = 104 }):draw { { 0, 0 }, { 1, 1 } }
    assert.near(101.5, (fig:project { 1, 1 }), 1e-9)
    fig:draw { { 0, 0 }, { 2, 1 } }
    assert.near(52, (fig:project { 1, 1 }), 1e-9)
  end)

  it("is valid for a point, a level line, an upright line, or a curve that stands still", function()
    local still =
      vl.curve { points = { { 1, 2 }, { 1, 2 } }, space = vl.space.polynomial { degree = 1, u = { 0, 1 } } }
    for _, thing in ipairs { { 1, 2 }, { { 0, 2 }, { 5, 2 } }, { { 1, 0 }, { 1, 5 } }, still } do
      local fig = vl.figure():draw(thing)
      for _, format in ipairs { "svg", "pdf" } do
        local x, y = fig:project { 1, 2 }
        assert.is_true(figures.image(fig, format):ink_near(x, y, 0.1))
      end
    end
  end)

  it("draws nothing of a far segment, and keeps the slope of one that crosses the window", function()
    local fig = vl.figure { width = 100, window = { 0, 1, 0, 1 } }
    fig:draw { { 1e5, 0.5 }, { 1e9, 0.5 } }
    fig:draw(vl.curve { "u", "0.5", u = { 1e5, 1e9 } })
    assert.is_nil(figures.image(fig, "pdf"):ink_bounds())
    assert.is_nil(figures.image(fig, "svg"):ink_bounds())
    fig:draw { { -1e9, -0.5e9 + 0.25 }, { 1e9, 0.5e9 + 0.25 } }
    fig:draw(vl.curve { "u", "0.75 - u/2", u = { -1e9, 1e9 } })
    for _, format in ipairs { "svg", "pdf" } do
      local lines = { { { -2, 76 }, { 102, 24 } }, { { -2, 24 }, { 102, 76 } } }
      figures.assert_ink_along(figures.image(fig, format), lines)
    end
  end)
end)

describe("the bytes of a figure", function()
  it("are the same after other figures", function()
    local before = {}
    for _, format in ipairs { "svg", "pdf", "png" } do
      before[format] = figures.bytes(busy(), format)
      figures.bytes(vl.figure():label("Other $\\alpha_2$ glyphs", { 0, 0 }), format)
    end
    local fig = busy()
    fig:project { 0, 0 }
    for format, bytes in pairs(before) do
      assert.is_true(bytes == figures.bytes(fig, format), format)
    end
  end)

  it("are the same in every run", function()
    local script = shell.root .. "/scripts/spirals/logarithmic.lua"
    local first, second = shell.folder(), shell.folder()
    for _, folder in ipairs { first, second } do
      assert.are.equal(0, shell.volute({ "run", script, "--out", folder, "--format", "svg,pdf,png" }).status)
    end
    assert.are.equal(3, #shell.list(first))
    shell.check { "diff", "-r", first, second }
  end)

  it("share no id with another figure's", function()
    local ids = {}
    for id in figures.bytes(busy(), "svg"):gmatch ' id="(.-)"' do
      ids[id] = true
    end
    assert.is_not_nil(next(ids))
    local other = vl.figure({ window = { -1, 1, -1, 1 } }):draw(spiral()):axes():label("xyz", { 0, 0 })
    for id in figures.bytes(other, "svg"):gmatch ' id="(.-)"' do
      assert.is_nil(ids[id])
    end
  end)
end)

describe("panels", function()
  local function pair(options)
    options[1], options[2] = vl.figure({ title = "Left" }):draw(spiral()), busy()
    options[3] = vl.figure():plot(math.exp, { 0, 1 }):axes()
    return vl.panels(options)
  end

  it("are marked in order, with their titles", function()
    local text = raster.text_of_pdf(figures.bytes(pair {}, "pdf"))
    assert.matches("%(a%) Left.*%(b%) A.*title.*%(c%)", text)
    assert.is_nil(raster.text_of_pdf(figures.bytes(pair { marks = false }, "pdf")):find "%(a%)")
  end)

  it("line up the frames of graphs", function()
    local narrow, wide =
      vl.figure():plot("x", { 0, 1 }):axes(), vl.figure():plot("1000x", { 0, 1000 }):axes { y = "name" }
    local frames = {}
    for _, item in ipairs(figures.items(vl.panels { narrow, wide, columns = 1 }, "cap")) do
      frames[#frames + 1] = item.path:segments()
    end
    for corner = 1, 2 do
      assert.near(frames[1][corner][2], frames[2][corner][2], 0.01)
    end
  end)

  it("can share one scale", function()
    local small, large = vl.figure():draw { { 0, 0 }, { 1, 1 } }, vl.figure():draw { { 0, 0 }, { 3, 1 } }
    local lengths = {}
    for i, item in ipairs(figures.items(vl.panels { small, large, same_scale = true }, "stroke")) do
      local ends = item.path:segments()
      lengths[i] = ends[2][2] - ends[1][2]
    end
    assert.near(3, lengths[2] / lengths[1], 1e-9)
  end)

  it("share a given width, and keep their texts apart and on the page", function()
    for columns = 1, 3 do
      local page = figures.assert_texts_clear(pair { columns = columns, width = "21cm", title = "All" })
      assert.near(21 * CM, page.width, 1e-9)
    end
  end)
end)
