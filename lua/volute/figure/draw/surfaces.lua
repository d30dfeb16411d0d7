-- Marks for surfaces, volumes and planes.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local control = require "volute.figure.draw.control"
local curves = require "volute.figure.draw.curves"
local labels = require "volute.figure.draw.labels"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"
local values = require "volute.figure.style.values"

local surfaces = {}

local ISOLINES = 12 -- in each direction
local OUTLINE_WIDTH, ISOLINE_WIDTH = 0.5, 0.25 -- pt
local PLANE_OPACITY = 0.45
local BORDER_SAMPLES = 400 -- along each side of a surface in the plane

---@param kind string
---@param color_by? string|function
---@return string|function|nil
local function read_color_by(kind, color_by)
  local measure = color_by ~= "parameter" and strokes.measure_of_point(color_by)
  if measure or color_by == nil then
    return measure or nil
  elseif kind == "face" or not (color_by == "patch" or color_by == "gaussian" or color_by == "mean") then
    local more = kind == "face" and "" or '"patch", "gaussian", "mean", '
    check.fail('color_by = "%s" does not apply here; use %s"x", "y", "z" or a function', color_by, more)
  end
  return color_by
end

---The keys that volute.scene wants of every surface, volume or face.
---@param drawing volute.Drawing
---@param kind string
---@param given table style
---@return table thing
local function thing_of(drawing, kind, given)
  local base = given.color or drawing.next_color(true)
  local thing = {
    kind = kind,
    color = { base[1], base[2], base[3] },
    opacity = (given.opacity or kind == "face" and PLANE_OPACITY or 1) * (base[4] or 1),
    shading = given.shading or (given.shading == nil and kind ~= "face"),
    hidden = given.hidden,
    color_by = read_color_by(kind, given.color_by),
    colormap = given.colormap or color.map("colormap", "viridis"),
    color_range = given.color_range,
    palette = drawing.surface_palette,
  }
  local dark = given.color_by and { 0.16, 0.17, 0.2 } or color.mix(thing.color, color.BLACK, 0.6)
  thing.outline = given.outline ~= false
    and style.pen(given.outline or {}, dark, given.width or OUTLINE_WIDTH)
  if given.isolines then
    local look = given.isolines
    thing.isolines = style.pen(
      look,
      color.fade(given.color_by and dark or color.mix(thing.color, color.BLACK, 0.8), 0.55),
      ISOLINE_WIDTH
    )
    for axis = 1, kind == "volume" and 3 or 2 do
      thing.isolines[axis] = look[axis] or look[#look] or ISOLINES
    end
  end
  if thing.color_by and thing.color_by ~= "patch" then
    drawing.scale = { map = thing.colormap, thing = thing }
  end
  drawing.keys[1] = { fill = color.fade(thing.color, thing.opacity), pen = thing.outline or nil }
  return thing
end

---Whether a surface closes on itself in one direction, as a ring does.
---@param surface userdata
---@param name "u"|"v"
---@param from number
---@param to number
---@return boolean
local function is_seam(surface, name, from, to)
  local first, last = surface:isoline({ [name] = from }):sample(7), surface:isoline({ [name] = to }):sample(7)
  local gap, size = 0, 0
  for i = 1, #first do
    gap, size =
      math.max(gap, math.abs(first[i] - last[i])), math.max(size, math.abs(first[i] - first[2 - i % 2]))
  end
  return gap <= 1e-9 * size
end

---A surface in the plane is a tinted region with a grid of isolines.
---@param surface userdata
---@param thing table
---@return volute.Mark[]
local function flat_marks(surface, thing)
  local border, inner, rim = {}, {}, {}
  local grid = thing.isolines or { 0, 0 }
  for axis, name in ipairs { "u", "v" } do
    local from, to = table.unpack(surface.intervals[axis])
    local count = math.max(grid[axis], 1)
    local seam = is_seam(surface, name, from, to)
    for i = 0, count do
      local mark =
        curves.mark(surface:isoline { [name] = i == count and to or from + (to - from) * i / count })
      if i % count == 0 then
        mark.pen, rim[#rim + 1] =
          (not seam and thing.outline) or (seam and i == 0 and thing.isolines) or nil, mark
      else
        mark.pen, inner[#inner + 1] = thing.isolines, mark
      end
    end
  end
  for _, side in ipairs { { 3, false }, { 2, false }, { 4, true }, { 1, true } } do
    local flat = rim[side[1]].shape:sample(BORDER_SAMPLES)
    for i = 1, BORDER_SAMPLES do
      local k = side[2] and BORDER_SAMPLES + 1 - i or i
      border[#border + 1] = { flat[2 * k - 1], flat[2 * k] }
    end
  end
  table.insert(
    inner,
    1,
    { kind = "lines", lines = { border }, fill = color.fade(thing.color, thing.opacity) }
  )
  return table.move(rim, 1, #rim, #inner + 1, inner)
end

---@param shape userdata a surface or a volume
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
---@param thing table
---@param places? volute.Point[] where the text of the style key `label` may stand
---@param given table style
local function add_label(drawing, thing, places, given)
  local ink = color.mix(thing.color, color.BLACK, 0.5)
  drawing.marks[#drawing.marks + 1] = given.label
    and labels.along(given.label, places, drawing.font_size, ink, labels.GAP + 1)
end

---@param drawing volute.Drawing
---@param shape userdata a surface or a volume
---@param given table style
function surfaces.add(drawing, shape, given)
  local kind = check.kind(shape)
  local flat = kind == "surface" and shape.dimension == 2
  if shape.dimension ~= 3 and not flat then
    check.fail("fig:draw: this %s has %d coordinates; give it three", kind, shape.dimension)
  elseif flat and given.color_by then
    check.fail "fig:draw: color_by needs a surface in space; add 0 as its third coordinate"
  end
  local thing = thing_of(drawing, kind, given)
  thing.shape = shape
  control.add(
    drawing,
    shape,
    given,
    nil,
    flat and flat_marks(shape, thing) or { { kind = "solid", thing = thing } }
  )
  add_label(drawing, thing, given.label and scatter(shape), given)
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
  return check.point(what, value, 3)
end

local read_plane = values.record {
  center = read_vector,
  normal = read_vector,
  size = function(what, value)
    local size = check.point(what, type(value) == "number" and { value, value } or value, 2)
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
---@param given table style
function surfaces.add_plane(drawing, plane, given)
  local thing = thing_of(drawing, "face", given)
  thing.points, thing.isolines = plane_corners(plane), nil
  drawing.marks[1], drawing.solid = { kind = "solid", thing = thing }, true
  add_label(drawing, thing, thing.points, given)
end

return surfaces
