-- The view of a figure in space. volute.scene settles what hides what.
local check = require "volute.check"
local fit = require "volute.figure.layout.fit"
local frames = require "volute.figure.layout.viewport"
local items = require "volute.figure.layout.items"
local marks = require "volute.figure.draw.primitives"
local scene = require "volute.figure.view3d.scene"
local things = require "volute.figure.view3d.objects"

local solid = {}

---@param state table a figure's
---@param list volute.Mark[]
---@return number[]? factors by which the axes are stretched
local function factors_of(state, list)
  local aspect, is_data = state.options.aspect, state.axes and state.axes.style ~= "origin"
  for _, mark in ipairs(list) do
    is_data = is_data and not (mark.thing or mark.shape or mark.f)
  end
  if aspect ~= "equal" and (aspect or is_data) then
    return require("volute.figure.view3d.stretch").factors(aspect, things.bounds_of(list))
  end
end

---Sets the stage of a view, and the functions that depend on it.
---@param view volute.View
---@param options table the figure's
---@param stretch? volute.Stretch
---@param list volute.Thing[]
local function set_stage(view, options, stretch, list)
  local staged, copies = {}, {}
  for i, thing in ipairs(list) do
    staged[i] = stretch and stretch.thing(thing) or thing
    copies[thing] = staged[i]
  end
  local stage = scene.stage(staged, options.view or scene.check_view {})
  local lift = stretch and stretch.point or things.lift
  view.extent = options.window or { stage:extent() }
  view.project = function(point)
    if not things.is_finite(lift(point)) then
      return 0 / 0, 0 / 0
    end
    local x, y = stage:project(lift(point))
    return x, y
  end
  view.covered = function(point)
    return things.is_finite(lift(point)) and stage:covered(lift(point))
  end
  view.color_range = function(thing)
    return stage:color_range(copies[thing])
  end
  view.render = function(frame)
    local scale = frame.scale_x
    local x, y = frame.x - scale * frame.center_x, frame.y + scale * frame.center_y
    return stage:render { scale = scale, x = x, y = y, clip = frame.clip }
  end
end

---Surfaces take long to render, so their first picture is scaled for later sketches.
---@param view volute.View
---@param has_surfaces boolean
---@return fun(frame: volute.Frame): table[]
local function sketcher(view, has_surfaces)
  local drawn, first
  return function(frame)
    if not (drawn and has_surfaces) then
      drawn, first = view.render(frame), frame
    end
    local scale, x, y = frame.scale_x / first.scale_x, frame.to_page(first.center_x, first.center_y)
    return { { items = drawn, scale = scale, x = x - scale * first.x, y = y - scale * first.y } }
  end
end

---@param state table a figure's
---@param list volute.Mark[]
---@param options table its own, or a panel's version of them
---@return volute.View
function solid.view(state, list, options)
  local cut = options.window ~= nil
  local view = { solid = true, marks = list, cut = { cut, cut }, log = { false, false } }
  for i, mark in ipairs(list) do
    if mark.kind == "line" then
      check.fail "fig:line is for figures in the plane; in space draw a list of two points"
    end
    list[i] = mark.jumps and marks.with(mark, { room = things.room_of(mark) }) or mark
  end
  local factors = factors_of(state, list)
  local stretch = factors and require("volute.figure.view3d.stretch").new(factors)
  if state.axes then
    local axes = require "volute.figure.axes.box"
    view.box = axes.box(state.axes, factors or { 1, 1, 1 }, things.bounds_of(list))
    axes.add_arrows(state.axes, view.box, list, options.font_size)
  end
  local trimmed, has_surfaces = false, false
  for _, mark in ipairs(list) do
    trimmed, has_surfaces = trimmed or mark.arrow or mark.shorten, has_surfaces or mark.thing ~= nil
  end
  view.reach, view.sketch = marks.greatest_reach(list), sketcher(view, has_surfaces)

  ---@param place? fun(point: volute.Point): number, number
  local function build(place)
    local staged = things.of(list, view, place)
    for _, corner in ipairs(view.box and state.axes.style ~= "origin" and view.box.corners or {}) do
      staged[#staged + 1] = { kind = "marker", point = corner, radius = 0, items = items.none }
    end
    set_stage(view, options, stretch, staged)
    local extent, reach = view.extent, cut and 0 or view.reach
    view.pins = { fit.pin(extent[1], extent[3], reach), fit.pin(extent[2], extent[4], reach) }
  end
  build()
  if trimmed then -- arrowheads have their size in pt, so they need a first idea of the scale
    build(frames.solve(view, view.pins, options, { 0, 0, 0, 0 }, 0).place)
  end
  return view
end

return solid
