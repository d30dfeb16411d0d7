-- What a surface is judged by: contours, reflection lines, and colours by its curvatures.
local catalogue = require "spec.support.catalogue"
local figures = require "spec.support.figures"
local support = require "spec.scene.support"
local vl = require "volute"

local RED, BLUE, TURN = support.RED, support.BLUE, support.TURN
local MAP = { RED, BLUE }

local function from_above(options)
  options = options or {}
  options.width, options.view = 150, { eye = { 0, 0, 1 } }
  return vl.figure(options)
end

local function square_of_radius(point)
  return point[1] ^ 2 + point[2] ^ 2
end

local bowl = vl.surface { "u", "v", "u^2 + v^2", u = { -1, 1 }, v = { -1, 1 } }
local square = vl.surface { "u", "v", u = { -1, 1 }, v = { -1, 1 } }

describe("contour lines", function()
  -- The radii of the circles that are drawn, each of which is true to 0.1 pt.
  local function assert_circles(fig, radii)
    local x0, y0 = fig:project { 0, 0 }
    local scale, found = fig:project { 1, 0 } - x0, {}
    for _, item in ipairs(figures.items(fig, "stroke")) do
      for _, line in ipairs(figures.flatten(item.path)) do
        for _, p in ipairs(line) do
          local nearest, distance = nil, math.sqrt((p[1] - x0) ^ 2 + (p[2] - y0) ^ 2)
          for i, radius in ipairs(radii) do
            nearest = math.abs(distance - scale * radius) < 0.1 and i or nearest
          end
          found[assert(nearest, distance / scale)] = true
        end
      end
    end
    assert.equal(#radii, #found)
  end

  it("are at the levels given, of the height by default", function()
    assert_circles(
      from_above():draw(bowl, { contours = { 0.64, 0.09, "1/4" }, outline = false }),
      { 0.3, 0.5, 0.8 }
    )
  end)

  it("are at even steps for a count, and else at round levels", function()
    local root = math.sqrt
    assert_circles(from_above():draw(bowl, { contours = 3, outline = false }), { root(0.5), 1, root(1.5) })
    local radii = {}
    for i = 1, 9 do
      radii[i] = root(0.2 * i)
    end
    assert_circles(from_above():draw(bowl, { contours = true, outline = false }), radii)
  end)

  it("follow a function on a surface in the plane", function()
    local style = { contours = { 0.25, 0.81, by = square_of_radius }, outline = false }
    assert_circles(vl.figure({ width = 150 }):draw(square, style), { 0.5, 0.9 })
  end)

  it("are hidden on the far side, and do not cover a level part", function()
    local fig = vl.figure { width = 150, view = { eye = { 2, 0, 1 } } }
    fig:draw(
      vl.surface(support.sphere(1)),
      { color = RED, shading = false, contours = { 0, color = BLUE, width = 1 } }
    )
    local image = figures.image(fig)
    assert.is_true(
      support.shows_at(fig, image, { 1, 0, 0 }, BLUE) and support.shows_at(fig, image, { -1, 0, 0 }, RED)
    )
    local level = vl.surface { "u cos v", "u sin v", "1/3", u = { 0, 1 }, v = TURN }
    assert.same(
      {},
      figures.items(vl.figure():draw(level, { contours = { "1/3" }, outline = false }), "stroke")
    )
  end)
end)

describe("bands", function()
  for name, draw in pairs {
    ["in space"] = function(style)
      return from_above():draw(bowl, style)
    end,
    ["in the plane"] = function(style)
      style.color_by, style.shading = square_of_radius, nil
      return vl.figure({ width = 150 }):draw(square, style)
    end,
  } do
    it("have one colour each and sharp edges, " .. name, function()
      local fig =
        draw { contours = { 0.5, 1, bands = true }, colormap = MAP, color_range = { 0, 2 }, shading = false }
      local image, step = figures.image(fig), 0.4 / 72 -- 0.4 pt
      for angle = 0.5, 1.1, 0.1 do
        for radius, t in pairs {
          [0.1] = 1 / 8,
          [0.5 ^ 0.5 - step] = 1 / 8,
          [0.5 ^ 0.5 + step] = 3 / 8,
          [1 - step] = 3 / 8,
          [1 + step] = 3 / 4,
        } do
          assert.is_true(
            support.shows_at(
              fig,
              image,
              { radius * math.cos(angle), radius * math.sin(angle) },
              { 1 - t, 0, t }
            )
          )
        end
      end
      assert.not_matches("<image", figures.bytes(fig, "svg"))
    end)
  end
end)

describe("color_by on a surface in the plane", function()
  for name, axes in pairs {
    ["without axes"] = false,
    ["on a reversed axis"] = { x = { reverse = true } },
    ["on a logarithmic axis"] = { x = { log = true } },
    ["within a range"] = { x = { range = { 1.5, 8.7 } } },
  } do
    it("is a heat map, " .. name, function()
      local strip = vl.surface { "u", "v", u = { 1, 9 }, v = { 0, 1 } }
      local fig = vl.figure({ aspect = "free" }):draw(strip, { color_by = "x", colormap = MAP })
      local image = figures.image(axes and fig:axes(axes) or fig)
      for x = 2, 8 do
        assert.is_true(support.shows_at(fig, image, { x, 0.4 }, { (9 - x) / 8, 0, (x - 1) / 8 }, 3))
      end
    end)
  end
end)

describe("the curvatures of a torus", function()
  local torus = catalogue.shape "torus"
  for name, formula in pairs {
    willmore = function(a, b)
      return (a + b) ^ 2 / 4
    end,
    umbilic = function(a, b)
      return (a - b) ^ 2
    end,
    total = function(a, b)
      return a * a + b * b
    end,
  } do
    for _, scale in ipairs { "linear", "log" } do
      it(("colour it as %s, on a %s scale"):format(name, scale), function()
        local style =
          { color_by = name, color_scale = scale, color_range = { 0.1, 5 }, colormap = MAP, shading = false }
        local fig = from_above({ aspect = 0.3 }):draw(torus, style) -- stretching changes no curvature
        local image = figures.image(fig)
        for v = 0.6, 2.5, 0.3 do
          local radius = 2 + 0.7 * math.cos(v)
          local value = formula(1 / 0.7, math.cos(v) / radius)
          local t = scale == "log" and math.log(value / 0.1, 50) or (value - 0.1) / 4.9
          assert.is_true(
            support.shows_at(fig, image, { 0.6 * radius, 0.8 * radius, 0 }, { 1 - t, 0, t }, 4),
            v
          )
        end
      end)
    end
  end

  it("share one scale with those of another surface", function()
    local style = { color_by = "gaussian", colormap = MAP, shading = false }
    local fig =
      from_above():draw(vl.surface(support.sphere(1)), style):draw(vl.surface(support.sphere(2, 4)), style)
    local image = figures.image(fig)
    assert.is_true(
      support.shows_at(fig, image, { 0.3, 0, 0 }, BLUE, 3)
        and support.shows_at(fig, image, { 4.3, 0, 0 }, RED, 3)
    )
  end)
end)

describe("reflection lines", function()
  it("on a sphere are the mirror images of rings at even angles from their axis", function()
    local look = { count = 4, axis = { 0, 0, 1 }, color = BLUE }
    local fig = from_above():draw(
      vl.surface(support.sphere(1)),
      { color = RED, shading = false, reflection_lines = look }
    )
    local image = figures.image(fig)
    -- Where the normal leans by a, the mirrored ray leans by 2a.
    for edge = 1, 7 do
      local radius = math.sin((edge - 0.5) * math.pi / 16)
      for side = -1, 1, 2 do
        local r = radius + side * 0.4 / 72
        assert.is_true(
          support.shows_at(
            fig,
            image,
            { 0.28 * r, 0.96 * r, 0 },
            (edge % 2 == 1) == (side > 0) and BLUE or RED
          ),
          edge
        )
      end
    end
  end)

  it("change their spacing at once across a joint that is only C¹, and slowly across a C² one", function()
    local function ratio(power)
      local surface = vl.surface {
        "u",
        "v",
        ("v^2/4 + v max(u, 0)^%d/2 + (u/3)^2"):format(power),
        u = { -1, 1 },
        v = { -1, 1 },
      }
      local look = { count = 12, axis = { 1, 0, 0 }, color = BLUE }
      local fig = from_above():draw(surface, { color = RED, shading = false, reflection_lines = look })
      local image, spacings = figures.image(fig, "pdf", 8), {}
      for _, side in ipairs { -1, 1 } do -- to the first edge of a stripe on each side of the joint
        local x = 0
        while support.shows_at(fig, image, { x, 0.9, 0 }, RED, 100) do
          x = x + side / 1000
        end
        spacings[#spacings + 1] = math.abs(x)
      end
      return spacings[1] / spacings[2]
    end
    -- The first edge is where the slope along x is about π/96: 2x/9 on the left, and on the right
    -- that plus 0.9 x or 1.35 x².
    assert.near(1 + 0.9 / (2 / 9), ratio(2), 0.5)
    assert.near(1.57, ratio(3), 0.16)
  end)
end)

describe("is refused:", function()
  for message, case in pairs {
    ["need a quantity"] = { square, { contours = true } },
    ['use "patch", "x", "y" or a function'] = { square, { color_by = "mean" } },
    ["bands are coloured by their own quantity"] = {
      bowl,
      { color_by = "x", contours = { by = "z", bands = true } },
    },
    ["a count or one list of levels"] = { bowl, { contours = { 1, count = 3 } } },
    ["from 1 to 1000"] = { bowl, { contours = 1e4 } },
    ["cannot be {0, 0, 0}"] = { bowl, { reflection_lines = { axis = { 0, 0, 0 } } } },
    ["draws nothing"] = { bowl, { contours = { lines = false } } },
  } do
    it(message, function()
      local fig = vl.figure()
      local _, problem = pcall(fig.draw, fig, table.unpack(case))
      assert.matches(message, problem, 1, true)
      assert.matches("levels_spec.lua:%d+:", problem)
    end)
  end
end)
