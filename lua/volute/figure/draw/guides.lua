-- Marks for what explains a figure: arrows, rectangles, circles, angles, and lines across it.
-- They are thin and black unless their style says otherwise.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local labels = require "volute.figure.draw.labels"
local marks = require "volute.figure.draw.primitives"
local points = require "volute.figure.draw.points"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"
local values = require "volute.figure.style.values"

local guides = {}

local ARROW_WIDTH = 0.6
local ANGLE_RADIUS = 0.25 -- of the shorter arm

---@param drawing volute.Drawing
---@param mark volute.Mark a bare stroke
---@param given table style
local function add(drawing, mark, given)
  given = marks.with({ color = color.BLACK, width = style.THIN_WIDTH }, given)
  drawing.marks[#drawing.marks + 1] = mark
  strokes.add_label(drawing, mark, given, strokes.dress(drawing, mark, given))
end

---A circular arc that leaves its chord at an angle, to the left.
---@param from volute.Point
---@param to volute.Point
---@param angle number in radians
---@return fun(t: number): number, number
local function arc(from, to, angle)
  local dx, dy = to[1] - from[1], to[2] - from[2]
  return function(t)
    local length, turn = math.sin(angle * t) / math.sin(angle), angle * (1 - t)
    local along, left = length * math.cos(turn), length * math.sin(turn)
    return from[1] + along * dx - left * dy, from[2] + along * dy + left * dx
  end
end

---@param drawing volute.Drawing
---@param from any
---@param to any
---@param given table style
function guides.add_arrow(drawing, from, to, given)
  local ends = points.read("fig:arrow", { from or false, to or false })
  local mark = { kind = "lines", lines = { ends }, from = 1, to = 2 }
  drawing.solid = #ends[1] == 3
  if given.bend and given.bend ~= 0 then
    if drawing.solid then
      check.fail "fig:arrow: bend works in the plane only; in space draw a curve with arrow = true"
    end
    mark = { kind = "graph", f = arc(ends[1], ends[2], math.rad(given.bend)), from = 0, to = 1 }
  end
  add(drawing, mark, marks.with({ width = ARROW_WIDTH, arrow = { last = true } }, given))
end

---@param drawing volute.Drawing
---@param corner any
---@param opposite any
---@param given table style
function guides.add_rectangle(drawing, corner, opposite, given)
  local a, b =
    check.point("fig:rectangle: the corner", corner, 2),
    check.point("fig:rectangle: the opposite corner", opposite, 2)
  local defaults = { color = color.BLACK, width = style.THIN_WIDTH, closed = true }
  points.add_list(
    drawing,
    "fig:rectangle",
    { a, { b[1], a[2] }, b, { a[1], b[2] } },
    marks.with(defaults, given)
  )
end

---@param drawing volute.Drawing
---@param center any
---@param radius any
---@param given table style
function guides.add_circle(drawing, center, radius, given)
  local x, y, z = table.unpack(values.point("fig:circle: the centre", center))
  if check.number("fig:circle: the radius", radius) <= 0 then
    check.fail("fig:circle: the radius must be positive, not %s", radius)
  end
  drawing.solid = z ~= nil
  add(drawing, {
    kind = "graph",
    f = function(t)
      return x + radius * math.cos(t), y + radius * math.sin(t), z
    end,
    from = math.pi / 4, -- where its label would like to be
    to = 9 * math.pi / 4,
    whole = true,
    bounds = { { x - radius, y - radius, z }, { x + radius, y + radius, z } },
  }, given)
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

---In the plane the angle runs anticlockwise, and in space the shorter way. A right angle is a square.
---@param drawing volute.Drawing
---@param from any
---@param vertex any
---@param to any
---@param given table style
function guides.add_angle(drawing, from, vertex, to, given)
  from, vertex, to = table.unpack(points.read("fig:angle", { from or false, vertex or false, to or false }))
  local first, first_length = unit(plus(from, -1, vertex))
  local second, second_length = unit(plus(to, -1, vertex))
  local left = vertex[3] and unit(plus(second, -dot(first, second), first)) or { -first[2], first[1] }
  local angle = math.atan(dot(second, left), dot(second, first)) % (2 * math.pi)
  if angle ~= angle or angle == 0 then
    check.fail "fig:angle needs a point, the vertex, and another point, that span an angle"
  end
  local radius = given.radius or ANGLE_RADIUS * math.min(first_length, second_length)
  ---@param turn number
  ---@param reach? number
  ---@return volute.Point
  local function at(turn, reach)
    return plus(
      plus(vertex, (reach or radius) * math.cos(turn), first),
      (reach or radius) * math.sin(turn),
      left
    )
  end
  local rim = { at(0, 0.7 * radius), at(angle / 2), at(angle, 0.7 * radius) }
  local steps = math.abs(angle - math.pi / 2) > 1e-9 and math.ceil(48 * angle) + 2
  for i = 0, steps or -1 do
    rim[i + 1] = at(angle * i / steps)
  end
  local own = marks.with(given, { fill = false, label = false })
  local fill = style.fill(given, given.color or color.BLACK)
  drawing.marks[1] = fill and { kind = "lines", lines = { { vertex, table.unpack(rim) } }, fill = fill }
  drawing.solid = vertex[3] ~= nil
  add(drawing, { kind = "lines", lines = { rim }, from = 1, to = #rim }, own)
  local look =
    { color = color.for_text(given.color or color.BLACK), neighbours = { vertex }, gap = labels.GAP }
  drawing.marks[#drawing.marks + 1] = given.label
    and labels.mark(given.label, at(angle / 2), drawing.font_size, look)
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

---A line has its ends only once the figure's extent is known, so its mark is a function of the view.
---@param drawing volute.Drawing
---@param line any
---@param given table style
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
  add(
    drawing,
    { kind = "lines", lines = { { a, b } }, from = 1, to = 2 },
    marks.with(given, { fill = false })
  )
  local spanning = { kind = "line", x = level.x, y = level.y }
  spanning.marks = function(view)
    local start = { view.project(a) }
    local ends = across(start, plus({ view.project(b) }, -1, start), view.extent)
    local own = marks.with(drawing, { marks = {}, keys = {} })
    if ends then
      local stroke = { view.unproject(ends[1]), view.unproject(ends[2]) }
      add(own, { kind = "lines", lines = { stroke }, from = 1, to = 2 }, marks.with(given, { fill = false }))
    end
    return own.marks
  end
  drawing.marks = { spanning }
end

return guides
