local support = require "spec.query.support"
local vl = require "volute"

local close, distance, sqrt, turn = support.close, support.distance, math.sqrt, support.TURN

describe("the closest point", function()
  it("of a circle lies on the ray, also beside a joint or the seam", function()
    local circle = support.circle(0, 0, 2)
    for _, u in ipairs { 1, math.pi / 2 + 1e-7, 1e-8, 6.283185 } do
      for _, r in ipairs { 0.01, 2, 2 + 1e-9, 1e6 } do
        local found = circle:closest { r * math.cos(u), r * math.sin(u) }
        close({ u, circle:at(u) }, { found.u, found.point }, 1e-12)
        close(math.abs(r - 2), found.distance, 1e-15 * (1 + r))
      end
    end
  end)

  it("may be an end, a cusp or the corner of a heavy conic", function()
    local found = support.segment({ 0, 0 }, { 1, 0 }):closest { 4, "2^2" }
    assert.same({ point = { 1, 0 }, u = 1, distance = 5 }, found)
    close(1, vl.curve({ "u^2", "u^3", u = { -1, 2 } }):closest({ -1, 0 }).distance, 1e-14)
    close({ 1, 1 }, support.conic(1e20):closest({ 1, 2 }).point, 1e-14)
    close({ 1.5, 0.5 }, support.conic(1e20):closest({ 2, 1 }).point, 1e-14)
  end)

  it("is one of many that tie", function()
    close(2, support.circle(1, 1, 2):closest({ 1, 1 }).distance, 1e-14)
    close(1, support.sphere():closest({ 0, 0, 0 }).distance, 1e-14)
    close(sqrt(13) - 1, support.torus():closest({ 0, 0, 3 }).distance, 1e-14)
    close(1, support.torus():closest({ 2, 0, 0 }).distance, 1e-14)
    close(
      math.sqrt(1.75),
      vl.surface({ "u", "v", "u^2 + v^2", u = { -2, 2 }, v = { -2, 2 } }):closest({ 0, 0, 2 }).distance,
      1e-12
    )
    local twisted = vl.surface { "cos(u + v)", "sin(u + v)", "u - v", u = { 0, 1 }, v = { 0, 1 } }
    close(1, twisted:closest({ 0, 0, 0.1 }).distance, 1e-10)
  end)

  it("is the global one on a spiral of many turns", function()
    local spiral = vl.curve { "u cos u", "u sin u", u = { 0, 600 } }
    for _, u in ipairs { 7, 250.5, 599 } do
      close(u, spiral:closest(spiral:at(u) + 2 * spiral:normal(u)).u, 1e-10)
    end
  end)

  it("of a sphere and a torus has the closed form", function()
    math.randomseed(5)
    local sphere, torus = support.sphere(), support.torus()
    for i = 1, 25 do
      local p = i == 1 and vl.point { 0, 0, 0.5 } or 3 * vl.point(support.random_point(3))
      local length = distance(p, { 0, 0, 0 })
      close(p / length, sphere:closest(p).point, 1e-12)
      local found = torus:closest(p)
      close(
        math.abs(distance({ distance({ p[1], p[2] }, { 0, 0 }), p[3] }, { 2, 0 }) - 1),
        found.distance,
        1e-13
      )
      close(found.point, torus:at(found.u, found.v), 1e-13)
    end
  end)

  it("of a solid is the point itself, if that lies inside", function()
    local ring = vl.volume { "v cos u", "v sin u", "w", u = turn, v = { 1, 2 }, w = { 0, 1 } }
    local found = ring:closest { 0, 1.5, 0.25 }
    close({ 0, math.pi / 2, 1.5, 0.25 }, { found.distance, found.u, found.v, found.w }, 1e-14)
    close({ 1.2, 1.6, 1 }, ring:closest({ 3, 4, 5 }).point, 1e-13)
    close(0.5, ring:closest({ 0.3, 0.4, 0.5 }).distance, 1e-14)
  end)

  it("is never beaten by a sample", function()
    math.randomseed(6)
    for kind = 1, 75 do
      local shape, p = support.random_curve(3, kind), support.random_point(3)
      if kind % 5 == 0 then
        local net, weights = {}, {}
        for i = 1, 4 do
          net[i], weights[i] = {}, {}
          for j = 1, 4 do
            net[i][j], weights[i][j] = support.random_point(3), 10 ^ support.between(-1, 1)
          end
        end
        shape = vl.surface { points = net, weights = kind % 2 == 0 and weights or nil }
      end
      local found, points = shape:closest(p), shape.interval and shape:sample(2000) or shape:sample(70, 70)
      close(found.distance, distance(p, shape:at(found.u, found.v)), 1e-13)
      for i = 1, #points, 3 do
        assert(distance(p, { points[i], points[i + 1], points[i + 2] }) >= found.distance - 1e-13)
      end
    end
  end)

  it("needs a point with the shape's coordinates", function()
    support.refuses(function()
      support.circle(0, 0, 1):closest { 1, 2, 3 }
    end, "2 numbers")
  end)
end)
