-- Marks for the basis functions of a space.
local color = require "volute.figure.style.color"
local curves = require "volute.figure.draw.curves"
local labels = require "volute.figure.draw.labels"
local marks = require "volute.figure.draw.primitives"
local strokes = require "volute.figure.draw.strokes"

local basis = {}

local STEPS = 400 -- in the search for each function's summit
local SLOPE = 0.82 -- of the height of a summit

---@param u number
---@return number x
---@return number y
local function on_axis(u)
  return u, 0
end

---@param space userdata
---@param span volute.Mark
---@return volute.Point[] summits one for each function
local function summits_of(space, span)
  local summits = {}
  for step = 0, STEPS do
    local u = math.min(span.to, span.from + (span.to - span.from) * step / STEPS)
    for i, value in ipairs(space:basis(u)) do
      summits[i] = (step == 0 or value > summits[i][2]) and { u, value } or summits[i]
    end
  end
  return summits
end

---A function's label stands on its summit, or if that is at an end, a little way down the slope.
---@param mark volute.Mark
---@param summit volute.Point
---@return volute.Point point
---@return volute.Point behind one that the label turns away from
local function place_of(mark, summit)
  local near, far = summit[1], (mark.from + mark.to) / 2
  if near > mark.from and near < mark.to then
    return summit, { near, 0 }
  end
  for _ = 1, 20 do
    local u, value = mark.f((near + far) / 2)
    near, far = table.unpack(value > SLOPE * summit[2] and { u, far } or { near, u })
  end
  local point = { mark.f(near) }
  return point, { summit[1], point[2] }
end

---@param drawing volute.Drawing
---@param space userdata
---@param given table style
function basis.add(drawing, space, given)
  local count, span = space.dimension, curves.span("graph", space.interval, given.range)
  span.plot, span.bounds = true, { { span.from, 0 }, { span.to, 1 } }
  span.base = marks.with(span, { f = on_axis, whole = false })
  local map = given.colormap or (count > #drawing.palette and color.map("colormap", "dusk"))
  local label = given.labels and labels.namer(given.labels, "b", count)
  local entry = given.legend and labels.namer(given.legend, "b", count)
  local summits = label and summits_of(space, span)
  for i = 1, count do
    local mark = marks.with(span)
    mark.f = function(u)
      return u, space:basis(u)[i]
    end
    local own = given.color or map and map((i - 1) / math.max(count - 1, 1)) or nil
    local ink = strokes.dress(drawing, mark, marks.with(given, { color = own }))
    drawing.marks[#drawing.marks + 1] = mark
    drawing.keys[i].text = entry and entry(i, { i - 1 }) or false
    local text = label and label(i, { i - 1 })
    if text then
      local at, below = place_of(mark, summits[i])
      local options = { color = color.for_text(ink), neighbours = { below } }
      drawing.marks[#drawing.marks + 1] = labels.mark(text, at, drawing.font_size, options)
    end
  end
end

return basis
