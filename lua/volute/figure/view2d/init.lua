-- The view of a figure in the plane: the part of the plane that it shows.
local check = require "volute.check"
local fit = require "volute.figure.layout.fit"
local marks = require "volute.figure.draw.primitives"
local tracing = require "volute.figure.view2d.tracing"

local flat = {}

local AXIS_ROOM = 0.045 -- between the ink and a frame of axes, as a share of the extent
local DECADES = 3 -- shown of a graph that starts at 0 on a logarithmic axis
local FLATTEST = 5 -- data whose sides differ more than this does not keep its proportions
local SLIVER = 50 -- nor does a shape that would leave a frame of axes this thin
local LEVEL = 1e12 -- unless it is straight but for rounding

---@class volute.View what page.lua needs to know of a figure, in the plane or in space
---@field extent number[] { xmin, xmax, ymin, ymax } in the view's units
---@field cut boolean[] whether ink is clipped to the extent, in x and in y
---@field marks volute.Mark[]
---@field reach number pt, of the widest mark
---@field pins volute.Pin[]
---@field solid? boolean whether it is in space
---@field box? volute.Box of its axes in space
---@field framed? boolean whether plane axes run along its extent
---@field radius? number of its polar axes
---@field free? boolean whether x and y may differ in scale, unless the figure says otherwise
---@field log boolean[]
---@field project fun(point: volute.Point): number, number
---@field unproject? fun(point: volute.Point): volute.Point in the plane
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
  elseif mark.kind == "line" then
    local x, y = view.project { mark.x or 0 / 0, mark.y or 0 / 0 }
    box = { x, x, y, y }
  elseif mark.kind == "curve" or mark.kind == "graph" then
    -- Only the part of a graph that shows is sampled, evenly on the page.
    local geometric = mark.plot and view.log[1] and mark.to > 0
    local first, last = mark.from, mark.to
    if geometric then
      last = math.log(last, 10)
      first = first > 0 and math.log(first, 10) or window[1] or last - DECADES
      view.cut[1] = view.cut[1] or mark.from <= 0
    end
    if mark.plot and window[1] and window[1] < last and window[2] > first then
      first, last = math.max(first, window[1]), math.min(last, window[2])
    end
    for axis = 1, 2 do
      local other = 3 - axis
      local from, to = window[2 * other - 1] or -math.huge, window[2 * other] or math.huge
      local low, high, cut = require("volute.figure.view2d.extent").of(function(t)
        t = geometric and math.max(mark.from, math.min(mark.to, 10 ^ t)) or t
        local point = { view.project(marks.at(mark, t)) }
        local shown = point[other] >= from and point[other] <= to and point[other] - point[other] == 0
        return (shown or (axis == 1 and mark.plot)) and point[axis] or 0 / 0
      end, first, last)
      box[2 * axis - 1], box[2 * axis] = low or math.huge, high or -math.huge
      view.cut[axis] = view.cut[axis] or cut or false
    end
  else
    for _, points in ipairs(mark.lines or { mark.points or { not mark.track and mark.point or nil } }) do
      include(points, view.project, box)
    end
  end
  return box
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

---The least circle about the origin that holds the marks, as the extent of polar axes.
---@param list volute.Mark[]
---@param range? number[] of the radius, if it is given
---@return number[] extent
local function disc(list, range)
  local radius, view = 0, { log = { true }, cut = {} } -- `log` keeps box_of from trusting bounds
  view.project = function(point)
    return 1, math.sqrt(point[1] ^ 2 + point[2] ^ 2)
  end
  for _, mark in ipairs(range and {} or list) do
    local reach = mark.kind ~= "label" and box_of(marks.with(mark, { plot = false }), view, {})[4]
    radius = reach and reach > radius and reach or radius
  end
  radius = range and range[2] or radius > 0 and (1 + AXIS_ROOM) * radius or 1
  return { -radius, radius, -radius, radius }
end

---Grows the view's extent about the marks.
---@param view volute.View
---@param window number[]
---@return number[][] boxes of the marks, each with its `reach`
---@return boolean spanned whether graphs run across the whole extent
local function gather(view, window)
  local boxes, extent, left, right = {}, view.extent, math.huge, -math.huge
  for _, mark in ipairs(window[1] and window[3] and {} or view.marks) do
    for _, part in ipairs { mark, mark.fill and mark.base or nil } do
      local box = box_of(part, view, window)
      local has_x, has_y = box[2] - box[1] >= 0, box[4] - box[3] >= 0
      for i = 1, 4 do
        if has_x and has_y or mark.kind == "line" and (i <= 2 and has_x or i > 2 and has_y) then
          extent[i] = (i % 2 == 1 and math.min or math.max)(extent[i], box[i])
        end
      end
      box.filled = mark.fill and (mark.base or mark.kind == "lines")
      box.reach, boxes[#boxes + 1] = marks.reach(mark), has_x and has_y and box or nil
      if mark.plot and has_x and has_y then
        left, right = math.min(left, box[1]), math.max(right, box[2])
      end
    end
  end
  return boxes, left == extent[1] and right == extent[2]
end

---Bars and areas under graphs need no room beneath them.
---@param boxes number[][]
---@return boolean
local function stands_on_zero(boxes)
  for _, box in ipairs(boxes) do
    if box[3] == 0 and not box.filled then
      return false
    end
  end
  return true
end

---Whether x and y may differ in scale: geometry keeps its proportions, but data need not.
---@param view volute.View
---@param axes? table
---@return boolean
local function is_free(view, axes)
  local plots, shapes, extent = false, axes and axes.style == "polar", view.extent
  for _, mark in ipairs(view.marks) do
    plots = plots or mark.plot
    shapes = shapes or (not mark.plot and (mark.kind == "curve" or mark.kind == "graph"))
  end
  local ratio = (extent[2] - extent[1]) / (extent[4] - extent[3])
  ratio = math.max(ratio, 1 / ratio)
  local lopsided = axes and ratio > FLATTEST
  local sliver = axes and axes.style ~= "polar" and ratio > SLIVER and ratio < LEVEL
  return view.log[1] or view.log[2] or sliver or not shapes and (plots or lopsided) or false
end

---@param view volute.View
---@param boxes number[][]
---@return volute.Pin[]
local function pins_of(view, boxes)
  local extent = view.extent
  local pins = { fit.pin(extent[1], extent[3], 0), fit.pin(extent[2], extent[4], 0) }
  for _, box in ipairs(boxes) do
    for corner = 0, 1 do
      local pin = fit.pin(box[1 + corner], box[3 + corner], box.reach)
      if view.cut[1] then
        pin.x, pin.box[1], pin.box[3] = extent[1], 0, 0
      end
      if view.cut[2] then
        pin.y, pin.box[2], pin.box[4] = extent[3], 0, 0
      end
      pins[#pins + 1] = pin
    end
  end
  return pins
end

---@param state table a figure's
---@param list volute.Mark[]
---@return volute.View
function flat.view(state, list)
  local axes = state.axes
  local log_x, log_y = axes and axes.x.log or false, axes and axes.y.log or false
  local view = { marks = list, cut = { false, false }, log = { log_x, log_y }, framed = axes and axes.framed }
  view.project = function(point)
    return log_x and math.log(point[1], 10) or point[1], log_y and math.log(point[2], 10) or point[2]
  end
  view.unproject = function(point)
    return { log_x and 10 ^ point[1] or point[1], log_y and 10 ^ point[2] or point[2] }
  end
  view.covered = function()
    return false
  end
  view.render = function(frame)
    return tracing.items(view.marks, frame)
  end
  view.sketch = view.render

  local window, extent = window_of(state, view.log), { math.huge, -math.huge, math.huge, -math.huge }
  local polar = axes and axes.style == "polar"
  view.extent = polar and disc(list, axes.r.range) or extent
  view.radius, extent = polar and view.extent[2] or nil, view.extent
  local boxes, spanned = gather(view, window)
  for i = 1, 4 do
    extent[i], view.cut[(i + 1) // 2] = window[i] or extent[i], window[i] ~= nil or view.cut[(i + 1) // 2]
  end
  if extent[1] > extent[2] or extent[3] > extent[4] then
    local why = (log_x or log_y) and "has no positive values for its logarithmic axis"
      or "has nothing in its range"
    check.fail("the figure %s; draw something there, or give it a window", why)
  end
  view.free = is_free(view, axes)
  for axis = 1, 2 do
    if not window[2 * axis] and not polar and (axes or view.cut[axis]) then
      local grounded = axis == 2 and extent[3] == 0 and extent[4] > 0 and stands_on_zero(boxes)
      widen(view, axis, axis == 1 and spanned and 0 or AXIS_ROOM)
      extent[3] = grounded and 0 or extent[3]
    end
  end

  view.marks = {}
  for _, mark in ipairs(list) do
    for _, part in ipairs(mark.kind == "line" and mark.marks(view) or { mark }) do
      view.marks[#view.marks + 1] = part
    end
  end
  view.pins, view.reach = pins_of(view, boxes), marks.greatest_reach(view.marks)
  return view
end

return flat
