-- Shapes whose pieces differ in space and dimension, against their closed forms.
local pieces = require "volute.geometry.pieces"
local shell = require "spec.support.shell"
local vl = require "volute"

local PI = math.pi
local FOLDER = "spec/export/version-2/"

-- A line to (1, 0), a quarter of the unit circle, and a parabola; at unit speed but for the last.
local function truth(u, order)
  order = order or 0
  if u < 0 then
    return ({ { 1, u }, { 0, 1 } })[order + 1] or { 0, 0 }
  elseif u < PI / 2 then
    return { math.cos(u + order * PI / 2), math.sin(u + order * PI / 2) }
  end
  local s = u - PI / 2
  return ({ { -s, 1 + s * s * s }, { -1, 3 * s * s }, { 0, 6 * s } })[order + 1]
end

local function assert_point(expected, actual, tolerance)
  assert.equal(#expected, #actual)
  for c = 1, #expected do
    assert.near(expected[c], actual[c], tolerance or 1e-14)
  end
end

local function assert_follows(curve, f, tolerance)
  local from, to = table.unpack(curve.interval)
  for step = 0, 40 do
    local u = from + (to - from) * step / 40
    assert_point(f(u), curve:at(u), tolerance)
  end
end

describe("a curve whose pieces differ in space", function()
  local curve = vl.load(FOLDER .. "hook.json")

  it("has each piece's own control points", function()
    assert.same({ 2, 3, 4 }, { #curve.arcs[1].points, #curve.arcs[2].points, #curve.arcs[3].points })
    assert.same({ { 1, 0 }, { 1, 1 }, { 0, 1 } }, curve.arcs[2].points)
    assert.matches("3 arcs in 3 spaces", tostring(curve))
  end)

  it("gives points, derivatives and samples", function()
    assert_follows(curve, truth)
    for order = 1, 2 do
      for _, u in ipairs { -0.5, 0.7, 2 } do
        assert_point(truth(u, order), curve:at(u, order))
        assert_point(truth(u, order), curve:derivative(order):at(u))
      end
    end
    local sample = curve:sample(101)
    for i = 0, 100 do
      assert_point(truth(-1 + (2 + PI / 2) * i / 100), { sample[2 * i + 1], sample[2 * i + 2] })
    end
  end)

  it("is split, elevated and mapped", function()
    for _, u in ipairs { -0.5, 1e-5, 0.7, PI / 2, 2 } do
      for _, part in ipairs { curve:split(u) } do
        assert_follows(part, truth)
      end
    end
    assert_follows(curve:elevate(2), truth)
    assert_follows(curve:elevate(vl.space { 1, "u", "u^2", "u^3", "sin u", "cos u", u = { 0, 1 } }), truth)
    local image = curve:transform { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0.2, 1 } }
    assert_follows(image, function(u)
      return vl.point(truth(u)) / (1 + 0.2 * truth(u)[2])
    end)
    assert_follows(image:derivative(), function(u)
      local p, d = vl.point(truth(u)), vl.point(truth(u, 1))
      return d / (1 + 0.2 * p[2]) - p * 0.2 * d[2] / (1 + 0.2 * p[2]) ^ 2
    end, 1e-13)
  end)

  it("has its bounds and its curvature", function()
    local low, high = curve:bounds()
    assert_point({ -1, -1 }, low)
    assert_point({ 1, 2 }, high)
    assert.near(1, curve:curvature(0.5), 1e-13)
    assert.near(0, curve:curvature(-0.5), 1e-13)
  end)

  it("is written to CSV with its own points only", function()
    local text = shell.read(vl.save(curve, shell.folder() .. "/hook.csv"))
    assert.equal(1 + 2 + 3 + 4, select(2, text:gsub("\n", "")))
  end)
end)

describe("a surface whose pieces differ in space", function()
  it("is evaluated and sliced along both parameters", function()
    local hook = pieces.describe(vl.load(FOLDER .. "hook.json"))
    local points = {}
    for piece = 0, 8 do
      for i = 0, 15 do
        local a, b = 2 * (piece // 3 * 4 + i // 4), 2 * (piece % 3 * 4 + i % 4)
        table.move(
          { hook.points[a + 1], hook.points[b + 1], hook.points[a + 2] * hook.points[b + 2] },
          1,
          3,
          #points + 1,
          points
        )
      end
    end
    local surface = pieces.assemble { dimension = 3, axes = { hook.axes[1], hook.axes[1] }, points = points }
    surface = vl.load(vl.save(surface, shell.folder() .. "/surface.json"))
    assert.same({ 2, 4 }, { #surface.patches[1][3].points, #surface.patches[1][3].points[1] })
    for _, v in ipairs { -0.3, 1, 2.2 } do
      local function f(u)
        return { truth(u)[1], truth(v)[1], truth(u)[2] * truth(v)[2] }
      end
      assert_follows(surface:isoline { v = v }, f)
      assert_follows(surface:elevate():isoline { v = v }, f)
      assert_point(f(0.4), surface:at(0.4, v))
    end
  end)
end)

describe("an approximate shape", function()
  local rough = vl.load(FOLDER .. "rough.json")

  it("says so, and by how much", function()
    assert.same({ false, 0.001 }, { rough.exact, rough.error })
    assert.matches("approximate with error 0.001", tostring(rough), 1, true)
    local exact = vl.curve { "u", u = { 0, 1 } }
    assert.same({ true, 0 }, { exact.exact, exact.error })
  end)

  it("carries its error through operations", function()
    assert.equal(0.001, rough:split(0.5).error)
    assert.equal(0.001, rough:elevate().error)
    assert.near(0.005, rough:transform({ { 3, -4 }, { 4, 3 } }).error, 1e-15)
    assert.is_true(rough:derivative().error >= 0.001)
    -- x -> x / (1 - 0.4 x) stretches by 25 at x = 2.
    assert.is_true(rough:transform({ { 1, 0, 0 }, { 0, 1, 0 }, { -0.4, 0, 1 } }).error >= 0.025 * (1 - 1e-12))
  end)
end)

describe("version 2 of the shape file", function()
  for _, name in ipairs(shell.list(FOLDER)) do
    if name:find "%.json$" then
      it("is written as " .. name .. " has it", function()
        assert.equal(
          shell.read(FOLDER .. name),
          shell.read(vl.save(vl.load(FOLDER .. name), shell.folder() .. "/" .. name))
        )
      end)
    end
  end

  it("holds a list", function()
    local list = vl.load(FOLDER .. "list.json")
    assert.equal(2, #list)
    assert_point({ 0.5 }, list[1]:at(0.5))
    assert_point({ 4 }, list[2]:at(0.5))
  end)

  it("refuses a piece with no space", function()
    local text = shell.read(FOLDER .. "hook.json"):gsub("%[0, 1, 2%]", "[0, 1, 3]")
    assert.error_matches(function()
      vl.load(shell.write(shell.folder() .. "/bad.json", text))
    end, "parameters[0].space_of[2] must be from 0 to 2, not 3", 1, true)
  end)
end)

describe("a point", function()
  local circle = vl.curve { "cos u", "sin u", u = { 0, "2pi" } }

  it("prints, adds, subtracts and scales, and stays a plain list", function()
    local p = vl.point { 1, "1/2" }
    assert.equal("(1, 0.5)", tostring(p))
    assert.equal("at (1, 0.5)", "at " .. p)
    assert.same({ 2, 2.5 }, p + { 1, 2 })
    assert.same({ 0, 1.5 }, { 1, 2 } - p)
    assert.same({ { 2, 1 }, { 2, 1 }, { 0.25, 0.125 }, { -1, -0.5 } }, { 2 * p, p * 2, p / 4, -p })
    assert.error_matches(function()
      return p + { 1, 2, 3 }
    end, "a point of 2 coordinates adds to a list of as many")
  end)

  it("is what calls return, and they take a constant formula", function()
    assert_point({ -1, -2 }, circle:at "pi" + 2 * circle:tangent "pi")
    assert.equal("(1, 0)", tostring(circle.arcs[1].points[1]))
    assert.equal("(-1, -1)", tostring((circle:bounds())))
  end)
end)

describe("an unknown method", function()
  local curve = vl.curve { "u", u = { 0, 1 } }

  it("suggests the nearest, or says whose it is", function()
    assert.error_matches(function()
      curve:lenght()
    end, 'a curve has no method "lenght"; did you mean "length"')
    assert.error_matches(function()
      curve:isoline { u = 0 }
    end, "it is for a surface")
  end)

  it("is still nil as a field, which programs test for", function()
    assert.is_nil(curve.patches)
    assert.is_nil(curve.name)
  end)
end)
