-- The view of a figure in the plane: the extent of its marks, and their paint items.
local check = require "volute.check"
local fit = require "volute.figure.fit"
local items = require "volute.figure.items"
local marks = require "volute.figure.marks"
local new_path = require("volute_core").path.new

local flat = {}

local AXIS_ROOM = 0.045 -- between the ink and a frame of axes, as a share of the extent
local FLATTEST = 5 -- data whose sides differ more than this does not keep its proportions

---@class volute.View what page.lua needs to know of a figure, in the plane or in space
---@field extent number[] { xmin, xmax, ymin, ymax } in the view's units
---@field cut boolean[] whether ink is clipped to the extent, in x and in y
---@field marks volute.Mark[]
---@field reach number pt, of the widest mark
---@field pins volute.Pin[]
---@field solid? boolean whether it is in space
---@field box? volute.Box of its axes in space
---@field free? boolean whether x and y may differ in scale, unless the figure says otherwise
---@field log boolean[]
---@field project fun(point: volute.Point): number, number
---@field covered fun(point: volute.Point): boolean
---@field render fun(frame: volute.Frame): table[]
---@field sketch fun(frame: volute.Frame): table[] items that cover about what `render` does, cheaply
---@field color_range? fun(thing: table): number, number

---@param points volute.Point[]
---@param project fun(point: volute.Point): number, number
---@param box number[] { xmin, xmax, ymin, ymax } to grow
local function include(points, project, box)
  local x0, x1, y0, y1 = table.unpack(box)
  for _, point in ipairs(points) do
    local x, y = project(point)
    if x - x == y - y then
      x0, x1 = x < x0 and x or x0, x > x1 and x or x1
      y0, y1 = y < y0 and y or y0, y > y1 and y or y1
    end
  end
  box[1], box[2], box[3], box[4] = x0, x1, y0, y1
end

---@param mark volute.Mark
---@param view volute.View
---@param window number[] the parts of { xmin, xmax, ymin, ymax } that are given
---@return number[] box
local function box_of(mark, view, window)
  local box = { math.huge, -math.huge, math.huge, -math.huge }
  if mark.bounds and mark.whole and not (view.log[1] or view.log[2]) then
    include(mark.bounds, view.project, box)
  elseif mark.kind == "curve" or mark.kind == "graph" then
    for axis = 1, 2 do
      local other = 3 - axis
      local from, to = window[2 * other - 1] or -math.huge, window[2 * other] or math.huge
      local low, high, cut = require("volute.figure.extent").of(function(t)
        local point = { view.project(marks.at(mark, t)) }
        local shown = point[other] >= from and point[other] <= to and point[other] - point[other] == 0
        return (shown or (axis == 1 and mark.plot)) and point[axis] or 0 / 0
      end, mark.from, mark.to)
      box[2 * axis - 1], box[2 * axis] = low or math.huge, high or -math.huge
      view.cut[axis] = view.cut[axis] or cut or false
    end
  else
    for _, points in ipairs(mark.lines or { mark.points or { mark.point } }) do
      include(points, view.project, box)
    end
  end
  return box
end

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
function flat.render(list, frame)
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
    elseif mark.kind ~= "label" then
      add_stroke(out, mark, frame)
    end
  end
  return out
end

---The window that the figure and its axes ask for, in the view's units.
---@param state table
---@param log boolean[]
---@return number[] window with holes where nothing is asked
local function window_of(state, log)
  local window = { table.unpack(state.options.window or {}) }
  for axis, name in ipairs { "x", "y" } do
    local range = state.axes and state.axes[name].range
    for i = 2 * axis - 1, 2 * axis do
      window[i] = range and range[i - 2 * axis + 2] or window[i]
      window[i] = window[i] and (log[axis] and math.log(window[i], 10) or window[i])
    end
  end
  return window
end

---Gives a frame of axes some room around the ink, and any extent that is cut or flat a size.
---@param view volute.View
---@param axis 1|2
---@param room number share of the extent
local function widen(view, axis, room)
  local extent = view.extent
  local low, high = extent[2 * axis - 1], extent[2 * axis]
  local pad = room * (high - low)
  if high - low <= 1e-14 * math.max(-low, high) then
    local other = extent[6 - 2 * axis] - extent[5 - 2 * axis]
    pad = not view.free and other > 0 and other / 4 or low ~= 0 and math.abs(low) / 2 or 1
  end
  extent[2 * axis - 1], extent[2 * axis] = low - pad, high + pad
end

---@param state table a figure's
---@param list volute.Mark[]
---@return volute.View
function flat.view(state, list)
  local axes = state.axes
  local log_x, log_y = axes and axes.x.log or false, axes and axes.y.log or false
  local view =
    { marks = list, reach = marks.greatest_reach(list), cut = { false, false }, log = { log_x, log_y } }
  view.extent = { math.huge, -math.huge, math.huge, -math.huge }
  view.project = function(point)
    return log_x and math.log(point[1], 10) or point[1], log_y and math.log(point[2], 10) or point[2]
  end
  view.covered = function()
    return false
  end
  view.render = function(frame)
    return flat.render(list, frame)
  end
  view.sketch = view.render

  local window, extent = window_of(state, view.log), view.extent
  local boxes, plots, shapes, snug = {}, false, false, { math.huge, -math.huge }
  for _, mark in ipairs(list) do
    plots, shapes =
      plots or mark.plot, shapes or (not mark.plot and (mark.kind == "curve" or mark.kind == "graph"))
    for _, part in ipairs(window[1] and window[3] and {} or { mark, mark.fill and mark.base or nil }) do
      local box = box_of(part, view, window)
      if box[1] <= box[2] and box[3] <= box[4] then
        box.reach, boxes[#boxes + 1] = marks.reach(mark), box
        for i = 1, 4 do
          extent[i] = (i % 2 == 1 and math.min or math.max)(extent[i], box[i])
        end
        snug = mark.plot and { math.min(snug[1], box[1]), math.max(snug[2], box[2]) } or snug
      end
    end
  end
  for i = 1, 4 do
    extent[i], view.cut[(i + 1) // 2] = window[i] or extent[i], window[i] ~= nil or view.cut[(i + 1) // 2]
  end
  if extent[1] > extent[2] or extent[3] > extent[4] then
    local why = (log_x or log_y) and "has no positive values for its logarithmic axis"
      or "has nothing in its range"
    check.fail("the figure %s; draw something there, or give it a window", why)
  end
  local ratio = (extent[2] - extent[1]) / (extent[4] - extent[3])
  view.free = log_x
    or log_y
    or (not shapes and (plots or (axes and (ratio > FLATTEST or ratio < 1 / FLATTEST))))
  for axis = 1, 2 do
    local spanned = axis == 1 and snug[1] == extent[1] and snug[2] == extent[2]
    if not window[2 * axis] and (axes or view.cut[axis]) then
      widen(view, axis, spanned and 0 or AXIS_ROOM)
    end
  end

  view.pins = { fit.pin(extent[1], extent[3], 0), fit.pin(extent[2], extent[4], 0) }
  for _, box in ipairs(boxes) do
    for corner = 0, 1 do
      local pin = fit.pin(box[1 + corner], box[3 + corner], box.reach)
      if view.cut[1] then
        pin.x, pin.box[1], pin.box[3] = extent[1], 0, 0
      end
      if view.cut[2] then
        pin.y, pin.box[2], pin.box[4] = extent[3], 0, 0
      end
      view.pins[#view.pins + 1] = pin
    end
  end
  return view
end

return flat
