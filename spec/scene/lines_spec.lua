local catalogue = require "spec.support.catalogue"
local figures = require "spec.support.figures"
local rays = require "spec.scene.rays"
local support = require "spec.scene.support"
local vl = require "volute"

local RED, BLUE, GOLD, BLACK, TURN = support.RED, support.BLUE, support.GOLD, support.BLACK, support.TURN
local WHITE = { 1, 1, 1 }
local cos, sin, pi = math.cos, math.sin, math.pi

local function curve(formulas, look)
  look = look or {}
  local pen = { color = BLUE, width = look.width or 1.5 }
  local object = { kind = "curve", shape = vl.curve(formulas), pen = pen, halo = true }
  for key, value in pairs(look) do
    object[key] = value
  end
  return object
end

local function segment(from, to, color, width)
  return { kind = "polyline", points = { from, to }, pen = { color = color, width = width or 2 } }
end

local function marker(point, color, radius)
  local function symbol(x, y)
    return { path = require("volute_core").path.new():circle(x, y, radius), fill = color }
  end
  return { kind = "marker", points = { point }, radius = radius, symbol = symbol }
end

-- The polylines of all solid strokes, or of all dashed ones.
local function strokes(picture, dashed)
  local lines = {}
  for _, item in ipairs(picture.items) do
    local wanted = item.stroke and (item.dash ~= nil) == (dashed or false)
    for _, line in ipairs(wanted and figures.flatten(item.path) or {}) do
      lines[#lines + 1] = line
    end
  end
  return lines
end

local function length_of(lines)
  local length = 0
  for _, line in ipairs(lines) do
    for i = 2, #line do
      length = length + math.sqrt((line[i][1] - line[i - 1][1]) ^ 2 + (line[i][2] - line[i - 1][2]) ^ 2)
    end
  end
  return length
end

local function shows(picture, image, color, x, y, z)
  local column, row = picture.place(x, y, z)
  return support.shows(image, column, row, color)
end

describe("a line behind a surface", function()
  it("is hidden exactly where a sphere covers its orbit", function()
    local orbit = curve({ "1.6 cos u", "1.6 sin u", "0", u = TURN }, { hidden = "dashed" })
    local picture = rays.picture({ rays.surface(support.sphere(1), GOLD), orbit }, { eye = { 4, 0, 1 } }, 200)
    -- The orbit's image is an ellipse with half axes 1.6 and 1.6 / √17, which meets the unit circle here.
    local across = math.sqrt((1 - 1.6 ^ 2 / 17) / (1 - 1 / 17))
    local hidden = strokes(picture, true)
    assert.equal(1, #hidden)
    assert.equal(1, #strokes(picture))
    local first, last = hidden[1][1], hidden[1][#hidden[1]]
    assert.near(100 + across * picture.scale, first[1], 0.1)
    assert.near(100 - across * picture.scale, last[1], 0.1)
    assert.is_true(first[2] < 100)
  end)

  it("is hidden exactly inside a paraboloid that it pierces", function()
    local bowl = rays.surface({ "v*cos(u)", "v*sin(u)", "v^2", u = TURN, v = { 0, 1.2 } }, GOLD)
    local picture = rays.picture(
      { bowl, segment({ 0, -2, 0.64 }, { 0, 2, 0.64 }, BLUE) },
      { eye = { 1, 0, 0 } }
    )
    assert.equal(2, #strokes(picture))
    assert.near(2 * (2 - 0.8) * picture.scale, length_of(strokes(picture)), 2 * 0.2) -- the documented depth
  end)

  it("is tinted by a translucent one, and not where it is in front", function()
    local sheet = rays.polygon({ 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, RED, 0.4)
    local picture = rays.picture({ segment({ 0, 0, -1 }, { 0, 0, 1 }, BLUE), sheet }, { eye = { 3, 2, 2 } })
    local image = picture.image()
    assert.is_true(shows(picture, image, BLUE, 0, 0, 0.2))
    assert.is_true(shows(picture, image, { 0.4, 0, 0.6 }, 0, 0, -0.2))
    assert.is_true(shows(picture, image, BLUE, 0, 0, -0.95))
  end)
end)

describe("a curve on a surface", function()
  it("is one stroke of full width on the near side, and hidden on the far side", function()
    local circle = curve({ "cos u", "0.8 sin u", "0.6 sin u", u = TURN }, { width = 2 })
    local picture = rays.picture(
      { rays.surface(support.sphere(1), GOLD), circle },
      { eye = { 1, 0, 0.2 } },
      200
    )
    assert.equal(1, #strokes(picture))
    for _, format in ipairs { "pdf", "svg" } do
      local image = picture.image(format)
      for i = 0, 199 do
        local u = 2 * pi * i / 200
        local x, y, height = picture.place(cos(u), 0.8 * sin(u), 0.6 * sin(u))
        for k = 1, math.abs(height) > 0.3 * picture.scale and 8 or 0 do
          assert.is_true(
            support.shows(image, x + 0.6 * cos(k), y + 0.6 * sin(k), height > 0 and BLUE or GOLD)
          )
        end
      end
    end
  end)

  it("has just as many strokes as a ray sees stretches of a knot on a torus", function()
    local function on_torus(t)
      return (2 + 0.7 * cos(5 * t)) * cos(2 * t), (2 + 0.7 * cos(5 * t)) * sin(2 * t), 0.7 * sin(5 * t)
    end
    -- Sphere tracing: a step as long as the distance from the torus cannot pass through it.
    local function is_seen(t, eye)
      local x, y, z = on_torus(t)
      local step = 1e-4
      while math.abs(x) + math.abs(y) + math.abs(z) < 6 do
        x, y, z = x + step * eye[1], y + step * eye[2], z + step * eye[3]
        local distance = math.sqrt((math.sqrt(x * x + y * y) - 2) ^ 2 + z * z) - 0.7
        if distance < 0 then
          return false
        end
        step = math.max(distance, 0.003)
      end
      return true
    end
    local knot = { "(2 + 0.7 cos(5u)) cos(2u)", "(2 + 0.7 cos(5u)) sin(2u)", "0.7 sin(5u)", u = TURN }
    local objects = { rays.surface(catalogue.formulas "torus", GOLD), curve(knot, { halo = false }) }
    for k = 3, 6, 0.25 do
      local eye, stretches, before = { cos(k) * cos(k / 6), sin(k) * cos(k / 6), sin(k / 6) }, 0, nil
      for i = 0, 1500 do
        local seen = is_seen(2 * pi * i / 1500, eye)
        stretches, before = stretches + (seen and before == false and 1 or 0), seen
      end
      assert.equal(stretches, #strokes(rays.picture(objects, { eye = eye }, 280)), "direction " .. k)
    end
  end)

  it("stays whole as an isoline", function()
    local pen = { 8, 0, color = BLACK, width = 0.3 }
    local picture = rays.picture(
      { rays.surface(catalogue.formulas "torus", GOLD, { isolines = pen }) },
      { eye = { 0, 0, 1 } }
    )
    assert.near(8 * 1.4 * picture.scale, length_of(strokes(picture)), 8) -- 0.5 pt at each of 16 ends, where the surface is edge on
  end)
end)

describe("lines that cross", function()
  it("let a helix's nearer strand pass over the farther", function()
    local eye, pitch = { 1, 0, 0.5 }, 0.2
    local helix = { "cos u", "sin u", ("%.17g u"):format(pitch), u = { -pi, 3 * pi } }
    local picture = rays.picture({ curve(helix, { width = 1 }) }, { eye = eye }, 200)
    local image, gaps = picture.image(), 0
    for i = 0, 900 do
      local t = -pi + 4 * pi * i / 900
      local x, y = picture.place(cos(t), sin(t), pitch * t)
      if support.shows(image, x, y, WHITE) then
        gaps = gaps + 1
        assert.is_true(cos(t) < 0) -- on the side away from the eye
      end
    end
    assert.is_true(gaps > 0)
    assert.equal(1, #strokes(rays.picture({ curve(helix, { halo = false }) }, { eye = eye })))
  end)

  it("show the nearer, in whichever order they were given", function()
    local near, far = segment({ -1, 0, 1 }, { 1, 0, 1 }, RED), segment({ 0, -1, 0 }, { 0, 1, 0 }, BLUE)
    for _, objects in ipairs { { near, far }, { far, near } } do
      local picture = rays.picture(objects, { eye = { 0, 0, 1 } })
      assert.is_true(shows(picture, picture.image(), RED, 0, 0, 1))
    end
  end)

  it("leave the whole gap in a line that is given in pieces", function()
    local function seen(pieces)
      local objects = { curve { "0.1", "u", "1", u = { -1, 1 } } }
      for i = 1, pieces do
        objects[i + 1] = curve(
          { "u", "0", "0", u = { -1, 1 } },
          { from = 2 * (i - 1) / pieces - 1, to = 2 * i / pieces - 1 }
        )
      end
      return length_of(strokes(rays.picture(objects, { eye = { 0, 0, 1 } })))
    end
    assert.is_true(seen(1) < 2 * 102 - 3)
    assert.near(seen(1), seen(100), 0.4) -- each end of the gap may lose a piece too short to draw, of 0.2 pt
  end)

  it("leave no gap where they truly meet", function()
    local eight = curve { "sin u", "sin(2u)", "0", u = { 1, 1 + 2 * pi } }
    assert.equal(1, #strokes(rays.picture({ eight }, { eye = { 1, 2, 3 } })))
  end)
end)

describe("outlines", function()
  local pen = { color = BLACK, width = 0.5 }

  local function outline_of(formulas, eye)
    local picture = rays.picture({ rays.surface(formulas, GOLD, { pen = pen }) }, { eye = eye }, 200)
    return length_of(strokes(picture)) / picture.scale, picture
  end

  it("give a sphere its circle, and nothing at its seam or poles", function()
    for _, eye in ipairs { { 3, 1, 2 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } do
      local length, picture = outline_of(support.sphere(1), eye)
      assert.near(2 * pi, length, 0.01)
      for _, line in ipairs(strokes(picture)) do
        for _, p in ipairs(line) do
          assert.near(picture.scale, math.sqrt((p[1] - 100) ^ 2 + (p[2] - 100) ^ 2), 0.1)
        end
      end
    end
  end)

  it("give a torus two circles along its axis", function()
    assert.near(
      2 * pi * (2.7 + 1.3),
      outline_of(catalogue.formulas "torus", { 0, 0, 1 }),
      2 * 2 * pi * 0.1 / 35
    ) -- each radius is good to 0.1 pt, at 35 pt to the unit
  end)

  it("give a Möbius strip one border, and no line where it is glued", function()
    local strip =
      { "(2 + v*cos(u/2))*cos(u)", "(2 + v*cos(u/2))*sin(u)", "v*sin(u/2)", u = TURN, v = { -0.5, 0.5 } }
    local _, picture = outline_of(strip, { 0.3, 0, 1 })
    local image = picture.image()
    assert.is_true(shows(picture, image, GOLD, 2, 0, 0))
    assert.is_false(shows(picture, image, GOLD, 2.5, 0.3, 0.03))
  end)

  it("show a plane that is edge on as a line", function()
    local length, picture = outline_of({ "u", "v", "0", u = { 0, 1 }, v = { 0, 1 } }, { 1, 0, 0 })
    assert.near(2, length, 1e-3)
    local _, top, _, bottom = picture.image():ink_bounds()
    assert.is_true(bottom - top <= 1)
  end)

  it("show the nine edges of a cube that are seen, and dash the other three", function()
    local cube = vl.volume { "u", "v", "w", u = { 0, 1 }, v = { 0, 1 }, w = { 0, 1 } }
    local object = { kind = "surface", shape = cube, color = GOLD, pen = pen, hidden = "dashed" }
    local picture = rays.picture({ object }, { eye = { 1, 1, 1 } }, 200)
    local edge = math.sqrt(2 / 3) * picture.scale
    assert.near(9 * edge, length_of(strokes(picture)), 1)
    assert.near(3 * edge, length_of(strokes(picture, true)), 1)
  end)

  it("follow the circle in which two spheres cross", function()
    local large, small = support.sphere(1), support.sphere(0.75, 0, 0, 1.25)
    local objects = {
      rays.surface(large, GOLD, { pen = pen }),
      rays.surface(small, RED, { pen = pen, opacity = 0.5 }),
    }
    local picture = rays.picture(objects, { eye = { 0, 0, 1 } }, 200)
    assert.near(
      2 * pi * (1 + 0.75 + 0.6),
      length_of(strokes(picture)) / picture.scale,
      3 * 2 * pi * 0.1 / picture.scale
    ) -- 0.1 pt in each radius
  end)

  it("follow a crease between patches", function()
    local roof = require("volute.geometry.pieces").assemble {
      dimension = 3,
      axes = {
        { functions = { "1", "u" }, breaks = { 0, 1, 2 } },
        { functions = { "1", "u" }, breaks = { 0, 1 } },
      },
      points = { 0, 0, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 2, 0, 0, 2, 1, 0 },
    }
    local picture = rays.picture(
      { { kind = "surface", shape = roof, color = GOLD, pen = pen } },
      { eye = { 0, 0, 1 } }
    )
    assert.near(7, length_of(strokes(picture)) / picture.scale, 1e-3)
  end)
end)

describe("a marker", function()
  local ball, view = rays.surface(support.sphere(1), GOLD), { eye = { 0, 0, 1 } }

  it("is whole on the near side of a surface, and gone on the far side", function()
    local picture =
      rays.picture({ marker({ 0.8, 0, 0.6 }, RED, 4), marker({ 0, 0.6, -0.8 }, RED, 4), ball }, view)
    local image, reach = picture.image(), 3.4 / picture.scale
    for k = 1, 8 do
      assert.is_true(shows(picture, image, RED, 0.8 + reach * cos(k), reach * sin(k), 0))
    end
    assert.is_true(shows(picture, image, GOLD, 0, 0.6, 0))
    assert.same(
      { false, true },
      { picture.scene:covered { 0.8, 0, 0.6 }, picture.scene:covered { 0, 0.6, -0.8 } }
    )
  end)

  it("is cut by a silhouette in front of it", function()
    local picture = rays.picture({ ball, marker({ 0.7071, 0.7071, -3 }, RED, 5) }, view)
    local image, step = picture.image(), 2 / picture.scale
    assert.is_true(shows(picture, image, RED, 0.7071 + step, 0.7071 + step, 0))
    assert.is_true(shows(picture, image, GOLD, 0.7071 - step, 0.7071 - step, 0))
  end)

  it("is under a nearer line or marker, and over a line through it", function()
    local picture = rays.picture({
      marker({ 0, 0.5, 1 }, GOLD, 2),
      marker({ 0, 0.5, 0 }, RED, 4),
      segment({ -1, 0, 1 }, { 1, 0, 1 }, BLUE),
      marker({ -0.5, 0, 0 }, RED, 3),
      marker({ 0.5, 0, 1 }, RED, 3),
    }, view)
    local image = picture.image()
    assert.is_true(shows(picture, image, GOLD, 0, 0.5, 0))
    assert.is_true(shows(picture, image, BLUE, -0.5, 0, 0))
    assert.is_true(shows(picture, image, RED, 0.5, 0, 0))
  end)
end)
