-- Primitives: the few forms that every drawing call comes to, in the figure's own coordinates.
-- view2d and view3d turn them into display items. A new kind is one entry of KINDS.
local core = require("volute_core").path
local items = require "volute.figure.layout.items"
local scales = require "volute.figure.style.scales"
local tables = require "volute.figure.tables"

local primitives = {}

local LEVELS = 96 -- colours along one stroke; a step between two is below what the eye can tell

---@alias volute.Points volute.Point[]|userdata a list of points, perhaps packed by `volute_core.path`

---@class volute.Primitive
---@field kind "curve"|"graph"|"lines"|"markers"|"label"|"surface"|"overlay"
---@field bounds? volute.Point[] two opposite corners of a box that it fills
---@field hidden? "dashed" how it shows behind a surface
---@field owner? volute.Shape that it was drawn for; a control point also has its `index`
---@field coloring? volute.Coloring
---@field scale? volute.Scale of its coloring, from when it is prepared
---@field prepare? fun(self: volute.Primitive, axes?: volute.AxesSpec) called on a copy, once that has its scale

---A line, a region or both. One that has `from` and `to` runs along a parameter.
---@class volute.Stroke: volute.Primitive
---@field from? number
---@field to? number
---@field pen? volute.Pen
---@field fill? volute.Color
---@field base? volute.Base what the fill reaches to; without one, the inside is filled
---@field closed? boolean whether a straight line joins its end to its start
---@field arrow? volute.Arrows
---@field shorten? number pt to leave off each end
---@field halo? boolean whether it cuts a gap in the lines behind it
---@field automatic? boolean whether it gives way to a line of the user's that lies on it
---@field values? number[] to colour it by, in the middles of even steps of the parameter
---@field runs? { from: number, to: number, color: volute.Color }[] its parts of one colour

---@class volute.CurveStroke: volute.Stroke
---@field shape volute.Curve

---@class volute.GraphStroke: volute.Stroke
---@field f fun(t: number): number, number, number?
---@field jumps? boolean whether it may have poles, jumps and gaps
---@field explicit? boolean whether x is the parameter
---@field breaks? number[] rising parameters, its ends among them, between which it is smooth
---@field recall? fun(): function gives `f` as it was at the call

---The graph of a function of x.
---@class volute.Base: volute.GraphStroke
---@field level? number its height, if that is constant

---@class volute.LinesStroke: volute.Stroke
---@field lines volute.Points[] none with a gap; a closed one repeats its first point
---@field vertices? volute.Points all of them, NaN for a gap; the parameter counts them from 1

---@class volute.Markers: volute.Primitive
---@field points volute.Points
---@field symbol volute.Symbol
---@field values? number[] to colour each by
---@field symbol_in? fun(color: volute.Color): volute.Symbol

---What is measured on the page, such as the arc of an angle, or a line across the whole figure.
---@class volute.Overlay: volute.Primitive
---@field members volute.Primitive[] what it is where x and y have one scale, and in space
---@field on_page fun(view: volute.View, viewport: volute.Viewport): volute.Primitive[] and elsewhere
---@field across? { x?: number, y?: number } of a line without ends, which is always made on the page
---@field reach number

---@class volute.Kind
---@field reach fun(primitive: table): number how far, in pt, its ink reaches beyond its geometry
---@field points? fun(primitive: table): volute.Points[] that span it; none for a curved stroke
---@field prepare? fun(copy: table): volute.Primitive[]? completes it, or gives others in its place
---@field at? fun(stroke: table, t: number): volute.Point
---@field trace? fun(stroke: table, path: userdata, viewport: volute.Viewport, filled?: boolean)
---@field draw? fun(primitive: table, viewport: volute.Viewport): volute.PaintItem[] if it is no stroke

---@param stroke volute.Stroke
---@return number
local function stroke_reach(stroke)
  local pen = stroke.pen
  return not pen and 0 or stroke.arrow and 1.1 * items.HEAD_SPREAD * items.head_length(pen) or pen.width / 2
end

---@param primitive { reach?: number }
---@return number
local function own_reach(primitive)
  return primitive.reach or 0
end

---Turns a stroke's values into runs of one colour, and restores its functions.
---@param stroke volute.GraphStroke
local function prepare_stroke(stroke)
  stroke.f = stroke.recall and stroke.recall() or stroke.f
  if stroke.base and stroke.base.recall then
    stroke.base = tables.with(stroke.base, { f = stroke.base.recall() })
  end
  local values, runs, last = stroke.values or {}, {}, nil
  for i, value in ipairs(values) do
    local fraction = scales.fraction(stroke.scale, value)
    local level = fraction == fraction and math.floor(math.max(0, math.min(1, fraction)) * LEVELS + 0.5)
      or last and last.level
      or 0
    if not last or last.level ~= level then
      last = { from = last and last.to or stroke.from, level = level }
      runs[#runs + 1], last.color = last, stroke.scale.map(level / LEVELS)
    end
    last.to = i == #values and stroke.to or stroke.from + i * ((stroke.to - stroke.from) / #values)
  end
  stroke.runs = runs[1] and runs or stroke.runs
end

---@type table<string, volute.Kind>
local KINDS = {
  curve = {
    reach = stroke_reach,
    prepare = prepare_stroke,
    at = function(stroke, t)
      return stroke.shape:at(t)
    end,
    trace = function(stroke, path, viewport, filled)
      path:curve(viewport, stroke.shape, stroke.from, stroke.to, { filled = filled })
    end,
  },
  graph = {
    reach = stroke_reach,
    prepare = prepare_stroke,
    at = function(stroke, t)
      return { stroke.f(t) }
    end,
    trace = function(stroke, path, viewport, filled)
      local how = { jumps = stroke.jumps, filled = filled, breaks = stroke.breaks }
      path:graph(viewport, stroke.f, stroke.from, stroke.to, how)
    end,
  },
  lines = {
    reach = stroke_reach,
    prepare = prepare_stroke,
    points = function(stroke)
      return stroke.lines
    end,
    at = function(stroke, t)
      local vertices = stroke.vertices or stroke.lines[1]
      local i = math.max(1, math.min(math.floor(t), #vertices - 1))
      local a, b, point = vertices[i], vertices[i + 1], {}
      for k = 1, #a do
        point[k] = t == i and a[k] or t == i + 1 and b[k] or a[k] + (t - i) * (b[k] - a[k])
      end
      return point
    end,
    trace = function(stroke, path, viewport, filled)
      local how = { closed = filled or stroke.closed or stroke.fill and not stroke.base, filled = filled }
      for _, line in ipairs(stroke.lines) do
        path:polyline(viewport, line, how)
      end
    end,
  },
  markers = {
    reach = function(markers)
      return items.reach(markers.symbol)
    end,
    points = function(markers)
      return { markers.points }
    end,
    prepare = function(markers)
      local each = markers.values and {}
      for i, value in ipairs(markers.values or {}) do
        local symbol = markers.symbol_in(markers.scale.map(scales.fraction(markers.scale, value)))
        each[i] = tables.with(markers, { points = { markers.points[i] }, symbol = symbol })
      end
      return each
    end,
    draw = function(markers, viewport)
      local path, place, shows = core.new(), viewport.place, viewport.shows
      for _, point in ipairs(markers.points) do
        local x, y = place(point)
        if shows(x, y) then
          items.add_marker(path, markers.symbol, x, y)
        end
      end
      return { #path > 0 and items.markers(path, markers.symbol) or nil }
    end,
  },
  label = { -- see labels.lua
    reach = own_reach,
    points = function(label)
      return { not label.track and { label.point } or nil }
    end,
  },
  surface = { -- see surfaces.lua
    reach = own_reach,
    points = function(surface)
      return { surface.bounds }
    end,
    draw = function(surface, viewport)
      return surface:draw(viewport)
    end,
  },
  overlay = { reach = own_reach },
}
primitives.KINDS = KINDS

---Copies of a figure's primitives, as they are drawn on a page.
---@param list volute.Primitive[]
---@param scale_of table<volute.Coloring, volute.Scale>
---@param axes? volute.AxesSpec in space, whose ranges clip the primitives
---@return volute.Primitive[]
function primitives.prepare(list, scale_of, axes)
  local prepared = {}
  for _, primitive in ipairs(list) do
    local copy, prepare = tables.with(primitive), KINDS[primitive.kind].prepare
    copy.scale, copy.members =
      scale_of[copy.coloring], copy.members and primitives.prepare(copy.members, scale_of, axes)
    if copy.prepare then
      copy:prepare(axes)
    end
    tables.append(prepared, prepare and prepare(copy) or { copy })
  end
  return prepared
end

---A list with each overlay replaced by its members.
---@param list volute.Primitive[]
---@return volute.Primitive[]
function primitives.flat(list)
  local flat = {}
  for _, primitive in ipairs(list) do
    tables.append(flat, not primitive.across and primitive.members or { primitive })
  end
  return flat
end

---@param stroke volute.Stroke
---@param t number
---@return volute.Point
function primitives.at(stroke, t)
  return KINDS[stroke.kind].at(stroke, t)
end

---The parameter after `i` of `count` even steps along a stroke. The last is exactly its end.
---@param stroke { from: number, to: number }
---@param i integer
---@param count integer
---@return number
function primitives.step(stroke, i, count)
  return i == count and stroke.to or stroke.from + (stroke.to - stroke.from) * i / count
end

---@param primitive volute.Primitive
---@return volute.Points[]? lists that span it; nil for a curved stroke
function primitives.points(primitive)
  local points = KINDS[primitive.kind].points
  return points and points(primitive)
end

---@param primitive volute.Primitive
---@return number reach of its ink beyond its geometry, in pt
function primitives.reach(primitive)
  return KINDS[primitive.kind].reach(primitive)
end

---@param list volute.Primitive[]
---@return number
function primitives.greatest_reach(list)
  local reach = 0
  for _, primitive in ipairs(list) do
    reach = math.max(reach, primitives.reach(primitive))
  end
  return reach
end

return primitives
