local support = require "spec.splines.support"
local vl = require "volute"

local close, refuses, pi = support.close, support.refuses, math.pi

local function tabulate(count, f)
  local list = {}
  for i = 1, count do
    list[i] = f(i)
  end
  return list
end

local function on_circle(angles)
  return tabulate(#angles, function(i)
    return { math.cos(angles[i]), math.sin(angles[i]) }
  end)
end

describe("a spline through points", function()
  local corner = { { 0, 0 }, { 9, 0 }, { 9, 16 }, { 9, 17 } }

  for spacing, expected in pairs {
    centripetal = { 3 / 8, 7 / 8 },
    chord = { 9 / 26, 25 / 26 },
    uniform = { 1 / 3, 2 / 3 },
  } do
    it("meets them at " .. spacing .. " parameters", function()
      local curve = vl.spline { through = corner, parameters = spacing ~= "centripetal" and spacing or nil }
      close({ corner[2], corner[3] }, { curve:at(expected[1]), curve:at(expected[2]) }, 1e-13)
      assert.same({ corner[1], corner[4], true }, { curve:at(0), curve:at(1), curve.exact })
    end)
  end

  it("reproduces what its pieces hold, open or closed", function()
    local angles = { 0, 0.7, 1.1, 2, 3.1, 3.5, 4.6, 5.5, 2 * pi }
    local circle = vl.curve { "cos u", "sin u", u = { 0, "2pi" } }
    for _, space in ipairs { support.CIRCULAR, support.CYCLOIDAL } do
      for _, closed in ipairs { false, true } do
        support.same_shape(
          circle,
          vl.spline { through = on_circle(angles), parameters = angles, space = space, closed = closed }
        )
      end
    end
  end)

  for degree = 1, 6 do
    it("closes smoothly at degree " .. degree, function()
      math.randomseed(degree)
      for _, count in ipairs { 3, 40 } do
        local points = support.random_points(count)
        local curve = vl.spline { through = points, closed = true, degree = degree, parameters = "uniform" }
        for i, point in ipairs(points) do
          close(point, curve:at((i - 1) / count), 1e-13)
        end
        for order = 0, degree - 1 do
          close(curve:at(0, order), curve:at(1, order), 1e-11 * support.largest(curve:at(0, order)))
        end
      end
    end)
  end

  it("takes a tangent at either end", function()
    local curve = vl.spline { through = { { 0, 0 }, { 1, 0 } }, tangents = { { 0, 3 }, { 0, -3 } } }
    close({ { 0, 0 }, { 0, 1 }, { 1, 1 }, { 1, 0 } }, curve.points, 1e-15)
    close(
      { 5, 0 },
      vl.spline({ through = corner, degree = 2, tangents = { false, { 5, 0 } } }):at(1, 1),
      1e-13
    )
  end)

  it("uses a given space at its Greville abscissae", function()
    local space = vl.space.spline { breaks = { 0, 0.1, 3 }, space = 2 }
    local curve = vl.spline { through = corner, space = space }
    close(corner[3], curve:at(1.55), 1e-13)
    assert.equal(space, curve.space)
  end)

  it("passes over repeated points, and lowers its degree for few", function()
    local repeated = { corner[1], corner[1], corner[2], corner[3], corner[3], corner[4], corner[4] }
    support.same_shape(vl.spline { through = corner }, vl.spline { through = repeated }, 0)
    support.same_shape(
      vl.spline { through = corner, closed = true },
      vl.spline { through = { corner[1], corner[2], corner[3], corner[4], { 1e-15, 0 } }, closed = true },
      1e-6
    )
    assert.same({ { 0, 0 }, { 9, 0 } }, vl.spline({ through = { table.unpack(repeated, 1, 3) } }).points)
  end)

  it("loses nothing to a far origin or an extreme size", function()
    local near = vl.spline { through = corner }
    for _, map in ipairs { { 1, 1e12 }, { 1e-200, 0 }, { 1e200, 0 } } do
      local curve = vl.spline {
        through = tabulate(4, function(i)
          return vl.point(corner[i]) * map[1] + { map[2], 0 }
        end),
      }
      close(near:at(0.4)[2], curve:at(0.4)[2] / map[1], 1e-13)
    end
  end)

  it("covers a grid, also with poles and a seam", function()
    local grid = tabulate(7, function(i)
      return tabulate(8, function(j)
        local u, v = (i - 1) * pi / 6, (j - 1) * pi / 4
        return { math.sin(u) * math.cos(v), math.sin(u) * math.sin(v), math.cos(u) }
      end)
    end)
    support.same_shape(
      vl.surface { "sin u cos v", "sin u sin v", "cos u", u = { 0, "pi" }, v = { 0, "2pi" } },
      vl.spline {
        through = grid,
        closed = { false, true },
        space = support.CIRCULAR,
        u = { 0, "pi" },
        v = { 0, "2pi" },
      }
    )
    math.randomseed(1)
    local lattice = support.random_points(3, 4, 5)
    close(
      lattice[2][3][4],
      vl.spline({ through = lattice, parameters = "uniform" }):at(1 / 2, 2 / 3, 3 / 4),
      1e-14
    )
  end)

  it("reaches the limit on pieces", function()
    local points = tabulate(100003, function(i)
      return { i, math.sin(i) }
    end)
    close(points[50002], vl.spline({ through = points, parameters = "uniform" }):at(0.5), 1e-9)
    points[100004] = { 0, 0 }
    refuses(function()
      vl.spline { through = points }
    end, "past the limit of 100000", "near")
  end)
end)

describe("a spline near points", function()
  math.randomseed(7)
  local angles = tabulate(400, function(i)
    return (i - 1) * 2 * pi / 400
  end)
  local noisy = tabulate(400, function(i)
    return vl.point(on_circle({ angles[i] })[1])
      + { support.between(-0.01, 0.01), support.between(-0.01, 0.01) }
  end)

  for _, options in ipairs {
    { count = 9 },
    { count = 9, closed = true },
    { count = 8, closed = true, degree = 2 },
    { count = 390 },
  } do
    it("leaves a residual that is orthogonal to its B-splines", function()
      options.near, options.parameters, options.u = noisy, angles, options.closed and { 0, "2pi" } or nil
      local curve = vl.spline(options)
      local space, worst, products = curve.space, 0, {}
      for i, point in ipairs(noisy) do
        local residual = curve:at(angles[i]) - point
        worst = math.max(worst, support.distance(residual, { 0, 0 }))
        for k, value in ipairs(space:basis(angles[i])) do
          products[k] = (products[k] or 0) + value * residual[1]
        end
      end
      assert.equal(options.count, #curve.points)
      close(0, support.largest(products), 1e-12)
      close(worst, curve.error, 1e-15)
      assert.is_false(curve.exact)
    end)
  end

  it("meets each tolerance, with knots where they are needed", function()
    local points = tabulate(2001, function(i)
      local x = (i - 1001) / 1000
      return { x, 1 / (1 + 2500 * x * x) }
    end)
    local before = 0
    for _, tolerance in ipairs { 1e-2, 1e-4, 1e-6, 1e-13 } do
      local curve = vl.spline { near = points, tolerance = tolerance, parameters = "uniform", u = { -1, 1 } }
      for _, point in ipairs(points) do
        assert(support.distance(point, curve:at(point[1])) <= tolerance * math.sqrt(5))
      end
      local even = vl.spline { near = points, count = #curve.points, parameters = "uniform" }
      assert(#curve.points > before and even.error > 4 * curve.error)
      before = #curve.points
    end
  end)

  it("cuts pieces that are too long for their space", function()
    local turns = tabulate(200, function(i)
      return i / 10
    end)
    local curve =
      vl.spline { near = on_circle(turns), parameters = turns, space = support.CYCLOIDAL, tolerance = 1e-10 }
    assert(#curve.points < 20 and curve.error < 1e-13)
  end)

  it("fits a grid", function()
    local grid = tabulate(30, function(i)
      return tabulate(20, function(j)
        return { i, j, math.sin(i / 5) * math.cos(j / 4) }
      end)
    end)
    local surface = vl.spline { near = grid, tolerance = 1e-4, parameters = "uniform" }
    assert(surface.error <= 1e-4 * math.sqrt(29 ^ 2 + 19 ^ 2 + 4) and #surface.points < 20)
    assert.equal(5, #vl.spline({ near = grid, count = { 6, 5 } }).points[1])
  end)
end)

describe("data", function()
  local five = { { 0, 0 }, { 1, 1 }, { 2, 0 }, { 3, 1 }, { 4, 0 } }
  local space = vl.space.spline { breaks = { 0, 1, 2, 3, 4 }, space = 1 }
  for _, fault in ipairs {
    { { through = {} }, "must be a list of points" },
    { { through = { 1, 2, 3 } }, "through[1] must be a list of numbers" },
    { { through = { { 1, 2 } } }, "at least 2 points" },
    { { through = { { 1, 2 }, { 1, 2 } } }, "all the points are the same" },
    { { through = { { 1, 2 }, { 0 / 0, 2 } } }, "through[2][1]", "NaN" },
    { { through = five, degree = 5 }, "needs at least 6 points" },
    { { through = five, parameters = { 1, 2 } }, "5 points need as many parameters" },
    { { through = five, parameters = { 1, 2, 3, 5, 4 } }, "number 5 is 4" },
    { { through = five, parameters = { 1, 2, 3, 3, 4 } }, "points number 3 and 4 differ" },
    { { through = five, parameters = { 1, 2, 3, 4, 5 }, closed = true }, "one more parameter" },
    { { through = five, parameters = { 1, 2, 3, 4, 5 }, u = { 0, 1 } }, "not the range of u" },
    { { through = five, parameters = "cord" }, 'did you mean "chord"' },
    {
      { through = five, parameters = { 0, 0.1, 0.2, 0.3, 4 }, space = space },
      "do not determine the spline",
    },
    { { through = five, closed = true, tangents = { { 1, 0 }, { 1, 0 } } }, "only an open curve" },
    { { through = five, degree = 1, tangents = { { 1, 0 }, { 1, 0 } } }, "degree of 2 or more" },
    { { through = five, tangents = { 1, 0 } }, "at the two ends" },
    { { near = five }, "just one of count" },
    { { near = five, count = 6 }, "from 4 to 5" },
    { { near = five, tolerance = 0 }, "positive fraction" },
    { { near = five, tolerance = 1e-3, parameters = { 1, 2, 2, 3, 4 } }, "ask for more than" },
  } do
    it("are refused: " .. fault[2], function()
      refuses(function()
        vl.spline(fault[1])
      end, table.unpack(fault, 2))
    end)
  end
end)
