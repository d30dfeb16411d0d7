local support = require "spec.query.support"
local vl = require "volute"

local close, near, refuses, sqrt = support.close, support.near, support.refuses, math.sqrt

describe("beside a cusp", function()
  it("the curvature keeps its digits", function()
    local cusp = vl.curve { points = { { 1, -1 }, { -1, 2 }, { 0, -4 }, { 4, 8 } }, u = { -1, 2 } } -- (u², u³)
    local turned = cusp:transform { { 3, -4 }, { 4, 3 } }
    for _, u in ipairs { 1e-3, -1e-6, 1e-9, 1e-14, 1e-30, 1e-200 } do
      local curvature = 6 / (math.abs(u) * (4 + 9 * u ^ 2) ^ 1.5)
      near(curvature, cusp:curvature(u), 1e-10)
      near(curvature / 5, turned:curvature(u), 1e-10)
    end
    assert.equal(math.huge, cusp:curvature(0))
    local cycloid = vl.curve { "u - sin u", "1 - cos u", u = { 0, "2pi" } }
    for _, u in ipairs { 1e-4, 1e-8, 1e-20 } do
      near(-1 / (4 * math.sin(u / 2)), cycloid:curvature(u), 1e-10)
    end
  end)

  it("a parameter that only rounding keeps from it gives the limit", function()
    local cusp = vl.curve { points = { { 1, -1 }, { -1, 2 }, { 0, -4 }, { 4, 8 } } }
    close({ 1, 0 }, cusp:tangent(1 / 3), 1e-15)
    assert.equal(math.huge, cusp:curvature(1 / 3))
  end)
end)

describe("a conic of heavy weight", function()
  it("has the curvatures of the closed forms", function()
    for _, weight in ipairs { 1e3, 1e9, 1e20, 1e100 } do
      local conic = support.conic(weight)
      near(-weight, conic:curvature(0.5), 1e-10)
      near(-1 / (2 * sqrt(2) * weight ^ 2), conic:curvature(0), 1e-10)
      near(-1 / (2 * sqrt(2) * weight ^ 2), conic:curvature(1), 1e-10)
      close({ { 1, 0 }, { sqrt(0.5), -sqrt(0.5) } }, { conic:tangent(0.5), conic:tangent(1) }, 1e-12)
    end
  end)
end)

describe("the scale of the parameter or of the points", function()
  it("does not change a curve's measures", function()
    local points = { { 0, 0, 0 }, { 1, 0, 0 }, { 2, 1, 0 }, { 3, 3, 3 } } -- 3 (u, u², u³)
    for _, scale in ipairs { 1e-250, 1e-120, 1e110, 1e250 } do
      local cubic = vl.curve { points = points, u = { 0, scale } }
      close({ 2 / 3, 1, 1 / 19 }, { cubic:curvature(0), cubic:torsion(0), cubic:torsion(scale) }, 1e-12)
      local large = vl.curve({ points = points })
        :transform { { scale, 0, 0 }, { 0, scale, 0 }, { 0, 0, scale } }
      near(1 / 19 / scale, large:torsion(1), 1e-12)
    end
  end)

  it("nor a surface's", function()
    local points = { { { 0, 0, 0 }, { 0, 1, 0 } }, { { 1, 0, 0 }, { 1, 1, 1 } } }
    for _, scale in ipairs { 1e-200, 1e200 } do
      local saddle = vl.surface { points = points, u = { 0, scale }, v = { 0, scale } }
      close({ -1 / 9, -1 / 3 ^ 1.5 }, { saddle:curvature(scale, scale) }, 1e-12)
      close({ 0, 0, 1 }, saddle:normal(0, 0), 1e-15)
    end
  end)
end)

describe("a pinch point", function()
  local umbrella = vl.surface { "u v", "u", "v^2", u = { -1, 1 }, v = { -1, 1 } }

  it("has no normal and no curvature", function()
    local corner = vl.surface { "u^2", "v^2", "u v", u = { 0, 1 }, v = { 0, 1 } }
    for _, surface in ipairs { umbrella, umbrella:transform(support.tilt), corner } do
      for _, method in ipairs { "normal", "curvature" } do
        refuses(function()
          surface[method](surface, 0, 0)
        end, "pinched")
      end
    end
  end)

  it("has them just beside it", function()
    for _, e in ipairs { 1e-4, 1e-9, 1e-13 } do
      local size = sqrt(5 + 4 * e ^ 2)
      close({ 2 / size, -2 * e / size, -1 / size }, umbrella:normal(e, e), 1e-10)
      near(-4 / (e ^ 2 * size ^ 4), umbrella:curvature(e, e), 1e-9)
    end
  end)
end)

describe("a singular point with a normal", function()
  it("has no curvature if that depends on the direction", function()
    local surface = vl.surface { "u^2", "v^2", "u^3 v", u = { 0, 1 }, v = { 0, 1 } }
    close(
      { 0, 0, 1 },
      vl.surface({ "u^2", "v^2", "u^2 v^2", u = { 0, 1 }, v = { 0, 1 } }):normal(0, 0),
      1e-15
    )
    assert.is_false((pcall(surface.curvature, surface, 0, 0)))
  end)

  it("is the pole of a sphere in any position", function()
    local sphere = support.sphere():transform(support.tilt)
    for _, u in ipairs { 0, 2, 2 * math.pi } do
      close({ -6 / 7, -2 / 7, 3 / 7 }, sphere:normal(u, -math.pi / 2), 1e-13)
      close({ 1, -1 }, { sphere:curvature(u, math.pi / 2) }, 1e-12)
    end
  end)
end)
