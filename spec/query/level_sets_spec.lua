local support = require "spec.query.support"
local vl = require "volute"

local close, near, refuses, turn = support.close, support.near, support.refuses, support.TURN
local pi, sqrt = math.pi, math.sqrt

local function implicit(equation, from, to)
  return vl.implicit { equation, x = { from or -2.1, to or 2.2 }, y = { from or -2.1, to or 2.2 } }
end

---The curves have these lengths, in any order; a negative one stands for an open curve.
local function have_lengths(expected, curves, tolerance)
  local lengths = {}
  for i, curve in ipairs(curves) do
    local gap = support.distance(curve:at(curve.interval[1]), curve:at(curve.interval[2]))
    lengths[i] = gap == 0 and curve:length() or -curve:length()
  end
  table.sort(lengths)
  close(expected, lengths, tolerance or 1e-10)
end

---Each curve keeps `f` near 0, runs at unit speed, and has no corner.
local function are_smooth_zeros(f, curves)
  assert(#curves > 0)
  for _, curve in ipairs(curves) do
    assert(not curve.exact and curve.error < 1e-9)
    for k = 0, 50 do
      local u = curve.interval[2] * k / 50
      close(0, f(table.unpack(curve:at(u))), 1e-9)
      close(1, support.distance(curve:at(u, 1), { 0, 0, 0 }), 1e-7)
    end
    for _, arc in ipairs(curve.arcs) do
      close(curve:tangent(arc.interval[2] - 1e-10), curve:tangent(arc.interval[2]), 1e-6)
    end
  end
end

describe("an implicit curve", function()
  it("is whole and closed, with the negative side to its left", function()
    for _, range in ipairs { { -2, 2 }, { -1, 1 }, { -1000, 1234 } } do
      local curves = implicit("x^2 + y^2 = 1", table.unpack(range))
      have_lengths({ 2 * pi }, curves)
      near(pi, curves[1]:area(), 1e-10)
    end
    have_lengths({ -pi / 2 }, implicit("x^2 + y^2 = 1", 0, 2))
  end)

  it("passes through its crossings", function()
    local folium = implicit "x^3 + y^3 = 3xy"
    are_smooth_zeros(function(x, y)
      return x ^ 3 + y ^ 3 - 3 * x * y
    end, folium)
    assert.equal(1, #folium)
    close({ 0, 0 }, folium[1]:intersections()[1].point, 1e-10)
    have_lengths({ 5.2441151085842396 }, implicit "(x^2 + y^2)^2 = x^2 - y^2") -- twice the lemniscate constant
    have_lengths({ -4, -4 }, implicit("x y = 0", -2, 2))
    assert.equal(14, #implicit("sin x sin y", -10, 10))
    assert.equal(1, #implicit "(x^2 + y^2)^2 = x^3 - 3x y^2")
  end)

  it("keeps to its branch where two touch, or all but cross", function()
    have_lengths({ pi, 2 * pi }, implicit "(x^2 + y^2 - 1)((x - 0.9)^2 + (y - 1.2)^2 - 1/4)", 1e-9)
    for _, branch in ipairs(implicit "x y = 1e-8") do
      assert(branch:at(0)[1] * branch:at(branch.interval[2])[1] > 0)
    end
  end)

  it("turns at cusps and corners", function()
    have_lengths({ 8 }, implicit "(x^2 + y^2 - x)^2 = x^2 + y^2", 1e-9)
    have_lengths({ 6 }, implicit "(x^2 + y^2 - 1)^3 + 27x^2 y^2", 1e-9)
    have_lengths({ 4 * sqrt(2) }, implicit "abs(x - 0.1) + abs(y - 0.2) = 1")
  end)

  it("does not miss a small oval, nor take a pole or a jump for a curve", function()
    have_lengths({ 2e-3 * pi * sqrt(math.log(2)) }, implicit "exp(-1e6((x - 0.3)^2 + (y - 0.4)^2)) = 1/2")
    assert.equal(2, #implicit "y = 1/(x - 0.3)")
    have_lengths({ -1, -1, -1, -1 }, implicit("y = floor(x) + 0.1", -2, 2), 1e-8)
    local half = implicit "y = sqrt(1 - x^2)" -- doubles in x fix the ends in y to their root only
    have_lengths({ -pi }, half, 2 * half[1].error)
    assert(half[1].error < 1e-5)
    assert.same({ {}, {} }, { implicit "x^2 + y^2", implicit "x^2 + y^2 + 1" })
  end)

  it("has the area of a random ellipse", function()
    math.randomseed(23)
    for _ = 1, 20 do
      local where = {
        a = 10 ^ support.between(-2, 0),
        b = 10 ^ support.between(-2, 0),
        c = math.random(),
        d = math.random(),
      }
      local curves =
        vl.implicit { "(p - c)^2/a^2 + (q - d p)^2/b^2 = 1", p = { -2, 3 }, q = { -4, 4 }, where = where }
      assert.equal(1, #curves)
      near(pi * where.a * where.b, curves[1]:area(), 1e-9)
    end
  end)

  it("may come from a function, and takes a tolerance", function()
    have_lengths(
      { 2 * pi },
      implicit(function(x, y)
        return x * x + y * y - 1
      end)
    )
    local rough = vl.implicit({ "x^4 + y^4 = 1", x = { -2, 2 }, y = { -2, 2 }, tolerance = 1e-4 })[1]
    assert(rough.error <= 3e-4 and #rough.arcs < #implicit("x^4 + y^4 = 1")[1].arcs)
  end)

  it("says when it is no curve, or is given no equation", function()
    refuses(function()
      implicit "sin(x)^2 = 1 - cos(x)^2"
    end, "fills an area")
    refuses(function()
      vl.implicit { "x^2 + y^2 = 1", x = { 0, 1 } }
    end, "two ranges")
    refuses(function()
      implicit(function() end)
    end, "must return a number")
  end)
end)

describe("a section", function()
  local sphere, torus = support.sphere(), support.torus()
  local cone = vl.surface { "v cos u", "v sin u", "v", u = turn, v = { -1, 1 } }

  it("of a sphere is one circle, across seams and poles or along them", function()
    math.randomseed(29)
    local planes = {
      { { 0, 0, 0 }, { 0, 1, 0 } },
      { { 0, 0, 0 }, { 0, 0, 1 } },
      { { 0, 0, 0 }, { 1, 2, 0 } },
      { { 0, 0, 1 }, { 1, 2, 3 } },
      { { 1, 0, 0 }, { 1, 1, 0 } },
    }
    for i = 6, 20 do
      planes[i] = { 0.5 * vl.point(support.random_point(3)), support.random_point(3) }
    end
    for _, plane in ipairs(planes) do
      local point, normal = table.unpack(plane)
      local square = 1 - support.dot(point, normal) ^ 2 / support.dot(normal, normal)
      local curves = sphere:section { point = point, normal = normal }
      have_lengths({ 2 * pi * sqrt(square) }, curves)
      near(pi * square, curves[1]:area(), 1e-10)
    end
  end)

  it("of a torus has Villarceau's circles, which cross", function()
    for _, normal in ipairs { { 1, 0, "-sqrt 3" }, { 0.6, 0.8, "sqrt 3" } } do
      local curves = torus:section { normal = normal }
      have_lengths({ 4 * pi, 4 * pi }, curves)
      assert.equal(2, #curves[1]:intersections(curves[2]))
    end
    have_lengths({ 2 * pi, 6 * pi }, torus:section { normal = { 0, 0, 1 } })
  end)

  it("of a cone is a conic, or two lines through its tip", function()
    are_smooth_zeros(function(x, y, z)
      return math.abs(x * x + y * y - z * z) + math.abs(x + z - 0.4)
    end, cone:section { point = { 0, 0, 0.4 }, normal = { 1, 0, 1 } })
    assert.equal(2, #cone:section { point = { 0.3, 0, 0 }, normal = { 1, 0, 0 } })
    have_lengths({ -sqrt(8), -sqrt(8) }, cone:section { normal = { 1, 0.3, 0.2 } })
  end)

  it("may be an edge or a line of contact, but is no single point", function()
    have_lengths({ 2 * pi }, cone:section { point = { 0, 0, 1 }, normal = { 0, 0, 1 } })
    have_lengths({ 2 * pi }, cone:section { point = { 0, 0, 1 }, normal = { 0, 0, -1 } })
    have_lengths({ 4 * pi }, torus:section { point = { 0, 0, 1 }, normal = { 0, 0, 1 } })
    have_lengths({ -sqrt(8) }, cone:section { normal = { 0.6, 0.8, 1 } })
    for _, point in ipairs { { 0, 0, 1 }, { 1, 0, 0 }, { 0.6, 0, 0.8 }, { 0, 0, 2 } } do
      assert.same({}, sphere:section { point = point, normal = point })
    end
  end)

  it("needs a plane", function()
    refuses(function()
      sphere:section { normal = { 0, 0, 0 } }
    end, "cannot be zero")
    refuses(function()
      sphere:section { point = { 0, 0, 0 }, norml = { 0, 0, 1 } }
    end, 'did you mean "normal"')
  end)
end)

describe("contours", function()
  local torus = support.torus()

  it("come in one list for each level", function()
    local lists = torus:contours("z", { 0.6, "-sqrt(3)/2", 2 })
    have_lengths({ 2.4 * pi, 5.6 * pi }, lists[1])
    have_lengths({ 3 * pi, 5 * pi }, lists[2])
    assert.same({}, lists[3])
  end)

  it("follow each curvature", function()
    -- At the distance 2.5 from the axis, the principal curvatures are -1 and -1/5.
    for name, level in pairs { gaussian = 0.2, mean = -0.6, willmore = 0.36, umbilic = 0.64, total = 1.04 } do
      local curves = torus:contours(name, { level })[1]
      table.sort(curves, function(a, b)
        return a:length() > b:length()
      end)
      have_lengths({ 5 * pi, 5 * pi }, { curves[1], curves[2] })
    end
    refuses(function()
      support.sphere():contours("gaussian", { 1 })
    end, "fills an area")
  end)

  it("follow a function of the point and its parameters", function()
    have_lengths(
      { 2 * pi, 2 * pi },
      torus:contours(function(point, u)
        return point[1] * math.sin(0.3) - point[2] * math.cos(0.3) + 0 * u
      end, { 0 })[1]
    )
    refuses(function()
      torus:contours("gausian", { 0 })
    end, 'did you mean "gaussian"')
  end)

  it("give up on noise within ten million calls", function()
    local calls = 0
    refuses(function()
      torus:contours(function()
        calls = calls + 1
        assert(calls < 1e7)
        return math.random()
      end, { 0.5 })
    end, "budget")
  end)
end)
