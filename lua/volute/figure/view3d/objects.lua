-- Primitives as the objects of a scene. Those in the plane lie at z = 0. A new kind is one entry of KINDS.
local bounds = require "volute.figure.view3d.bounds"
local items = require "volute.figure.layout.items"
local primitives = require "volute.figure.draw.primitives"
local sampling = require "volute.figure.draw.sampling"
local split = require "volute.figure.draw.split"
local tables = require "volute.figure.tables"

local objects = {}

local REGION_STEPS = 256 -- along a curved side of a fill
local SPANS = 509 -- that a whole graph is first cut into

---What the objects are made for.
---@class volute.Setting
---@field view volute.View whose `project` is ready by the time that anything is drawn
---@field place? volute.Place to the page, about. Without it arrows have no heads, and graphs are rough.

---@param curve volute.Curve
---@return volute.Curve curve in space
local function lifted(curve)
  return curve.dimension == 3 and curve or curve:transform { { 1, 0 }, { 0, 1 }, { 0, 0 } }
end

---@param list volute.SceneObject[] to add to
---@param stroke volute.Stroke
local function add_fill(list, stroke)
  for _, points in ipairs(sampling.region(stroke, REGION_STEPS)) do
    local fill = stroke.fill
    list[#list + 1] = points[3] and { kind = "polygon", points = points, color = fill, opacity = fill[4] }
  end
end

---@param stroke volute.Stroke
---@param head volute.Arrowhead
---@param view volute.View
---@return volute.SceneMarker?
local function arrowhead(stroke, head, view)
  ---@param x number
  ---@param y number
  ---@return volute.PaintItem
  local function symbol(x, y)
    local tip_x, tip_y = view.project(head.tip)
    local tail_x, tail_y = view.project(head.tail)
    return items.head(head.pen, x, y, tip_x - tail_x, tail_y - tip_y)
  end
  local shown = bounds.holds(stroke.room, head.tip) and (stroke.unclipped or view.inside(head.tip))
  return shown
      and bounds.holds(nil, head.tail)
      and {
        kind = "marker",
        points = { head.tip },
        radius = stroke.pen.width,
        hidden = stroke.hidden,
        unclipped = stroke.unclipped,
        symbol = symbol,
      }
    or nil
end

---The polylines of one part of a stroke that is no shape.
---@param part volute.Stroke
---@param stroke volute.Stroke
---@param place? volute.Place
---@return volute.Points[]
local function polylines_of(part, stroke, place)
  if part.lines or not place then
    return part.lines or { bounds.samples(part) }
  end
  local spans = math.ceil(SPANS * (part.to - part.from) / (stroke.to - stroke.from))
  return sampling.flatten(part, place, function(point)
    return bounds.holds(stroke.room, point)
  end, spans)
end

---@param list volute.SceneObject[] to add to
---@param stroke volute.Stroke
---@param setting volute.Setting
local function add_stroke(list, stroke, setting)
  if stroke.fill then
    add_fill(list, stroke)
  end
  local place, curve = setting.place, stroke.shape and lifted(stroke.shape)
  local rough = not place and { arrow = false, shorten = false, runs = not stroke.f and stroke.runs or false }
  local parts, heads = split.stroke(rough and tables.with(stroke, rough) or stroke, place)
  for _, part in ipairs(parts) do
    local line = {
      kind = "polyline",
      pen = part.pen,
      hidden = stroke.hidden,
      halo = stroke.halo,
      automatic = stroke.automatic,
      unclipped = stroke.unclipped,
    }
    local lines = part.shape and {} or polylines_of(part, stroke, place)
    if part.shape then
      list[#list + 1] = tables.with(line, { kind = "curve", shape = curve, from = part.from, to = part.to })
    end
    if part.closed and not part.lines then
      local side = { primitives.at(part, part.to), primitives.at(part, part.from) }
      lines[#lines + 1] = bounds.holds(nil, side[1]) and bounds.holds(nil, side[2]) and side or nil
    end
    for _, points in ipairs(lines) do
      list[#list + 1] = points[1] and tables.with(line, { points = points })
    end
  end
  for _, head in ipairs(heads) do
    list[#list + 1] = arrowhead(stroke, head, setting.view)
  end
end

---Labels have no symbol, but the camera frames their points.
---@param list volute.SceneObject[] to add to
---@param primitive volute.Markers|volute.Label
---@param setting volute.Setting
local function add_markers(list, primitive, setting)
  local look = primitive.symbol
  local radius = look and items.reach(look) or 0
  local symbol = look and function(x, y)
    return items.marker(look, x, y)
  end
  for _, point in ipairs(primitives.points(primitive)[1] or {}) do
    list[#list + 1] = setting.view.inside(point)
        and {
          kind = "marker",
          points = { point },
          radius = radius,
          hidden = primitive.hidden,
          unclipped = true,
          symbol = symbol,
        }
      or nil
  end
end

---@type table<string, fun(list: volute.SceneObject[], primitive: table, setting: volute.Setting)>
local KINDS = {
  curve = add_stroke,
  graph = add_stroke,
  lines = add_stroke,
  markers = add_markers,
  label = add_markers,
  surface = function(list, surface)
    list[#list + 1] = surface.object
  end,
}

---@param list volute.Primitive[]
---@param setting volute.Setting
---@return volute.SceneObject[]
function objects.of(list, setting)
  local made = {}
  for _, primitive in ipairs(list) do
    KINDS[primitive.kind](made, primitive, setting)
  end
  return made
end

return objects
