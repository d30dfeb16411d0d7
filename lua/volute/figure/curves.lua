-- Marks for curves, and for the basis functions of a space.
local check = require "volute.check"
local color = require "volute.figure.color"
local marks = require "volute.figure.marks"
local strokes = require "volute.figure.strokes"
local style = require "volute.figure.style"

local curves = {}

---A bare stroke along a curve.
---@param curve userdata
---@param range? number[]
---@return volute.Mark
function curves.mark(curve, range)
  local first, last = table.unpack(curve.interval)
  local from, to = table.unpack(range or { first, last })
  if from < first or to > last then
    check.fail("range = {%g, %g} leaves the curve's interval, {%.17g, %.17g}", from, to, first, last)
  end
  local mark = { kind = "curve", shape = curve, from = from, to = to, whole = from == first and to == last }
  -- Only a pole keeps a curve from having bounds.
  mark.bounds = marks.try(function()
    local low, high = curve:bounds()
    return high and { low, high } or low
  end)
  mark.jumps = not mark.bounds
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
    return require("volute.figure.graphs").add(drawing, function(u)
      return (marks.try(curve.at, curve, u) or { 0 / 0 })[1]
    end, given.range or curve.interval, given)
  end
  local mark = curves.mark(curve, given.range)
  if given.color_by == "arc" or given.color_by == "patch" then
    mark.runs = arc_runs(curve, drawing.palette)
  end
  mark.closed = given.closed
  local ink = strokes.dress(drawing, mark, given)
  local own = given.comb and require("volute.figure.comb").marks(mark, given.comb, ink) or {}
  own[#own + 1] = mark
  if given.marker then
    local ends = { marks.at(mark, mark.from), marks.at(mark, mark.to) }
    local symbol = style.symbol(given.marker, given.marker_size or style.MARKER_SIZE, ink)
    own[#own + 1] = { kind = "markers", points = ends, symbol = symbol, hidden = given.hidden }
  end
  if given.polygon or given.labels then
    require("volute.figure.control").add(drawing, curve, given, not mark.runs and ink or nil, own)
  else
    table.move(own, 1, #own, 1, drawing.marks)
  end
  strokes.add_label(drawing, mark, given, ink)
end

---@param u number
---@return number x
---@return number y
local function on_axis(u)
  return u, 0
end

---@param graph userdata a plane curve
---@return volute.Point
local function summit(graph)
  local count = 241
  local flat, best = graph:sample(count), 1
  for i = 2, count do
    best = flat[2 * i] > flat[2 * best] and i or best
  end
  return { flat[2 * best - 1], flat[2 * best] }
end

---@param drawing volute.Drawing
---@param space userdata
---@param given table style
function curves.add_space(drawing, space, given)
  local graphs = require("volute.geometry.pieces").basis_graphs(space)
  local labels = require "volute.figure.labels"
  local map = given.colormap or (#graphs > #drawing.palette and color.map("colormap", "dusk"))
  local label = given.labels and labels.namer(given.labels, "b", #graphs)
  local entry = given.legend and labels.namer(given.legend, "b", #graphs)
  for i, graph in ipairs(graphs) do
    local mark = curves.mark(graph, given.range)
    local own = given.color or map and map((i - 1) / math.max(#graphs - 1, 1)) or nil
    local ink = strokes.dress(drawing, mark, marks.with(given, { color = own }))
    mark.plot = true
    mark.base = { kind = "graph", f = on_axis, from = mark.from, to = mark.to }
    drawing.marks[#drawing.marks + 1] = mark
    drawing.keys[i].text = entry and entry(i, { i - 1 }) or false
    local text = label and label(i, { i - 1 })
    if text then
      local top = summit(graph)
      local options = { color = color.for_text(ink), neighbours = { { top[1], 0 } } }
      drawing.marks[#drawing.marks + 1] = labels.mark(text, top, drawing.font_size, options)
    end
  end
end

return curves
