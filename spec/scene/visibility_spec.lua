local catalogue = require "spec.support.catalogue"
local rays = require "spec.scene.rays"
local support = require "spec.scene.support"

local RED, GREEN, BLUE, GOLD = support.RED, support.GREEN, support.BLUE, support.GOLD
local X, Y, Z, ORIGIN = { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, { 0, 0, 0 }
local VIEWS = {
  ["an oblique view"] = { eye = { 3, 2, 1.5 } },
  ["perspective from below"] = { eye = { -1, 2, -0.8 }, perspective = 60 },
  ["the view along z"] = { eye = Z },
  ["the view along x"] = { eye = X },
}

local function check(objects, view, slack)
  assert.is_true(rays.assert_true(rays.picture(objects, view), slack) > 1000)
end

-- Two colours in stripes of u, so that a surface shows which of its own sheets is in front.
local function striped(name, stripes)
  local object =
    rays.surface(catalogue.formulas(name), RED, { scale = { low = -1e-3, high = 1e-3 }, cells = 64 })
  function object.color_by(_, u)
    return 1e-2 * math.sin(stripes * u + 0.3)
  end
  function object.scale.map(t)
    return t < 0.5 and RED or BLUE
  end
  function object.color_at(u)
    return object.color_by(nil, u) < 0 and RED or BLUE
  end
  return object
end

describe("flat colours agree with ray casting", function()
  for name, view in pairs(VIEWS) do
    it("for a torus, a sphere and a plane that cross, in " .. name, function()
      check({
        rays.surface(catalogue.formulas "torus", RED),
        rays.surface(support.sphere(1.2, 1.5, 0.6, 0.3), BLUE, { cells = 32 }),
        rays.polygon(ORIGIN, { 2.4, 0, 0 }, { 0, 2.9, 0 }, GOLD),
      }, view)
    end)

    it("for three translucent planes that cross, in " .. name, function()
      check({
        rays.polygon(ORIGIN, X, Y, RED, 0.5),
        rays.polygon(ORIGIN, Y, Z, GREEN, 0.6),
        rays.polygon(ORIGIN, Z, X, BLUE, 0.4),
      }, view, 2.5)
    end)
  end

  for _, name in ipairs { "Gray's Klein bottle", "Boy's surface", "Steiner's surface" } do
    it("where " .. name .. " crosses itself", function()
      check({ striped(name, 2) }, VIEWS["an oblique view"])
    end)
  end

  it("for a stack of translucent sheets, of which the deepest are left out", function()
    local sheets = {}
    for i = 1, 16 do
      local color = ({ RED, GREEN, BLUE })[i % 3 + 1]
      sheets[i] = rays.polygon({ i / 40, i / 50, i / 10 }, { 1, 0, (i % 2) / 5 }, Y, color, 0.7)
    end
    check(sheets, { eye = { 0.1, 0.2, 1 } }, 2.5)
    for i = 1, 16 do
      sheets[i] = rays.polygon({ 0, 0, i }, X, Y, RED, 0.7)
    end
    -- 0.3^5 is above 1/512, and 0.3^6 below.
    assert.equal(6, #rays.picture(sheets, { eye = Z }).items)
  end)

  it("for a ball that touches the inside of a tube", function()
    local torus = rays.surface(catalogue.formulas "torus", RED)
    local picture = rays.picture(
      { torus, rays.surface(support.sphere(0.7, 2, 0, 0), BLUE) },
      { eye = { 3, 2, 1.7 } },
      230
    )
    local image = picture.image()
    -- They touch along the torus's circle u = 0, from which these points are 2.5 pt or more away.
    for v = 0, 1.5, 0.05 do
      for _, y in ipairs { -0.08, 0.08 } do
        local x = math.sqrt((2 + 0.7 * math.cos(v)) ^ 2 - y ^ 2)
        local column, row = picture.place(x, y, 0.7 * math.sin(v))
        assert.is_true(support.shows(image, column, row, RED))
      end
    end
  end)

  it("where symmetry puts the mesh of one sheet on the medians of another's", function()
    local formulas = { "sin(u)", "sin(v)", "sin(u + v)", u = support.TURN, v = support.TURN }
    local picture = rays.picture({ rays.surface(formulas, support.BLACK, { opacity = 0.2 }) }, { eye = X })
    local image, grey = picture.image(), 0.8 ^ 4 -- four sheets fill the square
    for y = 6, 104, 0.5 do
      for x = 6, 104, 0.5 do
        local on_crossing = math.abs(math.abs(x - 55) - math.abs(y - 55)) < 3
        assert.is_true(on_crossing or support.shows(image, x, y, { grey, grey, grey }, 3))
      end
    end
  end)

  it("for a translucent helicoid along its axis", function()
    local formulas = { "v*cos(u)", "v*sin(u)", "u/6", u = { 0.3, 8 }, v = { -1, 1 } }
    check({ rays.surface(formulas, BLUE, { opacity = 0.4 }) }, { eye = Z }, 2.5)
  end)

  it("for Boy's surface along its axis", function()
    check({ striped("Boy's surface", 2) }, VIEWS["the view along z"])
  end)

  it("for a translucent torus through an opaque sphere and a translucent plane", function()
    check({
      rays.surface(catalogue.formulas "torus", RED, { opacity = 0.4 }),
      rays.surface(support.sphere(1, 0, 2, 0), GOLD, { cells = 32 }),
      rays.polygon(ORIGIN, { 2, 0, 1 }, { 0, 2, 0 }, BLUE, 0.5),
    }, VIEWS["an oblique view"], 3)
  end)

  it("for a sphere that its parameters cover twice, as if once", function()
    local formulas = support.sphere(1)
    formulas.v = { 0.3, 0.3 + 2 * math.pi }
    check(
      { rays.surface(formulas, RED), rays.polygon(ORIGIN, { 1.3, 0, 0 }, { 0, 1.3, 0 }, BLUE) },
      VIEWS["an oblique view"]
    )
    formulas.v = support.TURN
    check({ rays.surface(formulas, RED, { opacity = 0.5 }) }, VIEWS["an oblique view"], 2)
  end)

  it("for a translucent double cone that goes round more than once", function()
    local cone = { "v*cos(u)", "v*sin(u)", "v", u = { 0, 8 }, v = { -1, 1.3 } }
    check({ rays.surface(cone, RED, { opacity = 0.5 }) }, VIEWS["perspective from below"], 2)
  end)

  it("for objects that lie on one another: the later is on top", function()
    local cap = support.sphere(1)
    cap.u, cap.v = { -0.4, 2.3 }, { -0.2, 1.1 }
    check({ rays.surface(support.sphere(1), RED), rays.surface(cap, BLUE) }, VIEWS["an oblique view"])
    check({
      rays.polygon(ORIGIN, { 1, 0, 0.3 }, Y, RED),
      rays.polygon({ 0.5, 0.4, 0.15 }, { 1, 1, 0.3 }, { -0.5, 0.5, -0.15 }, BLUE),
    }, { eye = { 1, 0.5, -2 }, perspective = 50 })
  end)
end)

describe("two parallel squares of different sizes", function()
  it("have the nearer on top from 36 directions", function()
    for i = 0, 35 do
      local height, angle = (i % 6 - 2.5) / 2, math.rad(10 * i)
      local eye = { math.cos(angle), math.sin(angle), height }
      local large = rays.polygon(ORIGIN, { 3, 0, 0 }, { 0, 3, 0 }, RED)
      local picture = rays.picture({ large, rays.polygon({ 1, 1, 0.05 }, X, Y, BLUE) }, { eye = eye }, 40)
      local x, y = picture.place(1, 1, 0.05)
      assert.is_true(support.shows(picture.image(), x, y, height > 0 and BLUE or RED), "direction " .. i)
    end
  end)
end)

describe("a polygon", function()
  local function image_of(points)
    local face = { kind = "polygon", points = points, color = RED, shading = false }
    local picture = rays.picture({ face }, { eye = { 1, -2, 3 } })
    local image = picture.image()
    return function(x, y)
      local column, row = picture.place(x, y, 0)
      return support.shows(image, column, row, RED)
    end
  end

  it("may be concave", function()
    local filled = image_of { { 0, 0, 0 }, { 2, 0, 0 }, { 2, 1, 0 }, { 1, 1, 0 }, { 1, 2, 0 }, { 0, 2, 0 } }
    assert.same(
      { true, true, true, false },
      { filled(0.5, 0.5), filled(1.9, 0.9), filled(0.9, 1.9), filled(1.2, 1.2) }
    )
  end)

  it("may cross itself", function()
    local filled = image_of { { -1, -1, 0 }, { 1, 1, 0 }, { 1, -1, 0 }, { -1, 1, 0 } }
    assert.same(
      { true, true, false, false },
      { filled(-0.5, 0), filled(0.5, 0), filled(0, 0.5), filled(0, -0.5) }
    )
  end)
end)
