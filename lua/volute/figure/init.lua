-- Figures: the public calls. Each checks what it is given at once and records it as primitives (see
-- draw/primitives.lua); layout/page.lua lays them out when the figure is saved or asked where a point is.
local applies = require "volute.figure.style.applies"
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local guard = require "volute.figure.methods"
local labels = require "volute.figure.draw.labels"
local lazy = require "volute.lazy"
local page = require "volute.figure.layout.page"
local read_figure = require("volute.figure.options").read_figure
local read_panels = require("volute.figure.options").read_panels
local save = require "volute.figure.save"
local style = require "volute.figure.style"
local tables = require "volute.figure.tables"
local themes = require "volute.figure.style.theme"
local things = require "volute.figure.draw.things"
local values = require "volute.figure.style.values"

local axes = lazy.require "volute.figure.axes"
local colorbar = lazy.require "volute.figure.layout.colorbar"
local graphs = lazy.require "volute.figure.draw.graphs"
local guides = lazy.require "volute.figure.draw.guides"
local legend = lazy.require "volute.figure.layout.legend"
local set_panels = lazy.require "volute.figure.layout.panels"
local surfaces = lazy.require "volute.figure.draw.surfaces"

---@class volute.FigureState
---@field options volute.FigureOptions
---@field theme volute.Theme
---@field primitives volute.Primitive[]
---@field keys volute.LegendKey[] one for each thing drawn
---@field key_uses volute.KeyUses
---@field colors_used integer[] of the palettes for lines and for surfaces
---@field in_space? boolean
---@field coloring? volute.Coloring the last, for the colour bar
---@field axes? volute.AxesSpec
---@field legend? table
---@field colorbar? table
---@field page? volute.Page as it was last laid out

---@class volute.Figure
local Figure = {}
local FIGURE = { __name = "volute.figure", __index = Figure }

---@class volute.Panels
local Panels = {}
local PANELS = { __name = "volute.panels", __index = Panels }

local STATE = {} -- the key, known only here, under which an object keeps its state

---@param object any
---@param call string
---@param kind? string
---@return table state
local function state_of(object, call, kind)
  if check.kind(object) ~= (kind or "figure") or not rawget(object, STATE) then
    check.fail("%s is a method; call it with a colon, as in %s(…)", call, call)
  end
  return object[STATE]
end

---Runs a drawing call. The figure changes only if all of it goes well.
---@param figure any
---@param call string
---@param kind volute.ThingKind
---@param options any the call's style
---@param add fun(drawing: volute.Drawing, given: volute.Style)
---@return volute.Figure figure
local function record(figure, call, kind, options, add)
  local state = state_of(figure, call)
  local theme, used = state.theme, { table.unpack(state.colors_used) }
  local given, drawing =
    applies.filter(style.read(call, options, theme), kind), { primitives = {}, keys = {}, theme = theme }
  drawing.next_color = function(surface)
    local palette, which = surface and theme.surface_palette or theme.palette, surface and 2 or 1
    used[which] = used[which] % #palette + 1
    return palette[used[which]]
  end
  add(drawing, given)
  local named = false
  for _, key in ipairs(drawing.keys) do
    if key.text == nil and given.legend then
      key.text = values.text(call .. ": legend", given.legend)
    end
    block.check(key.text)
    named = named or key.text
  end
  applies.note(state.key_uses, call, kind, options)
  tables.append(state.primitives, drawing.primitives)
  tables.append(state.keys, drawing.keys)
  state.colors_used, state.in_space = used, state.in_space or drawing.in_space
  state.coloring = drawing.coloring or given.coloring or state.coloring
  state.legend, state.page = state.legend or named and {} or nil, nil
  return figure
end

---Draws a curve, a surface, a volume, the basis functions of a space, a list of points or one point.
---@param thing any
---@param options? table its style
---@return volute.Figure self
function Figure:draw(thing, options)
  state_of(self, "fig:draw")
  local kind = things.kind_of(thing)
  return record(self, "fig:draw", kind, options, function(drawing, given)
    things.add(drawing, kind, thing, given)
  end)
end

---Draws the graph of a function or a formula. Poles and jumps break the line, and NaN leaves a gap.
---@param f any gives y, or a point for a parametric curve, or nil; or a list of formulas
---@param range number[] { from, to }
---@param options? table its style
---@return volute.Figure self
function Figure:plot(f, range, options)
  return record(self, "fig:plot", "plot", options, function(drawing, given)
    graphs.add(drawing, f, range, given)
  end)
end

---Draws an arrow.
---@param from number[]
---@param to number[]
---@param options? table its style
---@return volute.Figure self
function Figure:arrow(from, to, options)
  return record(self, "fig:arrow", "arrow", options, function(drawing, given)
    guides.add_arrow(drawing, from, to, given)
  end)
end

---Draws a rectangle in the plane.
---@param corner number[]
---@param opposite number[]
---@param options? table its style
---@return volute.Figure self
function Figure:rectangle(corner, opposite, options)
  return record(self, "fig:rectangle", "rectangle", options, function(drawing, given)
    guides.add_rectangle(drawing, corner, opposite, given)
  end)
end

---Draws a circle.
---@param center number[] in space, the circle is level
---@param radius number
---@param options? table its style
---@return volute.Figure self
function Figure:circle(center, radius, options)
  return record(self, "fig:circle", "circle", options, function(drawing, given)
    guides.add_circle(drawing, center, radius, given)
  end)
end

---Marks the angle at a vertex between the directions to two points.
---@param from number[]
---@param vertex number[]
---@param to number[]
---@param options? table its style
---@return volute.Figure self
function Figure:angle(from, vertex, to, options)
  return record(self, "fig:angle", "angle", options, function(drawing, given)
    guides.add_angle(drawing, from, vertex, to, given)
  end)
end

---Draws a straight line across the whole figure.
---@param line table { x = … }, { y = … } or two points on it
---@param options? table its style
---@return volute.Figure self
function Figure:line(line, options)
  return record(self, "fig:line", "line", options, function(drawing, given)
    guides.add_line(drawing, line, given)
  end)
end

---Draws a rectangular part of a plane in space.
---@param plane { center?: number[], normal?: number[], size?: number|number[] }
---@param options? table its style
---@return volute.Figure self
function Figure:plane(plane, options)
  return record(self, "fig:plane", "plane", options, function(drawing, given)
    surfaces.add_plane(drawing, plane, given)
  end)
end

---Sets text by a point, clear of the ink unless a side is given.
---@param text string|number
---@param point number[]
---@param options? table
---@return volute.Figure self
function Figure:label(text, point, options)
  local state = state_of(self, "fig:label")
  text, point = values.text("fig:label: the text", text), values.point("fig:label: the place", point)
  table.insert(
    state.primitives,
    labels.new(text, point, state.theme, labels.read_style("fig:label", options))
  )
  state.in_space, state.page = state.in_space or #point == 3, nil
  return self
end

---Adds axes, with ticks and perhaps a grid.
---@param options? table
---@return volute.Figure self
function Figure:axes(options)
  local state = state_of(self, "fig:axes")
  state.axes, state.page = axes.read(options, state.options.window, state.in_space), nil
  return self
end

---Adds a legend, or entries to it.
---@param options? table
---@return volute.Figure self
function Figure:legend(options)
  local state = state_of(self, "fig:legend")
  state.legend, state.page = legend.read(options, state.legend or {}, state.theme), nil
  return self
end

---Adds the colour scale of the last thing that was coloured by a number.
---@param options? table|string
---@return volute.Figure self
function Figure:colorbar(options)
  local state = state_of(self, "fig:colorbar")
  state.colorbar, state.page = colorbar.read(options), nil
  return self
end

---@param state volute.FigureState
---@return volute.Page
local function page_of(state)
  state.page = state.page or page.compose({ state }, state.options)[1]
  return state.page
end

---Where a point falls, in pt from the page's top left, for the figure as it stands.
---@param point number[]
---@return number x
---@return number y
function Figure:project(point)
  local state = state_of(self, "fig:project")
  point = values.point("fig:project: the point", point)
  if #point == 3 and not state.in_space then
    check.fail "fig:project: the figure is in the plane, so give a point {x, y}"
  end
  return page_of(state).viewport.place(point)
end

---The size of the page in pt, for the figure as it stands.
---@return number width
---@return number height
function Figure:size()
  local laid = page_of(state_of(self, "fig:size"))
  return laid.width, laid.height
end

---Writes the figure in the format of the name's ending; with none, in those of the command line.
---@param name string
---@param options? table of the format
---@return string[] paths
function Figure:save(name, options)
  local state = state_of(self, "fig:save")
  save.check({ state }, name, options)
  return save.write({ page_of(state) }, name, options, state.options)
end

---Writes the panels, as fig:save does a figure.
---@param name string
---@param options? table of the format
---@return string[] paths
function Panels:save(name, options)
  local state = state_of(self, "panels:save", "panels")
  save.check(state.figures, name, options)
  return save.write(set_panels.compose { state }, name, options, state.options)
end

---@param figure volute.Figure
---@return string
function FIGURE.__tostring(figure)
  local state = figure[STATE]
  return ("figure in %s with %d things drawn"):format(state.in_space and "space" or "the plane", #state.keys)
end

---@param panels volute.Panels
---@return string
function PANELS.__tostring(panels)
  return ("%d panels"):format(#panels[STATE].figures)
end

guard(FIGURE, "fig", "figure")
guard(PANELS, "panels", "panels")

---Starts an empty figure.
---@param options? table
---@return volute.Figure
local function figure(options)
  options = read_figure("vl.figure", options)
  local state = { options = options, theme = themes.new(options), in_space = options.view ~= nil }
  state.primitives, state.keys, state.key_uses, state.colors_used = {}, {}, {}, { 0, 0 }
  return setmetatable({ [STATE] = state }, FIGURE)
end

---Sets figures side by side, marked (a), (b), ….
---@param options table the figures, and named options
---@return volute.Panels
local function panels(options)
  local state = { options = read_panels("vl.panels", options or false), figures = {} }
  for i, item in ipairs(options) do
    if check.kind(item) ~= "figure" then
      check.fail("vl.panels: item %d must be a figure, not %s", i, check.describe(item))
    end
    state.figures[i] = item[STATE]
  end
  if #state.figures == 0 then
    check.fail "vl.panels needs at least one figure, as in vl.panels { a, b }"
  end
  local first = state.figures[1].options
  local background = state.options.background or state.figures[1].theme.dark and first.background or false
  state.options.theme = themes.new(tables.with(first, { background = background }))
  return setmetatable({ [STATE] = state }, PANELS)
end

---@param state table of a figure or of panels
---@return table copy that later calls do not change
local function copy_state(state)
  local copy = tables.with(state, { page = false })
  for _, name in ipairs { "primitives", "keys", "figures" } do
    copy[name] = state[name] and tables.join(state[name])
  end
  for i, own in ipairs(copy.figures or {}) do
    copy.figures[i] = copy_state(own)
  end
  return copy
end

---The state of a figure or of panels, as it stands.
---@param object volute.Figure|volute.Panels
---@return table
local function snapshot(object)
  return copy_state(object[STATE])
end

return { figure = figure, panels = panels, snapshot = snapshot }
