local support = require "spec.support.geometry"
local vl = require "volute"

local close, refuses, pi, cos, sin, sqrt =
  support.close, support.refuses, math.pi, math.cos, math.sin, math.sqrt
local turn = { 0, 2 * pi }
local cycloid = vl.curve { "u - sin u", "1 - cos u", u = { 0, 4 * pi } }

describe("a helix of 43 turns", function()
  local helix = vl.curve { "50 cos u", "50 sin u", "10u/(2pi)", u = { 0, 86 * pi } }
  local rise = 10 / (2 * pi)

  it("keeps its radius and pitch", function()
    local points = helix:sample(5001)
    for i = 0, 5000 do
      close(50, sqrt(points[3 * i + 1] ^ 2 + points[3 * i + 2] ^ 2), 50e-12)
      close(430 * i / 5000, points[3 * i + 3], 430e-15)
    end
    close({ { -50, -50, 0 }, { 50, 50, 430 } }, { helix:bounds() }, 1e-12)
  end)

  it("has the frame, curvature, torsion and length of the closed forms", function()
    local speed = sqrt(2500 + rise ^ 2)
    for _, u in ipairs { 0, 100, 86 * pi } do
      close({ -50 * sin(u) / speed, 50 * cos(u) / speed, rise / speed }, helix:tangent(u), 1e-13)
      close({ -cos(u), -sin(u), 0 }, helix:normal(u), 1e-13)
      close({ 50 / speed ^ 2, rise / speed ^ 2 }, { helix:curvature(u), helix:torsion(u) }, 1e-15)
    end
    close(86 * pi * speed, helix:length(), 1e-11)
    close(-rise / speed ^ 2, helix:transform({ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, -1 } }):torsion(3), 1e-15)
  end)
end)

describe("a plane curve", function()
  it("has its normal to the left, and a curvature with a sign", function()
    local parabola = vl.curve { "u", "u^2", u = { -2, 2 } }
    close({ -2 / sqrt(5), 1 / sqrt(5) }, parabola:normal(1), 1e-15)
    close(
      { 2 / 5 ^ 1.5, 2 / 17 ^ 1.5, 0 },
      { parabola:curvature(1), parabola:curvature(2), parabola:torsion(1) },
      1e-15
    )
    close(-0.25, cycloid:curvature(pi), 1e-15)
  end)

  it("has one-sided limits where it stands still", function()
    local cubic = vl.curve { points = { { 0, 0 }, { 0, 0 }, { 15, 0 }, { 15, 0 } } }
    assert.same({ { 1, 0 }, { 1, 0 }, 0 }, { cubic:tangent(0), cubic:tangent(1), cubic:curvature(0) })
    close(
      { { 0, 1 }, { 0, 1 }, { 0, -1 } },
      { cycloid:tangent(0), cycloid:tangent(2 * pi), cycloid:tangent(4 * pi) },
      1e-14
    )
    assert.equal(-math.huge, cycloid:curvature(2 * pi))
    local inside = vl.curve { "u - sin u", "1 - cos u", u = { 5, 7 } }
    close({ 0, 1 }, inside:tangent(2 * pi), 1e-14)
    close(2, vl.curve({ "u^2", "u^4", u = { 0, 1 } }):curvature(0), 1e-14)
  end)
end)

describe("a degenerate curve", function()
  local point = vl.curve { points = { { 1, 2 }, { 1, 2 }, { 1, 2 }, { 1, 2 } } }

  it("has length 0 and no tangent, if it is a point", function()
    assert.equal(0, point:length())
    refuses(function()
      point:tangent(0.5)
    end, "no tangent")
  end)

  it("has no curvature, torsion or principal normal, if it is straight", function()
    local line = vl.curve { "u^3/3", "u^3/7", "0.1u^3", u = { 1, 2 } }
    assert.same({ 0, 0 }, { line:curvature(1.3), line:torsion(1.3) })
    refuses(function()
      line:normal(1.3)
    end, "straight")
  end)
end)

describe("a curve that starts beside a singularity", function()
  it("has right derivatives and length further on", function()
    for _, start in ipairs { 1e-12, 1e-100 } do
      local root = vl.curve { "u", "sqrt u", u = { start, 1 } }
      close(-2 / 3 ^ 1.5, root:curvature(0.5), 1e-13)
      close(sqrt(5) / 2 + math.log(2 + sqrt(5)) / 4 - sqrt(start), root:length(), 1e-12)
    end
    close({ 1, -4 }, vl.curve({ "u", "1/u", u = { 1e-9, 1 } }):at(0.5, 1), 1e-13)
  end)
end)

describe("a curvature or torsion that rounding has lost", function()
  it("is an error, and not 0", function()
    refuses(function()
      vl.curve({ "u^2", "u^2 + u^3", u = { -1, 2.1 } }):curvature(1e-9)
    end, "lost in the rounding")
    refuses(function()
      vl.curve({ "cos u", "sin u", "u", u = { 1, 1 + 1e-6 } }):torsion(1)
    end, "lost in the rounding")
  end)

  it("is not one that is merely small, or beside a pole or a cut", function()
    close(2e-20, vl.curve({ "u", "1e-20u^2", u = { -1, 1 } }):curvature(0), 1e-34)
    local sphere = vl.surface { "cos u cos v", "sin u cos v", "sin v", u = turn, v = { 0, pi / 2 } }
    for digits = 2, 16 do
      close({ 1, -1 }, { sphere:curvature(1, pi / 2 - 10 ^ -digits) }, 1e-9)
    end
    local _, after = vl.curve({ "cos u", "sin u", u = turn }):split(pi / 2 - 4.5e-9)
    close(1, after:curvature(after.interval[1]), 1e-14)
  end)
end)

describe("length", function()
  it("sees a curve turn back and forth within a short stretch", function()
    local dip = 2e-6 / 3 * sqrt(1e-6 / 3)
    close(9 - 3e-6 + 4 * dip, vl.curve({ "u^3 - 1e-6u", "0", u = { -1, 2 } }):length(), 1e-12)
  end)

  it("is right across cusps, for a quotient, and far from the origin", function()
    close(8, vl.curve({ "u - sin u", "1 - cos u", u = turn }):length(), 1e-12)
    close(8, vl.curve({ "u - sin u", "1 - cos u", u = { 1, 1 + 2 * pi } }):length(), 1e-12)
    close(6, vl.curve({ "cos(u)^3", "sin(u)^3", u = { 0.1, 0.1 + 2 * pi } }):length(), 1e-12)
    close(
      4 * math.atan(30),
      vl.curve({ "1 - u^2", "2u", denominator = "1 + u^2", u = { -30, 30 } }):length(),
      1e-12
    )
    close(3, vl.curve({ "cos u", "sin u", u = { 1e9, 1e9 + 3 } }):length(), 1e-12)
  end)
end)

describe("bounds", function()
  it("are tight for a curve", function()
    local cubic = vl.curve { points = { { 0, 0 }, { -2, -3 }, { -1, -4 }, { 0, -3 } } }
    close({ { -2 / sqrt(3), -3.375 }, { 0, 0 } }, { cubic:bounds() }, 1e-14)
    local ellipse = vl.curve { "3 cos u + 4 sin u", "cos(u + 1)", u = turn }
    close({ { -5, -1 }, { 5, 1 } }, { ellipse:bounds() }, 1e-14)
  end)

  it("are tight where the extreme lies in a small part of an arc", function()
    close(0.25, select(2, vl.curve({ "e^(-300u) - e^(-600u)", u = { 0, 1 }, arcs = 1 }):bounds())[1], 1e-15)
    close(-0.25, vl.curve({ "u^4 - u^2", u = { -100, 100 } }):bounds()[1], 1e8 * 1e-15)
    close(
      { { -1, -1 }, { 1, 1 } },
      { vl.curve({ "1 - u^2", "2u", denominator = "1 + u^2", u = { -1e8, 1e8 } }):bounds() },
      1e-14
    )
  end)

  it("are tight where heavy weights hide the extreme from every parameter", function()
    local points, weights = { { 0, 0 }, { 1, 1 }, { 3, -2 }, { 2, 0 } }, { 1, 1e40, 1e50, 1 }
    close({ { 0, -2 }, { 3, 1 } }, { vl.curve({ points = points, weights = weights }):bounds() }, 1e-13)
    local net, heavy = {}, {}
    for i, point in ipairs(points) do
      net[i], heavy[i] = { point, { point[1], point[2] + 1 } }, { weights[i], weights[i] }
    end
    close({ { 0, -2 }, { 3, 2 } }, { vl.surface({ points = net, weights = heavy }):bounds() }, 1e-13)
  end)

  it("are tight for a tilted torus, and for a narrow diagonal ridge", function()
    local torus =
      vl.surface { "(2 + 0.7 cos v) cos u", "(2 + 0.7 cos v) sin u", "0.7 sin v", u = turn, v = turn }
    local _, high = torus:transform({ { 0.48, 0.64, 0.6 }, { 0.6, 0, -0.8 } }):bounds()
    close({ 2 * 0.8 + 0.7, 2 * 0.6 + 0.7 }, high, 1e-13)
    local ridge = vl.surface { "1 - 100(u - 0.7v)^2 - 0.01(v - 0.37)^2", u = { 0, 1 }, v = { 0, 1 } }
    close({ 1 }, select(2, ridge:bounds()), 1e-12)
  end)

  it("are tight for a volume", function()
    local ball =
      vl.volume { "w cos u cos v", "w sin u cos v", "w sin v", u = { 0.3, 6 }, v = { -1, 1.2 }, w = { 1, 2 } }
    close({ { -2, -2, -2 * sin(1) }, { 2 * cos(6), 2, 2 * sin(1.2) } }, { ball:bounds() }, 1e-13)
  end)
end)

describe("a surface", function()
  it("has the normal and curvatures of the closed forms", function()
    local torus = vl.surface { "(2 + cos v) cos u", "(2 + cos v) sin u", "sin v", u = turn, v = turn }
    for _, v in ipairs { 0, 1, 2.5, 2 * pi } do
      close({ cos(v) * cos(1), cos(v) * sin(1), sin(v) }, torus:normal(1, v), 1e-14)
      close({ cos(v) / (2 + cos(v)), -(1 + cos(v)) / (2 + cos(v)) }, { torus:curvature(1, v) }, 1e-14)
    end
    local catenoid = vl.surface { "cosh v cos u", "cosh v sin u", "v", u = turn, v = { -1, 1 } }
    close({ -1 / support.cosh(0.5) ^ 4, 0 }, { catenoid:curvature(2, 0.5) }, 1e-14)
  end)

  it("has them at poles too", function()
    local ellipsoid =
      vl.surface { "3 cos u cos v", "2 sin u cos v", "sin v", u = turn, v = { -pi / 2, pi / 2 } }
    for _, u in ipairs { 0, 1, pi, 2 * pi } do
      for _, side in ipairs { -1, 1 } do
        close({ 0, 0, side }, ellipsoid:normal(u, side * pi / 2), 1e-14)
        close({ 1 / 36, -(1 / 9 + 1 / 4) / 2 }, { ellipsoid:curvature(u, side * pi / 2) }, 1e-13)
      end
    end
    local rational =
      vl.surface { "2v cos u", "2v sin u", "1 - v^2", denominator = "1 + v^2", u = turn, v = { 0, 1 } }
    close({ 0, 0, -1 }, rational:normal(2, 0), 1e-14)
    close({ 1, 1 }, { rational:curvature(2, 0) }, 1e-12)
  end)

  it("has the limit along its ruling at the tip of a cone", function()
    local cone = vl.surface { "v cos u", "v sin u", "v", u = turn, v = { 0, 1 } }
    close({ cos(1) / sqrt(2), sin(1) / sqrt(2), -1 / sqrt(2) }, cone:normal(1, 0), 1e-14)
    assert.same({ 0, -math.huge }, { cone:curvature(1, 0) })
  end)

  it("has no normal if it is only a curve, or not in space", function()
    refuses(function()
      vl.surface({ "u + v", "0", "(u + v)^2", u = { 0, 1 }, v = { 0, 1 } }):normal(0.5, 0.5)
    end, "no normal")
    refuses(function()
      vl.surface({ "u", "v", u = { 0, 1 }, v = { 0, 1 } }):normal(0.5, 0.5)
    end, "3 coordinates")
  end)
end)
