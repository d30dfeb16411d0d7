-- The queries on joined, spline and approximate shapes.
local support = require "spec.query.support"
local vl = require "volute"

local close, near, segment, pi = support.close, support.near, support.segment, math.pi

describe("a joined curve, whose arcs differ in space,", function()
  local stadium = vl.join {
    { { 0, -1 }, { 2, -1 } },
    vl.curve { "2 + sin u", "-cos u", u = { 0, "pi" } },
    { { 2, 1 }, { 0, 1 } },
    vl.curve { "-sin u", "cos u", u = { 0, "pi" } },
  }

  it("has its measures", function()
    close({ 4 + 2 * pi, 4 + pi }, { stadium:length(), stadium:area() }, 1e-14)
    close({ 3, 0 }, stadium:at(stadium:parameter_at "2 + pi/2"), 1e-14)
    close({ 0, 1 }, { stadium:curvature(0.5), stadium:curvature(2) }, 1e-14)
    assert.same({ 2, 3 }, { #stadium:corner_cutting(0.5), #stadium:corner_cutting(2) })
    close(0.75, stadium:closest({ 1, 0.25 }).distance, 1e-15)
  end)

  it("is touched once at a joint, and does not meet itself", function()
    local found = stadium:intersections(support.circle(2, 0.5, 0.5))
    close({ 1, { 2, 1 } }, { #found, found[1].point }, 1e-14)
    assert.same({}, stadium:intersections())
  end)
end)

describe("an approximate curve", function()
  it("is touched within its error, and overlaps what it stands for", function()
    local circle = vl.curve {
      function(u)
        return { math.cos(u), math.sin(u) }
      end,
      u = support.TURN,
    }
    near(pi, circle:area(), 1e-11)
    assert.equal(1, #circle:intersections(support.circle(1.2, 1.6, 1)))
    support.refuses(function()
      circle:intersections(support.circle(0, 0, 1))
    end, "overlaps")
  end)
end)

describe("a spline", function()
  it("keeps to the line of its control points' mean", function()
    local points = {}
    for i = 1, 200 do
      points[i] = { i, (-1) ^ i }
    end
    -- Between even knots, the zigzag's spline is odd about the middle of each leg.
    local found = vl.spline({ points = points }):intersections(segment({ 10, 0 }, { 190, 0 }))
    assert.equal(180, #found)
    close({ { 10.5, 0 }, { 189.5, 0 } }, { found[1].point, found[180].point }, 1e-12)
  end)
end)

describe("a can, with creases and two poles,", function()
  local can = vl.join({ { { 0, 0 }, { 1, 0 }, { 1, 2 }, { 0, 2 } } }):revolve()

  it("has its area, volume and rectangular section", function()
    close({ 6 * pi, 2 * pi }, { can:area(), can:volume() }, 1e-13)
    local curves = can:section { normal = { 1, 0, 0 } }
    close({ 1, 8, 4 }, { #curves, curves[1]:length(), curves[1]:area() }, 1e-11)
  end)

  it("is met once on its rim", function()
    local found = segment({ 0, 0, 0.5 }, { 2, 0, 3.5 }):intersections(can)
    close({ 1, { 1, 0, 2 } }, { #found, found[1].point }, 1e-14)
  end)
end)
