-- Marks as the things that volute.scene takes. Marks in the plane lie at z = 0.
local items = require "volute.figure.layout.items"
local marks = require "volute.figure.draw.primitives"

local things = {}

local SAMPLES = 2048 -- of a stroke that the scene cannot trace itself

---@param point volute.Point
---@return volute.Point
function things.lift(point)
  return point[3] and point or { point[1], point[2], 0 }
end
local lift = things.lift

---@param point volute.Point in space
---@return boolean
function things.is_finite(point)
  return 0 * point[1] + 0 * point[2] + 0 * point[3] == 0
end

---@param points volute.Point[]
---@return volute.Point[]
local function lift_all(points)
  local lifted = {}
  for i, point in ipairs(points) do
    lifted[i] = lift(point)
  end
  return lifted
end

---@param curve userdata
---@return userdata curve in space
local function lift_curve(curve)
  return curve.dimension == 3 and curve or curve:transform { { 1, 0 }, { 0, 1 }, { 0, 0 } }
end

---A stroke as lists of points in space.
---@param mark volute.Mark
---@param count? integer of steps along a curved one
---@return volute.Point[][]
local function lines_of(mark, count)
  local lines = {}
  if mark.kind == "lines" then
    for i, line in ipairs(mark.lines) do
      lines[i] = lift_all(line)
    end
    return lines
  end
  count = count or SAMPLES
  local line, room = {}, mark.room
  for i = 0, count do
    local point = lift(marks.at(mark, marks.step(mark, i, count)))
    local shown = true
    for k = 1, 3 do
      shown = shown
        and point[k] - point[k] == 0
        and (not room or point[k] >= room[1][k] and point[k] <= room[2][k])
    end
    line = shown and line or {}
    line[#line + 1] = shown and point or nil
    lines[#lines + 1] = #line == 2 and line or nil
  end
  return lines
end

---The box worth showing of a stroke that may have poles.
---@param mark volute.Mark
---@return volute.Point[]
function things.room_of(mark)
  local room = { {}, {} }
  for k = 1, 3 do
    local low, high = require("volute.figure.view2d.extent").of(function(t)
      return marks.at(mark, t)[k] or 0
    end, mark.from, mark.to)
    local slack = low and 1e-6 * (high - low) or 0
    room[1][k], room[2][k] = (low or 0) - slack, (high or 0) + slack
  end
  return room
end

---@param out table[] to add to
---@param stroke volute.Mark
---@param curve? userdata its shape in space, if the scene can trace it
---@param share number of the whole stroke that this is
local function add_stroke(out, stroke, curve, share)
  local pen = stroke.pen
  local look = {
    color = { pen.color[1], pen.color[2], pen.color[3] },
    opacity = (pen.opacity or 1) * (pen.color[4] or 1),
    width = pen.width,
    dash = pen.dash,
    hidden = stroke.hidden,
    halo = stroke.halo or false,
  }
  if curve then
    out[#out + 1] = marks.with(look, { kind = "curve", shape = curve, range = { stroke.from, stroke.to } })
  end
  local lines = curve and {} or lines_of(stroke, math.ceil(SAMPLES * share))
  if stroke.closed and stroke.kind ~= "lines" then
    lines[#lines + 1] = lift_all { marks.at(stroke, stroke.to), marks.at(stroke, stroke.from) }
  end
  for _, line in ipairs(lines) do
    out[#out + 1] = marks.with(look, { kind = "polyline", points = line })
  end
end

---@param out table[] to add to
---@param mark volute.Mark
local function add_face(out, mark)
  local points, fill = lines_of(mark, SAMPLES // 8)[1] or {}, mark.fill
  if mark.base then
    local base = lines_of(mark.base, SAMPLES // 8)[1] or {}
    for i = #base, 1, -1 do
      points[#points + 1] = base[i]
    end
  elseif mark.closed and mark.kind == "lines" then
    points[#points] = nil
  end
  if #points >= 3 then
    local rgb = { fill[1], fill[2], fill[3] }
    out[#out + 1] = {
      kind = "face",
      points = points,
      color = rgb,
      opacity = fill[4] or 1,
      shading = false,
      outline = false,
    }
  end
end

---@param list volute.Mark[]
---@param view volute.View whose `project` is ready by the time that anything is drawn
---@param place? fun(point: volute.Point): number, number to the page, about; needed for arrows
---@return table[] things
function things.of(list, view, place)
  local out = {}
  for _, mark in ipairs(list) do
    if mark.kind == "solid" then
      out[#out + 1] = mark.thing
    elseif mark.kind == "markers" or mark.kind == "label" then
      local symbol = mark.symbol
      ---@param x number
      ---@param y number
      ---@return table[]
      local function draw(x, y)
        return { symbol and items.marker(symbol, x, y) }
      end
      for _, point in ipairs(mark.points or { not mark.track and mark.point or nil }) do
        local radius = symbol and items.reach(symbol) or 0
        out[#out + 1] =
          { kind = "marker", point = lift(point), radius = radius, hidden = mark.hidden, items = draw }
      end
    else
      if mark.fill then
        add_face(out, mark)
      end
      local curve = mark.kind == "curve" and lift_curve(mark.shape) or nil
      local strokes, heads =
        marks.resolve(place and mark or marks.with(mark, { arrow = false, shorten = false }), place)
      for _, stroke in ipairs(strokes) do
        add_stroke(out, stroke, curve, mark.from and (stroke.to - stroke.from) / (mark.to - mark.from) or 1)
      end
      for _, head in ipairs(heads) do
        out[#out + 1] = things.is_finite(lift(head.tip))
            and things.is_finite(lift(head.tail))
            and {
              kind = "marker",
              point = lift(head.tip),
              radius = mark.pen.width,
              hidden = mark.hidden,
              items = function(x, y)
                local tip_x, tip_y = view.project(head.tip)
                local tail_x, tail_y = view.project(head.tail)
                return { items.head(head.pen, x, y, tip_x - tail_x, tail_y - tip_y) }
              end,
            }
          or nil
      end
    end
  end
  return out
end

---The corners of the box about all marks.
---@param list volute.Mark[]
---@return volute.Point low
---@return volute.Point high
function things.bounds_of(list)
  local low, high = { math.huge, math.huge, math.huge }, { -math.huge, -math.huge, -math.huge }
  for _, mark in ipairs(list) do
    local thing = mark.thing
    local points = thing and (thing.points or { thing.shape:bounds() })
      or mark.whole and mark.bounds
      or mark.points
      or mark.point and { not mark.track and mark.point or nil }
    for _, line in ipairs(points and { points } or lines_of(mark)) do
      for _, point in ipairs(line) do
        for k = 1, 3 do
          low[k], high[k] = math.min(low[k], point[k] or 0), math.max(high[k], point[k] or 0)
        end
      end
    end
  end
  return low, high
end

return things
