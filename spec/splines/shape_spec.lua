local control = require "volute.geometry.spline.control"
local shell = require "spec.support.shell"
local support = require "spec.splines.support"
local vl = require "volute"

local close, refuses, same_shape = support.close, support.refuses, support.same_shape
local pi = math.pi

local function helix(options)
  return vl.curve { "cos u", "sin u", "u/5", u = { 0, options.length or "4pi" }, arcs = options.arcs }
end

local function torus()
  return vl.surface {
    "(2 + cos v) cos u",
    "(2 + cos v) sin u",
    "sin v",
    u = { 0, "2pi" },
    v = { 0, "2pi" },
    patches = { 6, 4 },
  }
end

local function random_curve(seed)
  math.randomseed(seed)
  local space, weights = support.random_space(seed % 2 == 0), {}
  for k = 1, space.dimension do
    weights[k] = support.between(0.5, 2)
  end
  return vl.spline {
    points = support.random_points(space.dimension),
    weights = seed % 3 == 0 and weights or nil,
    space = space,
  }
end

describe("vl.spline", function()
  for _, case in ipairs(require "spec.reference.splines_scipy") do
    it("agrees with SciPy: " .. case.name, function()
      local curve = vl.spline(case.options)
      for _, sample in ipairs(case.samples) do
        close(sample.point, curve:at(sample.u), 1e-13)
      end
    end)
  end

  it("is a clamped cubic on [0, 1], or of the degree that few points allow", function()
    local points = { { 0, 0 }, { 1, 2 }, { 3, "pi" }, { 4, 0 }, { 6, 1 } }
    local curve = vl.spline { points = points }
    assert.same({ 0, 0, 0, 0, 0.5, 1, 1, 1, 1 }, curve.space.knots)
    assert.same({ { 0, 0 }, { 3, pi }, { 6, 1 } }, { curve:at(0), curve.points[3], curve:at(1) })
    assert.is_nil(curve.weights)
    assert.equal(2, vl.spline({ points = { table.unpack(points, 1, 3) } }).space.degree)
  end)

  it("makes a circle of a square, in trigonometric pieces or with weights", function()
    local square, w = { { 1, -1 }, { 1, 1 }, { -1, 1 }, { -1, -1 } }, math.sqrt(0.5)
    same_shape(
      vl.curve { "cos u", "sin u", u = { 0, "2pi" } },
      vl.spline { points = square, closed = true, space = support.CIRCULAR, u = { 0, "2pi" } },
      1e-15
    )
    local circle = vl.spline {
      points = { { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 }, { -1, 0 } },
      weights = { 1, w, 1, w, 1 },
      knots = { 0, 0, 0, 1, 1, 2, 2, 2 },
    }
    close(pi, circle:length(), 1e-14)
  end)

  it("takes the knots of a closed curve for one period, or as its space gives them", function()
    math.randomseed(1)
    local points = support.random_points(5)
    local curve = vl.spline { points = points, closed = true, knots = { 0, 0, 1, 2.5, 3, 4 } }
    assert.same({ 1, { 0, 1, 2.5, 3, 4 } }, { curve.space.periodic, curve.space.breaks })
    same_shape(curve, vl.spline { points = points, closed = true, knots = curve.space.knots }, 0)
    local wrapped = table.move(points, 1, 2, 6, { table.unpack(points) })
    same_shape(curve, vl.spline { points = wrapped, knots = curve.space.knots }, 1e-15)
  end)

  it("is the sum of its points times its bases, for any rank", function()
    math.randomseed(5)
    local spaces = { support.random_space(), support.random_space(true), support.random_space() }
    local points = support.random_points(spaces[1].dimension, spaces[2].dimension, spaces[3].dimension)
    local volume, at, sum = vl.spline { points = points, spaces = spaces }, {}, vl.point { 0, 0, 0 }
    for a, space in ipairs(spaces) do
      at[a] = support.between(table.unpack(space.interval))
    end
    for i, x in ipairs(spaces[1]:basis(at[1])) do
      for j, y in ipairs(spaces[2]:basis(at[2])) do
        for k, z in ipairs(spaces[3]:basis(at[3])) do
          sum = sum + x * y * z * vl.point(points[i][j][k])
        end
      end
    end
    close(sum, volume:at(table.unpack(at)), 1e-14)
    assert.same({ points, spaces }, { volume.points, volume.spaces })
    local tube = vl.spline {
      points = support.random_points(4, 5),
      closed = { v = true },
      degree = { 1, 2 },
      v = { 2, 3 },
    }
    assert.same({ 1, 1, { 2, 3 } }, { tube.spaces[1].degree, tube.spaces[2].periodic, tube.intervals[2] })
  end)

  local four = { { 0, 0 }, { 1, 1 }, { 2, 0 }, { 3, 1 } }
  for _, fault in ipairs {
    { { four }, "as points = " },
    { { points = four, through = four }, "not both" },
    { { points = { { 0, 0 } } }, "at least 2 control points" },
    { { points = four, degree = 4 }, "at least 5 control points" },
    { { points = { { 0, 0 }, { 1, 0 / 0 } } }, "points[2][2]", "NaN" },
    { { points = { { 0, 0 }, { 1 } } }, "points[2] must be a list of 2" },
    { { points = four, degree = 3, knots = { 0, 0, 1, 1 } }, "need 8 knots" },
    { { points = four, closed = true, knots = { 0, 1, 2 } }, "5 knots of one period" },
    { { points = four, weights = { 1, 1 } }, "weights must be a list of 4" },
    { { points = four, weights = { 1, -9, 1, 1 } }, "pole" },
    { { points = four, space = vl.space.spline { breaks = { 0, 1, 2 } } }, "needs 5 control points" },
    { { points = four, space = vl.space.spline { breaks = { 0, 1 } }, closed = true }, "that is periodic" },
    { { points = four, tangents = four }, "goes with through" },
    { { points = four, v = { 0, 1 } }, "takes no v" },
  } do
    it("refuses: " .. fault[2], function()
      refuses(function()
        vl.spline(fault[1])
      end, table.unpack(fault, 2))
    end)
  end
end)

describe("the control structure", function()
  it("of a converted shape is C⁰, with the points of its arcs", function()
    local curve = helix { arcs = 4 }
    assert.same({ 13, { 0, 0, 0 } }, { #curve.points, curve.space.smoothness })
    assert.same(curve.arcs[2].points[3], curve.points[6])
    local surface = torus()
    assert.same({ 13, 9 }, { #surface.points, #surface.points[1] })
    assert.same(surface.patches[3][2].points[2][2], surface.points[6][4])
    same_shape(surface, vl.spline { points = surface.points, spaces = surface.spaces }, 1e-15)
  end)

  it("keeps a jump", function()
    local steps = vl.join({ { { 0, 0 }, { 1, 0 }, { 1, 1 } } }):derivative()
    assert.same(
      { { -1 }, { { 1, 0 }, { 1, 0 }, { 0, 1 }, { 0, 1 } } },
      { steps.space.smoothness, steps.points }
    )
    assert.same(
      { { [0] = true, true, true, true }, { true } },
      { control.grid(steps).axes[1].corners, control.grid(steps).axes[1].gaps }
    )
  end)

  it("is a copy", function()
    local curve = helix {}
    curve.points[1][1] = 7
    assert.equal(1, curve.points[1][1])
  end)
end)

describe("as_spline", function()
  it("gives a helix few C² points, and a move bends it locally", function()
    local exact = helix { arcs = 8 }
    local curve = exact:as_spline()
    assert.same({ 11, { 2, 2, 2, 2, 2, 2, 2 }, true }, { #curve.points, curve.space.smoothness, curve.exact })
    same_shape(exact, curve, 1e-14)
    local bent = curve:move(6, { 0, 0, 1 })
    for step = 0, 40 do
      local u = step * pi / 10
      close(curve:at(u) + { 0, 0, curve.space:basis(u)[6] }, bent:at(u), 1e-14)
    end
    assert.same(curve:at(pi - 0.01), bent:at(pi - 0.01))
  end)

  it("makes a torus periodic, and a move is smooth across both seams", function()
    local surface = torus():as_spline()
    assert.same(
      { 6, 4, 1, 1 },
      { #surface.points, #surface.points[1], surface.spaces[1].periodic, surface.spaces[2].periodic }
    )
    same_shape(torus(), surface, 1e-14)
    local bent = surface:move(1, 1, { 0.5, 0, 1 })
    assert(support.distance(bent:at(0, 0), surface:at(0, 0)) > 0.2)
    close(bent:at(0, 0.3, 1, 0), bent:at(2 * pi, 0.3, 1, 0), 1e-14)
    close(bent:at(0.3, 0, 0, 1), bent:at(0.3, 2 * pi, 0, 1), 1e-14)
    assert.is_nil(torus():as_spline({ periodic = { true, false } }).spaces[2].periodic)
    assert.equal(0, torus():as_spline({ smoothness = 0 }).spaces[1].periodic)
  end)

  it("is as smooth as a basis allows", function()
    local long = helix { length = 12, arcs = 3 }
    assert.same({ 1, 1 }, long:as_spline().space.smoothness)
    same_shape(long, long:as_spline())
    refuses(function()
      long:as_spline { smoothness = 2 }
    end, "no B-spline basis")
    assert.equal(202, #helix({ length = 400, arcs = 100 }):as_spline().points)
    assert(support.largest(helix({ arcs = 4 }):as_spline().points) < 10)
  end)

  it("is as smooth as the shape is", function()
    local arc = vl.curve { "sin u", "1 - cos u", u = { 0, 1 } }
    local curve = vl.join { vl.curve { "u", "0", "u^3", u = { -1, 0 } }, arc, { { 3, 3 } } }
    assert.same({ 1, 0 }, curve:as_spline().space.smoothness)
    refuses(function()
      curve:as_spline { smoothness = 1 }
    end, "smoothness 0 at u = 1, not 1")
    refuses(function()
      curve:as_spline { periodic = true }
    end, "does not close along u")
  end)

  it("evens out an approximation when asked, and adds to its error", function()
    local rough = vl.curve { "u", "sin u", u = { 0, 30 }, tolerance = 1e-6, degree = 5 }
    local curve = rough:as_spline { smoothness = 2 }
    assert.equal(3 * #curve.arcs + 3, #curve.points)
    assert(curve.error > rough.error and curve.error < 1e-3)
    for step = 0, 300 do
      close({ step / 10, math.sin(step / 10) }, curve:at(step / 10), curve.error)
    end
  end)

  it("finds the points beside a tiny piece", function()
    math.randomseed(2)
    local space = vl.space.spline { breaks = { 0, 1, 1 + 1e-9, 2, 3 }, space = 5 }
    local curve = vl.spline { points = support.random_points(space.dimension), space = space }
    close(curve.points, curve:as_spline({ smoothness = 0 }):as_spline().points, 1e-12)
  end)

  it("does not smooth a corner that tiny pieces round", function()
    local space = vl.space.spline { breaks = { 0, 1, 1 + 1e-14, 2 }, space = 2, smoothness = 0 }
    local curve = vl.spline {
      points = { { 2, 0 }, { 1, 0 }, { 0, 0 }, { 0, 0 }, { 0, 0 }, { 0, 1 }, { 0, 2 } },
      space = space,
    }
    same_shape(curve, curve:as_spline())
  end)
end)

describe("a random spline", function()
  for seed = 1, 18 do
    it("stays the same through insert, elevate, split, transform and a file: seed " .. seed, function()
      local curve = random_curve(seed)
      local space = curve.space
      local u = support.between(table.unpack(curve.interval))
      local finer = curve:insert(u)
      same_shape(curve, finer)
      assert.equal(space.dimension + 1, #finer.points)
      same_shape(curve, finer:insert(u))
      assert.equal(space.dimension + 2, #finer:insert(u).points)
      if space.periodic then
        same_shape(curve, curve:insert(space.breaks[1]))
        assert.equal(space.periodic - 1, curve:insert(space.breaks[1]).space.periodic or -1)
      end

      local higher = curve:elevate()
      same_shape(curve, higher)
      assert.same({ space.smoothness, space.periodic }, { higher.space.smoothness, higher.space.periodic })
      same_shape(higher, higher:with {})

      local _, after = curve:split(u)
      assert.same(
        { table.unpack(space.smoothness, #space.breaks - #after.space.breaks + 1) },
        after.space.smoothness
      )
      same_shape(after, after:with {})

      local image = curve:transform { { 0, 2, 1 }, { -1, 0, 0 }, { 0, 0, 1 } }
      assert.equal(space, image.space)
      close({ 2 * curve.points[1][2] + 1, -curve.points[1][1] }, image.points[1], 1e-15)
      same_shape(image, image:with {})

      local path = shell.folder() .. "/spline.json"
      vl.save(higher, path)
      local loaded = vl.load(path)
      assert.equal(higher.space, loaded.space)
      assert.same({ higher.points, higher.weights }, { loaded.points, loaded.weights })
      same_shape(higher, loaded, 1e-15)
    end)
  end
end)

describe("insert", function()
  it("is Boehm's algorithm, and keeps unclamped knots", function()
    local curve =
      vl.spline { points = { { 0 }, { 6 }, { 0 }, { 12 }, { 1 } }, knots = { 0, 1, 2, 3, 4, 5, 6, 7, 8 } }
    local finer = curve:insert(3.5)
    assert.same({ 0, 1, 2, 3, 3.5, 4, 5, 6, 7, 8 }, finer.space.knots)
    close({ { 0 }, { 5 }, { 3 }, { 2 }, { 12 }, { 1 } }, finer.points, 1e-14)
    local path = shell.folder() .. "/spline.json"
    vl.save(finer, path)
    assert.same(finer.space.knots, vl.load(path).space.knots)
  end)

  it("works along each axis of a surface", function()
    local surface = torus():as_spline()
    local finer = surface:insert { v = "pi/4" }
    assert.same({ 6, 5 }, { #finer.points, #finer.points[1] })
    same_shape(surface, finer)
    assert.equal(1, finer:isoline({ u = 1 }).space.periodic)
  end)
end)

describe("an edit", function()
  it("changes points or weights", function()
    local curve = vl.spline { points = { { 1, 0 }, { 1, 1 }, { 0, 1 } } }
    local arc = curve:with { weights = { 1, "sqrt(2)/2", 1 } }
    close(pi / 2, arc:length(), 1e-14)
    same_shape(curve, arc:with { weights = false }, 0)
    assert.same(arc.weights, arc:with({ points = { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 1 } } }).weights)
  end)

  local curve = helix { arcs = 8 }
  for _, fault in ipairs {
    { "move", { 26, { 0, 0, 1 } }, "from 1 to 25" },
    { "move", { 1, { 0, 1 } }, "list of 3 numbers" },
    { "move", { { 0, 0, 1 } }, "move(i, by)" },
    { "with", { { points = { { 0, 0 } } } }, "25, not 1" },
    { "with", { { point = {} } }, 'did you mean "points"' },
    { "insert", { 0 }, "which is an end" },
    { "insert", { 99 }, "outside the interval" },
  } do
    it("is refused: " .. fault[3], function()
      refuses(function()
        curve[fault[1]](curve, table.unpack(fault[2]))
      end, fault[3])
    end)
  end
end)

describe("a file", function()
  it("is refused if its spline is not its shape", function()
    local path = shell.folder() .. "/spline.json"
    vl.save(vl.spline { points = { { 0, 0 }, { 1, 7 }, { 2, 0 }, { 3, 1 }, { 4, 0 } } }, path)
    local text = assert(require("volute.files").try_read(path))
    for change, cause in pairs {
      ["0, 1, 8"] = "do not give the shape",
      ["0, 1"] = "list of 10",
      ['0, 1, "7"'] = "number",
    } do
      shell.write(path, (text:gsub("0, 1, 7", change, 1)))
      refuses(function()
        vl.load(path)
      end, "cannot load", cause)
    end
  end)
end)
