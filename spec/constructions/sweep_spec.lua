-- Tubes and sweeps.
local shell = require "spec.support.shell"
local support = require "spec.constructions.support"
local vl = require "volute"

local cos, sin, pi, dot = math.cos, math.sin, math.pi, support.dot
local exact, distance = support.assert_exact, support.distance

local helix = vl.curve { "3 cos u", "3 sin u", "4u", u = { 0, 9 } }
local upward = vl.curve { 0, 0, "u", u = { 0, 2 } }
local segment = vl.curve { points = { { 0, 0 }, { 1, 0 } } }

---Carries a normal along a curve by the double reflection of Wang, Jüttler, Zheng and Liu (2008).
local function carry(curve, normal, to, steps)
  local function reflect(v, across)
    return dot(across, across) > 0 and v - across * (2 * dot(v, across) / dot(across, across)) or v
  end
  local from = curve.interval[1]
  local point, tangent = curve:at(from), curve:tangent(from)
  for i = 1, steps do
    local u = i == steps and to or from + (to - from) * i / steps
    local chord, ahead = curve:at(u) - point, curve:tangent(u)
    normal = reflect(reflect(normal, chord), ahead - reflect(tangent, chord))
    point, tangent = curve:at(u), ahead
  end
  return normal
end

---Whether each edge of the STL's triangles is run once each way; and the volume that they enclose.
local function mesh_of(surface)
  local bytes = shell.read(vl.save(surface, shell.folder() .. "/tube.stl", { tolerance = 1e-3 }))
  local edges, volume, closed = {}, 0, true
  for at = 85, #bytes, 50 do
    for i = 0, 2 do
      local edge = bytes:sub(at + 12 + 12 * i, at + 23 + 12 * i)
        .. bytes:sub(at + 12 + (i + 1) % 3 * 12, at + 23 + (i + 1) % 3 * 12)
      edges[edge] = (edges[edge] or 0) + 1
    end
    local a, b, c, d, e, f, g, h, k = string.unpack("<fffffffff", bytes, at + 12)
    volume = volume + (a * (e * k - f * h) - b * (d * k - f * g) + c * (d * h - e * g)) / 6
  end
  for edge, count in pairs(edges) do
    closed = closed and count == 1 and edges[edge:sub(13) .. edge:sub(1, 12)] == 1
  end
  return closed, volume
end

describe("curve:tube", function()
  it("is a torus about a circle, and faces outward", function()
    local torus = support.circle(2):tube(0.5)
    exact(torus, function(u, v)
      return { (2 + cos(v) / 2) * cos(u), (2 + cos(v) / 2) * sin(u), sin(v) / 2 }
    end)
    support.close({ 1, 0, 0 }, torus:normal(0, 0), 1e-14)
  end)

  it("is exact about a helix, where the frame falls behind Frenet's by the torsion", function()
    exact(helix:tube "1 + sin(u)/2", function(u, v)
      local r, angle = 1 + sin(u) / 2, v + 0.8 * u
      local n, b = -r * cos(angle), r * sin(angle)
      return { (3 - n) * cos(u) + 0.8 * b * sin(u), (3 - n) * sin(u) - 0.8 * b * cos(u), 4 * u + 0.6 * b }
    end)
  end)

  it("takes a radius in the curve's own parameter", function()
    exact(vl.curve({ r = 2, theta = support.TURN }):tube("1 + cos(θ)/2"):isoline { v = 0 }, function(u)
      return { (3 + cos(u) / 2) * cos(u), (3 + cos(u) / 2) * sin(u) }
    end)
  end)

  it("takes a radius that is a function, and counts its error", function()
    local function radius(u)
      return math.sqrt(u * (2 - u))
    end
    support.assert_honest(upward:tube(radius), function(u, v)
      return { -radius(u) * cos(v), radius(u) * sin(v), u }
    end, 1e-7)
  end)

  it("passes inflections and straight stretches without a flip", function()
    local wave = vl.curve { "u", "u^3", u = { -1, 1 } }
    local path = vl.join({ { { -2, -4 }, { -1, -1 } }, wave, { { 1, 1 }, { 2, 4 } } })
      :rotate(1, { axis = { 1, 1, 0 } })
    local across = vl.curve({ 0, 0, 1, u = { 0, 1 } }):rotate(1, { axis = { 1, 1, 0 } }):at(0)
    local tube, from, to = path:tube(0.1), table.unpack(path.interval)
    local height = dot(tube:at(from, 1), across)
    for i = 1, 100 do
      assert.near(height, dot(tube:at(from + (to - from) * i / 100, 1), across), tube.error + 1e-15)
    end
  end)

  it("closes on a knot, by the least even twist", function()
    local knot = support.trefoil()
    local tube = knot:tube(0.3, { caps = true })
    assert.same({ 0, 2 * pi }, tube.intervals[1])
    for v = 0, 6 do
      assert.is_true(distance(tube:at(0, v), tube:at(2 * pi, v)) <= 1e-15)
      assert.is_true(distance(tube:normal(0, v), tube:normal(2 * pi, v)) <= 1e-6)
    end
    local function lag(u)
      local free = carry(knot, tube:at(0, 0) - knot:at(0), u, 2000)
      return math.atan(dot(free, tube:at(u, pi / 2) - knot:at(u)), dot(free, tube:at(u, 0) - knot:at(u)))
    end
    assert.near(lag(2 * pi) * knot:split(2):length() / knot:length(), lag(2), 1e-7)
    assert.is_true(math.abs(lag(2 * pi)) > 0.1)
  end)

  it("mitres corners, so that the volume is the section times the length", function()
    local bent = vl.join { { { 0, 0, 0 }, { 2, 0, 0 }, { 2, 3, 0 }, { 4, 4, 2 } } }
    local pipe = bent:tube(0.25, { caps = true })
    assert.is_true(pipe.exact)
    assert.near(pi / 16 * 8, pipe:volume(), 1e-12)
    assert.near(pi / 16 * 8, support.square():tube(0.25):volume(), 1e-12)
  end)

  it("turns about the tip of a cusp", function()
    local tube = vl.curve({ "u^2", "u^3", u = { -1, 1 } }):tube(0.1)
    assert.near(1 + pi, tube.intervals[1][2], 1e-12)
    for v = 0, 6 do
      assert.near(0.1, distance(tube:at(2, v), {}), 1e-12)
      assert.is_true(support.widest_gap(tube:isoline { v = v }) <= 1e-15)
    end
  end)

  it("bridges a jump in the radius with a flat ring", function()
    assert.near(pi * (1 + 4), upward:tube("1.5 + sign(u - 1)/2", { caps = true }):volume(), 1e-11)
  end)

  for name, curve in pairs(support.kinds()) do
    it(("has caps that make a watertight mesh, about a curve of the kind %q"):format(name), function()
      local tube = curve:tube(0.1, { caps = true })
      assert.is_true(support.deviation(tube, function(u, v)
        local p = curve:at(u) - 0.1 * cos(v) * curve:normal(u)
        return { p[1], p[2], 0.1 * sin(v) }
      end, { curve.interval, { 0, 2 * pi } }) <= tube.error + 1e-13)
      assert.near(pi / 100 * curve:length(), tube:volume(), 1e-8)
      local closed, volume = mesh_of(tube)
      assert.is_true(closed)
      assert.near(1, volume / tube:volume(), 0.1)
    end)
  end

  it("has a watertight mesh about a spring, a knot, a skew polygon and a cusp", function()
    local skew = support.polygon { { 0, 0, 0 }, { 3, 0, 0 }, { 3, 2, 1 }, { 0, 3, -1 }, { -1, 1, 2 } }
    for _, curve in ipairs { helix, support.trefoil(), skew, vl.curve { "u^2", "u^3", u = { -1, 1 } } } do
      assert.is_true((mesh_of(curve:tube(0.3, { caps = true }))))
    end
  end)
end)

describe("curve:sweep", function()
  it("is an extrusion along z, and twists by arc length", function()
    exact(upward:sweep(segment, { twist = "3pi", scale = "1 + u" }), function(u, v)
      return { (1 + u) * v * cos(1.5 * pi * u), (1 + u) * v * sin(1.5 * pi * u), u }
    end)
    support.assert_honest(
      vl.curve({ 0, 0, "u + u^2", u = { 0, 1 } }):sweep(segment, { twist = 2 }),
      function(u, v)
        return { v * cos(u + u ^ 2), v * sin(u + u ^ 2), u + u ^ 2 }
      end,
      1e-9
    )
  end)

  it("puts x to the left of a plane curve and y up, for a profile of any kind", function()
    for _, profile in pairs(support.kinds()) do
      local surface = support.circle(9):sweep(profile)
      assert.equal(profile.exact, surface.exact)
      assert.is_true(surface.error >= profile.error)
      assert.is_true(support.deviation(surface, function(u, v)
        local x, y = table.unpack(profile:at(v))
        return { (9 - x) * cos(u), (9 - x) * sin(u), y }
      end) <= 1e-13)
    end
  end)

  it("caps a profile that the curve does not pass through, nor its centroid see", function()
    local ell = support.polygon { { 1, 1 }, { 6, 1 }, { 6, 2 }, { 2, 2 }, { 2, 6 }, { 1, 6 } }
    local beam = upward:sweep(ell, { caps = true })
    assert.near(18, beam:volume(), 1e-11)
    assert.near(2 * 9 + 2 * 20, beam:area(), 1e-9)
  end)

  it("follows the frame of random curves in space, within its error", function()
    math.randomseed(13)
    for _ = 1, 6 do
      local points = {}
      for i = 1, 6 do
        points[i] = { i, support.between(-1, 1), support.between(-1, 1) }
      end
      local curve, tolerance = vl.curve { points = points }, 10 ^ support.between(-9, -4)
      local ribbon, u = curve:sweep(segment, { tolerance = tolerance }), math.random()
      local expected = curve:at(u) + carry(curve, ribbon:at(0, 1) - curve:at(0), u, 3000)
      assert.is_true(distance(expected, ribbon:at(u, 1)) <= ribbon.error + 1e-11)
      assert.is_true(ribbon.error <= tolerance * support.size(ribbon))
    end
  end)

  local channel =
    support.polygon { { 0, 0 }, { 3, 0 }, { 3, 1 }, { 1, 1 }, { 1, 2 }, { 3, 2 }, { 3, 3 }, { 0, 3 } }
  for words, call in pairs {
    ["the radius must be positive"] = { "tube", "1 - u" },
    ["but it reaches 0"] = { "tube", 0 },
    ["caps must be true or false"] = { "tube", 1, { caps = "flat" } },
    ["the profile must be a plane curve, not a list of 2"] = { "sweep", { { 0, 0 }, { 1, 1 } } },
    ["the profile must be a curve with 2 coordinates"] = { "sweep", helix },
    ["caps need a closed profile"] = { "sweep", segment, { caps = true } },
    ["no point inside this profile sees all of it"] = { "sweep", channel, { caps = true } },
    -- The third arc of the spine passes the limit, and the others are never made.
    ["120000 arcs, patches or cells"] = {
      "sweep",
      vl.curve { "u", 0, u = { 0, 1 }, arcs = 40000 },
      { twist = 100 },
    },
    ["past the limit of 100000"] = { "sweep", segment, { twist = 1e9 } },
  } do
    it("says that " .. words, function()
      support.refuses(function()
        upward[call[1]](upward, table.unpack(call, 2))
      end, words)
    end)
  end
end)
