local support = require "spec.query.support"
local vl = require "volute"

local close = support.close

describe("corner cutting", function()
  it("is de Casteljau's algorithm for polynomials", function()
    local cubic = vl.curve { points = { { 0, 0 }, { 0, 8 }, { 8, 8 }, { 16, 0 } } }
    assert.same({
      { { 0, 0 }, { 0, 8 }, { 8, 8 }, { 16, 0 } },
      { { 0, 2 }, { 2, 8 }, { 10, 6 } },
      { { 0.5, 3.5 }, { 4, 7.5 } },
      { { 1.375, 4.5 } },
    }, cubic:corner_cutting(0.25))
    assert.same({ { 0, 0 }, { 0, 8 } }, cubic:corner_cutting(0)[3])
    assert.same({ { 8, 8 }, { 16, 0 } }, cubic:corner_cutting(1)[3])
  end)

  it("cuts a circle's corner with its tangent", function()
    local rows = support.circle(0, 0, 1):corner_cutting "pi/2 + 0.5"
    close({ { -math.tan(0.25), 1 }, { -1, math.tan(math.pi / 4 - 0.25) } }, rows[2], 1e-15)
  end)

  it("cuts each leg, and has the polygons of the two parts as its sides", function()
    math.randomseed(3)
    for kind = 1, 12 do
      local curve = support.random_curve(3, kind)
      local u = support.between(table.unpack(curve.interval))
      local rows, before, after = curve:corner_cutting(u), curve:split(u)
      for k, row in ipairs(rows) do
        close(before.arcs[1].points[k], row[1], 1e-13)
        close(after.arcs[1].points[#row], row[#row], 1e-13)
        for i, point in ipairs(rows[k + 1] or {}) do
          local detour = support.distance(row[i], point) + support.distance(point, row[i + 1])
          close(support.distance(row[i], row[i + 1]), detour, 1e-13)
        end
      end
      close({ curve:at(u) }, rows[#rows], 1e-14)
    end
  end)
end)
