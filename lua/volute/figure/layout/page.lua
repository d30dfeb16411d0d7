-- Lays a figure out on its page. Ticks and self-placing labels depend on the scale, and the scale on
-- the room that they take, so the two are found in turns until they agree.
local check = require "volute.check"
local frames = require "volute.figure.layout.viewport"
local items = require "volute.figure.layout.items"
local marks = require "volute.figure.draw.primitives"
local surround = require "volute.figure.layout.decorations"

local page = {}

local PASSES, SETTLED = 6, 0.002 -- the change of scale that ends them
local NO_AXES = { pins = {}, lines = items.none, grid = items.none }

---@class volute.Page
---@field width number
---@field height number
---@field frame volute.Frame
---@field framed? boolean whether plane axes run around the drawing
---@field items fun(): table[]

---@param ... table[]
---@return table[]
local function join(...)
  local all = {}
  for _, list in ipairs { ... } do
    table.move(list, 1, #list, #all + 1, all)
  end
  return all
end

---@param view volute.View
---@param frame volute.Frame
---@param axes volute.Axes
---@param pins volute.Pin[]
---@return userdata map
local function map_ink(view, frame, axes, pins)
  return require("volute.figure.layout.ink").map(frame, join(view.sketch(frame), axes.lines(frame)), pins)
end

---@param state table a figure's
---@return table module
local function axes_module(state)
  local polar = state.axes.style == "polar"
  return require("volute.figure.axes" .. (state.solid and ".box" or polar and ".polar" or ""))
end

---@param state table a figure's
---@param options table
---@param view volute.View
---@param around volute.Surround
---@return volute.Frame
---@return volute.Axes
---@return volute.Pin[] pins of the axes and the labels
local function settle(state, options, view, around)
  local texts, automatic = {}, state.axes and (state.axes.style == "origin" or state.axes.style == "polar")
  for _, mark in ipairs(view.marks) do
    texts[#texts + 1] = mark.kind == "label" and mark or nil
    automatic = automatic or (mark.kind == "label" and not mark.side)
  end
  local fixed, axes, pins, choices = join(view.pins, around.pins), NO_AXES, {}, {}
  local frame = frames.solve(view, fixed, options, around.border, around.width)
  ---@param room number[] the box that labels stay in
  ---@return volute.Pin[]
  local function place(room)
    local map = automatic and map_ink(view, frame, axes, axes.pins) or nil
    local placed = texts[1]
      and require("volute.figure.layout.placing").pins(texts, view, frame, room, map, choices)
    return join(axes.pins, placed or {})
  end
  for pass = 1, (state.axes or texts[1]) and PASSES or 0 do
    axes = state.axes and axes_module(state).arrange(state.axes, view, frame, options.font_size) or axes
    pins = place(frame.room)
    local last = frame
    frame = frames.solve(view, join(fixed, pins), options, around.border, around.width)
    if math.abs(frame.scale_x / last.scale_x - 1) + math.abs(frame.scale_y / last.scale_y - 1) < SETTLED then
      break
    elseif pass == PASSES then -- the page stays as it is, and the labels make do with it
      local room = {}
      for i, side in ipairs(frame.content) do
        room[i] = (i <= 2 and math.max or math.min)(frame.room[i], side + (i <= 2 and -0.7 or 0.7))
      end
      pins = place(room)
    end
  end
  return frame, axes, pins
end

---@param view volute.View
---@param frame volute.Frame
---@return table[] items of the marks, clipped if there is a window
local function render(view, frame)
  if not (view.cut[1] or view.cut[2]) then
    return view.render(frame)
  end
  local left, top, right, bottom = table.unpack(frame.room)
  right, bottom = math.min(right, frame.size[1]), math.min(bottom, frame.size[2])
  local clip = items.rectangle(math.max(left, 0), math.max(top, 0), right, bottom)
  return { { items = view.render(frame), clip = clip } }
end

---@param state table a figure's
---@param options table its options, or a panel's version of them
---@param view volute.View
---@param position? string of the legend
---@return volute.Page? page nil if the legend found no room inside
local function arrange(state, options, view, position)
  local around = surround.new(state, options, view, position)
  local frame, axes, pins = settle(state, options, view, around)
  local extras = around.draw(frame, function()
    return map_ink(view, frame, axes, pins)
  end)
  local width, height = table.unpack(frame.size)
  ---@return table[]
  local function all_items()
    local placed = {}
    for _, pin in ipairs(pins) do
      placed[#placed + 1] = pin.draw and pin.draw(frame.to_page(pin.x, pin.y))
    end
    local paper = options.background
      and { path = items.rectangle(0, 0, width, height), fill = options.background }
    local under, over = axes.lines(frame), render(view, frame)
    if view.framed then
      under, over = over, under
    end
    return join({ paper }, axes.grid(frame), under, over, placed, extras)
  end
  return extras and { width = width, height = height, frame = frame, framed = view.framed, items = all_items }
end

---@param state table a figure's
---@param options? table in place of its own
---@return volute.Page
function page.compose(state, options)
  options = options or state.options
  local axes = not state.solid and state.axes
  if #state.marks == 0 and not (axes and (options.window or axes.x.range and axes.y.range)) then
    check.fail "the figure is empty; add something with fig:draw, fig:plot or fig:label first"
  end
  local list = {}
  for i, mark in ipairs(state.marks) do
    list[i] = mark
    if mark.settle then -- see graphs.lua
      local base = mark.base and marks.with(mark.base, { f = mark.base.settle() })
      list[i] = marks.with(mark, { f = mark.settle(), base = base })
    end
  end
  local module = require(state.solid and "volute.figure.view3d" or "volute.figure.view2d")
  local view = module.view(state, list, options)
  local position = state.legend and (state.legend.position or "auto")
  return arrange(state, options, view, position) or arrange(state, options, view, "below") --[[@as volute.Page]]
end

---@param sheet { width: number, height: number, items: fun(): table[] }
---@param name any of the file
---@param options table with any of title, caption and dpi
---@return string[] paths
function page.save(sheet, name, options)
  return require("volute.output").save(name, function()
    return {
      {
        width = sheet.width,
        height = sheet.height,
        items = sheet.items(),
        dpi = options.dpi,
        title = options.title,
      },
    }
  end, nil, { title = options.title, caption = options.caption })
end

return page
