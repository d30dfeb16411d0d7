-- Marks for curves.
local check = require "volute.check"
local marks = require "volute.figure.draw.primitives"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"

local curves = {}

---A bare stroke over all or part of an interval.
---@param kind string
---@param interval number[]
---@param range? number[]
---@return volute.Mark
function curves.span(kind, interval, range)
  local first, last = table.unpack(interval)
  local from, to = table.unpack(range or interval)
  local slack = 1e-12 * (last - first)
  if from < first - slack or to > last + slack or to <= first or from >= last then
    check.fail("range = {%g, %g} leaves the interval, {%.17g, %.17g}", from, to, first, last)
  end
  return {
    kind = kind,
    from = math.max(from, first),
    to = math.min(to, last),
    whole = from <= first and to >= last,
  }
end

---@param curve userdata
---@param range? number[]
---@return volute.Mark mark a bare stroke along it
function curves.mark(curve, range)
  local mark = curves.span("curve", curve.interval, range)
  mark.shape, mark.bounds = curve, { curve:bounds() }
  return mark
end

---@param curve userdata
---@param palette volute.Color[]
---@return table[] runs one for each arc
local function arc_runs(curve, palette)
  local breaks, runs = require("volute.geometry.pieces").describe(curve).axes[1].breaks, {}
  for i = 1, #breaks - 1 do
    runs[i] = { from = breaks[i], to = breaks[i + 1], color = palette[(i - 1) % #palette + 1] }
  end
  return runs
end

---@param drawing volute.Drawing
---@param curve userdata
---@param given table style
function curves.add_curve(drawing, curve, given)
  if curve.dimension == 1 then
    local span = curves.span("graph", curve.interval, given.range)
    return require("volute.figure.draw.graphs").add(drawing, function(u)
      return curve:at(u)[1]
    end, { span.from, span.to }, given)
  end
  local mark = curves.mark(curve, given.range)
  if given.color_by == "arc" or given.color_by == "patch" then
    mark.runs = arc_runs(curve, drawing.palette)
  end
  mark.closed = given.closed
  local ink = strokes.dress(drawing, mark, given)
  local own = given.comb and require("volute.figure.draw.comb").marks(mark, given.comb, ink) or {}
  own[#own + 1] = mark
  if given.marker then
    local ends = { marks.at(mark, mark.from), marks.at(mark, mark.to) }
    local symbol = style.marker(given, ink)
    own[#own + 1] = { kind = "markers", points = ends, symbol = symbol, hidden = given.hidden }
  end
  if given.polygon or given.labels then
    require("volute.figure.draw.control").add(drawing, curve, given, not mark.runs and ink or nil, own)
  else
    table.move(own, 1, #own, 1, drawing.marks)
  end
  strokes.add_label(drawing, mark, given, ink)
end

return curves
