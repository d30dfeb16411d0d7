local support = require "spec.query.support"
local vl = require "volute"

local close, refuses, turn = support.close, support.refuses, support.TURN
local circle, segment, pi, sqrt = support.circle, support.segment, math.pi, math.sqrt

---The pairs { u, other }, after a check that each is a meeting at its point.
local function meetings(a, b)
  local list = {}
  for i, found in ipairs(a:intersections(b)) do
    local other = type(found.other) == "table" and found.other or { found.other }
    local tolerance = 1e-12 * (1 + support.largest(found.point))
    close(found.point, a:at(found.u), tolerance)
    close(found.point, (b or a):at(table.unpack(other)), tolerance)
    list[i] = { found.u, found.other }
  end
  return list
end

local function parameters(a, b)
  local list = {}
  for i, pair in ipairs(meetings(a, b)) do
    list[i] = pair[1]
  end
  return list
end

local function graph(f, from, to)
  return vl.curve { "u", f, u = { from or -1, to or 1.3 } }
end

local unit, axis = circle(0, 0, 1), segment({ -2, 0 }, { 2, 0 })

describe("curves that cross", function()
  it("meet once at each crossing, by rising u", function()
    close({ { pi / 3, 2 * pi / 3 }, { 5 * pi / 3, 4 * pi / 3 } }, meetings(unit, circle(1, 0, 1)), 1e-14)
    local found = parameters(graph("sin u", 0.5, 1000), segment({ 0, 0 }, { 1000, 0 }))
    assert.equal(318, #found)
    close(318 * pi, found[318], 1e-12)
  end)

  it("also at joints, ends and seams", function()
    close({ { 0, 0.75 }, { pi, 0.25 } }, meetings(unit, axis), 1e-14)
    close({ { 0.25, pi }, { 0.75, 0 } }, meetings(axis, unit), 1e-14)
    close({ { 1, 0 } }, meetings(segment({ 0, 0 }, { 1, 1 }), segment({ 1, 1 }, { 2, 0 })), 1e-15)
    close({ { 1, 0 } }, meetings(segment({ 0, 0 }, { 1, 1 }), segment({ 1, 1 }, { 3, 3 })), 1e-15)
    local spiral = vl.curve { "u cos u", "u sin u", u = { 0, "200pi" } }
    assert.equal(201, #meetings(spiral, segment({ -700, 0 }, { 700, 0 })))
  end)

  it("at a shallow angle, or close together", function()
    close({ 0.25 }, parameters(graph "1e-9(u - 0.25)", axis), 1e-12)
    close({ -1e-6, 1e-6 }, parameters(graph "u^2 - 1e-12", axis), 1e-9)
  end)

  it("at any scale, far away, or under heavy weights", function()
    for _, r in ipairs { 1e-200, 1e200 } do
      close({ pi / 3, 5 * pi / 3 }, parameters(circle(0, 0, r), circle(r, 0, r)), 1e-14)
    end
    close(
      { { 0.25, 0.5 } },
      meetings(segment({ 1e12, 0 }, { 1e12 + 4, 4 }), segment({ 1e12, 2 }, { 1e12 + 2, 0 })),
      1e-14
    )
    local found = segment({ 0, 0.5 }, { 2, 0.5 }):intersections(support.conic(1e20))
    close({ 0.25, 0.75, 2 }, { found[1].u, found[2].u, #found }, 1e-14)
  end)

  it("in space only if they truly meet", function()
    local helix = vl.curve { "cos u", "sin u", "u", u = { 0, 20 } }
    close({ 0, 2 * pi, 4 * pi, 6 * pi }, parameters(helix, segment({ 1, 0, -1 }, { 1, 0, 30 })), 1e-13)
    assert.same({}, meetings(helix, segment({ 1 + 1e-11, 0, -1 }, { 1 + 1e-11, 0, 30 })))
  end)

  it("as often as their polylines do", function()
    math.randomseed(17)
    for kind = 1, 60 do
      local curve, crossings = support.random_curve(2, kind), 0
      local ring, points = circle(0.1, 0, 0.4), curve:sample(4000)
      for i = 3, #points, 2 do
        local before = support.distance({ 0.1, 0 }, { points[i - 2], points[i - 1] }) < 0.4
        crossings = crossings
          + (before ~= (support.distance({ 0.1, 0 }, { points[i], points[i + 1] }) < 0.4) and 1 or 0)
      end
      assert.same({ crossings, crossings }, { #meetings(curve, ring), #meetings(ring, curve) })
    end
  end)
end)

describe("a touch", function()
  it("counts once, and a near miss not at all", function()
    for _, angle in ipairs { 0, 1, pi / 2, 4 } do
      for _, r in ipairs { 0.5, -0.5, -0.999 } do -- from outside, and from inside
        local function at(gap)
          return circle((1 + r + gap) * math.cos(angle), (1 + r + gap) * math.sin(angle), math.abs(r))
        end
        close({ angle }, parameters(unit, at(0)), 1e-9)
        assert.same({ 0, 2 }, { #meetings(unit, at(r * 1e-12)), #meetings(unit, at(-r * 1e-12)) })
      end
    end
  end)

  it("counts once however flat it is", function()
    for _, power in ipairs { 2, 3, 4, 5, 8 } do
      close({ 0.2 }, parameters(graph("(u - 0.2)^" .. power), axis), 1e-3)
      close({ 0.55 }, parameters(axis, graph("(u - 0.2)^" .. power)), 1e-3)
    end
    close({ 0 }, parameters(graph "u^2/2", circle(0, 1, 1)), 1e-5)
  end)

  it("may be a cusp", function()
    local cycloid = vl.curve { "u - sin u", "1 - cos u", u = { 0, 13 } }
    close({ 0, 2 * pi, 4 * pi }, parameters(cycloid, segment({ -1, 0 }, { 14, 0 })), 1e-12)
    local cusp = vl.curve { "u^2", "u^3", u = { -1, 1.3 } }
    close({ { 0.5, 0 } }, meetings(axis, cusp), 1e-12)
    close({ { 0, 0.5 } }, meetings(cusp, axis), 1e-12)
  end)

  it("is not found between curves that run close all along", function()
    assert.same({}, meetings(unit, circle(0, 0, 1 + 1e-12)))
    close({ pi / 2, 3 * pi / 2 }, parameters(unit, circle(1e-9, 0, 1)), 1e-6)
  end)
end)

describe("an overlap", function()
  it("is an error that says where", function()
    refuses(function()
      axis:intersections(segment({ 1, 0 }, { 5, 0 }))
    end, "overlaps the other", "u = 0.75 to 1")
    local rational = vl.curve { "1 - u^2", "2u", denominator = "1 + u^2", u = { 0.2, 0.3 } }
    local loop = vl.curve { points = { { 0, 0 }, { 2, 1 }, { -2, 1 }, { 0, 0 } } }
    for _, pair in ipairs {
      { unit, rational },
      { rational, unit },
      { unit, unit },
      { loop, loop:elevate() },
      { segment({ -1, 0 }, { 0.5, 0 }), vl.curve { "u^2", "0", u = { -1, 2 } } },
      { vl.curve { "cos u", "sin u", u = { 0, 7 } } },
      { vl.curve { "u^2", "u^4", u = { -1, 2 } } },
      { support.torus():isoline { v = 0 }, support.torus() },
      { vl.curve { "cos(u)^2", "cos u sin u", "sin u", u = { 0.3, 1 } }, support.sphere() },
    } do
      refuses(function()
        pair[1]:intersections(pair[2])
      end, "overlaps")
    end
  end)
end)

describe("a curve meets itself", function()
  it("at its nodes, also on its seam", function()
    close({ { -1, 1 } }, meetings(vl.curve { "u^2 - 1", "u^3 - u", u = { -2, 1.7 } }), 1e-14)
    close({ { 0, pi } }, meetings(vl.curve { "sin u", "sin 2u", u = turn }), 1e-14)
    for _, rates in ipairs { { 3, 2 }, { 5, 4 }, { 11, 7 } } do
      local p, q = table.unpack(rates)
      local lissajous = vl.curve { "sin(p u + 0.1)", "sin(q u)", u = turn, where = { p = p, q = q } }
      assert.equal(2 * p * q - p - q, #meetings(lissajous))
    end
  end)

  it("once for each two branches through a point", function()
    assert.equal(3, #meetings(vl.curve { "cos 3u cos u", "cos 3u sin u", u = { 0, "pi" } }))
    close({ { 0, pi } }, meetings(vl.curve { "sin u", "sin(u)^2 cos u", u = turn }), 1e-9)
  end)

  it("not at joints, cusps or its seam", function()
    for _, curve in ipairs {
      unit,
      support.conic(1e20),
      vl.curve { "cos(u)^3", "sin(u)^3", u = turn },
      vl.curve { "u - sin u", "1 - cos u", u = { -1, 20 } },
      vl.curve { "u^3", "u^6", u = { -1, 1.3 } },
      vl.curve { "e^(-u) cos u", "e^(-u) sin u", u = { 0, 100 } },
    } do
      assert.same({}, meetings(curve))
    end
  end)
end)

describe("a curve meets a surface", function()
  local sphere, torus = support.sphere(), support.torus()

  it("once at each crossing, also at seams and poles", function()
    close({ 1 / 8, 3 / 8, 5 / 8, 7 / 8 }, parameters(segment({ -4, 0, 0 }, { 4, 0, 0 }), torus), 1e-14)
    close({ 0.25, 0.75 }, parameters(segment({ 0, 0, -2 }, { 0, 0, 2 }), sphere), 1e-14)
    close(
      { { 1 / sqrt(3), { pi / 4, math.asin(1 / sqrt(3)) } } },
      meetings(segment({ 0, 0, 0 }, { 1, 1, 1 }), sphere),
      1e-14
    )
  end)

  it("once at a touch, and not at a near miss", function()
    close({ 0.25, 0.75 }, parameters(segment({ -3.2, -2.4, 1 }, { 3.2, 2.4, 1 }), torus), 1e-9)
    close({ 0.5 }, parameters(segment({ -1, -0.3, 1 }, { 1, 0.3, 1 }), sphere), 1e-9)
    assert.same({}, meetings(segment({ -1, 0, 1 + 1e-12 }, { 1, 0, 1 + 1e-12 }), sphere))
    assert.same({}, meetings(vl.curve { "2 cos u", "2 sin u", "1 + 1e-11", u = turn }, torus))
  end)

  it("where the sphere's equation changes its sign", function()
    math.randomseed(19)
    for kind = 1, 24 do
      local curve = support.random_curve(3, kind):transform { { 2, 0, 0 }, { 0, 2, 0 }, { 0, 0, 2 } }
      local points, crossings, inside = curve:sample(3000), 0, nil
      for i = 1, #points, 3 do
        local now = points[i] ^ 2 + points[i + 1] ^ 2 + points[i + 2] ^ 2 < 1
        crossings, inside = crossings + (inside == not now and 1 or 0), now
      end
      assert.equal(crossings, #meetings(curve, sphere))
    end
  end)

  it("only if they have as many coordinates", function()
    refuses(function()
      unit:intersections(sphere)
    end, "2 and 3 coordinates")
  end)

  it("no more often than the limit", function()
    local across, upward = {}, {}
    for i = 0, 501 do -- 501 strokes each way
      across[i + 1], upward[i + 1] = { i % 2 * 503 - 1, i }, { i, i % 2 * 503 - 1 }
    end
    refuses(function()
      vl.join({ across }):intersections(vl.join { upward })
    end, "limit of 250000 times")
  end)
end)
