-- Primitives for surfaces, volumes and planes.
local appearance = require "volute.figure.draw.appearance"
local check = require "volute.check"
local color = require "volute.figure.style.color"
local control = require "volute.figure.draw.control"
local labels = require "volute.figure.draw.labels"
local regions = require "volute.figure.draw.regions"
local values = require "volute.figure.style.values"

local surfaces = {}

---@param shape volute.Surface|volute.Volume
---@return volute.Point[] points spread over it
local function scatter(shape)
  local flat = check.kind(shape) == "surface" and shape:sample(7, 7) or shape:sample(4, 4, 4)
  local points, dimension = {}, shape.dimension
  for i = 0, #flat - 1, dimension do
    points[#points + 1] = { flat[i + 1], flat[i + 2], dimension == 3 and flat[i + 3] or nil }
  end
  return points
end

---@param drawing volute.Drawing
---@param object volute.SceneSurface
---@param text string
---@param places volute.Point[] where it may stand
local function add_label(drawing, object, text, places)
  local ink = color.mix(object.color, drawing.theme.foreground, 0.5)
  drawing.primitives[#drawing.primitives + 1] = labels.along(text, places, drawing.theme, ink, labels.GAP + 1)
end

---@param drawing volute.Drawing
---@param shape volute.Surface|volute.Volume
---@param given volute.Style
function surfaces.add(drawing, shape, given)
  local kind = check.kind(shape)
  local flat = kind == "surface" and shape.dimension == 2
  if shape.dimension ~= 3 and not flat then
    check.fail("fig:draw: this %s has %d coordinates; give it three", kind, shape.dimension)
  end
  local in_space = flat and shape:transform { { 1, 0 }, { 0, 1 }, { 0, 0 } } or shape
  local primitive = appearance.primitive(drawing, flat and "region" or kind, { shape = in_space }, given)
  local own = flat and regions.primitives(shape, primitive) or { primitive }
  control.add(drawing, shape, given, nil, own)
  if given.label then
    add_label(drawing, primitive.object, given.label, scatter(shape))
  end
end

---@param a number[]
---@param b number[]
---@return number[]? unit vector along a × b
local function unit_cross(a, b)
  local c = { a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1] }
  local largest = math.max(math.abs(c[1]), math.abs(c[2]), math.abs(c[3]))
  local length = largest * math.sqrt((c[1] / largest) ^ 2 + (c[2] / largest) ^ 2 + (c[3] / largest) ^ 2)
  return largest > 0 and { c[1] / length, c[2] / length, c[3] / length } or nil
end

---@param what string
---@param value any
---@return number[]
local function read_vector(what, value)
  return values.constants(what, value, 3)
end

local read_plane = values.record {
  center = read_vector,
  normal = read_vector,
  size = function(what, value)
    local size = values.constants(what, type(value) ~= "table" and { value, value } or value, 2)
    if size[1] <= 0 or size[2] <= 0 then
      check.fail("%s must be positive", what)
    end
    return size
  end,
}

---The corners of a rectangle in space whose first side is level.
---@param options any
---@return volute.Point[]
local function plane_corners(options)
  local plane = read_plane("fig:plane", options or false)
  local center, normal, size =
    plane.center or { 0, 0, 0 }, plane.normal or { 0, 0, 1 }, plane.size or { 2, 2 }
  local across = unit_cross({ 0, 0, 1 }, normal) or { 1, 0, 0 }
  local up = unit_cross(normal, across)
  if not up then
    check.fail "fig:plane: normal must not be zero"
  end
  local corners = {}
  for i, signs in ipairs { { -1, -1 }, { 1, -1 }, { 1, 1 }, { -1, 1 } } do
    corners[i] = {}
    for k = 1, 3 do
      corners[i][k] = center[k] + (signs[1] * size[1] * across[k] + signs[2] * size[2] * up[k]) / 2
    end
  end
  return corners
end

---@param drawing volute.Drawing
---@param plane any
---@param given volute.Style
function surfaces.add_plane(drawing, plane, given)
  local corners = plane_corners(plane)
  local primitive = appearance.primitive(drawing, "plane", { points = corners }, given)
  drawing.primitives[1], drawing.in_space = primitive, true
  if given.label then
    add_label(drawing, primitive.object, given.label, corners)
  end
end

return surfaces
