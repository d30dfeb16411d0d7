-- Marks for curves, their curvature combs, and the basis functions of a space.
local check = require "volute.check"
local color = require "volute.figure.color"
local control = require "volute.figure.control"
local labels = require "volute.figure.labels"
local marks = require "volute.figure.marks"
local strokes = require "volute.figure.strokes"
local style = require "volute.figure.style"

local curves = {}

local COMB_TEETH = 120
local COMB_LENGTH = 0.14 -- of the longest tooth, as a share of the curve's size
local COMB_SAMPLES = 1440 -- along its rim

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

---@param a volute.Point
---@param b volute.Point
---@return number
local function distance(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2 + ((a[3] or 0) - (b[3] or 0)) ^ 2)
end

---Teeth stand at even steps of arc length, and point away from the centre of curvature.
---@param mark volute.Mark
---@param look table the comb's style
---@param ink volute.Color
---@return volute.Mark[]
local function comb(mark, look, ink)
  local curve, count = mark.shape, look[1] or COMB_TEETH
  if mark.jumps then
    check.fail "a curve with a pole has no comb; draw a part of it that has none"
  end
  local parameters, lengths, bends, last = {}, {}, {}, nil
  local samples = math.max(COMB_SAMPLES, 4 * count)
  for i = 0, samples do
    local t = i == samples and mark.to or mark.from + (mark.to - mark.from) * i / samples
    local point = curve:at(t)
    parameters[i], lengths[i], last = t, last and lengths[i - 1] + distance(last, point) or 0, point
    bends[i + 1] = math.abs(marks.try(curve.curvature, curve, t) or math.huge)
  end
  local _, usual = strokes.usual_range(bends)
  local size = distance(mark.bounds[1], mark.bounds[2])
  local scale = look.scale or (usual * size > 1e-9 and COMB_LENGTH * size / usual or 0)
  local longest = look.scale and size or 1.5 * COMB_LENGTH * size

  ---@param t number
  ---@return volute.Point[]? tooth nil where it would run away, at a cusp
  local function tooth(t)
    local length = scale * (marks.try(curve.curvature, curve, t) or math.huge)
    local root, tip, normal = curve:at(t), {}, marks.try(curve.normal, curve, t) or { 0, 0, 0 }
    for k = 1, #root do
      tip[k] = root[k] - length * normal[k]
    end
    return math.abs(length) <= longest and { root, tip } or nil
  end

  local teeth, rims, rim, i = {}, {}, {}, 1
  for k = 0, count - 1 do
    local goal = lengths[samples] * k / math.max(count - 1, 1)
    while i < samples and lengths[i] < goal do
      i = i + 1
    end
    local back = math.max(0, lengths[i] - goal) / math.max(lengths[i] - lengths[i - 1], 1e-300)
    teeth[#teeth + 1] = tooth(math.max(mark.from, parameters[i] - back * (parameters[i] - parameters[i - 1])))
  end
  for k = 0, samples do
    local found = tooth(parameters[k])
    rim = found and rim or {}
    rim[#rim + 1] = found and found[2]
    rims[#rims + 1] = #rim == 2 and rim or nil
  end
  return {
    { kind = "lines", lines = teeth, pen = style.pen(look, color.mix(ink, color.WHITE, 0.55), 0.3) },
    {
      kind = "lines",
      lines = rims,
      pen = style.pen(look, color.mix(ink, color.WHITE, 0.3), style.THIN_WIDTH),
    },
  }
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
  local own = given.comb and comb(mark, given.comb, ink) or {}
  own[#own + 1] = mark
  if given.marker then
    local ends = { marks.at(mark, mark.from), marks.at(mark, mark.to) }
    local symbol = style.symbol(given.marker, given.marker_size or style.MARKER_SIZE, ink)
    own[#own + 1] = { kind = "markers", points = ends, symbol = symbol, hidden = given.hidden }
  end
  control.add(drawing, curve, given, not mark.runs and ink or nil, own)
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
      local options = { color = color.mix(ink, color.BLACK, 0.2), neighbours = { { top[1], 0 } } }
      drawing.marks[#drawing.marks + 1] = labels.mark(text, top, drawing.font_size, options)
    end
  end
end

return curves
