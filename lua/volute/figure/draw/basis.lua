-- The basis functions of a space, or the B-splines of a spline space.
local check = require "volute.check"
local core = require("volute_core").geometry
local labels = require "volute.figure.draw.labels"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"
local tables = require "volute.figure.tables"

local basis = {}

local STEPS = 400 -- in the search for a function's summit
local SLOPE = 0.82 -- of the height of a summit
local BREAK_SIZE = 2 -- pt, of the dots at the breaks
local MOST_FUNCTIONS = 2000

---@param space volute.Space
---@param i integer
---@return volute.GraphStroke[] parts over the whole interval
local function parts_in_space(space, i)
  local part = { from = space.interval[1], to = space.interval[2] }
  part.bounds = { { part.from, 0 }, { part.to, 1 } }
  part.f = function(u)
    return u, space:basis(u)[i]
  end
  return { part }
end

---@param space volute.SplineSpace
---@param i integer
---@param breaks number[]
---@return volute.GraphStroke[] parts over its support: two if that wraps across the seam
local function parts_of_spline(space, i, breaks)
  local count, from, to = space.dimension, core.spline_support(space, i)
  local parts = from < to and { { from = from, to = to } }
    or { { from = from, to = breaks[#breaks] }, { from = breaks[1], to = to } }
  for _, part in ipairs(parts) do
    part.breaks, part.jumps, part.bounds = breaks, true, { { part.from, 0 }, { part.to, 1 } }
    part.f = function(u)
      local sum, first, alive = 0, core.spline_local(space, u)
      for k = (i - first) % count + 1, #alive, count do
        sum = sum + alive[k]
      end
      return u, sum
    end
  end
  return parts
end

---A function's label stands on its summit, or if that is at an end, a little way down the slope.
---@param parts volute.GraphStroke[]
---@return volute.Point? point
---@return volute.Point? behind one that the label turns away from
local function place_of(parts)
  local summit, top
  for _, part in ipairs(parts) do
    for step = 0, part.from < part.to and STEPS or -1 do
      local u, value = part.f(math.min(part.to, part.from + (part.to - part.from) * step / STEPS))
      if not summit or value > summit[2] then
        summit, top = { u, value }, part
      end
    end
  end
  if not summit or summit[1] > top.from and summit[1] < top.to then
    return summit, summit and { summit[1], 0 }
  end
  local near, far = summit[1], (top.from + top.to) / 2
  for _ = 1, 20 do
    local u, value = top.f((near + far) / 2)
    near, far = table.unpack(value > SLOPE * summit[2] and { u, far } or { near, u })
  end
  local point = { top.f(near) }
  return point, { summit[1], point[2] }
end

---Adds the parts of one function that lie in a range, with one colour and one key.
---@param drawing volute.Drawing
---@param parts volute.GraphStroke[]
---@param from number
---@param to number
---@param given volute.Style
---@return volute.Color ink
local function add_function(drawing, parts, from, to, given)
  local ink
  for k, part in ipairs(parts) do
    part.kind, part.explicit = "graph", true
    part.bounds = part.from >= from and part.to <= to and part.bounds or nil
    part.from, part.to = math.min(math.max(part.from, from), to), math.max(math.min(part.to, to), from)
    ink = strokes.add(drawing, part, k == 1 and given or tables.with(given, { color = ink, label = false }))
    drawing.keys[#drawing.keys] = k == 1 and drawing.keys[#drawing.keys] or nil
  end
  return ink
end

---@param drawing volute.Drawing
---@param space volute.Space|volute.SplineSpace
---@param given volute.Style
function basis.add(drawing, space, given)
  local theme, count, from, to = drawing.theme, space.dimension, strokes.range(space.interval, given.range)
  local breaks = check.kind(space) == "spline space" and space.breaks
  local symbol = breaks and "N" or "b"
  local map = given.colormap or (count > #theme.palette and theme.colormap)
  local label = given.labels and labels.namer(given.labels, symbol, count)
  local entry = given.legend and labels.namer(given.legend, symbol, count)
  if count > MOST_FUNCTIONS then
    check.fail("%d basis functions are too many to draw; the limit is %d", count, MOST_FUNCTIONS)
  end
  for i = 1, count do
    local parts = breaks and parts_of_spline(space, i, breaks) or parts_in_space(space, i)
    local own = given.color or map and map((i - 1) / math.max(count - 1, 1)) or nil
    local look = tables.with(given, { color = own, label = i == count and given.label })
    local ink = add_function(drawing, parts, from, to, look)
    drawing.keys[i].text = entry and entry(i, { i - 1 }) or false
    local text, at, behind = label and label(i, { i - 1 }), nil, nil
    if text then
      at, behind = place_of(parts)
    end
    local options = { color = theme:legible(ink), neighbours = { behind } }
    drawing.primitives[#drawing.primitives + 1] = at and labels.new(text, at, theme, options)
  end
  local dots =
    { kind = "markers", points = {}, symbol = style.symbol("dot", BREAK_SIZE, theme.foreground, theme) }
  for _, u in ipairs(given.marker ~= false and from < to and breaks or {}) do
    dots.points[#dots.points + 1] = u >= from and u <= to and { u, 0 } or nil
  end
  drawing.primitives[#drawing.primitives + 1] = dots.points[1] and dots
end

return basis
