-- Marks for surfaces, volumes and planes.
local check = require "volute.check"
local color = require "volute.figure.color"
local control = require "volute.figure.control"
local curves = require "volute.figure.curves"
local strokes = require "volute.figure.strokes"
local style = require "volute.figure.style"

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
    thing.isolines =
      style.pen(look, given.color_by and dark or color.mix(thing.color, dark, 0.75), ISOLINE_WIDTH)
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
    for i = 0, count do
      local mark =
        curves.mark(surface:isoline { [name] = i == count and to or from + (to - from) * i / count })
      if i % count == 0 then
        mark.pen, rim[#rim + 1] = thing.outline or nil, mark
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
end

---@param drawing volute.Drawing
---@param corners volute.Point[]
---@param given table style
function surfaces.add_plane(drawing, corners, given)
  local thing = thing_of(drawing, "face", given)
  thing.points, thing.isolines = corners, nil
  drawing.marks[1], drawing.solid = { kind = "solid", thing = thing }, true
end

return surfaces
