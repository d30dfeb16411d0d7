local support = require "spec.splines.support"
local vl = require "volute"

local close, refuses, CYCLOIDAL = support.close, support.refuses, support.CYCLOIDAL

describe("a spline space", function()
  for _, case in ipairs(require "spec.reference.splines") do
    local options =
      { breaks = case.breaks, spaces = case.spaces, smoothness = case.smoothness, periodic = case.periodic }
    it(
      (case.invalid and "is refused as by the oracle: " or "agrees with the oracle: ") .. case.name,
      function()
        if case.invalid then
          refuses(function()
            vl.space.spline(options)
          end, "no B-spline basis", "negative between u = ", "shorten the piece of {1, ", "cos(u)} on [")
          return
        end
        local space = vl.space.spline(options)
        for _, sample in ipairs(case.samples) do
          close(sample.values, space:basis(sample.u), 1e-14)
          close(sample.slopes, space:basis(sample.u, 1), 1e-12 * support.largest(sample.slopes))
        end
      end
    )
  end

  it("keeps the digits of high derivatives on a tiny piece", function()
    -- Each derivative of sin u is a combination of those of the B-splines, and so is that of 1.
    local space =
      vl.space.spline { breaks = { 0, 1, 1 + 1e-9, 2 }, space = { "1", "u", "u^2", "sin u", "cos u" } }
    for order = 1, 3 do
      close(space:basis(1 - 1e-13, order), space:basis(1 + 1e-13, order), 1e-2)
      close(space:basis(1 - 1e-13, order - 1), space:basis(1 + 5e-10, order - 1), 1e-7)
    end
  end)

  it("has the fields of its knots", function()
    local space = vl.space.spline { degree = 3, knots = { 0, 0, 0, 0, 1, 1, 3, 3, 3, 3 } }
    assert.same(
      { 6, 3, { 0, 3 }, { 0, 1, 3 }, { 1 } },
      { space.dimension, space.degree, space.interval, space.breaks, space.smoothness }
    )
    assert.equal(vl.space.spline { breaks = { 0, 1, 3 }, space = 3, smoothness = 1 }, space)
    assert.equal(
      "spline space of dimension 6 on [0, 3]: 2 pieces in {1, u, u^2, u^3}, smoothness 1",
      tostring(space)
    )
    close({ 0, 1 / 3, 2 / 3, 5 / 3, 7 / 3, 3 }, space:greville(), 1e-15)
    local periodic = vl.space.spline { breaks = { 0, 1, 3, 4 }, space = { "1", "u", "u^2" }, periodic = true }
    assert.same(
      { 1, 2, { -3, -1, 0, 1, 3, 4, 5, 7 } },
      { periodic.periodic, periodic.degree, periodic.knots }
    )
    local mixed = vl.space.spline {
      breaks = { 0, "pi/4", 2 },
      spaces = { 2, vl.space.polynomial { degree = 3, u = { 5, 6 } } },
    }
    assert.is_nil(mixed.degree or mixed.knots or mixed.periodic)
    assert.same({ 5, { math.pi / 4, 2 } }, { mixed.dimension, mixed.spaces[2].interval })
  end)

  it("extracts the uniform cubic's Bézier points", function()
    local matrix, first = vl.space.spline({ knots = { 0, 1, 2, 3, 4, 5, 6, 7, 8 } }):extraction(2)
    close({
      { 1 / 6, 0, 0, 0 },
      { 2 / 3, 2 / 3, 1 / 3, 1 / 6 },
      { 1 / 6, 1 / 3, 2 / 3, 2 / 3 },
      { 0, 0, 0, 1 / 6 },
    }, matrix, 1e-15)
    assert.equal(2, first)
  end)

  it("on many pieces is locally that on few", function()
    math.randomseed(3)
    local breaks = { 0 }
    for i = 1, 200 do
      breaks[i + 1] = breaks[i] + support.between(0.05, 1.5)
    end
    local long = vl.space.spline { breaks = breaks, space = CYCLOIDAL }
    local short = vl.space.spline { breaks = { table.unpack(breaks, 125, 133) }, space = CYCLOIDAL }
    close(short:extraction(5), long:extraction(129), 0)
  end)

  for seed = 1, 24 do
    it("has the properties of B-splines: seed " .. seed, function()
      math.randomseed(seed)
      local space = support.random_space(seed % 3 == 0)
      local breaks, spaces, count = space.breaks, space.spaces, space.dimension
      local abscissae, period = space:greville(), breaks[#breaks] - breaks[1]
      for piece, own in ipairs(spaces) do
        local matrix, first = space:extraction(piece)
        local u = support.between(breaks[piece], breaks[piece + 1])
        local values, expected, line = space:basis(u), {}, 0
        for k = 1, count do
          expected[k] = 0
        end
        for i, row in ipairs(matrix) do
          local value, k = require("spec.support.geometry").dot(row, own:basis(u)), first + i - 2
          expected[k % count + 1] = expected[k % count + 1] + value
          line = line + value * (abscissae[k % count + 1] + k // count * period)
        end
        close(expected, values, 1e-15)
        local sum = 0
        for k, value in ipairs(values) do
          assert(
            value > 0 == (expected[k] > 0) and value >= 0,
            "it is positive on its support, and 0 elsewhere"
          )
          sum = sum + value
        end
        close(1, sum, 1e-14)
        close(0, (line - u + period / 2) % period - period / 2, 1e-13)
      end
      for i, smoothness in ipairs { space.periodic or -1, table.unpack(space.smoothness) } do
        local before = i == 1 and breaks[#breaks] or breaks[i] - 1e-13
        for order = 0, smoothness do
          local after = space:basis(breaks[i], order)
          close(after, space:basis(before, order), 1e-8 * (1 + support.largest(after)))
        end
      end
      local sample = space:sample(3, 1)
      close(space:basis(breaks[#breaks], 1), table.move(sample, 2 * count + 1, #sample, 1, {}), 0)
    end)
  end

  for _, fault in ipairs {
    { { breaks = { 0, 2, 1 } }, "breaks[3] = 1 follows 2" },
    { { breaks = { 0, 1, 1, 2 } }, "lower the smoothness there" },
    { { breaks = { 0 } }, "at least the two ends" },
    { { breaks = { 0, 0 / 0 } }, "breaks[2]", "NaN" },
    { { breaks = { 0, 1, 2 }, spaces = { 3 } }, "3 breaks need 2 spaces" },
    { { breaks = { 0, 1, 2 }, spaces = { 3, false } }, "spaces[2] must be a degree" },
    { { breaks = { 0, 1, 2 }, spaces = { 3, 2 }, smoothness = 3 }, "u = 1 must be from -1 to 2" },
    { { breaks = { 0, 1, 2 }, smoothness = { 1, 1 } }, "each of the 1 inner breaks" },
    { { breaks = { 0, 1, 2 }, periodic = 4 }, "the seam" },
    { { breaks = { 0, 1, 2 }, smoothness = 3, periodic = 3 }, "has no B-spline" },
    { { breaks = { 0, 1, 5 }, space = support.CIRCULAR }, "on [1, 5]", "design length" },
    { { breaks = { -2, -1, 1 }, space = { "1", "1/u" } }, "u = 0" },
    { { breaks = { 0, 1 }, space = 0 }, "from 1 to 127" },
    { { breaks = { 0, 1 }, smothness = 1 }, 'did you mean "smoothness"' },
    { { degree = 2, knots = { 0, 0, 1, 1 } }, "at least 6 knots" },
    { { degree = 1, knots = { 0, 0, 1, 1, 1, 2, 2 } }, "repeated more than 2 times" },
    { { degree = 1, knots = { 0, 0, 2, 1, 3 } }, "must not fall" },
    { { degree = 1, knots = { 0, 1, 1, 2 } }, "leave no interval" },
    { { degree = 1, knots = { 0, 0, 1, 1 }, periodic = true }, "does not go with knots" },
    { {}, "needs breaks" },
  } do
    it("is refused: " .. fault[2], function()
      refuses(function()
        vl.space.spline(fault[1])
      end, table.unpack(fault, 2))
    end)
  end

  it("is refused past its limits", function()
    local breaks, spaces = {}, {}
    for i = 1, 100002 do
      breaks[i], spaces[i] = i, i < 100 and 100 + i % 2 or nil
    end
    refuses(function()
      vl.space.spline { breaks = breaks }
    end, "past the limit of 100000")
    refuses(function()
      vl.space.spline { breaks = { table.unpack(breaks, 1, 100) }, spaces = spaces }
    end, "past the limit of 1e9")
    refuses(function()
      vl.space.spline { breaks = { table.unpack(breaks, 1, 400) }, space = { "1", "exp u" }, smoothness = 1 }
    end, "limit of 300 pieces")
  end)

  it("has Greville abscissae only if it holds u", function()
    refuses(function()
      vl.space.spline({ breaks = { 0, 1, 2 }, space = support.CIRCULAR }):greville()
    end, "{1, sin(u), cos(u)} on [0, 1] does not hold")
  end)
end)
