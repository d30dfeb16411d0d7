local support = require "spec.query.support"
local vl = require "volute"

local close, near, refuses, turn = support.close, support.near, support.refuses, support.TURN
local pi, sqrt = math.pi, math.sqrt

describe("length", function()
  it("is right for weights however heavy or light", function()
    for _, weight in ipairs { 1e13, 1e14, 1e16, 1e20, 1e100, 1e300 } do
      near(2 * sqrt(2), support.conic(weight):length(), 1e-12)
      near(2, support.conic(1 / weight):length(), 1e-12)
    end
  end)

  it("does not change when weights only change the parameter", function()
    local points = { { 1, 0 }, { 1, 1 }, { 0, 1 } }
    for _, rate in ipairs { 1e-100, 1e-9, 1e6, 1e30 } do
      near(pi / 2, vl.curve({ points = points, weights = { 1, rate * sqrt(0.5), rate ^ 2 } }):length(), 1e-13)
    end
    local space = vl.space { 1, "sin u", "cos u", u = { 0, 2 } }
    near(2, vl.curve({ points = points, weights = { 1, 1e20, 1 }, space = space }):length(), 1e-12)
  end)

  it("takes negative weights, and points at infinity", function()
    near(
      1.5 * pi,
      vl.curve({ points = { { 1, 0 }, { 1, 1 }, { 0, 1 } }, weights = { 1, -sqrt(0.5), 1 } }):length(),
      1e-13
    )
    near(pi, vl.curve({ points = { { 1, 0 }, { 0, 1 }, { -1, 0 } }, weights = { 1, 0, 1 } }):length(), 1e-13)
  end)

  it("is right at any scale of points or parameter", function()
    for _, scale in ipairs { 1e-250, 1e-150, 1e150, 1e250 } do
      near(5 * scale, support.segment({ 0, 0 }, { 3 * scale, 4 * scale }):length(), 1e-14)
      near(5, vl.curve({ points = { { 0, 0 }, { 0, 0 }, { 3, 4 } }, u = { 0, scale } }):length(), 1e-14)
    end
  end)

  it("follows a curve that turns back many times, or is under high tension", function()
    near(40, vl.curve({ "cos(20u)", "0", u = { 0, "pi" } }):length(), 1e-12)
    near(0.5, vl.curve({ "e^(-300u) - e^(-600u)", u = { 0, 1 }, arcs = 1 }):length(), 1e-12)
    local points = {}
    for i = 0, 30 do -- Chebyshev's T_30, whose control points are a billion times its size
      points[i + 1] = { i == 0 and 1 or -points[i][1] * (61 - 2 * i) / (2 * i - 1) }
    end
    near(60, vl.curve({ points = points }):length(), 1e-7)
  end)
end)

describe("parameter_at", function()
  local cycloid = vl.curve { "u - sin u", "1 - cos u", u = { 0, "4pi" } }

  it("inverts the length, across a cusp too", function()
    for _, s in ipairs { 1e-9, 0.3, 4, 7.9, 8.1, 15 } do
      close(s // 8 * 2 * pi + 4 * math.asin(sqrt(s % 8 / 8)), cycloid:parameter_at(s), 1e-12)
    end
    assert.same({ 0, 4 * pi }, cycloid:parameter_at { 0, cycloid:length() })
    close({ 1.5, pi / 4 }, support.circle(0, 0, 2):parameter_at { 3, "pi/2" }, 1e-14)
  end)

  it("agrees with the length of the part before it", function()
    math.randomseed(13)
    for kind = 1, 15 do
      local curve = support.random_curve(3, kind)
      local s = curve:length() * math.random()
      close(s, curve:split(curve:parameter_at(s)):length(), 1e-12)
    end
  end)

  it("refuses a length that the curve does not have", function()
    for _, s in ipairs { -0.1, 16.001 } do
      refuses(function()
        cycloid:parameter_at(s)
      end, "lies outside the curve")
    end
  end)
end)

describe("the area within a curve", function()
  it("has a sign, and counts each turn", function()
    near(6 * pi, vl.curve({ "3 cos u", "2 sin u", u = turn }):area(), 1e-14)
    near(-2 * pi, vl.curve({ "cos u", "-sin u", u = { 0, "4pi" } }):area(), 1e-14)
    near(3 * pi / 8, vl.curve({ "cos(u)^3", "sin(u)^3", u = turn }):area(), 1e-14)
    close(0, vl.curve({ "sin u", "sin 2u", u = turn }):area(), 1e-15)
    near(1.5 * pi, vl.curve({ "(1 + cos u) cos u", "(1 + cos u) sin u", u = turn }):area(), 1e-14)
    near(
      8 * pi / 3 ^ 1.5 / 4,
      vl.curve({ "cos u", "sin u", denominator = "2 + cos u", u = turn }):area(),
      1e-13
    )
  end)

  it("loses nothing far from the origin", function()
    local points = { { 1e12, 1e12 }, { 1e12 + 3, 1e12 }, { 1e12, 1e12 + 3 }, { 1e12, 1e12 } }
    near(27 / 20, vl.curve({ points = points }):area(), 1e-14)
  end)

  it("takes a flat curve in space", function()
    near(pi, vl.curve({ "cos u", "sin u", 5, u = turn }):transform(support.tilt):area(), 1e-14)
  end)

  it("refuses an open or a warped curve", function()
    refuses(function()
      vl.curve({ "cos u", "sin u", u = { 0, 6.28 } }):area()
    end, "closed", "gap of 0.00319")
    refuses(function()
      vl.curve({ "cos u", "sin u", "sin 2u", u = turn }):area()
    end, "plane")
  end)
end)

describe("the area of a surface", function()
  it("has the closed forms, with poles and tips", function()
    near(4 * pi, support.sphere():area(), 1e-13)
    near(8 * pi ^ 2, support.torus():area(), 1e-13)
    near(sqrt(2) * pi, vl.surface({ "v cos u", "v sin u", "v", u = turn, v = { 0, 1 } }):area(), 1e-13)
    local rational =
      vl.surface { "2v cos u", "2v sin u", "1 - v^2", denominator = "1 + v^2", u = turn, v = { 0, 1 } }
    near(2 * pi, rational:area(), 1e-13)
  end)

  it("counts both sides of a fold, along an isoline or across", function()
    near(
      2 * pi * (2 * sqrt(3) + pi / 3) * 2,
      vl.surface({ "(1 + 2 cos v) cos u", "(1 + 2 cos v) sin u", "2 sin v", u = turn, v = turn }):area() / 2,
      1e-11
    )
    near(2 / 3, vl.surface({ "u + v", "(u - v)^2/4", u = { 0, 1 }, v = { 0, 1 } }):area() * 2, 1e-11)
    -- The density is |u² + v² - 1/4|.
    near(
      8 / 3 - 1 + pi / 16,
      vl.surface({ "u", "v(u^2 - 1/4) + v^3/3", u = { -1, 1 }, v = { -1, 1 } }):area(),
      1e-11
    )
  end)

  it("is right for heavy weights, and for a thin strip", function()
    local points, weights = {}, { { 1, 1e9, 1 }, { 1e15, 1e24, 1e15 }, { 1, 1e9, 1 } }
    for i = 1, 3 do
      points[i] = { { i, 0, 0 }, { i, 1, 1 }, { i, 2, 2 } }
    end
    near(4 * sqrt(2), vl.surface({ points = points, weights = weights }):area(), 1e-11)
    near(2e-12 * pi, vl.surface({ "cos u", "sin u", "1e-12v", u = turn, v = { 0, 1 } }):area(), 1e-11)
  end)
end)

describe("volume", function()
  it("is that within a closed surface, whichever way it faces", function()
    near(4 * pi / 3, support.sphere():volume(), 1e-13)
    near(
      8 * pi,
      support.sphere():transform({ { 1, 0, 0, 100 }, { 0, -2, 0, 0 }, { 0, 0, 3, 0 } }):volume(),
      1e-12
    )
    near(4 * pi ^ 2, support.torus():transform(support.tilt):volume(), 1e-13)
  end)

  it("is that of a solid", function()
    local ball = vl.volume {
      "w cos u cos v",
      "w sin u cos v",
      "w sin v",
      u = turn,
      v = { "-pi/2", "pi/2" },
      w = { 0, 2 },
    }
    near(32 * pi / 3, ball:volume(), 1e-12)
    near(1.25, vl.volume({ "u", "v", "w^2", u = { 0, 1 }, v = { 0, 1 }, w = { -0.5, 1 } }):volume(), 1e-11)
  end)

  it("refuses an open or a one-sided surface", function()
    local ring = "(3 + cos(u/2) sin v - sin(u/2) sin 2v)"
    for _, surface in ipairs {
      vl.surface { "cos u", "sin u", "v", u = turn, v = { 0, 1 } },
      vl.surface { "cos u cos v", "sin u cos v", "sin v", u = turn, v = { -1.57, 1.57 } },
      vl.surface { ring .. " cos u", ring .. " sin u", "sin(u/2) sin v + cos(u/2) sin 2v", u = turn, v = turn },
    } do
      refuses(function()
        surface:volume()
      end, "closed surface")
    end
  end)
end)
