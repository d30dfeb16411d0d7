local support = require "spec.constructions.support"
local vl = require "volute"

local TURN = support.TURN

---De Boor's algorithm on a curve's knots, points and weights, as another program would run it.
local function de_boor(curve)
  local degree, knots, points, weights = curve.space.degree, curve.space.knots, curve.points, curve.weights
  return function(u)
    local span, row = degree + 1, {}
    while span < #points and u >= knots[span + 1] do
      span = span + 1
    end
    for i = span - degree, span do
      local weight = weights and weights[i] or 1
      row[i] = vl.point { table.unpack(points[i]) } * weight
      table.insert(row[i], weight)
    end
    for level = 1, degree do
      for i = span, span - degree + level, -1 do
        local t = (u - knots[i]) / (knots[i + degree + 1 - level] - knots[i])
        row[i] = (1 - t) * row[i - 1] + t * row[i]
      end
    end
    local weight = table.remove(row[span])
    return row[span] / weight
  end
end

---The greatest size of a function of the coordinates on a shape.
local function residual(shape, equation)
  return support.deviation(shape, function(...)
    local p = shape:at(...)
    return p + { equation(table.unpack(p)), table.unpack({ 0, 0 }, 1, #p - 1) }
  end)
end

describe("shape:nurbs", function()
  it("gives the classical circle", function()
    local circle, w = support.circle(1):nurbs(), math.sqrt(0.5)
    assert.is_true(circle.exact)
    assert.equal(2, circle.space.degree)
    support.close({ 1, w, 1, w, 1, w, 1, w, 1 }, circle.weights, 2e-16)
    support.close({ { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 } }, { table.unpack(circle.points, 1, 4) }, 1e-15)
  end)

  for name, case in pairs {
    hyperbola = { 2, { "cosh u", "sinh u", u = { -2, 3 } }, "x^2 - y^2 - 1" },
    exponentials = { 5, { "e^(2u)", "e^(-3u)", u = { -0.5, 0.7 } }, "x^3 * y^2 - 1" },
    astroid = { 6, { "cos^3 u", "sin^3 u", u = TURN }, "(x^2 + y^2 - 1)^3 + 27 * x^2 * y^2" },
    lemniscate = {
      4,
      { "cos u", "sin u cos u", denominator = "1 + sin^2 u", u = TURN },
      "(x^2 + y^2)^2 - x^2 + y^2",
    },
    ["odd rates"] = {
      6,
      { "cos(sqrt(2) u)", "cos(1.5 sqrt(2) u)", u = { 0, 9 } },
      "4 * x^3 - 3 * x - 2 * y^2 + 1",
    },
    ["the highest degree"] = {
      24,
      { "cos u", "cos 12u", u = { 0.3, 2.8 } },
      "y - math.cos(12 * math.acos(x))",
    },
  } do
    it("is exact for " .. name, function()
      local curve = vl.curve(case[2])
      local nurbs = curve:nurbs()
      assert.is_true(nurbs.exact)
      assert.equal(case[1], nurbs.space.degree)
      assert.is_true(residual(nurbs, load("local x, y = ... return " .. case[3])) <= 2e-13)
      assert.near(curve:length(), nurbs:length(), 1e-11 * curve:length())
      assert.is_true(support.deviation(nurbs, de_boor(nurbs)) <= 1e-13)
      support.assert_positive_weights(nurbs)
    end)
  end

  it("is exact for a torus and a ball", function()
    local torus = support.circle(2):tube(0.5):nurbs()
    assert.is_true(torus.exact)
    assert.is_true(residual(torus, function(x, y, z)
      return (math.sqrt(x ^ 2 + y ^ 2) - 2) ^ 2 + z ^ 2 - 0.25
    end) <= 4e-15)
    local ball =
      vl.volume { "w cos u sin v", "w sin u sin v", "w cos v", u = TURN, v = { 0, "pi" }, w = { 0, 1 } }
    assert.near(4 / 3 * math.pi, ball:nurbs():volume(), 1e-11)
  end)

  it("meets each tolerance where it cannot be exact, and keeps the parameter", function()
    for _, formulas in ipairs {
      { "cos(u)", "sin(u)", "u/5" },
      { "cos(u)", "sin(sqrt(2)*u)" },
      { "cos(u)", "cos(13*u)" },
      { "u/9", "(u/9)^30" },
      { "u/(2 + cos(u))", "1/(2 + cos(u))" },
    } do
      local curve, expected = vl.curve(support.with(formulas, { u = { 0, 9 } })), support.in_lua(formulas)
      support.assert_honest(curve:nurbs(), expected, 1e-12)
      for digits = 2, 12, 2 do
        support.assert_honest(curve:nurbs { tolerance = 10 ^ -digits }, expected, 10 ^ -digits)
      end
    end
  end)

  it("keeps below a given degree", function()
    local cubic = vl.curve({ "cos^3 u", "sin^3 u", u = TURN }):nurbs { degree = 3, tolerance = 1e-5 }
    assert.equal(3, cubic.space.degree)
    support.assert_honest(cubic, support.in_lua { "cos(u)^3", "sin(u)^3" }, 1e-5)
  end)

  it("converts one parameter exactly and the other nearly", function()
    local helicoid = vl.surface({ "sinh v cos u", "sinh v sin u", "u", u = { 0, 7 }, v = { -1, 1 } }):nurbs()
    assert.is_true(not helicoid.exact and helicoid.error <= 1e-9 * support.size(helicoid))
    assert.equal(2, helicoid.spaces[2].degree)
    assert.is_true(residual(helicoid, function(x, y, z)
      return x * math.sin(z) - y * math.cos(z)
    end) <= 2 * helicoid.error)
  end)

  for name, curve in pairs(support.kinds()) do
    it(("has the points of a curve of the kind %q"):format(name), function()
      local nurbs = curve:nurbs()
      local point_at, from, to = de_boor(nurbs), table.unpack(nurbs.interval)
      assert.equal(curve.exact and name ~= "mixed" and name ~= "no roots", nurbs.exact)
      for i = 0, 20 do
        assert.is_true(curve:closest(point_at(from + (to - from) * i / 20)).distance <= nurbs.error + 1e-14)
      end
      assert.near(curve:length(), nurbs:length(), 1e-10)
    end)
  end

  it("leaves a polynomial spline its knots and points", function()
    local spline = support.kinds().spline
    assert.same(spline.space.knots, spline:nurbs().space.knots)
    support.close(spline.points, spline:nurbs().points, 1e-15)
  end)

  it("refuses a degree that CAD programs would", function()
    support.refuses(function()
      support.circle(1):nurbs { degree = 26 }
    end, "from 1 to 25")
  end)
end)
