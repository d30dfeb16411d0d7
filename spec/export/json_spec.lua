-- JSON and CSV: what is saved comes back bit for bit, and what was saved once always loads.
local catalogue = require "spec.support.catalogue"
local compare = require "spec.support.matrices"
local dkjson = require "dkjson"
local geometry = require "spec.support.geometry"
local shapes = require "spec.export.shapes"
local shell = require "spec.support.shell"
local vl = require "volute"

local pi = math.pi

---A shape's public face, as text that differs wherever a bit does.
local function bits(value)
  if type(value) == "number" then
    return ("%a"):format(value)
  elseif type(value) ~= "table" and type(value) ~= "userdata" then
    return tostring(value)
  end
  local parts = {}
  if type(value) == "table" and (value.points or value.space) then
    for i, space in ipairs(value.spaces or { value.space }) do
      parts[i] = bits { space.functions, space.interval }
    end
    return table.concat(parts) .. bits(value.points) .. bits(value.weights)
  end
  for i = 1, #value do
    parts[i] = bits(value[i])
  end
  return "(" .. table.concat(parts, " ") .. ")"
end

local function assert_round_trip(shape)
  local path = shapes.save(shape, "json")
  local again = vl.load(path)
  local kind = require("volute.check").kind(shape)
  local list = ({ curve = "arcs", surface = "patches", volume = "cells" })[kind]
  assert.equal(bits(shape[list]), bits(again[list]))
  for _, share in ipairs { 0, 0.137, 0.5, 0.93 } do
    local at = {}
    for a, range in ipairs(kind == "curve" and { shape.interval } or shape.intervals) do
      at[a] = range[1] + share * (range[2] - range[1])
    end
    assert.equal(bits(shape:at(table.unpack(at))), bits(again:at(table.unpack(at))))
  end
  assert.equal(shell.read(path), shell.read(shapes.save(again, "json")))
end

describe("a JSON file gives back, bit for bit,", function()
  for _, kind in ipairs { "curves", "surfaces", "volumes" } do
    it("the catalogue's " .. kind, function()
      for _, case in ipairs(catalogue.LISTS[kind]) do
        assert_round_trip(catalogue.shape(case.name))
      end
    end)
  end

  it("curves in every family of spaces", function()
    for _, space in ipairs {
      vl.space.polynomial { degree = 4, u = { 1e6, 1e6 + 1e-3 } },
      vl.space.trigonometric { order = 2, u = { -0.1, 3 } },
      vl.space.hyperbolic { order = 1, u = { 0, 30 } },
      vl.space.algebraic_trigonometric { frequencies = { 1 / 3 }, u = { 0, 2 } },
      vl.space.algebraic_hyperbolic { frequencies = { pi }, u = { 0, 2 } },
      vl.space.exponential { rates = { 0, 1, 1 + 1e-9 }, u = { 0, 1 } },
      vl.space.muntz { exponents = { 0, 1 / 3, math.sqrt(2) }, u = { 0.1, 2 } },
      vl.space.from_ode { 0, 1, 1, 0, 1, u = { 0, 1 } },
      vl.space.from_roots { { re = 0 }, { re = -1 / 7, im = 1, multiplicity = 2 }, u = { 0, 1 } },
      vl.space { "1", "t", "t log t", "1/(1 + t)", u = { 1, 2 } },
    } do
      local points = {}
      for i = 1, space.dimension do
        points[i] = { i / 7, math.sin(i) }
      end
      assert_round_trip(vl.curve { points = points, space = space })
    end
  end)

  it("shapes that were split, elevated, mapped, sliced or differentiated", function()
    local curve, torus = catalogue.shape "lemniscate of Bernoulli", catalogue.shape "torus"
    local first, second = curve:split(1)
    for _, shape in ipairs {
      first,
      second,
      curve:elevate(),
      curve:derivative(),
      curve:transform { { 1, 2 }, { 3, 4 }, { 5, 6 }, { 7, 8 } },
      torus:isoline { v = 1 },
      (torus:split { v = 2 }),
      catalogue.shape("helical ramp"):slice { v = 1.5 },
      vl.curve { "u^1.5", "sqrt(u)", u = { 1, 9 }, arcs = 3 },
      vl.curve { "sin u", u = { 0, 9 } },
    } do
      assert_round_trip(shape)
    end
  end)

  it("weights that are zero or negative", function()
    for order = 2, 3 do
      local space = vl.space.trigonometric { order = order, u = { 0, pi / 2 } }
      assert_round_trip(
        vl.curve { "sin u + cos u", "cos(2u)", denominator = "5/8 - sin(2u)/2", space = space }
      )
    end
  end)

  it("doubles of every size, and the sign of zero", function()
    math.randomseed(7)
    local point =
      { -0.0, 0.0, 5e-324, 2.2250738585072014e-308, 1e300, 2 ^ 53, 2 ^ 63, 0.1, 1 / 3, 1e22, 1e23 }
    while #point < 1000 do
      local x = string.unpack("d", string.pack("j", math.random(0)))
      point[#point + 1] = math.abs(x) < 1e300 and x or nil
    end
    local line = vl.curve { points = { point, point }, space = vl.space { "1", "u", u = { 0, 1 } } }
    assert.equal(bits(point), bits(vl.load(shapes.save(line, "json")).arcs[1].points[2]))
  end)
end)

describe("a JSON file", function()
  it("is what the manual says to another reader", function()
    local cyclide = catalogue.shape "ring Dupin cyclide"
    local file = dkjson.decode(shell.read(shapes.save(cyclide, "json")))
    assert.same({ "volute-shape", 1, "surface", 3 }, { file.format, file.version, file.kind, file.dimension })
    local across = #file.parameters[2].breaks - 1
    assert.equal(#cyclide.patches * #cyclide.patches[1], #file.pieces)
    local patch, piece = cyclide.patches[2][1], file.pieces[across + 1]
    assert.equal(bits(patch.points) .. bits(patch.weights), bits(piece.points) .. bits(piece.weights))
    assert.equal(bits(patch.spaces[1].interval), bits { table.unpack(file.parameters[1].breaks, 2, 3) })
  end)

  it("of version 1 holds a circle, with a point at infinity", function()
    local circle = vl.load "spec/export/version-1/circle.json"
    for t = 0, 1, 0.125 do
      compare.rows({ { (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t) } }, { circle:at(t) }, 1e-15)
      local weight = (1 - t) ^ 2 + t * t
      compare.rows({ { -2 * t * (1 - t) / weight, (1 - 2 * t) / weight } }, { circle:at(1 + 2 * t) }, 1e-15)
    end
  end)

  it("of version 1 holds a hyperboloid", function()
    local surface = vl.load "spec/export/version-1/hyperboloid.json"
    for u = 0.2, 3, 0.7 do
      for v = -0.9, 0.5, 0.4 do
        local radius = geometry.cosh(v)
        compare.rows(
          { { radius * math.cos(u), radius * math.sin(u), geometry.sinh(v) } },
          { surface:at(u, v) },
          1e-14
        )
      end
    end
  end)

  it("of version 1 holds a volume", function()
    local wedge = vl.load "spec/export/version-1/wedge.json"
    for v = 1, 9 do
      local expected = { math.sqrt(v) * math.cos(0.4), math.sqrt(v) * math.sin(0.4), math.exp(-1.3 / 4) }
      compare.rows({ expected }, { wedge:at(0.4, v, 1.3) }, 1e-14)
    end
  end)
end)

describe("a CSV file", function()
  local function rows(shape)
    local lines = {}
    for line in io.lines(shapes.save(shape, "csv")) do
      lines[#lines + 1] = line
    end
    return lines
  end

  it("lists a curve's points and weights", function()
    assert.same(
      { "arc,i,x,y,weight", "1,0,1,0,1", "1,1,1,1,1", "1,2,0,1,2", "2,0,0,1,1", "2,1,-1,0,0", "2,2,0,-1,1" },
      rows(vl.load "spec/export/version-1/circle.json")
    )
  end)

  it("has every point of a surface, exactly", function()
    local cyclide = catalogue.shape "horn Dupin cyclide"
    local lines, first = rows(cyclide), cyclide.patches[1][1].points
    assert.equal("patch_u,patch_v,i,j,x,y,z,weight", table.remove(lines, 1))
    assert.equal(#cyclide.patches * #cyclide.patches[1] * #first * #first[1], #lines)
    for _, line in ipairs(lines) do
      local a, b, i, j, x, y, z, weight = table.unpack((dkjson.decode("[" .. line .. "]")))
      local patch = cyclide.patches[a][b]
      assert.equal(
        bits { patch.points[i + 1][j + 1], patch.weights[i + 1][j + 1] },
        bits { { x, y, z }, weight }
      )
    end
  end)

  it("names the columns of volumes and of many coordinates", function()
    local lines = rows(vl.load "spec/export/version-1/wedge.json")
    assert.same({ "cell_u,cell_v,cell_w,i,j,k,x,y,z,weight", "1,2,1,0,1,0,3,0,1,1" }, { lines[1], lines[16] })
    assert.equal("arc,i,x1,x2,x3,x4,weight", rows(vl.curve { "u", "1", "2", "3", u = { 0, 1 } })[1])
  end)
end)
