-- What all lines share: a pen, a fill, arrows, markers, a label, and colour along the way.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local core = require("volute_core").path
local failure = require "volute.failure"
local labels = require "volute.figure.draw.labels"
local lazy = require "volute.lazy"
local primitives = require "volute.figure.draw.primitives"
local scales = require "volute.figure.style.scales"
local style = require "volute.figure.style"

local functions = lazy.require "volute.figure.draw.functions"

local strokes = {}

local SAMPLES = 4096 -- of the number that colours a stroke, at least
local TRACK = 240 -- steps along a stroke, at some of which its label is tried
local OF_CURVES = { curvature = true, torsion = true, speed = true }

---@class volute.LegendKey
---@field text? string|false
---@field pen? volute.Pen
---@field symbol? volute.Symbol
---@field fill? volute.Color

---@class volute.Drawing what one call adds to a figure
---@field primitives volute.Primitive[]
---@field keys volute.LegendKey[]
---@field coloring? volute.Coloring for a colour bar
---@field in_space? boolean
---@field theme volute.Theme
---@field next_color fun(surface?: boolean): volute.Color

---The number that `color_by` gives each parameter of a stroke.
---@param stroke volute.Stroke
---@param color_by string|function
---@return fun(t: number): number
function strokes.measure(stroke, color_by)
  local of_point, curve = scales.measure_of_point(color_by), stroke.shape
  if of_point then
    return function(t)
      local point = primitives.at(stroke, t)
      return stroke.lines and point[1] ~= point[1] and 0 / 0 or of_point(point, t)
    end
  elseif not (curve and OF_CURVES[color_by]) then
    local more = curve and '"arc", "curvature", "torsion", "speed", ' or ""
    check.fail(
      'color_by = "%s" does not apply here; use %s"parameter", "x", "y", "z" or a function',
      color_by,
      more
    )
  elseif color_by == "torsion" and curve.dimension ~= 3 then
    check.fail 'color_by = "torsion" needs a curve in space; use "curvature"'
  end
  return function(t)
    if color_by ~= "speed" then
      return failure.try(curve[color_by], curve, t) or 0 / 0
    end
    local velocity = curve:at(t, 1)
    return math.sqrt(velocity[1] ^ 2 + velocity[2] ^ 2 + (velocity[3] or 0) ^ 2)
  end
end

---@param drawing volute.Drawing
---@param given volute.Style
---@param numbers number[]
---@return volute.Coloring
local function coloring_of(drawing, given, numbers)
  local low, high = scales.usual_range(numbers, given.color_scale == "log")
  return scales.coloring(drawing, given, drawing.theme.colormap, function()
    return low, high
  end)
end

---@param drawing volute.Drawing
---@param stroke volute.Stroke
---@param given volute.Style
local function measure_values(drawing, stroke, given)
  local measure, values = strokes.measure(stroke, given.color_by), {}
  local pieces = stroke.lines and math.ceil(stroke.to) or stroke.shape and 16 * #stroke.shape.arcs or 0
  local count = stroke.from < stroke.to and math.max(SAMPLES, 2 * pieces) or 0
  local step = (stroke.to - stroke.from) / count
  for i = 1, count do
    values[i] = measure(stroke.from + (i - 0.5) * step)
  end
  values[count + 1], values[count + 2] = measure(stroke.from), measure(stroke.to)
  stroke.coloring = coloring_of(drawing, given, values)
  stroke.values, values[count + 1], values[count + 2] = values, nil, nil
end

---The graph that a stroke is filled to, below or above it from end to end.
---@param stroke volute.Stroke
---@param fill_to any
---@return volute.Base?
local function base_of(stroke, fill_to)
  local first, last = primitives.at(stroke, stroke.from), primitives.at(stroke, stroke.to)
  if first[3] then
    check.fail "fill_to is for lines in the plane; in space, fill = true fills what a line encloses"
  end
  local from, to = math.min(first[1], last[1]), math.max(first[1], last[1])
  if stroke.explicit then
    from, to = stroke.from, stroke.to
  elseif stroke.lines then
    from, to = core.bounds(stroke.vertices)
  end
  if to - from < math.huge then
    local f = functions.read("fill_to", fill_to)
    local level = type(fill_to) == "number" and fill_to or nil
    local recall = not level and functions.remember(f, from, to) or nil
    local base = { kind = "graph", f = f, level = level, recall = recall, from = from, to = to, jumps = true }
    base.bounds = level and { { from, level }, { to, level } }
    return base
  end
  check.fail "fill_to needs a line whose ends are finite; shorten the range"
end

---Gives a stroke its style, and the drawing its key for a legend.
---@param drawing volute.Drawing
---@param stroke volute.Stroke
---@param given volute.Style
---@return volute.Color ink
local function apply_style(drawing, stroke, given)
  if given.color_by and not stroke.runs then
    measure_values(drawing, stroke, given)
  end
  local ink = given.color or stroke.coloring and stroke.coloring.map(0.25) or drawing.next_color()
  stroke.pen = given.line ~= false and style.pen(given, ink, style.CURVE_WIDTH) or nil
  stroke.fill = style.fill(given, ink)
  if stroke.pen and stroke.fill then
    stroke.pen.opacity = nil -- it is the region's
  end
  if stroke.fill and (given.fill_to or stroke.explicit) then
    stroke.base = base_of(stroke, given.fill_to or 0)
  end
  stroke.arrow, stroke.shorten = given.arrow or nil, given.shorten
  stroke.hidden, stroke.halo = given.hidden, given.halo ~= false
  drawing.keys[#drawing.keys + 1] = { pen = stroke.pen, fill = stroke.fill }
  return ink
end

---Markers in a style, which also go into the drawing's last key.
---@param drawing volute.Drawing
---@param points volute.Points
---@param given volute.Style
---@param ink volute.Color
---@param values? number[] to colour each by
---@return volute.Markers
function strokes.markers(drawing, points, given, ink, values)
  ---@param own volute.Color
  ---@return volute.Symbol
  local function symbol_in(own)
    return style.marker(given, color.fade(own, given.opacity), drawing.theme)
  end
  local markers = { kind = "markers", points = points, symbol = symbol_in(ink), hidden = given.hidden }
  if values then
    markers.values, markers.symbol_in = values, symbol_in
    markers.coloring = drawing.coloring or coloring_of(drawing, given, values)
  end
  drawing.keys[#drawing.keys].symbol = markers.symbol
  return markers
end

---The text of the style key `label`, to stand anywhere along a stroke.
---@param drawing volute.Drawing
---@param stroke volute.Stroke
---@param given volute.Style
---@param ink volute.Color
---@return volute.Label
local function label_of(drawing, stroke, given, ink)
  local track = {}
  for i = 0, TRACK do
    track[i + 1] = primitives.at(stroke, primitives.step(stroke, i, TRACK))
  end
  local marker = style.has_markers(given) and (given.marker_size or style.MARKER_SIZE) / 2 or 1.2
  local gap = labels.GAP + math.max(primitives.reach(stroke), marker)
  local label = labels.along(given.label, track, drawing.theme, ink, gap)
  label.at_tip = stroke.arrow and stroke.arrow.last
  return label
end

---Adds a stroke with its style, its label, and markers if they are asked for. One over an empty
---range takes its colour and its place in the legend, and draws nothing.
---@param drawing volute.Drawing
---@param stroke volute.Stroke
---@param given volute.Style
---@param marked? volute.Points where the markers go, if not at its ends
---@param parameters? number[] of those points
---@return volute.Color ink
function strokes.add(drawing, stroke, given, marked, parameters)
  local list, ink = drawing.primitives, apply_style(drawing, stroke, given)
  local markers
  if style.has_markers(given) then
    parameters = marked and parameters or { stroke.from, stroke.to }
    marked = marked or { primitives.at(stroke, stroke.from), primitives.at(stroke, stroke.to) }
    local measure, values = stroke.values and strokes.measure(stroke, given.color_by), {}
    for i = 1, measure and #marked or 0 do
      values[i] = measure(parameters[i])
    end
    markers = strokes.markers(drawing, marked, given, ink, measure and values)
  end
  if stroke.from < stroke.to then
    list[#list + 1] = stroke
    list[#list + 1] = markers
    list[#list + 1] = given.label and label_of(drawing, stroke, given, ink) or nil
  end
  return ink
end

---The part of an interval that the style key `range` leaves. It may be empty.
---@param interval number[]
---@param range? number[]
---@return number from
---@return number to
function strokes.range(interval, range)
  local first, last = table.unpack(interval)
  local from, to = table.unpack(range or interval)
  local tolerance = 1e-12 * (last - first)
  if from < first - tolerance or to > last + tolerance then
    check.fail("range = {%g, %g} leaves the interval, {%.17g, %.17g}", from, to, first, last)
  end
  return math.min(math.max(from, first), last), math.max(math.min(to, last), first)
end

return strokes
