-- Lays a figure out on its page. Ticks and self-placing labels depend on the scale, and the scale on
-- the room that they take, so the two are found in turns until they agree.
local block = require "volute.figure.block"
local check = require "volute.check"
local fit = require "volute.figure.fit"
local items = require "volute.figure.items"
local labels = require "volute.figure.labels"
local marks = require "volute.figure.marks"
local values = require "volute.figure.values"

local page = {}

local CM = 72 / 2.54
local WIDTH, TALLEST = 8 * CM, 10 * CM -- of a figure that asks for no size
local TALLEST_AT_WIDTH = 24 * CM -- or three times its width, of one that asks for a width
local PLOT_SHAPE = 0.7 -- height over width, where the axes' scales are free
local MARGIN = 2 -- pt
local PASSES, SETTLED = 6, 0.002 -- the change of scale that ends them

---@class volute.Frame from a view to its page; src/bind/trace.c reads the numbers
---@field x number
---@field y number
---@field center_x number
---@field center_y number
---@field scale_x number
---@field scale_y number
---@field log_x boolean
---@field log_y boolean
---@field clip number[] { x0, y0, x1, y1 }, beyond which nothing need be drawn
---@field room number[] the box that labels stay in: the window, if there is one
---@field inner number[] the box of the view's extent
---@field to_page fun(x: number, y: number): number, number
---@field place fun(point: volute.Point): number, number
---@field shows fun(x: number, y: number): boolean

---@class volute.Page
---@field width number
---@field height number
---@field frame volute.Frame
---@field items fun(): table[]

---@class volute.Panel something of fixed size beside the drawing
---@field width number
---@field height? number
---@field draw fun(x: number, y: number, height: number): table from its top left

---@param view volute.View
---@param numbers table x, y, center_x, center_y, scale_x and scale_y
---@param size number[] of the page
---@param reach number of the widest stroke
---@return volute.Frame
local function frame_of(view, numbers, size, reach)
  local frame, project = numbers, view.project
  local x0, y0, center_x, center_y = frame.x, frame.y, frame.center_x, frame.center_y
  local scale_x, scale_y = frame.scale_x, frame.scale_y
  frame.log_x, frame.log_y = view.log[1], view.log[2]
  frame.to_page = function(x, y)
    return x0 + scale_x * (x - center_x), y0 - scale_y * (y - center_y)
  end
  frame.place = function(point)
    local x, y = project(point)
    return x0 + scale_x * (x - center_x), y0 - scale_y * (y - center_y)
  end
  local left, top = frame.to_page(view.extent[1], view.extent[4])
  local right, bottom = frame.to_page(view.extent[2], view.extent[3])
  local inner, clip, room = { left, top, right, bottom }, {}, {}
  for i = 1, 4 do
    local axis, sign = 2 - i % 2, i <= 2 and -1 or 1
    room[i] = view.cut[axis] and inner[i] or sign * math.huge
    clip[i] = (view.cut[axis] and inner[i] or i <= 2 and 0 or size[axis]) + sign * (reach + 1)
  end
  frame.inner, frame.clip, frame.room = inner, clip, room
  frame.shows = function(x, y)
    return x >= clip[1] and x <= clip[3] and y >= clip[2] and y <= clip[4]
  end
  return frame
end

---Scales the view to the page that the options ask for.
---@param view volute.View
---@param pins volute.Pin[]
---@param options table the figure's
---@param border number[] pt kept free at the left, top, right and bottom
---@param least number the width that a title needs
---@return table numbers for frame_of
---@return number[] size of the page
---@return number[] content the box that the pins cover
local function solve(view, pins, options, border, least)
  local extent, asked = view.extent, { options.width, options.height }
  local aspect = not view.stage and options.aspect or view.free and "free" or "equal"
  local limit = { asked[1] or asked[2] and math.min(3 * asked[2], values.LARGEST_PAGE) or WIDTH }
  limit[2] = asked[2] or options.tallest or asked[1] and math.max(TALLEST_AT_WIDTH, 3 * asked[1]) or TALLEST
  if aspect == "free" then
    local extra = border[2] + border[4]
    limit[1] = asked[1] or asked[2] and asked[2] / PLOT_SHAPE or WIDTH
    limit[2] = asked[2] or PLOT_SHAPE * (limit[1] - border[1] - border[3]) + extra
  end
  local center, scale = {}, {}
  for axis = 1, 2 do
    local low, high = extent[2 * axis - 1], extent[2 * axis]
    local length = high - low > 1e-14 * math.max(-low, high) and high - low or 0
    if length == math.huge or (length > 0 and length < 1e-300) then
      check.fail(
        "the figure spans %g to %g, which is past what doubles can scale; change its units",
        low,
        high
      )
    end
    center[axis] = low / 2 + high / 2
    scale[axis] = fit.scale(pins, axis, center[axis], length, limit[axis] - border[axis] - border[axis + 2])
  end
  if aspect ~= "free" then
    local ratio = aspect == "equal" and 1 or aspect
    scale[1] = math.min(scale[1], scale[2] / ratio)
    scale[2] = scale[1] * ratio
  end
  local size, origin, content = {}, {}, {}
  for axis = 1, 2 do
    if scale[axis] == math.huge then -- a point has no scale; take one at which rounding cannot show
      scale[axis] = 1 / math.max(1, math.abs(center[1]), math.abs(center[2]))
    end
    local low, high = fit.span(pins, axis, center[axis], scale[axis])
    local needed = high - low + border[axis] + border[axis + 2]
    size[axis] = asked[axis] or math.max(needed, axis == 1 and least or 0, 3)
    origin[axis] = border[axis] + (size[axis] - needed) / 2 - low
    content[axis], content[axis + 2] = origin[axis] + low, origin[axis] + high
  end
  if size[2] > values.LARGEST_PAGE * (1 + 1e-12) then
    check.fail("the page would be %.1f m high, past the limit of 5 m; give a height", size[2] / CM / 100)
  end
  return {
    x = origin[1],
    y = origin[2],
    center_x = center[1],
    center_y = center[2],
    scale_x = scale[1],
    scale_y = scale[2],
  },
    size,
    content
end

---@param ink userdata
---@param list table[] paint items
local function add_ink(ink, list)
  for _, item in ipairs(list) do
    if item.items then
      add_ink(ink, item.items)
    elseif item.symbol then
      ink:stroke(item.path, (item.width or 0) + 0.5, labels.INK.marker)
    elseif item.stroke then
      ink:stroke(
        item.path,
        item.width,
        labels.INK[item.tint and "surface" or item.width < 0.6 and "thin" or "line"]
      )
    else
      ink:fill(item.path, labels.INK.surface)
    end
  end
end

---@param view volute.View
---@param frame volute.Frame
---@param size number[]
---@param axes? table
---@return userdata ink
local function ink_of(view, frame, size, axes)
  local ink = require("volute_core").path.ink(-60, -60, size[1] + 60, size[2] + 60)
  add_ink(ink, view.sketch(frame))
  if axes then
    add_ink(ink, axes.lines(frame))
    for _, pin in ipairs(axes.pins) do
      local x, y = frame.to_page(pin.x, pin.y)
      ink:cover(
        x + pin.box[1],
        y + pin.box[2],
        x + pin.box[3],
        y + pin.box[4],
        pin.draw and labels.INK.text or 0
      )
    end
  end
  return ink
end

---@param ... table[]
---@return table[]
local function join(...)
  local all = {}
  for _, list in ipairs { ... } do
    table.move(list, 1, #list, #all + 1, all)
  end
  return all
end

---The marks as they stand now, with each graph's function settled (see graphs.lua).
---@param state table
---@return volute.Mark[] list
---@return number reach
local function gather(state)
  local list, reach = {}, 0
  for i, mark in ipairs(state.marks) do
    if mark.settle then
      local base = mark.base and marks.with(mark.base, { f = mark.base.settle() })
      mark = marks.with(mark, { f = mark.settle(), base = base })
    end
    list[i], reach = mark, math.max(reach, marks.reach(mark))
  end
  return list, reach
end

---@param state table a figure's
---@param options table its options, or a panel's version of them
---@param view volute.View
---@param list volute.Mark[]
---@param reach number
---@param position? string of the legend
---@return volute.Page? page nil if the legend found no room inside
local function arrange(state, options, view, list, reach, position)
  local bare = options.window and not (state.axes or options.title or position or state.colorbar)
  local margin, gap = options.margin or bare and 0 or MARGIN, 0.8 * options.font_size
  local border, room = { margin, margin, margin, margin }, (options.width or WIDTH) - 2 * margin
  local title = options.title and block.new(options.title, 1.1 * options.font_size, { wrap = room })
  if title and title.width > room and options.width then
    check.fail(
      "the title needs a width of %.0f pt; widen the figure, or break the title",
      title.width + 2 * margin + 1
    )
  end
  border[2] = border[2] + (title and title.height + gap or 0)
  local bar = state.colorbar and require("volute.figure.colorbar").panel(state, view)
  local legend = position and require("volute.figure.legend").panel(state, position, room)
  border[3] = border[3] + (bar and bar.width + gap or 0) + (position == "right" and legend.width + gap or 0)
  border[4] = border[4] + (position == "below" and legend.height + gap or 0)
  local least = math.max(title and title.width or 0, position == "below" and legend.width or 0) + 2 * margin

  local texts, automatic = {}, false
  for _, mark in ipairs(list) do
    texts[#texts + 1] = mark.kind == "label" and mark or nil
    automatic = automatic or (mark.kind == "label" and not mark.side)
  end
  local fixed = view.pins
  if bar or position == "right" then -- they need some height, however flat the drawing is
    local half = math.max(bar and bar.height / 2 or 0, position == "right" and legend.height / 2 or 0)
    fixed = join(
      fixed,
      { { x = view.extent[1], y = view.extent[3] / 2 + view.extent[4] / 2, box = { 0, -half, 0, half } } }
    )
  end
  local numbers, size, content = solve(view, fixed, options, border, least)
  local frame, axes, pins, choices = frame_of(view, numbers, size, reach), nil, {}, {}
  for _ = 1, (state.axes or texts[1]) and PASSES or 0 do
    if state.axes then
      axes = require(view.stage and "volute.figure.axes_3d" or "volute.figure.axes").arrange(
        state.axes,
        view,
        frame,
        options.font_size
      )
    end
    local ink = automatic and ink_of(view, frame, size, axes) or nil
    pins = join(axes and axes.pins or {}, labels.place(texts, view, frame, ink, choices))
    local last = frame
    numbers, size, content = solve(view, join(fixed, pins), options, border, least)
    frame = frame_of(view, numbers, size, reach)
    if math.abs(frame.scale_x / last.scale_x - 1) + math.abs(frame.scale_y / last.scale_y - 1) < SETTLED then
      break
    end
  end

  local extras, inner = {}, frame.inner
  local framed = state.axes and not view.stage and state.axes.style ~= "origin"
  local right = content[3] + gap
  if bar then
    local box = framed and inner or content
    local height = framed and box[4] - box[2]
      or math.min(box[4] - box[2], math.max(0.7 * (box[4] - box[2]), bar.height))
    extras[1] = bar.draw(right, (box[2] + box[4] - height) / 2, height, { margin, size[2] - margin })
    right = right + bar.width + gap
  end
  if position == "right" then
    extras[#extras + 1] = legend.draw(right, (content[2] + content[4] - legend.height) / 2)
  elseif position == "below" then
    extras[#extras + 1] = legend.draw((size[1] - legend.width) / 2, content[4] + gap)
  elseif position then
    local ink = ink_of(
      view,
      frame,
      size,
      { pins = pins, lines = axes and axes.lines or function()
        return {}
      end }
    )
    local x, y =
      require("volute.figure.legend").find_place(legend, position, framed and inner or content, framed, ink)
    if not x then
      return nil
    end
    extras[#extras + 1] = legend.draw(x, y, true)
  end
  if title then
    local half, over = title.width / 2 + margin, framed and inner or { 0, 0, size[1] }
    local x = math.max(half, math.min(size[1] - half, (over[1] + over[3]) / 2))
    extras[#extras + 1] = title.draw(x, content[2] - gap - title.height / 2)
  end

  ---@return table[]
  local function all_items()
    local drawn, placed = view.render(frame), {}
    if view.cut[1] or view.cut[2] then
      local box = frame.room
      local clip = items.rectangle(
        math.max(box[1], 0),
        math.max(box[2], 0),
        math.min(box[3], size[1]),
        math.min(box[4], size[2])
      )
      drawn = { { items = drawn, clip = clip } }
    end
    for _, pin in ipairs(pins) do
      placed[#placed + 1] = pin.draw and pin.draw(frame.to_page(pin.x, pin.y))
    end
    local paper = options.background
      and { path = items.rectangle(0, 0, size[1], size[2]), fill = options.background }
    return join(
      { paper or nil },
      axes and axes.grid(frame) or {},
      axes and axes.lines(frame) or {},
      drawn,
      placed,
      extras
    )
  end
  return { width = size[1], height = size[2], frame = frame, items = all_items }
end

---@param state table a figure's
---@param options? table in place of its own
---@return volute.Page
function page.compose(state, options)
  options = options or state.options
  if
    #state.marks == 0
    and not (state.axes and not state.solid and (options.window or state.axes.x.range and state.axes.y.range))
  then
    check.fail "the figure is empty; add something with fig:draw, fig:plot or fig:label first"
  end
  local list, reach = gather(state)
  local view = require(state.solid and "volute.figure.solid" or "volute.figure.flat").view(
    state,
    list,
    options.width or WIDTH
  )
  local position = state.legend and (state.legend.position or "auto") or nil
  return arrange(state, options, view, list, reach, position)
    or arrange(state, options, view, list, reach, "below") --[[@as volute.Page]]
end

---@param sheet { width: number, height: number, items: fun(): table[] }
---@param name any of the file
---@param options table with any of title, caption and dpi
---@return string[] paths
function page.save(sheet, name, options)
  local drawn
  return require("volute.output").save(name, function(format)
    drawn = drawn
      or {
        width = sheet.width,
        height = sheet.height,
        items = sheet.items(),
        dpi = options.dpi,
        title = options.title,
      }
    return require("volute.paint").render(drawn, format)
  end, { title = options.title, caption = options.caption })
end

return page
