-- Marks: the few primitives that every drawing call comes to, and that flat.lua (in the plane) and
-- solid.lua (in space) turn into paint items. By `kind`:
--
--   curve    shape, from, to         a stroke: also pen, and maybe fill, closed, arrow, shorten, runs
--   graph    f, from, to             a stroke along f(t), which gives x and y
--   lines    lines                   a stroke along each list of points; the parameter counts from 1
--   markers  points, symbol
--   solid    thing                   a surface, volume or face, as volute.scene takes it
--   line     marks(view), x or y     a straight line across a plane figure; see guides.lua
--   label    text, point, …          see labels.lua
local items = require "volute.figure.layout.items"

local marks = {}

---@alias volute.Mark table
---@alias volute.Point number[]

---@param mark table
---@param changes? table
---@return table copy
function marks.with(mark, changes)
  local copy = {}
  for key, value in pairs(mark) do
    copy[key] = value
  end
  for key, value in pairs(changes or {}) do
    copy[key] = value
  end
  return copy
end

---@param mark volute.Mark a stroke with one line
---@param t number
---@return volute.Point
function marks.at(mark, t)
  if mark.kind == "curve" then
    return mark.shape:at(t)
  elseif mark.kind == "graph" then
    return { mark.f(t) }
  end
  local line = mark.lines[1]
  local i = math.max(1, math.min(math.floor(t), #line - 1))
  local a, b, point = line[i], line[i + 1], {}
  for k = 1, #a do
    point[k] = t == i and a[k] or t == i + 1 and b[k] or a[k] + (t - i) * (b[k] - a[k])
  end
  return point
end

---The parameter after `i` of `count` even steps along a stroke. The last is exactly its end.
---@param mark volute.Mark
---@param i integer
---@param count integer
---@return number
function marks.step(mark, i, count)
  return i == count and mark.to or mark.from + (mark.to - mark.from) * i / count
end

---Calls a method of a shape that may have no value at a cusp.
---@param method function
---@param ... any
---@return any? value
function marks.try(method, ...)
  local ok, value = pcall(method, ...)
  if not ok and tostring(value):find "interrupted" then
    error(value, 0)
  end
  return ok and value or nil
end

---The bare stroke over part of a mark's range.
---@param mark volute.Mark
---@param from number
---@param to number
---@return volute.Mark
local function slice(mark, from, to)
  local part = marks.with(mark, { from = from, to = to, runs = false })
  if mark.kind == "lines" and (from > mark.from or to < mark.to) then
    local line = { marks.at(mark, from) }
    table.move(mark.lines[1], math.floor(from) + 1, math.ceil(to) - 1, 2, line)
    line[#line + 1] = marks.at(mark, to)
    part.lines = { line }
  end
  return part
end

---The parameter nearest to `start`, toward `limit`, that lies `distance` pt from it on the page.
---@param mark volute.Mark
---@param place fun(point: volute.Point): number, number
---@param start number
---@param limit number
---@param distance number
---@return number? t
local function walk(mark, place, start, limit, distance)
  local x0, y0 = place(marks.at(mark, start))
  ---@param share number of the way
  ---@return boolean
  local function past(share)
    local x, y = place(marks.at(mark, share == 1 and limit or start + share * (limit - start)))
    return (x - x0) ^ 2 + (y - y0) ^ 2 > distance ^ 2
  end
  local near, far = 0, 2 ^ -16
  while not past(far) do
    if far == 1 then
      return nil
    end
    near, far = far, math.min(1, 2 * far)
  end
  for _ = 1, 10 do
    local middle = (near + far) / 2
    near, far = table.unpack(past(middle) and { near, middle } or { middle, far })
  end
  return start + near * (limit - start)
end

---@param mark volute.Mark
---@param t number
---@return volute.Pen
local function pen_at(mark, t)
  for _, run in ipairs(mark.runs or {}) do
    if t <= run.to then
      return marks.with(mark.pen, { color = run.color })
    end
  end
  return mark.pen
end

---@param part { from: number, to: number }
---@param mark volute.Mark of which it is a slice
---@param place fun(point: volute.Point): number, number
---@return number length on the page, about
local function length_of(part, mark, place)
  local length, steps, x, y = 0, 16, place(marks.at(mark, part.from))
  for i = 1, steps do
    local next_x, next_y =
      place(marks.at(mark, math.min(part.to, part.from + (part.to - part.from) * i / steps)))
    length, x, y = length + math.sqrt((next_x - x) ^ 2 + (next_y - y) ^ 2), next_x, next_y
  end
  return length < 1e5 and length or 0
end

---Shortens a stroke as asked and to end under its arrowheads.
---@param mark volute.Mark
---@param place fun(point: volute.Point): number, number
---@return number from
---@return number to
---@return { tip: volute.Point, tail: volute.Point, pen: volute.Pen }[] heads
local function trim(mark, place)
  local from, to, heads = mark.from, mark.to, {}
  if mark.shorten then
    from = walk(mark, place, mark.from, mark.to, mark.shorten) or to
    to = walk(mark, place, mark.to, mark.from, mark.shorten) or from
  end
  if not mark.arrow or from >= to then
    return from, to, heads
  end
  -- On a very short stroke the heads shrink, to leave some of it.
  local length, needed = items.head_length(mark.pen), mark.arrow.first and mark.arrow.last and 2.5 or 1.5
  if not walk(mark, place, to, from, needed * length) then
    length = math.min(length, length_of({ from = from, to = to }, mark, place) / needed)
  end
  ---@param tip number
  ---@param limit number
  ---@return number t where the stroke should end
  local function add_head(tip, limit)
    local tail = walk(mark, place, tip, limit, 0.8 * length) or limit
    heads[#heads + 1] = {
      tip = marks.at(mark, tip),
      tail = marks.at(mark, tail),
      pen = marks.with(pen_at(mark, tip), { head = length }),
    }
    return walk(mark, place, tip, limit, 0.6 * length) or limit
  end
  for _, share in ipairs(mark.arrow) do
    local t = from + share * (to - from)
    add_head(walk(mark, place, t, to, length / 2) or to, from)
  end
  return mark.arrow.first and add_head(from, to) or from, mark.arrow.last and add_head(to, from) or to, heads
end

---A stroke as plain strokes of one colour each, and its arrowheads.
---@param mark volute.Mark
---@param place fun(point: volute.Point): number, number to the page
---@return volute.Mark[] strokes
---@return { tip: volute.Point, tail: volute.Point, pen: volute.Pen }[] heads
function marks.resolve(mark, place)
  if not mark.pen or mark.pen.width == 0 then
    return {}, {}
  elseif not (mark.arrow or mark.shorten or mark.runs) then
    return { mark }, {}
  end
  local from, to, heads = trim(mark, place)
  local strokes, travelled = {}, 0
  for _, run in ipairs(mark.runs or { { from = from, to = to, color = mark.pen.color } }) do
    if math.max(from, run.from) < math.min(to, run.to) then
      local part = slice(mark, math.max(from, run.from), math.min(to, run.to))
      part.pen = marks.with(mark.pen, { color = run.color })
      if mark.runs and mark.pen.dash and place then -- the pattern runs on from one colour to the next
        part.pen.dash_offset, travelled = travelled, travelled + length_of(part, mark, place)
      end
      part.closed = mark.closed and part.from == mark.from and part.to == mark.to
      strokes[#strokes + 1] = part
    end
  end
  return strokes, heads
end

---How far, in pt, a mark's ink reaches beyond its geometry.
---@param mark volute.Mark
---@return number
function marks.reach(mark)
  if mark.symbol then
    return items.reach(mark.symbol)
  elseif mark.thing then
    local outline, isolines = mark.thing.outline, mark.thing.isolines
    return math.max(outline and outline.width or 0, isolines and isolines.width or 0) / 2
  elseif mark.arrow and mark.pen then
    return 1.1 * items.HEAD_SPREAD * items.head_length(mark.pen)
  end
  return mark.pen and mark.pen.width / 2 or 0
end

---@param list volute.Mark[]
---@return number
function marks.greatest_reach(list)
  local reach = 0
  for _, mark in ipairs(list) do
    reach = math.max(reach, marks.reach(mark))
  end
  return reach
end

return marks
