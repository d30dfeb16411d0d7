-- No ink where there should be none, and each line once.
local catalogue = require "spec.support.catalogue"
local figures = require "spec.support.figures"
local random_scene = require "spec.scene.random"
local rays = require "spec.scene.rays"
local support = require "spec.scene.support"
local vl = require "volute"

local RED, BLUE, TURN = support.RED, support.BLUE, support.TURN
local CUBE = vl.volume { "u", "v", "w", u = { 0, 1 }, v = { 0, 1 }, w = { 0, 1 } }

-- The fraction of the middle of a curve on [0, 1] at which a channel of the picture is dark.
local function inked(fig, curve, channel)
  local image, count = figures.image(fig, "pdf", 8), 0
  for i = 1, 400 do
    count = count + (select(channel or 1, image:at(fig:project(curve(0.1 + i / 500)))) < 160 and 1 or 0)
  end
  return count / 400
end

local function between(a, b)
  return function(t)
    return { a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]), a[3] + t * (b[3] - a[3]) }
  end
end

describe("lines that coincide", function()
  -- Dashes as long as their gaps, and their round caps, cover from half to two thirds of a line.
  local function assert_dashed(fraction)
    assert.is_true(fraction > 0.45 and fraction < 0.72, tostring(fraction))
  end

  it("are dashed once where two faces share a hidden edge", function()
    local fig, apex = vl.figure { width = "7cm" }, { 1, 1, 2.8 }
    local base = { { 0, 0, 0 }, { 0, 2, 0 }, { 2, 2, 0 }, { 2, 0, 0 } }
    for i = 1, 4 do
      fig:draw({ base[i], base[i % 4 + 1], apex }, { fill = "gold", color = "black", hidden = "dashed" })
    end
    assert_dashed(inked(fig, between(base[1], apex)))
    assert.equal(1, inked(fig, between(base[3], apex)))
  end)

  it("are dashed once where they overlap in part, or a curve goes round twice", function()
    local dashed = { color = "black", dash = { 4, 4 }, width = 0.5 }
    local fig = vl.figure():draw({ { 0, 0, 0 }, { 3, 1, 3 } }, dashed)
    assert_dashed(
      inked(fig:draw({ { 6, 2, 6 }, { 0.93, 0.31, 0.93 } }, dashed), between({ 1, 1 / 3, 1 }, { 3, 1, 3 }))
    )
    fig = vl.figure():draw(vl.curve { "cos u", "sin u", "0", u = { 0, 14 } }, dashed)
    assert_dashed(inked(fig, function(t)
      return { math.cos(6 * t), math.sin(6 * t), 0 }
    end))
  end)

  it("are the user's rather than an outline, in either order", function()
    local edge, style = { { 1, 0, 1 }, { 1, 1, 1 } }, { color = BLUE, dash = { 4, 4 }, width = 0.5 }
    local look = { color = "white", shading = false, outline = "black" }
    assert_dashed(inked(vl.figure():draw(CUBE, look):draw(edge, style), between(table.unpack(edge))))
    assert_dashed(inked(vl.figure():draw(edge, style):draw(CUBE, look), between(table.unpack(edge))))
  end)

  it("are the user's rather than a silhouette or an isoline", function()
    local circle = vl.curve { "cos u", "sin u", "0", u = TURN }
    local look = {
      color = "white",
      shading = false,
      outline = "black",
      isolines = { 1, 2, color = "black", width = 0.5 },
    }
    for _, eye in ipairs { { 0, 0, 1 }, { 1, 1, 0.3 } } do
      local fig = vl.figure({ view = { eye = eye } }):draw(vl.surface(support.sphere(1)), look)
      assert_dashed(inked(fig:draw(circle, { color = BLUE, dash = { 4, 4 }, width = 0.5 }), function(t)
        return { math.cos(1.5 * t), math.sin(1.5 * t), 0 }
      end))
    end
  end)

  it("both stay if the user gave them different pens, or they only touch", function()
    local line = { { 0, 0, 0 }, { 1, 2, 3 } }
    local fig = vl.figure():draw(line, { color = RED }):draw(line, { color = BLUE, dash = "dashed" })
    assert.equal(1, inked(fig, between(table.unpack(line)), 2))
    fig = vl.figure({ view = { eye = { 0, 0, 1 } } })
      :draw(vl.surface(support.sphere(1)), { outline = "black" })
    fig:draw({ { 1, -1, 0 }, { 1, 1, 0 } }, { color = "black", dash = { 2, 6 }, width = 0.5 })
    assert.equal(
      1,
      inked(fig, function(t)
        return { math.cos(t / 2 - 0.25), math.sin(t / 2 - 0.25), 0 }
      end)
    )
  end)
end)

describe("there is no stray ink", function()
  local function dark_pixels(image, box)
    local count = 0
    for x, y, _, green in image:ink(110) do
      count = count + (green < 110 and x > box[1] and x < box[3] and y > box[2] and y < box[4] and 1 or 0)
    end
    return count
  end

  it("in a funnel whose sheets cross just behind one another", function()
    local funnel = vl.surface {
      "cos(v)/u + u^21 cos(21v)/70",
      "-sin(v)/u - u^21 sin(21v)/70",
      "u^11 cos(10v)/10",
      u = { 0.3, 1.3 },
      v = TURN,
    }
    local fig = vl.figure({ width = "8cm" }):draw(funnel)
    local x, y = fig:project { 0, 0, 0 } -- its throat
    assert.equal(0, dark_pixels(figures.image(fig), { x - 60, y - 75, x + 60, y - 6 }))
  end)

  it("along the joints of a rough approximation", function()
    local function height(u, v)
      return { u, v, math.exp(math.sin(3 * u * v)) / 9 }
    end
    local surface = vl.surface { height, u = { -1, 1 }, v = { -1, 1 }, degree = 2, tolerance = 3e-4 }
    local fig = vl.figure({ width = 150, view = { eye = { 0, 0, 1 } } }):draw(surface)
    assert.is_true(#surface.patches > 4)
    assert.equal(0, dark_pixels(figures.image(fig), { 6, 6, 144, 144 }))
  end)

  it("at the seams of a surface that is only an outline", function()
    local fig = vl.figure({ view = { eye = { 0, 0, 1 } } }):draw(catalogue.shape "torus", { opacity = 0 })
    assert.equal(0, inked(fig, between({ 1.3, 0, 0 }, { 2.7, 0, 0 })))
  end)

  it("in the hole of a translucent torus, some of whose regions are too thin to draw", function()
    local fig = vl.figure { width = "4cm", view = { perspective = true } }
    fig:draw(catalogue.shape "torus", { reflection_lines = true, opacity = 0.7, outline = false })
    assert.same({ 255, 255, 255 }, { figures.image(fig):at(fig:project { 0, 0, 0 }) })
  end)

  for name, case in pairs {
    ["a torus holds a ball"] = { catalogue.formulas "torus", support.sphere(0.7, 2, 0, 0) },
    ["a ball holds another"] = { support.sphere(1), support.sphere(0.8, 0.12, 0, 0.16) },
    ["a ball holds an ellipsoid"] = {
      support.sphere(1),
      { "cos(u)*cos(v)", "sin(u)*cos(v)", "0.9*sin(v)", u = { 1, 1 + TURN[2] }, v = { -1.5, 1.5 } },
    },
  } do
    it("where " .. name .. " that touches it", function()
      local outer, inner = rays.surface(case[1], RED), rays.surface(case[2], BLUE)
      for _, objects in ipairs { { outer, inner }, { inner, outer } } do
        for _, view in ipairs { { eye = { 3, 2, 1.7 } }, { eye = { 1, -0.2, 2 }, perspective = 40 } } do
          local image, specks = rays.picture(objects, view, 200).image("pdf", 2), 0
          for x, y, red in image:ink() do
            if red < 200 then -- at a silhouette that they share, each mesh may stray by its tolerance
              local _, left = image:at(x - 1, y)
              local _, right = image:at(x + 1, y)
              specks = specks + (math.max(left, right) == 0 and 1 or 0)
            end
          end
          assert.equal(0, specks)
        end
      end
    end)
  end

  it("where planes of one colour but different opacities cross", function()
    local first = rays.polygon({ 0, 0, 0 }, { 1, 0, 0.3 }, { 0, 1, 0.2 }, BLUE, 0.3)
    local second = rays.polygon({ 0, 0, 0 }, { 1, 0, -0.3 }, { 0, 1, 0 }, BLUE, 0.6)
    for _, format in ipairs { "pdf", "svg" } do
      local image = rays.picture({ first, second }, { eye = { 0, 0, 1 } }).image(format)
      for x = 20, 90, 0.25 do
        assert.is_true(support.shows(image, x, 55, { 0.28, 0.28, 1 }, 2)) -- two roundings
      end
    end
  end)

  -- VOLUTE_FUZZ=500 tries that many. These have slivers at cusps, or surfaces seen edge on.
  local seeds = { 10, 87, 180, 362, 408 }
  for seed = 1, tonumber(os.getenv "VOLUTE_FUZZ") or 0 do
    seeds[#seeds + 1] = seed
  end
  for _, seed in ipairs(seeds) do
    it("against ray casting, in random scene " .. seed, function()
      rays.assert_true(rays.picture(random_scene(seed)), 3.5) -- half a step for each of 7 veils
    end)
  end
end)

describe("the rim of a shaded surface with no outline", function()
  it("covers each pixel as much as the disc does", function()
    local fig = vl.figure { width = 48, window = { -1.2, 1.2, -1.2, 1.2 }, dpi = 144 }
    fig:draw(vl.surface(support.sphere(1)), { color = { 0, 0, 0.8 }, outline = false })
    for _, format in ipairs { "pdf", "svg", "png" } do
      local image, excess, count = figures.image(fig, format, 2), 0, 0
      for pixel = 0, 96 * 96 - 1 do
        local column, row = pixel % 96, pixel // 96
        local depth = 40 - math.sqrt((column - 47.5) ^ 2 + (row - 47.5) ^ 2)
        if math.abs(depth) < 0.25 and column + row > 96 then -- half covered, and in the shade
          excess, count = excess + 1 - image:pixel(column, row) / 255 - (0.5 + depth), count + 1
        end
      end
      -- Many fills along one rim would cover all of such a pixel: an excess of a half.
      assert.near(0, excess / count, 0.25, format)
    end
  end)
end)

describe("fig:plot in space", function()
  local function strokes_of(fig)
    local lines = {}
    for _, item in ipairs(figures.items(fig, "stroke")) do
      table.move(figures.flatten(item.path), 1, #figures.flatten(item.path), #lines + 1, lines)
    end
    return lines
  end

  it("is within 0.02 pt of a curve of many turns", function()
    local function coil(t)
      return { math.cos(t), math.sin(t), t / 100 }
    end
    local fig = vl.figure({ width = 120 }):plot(coil, { 0, 150 }, { halo = false })
    local truth = figures.sampled(function(t)
      return fig:project(coil(t))
    end, 0, 150)
    local drawn = strokes_of(fig)
    assert.is_true(figures.stray(drawn, truth) <= 0.02)
    assert.is_true(figures.stray(truth, drawn) <= 0.02)
  end)

  it("breaks at poles and jumps", function()
    assert.equal(3, #strokes_of(vl.figure():plot({ "t", "0", "tan t" }, { 0, 6 })))
    assert.equal(3, #strokes_of(vl.figure():plot({ "t", "floor t", "t" }, { 0.5, 2.5 })))
  end)
end)
