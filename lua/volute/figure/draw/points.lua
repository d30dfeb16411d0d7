-- Marks for what is given by plain points: lines, polygons and scatters.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local labels = require "volute.figure.draw.labels"
local marks = require "volute.figure.draw.primitives"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"
local values = require "volute.figure.style.values"

local points = {}

---@param what string
---@param list any a list of points, or one point
---@return volute.Point[]
function points.read(what, list)
  if list[1] and (list.color or list.width or list.marker or list.fill or list.dash or list.label) then
    check.fail("%s takes the style as a second table, as in %s(thing, { color = … })", what, what)
  elseif type(list[1]) == "number" then
    return { values.point(what .. ": the point", list) }
  end
  local first = type(list[1]) == "table" and list[1] or list
  if first.space or first.spaces then
    check.fail("%s takes a whole shape, not one piece; use the style key range, or :split", what)
  elseif type(list[1]) == "userdata" then
    check.fail("%s takes points here, not %s; draw shapes one at a time", what, check.describe(list[1]))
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
    local symbol = style.marker(given, color.fade(own, given.opacity))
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
  list = points.read(what, list)
  drawing.solid = #list[1] == 3
  local closed = given.closed or (given.closed == nil and given.fill)
  local lone = #list == 1 or (given.line == false and not given.fill)
  local gap = labels.GAP + (given.marker_size or style.MARKER_SIZE) / 2
  local ink
  if lone then
    ink = given.color or drawing.next_color()
    drawing.keys[1] = {}
    drawing.marks[1] = given.label and labels.along(given.label, list, drawing.font_size, ink, gap)
  else
    local line = table.move(list, 1, #list, 1, {})
    line[#line + 1] = closed and list[1] or nil
    local mark = { kind = "lines", lines = { line }, from = 1, to = #line, closed = closed }
    ink = strokes.dress(drawing, mark, given)
    drawing.marks[1] = mark
    strokes.add_label(drawing, mark, given, ink)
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
    local options = { neighbours = neighbours, gap = gap }
    drawing.marks[#drawing.marks + 1] = text and labels.mark(text, list[i], drawing.font_size, options) or nil
  end
end

return points
