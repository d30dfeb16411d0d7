-- The paint items of marks in the plane.
local items = require "volute.figure.layout.items"
local marks = require "volute.figure.draw.primitives"
local new_path = require("volute_core").path.new

local tracing = {}

---@param path userdata
---@param mark volute.Mark a stroke
---@param frame volute.Frame
---@param filled? boolean
---@return userdata path
local function trace(path, mark, frame, filled)
  if mark.kind ~= "lines" then
    local how = { jumps = mark.jumps, filled = filled }
    return path[mark.kind](path, frame, mark.shape or mark.f, mark.from, mark.to, how)
  end
  for _, line in ipairs(mark.lines) do
    path:polyline(frame, line, false, filled)
  end
  return path
end

---The region of a stroke: its inside, or for a graph what lies between it and its base.
---@param mark volute.Mark
---@param frame volute.Frame
---@return userdata path
local function region(mark, frame)
  if not mark.base then
    return trace(new_path(), mark, frame, true)
  end
  ---@param t number
  ---@return number x
  ---@return number y where the graph has a gap, that of the base
  local function top(t)
    local x, y = table.unpack(marks.at(mark, t))
    if y ~= y then
      return mark.base.f(t)
    end
    return x, y
  end
  ---@param f fun(t: number): number, number
  ---@return fun(t: number): number, number f held above the bottom of a logarithmic axis
  local function positive(f)
    return frame.log_y and function(t)
      local x, y = f(t)
      return x, math.max(y, 1e-300)
    end or f
  end
  local path = new_path():graph(frame, positive(top), mark.from, mark.to, { jumps = true, filled = true })
  return path:graph(
    frame,
    positive(mark.base.f),
    mark.to,
    mark.from,
    { jumps = true, filled = true, joined = #path > 0 }
  )
end

---@param list table[] items to add to
---@param mark volute.Mark
---@param frame volute.Frame
local function add_stroke(list, mark, frame)
  if mark.fill then
    list[#list + 1] = { path = region(mark, frame), fill = mark.fill }
  end
  local strokes, heads = marks.resolve(mark, frame.place)
  -- Parts that overlap must fade as one.
  local opacity = #strokes + #heads > 1 and mark.pen.opacity
  if opacity then
    local group = { items = {}, opacity = opacity }
    list[#list + 1], list = group, group.items
  end
  for _, stroke in ipairs(strokes) do
    local path = trace(new_path(), stroke, frame)
    if stroke.closed and stroke.kind ~= "lines" then
      path:polyline(frame, { marks.at(stroke, stroke.to), marks.at(stroke, stroke.from) })
    end
    if #path == 1 then -- a curve that stands still is a dot
      path:close()
    end
    list[#list + 1] = #path > 0
        and items.stroke(path, opacity and marks.with(stroke.pen, { opacity = 1 }) or stroke.pen)
      or nil
  end
  for _, head in ipairs(heads) do
    local x, y = frame.place(head.tip)
    local tail_x, tail_y = frame.place(head.tail)
    if frame.shows(x, y) and frame.shows(x + 0 * tail_x, y + 0 * tail_y) and (x ~= tail_x or y ~= tail_y) then
      local pen = opacity and marks.with(head.pen, { opacity = 1 }) or head.pen
      list[#list + 1] = items.head(pen, x, y, x - tail_x, y - tail_y)
    end
  end
end

---@param list volute.Mark[]
---@param frame volute.Frame
---@return table[] items
function tracing.items(list, frame)
  local out, place, shows = {}, frame.place, frame.shows
  for _, mark in ipairs(list) do
    if mark.kind == "markers" then
      local path = new_path()
      for _, point in ipairs(mark.points) do
        local x, y = place(point)
        if shows(x, y) then
          items.add_marker(path, mark.symbol, x, y)
        end
      end
      out[#out + 1] = #path > 0 and items.markers(path, mark.symbol) or nil
    elseif mark.pen or mark.fill then
      add_stroke(out, mark, frame)
    end
  end
  return out
end

return tracing
