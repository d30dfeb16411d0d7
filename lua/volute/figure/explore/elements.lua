-- Primitives as the elements that the page can draw anew; formats/html/types.d.ts describes them. A new kind of
-- primitive is one entry of KINDS.
local bounds = require "volute.figure.view3d.bounds"
local core = require "volute_core"
local decimal = require "volute.decimal"
local items = require "volute.figure.layout.items"
local sampling = require "volute.figure.draw.sampling"
local scales = require "volute.figure.style.scales"
local scene = require "volute.figure.view3d.scene"
local script_data = require "volute.formats.html.script_data"
local split = require "volute.figure.draw.split"

local elements = {}

local MESH_TOLERANCE = 4e-4 -- of a surface's size
local REGION_STEPS, MAP_COLORS = 128, 256
local LETTERS = { move = "M", line = "L", cubic = "C", close = "Z" }

---What a primitive is described for.
---@class volute.ElementContext
---@field number_of fun(shape: volute.Shape): integer its place among the page's shapes, from 0
---@field viewport volute.Viewport
---@field owner? volute.Shape whose control points can be moved, if it was drawn for one

---@param color? volute.Color
---@param opacity? number
---@return string? css
function elements.color(color, opacity)
  local alpha = color and (color[4] or 1) * (opacity or 1)
  return color and "#" .. decimal.hex_color(color) .. ("%02X"):format(math.floor(255 * alpha + 0.5)) or nil
end

---@param pen? volute.Pen|false
---@return table?
local function pen_of(pen)
  return pen and { color = elements.color(pen.color, pen.opacity), width = pen.width, dash = pen.dash or nil }
    or nil
end

---A point that stays; or one that follows a control point of the owner, or a point of it.
---@param point volute.Point
---@param context volute.ElementContext
---@param on_owner? boolean
---@return table anchor
function elements.anchor(point, context, on_owner)
  local owner = context.owner
  if owner and point.index then
    return { shape = context.number_of(owner), index = point.index - 1 }
  elseif owner and on_owner then
    local nearest = owner:closest { table.unpack(point, 1, owner.dimension) }
    return { shape = context.number_of(owner), at = { nearest.u, nearest.v, nearest.w } }
  end
  return script_data.rounded(point, 12)
end

---@param points volute.Points
---@param context volute.ElementContext
---@param on_owner? boolean
---@return table[]
local function anchors(points, context, on_owner)
  local list = {}
  for i, point in ipairs(points) do
    list[i] = elements.anchor(point, context, on_owner)
  end
  return list
end

---@param stroke volute.Stroke
---@param context volute.ElementContext
---@return table[] elements
---@return boolean follows
local function of_stroke(stroke, context)
  local list, place = {}, context.viewport.place
  local own = stroke.shape ~= nil and stroke.shape == context.owner
  local shape = stroke.shape and context.number_of(stroke.shape)
  local fill = elements.color(stroke.fill)
  if fill and shape and (not stroke.base or stroke.base.level) then
    list[1] = {
      kind = "curve",
      shape = shape,
      from = stroke.from,
      to = stroke.to,
      fill = fill,
      level = stroke.base and stroke.base.level,
    }
  elseif fill and not own then
    for _, outline in ipairs(sampling.region(stroke, REGION_STEPS)) do
      list[#list + 1] = { kind = "line", anchors = anchors(outline, context), fill = fill }
    end
  end
  local parts, heads = split.stroke(stroke, place)
  for _, part in ipairs(parts) do
    local pen, hidden = pen_of(part.pen), stroke.hidden
    if part.shape then
      list[#list + 1] = {
        kind = "curve",
        shape = shape,
        from = part.from,
        to = part.to,
        pen = pen,
        hidden = hidden,
        closed = part.closed,
      }
    end
    for _, line in
      ipairs(part.shape and {} or part.lines or sampling.flatten(part, place, function(point)
        return bounds.holds(stroke.room, point)
      end))
    do
      list[#list + 1] = { kind = "line", anchors = anchors(line, context, own), pen = pen, hidden = hidden }
    end
  end
  for _, head in ipairs(heads) do
    local ends = anchors({ head.tail, head.tip }, context, own)
    list[#list + 1] =
      { kind = "head", anchors = ends, length = items.head_length(head.pen), pen = pen_of(head.pen) }
  end
  local first = stroke.lines and stroke.lines[1] and stroke.lines[1][1]
  return list, own or first and first.index ~= nil or false
end

---@param markers volute.Markers
---@param context volute.ElementContext
---@return table[] elements
---@return boolean follows
local function of_markers(markers, context)
  local item, words = items.marker(markers.symbol, 0, 0), {}
  for _, segment in ipairs(item.path:segments()) do
    words[#words + 1] = LETTERS[segment[1]]
    for k = 2, #segment do
      words[#words + 1] = decimal.fixed(segment[k])
    end
  end
  local symbol = {
    path = table.concat(words, " "),
    reach = items.reach(markers.symbol),
    fill = elements.color(item.fill),
    pen = item.stroke and pen_of { color = item.stroke, width = item.width },
  }
  local first = markers.points[1]
  return { { kind = "markers", anchors = anchors(markers.points, context), symbol = symbol } },
    first ~= nil and first.index ~= nil
end

---@param object volute.SceneSurface
---@return string[] css
local function colors_of(object)
  local colors = {}
  for i = 1, object.color_by and MAP_COLORS or object.palette and #object.palette or 1 do
    local color = object.color_by and object.scale.map((i - 0.5) / MAP_COLORS) or (object.palette or {})[i]
    colors[i] = elements.color(color or object.color)
  end
  return colors
end

---@param object volute.SceneSurface
---@param context volute.ElementContext
---@return table element
function elements.surface(object, context)
  local owner = context.owner
  local shape = owner and owner.dimension == 2 and owner or object.shape
  local parameters, faces = core.geometry.mesh_grid(object.shape, MESH_TOLERANCE)
  for f, face in ipairs(faces) do
    local fractions = object.color_by and scene.values(object, parameters, face)
    for i, value in ipairs(fractions or {}) do
      fractions[i] = scales.fraction(object.scale, value)
    end
    faces[f] = {
      axis = (face.axis or 3) - 1,
      at = face.at or 0,
      fractions = fractions and script_data.rounded(fractions, 3),
    }
  end
  local isolines, rings = object.isolines, object.reflection_lines
  return {
    kind = "surface",
    shape = context.number_of(shape),
    parameters = parameters,
    faces = faces,
    colors = colors_of(object),
    opacity = object.opacity or 1,
    shading = object.shading,
    pen = pen_of(object.pen),
    hidden = object.hidden,
    isolines = isolines and { pen = pen_of(isolines), counts = { table.unpack(isolines) } } or nil,
    rings = rings and { count = rings.count, color = elements.color(rings.color) } or nil,
  }
end

---@param primitive volute.SurfacePrimitive
---@param context volute.ElementContext
---@return table[] elements
---@return boolean follows
local function of_surface(primitive, context)
  local object = primitive.object
  if object.shape then
    return { elements.surface(object, context) }, true
  end
  local corners = anchors(object.points, context)
  corners[#corners + 1] = corners[1]
  return {
    {
      kind = "line",
      anchors = corners,
      fill = elements.color(object.color, object.opacity),
      pen = pen_of(object.pen),
    },
  },
    false
end

local KINDS =
  { curve = of_stroke, graph = of_stroke, lines = of_stroke, markers = of_markers, surface = of_surface }

---@param primitive volute.Primitive
---@param context volute.ElementContext
---@return table[] elements
---@return boolean follows whether they stay true when the owner's control points move
function elements.of(primitive, context)
  if not KINDS[primitive.kind] then
    return {}, false
  end
  return KINDS[primitive.kind](primitive, context)
end

return elements
