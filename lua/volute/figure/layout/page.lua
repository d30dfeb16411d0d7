-- Lays figures out on a page: one, or all the frames of an animation on the same. Ticks and
-- self-placing labels depend on the scale, and the scale on the room that they take, so the two
-- are found in turns until they agree.
local check = require "volute.check"
local coincidence = require "volute.figure.layout.coincidence"
local decorations = require "volute.figure.layout.decorations"
local items = require "volute.figure.layout.items"
local lazy = require "volute.lazy"
local tables = require "volute.figure.tables"
local viewports = require "volute.figure.layout.viewport"
local views = require "volute.figure.layout.views"

local box = lazy.require "volute.figure.axes.box"
local cartesian = lazy.require "volute.figure.axes.cartesian"
local ink = lazy.require "volute.figure.layout.ink"
local placing = lazy.require "volute.figure.layout.placing"
local polar = lazy.require "volute.figure.axes.polar"

local page = {}

local PASSES, SETTLED = 6, 0.002 -- the change of scale that ends them
local NO_AXES = { pins = {}, lines = items.none, grid = items.none }

---@class volute.Page
---@field width number
---@field height number
---@field items fun(): volute.PaintItem[]
---@field theme volute.Theme
---@field warning? string for when it is saved
---@field viewport? volute.Viewport of a single figure
---@field framed? boolean whether plane axes run around the drawing

---One figure, while it is laid out.
---@class volute.Layout
---@field state volute.FigureState
---@field view volute.View
---@field scale? volute.Scale for its colour bar
---@field decorations volute.Decorations
---@field viewport volute.Viewport
---@field axes volute.Axes
---@field pins volute.Pin[] of its axes and labels

---@param layout volute.Layout
---@return volute.PaintItem[]
local function sketch(layout)
  return tables.join(layout.view.sketch(layout.viewport), layout.axes.lines(layout.viewport))
end

---@param layout volute.Layout
---@return volute.Axes
local function arrange_axes(layout)
  local spec, view = layout.state.axes, layout.view
  local module = spec and (view.in_space and box or view.sector and polar or cartesian)
  return module and module.arrange(spec, view, layout.viewport) or NO_AXES
end

---Sets the pins of a figure's axes and labels.
---@param layout volute.Layout
---@param room number[] the box that labels stay in
---@param choices integer[] where each label stood before
local function place_labels(layout, room, choices)
  local view, viewport, axes, labels = layout.view, layout.viewport, layout.state.axes, {}
  local automatic = axes and not axes.framed
  for _, primitive in ipairs(view.on_page and view.on_page(viewport) or view.primitives) do
    labels[#labels + 1] = primitive.kind == "label" and primitive or nil
    automatic = automatic or (primitive.kind == "label" and not primitive.side)
  end
  local map <close> = automatic and ink.map(viewport, sketch(layout), layout.axes.pins) or nil
  local placed = labels[1] and placing.pins(labels, view, viewport, room, map, choices)
  layout.pins = tables.join(layout.axes.pins, placed or {})
end

---Gives all the figures the one viewport that holds the pins of each.
---@param layouts volute.Layout[]
---@param options volute.FigureOptions
---@return volute.Viewport
local function solve(layouts, options)
  local pins, border, least = {}, { 0, 0, 0, 0 }, 0
  for _, layout in ipairs(layouts) do
    tables.append(pins, tables.join(layout.view.pins, layout.decorations.pins, layout.pins))
    least = math.max(least, layout.decorations.width)
    for side, room in ipairs(layout.decorations.border) do
      border[side] = math.max(border[side], room)
    end
  end
  local viewport = viewports.solve(layouts[1].view, pins, options, border, least)
  for i, layout in ipairs(layouts) do
    layout.viewport = i == 1 and viewport or viewports.onto(viewport, layout.view)
  end
  return viewport
end

---@param layouts volute.Layout[]
---@param options volute.FigureOptions
---@param report? volute.Progress
local function settle(layouts, options, report)
  local viewport, choices = solve(layouts, options), {}
  for pass = 1, PASSES do
    local last, pinned = viewport, false
    for i, layout in ipairs(layouts) do
      if report then
        report.show("laying out", i, #layouts)
      end
      layout.axes = arrange_axes(layout)
      place_labels(layout, viewport.room, choices)
      pinned = pinned or layout.pins[1] ~= nil
    end
    viewport = (pinned or pass > 1) and solve(layouts, options) or viewport
    if
      math.abs(viewport.scale_x / last.scale_x - 1) + math.abs(viewport.scale_y / last.scale_y - 1) < SETTLED
    then
      return
    end
  end
  -- The page stays as it is, and the labels make do with it.
  local room = {}
  for i, side in ipairs(viewport.content) do
    room[i] = (i <= 2 and math.max or math.min)(viewport.room[i], side + (i <= 2 and -0.7 or 0.7))
  end
  for _, layout in ipairs(layouts) do
    place_labels(layout, room, choices)
  end
end

---This is the one place where a window or the range of an axis clips what is drawn on the page.
---@param drawn volute.PaintItem[]
---@param view volute.View
---@param viewport volute.Viewport
---@return volute.PaintItem[]
local function clipped(drawn, view, viewport)
  if view.outline then
    local outline = view.outline(viewport)
    drawn = { #outline > 0 and { items = drawn, clip = outline } or nil }
  end
  if viewport.cut then
    local left, top, right, bottom = table.unpack(viewport.room)
    right, bottom = math.min(right, viewport.size[1]), math.min(bottom, viewport.size[2])
    drawn = { { items = drawn, clip = items.rectangle(math.max(left, 0), math.max(top, 0), right, bottom) } }
  end
  return drawn
end

---@param layout volute.Layout
---@param around volute.PaintItem[] its decorations
---@return volute.PaintItem[] list with the `view` and the `viewport` that it shows
local function display_items(layout, around)
  local view, viewport, texts = layout.view, layout.viewport, {}
  for _, pin in ipairs(layout.pins) do
    texts[#texts + 1] = pin.draw and pin.draw(viewport.to_page(pin.x, pin.y))
  end
  local fill = view.theme.background
  local paper = fill and { path = items.rectangle(0, 0, table.unpack(viewport.size)), fill = fill }
  local grid, lines, drawn = layout.axes.grid(viewport), layout.axes.lines(viewport), view.render(viewport)
  if not view.in_space then
    coincidence.resolve(drawn, tables.join(lines, grid), view.framed)
  end
  drawn = clipped(drawn, view, viewport)
  for _, item in ipairs(tables.join({ paper }, around)) do
    item.decoration = true
  end
  local under, over = view.framed and drawn or lines, view.framed and lines or drawn
  local list = tables.join({ paper }, grid, under, over, texts, around)
  list.view, list.viewport = view, viewport
  return list
end

---@param layouts volute.Layout[]
---@param options volute.FigureOptions
---@param report? volute.Progress
---@param position? string for all legends, in place of their own
---@return volute.Page[]? pages nil if a legend found no room inside
local function arrange(layouts, options, report, position)
  for i, layout in ipairs(layouts) do
    local state = layout.state
    local own = i == 1 and options
      or tables.with(options, { title = options.title ~= false and state.options.title or false })
    local legend = state.legend and (position or state.legend.position or "auto")
    layout.decorations = decorations.new(state, own, layout.view, layout.scale, legend)
    layout.axes, layout.pins = NO_AXES, {}
  end
  settle(layouts, options, report)
  local viewport, pages, map = layouts[1].viewport, {}, nil
  ---@return userdata map of the ink of all the figures, so that a legend stands still
  local function map_ink()
    for _, layout in ipairs(map and {} or layouts) do
      map = ink.map(viewport, sketch(layout), layout.pins, map)
    end
    return map
  end
  local unit = viewport.shrunk and options.unit == layouts[1].state.options.unit
  local warning = unit
    and check.format(
      "a unit of %.4g pt does not fit the page, and is drawn as %.4g pt; leave out width and height, or enlarge them",
      options.unit,
      viewport.scale_x
    )
  for i, layout in ipairs(layouts) do
    local around = layout.decorations.draw(layout.viewport, map_ink)
    if not around then
      return nil
    end
    pages[i] = {
      width = viewport.size[1],
      height = viewport.size[2],
      viewport = layout.viewport,
      theme = layout.view.theme,
      framed = layout.view.framed,
      warning = warning or nil,
      items = function()
        return display_items(layout, around)
      end,
    }
  end
  return pages
end

---What a figure itself says of the part of the plane or of space that it shows.
---@param state volute.FigureState
---@return string
local function framing_of(state)
  local options, axes = state.options, state.axes
  local words = { tostring(options.unit), tostring(options.aspect), table.concat(options.window or {}, " ") }
  for _, name in ipairs(axes and { "x", "y", "z", "r", "angle" } or {}) do
    local axis = axes[name]
    words[#words + 1] = ("%s %s %s"):format(axes.style, axis.log, axis.reverse)
      .. table.concat(axis.range or {}, " ")
  end
  return table.concat(words, ";")
end

---The figures share the page. They share their window and scale too, unless they ask for different ones.
---@param states volute.FigureState[]
---@param options volute.FigureOptions of the first, or a panel's version of them
---@param report? volute.Progress
---@return volute.Page[]
function page.compose(states, options, report)
  local framing, alike = states[2] and framing_of(states[1]), true
  for i = 2, #states do
    alike = alike and framing_of(states[i]) == framing
  end
  local layouts = views.of(alike and states or { states[1] }, options)
  local pages = arrange(layouts, options, report) or arrange(layouts, options, report, "below") --[[@as volute.Page[] ]]
  for i = #pages + 1, #states do
    local own = tables.with(states[i].options, { width = pages[1].width, height = pages[1].height })
    own.title = options.title ~= false and own.title
    pages[i] = page.compose({ states[i] }, own)[1]
  end
  return pages
end

return page
