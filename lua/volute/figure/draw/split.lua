-- Splits a stroke into plain ones of one colour, and its arrowheads, whose sizes are in pt.
local core = require("volute_core").path
local items = require "volute.figure.layout.items"
local primitives = require "volute.figure.draw.primitives"
local tables = require "volute.figure.tables"

local split = {}

local HEAD_TO_SHAFT = 2.1 -- the least ratio of their widths

---@alias volute.Place fun(point: volute.Point): number, number to the page

---@class volute.Arrowhead
---@field tip volute.Point
---@field tail volute.Point
---@field pen volute.Pen

---The parameter nearest to `start`, toward `limit`, that lies `distance` pt from it on the page.
---@param stroke volute.Stroke
---@param place volute.Place
---@param start number
---@param limit number
---@param distance number
---@return number? t
local function walk(stroke, place, start, limit, distance)
  local x0, y0 = place(primitives.at(stroke, start))
  ---@param fraction number of the way
  ---@return boolean
  local function past(fraction)
    local x, y = place(primitives.at(stroke, fraction == 1 and limit or start + fraction * (limit - start)))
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

---@param stroke volute.Stroke
---@param t number
---@return volute.Color
local function color_at(stroke, t)
  for _, run in ipairs(stroke.runs or {}) do
    if t <= run.to then
      return run.color
    end
  end
  return stroke.pen.color
end

---@param stroke volute.Stroke
---@param place volute.Place
---@param from number
---@param to number
---@return number length on the page, about
local function length_of(stroke, place, from, to)
  local length, steps, x, y = 0, 16, place(primitives.at(stroke, from))
  for i = 1, steps do
    local next_x, next_y = place(primitives.at(stroke, math.min(to, from + (to - from) * i / steps)))
    length, x, y = length + math.sqrt((next_x - x) ^ 2 + (next_y - y) ^ 2), next_x, next_y
  end
  return length < 1e5 and length or 0
end

---Shortens a stroke as asked and to end under its arrowheads.
---@param stroke volute.Stroke
---@param place volute.Place
---@return number from
---@return number to
---@return volute.Arrowhead[] heads
---@return number width of the line
local function trim(stroke, place)
  local from, to, arrow, heads, width = stroke.from, stroke.to, stroke.arrow, {}, stroke.pen.width
  if stroke.shorten then
    from = walk(stroke, place, stroke.from, stroke.to, stroke.shorten) or to
    to = walk(stroke, place, stroke.to, stroke.from, stroke.shorten) or from
  end
  if not arrow or from >= to then
    return from, to, heads, width
  end
  -- On a very short stroke the heads shrink, to leave some of it, and the line thins to match.
  local length, needed = items.head_length(stroke.pen), arrow.first and arrow.last and 2.5 or 1.5
  if not walk(stroke, place, to, from, needed * length) then
    length = math.min(length, length_of(stroke, place, from, to) / needed)
    width = math.min(width, 2 * items.HEAD_SPREAD * length / HEAD_TO_SHAFT)
  end
  ---@param tip number
  ---@param limit number
  ---@return number t where the stroke should end
  local function add_head(tip, limit)
    local tail = walk(stroke, place, tip, limit, 0.8 * length) or limit
    heads[#heads + 1] = {
      tip = primitives.at(stroke, tip),
      tail = primitives.at(stroke, tail),
      pen = tables.with(stroke.pen, { color = color_at(stroke, tip), head = length }),
    }
    return walk(stroke, place, tip, limit, 0.6 * length) or limit
  end
  for _, fraction in ipairs(arrow) do
    local t = from + fraction * (to - from)
    add_head(walk(stroke, place, t, to, length / 2) or to, from)
  end
  return arrow.first and add_head(from, to) or from, arrow.last and add_head(to, from) or to, heads, width
end

---@param stroke volute.Stroke
---@param from number
---@param to number
---@return volute.Stroke part without runs
local function part_of(stroke, from, to)
  local part = tables.with(stroke, { from = from, to = to, runs = false })
  if stroke.lines and (from > stroke.from or to < stroke.to) then
    part.lines = core.runs(stroke.vertices or stroke.lines[1], from, to)
  end
  part.closed = stroke.closed and from == stroke.from and to == stroke.to
  return part
end

---@param stroke volute.Stroke
---@param place? volute.Place needed for arrows and `shorten`
---@return volute.Stroke[] parts
---@return volute.Arrowhead[] heads
function split.stroke(stroke, place)
  if not stroke.pen or stroke.pen.width == 0 then
    return {}, {}
  elseif not (stroke.arrow or stroke.shorten or stroke.runs) then
    return { stroke }, {}
  end
  local from, to, heads, width = trim(stroke, place)
  local parts, travelled = {}, 0
  for _, run in ipairs(stroke.runs or { { from = from, to = to, color = stroke.pen.color } }) do
    if math.max(from, run.from) < math.min(to, run.to) then
      local part = part_of(stroke, math.max(from, run.from), math.min(to, run.to))
      part.pen = tables.with(stroke.pen, { color = run.color, width = width })
      if stroke.runs and stroke.pen.dash and place then -- the pattern runs on from one colour to the next
        part.pen.dash_offset, travelled = travelled, travelled + length_of(stroke, place, part.from, part.to)
      end
      parts[#parts + 1] = part
    end
  end
  if stroke.closed and not stroke.lines and parts[1] and not parts[1].closed then
    local side = { primitives.at(stroke, stroke.to), primitives.at(stroke, stroke.from) }
    parts[#parts + 1] =
      tables.with(parts[#parts], { kind = "lines", lines = { side }, shape = false, f = false })
  end
  return parts, heads
end

return split
