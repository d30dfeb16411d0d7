-- The view of a figure in space.
local bounds = require "volute.figure.view3d.bounds"
local box_axes = require "volute.figure.axes.box"
local fit = require "volute.figure.layout.fit"
local objects = require "volute.figure.view3d.objects"
local primitives = require "volute.figure.draw.primitives"
local scene = require "volute.figure.view3d.scene"
local tables = require "volute.figure.tables"
local viewports = require "volute.figure.layout.viewport"

local view3d = {}

---@class volute.SpaceView: volute.View
---@field camera volute.Camera
---@field scene volute.Scene

---@param list volute.Primitive[]
---@param clip? volute.Corners
local function add_rooms(list, clip)
  for _, primitive in ipairs(list) do
    primitive.room = primitive.jumps and bounds.room(primitive, clip) or nil
  end
end

---The box about some primitives, without what runs off to a pole.
---@param list volute.Primitive[]
---@return volute.Point low
---@return volute.Point high
function view3d.bounds(list)
  add_rooms(list)
  return bounds.of(list)
end

---Geometry keeps its proportions, but data within a box of axes need not.
---@param state volute.FigureState
---@param list volute.Primitive[]
---@return string|number|nil aspect nil to stretch what is lopsided
local function aspect_of(state, list)
  local is_data = state.axes and state.axes.style ~= "origin"
  for _, primitive in ipairs(list) do
    is_data = is_data and not (primitive.object or primitive.shape or primitive.f)
  end
  return state.options.aspect or not is_data and "equal" or nil
end

---Sets the view's camera and its box, and adds any primitives of the axes.
---@param view volute.SpaceView
---@param state volute.FigureState
---@param options volute.FigureOptions
local function aim(view, state, options)
  local axes, list = state.axes, view.primitives
  local camera = tables.with(options.view or scene.check_view {}, { clip = bounds.clip(axes) })
  add_rooms(list, camera.clip)
  view.camera, camera.subject = camera, options.bounds and bounds.shown(options.bounds, camera.clip)
  if axes or state.options.aspect then
    local shown = camera.subject or bounds.shown({ bounds.of(list) }, camera.clip)
    camera.stretch = bounds.stretch(aspect_of(state, list), shown)
    view.box = axes and box_axes.box(axes, camera.stretch, shown)
  end
  if axes then
    camera.subject = camera.subject and view.box
    for k, name in ipairs { "x", "y", "z" } do
      camera.stretch[k] = axes[name].reverse and -camera.stretch[k] or camera.stretch[k]
    end
    tables.append(list, box_axes.primitives(axes, view.box, state.theme))
  end
end

---Surfaces take long to render, so their first picture is scaled for later sketches.
---@param view volute.View
---@param has_surfaces boolean
---@return fun(viewport: volute.Viewport): volute.PaintItem[]
local function sketcher(view, has_surfaces)
  local drawn, first
  return function(viewport)
    if not (drawn and has_surfaces) then
      drawn, first = view.render(viewport), viewport
    end
    local scale, x, y = viewport.scale_x / first.scale_x, viewport.to_page(first.center_x, first.center_y)
    return { { items = drawn, scale = scale, x = x - scale * first.x, y = y - scale * first.y } }
  end
end

---Sets the view's scene, and what follows from it.
---@param view volute.SpaceView
---@param window? number[]
---@param place? volute.Place
local function build(view, window, place)
  local list = objects.of(view.primitives, { view = view, place = place })
  for _, corner in ipairs(view.box and view.box.walled and view.box.corners or {}) do
    list[#list + 1] = { kind = "marker", points = { corner }, unclipped = true } -- for the camera to frame
  end
  view.scene = scene.new(list, view.camera)
  local extent, reach = window or { view.scene:extent() }, window and 0 or view.reach
  view.extent, view.pins =
    extent, { fit.pin(extent[1], extent[3], reach), fit.pin(extent[2], extent[4], reach) }
end

---@param state volute.FigureState
---@param list volute.Primitive[] copies, which it may change and add to
---@param options volute.FigureOptions|{ bounds?: volute.Corners } with the box to frame, if not that of the list
---@return volute.SpaceView
function view3d.view(state, list, options)
  local cut = options.window ~= nil
  local view = { in_space = true, primitives = list, cut = { cut, cut }, log = { false, false } }
  aim(view, state, options)
  view.project = function(point)
    local x, y = view.scene:project(point)
    return x, y
  end
  view.inside = function(point)
    return point.on_axis or bounds.holds(view.camera.clip, point)
  end
  view.covered = function(point)
    return view.scene:covered(point)
  end
  view.render = function(viewport)
    local x, y = viewport.to_page(0, 0)
    return view.scene:render(viewport.scale_x, x, y, viewport.clip)
  end
  local sized, has_surfaces = false, false
  for _, primitive in ipairs(list) do
    sized = sized or primitive.arrow or primitive.shorten or primitive.f
    has_surfaces = has_surfaces or primitive.object ~= nil
  end
  view.reach, view.sketch = primitives.greatest_reach(list), sketcher(view, has_surfaces)
  build(view, options.window)
  if sized then -- arrowheads and the chords of graphs are measured in pt, so they need a first scale
    build(view, options.window, viewports.solve(view, view.pins, options, { 0, 0, 0, 0 }, 0).place)
  end
  return view
end

return view3d
