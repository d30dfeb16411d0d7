-- The basis functions of a space.
local labels = require "volute.figure.draw.labels"
local strokes = require "volute.figure.draw.strokes"
local tables = require "volute.figure.tables"

local basis = {}

local STEPS = 400 -- in the search for each function's summit
local SLOPE = 0.82 -- of the height of a summit

---@param space volute.Space
---@param from number
---@param to number
---@return volute.Point[] summits one for each function
local function summits_of(space, from, to)
  local summits = {}
  for step = 0, STEPS do
    local u = math.min(to, from + (to - from) * step / STEPS)
    for i, value in ipairs(space:basis(u)) do
      summits[i] = (step == 0 or value > summits[i][2]) and { u, value } or summits[i]
    end
  end
  return summits
end

---A function's label stands on its summit, or if that is at an end, a little way down the slope.
---@param stroke volute.GraphStroke
---@param summit volute.Point
---@return volute.Point point
---@return volute.Point behind one that the label turns away from
local function place_of(stroke, summit)
  local near, far = summit[1], (stroke.from + stroke.to) / 2
  if near > stroke.from and near < stroke.to then
    return summit, { near, 0 }
  end
  for _ = 1, 20 do
    local u, value = stroke.f((near + far) / 2)
    near, far = table.unpack(value > SLOPE * summit[2] and { u, far } or { near, u })
  end
  local point = { stroke.f(near) }
  return point, { summit[1], point[2] }
end

---@param drawing volute.Drawing
---@param space volute.Space
---@param given volute.Style
function basis.add(drawing, space, given)
  local theme, count, interval = drawing.theme, space.dimension, space.interval
  local from, to = strokes.range(interval, given.range)
  local bounds = from == interval[1] and to == interval[2] and { { from, 0 }, { to, 1 } } or nil
  local map = given.colormap or (count > #theme.palette and theme.colormap)
  local label = given.labels and from < to and labels.namer(given.labels, "b", count)
  local entry = given.legend and labels.namer(given.legend, "b", count)
  local summits = label and summits_of(space, from, to)
  for i = 1, count do
    local stroke = { kind = "graph", from = from, to = to, explicit = true, bounds = bounds }
    stroke.f = function(u)
      return u, space:basis(u)[i]
    end
    local own = given.color or map and map((i - 1) / math.max(count - 1, 1)) or nil
    local look = tables.with(given, { color = own, label = i == count and given.label })
    local ink = strokes.add(drawing, stroke, look)
    drawing.keys[i].text = entry and entry(i, { i - 1 }) or false
    local text = label and label(i, { i - 1 })
    if text then
      local at, below = place_of(stroke, summits[i])
      table.insert(
        drawing.primitives,
        labels.new(text, at, theme, { color = theme:legible(ink), neighbours = { below } })
      )
    end
  end
end

return basis
