-- What is given by plain points: lines, polygons and scatters.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local core = require("volute_core").path
local labels = require "volute.figure.draw.labels"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"
local tables = require "volute.figure.tables"
local values = require "volute.figure.style.values"

local points = {}

local NAN = 0 / 0

---@param entry any
---@return boolean whether it stands for a gap: NaN, or a point with NaN
local function is_gap(entry)
  local gap = entry ~= entry
  for _, x in ipairs(check.kind(entry) == "table" and entry or {}) do
    gap = gap or x ~= x
  end
  return gap
end

---Checks each point of a list, and evaluates its constant formulas.
---@param what string
---@param list any
---@param gaps? boolean whether NaN is allowed
---@return volute.Point[]
function points.read(what, list, gaps)
  local copy, dimension = {}, nil
  for i, entry in ipairs(check.list(what .. ": the list of points", list)) do
    local point = not (gaps and is_gap(entry)) and values.point(("%s: point %d"):format(what, i), entry)
    dimension = dimension or point and #point
    if point and #point ~= dimension then
      check.fail("%s: point %d has %d coordinates, but the first has %d", what, i, #point, dimension)
    end
    copy[i] = point
  end
  for i = 1, #copy do
    copy[i] = copy[i] or { NAN, NAN, dimension == 3 and NAN or nil }
  end
  return copy
end

---@param list table
---@return boolean whether it is one point, and not a list of them
function points.is_one(list)
  local kind = check.kind(list[1])
  return (kind == "number" and list[1] == list[1]) or kind == "string" or kind == "formula"
end

---@param what string
---@param list table a list of points, or one point
---@return volute.Points
local function pack(what, list)
  if list[1] and (list.color or list.width or list.marker or list.fill or list.dash or list.label) then
    check.fail("%s takes the style as a second table, as in %s(thing, { color = … })", what, what)
  elseif points.is_one(list) then
    return core.pack { values.point(what .. ": the point", list) }
  end
  local first = type(list[1]) == "table" and list[1] or list
  if first.space or first.spaces then
    check.fail("%s takes a whole shape, not one piece; use the style key range, or :split", what)
  elseif type(list[1]) == "userdata" then
    check.fail("%s takes points here, not %s; draw shapes one at a time", what, check.describe(list[1]))
  end
  local plain = not getmetatable(list) and next(list, #list > 0 and #list or nil) == nil
  return plain and core.pack(list) or core.pack(points.read(what, list, true))
end

---The listed points within a range that are no gaps.
---@param list volute.Points
---@param from number
---@param to number
---@return volute.Point[]
---@return integer[] places in the list
local function present(list, from, to)
  local kept, places = {}, {}
  for i = math.ceil(from), math.floor(to) do
    local point = list[i]
    if point[1] == point[1] then
      kept[#kept + 1], places[#places + 1] = point, i
    end
  end
  return kept, places
end

---@param list volute.Points with no gap at `from` or `to`
---@param from number
---@param to number
---@param closed? boolean
---@return volute.LinesStroke
local function stroke_of(list, from, to, closed)
  local lines = core.runs(list, from, to, closed)
  if closed and #lines == 1 and from < to then -- the parameter runs on along the closing side
    list, from, to = lines[1], 1, #lines[1]
  end
  return { kind = "lines", lines = lines, vertices = list, from = from, to = to, closed = closed }
end

---Adds markers that no line joins.
---@param drawing volute.Drawing
---@param list volute.Points
---@param kept volute.Point[]
---@param places integer[]
---@param given volute.Style
---@param gap number pt, of a label
local function add_scatter(drawing, list, kept, places, given, gap)
  local ink, own, numbers = given.color or drawing.next_color(), drawing.primitives, given.color_by and {}
  local measure = numbers and strokes.measure({ kind = "lines", lines = { list } }, given.color_by)
  for i = 1, measure and #kept or 0 do
    numbers[i] = measure(places[i])
  end
  drawing.keys[1] = {}
  local markers = given.marker ~= false and strokes.markers(drawing, kept, given, ink, numbers)
  own[1] = kept[1] and markers or nil
  if markers and #list == 1 then -- a point has no line, so these keys are its marker's
    local symbol = markers.symbol
    symbol.fill = style.fill(given, ink) or symbol.fill
    symbol.stroke = (given.fill or given.width) and color.fade(ink, not given.fill and given.opacity or nil)
      or symbol.stroke
    symbol.width = given.width or symbol.stroke and style.marker_width(symbol.size) or 0
  end
  own[#own + 1] = given.label and kept[1] and labels.along(given.label, kept, drawing.theme, ink, gap) or nil
end

---@param drawing volute.Drawing
---@param what string
---@param source table a list of points, or one point
---@param given volute.Style
function points.add(drawing, what, source, given)
  local list, from, to = pack(what, source), 1, 0
  if #list > 0 then
    drawing.in_space = #list[1] == 3
    from, to = strokes.range({ 1, #list }, #list > 1 and given.range or nil)
  end
  while from <= to and is_gap(list[math.floor(from)]) do
    from = math.floor(from) + 1
  end
  while from <= to and is_gap(list[math.ceil(to)]) do
    to = math.ceil(to) - 1
  end
  to = given.range and #list > 1 and given.range[1] == given.range[2] and 0 or to
  local closed = given.closed or (given.closed == nil and given.fill and not given.fill_to) or nil
  local lone = from >= to or (given.line == false and not style.fill(given, color.BLACK))
  local marked = given.marker
    or (given.marker == nil and (lone or given.labels or given.marker_size or given.polygon))
  local kept, places = present(list, from, (marked or lone or given.labels) and to or 0)
  local gap = labels.GAP + (given.marker_size or style.MARKER_SIZE) / 2
  if lone then
    add_scatter(drawing, list, kept, places, given, gap)
  else
    local look = marked and tables.with(given, { marker = given.marker or true }) or given
    strokes.add(drawing, stroke_of(list, from, to, closed), look, kept, places)
  end
  local name = given.labels and labels.namer(given.labels, "\\mathbf{p}", #list)
  for k, i in ipairs(name and places or {}) do
    local text, neighbours = name(i, { i - 1 }), {}
    if not lone then
      neighbours[#neighbours + 1] = kept[k - 1] or closed and kept[#kept] or nil
      neighbours[#neighbours + 1] = kept[k + 1] or closed and kept[1] or nil
    end
    local label = text and labels.new(text, kept[k], drawing.theme, { neighbours = neighbours, gap = gap })
    drawing.primitives[#drawing.primitives + 1] = label or nil
  end
end

return points
