-- Curves, with what explains them: control polygons, combs, vectors and corner cutting.
local control = require "volute.figure.draw.control"
local geometry = require("volute_core").geometry
local lazy = require "volute.lazy"
local strokes = require "volute.figure.draw.strokes"
local tables = require "volute.figure.tables"

local comb = lazy.require "volute.figure.draw.comb"
local corner_cutting = lazy.require "volute.figure.draw.corner_cutting"
local vectors = lazy.require "volute.figure.draw.vectors"

local curves = {}

---A bare stroke along all or part of a curve. One with a single coordinate gives its graph.
---@param curve volute.Curve
---@param range? number[]
---@return volute.Stroke
function curves.stroke(curve, range)
  local interval = curve.interval
  local from, to = strokes.range(interval, range)
  if curve.dimension == 1 then
    local stroke = { kind = "graph", from = from, to = to, jumps = true, explicit = true }
    stroke.f = function(u)
      return u, curve:at(u)[1]
    end
    stroke.breaks = #curve.arcs > 1 and geometry.breaks(curve, 1) or nil
    return stroke
  end
  local whole = curve.dimension == 2 and from == interval[1] and to == interval[2]
  return { kind = "curve", shape = curve, from = from, to = to, bounds = whole and { curve:bounds() } or nil }
end

---@param curve volute.Curve
---@param palette volute.Color[]
---@return table[] runs one for each arc
local function arc_runs(curve, palette)
  local breaks, runs = geometry.breaks(curve, 1), {}
  for i = 1, #breaks - 1 do
    runs[i] = { from = breaks[i], to = breaks[i + 1], color = palette[(i - 1) % #palette + 1] }
  end
  return runs
end

---@param drawing volute.Drawing
---@param curve volute.Curve
---@param given volute.Style
function curves.add(drawing, curve, given)
  local stroke = curves.stroke(curve, given.range)
  if given.color_by == "arc" or given.color_by == "patch" then
    stroke.runs = arc_runs(curve, drawing.theme.palette)
  end
  stroke.closed = given.closed
  local ink = strokes.add(drawing, stroke, given)
  local own, drawn, theme, under, over = drawing.primitives, stroke.from < stroke.to, drawing.theme, {}, {}
  if given.corner_cutting then
    under, over = corner_cutting.of(curve, given, ink, theme)
  end
  local teeth = drawn and given.comb and comb.of(stroke, given, ink, theme) or {}
  local arrows = drawn and given.vectors and vectors.along_curve(stroke, given, theme) or {}
  drawing.primitives = {}
  control.add(drawing, curve, given, not stroke.runs and ink or nil, tables.join(teeth, under, own, arrows))
  tables.append(drawing.primitives, over)
end

return curves
