-- Marks for what is given by plain points: lines, polygons, scatters, arrows, rectangles and planes.
local check = require "volute.check"
local color = require "volute.figure.color"
local labels = require "volute.figure.labels"
local marks = require "volute.figure.marks"
local strokes = require "volute.figure.strokes"
local style = require "volute.figure.style"
local values = require "volute.figure.values"

local points = {}

local ARROW_WIDTH = 0.6

---@param what string
---@param list any a list of points, or one point
---@return volute.Point[]
local function read_points(what, list)
  if type(list[1]) == "number" then
    return { values.point(what .. ": the point", list) }
  end
  local copy = {}
  for i, point in ipairs(check.list(what .. ": the list of points", list)) do
    copy[i] = values.point(("%s: point %d"):format(what, i), point)
    if #point ~= #copy[1] then
      check.fail("%s: point %d has %d coordinates, but the first has %d", what, i, #point, #copy[1])
    end
  end
  if #copy == 0 then
    check.fail("%s: the list of points is empty", what)
  end
  return copy
end

---@param drawing volute.Drawing
---@param list volute.Point[]
---@param given table style
---@param ink volute.Color
---@return volute.Symbol
local function add_markers(drawing, list, given, ink)
  ---@param group volute.Point[]
  ---@param own volute.Color
  ---@return volute.Symbol
  local function add(group, own)
    local symbol = style.symbol(
      given.marker or "dot",
      given.marker_size or style.MARKER_SIZE,
      color.fade(own, given.opacity)
    )
    drawing.marks[#drawing.marks + 1] =
      { kind = "markers", points = group, symbol = symbol, hidden = given.hidden }
    return symbol
  end
  local measure = strokes.measure_of_point(given.color_by)
  if not measure then
    return add(list, ink)
  end
  local numbers, symbol = {}, nil
  for i, point in ipairs(list) do
    numbers[i] = measure(marks.with(point), i)
  end
  local scale = drawing.scale or strokes.scale(given, numbers)
  for i, point in ipairs(list) do
    symbol = add({ point }, scale.map((numbers[i] - scale.low) / (scale.high - scale.low)))
  end
  drawing.scale = scale
  return symbol
end

---@param drawing volute.Drawing
---@param what string
---@param list any
---@param given table style
function points.add_list(drawing, what, list, given)
  list = read_points(what, list)
  drawing.solid = #list[1] == 3
  local closed = given.closed or (given.closed == nil and given.fill)
  local lone = #list == 1 or (given.line == false and not given.fill)
  local ink
  if lone then
    ink = given.color or drawing.next_color()
    drawing.keys[1] = {}
  else
    local line = table.move(list, 1, #list, 1, {})
    line[#line + 1] = closed and list[1] or nil
    local mark = { kind = "lines", lines = { line }, from = 1, to = #line, closed = closed, data = true }
    ink = strokes.dress(drawing, mark, given)
    drawing.marks[#drawing.marks + 1] = mark
  end
  local marked = given.marker
    or (given.marker == nil and (lone or given.labels or given.marker_size or given.polygon))
  if marked then
    drawing.keys[1].symbol = add_markers(drawing, list, given, ink)
  end
  local name = given.labels and labels.namer(given.labels, "\\mathbf{p}", #list)
  for i = 1, name and #list or 0 do
    local text, neighbours = name(i, { i - 1 }), {}
    if not lone then
      neighbours[#neighbours + 1] = list[i - 1] or closed and list[#list] or nil
      neighbours[#neighbours + 1] = list[i + 1] or closed and list[1] or nil
    end
    local options =
      { neighbours = neighbours, gap = labels.GAP + (given.marker_size or style.MARKER_SIZE) / 2 }
    drawing.marks[#drawing.marks + 1] = text and labels.mark(text, list[i], drawing.font_size, options) or nil
  end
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
function points.add_arrow(drawing, from, to, given)
  local ends = read_points("fig:arrow", { from or false, to or false })
  local mark = { kind = "lines", lines = { ends }, from = 1, to = 2 }
  drawing.solid = #ends[1] == 3
  if given.bend and given.bend ~= 0 then
    if drawing.solid then
      check.fail "fig:arrow: bend works in the plane only; in space draw a curve with arrow = true"
    end
    mark = { kind = "graph", f = arc(ends[1], ends[2], math.rad(given.bend)), from = 0, to = 1 }
  end
  strokes.dress(
    drawing,
    mark,
    marks.with({ color = color.BLACK, width = ARROW_WIDTH, arrow = { last = true } }, given)
  )
  drawing.marks[1] = mark
end

---@param drawing volute.Drawing
---@param corner any
---@param opposite any
---@param given table style
function points.add_rectangle(drawing, corner, opposite, given)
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

---@param a number[]
---@param b number[]
---@return number[]? unit vector along a × b
local function unit_cross(a, b)
  local c = { a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1] }
  local largest = math.max(math.abs(c[1]), math.abs(c[2]), math.abs(c[3]))
  local length = largest * math.sqrt((c[1] / largest) ^ 2 + (c[2] / largest) ^ 2 + (c[3] / largest) ^ 2)
  return largest > 0 and { c[1] / length, c[2] / length, c[3] / length } or nil
end

---@param what string
---@param value any
---@return number[]
local function read_vector(what, value)
  return check.point(what, value, 3)
end

local read_plane = values.record {
  center = read_vector,
  normal = read_vector,
  size = function(what, value)
    local size = check.point(what, type(value) == "number" and { value, value } or value, 2)
    if size[1] <= 0 or size[2] <= 0 then
      check.fail("%s must be positive", what)
    end
    return size
  end,
}

---The corners of a rectangle in space whose first side is level.
---@param options any
---@return volute.Point[]
function points.plane_corners(options)
  local plane = read_plane("fig:plane", options or false)
  local center, normal, size =
    plane.center or { 0, 0, 0 }, plane.normal or { 0, 0, 1 }, plane.size or { 2, 2 }
  local across = unit_cross({ 0, 0, 1 }, normal) or { 1, 0, 0 }
  local up = unit_cross(normal, across)
  if not up then
    check.fail "fig:plane: normal must not be zero"
  end
  local corners = {}
  for i, signs in ipairs { { -1, -1 }, { 1, -1 }, { 1, 1 }, { -1, 1 } } do
    corners[i] = {}
    for k = 1, 3 do
      corners[i][k] = center[k] + (signs[1] * size[1] * across[k] + signs[2] * size[2] * up[k]) / 2
    end
  end
  return corners
end

return points
