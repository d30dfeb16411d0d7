local catalogue = require "spec.support.catalogue"
local figures = require "spec.support.figures"
local raster = require "spec.support.raster"
local scene = require "volute.figure.view3d.scene"
local shell = require "spec.support.shell"
local support = require "spec.scene.support"
local vl = require "volute"

local RED, BLUE, TURN = support.RED, support.BLUE, support.TURN

-- A sphere of radius 48 pt in the middle of a page of 100 pt, as two objects whose grids do not match.
local function ball(style)
  local left, right = vl.surface(support.sphere(1)):split { u = 1 }
  local bottom, top = right:split { v = 0.4 }
  local fig = vl.figure { width = 100, window = { -50 / 48, 50 / 48, -50 / 48, 50 / 48 } }
  for _, part in ipairs { left, bottom, top } do
    fig:draw(part, style)
  end
  return fig
end

-- The greatest step between neighbouring pixels within 44 pt of the middle, and the range of green.
local function roughness(image)
  local worst, low, high, scale = 0, 255, 0, image.scale
  for row = 6 * scale, 94 * scale do
    local half = math.floor(math.sqrt((44 * scale) ^ 2 - (row - 50 * scale) ^ 2))
    for column = 50 * scale - half, 50 * scale + half do
      local _, here = image:pixel(column, row)
      local _, right = image:pixel(column + 1, row)
      local _, below = image:pixel(column, row + 1)
      worst = math.max(worst, math.abs(here - right), math.abs(here - below))
      low, high = math.min(low, here), math.max(high, here)
    end
  end
  return worst, high - low
end

local function assert_smooth(image)
  local worst, range = roughness(image)
  assert.is_true(worst <= 4, "a step of " .. worst)
  assert.is_true(range > 60)
end

describe("a shaded surface", function()
  local style = { color = "#8ab4e0", outline = false }

  it("has no facet, seam or pale hairline in poppler and librsvg", function()
    for _, format in ipairs { "pdf", "svg" } do
      assert_smooth(figures.image(ball(style), format, 3))
    end
  end)

  it("has none in Chromium #browser", function()
    local folder = shell.folder()
    ball(style):save(folder .. "/ball.svg")
    local page = '<body style="margin: 0"><img src="ball.svg" width="300" height="300">'
    require("spec.support.browser").run(
      { "--screenshot=" .. folder .. "/ball.png", "--window-size=600,600" },
      shell.write(folder .. "/ball.html", page)
    )
    assert_smooth(raster.of_file(folder .. "/ball.png", 3))
  end)

  it("holds no bitmap, even if translucent and coloured by a function", function()
    local fig = ball { opacity = 0.5, color_by = "z" }
    assert.not_matches("<image", figures.bytes(fig, "svg"))
    assert.not_matches("<filter", figures.bytes(fig, "svg"))
    local listing = raster.run_on(figures.bytes(fig, "pdf"), "pdfimages -list FILE")
    assert.equal(2, select(2, listing:gsub("\n", ""))) -- only the heading
  end)

  it("is brightest at the upper left", function()
    local image = figures.image(ball(style))
    assert.is_true(image:at(33, 27) > image:at(50, 50))
    assert.is_true(image:at(50, 50) > image:at(67, 73))
  end)

  it("looks the same from either side", function()
    local function image_of(x, y)
      local saddle = vl.surface { x, y, "u v", u = { -1, 1 }, v = { -1, 1 } }
      return figures.image(
        vl.figure({ width = 60, view = { eye = { 1, 2, 5 } } }):draw(saddle, style),
        "svg",
        1
      )
    end
    local front, back = image_of("u", "v"), image_of("v", "u")
    for i = 1, #front.data do
      assert.near(front.data:byte(i), back.data:byte(i), 24)
    end
  end)

  it("has exactly its colour, everywhere, with shading = false", function()
    for _, format in ipairs { "pdf", "svg" } do
      local image = figures.image(ball { color = "#336699", shading = false, outline = false }, format, 3)
      assert.same({ 0, 0 }, { roughness(image) })
      assert.same({ 0x33, 0x66, 0x99 }, { image:at(50, 50) })
    end
  end)
end)

describe("color_by", function()
  local function range_of(formulas, color_by)
    return scene.range({ kind = "surface", shape = vl.surface(formulas) }, { by = color_by })
  end

  it("spans a torus's Gaussian and mean curvature", function()
    local low, high = range_of(catalogue.formulas "torus", "gaussian")
    assert.near(-1 / (0.7 * 1.3), low, 1e-3)
    assert.near(1 / (0.7 * 2.7), high, 1e-3)
    low, high = range_of(catalogue.formulas "torus", "mean") -- it bends away from its normal
    assert.near(-(1 / 0.7 + 1 / 2.7) / 2, low, 1e-3)
    assert.near(-(1 / 0.7 - 1 / 1.3) / 2, high, 1e-3)
  end)

  it("finds that a curvature is constant", function()
    local low, high = range_of(support.sphere(2), "gaussian")
    assert.equal(low, high)
    assert.near(1 / 4, low, 1e-6)
    assert.same({ 0, 0 }, { range_of(catalogue.formulas "catenoid", "mean") })
  end)

  it("keeps a pole of curvature from flattening the scale", function()
    local low, high = range_of(catalogue.formulas "Steiner's surface", "gaussian")
    assert.is_true(low > -100 and high < 100)
  end)

  it("follows a function of the point and the parameters", function()
    local function value(point, u, v)
      return point[1] + v - u -- which is v
    end
    local fig = vl.figure { width = 100, view = { eye = { 0, 0, 1 } } }
    local square = vl.surface { "u", "v", "0", u = { 0, 1 }, v = { 2, 3 } }
    local image =
      figures.image(fig:draw(square, { color_by = value, colormap = { RED, BLUE }, shading = false }))
    for t = 0.05, 1, 0.1 do
      local x, y = fig:project { 0.3, 2 + t, 0 }
      assert.is_true(support.shows(image, x, y, { 1 - t, 0, t }, 3))
    end
  end)

  it("gives neighbouring patches different colours, across a seam too", function()
    for count = 2, 9 do
      local ring = vl.surface {
        "v cos u",
        "v sin u",
        "0",
        u = count > 2 and TURN or { 0, 3 },
        v = { 1, 2 },
        patches = { count, 2 },
      }
      local fig = vl.figure { width = 60, view = { eye = { 0, 0, 1 } } }
      local image = figures.image(fig:draw(ring, { color_by = "patch", shading = false }), "pdf", 2)
      local function color(i, radius)
        local angle = ring.intervals[1][2] * (i % count + 0.5) / count
        return { image:at(fig:project { radius * math.cos(angle), radius * math.sin(angle), 0 }) }
      end
      for i = 1, count do
        assert.not_same(color(i, 1.25), color(i + 1, 1.25))
        assert.not_same(color(i, 1.25), color(i, 1.75))
      end
    end
  end)

  it("passes on an error of its function, at whichever call", function()
    for _, last in ipairs { 1, 3000 } do
      local calls = 0
      local function failing()
        calls = calls + 1
        return calls < last and calls or error "no colour here"
      end
      assert.error_matches(function()
        figures.bytes(vl.figure():draw(catalogue.shape "torus", { color_by = failing }), "svg")
      end, "no colour here")
    end
  end)

  it("takes the map's ends for values that are not finite", function()
    local function wild(point)
      return point[1] < -0.5 and 0 / 0 or point[1] > 0.5 and math.huge or point[1]
    end
    local fig = vl.figure { width = 60, view = { eye = { 0, 0, 1 } } }
    fig:draw(vl.surface(support.sphere(1)), { color_by = wild, colormap = { RED, BLUE }, shading = false })
    local image = figures.image(fig)
    assert.is_true(support.shows(image, 6, 30, RED, 3))
    assert.is_true(support.shows(image, 54, 30, BLUE, 3))
  end)
end)

describe("the file", function()
  local function torus_with_knot()
    local knot = { "(2 + 0.9 cos(3u)) cos(2u)", "(2 + 0.9 cos(3u)) sin(2u)", "0.9 sin(3u)", u = TURN }
    return vl.figure({ width = "10cm" }):draw(catalogue.shape "torus", { net = true }):draw(vl.curve(knot))
  end

  it("is at most 150 KB for a torus with its net and a knot, and the same each time", function()
    local bytes = figures.bytes(torus_with_knot(), "pdf")
    assert.is_true(#bytes <= 150000)
    assert.is_true(bytes == figures.bytes(torus_with_knot(), "pdf"))
  end)

  it("is under 1 MB for every surface and volume of the catalogue", function()
    for _, list in ipairs { catalogue.LISTS.surfaces, catalogue.LISTS.volumes } do
      for _, entry in ipairs(list) do
        local fig = vl.figure({ width = "10cm" }):draw(catalogue.shape(entry.name), { isolines = true })
        assert.is_true(#figures.bytes(fig, "svg") < 1000000, entry.name)
      end
    end
  end)

  it("does not grow with the number of patches", function()
    local function size_of(patches)
      local formulas = catalogue.formulas "torus"
      formulas.patches = patches
      return #figures.bytes(vl.figure():draw(vl.surface(formulas)), "pdf")
    end
    -- There are 60 times as many; a file that followed them would grow by far more than a half.
    assert.is_true(size_of { 40, 25 } < 1.5 * size_of { 4, 4 })
  end)
end)
