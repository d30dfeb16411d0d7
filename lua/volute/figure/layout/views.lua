-- The views of figures, in the plane or in space. Several figures get views of one extent, with the
-- same camera scale and colour scales: that which they would have if they were drawn as one.
local check = require "volute.check"
local lazy = require "volute.lazy"
local primitives = require "volute.figure.draw.primitives"
local scales = require "volute.figure.style.scales"
local tables = require "volute.figure.tables"

local view2d = lazy.require "volute.figure.view2d"
local view3d = lazy.require "volute.figure.view3d"

local views = {}

---@param layouts volute.Layout[]
---@param lists volute.Primitive[][]
---@param options volute.FigureOptions
local function add_space_views(layouts, lists, options)
  local all, extent = {}, { math.huge, -math.huge, math.huge, -math.huge }
  for i, list in ipairs(lists) do
    lists[i] = primitives.flat(list)
    for _, primitive in ipairs(lists[i]) do
      if primitive.across then
        check.fail "fig:line is for figures in the plane; in space draw a list of two points"
      end
    end
    tables.append(all, lists[i])
  end
  local bounds = layouts[2] and all[1] and { view3d.bounds(all) } or nil
  for i, layout in ipairs(layouts) do
    local own = tables.with(options, { view = layout.state.options.view, bounds = bounds })
    layout.view = view3d.view(layout.state, lists[i], own)
    for side, at in ipairs(layout.view.extent) do
      extent[side] = (side % 2 == 1 and math.min or math.max)(extent[side], at)
    end
  end
  for _, layout in ipairs(layouts) do
    layout.view.extent = extent
  end
end

---@param layouts volute.Layout[]
---@param lists volute.Primitive[][]
local function add_plane_views(layouts, lists)
  local all = {}
  for _, list in ipairs(lists) do
    tables.append(all, list)
  end
  local whole = view2d.view(layouts[1].state, all)
  for i, layout in ipairs(layouts) do
    layout.view = view2d.showing(whole, lists[i])
    layout.view.pins = i == 1 and whole.pins or {}
  end
end

---@param states volute.FigureState[]
---@param options volute.FigureOptions
---@return volute.Layout[] layouts with their state, view and scale
function views.of(states, options)
  local layouts, lists, colored, in_space, drawn = {}, {}, {}, false, false
  for _, state in ipairs(states) do
    local axes = not state.in_space and state.axes
    tables.append(colored, primitives.flat(state.primitives))
    colored[#colored + 1] = { coloring = state.coloring }
    in_space = in_space or state.in_space
    drawn = drawn or state.primitives[1] or state.keys[1]
    drawn = drawn or axes and (options.window or axes.x.range and axes.y.range or axes.r.range)
  end
  if not drawn then
    check.fail "the figure is empty; add something with fig:draw, fig:plot or fig:label first"
  end
  local clipping = in_space and states[1].axes or nil
  local scale_of = scales.share(colored, clipping)
  for i, state in ipairs(states) do
    lists[i], layouts[i] =
      primitives.prepare(state.primitives, scale_of, clipping),
      { state = state, scale = scale_of[state.coloring] }
  end
  (in_space and add_space_views or add_plane_views)(layouts, lists, options)
  for _, layout in ipairs(layouts) do
    layout.view.theme = layout.state.theme
  end
  return layouts
end

return views
