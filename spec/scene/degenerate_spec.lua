-- Scenes on a small lattice of whole numbers, where objects coincide, collapse and are seen edge on.
local figures = require "spec.support.figures"
local pieces = require "volute.geometry.pieces"
local rays = require "spec.scene.rays"

local SCENES = tonumber(os.getenv "VOLUTE_FUZZ") or 60
local random = math.random
local PEN = { color = { 0, 0, 0 }, width = 1 }

local function point()
  return { random(-1, 1), random(-1, 1), random(-1, 1) }
end

local function points(count)
  local list = {}
  for i = 1, count do
    list[i] = point()
  end
  return list
end

-- Straight or quadratic along each axis, and perhaps with a crease or a tear across the first.
local function shape(rank)
  local axes, sizes, net = {}, {}, {}
  for axis = 1, rank do
    local functions = rank < 3 and random(3) == 1 and { "1", "u", "u^2" } or { "1", "u" }
    axes[axis] = { functions = functions, breaks = axis == 1 and random(3) == 1 and { 0, 1, 2 } or { 0, 1 } }
    sizes[axis] = #functions
  end
  local row = 3 * (sizes[2] or 1) * (sizes[3] or 1)
  local piece, joined = sizes[1] * row, random(2) == 1
  for i = 1, piece * (#axes[1].breaks - 1) do
    net[i] = joined and i > piece and i <= piece + row and net[i - row] or random(-1, 1)
  end
  return pieces.assemble { dimension = 3, axes = axes, points = net }
end

local function object()
  local color = { random(), random(), random() }
  local pen = { 3, 3, 3, color = color, width = 0.5 }
  local kind = ({ "curve", "surface", "volume", "polygon", "polyline", "marker" })[random(6)]
  local rank = ({ curve = 1, surface = 2, volume = 3 })[kind]
  local function map(t)
    return { t, t, 1 }
  end
  return {
    kind = kind == "volume" and "surface" or kind,
    shape = rank and shape(rank),
    points = points(kind == "marker" and 1 or random(6)),
    radius = random(0, 4),
    color = color,
    opacity = ({ 1, 1, 0.5, 0 })[random(4)],
    shading = true,
    halo = true,
    hidden = random(3) == 1 and "dashed",
    pen = { color = color, width = rank == 1 and random(2) or 0.5 },
    isolines = random(3) == 1 and pen or nil,
    contours = random(4) == 1 and { by = "z", levels = { -1, 0, 0.5 }, color = color, width = 0.5 } or nil,
    reflection_lines = random(8) == 1 and { count = 3, color = color } or nil,
    color_by = ({
      "gaussian",
      "mean",
      "x",
      function(_, u)
        return u or 0
      end,
    })[random(10)],
    palette = random(8) == 1 and { color, { 1, 1, 0 } } or nil,
    scale = { map = map, low = -1, high = 1, edges = random(2) == 1 and { 0, 0.5, 1 } or nil },
  }
end

local function assert_on_page(items, size, seed)
  for _, item in ipairs(items) do
    assert_on_page(item.items or {}, size, seed)
    for _, segment in ipairs(item.path and item.path:segments() or {}) do
      for i = math.max(#segment - 1, 2), #segment do
        if not (segment[i] > 2.8 and segment[i] < size - 2.8) then -- the margin of 4 pt, less a cap
          error(("scene %d has a point at %g"):format(seed, segment[i]))
        end
      end
    end
  end
end

describe("degenerate scenes", function()
  it("are drawn, within their extent", function()
    for seed = 1, SCENES do
      math.randomseed(seed)
      local objects, eye =
        { { kind = "polyline", points = { { 0, 0, 0 }, { 0.1, 0.2, 0.7 } }, pen = PEN } }, point()
      for i = 1, random(4) do
        objects[i + 1] = object()
      end
      eye[3] = eye[1] == 0 and eye[2] == 0 and 1 or eye[3]
      local clip = seed % 3 == 0 and { { -0.5, -1, 0 }, { 1, 0.5, math.huge } } or nil
      local picture = rays.picture(objects, { eye = eye, perspective = random(3) == 1 and 60 }, 60, clip)
      assert_on_page(picture.items, 60, seed)
    end
  end)
end)

describe("a shape whose pieces do not meet", function()
  it("reaches to the end of each, and has no line between them", function()
    local line = { functions = { "1", "u" }, breaks = { 0, 1, 2 } }
    local net = { 0, 0, 0, 10, 1, 0, 0, 2, 0, 1, 3, 0 }
    local torn = pieces.assemble { dimension = 3, axes = { line }, points = net }
    local curve = { kind = "curve", shape = torn, pen = PEN }
    local picture = rays.picture({ curve }, { eye = { 0, 0, 1 } })
    local left, right = picture.scene:extent()
    assert.near(10, right - left, 1e-9)
    assert.equal(2, #figures.flatten(picture.items[1].path))
    assert_on_page(picture.items, picture.size, 0)
  end)
end)
