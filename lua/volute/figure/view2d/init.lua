-- The view of a figure in the plane: the part of the plane that it shows.
local bounds = require "volute.figure.view2d.bounds"
local check = require "volute.check"
local fit = require "volute.figure.layout.fit"
local lazy = require "volute.lazy"
local primitives = require "volute.figure.draw.primitives"
local scales = require "volute.figure.style.scales"
local tables = require "volute.figure.tables"
local tracing = require "volute.figure.view2d.tracing"
local viewports = require "volute.figure.layout.viewport"

local sectors = lazy.require "volute.figure.view2d.sector"

local view2d = {}

local AXIS_ROOM = 0.045 -- between the ink and a frame of axes, as a fraction of the extent
local SLIVER = 50 -- a shape that would leave a frame of axes this thin does not keep its proportions,
local LEVEL = 1e12 -- unless it is straight but for rounding

---The window that the figure and its axes ask for, in the view's units.
---@param state volute.FigureState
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
---@param room number fraction of the extent
local function widen(view, axis, room)
  local extent = view.extent
  local low, high = extent[2 * axis - 1], extent[2 * axis]
  local pad = room * (high - low)
  -- Rounding is relative to a value, and so absolute in its logarithm.
  if high - low <= 1e-14 * math.max(-low, high, view.log[axis] and 1 or 0) then
    local other = extent[6 - 2 * axis] - extent[5 - 2 * axis]
    pad = view.log[axis] and 1
      or not view.free and other > 0 and other / 4
      or low ~= 0 and math.abs(low) / 2
      or 1
  end
  extent[2 * axis - 1], extent[2 * axis] = low - pad, high + pad
end

---Sets the sector that polar axes show; without a range, the least disc that holds everything.
---@param view volute.View
---@param list volute.Primitive[]
---@param axes volute.AxesSpec
local function choose_sector(view, list, axes)
  local radius, cut = 0, axes.r.range or axes.angle.range
  for _, primitive in ipairs(axes.r.range and {} or list) do
    if primitive.kind ~= "label" then
      local reach, runs_off = bounds.radius(primitive)
      radius, cut = math.max(radius, reach), cut or runs_off or primitive.across
    end
  end
  local sector =
    sectors.new(axes.r.range or { 0, radius > 0 and (1 + AXIS_ROOM) * radius or 1 }, axes.angle.range)
  view.sector, view.extent = sector, sectors.extent(sector)
  if cut then
    view.inside = function(point)
      return sectors.holds(sector, point)
    end
    view.outline = function(viewport)
      return sectors.outline(sector, viewport, true)
    end
  end
end

---Grows the view's extent about the primitives.
---@param view volute.View
---@param list volute.Primitive[]
---@param window number[]
---@return table[] boxes of the primitives, each with its `reach`, and whether it is `filled`
---@return boolean spanned whether graphs run across the whole extent
local function gather(view, list, window)
  local boxes, extent, left, right = {}, view.extent, math.huge, -math.huge
  for _, primitive in ipairs(list) do
    for _, part in ipairs { primitive, primitive.base } do
      local box = bounds.of(part, view.log, window)
      local has_x, has_y = box[2] - box[1] >= 0, box[4] - box[3] >= 0
      for i = 1, 4 do
        if has_x and has_y or primitive.across and (i <= 2 and has_x or i > 2 and has_y) then
          extent[i] = (i % 2 == 1 and math.min or math.max)(extent[i], box[i])
        end
      end
      view.cut = { view.cut[1] or box.cut[1] or false, view.cut[2] or box.cut[2] or false }
      box.filled = primitive.fill and (primitive.base or primitive.lines)
      box.reach, boxes[#boxes + 1] = primitives.reach(primitive), has_x and has_y and box or nil
      if primitive.explicit and has_x and has_y then
        left, right = math.min(left, box[1]), math.max(right, box[2])
      end
    end
  end
  return boxes, left == extent[1] and right == extent[2]
end

---Bars and areas under graphs need no room beneath them.
---@param boxes table[]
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
---@param axes? volute.AxesSpec
---@return boolean
local function is_free(view, axes)
  local graphs, shapes, extent = false, view.sector ~= nil, view.extent
  for _, primitive in ipairs(view.primitives) do
    local curved = primitive.from and not primitive.lines or primitive.kind == "surface"
    graphs, shapes = graphs or primitive.explicit, shapes or (curved and not primitive.explicit)
  end
  local ratio = (extent[2] - extent[1]) / (extent[4] - extent[3])
  ratio = math.max(ratio, 1 / ratio)
  local lopsided = axes and ratio > viewports.FLATTEST
  local sliver = axes and not view.sector and ratio > SLIVER and ratio < LEVEL
  return view.log[1] or view.log[2] or sliver or not shapes and (graphs or lopsided) or false
end

---@param view volute.View
---@param boxes table[]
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

---Sets the view's extent, what is cut, and its pins.
---@param view volute.View
---@param state volute.FigureState
local function measure(view, state)
  local axes, window, list = state.axes, window_of(state, view.log), primitives.flat(view.primitives)
  if axes and axes.style == "polar" then
    choose_sector(view, list, axes)
  end
  local extent = view.extent
  local boxes, spanned = gather(view, (window[1] and window[3] or view.outline) and {} or list, window)
  for i = 1, 4 do
    extent[i], view.cut[(i + 1) // 2] = window[i] or extent[i], window[i] ~= nil or view.cut[(i + 1) // 2]
    if not list[1] and math.abs(extent[i]) == math.huge then -- only empty ranges were drawn
      extent[i] = 1 - i % 2
    end
  end
  if extent[1] > extent[2] or extent[3] > extent[4] then
    local why = (view.log[1] or view.log[2]) and "has no positive values for its logarithmic axis"
      or "has nothing in its range"
    check.fail("the figure %s; draw something there, or give it a window", why)
  end
  view.free = is_free(view, axes)
  for axis = 1, 2 do
    if not window[2 * axis] and not view.sector and (axes or view.cut[axis]) then
      local grounded = axis == 2
        and not view.log[2]
        and extent[3] == 0
        and extent[4] > 0
        and stands_on_zero(boxes)
      widen(view, axis, axis == 1 and spanned and 0 or AXIS_ROOM)
      extent[3] = grounded and 0 or extent[3]
    end
  end
  view.pins = pins_of(view, boxes)
end

---A reversed axis counts in negated units, so that the view's still rise to the right and upward.
---@param view volute.View
local function orient(view)
  local project, extent, log = bounds.projection(view.log), view.extent, view.log
  local sign_x, sign_y = view.flip[1] and -1 or 1, view.flip[2] and -1 or 1
  view.project = (view.flip[1] or view.flip[2])
      and function(point)
        local x, y = project(point)
        return sign_x * x, sign_y * y
      end
    or project
  view.unproject = function(point)
    local x, y = sign_x * point[1], sign_y * point[2]
    return { log[1] and 10 ^ x or x, log[2] and 10 ^ y or y }
  end
  for axis = 1, 2 do
    if view.flip[axis] then
      extent[2 * axis - 1], extent[2 * axis] = -extent[2 * axis], -extent[2 * axis - 1]
    end
  end
  for _, pin in ipairs(view.pins) do
    pin.x, pin.y = sign_x * pin.x, sign_y * pin.y
  end
end

---A view that shows some of the primitives that it was measured for.
---@param measured volute.View
---@param list volute.Primitive[]
---@return volute.View
function view2d.showing(measured, list)
  local view, last, shown = tables.with(measured, { primitives = list }), nil, nil
  local traces = setmetatable({}, { __mode = "k" })
  view.on_page = function(viewport)
    if viewport ~= last then
      local conformal = viewport.scale_x == viewport.scale_y and not (view.log[1] or view.log[2])
      last, shown = viewport, {}
      for _, primitive in ipairs(list) do
        local made = primitive.on_page
          and (primitive.across or not conformal)
          and primitive.on_page(view, viewport)
        tables.append(
          shown,
          made and primitives.prepare(made, scales.share(made)) or primitive.members or { primitive }
        )
      end
    end
    return shown
  end
  view.render = function(viewport)
    return tracing.items(view.on_page(viewport), viewport, traces)
  end
  view.sketch = view.render
  return view
end

---The view that holds these primitives; `view2d.showing` completes it.
---@param state volute.FigureState
---@param list volute.Primitive[]
---@return volute.View
function view2d.view(state, list)
  local axes = state.axes or { x = {}, y = {} }
  local view = {
    primitives = list,
    extent = { math.huge, -math.huge, math.huge, -math.huge },
    cut = { false, false },
    log = { axes.x.log or false, axes.y.log or false },
    flip = { axes.x.reverse, axes.y.reverse },
    framed = axes.framed,
    reach = primitives.greatest_reach(list),
  }
  measure(view, state)
  orient(view)
  return view
end

return view2d
