-- How a surface, a volume or a plane looks: its style as the fields of a scene object.
local bounds = require "volute.figure.view3d.bounds"
local check = require "volute.check"
local color = require "volute.figure.style.color"
local levels = require "volute.figure.style.levels"
local scales = require "volute.figure.style.scales"
local scene = require "volute.figure.view3d.scene"
local style = require "volute.figure.style"
local tables = require "volute.figure.tables"

local appearance = {}

local ISOLINES, RINGS = 12, 12 -- in each direction; and of reflection lines
local OUTLINE_WIDTH, ISOLINE_WIDTH, CONTOUR_WIDTH = 0.5, 0.25, 0.35 -- pt
local PLANE_OPACITY = 0.45
local MIRROR, DARK_RING = { 0.93, 0.94, 0.96 }, { 0.1, 0.12, 0.17 }
local ON_MAP = { 0.16, 0.17, 0.2 } -- the colour of lines over a colour map

local CURVATURES = { "gaussian", "mean", "willmore", "umbilic", "total" }

---The names of the quantities that each kind has.
local QUANTITIES = {
  plane = { "x", "y", "z" },
  region = { "x", "y" },
  surface = tables.join(CURVATURES, { "x", "y", "z" }),
}
QUANTITIES.volume = QUANTITIES.surface

---@alias volute.SurfaceKind "surface"|"volume"|"plane"|"region" a region is a surface in the plane

---@class volute.SurfacePrimitive: volute.Primitive
---@field object volute.SceneSurface
---@field reach number
---@field contours? volute.Contours
---@field draw? fun(self: volute.SurfacePrimitive, viewport: volute.Viewport): volute.PaintItem[] in the plane

---@param what string
---@param kind volute.SurfaceKind
---@param given string|function
---@return volute.Quantity
local function read_quantity(what, kind, given)
  if type(given) == "function" then
    local measure = scales.measure_of_point(given)
    return kind ~= "region" and measure
      or function(point, ...)
        return measure({ point[1], point[2] }, ...)
      end
  end
  for _, name in ipairs(QUANTITIES[kind]) do
    if name == given then
      return name
    end
  end
  local names = tables.join({ what == "color_by" and kind ~= "plane" and "patch" or nil }, QUANTITIES[kind])
  check.fail(
    '%s = "%s" does not apply here; use "%s" or a function',
    what,
    given,
    table.concat(names, '", "')
  )
end

---The style, with the quantity of bands as its `color_by`.
---@param kind volute.SurfaceKind
---@param given volute.Style
---@return volute.Style
---@return string|function|nil contour_by
local function settle_contours(kind, given)
  local contours = given.contours
  if not contours then
    return given
  end
  local by = contours.by or given.color_by ~= "patch" and given.color_by or kind ~= "region" and "z"
  if not by then
    check.fail "contours on a surface in the plane need a quantity; add color_by, or contours = { by = … }"
  elseif contours.bands and (given.color_by or by) ~= by then
    check.fail "contours: bands are coloured by their own quantity; leave out color_by, or leave out by"
  end
  return contours.bands and tables.with(given, { color_by = by }) or given, by
end

---@param object volute.SceneSurface
---@param given volute.Style
---@param theme volute.Theme
local function add_lines(object, given, theme)
  -- Lines are darker than the surface, unless it is so faint that they stand on dark paper.
  local faint = theme.dark and object.opacity < 0.5
  ---@param depth number
  ---@return volute.Color
  local function ink(depth)
    local own = given.color_by or given.reflection_lines
    return faint and color.mix(object.color, theme.foreground, 0.4)
      or own and ON_MAP
      or color.mix(object.color, color.BLACK, depth)
  end
  if given.outline ~= false then
    local look = tables.with({ dash = given.dash }, given.outline or nil)
    object.pen = style.pen(look, ink(0.6), given.width or OUTLINE_WIDTH)
  end
  local look = given.isolines
  object.isolines = look and style.pen(look, color.fade(ink(0.8), 0.55), ISOLINE_WIDTH) or nil
  for axis = 1, look and 3 or 0 do
    object.isolines[axis] = look[axis] or look[#look] or ISOLINES
  end
  look = given.contours
  if look and (look.lines or look.lines == nil and (look.color or look.width or not look.bands)) then
    object.contours = style.pen(look, color.fade(ink(0.7), 0.85), CONTOUR_WIDTH)
  end
end

---Completes a copy of a primitive for a page, now that its scale is known.
---@param self volute.SurfacePrimitive
---@param axes? volute.AxesSpec
local function prepare(self, axes)
  local object, contours, scale = tables.with(self.object), self.contours, self.scale
  self.object = object
  object.scale = scale and { map = scale.map, low = scale.low, high = scale.high, log = scale.log }
  if not contours then
    return
  end
  local range = contours.by == object.color_by and scale or { log = contours.log }
  if not (range.low or contours.levels) then
    range.low, range.high =
      scene.range(object, { by = contours.by, log = range.log, clip = bounds.clip(axes) })
  end
  local chosen = contours.levels or levels.choose(range, contours.count)
  object.contours = object.contours
    and tables.with(object.contours, { by = contours.by, log = range.log, levels = chosen })
  if contours.bands then
    local edges = { 0 }
    for _, level in ipairs(chosen) do
      local fraction = scales.fraction(scale, level)
      edges[#edges + 1] = fraction > 1e-9 and fraction < 1 - 1e-9 and fraction or nil
    end
    edges[#edges + 1] = 1
    object.scale.edges, scale.edges = edges, edges
  end
end

---The primitive of a surface. The drawing gets its key for a legend, and any coloring.
---@param drawing volute.Drawing
---@param kind volute.SurfaceKind
---@param geometry { shape?: volute.Shape, points?: volute.Point[] } in space
---@param style_given volute.Style
---@return volute.SurfacePrimitive
function appearance.primitive(drawing, kind, geometry, style_given)
  local given, contour_by = settle_contours(kind, style_given)
  local rings, log = given.reflection_lines, given.color_scale == "log"
  local base = given.color or rings and MIRROR or drawing.next_color(true)
  local object = tables.with(geometry, {
    kind = kind == "plane" and "polygon" or "surface",
    color = { base[1], base[2], base[3] },
    opacity = (given.opacity or kind == "plane" and PLANE_OPACITY or 1) * (base[4] or 1),
    shading = given.shading or given.shading == nil and kind ~= "plane" and kind ~= "region",
    hidden = given.hidden,
    reflection_lines = rings and tables.with({ count = RINGS, color = DARK_RING }, rings) or nil,
  })
  add_lines(object, given, drawing.theme)
  local primitive = { kind = "surface", object = object, reach = 0, prepare = prepare }
  if given.color_by == "patch" and kind ~= "plane" then
    object.palette = drawing.theme.surface_palette
  elseif given.color_by then
    local by, bare = read_quantity("color_by", kind, given.color_by), tables.with(object)
    object.color_by = by
    primitive.coloring = scales.coloring(drawing, given, color.map("colormap", "viridis"), function(axes)
      return scene.range(bare, { by = by, log = log, clip = bounds.clip(axes) })
    end)
  end
  if contour_by then
    local by = contour_by == given.color_by and object.color_by
      or read_quantity("contours: by", kind, contour_by)
    primitive.contours = tables.with(given.contours, { by = by, log = log and not given.color_by })
  end
  for _, key in ipairs { "pen", "isolines", "contours" } do
    primitive.reach = math.max(primitive.reach, object[key] and object[key].width / 2 or 0)
  end
  drawing.keys[1] = { fill = color.fade(object.color, object.opacity), pen = object.pen }
  return primitive
end

return appearance
