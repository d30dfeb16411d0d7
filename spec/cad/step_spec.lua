-- STEP files, as OpenCASCADE reads them.
local core = require("volute_core").geometry
local shell = require "spec.support.shell"
local support = require "spec.constructions.support"
local vl = require "volute"

local sqrt, pi, TURN, HALF = math.sqrt, math.pi, support.TURN, { 0, "pi" }
local circle, square = support.circle, support.square()
local helix, knot = vl.curve { "cos u", "sin u", "u/10", u = { 0, "6pi" } }, support.trefoil()

local function ball(from, to)
  return vl.volume { "w cos u sin v", "w sin u sin v", "w cos v", u = TURN, v = HALF, w = { from, to } }
end

local function off_sphere(x, y, z)
  return sqrt(x ^ 2 + y ^ 2 + z ^ 2) - 1
end

local function off_curve(curve, radius)
  return function(...)
    return curve:closest({ ... }).distance - radius
  end
end

local off_wire = off_curve(helix, 0.2)
local cushion = vl.spline { points = { { 3, -1 }, { 5, -1 }, { 5, 1 }, { 3, 1 } }, closed = true, degree = 2 }

---Each solid has its volume by a closed form, and may have the distance of a point from it.
local SOLIDS = {
  torus = {
    circle(2):tube(0.5),
    pi ^ 2,
    function(x, y, z)
      return sqrt((sqrt(x ^ 2 + y ^ 2) - 2) ^ 2 + z ^ 2) - 0.5
    end,
  },
  ellipsoid = {
    vl.surface { "3 cos u sin v", "2 sin u sin v", "cos v", u = TURN, v = HALF },
    8 * pi,
    function(x, y, z)
      return off_sphere(x / 3, y / 2, z)
    end,
  },
  spring = {
    helix:tube(0.2, { caps = true }),
    pi * 0.04 * 6 * pi * sqrt(1.01),
    function(x, y, z)
      local found = helix:closest { x, y, z }
      local on_cap = math.abs(math.abs(found.u - 3 * pi) - 3 * pi) < 1e-7
      return on_cap and support.dot(helix:tangent(found.u), found.point - { x, y, z }) or off_wire(x, y, z)
    end,
  },
  knot = { knot:tube(0.3), pi * 0.09 * knot:length(), off_curve(knot, 0.3) },
  ball = { ball(0, 1), 4 / 3 * pi, off_sphere },
  hollow = { ball(1, 2), 28 / 3 * pi, shells = 2 },
  box = { vl.volume { "-u", "v", "w", u = { 0, 1 }, v = { 0, 2 }, w = { 0, 3 } }, 6, faces = 6 },
  wedge = { vl.volume { "v cos u", "v sin u", "w", u = { 0, 4 }, v = { 0, 2 }, w = { 0, 3 } }, 24 },
  cone = { vl.join({ { { 0, 0 }, { 1, 0 }, { 0, 3 } }, closed = true }):revolve(), pi, faces = 8 },
  frame = { square:scale(3):sweep(square:scale(0.5)), 24, faces = 16 },
  twisted = { circle(5):sweep(square, { twist = "pi/2" }), 4 * 10 * pi },
  shifted = {
    vl.surface { "(3 + cos(v + u/7)) cos u", "(3 + cos(v + u/7)) sin u", "sin(v + u/7)", u = TURN, v = TURN },
    6 * pi ^ 2,
  },
  ring = {
    vl.volume {
      "(3 + w cos(v + u/7)) cos u",
      "(3 + w cos(v + u/7)) sin u",
      "w sin(v + u/7)",
      u = TURN,
      v = TURN,
      w = { 0, 1 },
    },
    6 * pi ^ 2,
  },
  umbilic = { -- its section is a deltoid, of area 2 pi, that comes back turned by a third
    vl.surface {
      "(7 + cos(u/3 - 2v) + 2 cos(u/3 + v)) sin u",
      "(7 + cos(u/3 - 2v) + 2 cos(u/3 + v)) cos u",
      "sin(u/3 - 2v) + 2 sin(u/3 + v)",
      u = TURN,
      v = TURN,
    },
    28 * pi ^ 2,
  },
  cushion = { cushion:revolve(), 8 * pi * 10 / 3, faces = 8 },
  teardrop = { vl.curve({ points = { { 2, 0 }, { 5, 2 }, { 5, -2 }, { 2, 0 } } }):revolve(), 414 / 35 * pi },
  graded = { vl.curve({ "sqrt(1 - u^2)", "u", u = { -1, 1 } }):revolve(), 4 / 3 * pi, off_sphere },
  ["it's ü \\ #1=X();%s"] = { circle(2):tube(1), 4 * pi ^ 2 },
}

local band =
  vl.surface { "(2 + v cos(u/2)) cos u", "(2 + v cos(u/2)) sin u", "v sin(u/2)", u = TURN, v = { -1, 1 } }

describe("a STEP file", function()
  local folder, found

  setup(function()
    folder = shell.folder()
    for name, solid in pairs(SOLIDS) do
      vl.save(solid[1], ("%s/%s.step"):format(folder, name))
    end
    vl.save(helix, folder .. "/helix.step")
    vl.save(helix, folder .. "/coarse.step", { tolerance = 1e-4 })
    vl.save(circle(1):extrude { 0, 0, 2 }, folder .. "/cylinder.step")
    vl.save(band, folder .. "/band.step")
    vl.save({ helix, ball(0, 1), SOLIDS.box[1], square:extrude { 0, 0, 1 } }, folder .. "/list.step")
    for _, unit in ipairs { "um", "cm", "m", "in", "ft" } do
      vl.save(SOLIDS.box[1], ("%s/%s.step"):format(folder, unit), { unit = unit })
    end
    local draw = shell.folder() .. "/draw"
    shell.check { "cc", "-o", draw, "spec/cad/draw.c", "-lTKDraw" }
    local home = "/usr/share/opencascade/resources/DrawResources"
    local printed = shell.check({
      "env",
      "DRAWHOME=" .. home,
      "DRAWDEFAULT=" .. home .. "/DrawDefault",
      "CSF_DrawPluginDefaults=" .. home,
      draw,
      "-b",
      "-f",
      shell.root .. "/spec/cad/read_step.tcl",
    }, folder)
    found = assert(load(assert(printed:match "return {.*", printed)))()
  end)

  local function farthest(file, distance)
    local worst = 0
    assert.is_true(#file.points > 0)
    for _, point in ipairs(file.points) do
      worst = math.max(worst, math.abs(distance(table.unpack(point))))
    end
    return worst
  end

  for name, solid in pairs(SOLIDS) do
    it(("holds the %s as one valid solid"):format(name), function()
      local file = found[name]
      assert.same(
        { true, 1, solid.shells or 1, solid.faces or file.faces },
        { file.valid, file.solids, file.shells, file.faces }
      )
      assert.near(1, file.volume / solid[2], 1e-8)
      assert.is_true(file.tolerance <= 2e-7)
      assert.is_true(not solid[3] or farthest(file, solid[3]) <= 2e-9 * support.size(solid[1]))
    end)

    -- OpenCASCADE mends faces that point the wrong way, and other readers do not.
    it(("runs each edge of the %s once each way"):format(name), function()
      local brep, uses = core.brep(solid[1]), {}
      for _, face in ipairs(brep.faces) do
        for _, edge in ipairs(face.edges) do
          edge = face.flipped and -edge or edge
          uses[edge] = (uses[edge] or 0) + 1
        end
      end
      for edge = 1, #brep.edges do
        assert.same({ 1, 1 }, { uses[edge], uses[-edge] })
      end
    end)
  end

  it("turns a solid's faces outward", function()
    local torus = SOLIDS.torus[1]
    assert.is_false(core.brep(torus).faces[1].flipped)
    assert.is_true(core.brep(torus:reverse()).faces[1].flipped)
  end)

  it("holds a curve within the tolerance", function()
    local size = support.size(helix)
    assert.is_true(found.helix.valid and farthest(found.helix, off_curve(helix, 0)) <= 1e-9 * size)
    assert.is_true(found.coarse.valid and farthest(found.coarse, off_curve(helix, 0)) <= 1e-4 * size)
    assert.is_true(#shell.read(folder .. "/coarse.step") < #shell.read(folder .. "/helix.step"))
  end)

  it("holds open and one-sided surfaces as shells", function()
    assert.same(
      { true, 0, true, 0 },
      { found.cylinder.valid, found.cylinder.solids, found.band.valid, found.band.solids }
    )
    assert.near(4 * pi, found.cylinder.area, 1e-8)
  end)

  it("holds a list of shapes of all kinds", function()
    assert.same({ true, 2, 3 }, { found.list.valid, found.list.solids, found.list.shells })
    assert.near(4 * pi + 22 + 8, found.list.area, 1e-8)
  end)

  it("names its unit", function()
    for unit, millimetres in pairs { um = 1e-3, cm = 10, m = 1000, ["in"] = 25.4, ft = 304.8 } do
      assert.near(6, found[unit].volume / millimetres ^ 3, 1e-12)
    end
  end)

  it("has the same bytes each time, and its name as text", function()
    local name = "/it's ü \\ #1=X();%s.step"
    local bytes = shell.read(vl.save(circle(2):tube(1), shell.folder() .. name))
    assert.equal(shell.read(folder .. name), bytes)
    assert.matches([[PRODUCT('it''s \X2\00FC\X0\ \\ #1=X();%s',]], bytes, 1, true)
    assert.is_nil(bytes:find "[^\n -~]")
  end)

  for words, call in pairs {
    ['unit cannot be "yard"'] = { helix, { unit = "yard" } },
    ["a single point"] = { vl.curve { 1, 2, u = { 0, 1 } } },
    ["so it has no face"] = { vl.surface { "u + v", 0, 0, u = { 0, 1 }, v = { 0, 1 } } },
  } do
    it("is not written if " .. words, function()
      support.refuses(function()
        vl.save(call[1], folder .. "/none.step", call[2])
      end, words)
      assert.is_false(shell.exists(folder .. "/none.step"))
    end)
  end
end)
