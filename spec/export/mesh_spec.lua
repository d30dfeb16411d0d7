-- OBJ and STL, as outside readers (assimp, admesh) and closed forms see them.
local catalogue = require "spec.support.catalogue"
local shapes = require "spec.export.shapes"
local shell = require "spec.support.shell"
local vector = require "spec.export.vector"
local vl = require "volute"

local pi = math.pi
local turn, meridian = { 0, 2 * pi }, { -pi / 2, pi / 2 }
local COARSE = { tolerance = 2e-3 }

local function sphere(u, v, radius, x)
  local where = { r = radius or 1, a = x or 0 }
  return vl.surface { "a + r cos u cos v", "r sin u cos v", "r sin v", u = u, v = v, where = where }
end

---A torus of radii 2 and 0.7 whose meridians turn by `twist` on the way round.
local function twisted(twist)
  local radius = "(2 + 0.7 cos(v + k u))"
  local where = { k = twist / (2 * pi) }
  return vl.surface {
    radius .. " cos u",
    radius .. " sin u",
    "0.7 sin(v + k u)",
    u = turn,
    v = turn,
    where = where,
  }
end

local function ball(inner)
  return vl.volume { "w cos u cos v", "w sin u cos v", "w sin v", u = turn, v = meridian, w = { inner, 1 } }
end

---The volume that an OBJ's triangles enclose, and how many edges do not have exactly two triangles.
local function measure(obj)
  local volume, edges, loose = 0, {}, 0
  for _, face in ipairs(obj.f) do
    volume = volume + vector.determinant({ 0, 0, 0 }, obj.v[face[1]], obj.v[face[3]], obj.v[face[5]]) / 6
    for k = 1, 5, 2 do
      local a, b = face[k], face[(k + 1) % 6 + 1]
      local edge = math.min(a, b) << 32 | math.max(a, b)
      edges[edge] = (edges[edge] or 0) + 1
    end
  end
  for _, count in pairs(edges) do
    loose = loose + (count == 2 and 0 or 1)
  end
  return volume, loose
end

describe("the mesh is watertight and faces outward for", function()
  local torus, unit = 2 * pi ^ 2 * 2 * 0.49, 4 * pi / 3
  for _, case in ipairs {
    { "a torus", catalogue.shape "torus", torus },
    { "an ellipsoid, with its poles", catalogue.shape "ellipsoid", 6 * unit },
    {
      "a mirrored ellipsoid",
      catalogue.shape("ellipsoid"):transform { { -1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } },
      6 * unit,
    },
    { "a sphere that runs through its poles", sphere({ 0, pi }, turn), unit },
    { "a sphere with poles at odd places", sphere({ 0, pi }, { 1, 1 + 2 * pi }), unit },
    { "a sphere that is covered twice", sphere(turn, turn), unit },
    { "a tube twisted by a third of a turn", twisted(2 * pi / 3), torus },
    { "a tube twisted by one radian", twisted(1), torus },
    { "a solid ball", ball(0), unit },
    { "a hollow ball", ball(0.5), unit * 7 / 8, 2 },
    { "a helical ramp", catalogue.shape "helical ramp", 3 * pi * 1.5 * 0.3 },
    { "a solid ring", vl.volume { "v cos u", "v sin u", "w", u = turn, v = { 1, 2 }, w = { 0, 1 } }, 3 * pi },
    {
      "a ball whose two halves meet",
      vl.volume { "w cos u cos v", "w sin u cos v", "w sin v", u = { 0, pi }, v = turn, w = { 0, 1 } },
      unit,
    },
    { "a box", vl.volume { "v", "u", "w", u = { 0, 1 }, v = { 0, 2 }, w = { 0, 3 } }, 6 },
  } do
    local name, shape, volume, parts = table.unpack(case)
    it(name, function()
      local found = shapes.admesh(shapes.save(shape, "stl", COARSE))
      assert.same({ 0, 0, 0, 0, parts or 1 }, {
        found.disconnected,
        found.degenerate,
        found.wrong_normals,
        parts and 0 or found.reversed,
        found.parts,
      })
      local enclosed, loose = measure(shapes.read_obj(shapes.save(shape, "obj", COARSE)))
      assert.equal(0, loose)
      assert.near(volume, enclosed, 0.03 * volume) -- at most the area times the tolerance
    end)
  end
end)

describe("an STL file", function()
  it("has no loose edge for the catalogue's other closed shapes, one-sided and self-crossing too", function()
    local open = { hyperboloid = true, catenoid = true, helicoid = true }
    for _, case in ipairs(catalogue.LISTS.surfaces) do
      local found = shapes.admesh(shapes.save(catalogue.shape(case.name), "stl", { tolerance = 1e-2 }))
      assert.equal(open[case.name] or false, found.disconnected > 0, case.name)
      assert.equal(0, found.degenerate, case.name)
    end
  end)

  it("is watertight where two sides of a sharp edge are too close for single precision", function()
    local star = vl.surface { "(cos u cos v)^3", "(sin u cos v)^3", "sin(v)^3", u = turn, v = meridian }
    local found = shapes.admesh(shapes.save(star, "stl"))
    assert.same({ 0, 0 }, { found.disconnected, found.degenerate })
    -- Its area is 17π/12, its diagonal √12, and the tolerance 3e-4 of that.
    assert.near(4 * pi / 35, found.volume, 17 * pi / 12 * math.sqrt(12) * 3e-4)
  end)

  -- Every edge of the file's triangles, by the bits of its ends, is run once in each direction.
  local function assert_manifold(shape, characteristic)
    local bytes, runs, vertices, count = shell.read(shapes.save(shape, "stl", COARSE)), {}, {}, 0
    for at = 85, #bytes, 50 do
      for k = 1, 3 do
        local from, to =
          bytes:sub(at + 12 * k, at + 12 * k + 11),
          bytes:sub(at + 12 * (k % 3 + 1), at + 12 * (k % 3 + 1) + 11)
        assert(not runs[from .. to], "an edge is run twice in one direction")
        count, vertices[from], runs[from .. to] = count + (vertices[from] and 0 or 1), true, to .. from
      end
    end
    for _, back in pairs(runs) do
      assert(runs[back], "an edge has one triangle")
    end
    assert.equal(characteristic or 2, count - (#bytes - 84) // 100)
  end

  local range = { -1, 1 }
  for name, options in pairs {
    ["a star"] = { "(cos u cos v)^3", "(sin u cos v)^3", "sin(v)^3", u = turn, v = meridian },
    ["a star of needles"] = { "(cos u cos v)^9", "(sin u cos v)^9", "sin(v)^9", u = turn, v = meridian },
    ["a lens"] = { "cos u cos v", "sin u cos v", "sin(v)^21", u = turn, v = meridian },
    ["a cushion"] = { "cos u", "v", "sin(u)^3 (1 - v^2)^3", u = turn, v = range },
    ["a solid cushion"] = { "u", "v", "w (1 - u^2)^4 (1 - v^2)^4", u = range, v = range, w = range },
    ["a blade"] = { "u", "v", "w u^12", u = { 0, 1 }, v = range, w = range },
  } do
    it("is manifold for " .. name .. " with thin edges, wherever it sits", function()
      local shape = (options.w and vl.volume or vl.surface)(options)
      for _, offset in ipairs { 0, 7.3, 2000 } do
        assert_manifold(shape:translate { offset, -offset / 3, offset / 2 })
      end
    end)
  end

  it("is manifold for a tube with caps, a shape with creases, and an approximate one", function()
    local helix = vl.curve { "cos u", "sin u", "u/3", u = { 0, 8 } }
    assert_manifold(helix:tube(0.2, { caps = true }))
    local arc = vl.curve { "2 + cos u", "sin u", u = { 0, 3 } }
    assert_manifold(vl.join({ arc, { arc:at(3), { 2, -1 }, { 3, 0 } } }):revolve(), 0)
    local function potato(u, v)
      local r = math.exp(math.sin(u) * math.cos(v) ^ 2 / 3)
      return { r * math.cos(u) * math.cos(v), r * math.sin(u) * math.cos(v), r * math.sin(v) }
    end
    assert_manifold(vl.surface { potato, u = turn, v = meridian, tolerance = 1e-4 })
  end)

  it("is whole for a surface whose first pieces are tiny", function()
    local root = vl.curve { "1 + sqrt(u)", "u", u = { 0, 1 } }
    local report = shell.check { "assimp", "info", shapes.save(root:revolve(), "stl", COARSE) }
    assert.matches("Maximum point%s+%(2.000000 2.000000 1.000000%)", report)
  end)

  it("adds only two small caps to the skin of a solid spring", function()
    local u, v = { 0, 6 * pi }, turn
    local skin =
      vl.surface { "(2 + 0.3 cos v) cos u", "(2 + 0.3 cos v) sin u", "u/6 + 0.3 sin v", u = u, v = v }
    local solid = vl.volume {
      "(2 + w cos v) cos u",
      "(2 + w cos v) sin u",
      "u/6 + w sin v",
      u = u,
      v = v,
      w = { 0, 0.3 },
    }
    assert_manifold(solid)
    assert.is_true(#shell.read(shapes.save(solid, "stl")) < 1.1 * #shell.read(shapes.save(skin, "stl")))
  end)

  it("holds all of a list of shapes, as an OBJ file does", function()
    local list = { sphere(turn, meridian), sphere(turn, meridian, 2, 5) }
    assert.equal(2, shapes.admesh(shapes.save(list, "stl", COARSE)).parts)
    local volume, loose = measure(shapes.read_obj(shapes.save(list, "obj", COARSE)))
    assert.equal(0, loose)
    assert.near(12 * pi, volume, 36 * pi * math.sqrt(12) * COARSE.tolerance) -- areas times errors
  end)

  it("is watertight at any size", function()
    for _, shape in ipairs {
      sphere(turn, meridian, 1e-9),
      sphere(turn, meridian, 1e9),
      sphere(turn, meridian, 1, 1e3),
    } do
      local found = shapes.admesh(shapes.save(shape, "stl", COARSE))
      assert.same({ 0, 0, 1 }, { found.disconnected, found.degenerate, found.parts })
    end
  end)
end)

describe("assimp reads", function()
  for _, ending in ipairs { "obj", "stl" } do
    it("a torus from ." .. ending, function()
      local report = shell.check { "assimp", "info", shapes.save(catalogue.shape "torus", ending, COARSE) }
      assert.matches("Primitive Types:%s+triangles\n", report)
      assert.matches("Minimum point%s+%(%-2.700000 %-2.700000 %-0.700000%)", report)
      assert.matches("Maximum point%s+%(2.700000 2.700000 0.700000%)", report)
    end)
  end

  it("a curve as lines", function()
    local report = shell.check { "assimp", "info", shapes.save(catalogue.shape "ellipse", "obj") }
    assert.matches("Primitive Types:%s+lines\n", report)
    assert.matches("Maximum point%s+%(3.000000 2.000000 %-?0.000000%)", report)
  end)
end)

describe("an OBJ file", function()
  it("has vertices on the surface, and its true outward normals, at the poles too", function()
    local obj = shapes.read_obj(shapes.save(catalogue.shape "ellipsoid", "obj", COARSE))
    for _, face in ipairs(obj.f) do
      for k = 1, 5, 2 do
        local x, y, z = table.unpack(obj.v[face[k]])
        local gradient = { x / 9, y / 4, z }
        assert(math.abs(vector.dot(gradient, { x, y, z }) - 1) < 1e-13)
        local normal = vector.times(gradient, 1 / vector.length(gradient))
        assert(vector.length(vector.minus(normal, obj.vn[face[k + 1]])) < 1e-6)
      end
    end
  end)

  it("keeps to the tolerance, without wasting triangles", function()
    local size = vector.length { 5.4, 5.4, 1.4 }
    for _, tolerance in ipairs { 1e-2, 1e-3 } do
      local obj, worst = shapes.read_obj(shapes.save(twisted(0), "obj", { tolerance = tolerance })), 0
      for _, face in ipairs(obj.f) do
        local a, b, c = obj.v[face[1]], obj.v[face[3]], obj.v[face[5]]
        for _, share in ipairs { { 1 / 3, 1 / 3 }, { 0.5, 0.5 }, { 0.5, 0 }, { 0, 0.5 } } do
          local p = vector.minus(a, vector.times(vector.minus(a, b), share[1]))
          p = vector.minus(p, vector.times(vector.minus(a, c), share[2]))
          local from_core = vector.length { vector.length { p[1], p[2], 0 } - 2, p[3], 0 }
          worst = math.max(worst, math.abs(from_core - 0.7))
        end
      end
      assert.is_true(worst <= tolerance * size and worst > tolerance * size / 4)
    end
  end)

  it("spends its triangles where a surface bends, as at a spike", function()
    local spike = vl.surface { "u", "v", "1/(1 + 400(u^2 + v^2))", u = { -1, 1.1 }, v = { -1, 1.2 } }
    local obj, worst = shapes.read_obj(shapes.save(spike, "obj", COARSE)), 0
    for _, face in ipairs(obj.f) do
      local a, b, c = obj.v[face[1]], obj.v[face[3]], obj.v[face[5]]
      local x, y, z = (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3, (a[3] + b[3] + c[3]) / 3
      local height = 1 / (1 + 400 * (x * x + y * y))
      local normal = { 800 * x * height ^ 2, 800 * y * height ^ 2, 1 }
      worst = math.max(worst, math.abs(z - height) / vector.length(normal))
    end
    assert.is_true(worst <= COARSE.tolerance * vector.length { 2.1, 2.2, 1 })
    assert.is_true(#obj.f < 40000) -- even steps would need ten times as many
  end)

  it("follows the normal of an open surface, and puts a plane one at z = 0", function()
    local obj =
      shapes.read_obj(shapes.save(vl.surface { "v cos u", "v sin u", u = { 0, 3 }, v = { 1, 2 } }, "obj"))
    assert.same({ { 0, 0, -1 } }, obj.vn)
    obj = shapes.read_obj(shapes.save(vl.surface { "u", "v", "u v", u = { -1, 1 }, v = { -1, 1 } }, "obj"))
    for _, normal in ipairs(obj.vn) do
      assert.is_true(normal[3] > 0.5)
    end
  end)

  it("closes a closed curve and no other, within the tolerance", function()
    local circle =
      shapes.read_obj(shapes.save(vl.curve { "cos u", "sin u", u = turn }, "obj", { tolerance = 1e-4 }))
    assert.same({ #circle.v, 1 }, circle.l[#circle.v])
    assert.is_true(1 - math.cos(pi / #circle.v) <= 1e-4 * math.sqrt(8))
    local helix = shapes.read_obj(shapes.save(catalogue.shape "helix", "obj"))
    assert.equal(#helix.v - 1, #helix.l)
  end)
end)

describe("vl.save refuses", function()
  local torus, ellipse = catalogue.shape "torus", catalogue.shape "ellipse"
  local square = { u = { 0, 1 }, v = { 0, 1 } }
  local function surface(...)
    return vl.surface { u = square.u, v = square.v, ... }
  end
  for _, case in ipairs {
    { "must end in .json, .csv, .obj, .stl, .step or .dxf", torus, "ply" },
    { "for a picture use", torus, "pdf" },
    { "a figure saves itself", vl.figure(), "json" },
    { "takes a curve, surface or volume", vl.space { "1", "u", u = { 0, 1 } }, "json" },
    { "STL holds only triangles", ellipse, "stl" },
    { "this shape has 4", surface("u", "v", "u v", "u^2"), "obj" },
    { "single point", surface("1", "2", "3"), "stl" },
    { "too thin", surface("u", "u", "u"), "stl" },
    { "too thin", surface("u + v", "0", "0"), "obj" },
    { "coarser than the tolerance", sphere(turn, meridian, 1, 1e6), "stl" },
    { "cannot hold a shape of this size", sphere(turn, meridian, 1e40), "stl" },
    { "limit of 1000000 triangles", torus, "stl", { tolerance = 1e-7 } },
    { "limit of 1000000 segments", catalogue.shape "helix", "obj", { tolerance = 1e-12 } },
    { "from 1e-12 to 1", torus, "obj", { tolerance = 0 } },
    { "not NaN", torus, "obj", { tolerance = 0 / 0 } },
    { 'did you mean "tolerance"', torus, "obj", { tolerence = 1 } },
    { "takes no tolerance; that is for .obj, .stl", torus, "json", COARSE },
  } do
    it("with: " .. case[1], function()
      local folder = shell.folder()
      local path = shell.write(folder .. "/shape." .. case[3], "earlier")
      assert.matches(case[1], shapes.refusal(vl.save, case[2], path, case[4]), 1, true)
      assert.same({ { "shape." .. case[3] }, "earlier" }, { shell.list(folder), shell.read(path) })
    end)
  end

  it("a folder that is not there", function()
    assert.matches("make the folder", shapes.refusal(vl.save, torus, shell.folder() .. "/no/torus.json"))
  end)
end)
