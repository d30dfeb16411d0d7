-- Surfaces in the plane: a tinted region with a grid of isolines. One with a colour map or contours
-- is painted by a scene that is seen from above.
local build = require "volute.geometry.build"
local check = require "volute.check"
local color = require "volute.figure.style.color"
local curves = require "volute.figure.draw.curves"
local scene = require "volute.figure.view3d.scene"
local tables = require "volute.figure.tables"

local regions = {}

local BORDER_SAMPLES = 400 -- along each side
local LOG_TOLERANCE = 1e-5 -- of the image of a region on logarithmic axes

---Whether a surface closes on itself in one direction, as a ring does.
---@param surface volute.Surface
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
  return gap <= 1e-9 * size + 2 * surface.error
end

---@param surface volute.Surface
---@param object volute.SceneSurface
---@return volute.CurveStroke[] inner isolines
---@return volute.CurveStroke[] rim at the first and last u, and then v
local function strokes_of(surface, object)
  local inner, rim = {}, {}
  for axis, name in ipairs { "u", "v" } do
    local from, to = table.unpack(surface.intervals[axis])
    local count = math.max(object.isolines and object.isolines[axis] or 1, 1)
    local seam = is_seam(surface, name, from, to)
    for i = 0, count do
      local at = i == count and to or from + (to - from) * i / count
      local stroke = curves.stroke(surface:isoline { [name] = at })
      stroke.automatic = true
      if i % count == 0 then
        stroke.pen, rim[#rim + 1] =
          not seam and object.pen or seam and i == 0 and object.isolines or nil, stroke
      else
        stroke.pen, inner[#inner + 1] = object.isolines, stroke
      end
    end
  end
  return inner, rim
end

---@param rim volute.CurveStroke[]
---@param object volute.SceneSurface
---@return volute.LinesStroke
local function tint_of(rim, object)
  local border = {}
  for _, side in ipairs { { 3, false }, { 2, false }, { 4, true }, { 1, true } } do
    local flat = rim[side[1]].shape:sample(BORDER_SAMPLES)
    for i = 1, BORDER_SAMPLES do
      local k = side[2] and BORDER_SAMPLES + 1 - i or i
      border[#border + 1] = { flat[2 * k - 1], flat[2 * k] }
    end
  end
  return { kind = "lines", lines = { border }, fill = color.fade(object.color, object.opacity) }
end

---An object in the logarithms of its coordinates, with the quantities of the original.
---@param object volute.SceneSurface
---@param low volute.Point of its bounds
---@param log boolean[] for x and y
---@return volute.SceneSurface
local function logarithmic(object, low, log)
  local shape = object.shape
  if log[1] and low[1] <= 0 or log[2] and low[2] <= 0 or object.palette then
    local why = object.palette and 'cannot take color_by = "patch"' or "must lie where that axis is positive"
    check.fail("a coloured surface on a logarithmic axis %s; trim it, or use a linear axis", why)
  end
  ---@param by? volute.Quantity
  ---@return volute.Quantity?
  local function original(by)
    return by
      and function(_, u, v)
        local point = shape:at(u, v)
        return by == "x" and point[1] or by == "y" and point[2] or by(point, u, v)
      end
  end
  local image = build.surface {
    function(u, v)
      local x, y = table.unpack(shape:at(u, v))
      return { log[1] and math.log(x, 10) or x, log[2] and math.log(y, 10) or y, 0 }
    end,
    u = shape.intervals[1],
    v = shape.intervals[2],
    tolerance = LOG_TOLERANCE,
  }
  local contours = object.contours and tables.with(object.contours, { by = original(object.contours.by) })
  return tables.with(object, { shape = image, color_by = original(object.color_by), contours = contours })
end

---@param self volute.SurfacePrimitive
---@param viewport volute.Viewport
---@return volute.PaintItem[]
local function draw(self, viewport)
  local log, low, object = { viewport.log_x, viewport.log_y }, self.bounds[1], self.object
  local anchor = { log[1] and math.log(low[1], 10) or low[1], log[2] and math.log(low[2], 10) or low[2] }
  if log[1] or log[2] then
    self.image = self.image or logarithmic(object, low, log)
  end
  local stretch = { viewport.flip_x and -viewport.scale_x or viewport.scale_x, viewport.scale_y, 1 }
  stretch[2] = viewport.flip_y and -stretch[2] or stretch[2]
  local seen = scene.new({ self.image or object }, { eye = { 0, 0, 1 }, up = { 0, 1, 0 }, stretch = stretch })
  local x, y = viewport.place(low)
  local dx, dy = seen:project(anchor)
  local drawn = seen:render(1, x - dx, y + dy, viewport.clip)
  for _, item in ipairs(drawn) do
    item.role = item.stroke and "automatic" or nil -- a contour gives way to a line of the user's
  end
  return drawn
end

---@param surface volute.Surface in the plane
---@param primitive volute.SurfacePrimitive of that surface at z = 0
---@return volute.Primitive[]
function regions.primitives(surface, primitive)
  local object = primitive.object
  local inner, rim = strokes_of(surface, object)
  local painted = object.color_by or object.palette or primitive.contours
  if painted then
    primitive.object = tables.with(object, { pen = false, isolines = false, outlined = object.pen ~= nil })
    primitive.bounds, primitive.draw = { surface:bounds() }, draw
  end
  local list = tables.join({ painted and primitive or tint_of(rim, object) }, inner, rim)
  for _, part in ipairs(list) do
    part.region = object -- for a web page, which draws it anew
  end
  return list
end

return regions
