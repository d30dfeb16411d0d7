-- What explains a figure: arrows, rectangles, circles, angles, and lines across it. They are thin,
-- and in the foreground's colour, unless their style says otherwise.
local check = require "volute.check"
local labels = require "volute.figure.draw.labels"
local points = require "volute.figure.draw.points"
local primitives = require "volute.figure.draw.primitives"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"
local tables = require "volute.figure.tables"
local values = require "volute.figure.style.values"

local guides = {}

local ARROW_WIDTH = 0.6
local ANGLE_RADIUS = 0.25 -- of the shorter arm

---@alias volute.PointMap fun(point: volute.Point): volute.Point

---@param drawing volute.Drawing
---@param given volute.Style
---@return volute.Style
local function as_guide(drawing, given)
  return tables.with({ color = drawing.theme.foreground, width = style.THIN_WIDTH }, given)
end

---@param line volute.Point[]
---@return volute.LinesStroke
local function stroke_through(line)
  return { kind = "lines", lines = { line }, from = 1, to = #line }
end

---@type volute.PointMap
local function unchanged(point)
  return point
end

---Draws what must keep its angles on the page, whatever the scales of x and y. `draw` works in
---coordinates that have one scale, the unit of x: it gets the maps to them and back.
---@param drawing volute.Drawing
---@param draw fun(drawing: volute.Drawing, to: volute.PointMap, back: volute.PointMap)
local function add_conformal(drawing, draw)
  draw(drawing, unchanged, unchanged)
  local overlay = { kind = "overlay", members = drawing.primitives }
  overlay.reach = primitives.greatest_reach(overlay.members)
  overlay.on_page = function(view, viewport)
    local own = tables.with(drawing, { primitives = {}, keys = {} })
    local across = viewport.flip_x and -1 or 1
    local up = (viewport.flip_y and -1 or 1) * viewport.scale_y / viewport.scale_x
    draw(own, function(point)
      local x, y = view.project(point)
      return { x * across, y * up }
    end, function(point)
      return view.unproject { point[1] / across, point[2] / up }
    end)
    return own.primitives
  end
  drawing.primitives = { overlay }
end

---A circular arc that leaves its chord at an angle, to the left.
---@param from volute.Point
---@param to volute.Point
---@param angle number in radians
---@param back volute.PointMap
---@return volute.GraphStroke
local function arc(from, to, angle, back)
  local dx, dy = to[1] - from[1], to[2] - from[2]
  ---@type volute.PointFunction
  local function f(t)
    local length, turn = math.sin(angle * t) / math.sin(angle), angle * (1 - t)
    local along, left = length * math.cos(turn), length * math.sin(turn)
    return table.unpack(back { from[1] + along * dx - left * dy, from[2] + along * dy + left * dx })
  end
  return { kind = "graph", f = f, from = 0, to = 1 }
end

---@param drawing volute.Drawing
---@param from any
---@param to any
---@param given volute.Style
function guides.add_arrow(drawing, from, to, given)
  local ends = points.read("fig:arrow", { from or false, to or false })
  given = as_guide(drawing, tables.with({ width = ARROW_WIDTH, arrow = { last = true } }, given))
  drawing.in_space = #ends[1] == 3
  if not given.bend or given.bend == 0 then
    strokes.add(drawing, stroke_through(ends), given)
  elseif drawing.in_space then
    check.fail "fig:arrow: bend works in the plane only; in space draw a curve with arrow = true"
  else
    add_conformal(drawing, function(own, forth, back)
      strokes.add(own, arc(forth(ends[1]), forth(ends[2]), math.rad(given.bend), back), given, ends, { 0, 1 })
    end)
  end
end

---@param drawing volute.Drawing
---@param corner any
---@param opposite any
---@param given volute.Style
function guides.add_rectangle(drawing, corner, opposite, given)
  local a = values.constants("fig:rectangle: the corner", corner, 2)
  local b = values.constants("fig:rectangle: the opposite corner", opposite, 2)
  local look = as_guide(drawing, tables.with({ closed = true }, given))
  points.add(drawing, "fig:rectangle", { a, { b[1], a[2] }, b, { a[1], b[2] } }, look)
end

---@param drawing volute.Drawing
---@param center any
---@param radius any
---@param given volute.Style
function guides.add_circle(drawing, center, radius, given)
  center, radius =
    values.point("fig:circle: the centre", center), values.constant("fig:circle: the radius", radius)
  if radius <= 0 then
    check.fail("fig:circle: the radius must be positive, not %g", radius)
  end
  local x, y, z = table.unpack(center)
  local from, to = table.unpack(given.range or { math.pi / 4, 9 * math.pi / 4 }) -- a label prefers the end
  local stroke = { kind = "graph", from = from, to = math.min(to, from + 2 * math.pi), closed = given.closed }
  stroke.bounds = not given.range and { { x - radius, y - radius, z }, { x + radius, y + radius, z } } or nil
  stroke.f = function(t)
    return x + radius * math.cos(t), y + radius * math.sin(t), z
  end
  drawing.in_space = z ~= nil
  strokes.add(drawing, stroke, as_guide(drawing, given), { center }, { from })
end

---@param a volute.Point
---@param factor number
---@param b volute.Point
---@return volute.Point sum a + factor b
local function plus(a, factor, b)
  return { a[1] + factor * b[1], a[2] + factor * b[2], a[3] and a[3] + factor * b[3] }
end

---@param a volute.Point
---@param b volute.Point
---@return number
local function dot(a, b)
  return a[1] * b[1] + a[2] * b[2] + (a[3] and a[3] * b[3] or 0)
end

---@param a volute.Point
---@return volute.Point unit vector along it
---@return number length
local function unit(a)
  local length = math.sqrt(dot(a, a))
  return { a[1] / length, a[2] / length, a[3] and a[3] / length }, length
end

---In the plane the angle runs anticlockwise, and in space the shorter way.
---@param from volute.Point
---@param vertex volute.Point
---@param to volute.Point
---@return number angle NaN if an arm has no length
---@return fun(turn: number, reach: number): volute.Point at
---@return number length of the shorter arm
local function measure_angle(from, vertex, to)
  local first, first_length = unit(plus(from, -1, vertex))
  local second, second_length = unit(plus(to, -1, vertex))
  local left = vertex[3] and unit(plus(second, -dot(first, second), first)) or { -first[2], first[1] }
  return math.atan(dot(second, left), dot(second, first)) % (2 * math.pi),
    function(turn, reach)
      return plus(plus(vertex, reach * math.cos(turn), first), reach * math.sin(turn), left)
    end,
    math.min(first_length, second_length)
end

---An arc between the arms, or a square for a right angle.
---@param drawing volute.Drawing
---@param from any
---@param vertex any
---@param to any
---@param given volute.Style
function guides.add_angle(drawing, from, vertex, to, given)
  from, vertex, to = table.unpack(points.read("fig:angle", { from or false, vertex or false, to or false }))
  local true_angle = measure_angle(from, vertex, to)
  if true_angle ~= true_angle or true_angle == 0 then
    check.fail "fig:angle needs a point, the vertex, and another point, that span an angle"
  end
  drawing.in_space, given = vertex[3] ~= nil, as_guide(drawing, given)
  add_conformal(drawing, function(own, forth, back)
    local angle, at, shorter = measure_angle(forth(from), forth(vertex), forth(to))
    if angle ~= angle then -- a logarithmic axis leaves out one of its points
      return
    end
    local radius, rim = given.radius or ANGLE_RADIUS * shorter, {}
    local middle = at(angle / 2, radius)
    if math.abs(true_angle - math.pi / 2) <= 1e-9 then
      rim = { at(0, 0.7 * radius), nil, at(angle, 0.7 * radius) }
      middle = plus(plus(rim[1], 1, rim[3]), -1, forth(vertex))
      rim[2] = middle
    end
    local steps = not rim[1] and math.ceil(48 * angle) + 2
    for i = 0, steps or 2 do
      rim[i + 1] = back(steps and at(angle * i / steps, radius) or rim[i + 1])
    end
    local sector, fill = tables.join({ vertex }, rim), style.fill(given, given.color)
    own.primitives[1] = fill and { kind = "lines", lines = { sector }, fill = fill }
    local stroke = stroke_through(given.closed and tables.join(sector, { vertex }) or rim)
    strokes.add(own, stroke, tables.with(given, { fill = false, label = false }), { vertex }, { 1 })
    own.keys[1].fill = fill
    local look = { color = own.theme:legible(given.color), neighbours = { vertex }, gap = labels.GAP }
    own.primitives[#own.primitives + 1] = given.label
      and labels.new(given.label, back(middle), own.theme, look)
  end)
end

local read_line = values.record({ x = values.constant, y = values.constant }, true)

---Where a line enters and leaves a box.
---@param a number[] a point of it
---@param way number[] its direction
---@param box number[] { xmin, xmax, ymin, ymax }
---@return number[][]? ends
local function across(a, way, box)
  local from, to = -math.huge, math.huge
  for k = 1, 2 do
    local low, high = (box[2 * k - 1] - a[k]) / way[k], (box[2 * k] - a[k]) / way[k]
    if low == low and high == high then -- else it runs along a side
      from, to = math.max(from, math.min(low, high)), math.min(to, math.max(low, high))
    end
  end
  return from < to and to - from < math.huge and { plus(a, from, way), plus(a, to, way) } or nil
end

---A line has its ends only once the figure's extent is known.
---@param drawing volute.Drawing
---@param line any
---@param given volute.Style
function guides.add_line(drawing, line, given)
  local level = read_line("fig:line", line or false)
  if (level.x and 2 or 0) + (level.y and 2 or 0) + #line ~= 2 then
    check.fail "fig:line takes { x = … }, { y = … } or two points, as in { {0, 0}, {1, 2} }"
  end
  local a = line[1] and values.constants("fig:line: point 1", line[1], 2) or { level.x or 1, level.y or 1 }
  local b = line[1] and values.constants("fig:line: point 2", line[2], 2) or { level.x or 2, level.y or 2 }
  if a[1] == b[1] and a[2] == b[2] then
    check.fail "fig:line: its two points must differ"
  end
  given = as_guide(drawing, given)
  drawing.theme:text(given.label or "")
  local pen = given.line ~= false and style.pen(given, given.color, given.width) or nil
  local overlay = { kind = "overlay", members = {}, across = level }
  overlay.reach = primitives.reach { kind = "lines", pen = pen, arrow = given.arrow }
  overlay.on_page = function(view)
    local start = { view.project(a) }
    local ends = across(start, plus({ view.project(b) }, -1, start), view.extent)
    local own = tables.with(drawing, { primitives = {}, keys = {} })
    if ends then
      strokes.add(own, stroke_through { view.unproject(ends[1]), view.unproject(ends[2]) }, given)
    end
    return own.primitives
  end
  drawing.primitives[1], drawing.keys[1] = overlay, { pen = pen }
end

return guides
