-- DXF files, as ezdxf reads them.
local shell = require "spec.support.shell"
local support = require "spec.constructions.support"
local vl = require "volute"

describe("a DXF file", function()
  local kinds, names = support.kinds(), {}
  local folder, circle, knot, all, odd, apart

  setup(function()
    folder = shell.folder()
    local curves = {}
    for name, curve in pairs(kinds) do
      names[#names + 1], curves[#curves + 1] = name, curve
    end
    local steps = vl.spline {
      points = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 2, 1 } },
      degree = 1,
      knots = { 0, 0, 1, 1, 2, 2 },
    }
    circle, knot, all, odd, apart = table.unpack(load(shell.check {
      "/usr/bin/python3",
      "spec/cad/read_dxf.py",
      vl.save(support.circle(25), folder .. "/circle.dxf"),
      vl.save(support.trefoil(), folder .. "/knot.dxf", { unit = "in" }),
      vl.save(curves, folder .. "/all.dxf"),
      vl.save(support.square():offset(-1e-6), folder .. "/ü\n0\nEOF^.dxf"),
      vl.save(steps, folder .. "/apart.dxf"),
    })())
  end)

  it("has a circle at its true size, closed, in millimetres", function()
    local spline = circle.splines[1]
    assert.same(
      { 0, 4, 1, true, 2 },
      { circle.faults, circle.units, #circle.splines, spline.closed, spline.degree }
    )
    for _, point in ipairs(spline.points) do
      assert.near(25, support.distance(point, {}), 1e-13)
    end
  end)

  it("has a curve in space, in the unit asked for", function()
    assert.same({ 0, 1, true }, { knot.faults, knot.units, knot.splines[1].closed })
    for _, point in ipairs(knot.splines[1].points) do
      assert.near(0, support.trefoil():closest(point).distance, 1e-13)
    end
  end)

  it("has one open spline for a curve of any kind, from end to end", function()
    assert.same({ 0, #names }, { all.faults, #all.splines })
    for i, name in ipairs(names) do
      local curve, points = kinds[name], all.splines[i].points
      assert.is_false(all.splines[i].closed)
      assert.near(0, support.distance(points[1], curve:at(curve.interval[1])), 1e-13)
      assert.near(0, support.distance(points[#points], curve:at(curve.interval[2])), 1e-13)
      for _, point in ipairs(points) do
        assert.near(0, curve:closest({ point[1], point[2] }).distance, 1e-9 * support.size(curve))
      end
      for k, point in ipairs(name == "spline" and all.splines[i].controls or {}) do
        assert.near(0, support.distance(point, curve.points[k]), 1e-14)
      end
    end
  end)

  it("has a spline for each unbroken part", function()
    assert.equal(2, #apart.splines)
  end)

  it("has the same bytes each time, and its name as text", function()
    assert.same({ 0, 1, [[\U+00FC\U+000A0\U+000AEOF\U+005E]] }, { odd.faults, #odd.splines, odd.name })
    assert.equal(
      shell.read(folder .. "/circle.dxf"),
      shell.read(vl.save(support.circle(25), shell.folder() .. "/circle.dxf"))
    )
  end)

  it("says what to do with a surface", function()
    support.refuses(function()
      vl.save(support.circle(1):tube(0.1), folder .. "/none.dxf")
    end, "holds curves; save a surface as .step")
  end)
end)
