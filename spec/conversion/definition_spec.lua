-- The ways in which people write a shape.
local support = require "spec.conversion.support"
local vl = require "volute"

local close, refuses, pi, unit = support.close, support.refuses, math.pi, { 0, 1 }

before_each(function()
  math.randomseed(11)
end)

describe("a shape may be written", function()
  for name, case in pairs {
    ["in polar form"] = {
      { r = "1 + cos θ", theta = { 0, "2pi" } },
      "(1 + cos(u))*cos(u)",
      "(1 + cos(u))*sin(u)",
    },
    ["in polar form with a height"] = { { r = 2, z = "t/3", t = { 0, 9 } }, "2*cos(u)", "2*sin(u)", "u/3" },
    ["as a graph"] = { { y = "sin(x)/x", x = { -9, 9 } }, "u", "sin(u)/u" },
    ["as a graph over another name"] = { { y = "a t^2", t = unit, where = { a = 3 } }, "u", "3*u^2" },
    ["with t for u"] = { { r = "t", u = unit }, "u*cos(u)", "u*sin(u)" },
    ["with u for t"] = { { curvature = "0 u + 1", t = unit }, "sin(u)", "1 - cos(u)" },
    ["as a graph over y"] = { { x = "y^3", y = unit }, "u^3", "u" },
    ["with named coordinates"] = { { x = "cos s", y = "sin s", z = "s", s = unit }, "cos(u)", "sin(u)", "u" },
    ["in a Greek name, spelled either way"] = { { "cos phi", "sin φ", ["φ"] = unit }, "cos(u)", "sin(u)" },
    ["by a constant curvature"] = { { curvature = 2, u = { 0, 3 } }, "sin(2*u)/2", "(1 - cos(2*u))/2" },
    ["by the curvature of a catenary"] = {
      { curvature = "1/(1 + s^2)", s = { 0, 4 } },
      "log(u + sqrt(1 + u^2))",
      "sqrt(1 + u^2) - 1",
    },
  } do
    it(name, function()
      support.is_exact(vl.curve(case[1]), support.in_lua { table.unpack(case, 2) })
    end)
  end

  it("as the graph of a surface", function()
    local bump = vl.surface { z = "x exp(-x^2 - y^2)", x = { -2, 2 }, y = unit }
    support.is_exact(bump, support.in_lua { "u", "v", "u*exp(-u^2 - v^2)" })
    support.is_exact(vl.surface { y = "x z^2", x = unit, z = unit }, support.in_lua { "u", "u*v^2", "v" })
  end)

  it("with names that take the axes in the order of their Latin spellings", function()
    local surface = vl.surface { "r", "θ", "r θ", ["θ"] = { 2, 3 }, r = unit }
    assert.same({ unit, { 2, 3 } }, surface.intervals)
    local volume = vl.volume { "z", "alpha", "ρ", z = { 4, 5 }, alpha = unit, rho = { 2, 3 } }
    close({ 4.5, 0.5, 2.5 }, volume:at(0.5, 2.5, 4.5), 1e-15)
  end)

  it("with a Lua function as its radius or its graph", function()
    support.is_within(
      vl.curve { r = math.exp, theta = unit },
      support.in_lua { "exp(u)*cos(u)", "exp(u)*sin(u)" },
      1e-12
    )
    support.is_within(
      vl.surface { z = math.atan, x = unit, y = { 1, 2 } },
      support.in_lua { "u", "v", "atan(u, v)" },
      1e-6
    )
  end)
end)

describe("a curve by its curvature", function()
  it("starts at the origin along x, and has that curvature at that length", function()
    local curve = vl.curve { curvature = "u^2 - 2", u = { -1, 3 } }
    assert.is_true(curve.exact)
    close({ { 0, 0 }, { 1, 0 } }, { curve:at(-1), curve:at(-1, 1) }, 1e-14)
    close(4, curve:length(), 1e-13)
    for u = -1, 3, 0.37 do
      close(u ^ 2 - 2, curve:curvature(u), 1e-11)
    end
  end)

  it("is Euler's spiral if that grows evenly", function()
    -- C(1) and S(1), from table 7.7 of Abramowitz and Stegun.
    close({ 0.7798934, 0.4382591 }, vl.curve({ curvature = pi * vl.u, u = unit }):at(1), 1e-7)
  end)
end)

describe("a definition is refused", function()
  for words, case in pairs {
    ["of 1 parameter, but has 2 for x, y"] = { vl.curve, { "x", x = unit, y = unit } },
    ["of 2 parameters, but has only one, for x"] = { vl.surface, { z = "x", x = unit } },
    ['did you mean "patches"?'] = { vl.surface, { "u", "v", u = unit, v = unit, pathces = { 2, 2 } } },
    ["as a list or by name, not both"] = { vl.curve, { "u", y = "u", u = unit } },
    ["takes y or r, not both"] = { vl.curve, { y = "u", r = "u", u = unit } },
    ["needs a formula or a range for y"] = { vl.curve, { z = "x", x = unit } },
    ["curvature must be a formula"] = { vl.curve, { curvature = math.sin, u = unit } },
    ["θ = 0"] = { vl.curve, { r = "1/θ", ["θ"] = unit } },
    ["needs the range of x"] = { vl.curve, { y = "x^2" } },
    ["r defines a curve"] = { vl.surface, { r = 1, phi = unit, theta = unit } },
    ["goes with formulas"] = { vl.curve, { points = { { 0 }, { 1 } }, tolerance = 0.1 } },
  } do
    it("with " .. words, function()
      refuses(function()
        case[1](case[2])
      end, words)
    end)
  end
end)

describe("vl.interpolate", function()
  it("sends a flat list of points to vl.spline", function()
    local points = { { 0, 0 }, { 1, 2 }, { 3, 1 } }
    for _, options in ipairs { points, { points = points } } do
      refuses(function()
        vl.interpolate(options)
      end, "vl.spline { through = points }")
    end
  end)
end)
