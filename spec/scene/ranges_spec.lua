-- Axes in space: their ranges clip, they may be reversed, and their names and walls follow the figure.
local figures = require "spec.support.figures"
local support = require "spec.scene.support"
local vl = require "volute"

local RED, BLUE, TURN = support.RED, support.BLUE, support.TURN
local FLAT = { color = RED, shading = false, outline = false }

local function is_red(fig, image, point)
  return support.shows_at(fig, image, point, RED)
end

-- The box on the page about the pixels that are nearer to red or blue than to any grey.
local function colored_bounds(image)
  local box = { math.huge, math.huge, -math.huge, -math.huge }
  for x, y, r, _, b in image:ink(130) do
    if math.abs(r - b) > 127 then
      box = { math.min(box[1], x), math.min(box[2], y), math.max(box[3], x), math.max(box[4], y) }
    end
  end
  return box
end

local function from_the_side()
  return vl.figure { width = 120, view = { eye = { 1, 0, 0 } } }
end

describe("the range of an axis in space", function()
  local function helix(t)
    return { math.cos(t), math.sin(t), t / 3 }
  end
  for name, draw in pairs {
    surface = { "draw", vl.surface { "cos u", "sin u", "v", u = TURN, v = { 0, 4 } }, FLAT },
    volume = { "draw", vl.volume { "u", "v", "w", u = { 1, 3 }, v = { 1, 3 }, w = { 0, 4 } }, FLAT },
    curve = { "draw", vl.curve { "cos u", "sin u", "u/3", u = { 0, 12 } }, { color = RED, width = 0.6 } },
    graph = { "plot", helix, { 0, 12 }, { color = RED, width = 0.6 } },
    polygon = { "draw", { { 0, 0, 0 }, { 0, 2, 0 }, { 0, 1, 4 } }, { fill = RED, line = false } },
    plane = {
      "plane",
      { center = { 0, 0, 2 }, normal = { 1, 0, 0.2 }, size = 4 },
      { color = RED, opacity = 1 },
    },
    arrow = { "arrow", { 0, 0, 0 }, { 0, 2, 4 }, { color = RED, width = 0.6 } },
    net = {
      "draw",
      vl.surface { "u", "v", "4v", u = { 0, 1 }, v = { 0, 1 } },
      { opacity = 0, outline = false, net = { color = RED, width = 0.6 } },
    },
  } do
    for _, style in ipairs { "box", "origin" } do
      it(("cuts a %s at both ends, with %s axes"):format(name, style), function()
        local fig = from_the_side()
        fig[draw[1]](fig, table.unpack(draw, 2)):axes { style = style, z = { range = { 1, 3 } } }
        local box = colored_bounds(figures.image(fig))
        -- Half a line, and the half pixel to the centre of the last one.
        assert.near(select(2, fig:project { 0, 0, 3 }), box[2], 0.45)
        assert.near(select(2, fig:project { 0, 0, 1 }), box[4], 0.45)
      end)
    end
  end

  it("leaves out the markers and labels beyond it", function()
    local fig = from_the_side():draw({ { 0, 0, 0 }, { 0, 1, 2 }, { 0, 2, 4 } }, { line = false, color = RED })
    fig:label("kept", { 0, 1, 2 }):label("lost", { 0, 2, 3.2 }):axes { z = { range = { 1, 3 } } }
    local box = colored_bounds(figures.image(fig))
    assert.is_true(box[3] - box[1] < 5 and box[4] - box[2] < 5)
    local text = require("spec.support.raster").text_of_pdf(figures.bytes(fig, "pdf"))
    assert.matches("kept", text)
    assert.not_matches("lost", text)
  end)

  it("opens a surface, but caps a volume, in the colours of its inside", function()
    local function from_above(shape, style)
      local fig = vl.figure { width = 120, view = { eye = { 0, 0, 1 } } }
      return fig, figures.image(fig:draw(shape, style):axes { z = { range = { -0.6, 0.6 } } })
    end
    local fig, image = from_above(vl.surface(support.sphere(1)), FLAT)
    assert.same({ false, true }, { is_red(fig, image, { 0.77, 0, 0 }), is_red(fig, image, { 0.83, 0, 0 }) })
    local ball = vl.volume {
      "w cos u cos v",
      "w sin u cos v",
      "w sin v",
      u = TURN,
      v = { "-pi/2", "pi/2" },
      w = { 0, 1 },
    }
    local function radius(_, _, _, w)
      return w
    end
    fig, image = from_above(
      ball,
      { color_by = radius, color_range = { 0, 1 }, colormap = { RED, BLUE }, shading = false }
    )
    for r = 0.05, 0.76, 0.1 do
      local x, y = fig:project { r * math.cos(9 * r), r * math.sin(9 * r), 0.6 }
      local w = math.sqrt(r * r + 0.36)
      assert.is_true(support.shows(image, x, y, { 1 - w, 0, w }, 4), r) -- a step of tone, and rounding
    end
  end)

  it("outlines the cut, and no seam that it crosses", function()
    local fig = vl.figure { width = 150, view = { eye = { 3, 0.4, 1 } } }
    fig:draw(
      vl.surface { "cos u", "sin u", "v", u = TURN, v = { -9, 9 } },
      { color = "white", shading = false, outline = "blue" }
    )
    local image = figures.image(fig:axes { z = { range = { -1, 1 } } })
    for t = -0.8, 0.8, 0.02 do
      for z, inked in pairs { [-1] = true, [t] = false, [1] = true } do
        local x, y = fig:project { math.cos(inked and t or 0), math.sin(inked and t or 0), z }
        assert.equal(inked, image:at(x, y) < 128)
      end
    end
  end)

  it("gives the colour map to what is left", function()
    local spike = vl.surface { "0", "u", "v/(u^2 + 0.01)", u = { -1, 1 }, v = { 0, 1 } }
    local fig = from_the_side():draw(spike, { color_by = "z", colormap = { RED, BLUE }, shading = false })
    local image = figures.image(fig:axes { z = { range = { 0, 2 } } })
    local x, y = fig:project { 0, 0, 1.5 }
    assert.is_true(support.shows(image, x, y, { 0.25, 0, 0.75 }, 3))
  end)

  it("cuts what runs past the eye, and may leave nothing", function()
    local ground = vl.surface { "u", "v", "0", u = { -1e3, 1e3 }, v = { -1e3, 1e3 } }
    local fig = vl.figure { width = 120, view = { perspective = 70 } }
    local axes = { x = { range = { -1, 1 } }, y = { range = { -1, 1 } }, z = { range = { 0, 1 } } }
    local image = figures.image(fig:draw(ground, FLAT):axes(axes))
    assert.same({ true, false }, { is_red(fig, image, { 0.9, 0.9, 0 }), is_red(fig, image, { -1.1, 0, 0 }) })
    axes.z.range = { 1, 2 }
    assert.equal(math.huge, colored_bounds(figures.image(fig:axes(axes)))[1])
  end)
end)

describe("axes in space", function()
  local wave = vl.surface { "u", "v", "sin u cos v", u = { 0, 6 }, v = { 0, 6 } }

  it("may be reversed, which mirrors the picture", function()
    local function drawn(range)
      local fig = from_the_side():draw(
        { { 0, 0, 0 }, { 0, 2, 0 }, { 0, 0, 2 } },
        { fill = RED, line = false }
      )
      return fig, figures.image(fig:axes { z = { range = range } })
    end
    local fig, image = drawn { 2, 0 }
    assert.is_true(select(2, fig:project { 0, 0, 2 }) > select(2, fig:project { 0, 0, 0 }))
    assert.same({ true, false }, { is_red(fig, image, { 0, 1.5, 0.2 }), is_red(fig, image, { 0, 1.5, 1.8 }) })
    figures.assert_texts_clear(vl.figure():draw(wave):axes { x = { reverse = true }, z = { reverse = true } })
  end)

  it("set a long name of z along it, where it takes no more room than a line of text", function()
    local function scale(name)
      local fig = vl.figure({ width = "8cm" }):draw(wave):axes { z = name }
      figures.assert_texts_clear(fig)
      return fig:project { 0, 6, 0 } - fig:project { 6, 0, 0 }
    end
    assert.near(scale "$z$", scale "displacement (mm)", 9) -- the font's size
  end)

  it("show a factor that their ticks have in common", function()
    local fig = vl.figure():draw({ { 0, 0, 0 }, { 1, 1, 4e9 } }):axes()
    assert.matches("×", require("spec.support.raster").text_of_pdf(figures.bytes(fig, "pdf")))
    figures.assert_texts_clear(fig)
  end)

  it("have dark walls in the dark theme, and halos that are gaps in the paper's colour", function()
    local fig = vl.figure { width = 150, theme = "dark", view = { eye = { 1, 0.01, 0.01 } } }
    fig:draw({ { 0, -1, 0.13 }, { 0, 1, 0.13 } }, { color = RED, width = 2 })
    fig
      :draw({ { 1, 0.13, -1 }, { 1, 0.13, 1 } }, { color = RED, width = 2, halo = true })
      :axes { grid = false }
    local image = figures.image(fig)
    local x, y = fig:project { 1, 0.13, 0.13 }
    assert.is_true(math.max(image:at(x + 20, y + 20)) < 50)
    assert.same({ image:at(x + 20, y + 20) }, { image:at(x + 1.7, select(2, fig:project { 0, 0.13, 0.13 })) })
  end)

  it("take the foreground for their lines and texts", function()
    local fig = vl.figure({ foreground = BLUE }):draw({ { 0, 0, 0 }, { 1, 1, 1 } }, { color = BLUE }):axes()
    for _, _, _, _, blue in figures.image(fig, "pdf", 2):ink(245) do
      assert.equal(255, blue)
    end
  end)
end)
