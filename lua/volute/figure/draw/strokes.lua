-- What curves, graphs and lists of points share: a pen, a fill, arrows, and colour along the way.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local marks = require "volute.figure.draw.primitives"
local style = require "volute.figure.style"

local strokes = {}

local LEVELS = 96 -- colours along one stroke; a step between two is below what the eye can tell
local SAMPLES = 4096 -- of the number that colours it, at least
local TRACK = 240 -- steps along a stroke, at some of which its label is tried
local COORDINATES = { x = 1, y = 2, z = 3 }

---@class volute.Drawing what one call adds to a figure
---@field marks volute.Mark[]
---@field keys { text?: string, pen?: volute.Pen, symbol?: volute.Symbol, fill?: volute.Color }[] for a legend
---@field scale? table for a colour bar: `map`, and `low` and `high` or a scene's `thing`
---@field solid? boolean whether it lies in space
---@field font_size number
---@field palette volute.Color[]
---@field next_color fun(surface?: boolean): volute.Color

---The number that `color_by` gives a point, as a function of the point and its parameters.
---@param color_by string|function
---@return function? measure nil for a name that needs the shape itself
function strokes.measure_of_point(color_by)
  if COORDINATES[color_by] then
    return function(point)
      return point[COORDINATES[color_by]] or 0
    end
  elseif color_by == "parameter" then
    return function(_, t)
      return t
    end
  elseif type(color_by) == "function" then
    return function(...)
      local value = color_by(...)
      if type(value) ~= "number" then
        check.fail("the function of color_by must return a number, not %s", check.describe(value))
      end
      return value
    end
  end
end

---@param mark volute.Mark
---@param color_by string|function
---@return fun(t: number): number?
local function measure_along(mark, color_by)
  local of_point, curve = strokes.measure_of_point(color_by), mark.shape
  if of_point then
    return function(t)
      return of_point(marks.at(mark, t), t)
    end
  elseif not curve or color_by == "gaussian" or color_by == "mean" then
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
      return marks.try(curve[color_by], curve, t)
    end
    local velocity = curve:at(t, 1)
    return math.sqrt(velocity[1] ^ 2 + velocity[2] ^ 2 + (velocity[3] or 0) ^ 2)
  end
end

---The range of a list of numbers. Values that run away, as curvature does at a cusp, are left out.
---@param numbers number[]
---@return number low
---@return number high
function strokes.usual_range(numbers)
  local sorted = {}
  for _, value in ipairs(numbers) do
    sorted[#sorted + 1] = value - value == 0 and value or nil
  end
  if #sorted == 0 then
    return 0, 1
  end
  table.sort(sorted)
  local low, high = sorted[1], sorted[#sorted]
  local bottom, top = sorted[1 + #sorted // 12], sorted[#sorted - #sorted // 12]
  local room = 4 * (top - bottom)
  if room > 1e-9 * math.max(-low, high) then
    low, high = low < bottom - room and bottom or low, high > top + room and top or high
  end
  return low, high
end

---The colour scale for a list of measured numbers.
---@param given table style
---@param numbers number[]
---@return { map: volute.Colormap, low: number, high: number }
function strokes.scale(given, numbers)
  local low, high = table.unpack(given.color_range or { strokes.usual_range(numbers) })
  if not given.color_range and high - low <= 1e-9 * math.max(-low, high) then
    local room = low == 0 and 1 or math.abs(low) / 2
    low, high = low - room, high + room
  end
  return { map = given.colormap or color.map("colormap", "dusk"), low = low, high = high }
end

---Splits a stroke into runs of one colour.
---@param drawing volute.Drawing
---@param mark volute.Mark
---@param given table style
local function grade(drawing, mark, given)
  local measure, numbers = measure_along(mark, given.color_by), {}
  local pieces = mark.kind == "lines" and mark.to or mark.shape and 16 * #mark.shape.arcs or 0
  local count = math.max(SAMPLES, 2 * pieces)
  local step = (mark.to - mark.from) / count
  for i = 1, count do
    numbers[i] = measure(mark.from + (i - 0.5) * step) or 0 / 0
  end
  numbers[count + 1], numbers[count + 2] = measure(mark.from) or 0 / 0, measure(mark.to) or 0 / 0
  local scale, runs = strokes.scale(given, numbers), {}
  numbers[count + 1], numbers[count + 2] = nil, nil
  for i, value in ipairs(numbers) do
    local share = (value - scale.low) / (scale.high - scale.low)
    local last = runs[#runs]
    local level = share == share and math.floor(math.max(0, math.min(1, share)) * LEVELS + 0.5)
      or last and last.level
      or 0
    if not last or last.level ~= level then
      last = { from = last and last.to or mark.from, level = level, color = scale.map(level / LEVELS) }
      runs[#runs + 1] = last
    end
    last.to = i == count and mark.to or mark.from + i * step
  end
  mark.runs, drawing.scale = runs, scale
end

---Adds the text of the style key `label`, to stand anywhere along a stroke.
---@param drawing volute.Drawing
---@param mark volute.Mark
---@param given table style
---@param ink volute.Color
function strokes.add_label(drawing, mark, given, ink)
  if given.label then
    local labels, track = require "volute.figure.draw.labels", {}
    for i = 0, TRACK do
      track[i + 1] = marks.at(mark, marks.step(mark, i, TRACK))
    end
    local gap = labels.GAP + math.max(marks.reach(mark), given.marker and style.MARKER_SIZE / 2 or 1.2)
    drawing.marks[#drawing.marks + 1] = labels.along(given.label, track, drawing.font_size, ink, gap)
    drawing.marks[#drawing.marks].at_tip = mark.arrow and mark.arrow.last
  end
end

---Gives a stroke its style, and the drawing its key for a legend. The caller adds the mark.
---@param drawing volute.Drawing
---@param mark volute.Mark
---@param given table style
---@return volute.Color ink
function strokes.dress(drawing, mark, given)
  local graded = given.color_by and not mark.runs
  if graded then
    grade(drawing, mark, given)
  end
  local ink = given.color or graded and drawing.scale.map(0.25) or drawing.next_color()
  mark.pen = given.line ~= false and style.pen(given, ink, style.CURVE_WIDTH) or nil
  mark.fill = style.fill(given, ink)
  if mark.pen and mark.fill then
    mark.pen.opacity = nil -- it is the region's
  end
  mark.arrow = given.arrow and (given.arrow.first or given.arrow.last or given.arrow[1]) and given.arrow
    or nil
  mark.shorten, mark.hidden, mark.halo = given.shorten, given.hidden, given.halo ~= false
  drawing.keys[#drawing.keys + 1] = { pen = mark.pen, fill = mark.fill }
  return ink
end

return strokes
