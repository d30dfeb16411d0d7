-- Figures: the public calls. Each checks what it is given at once and records it as marks (see
-- marks.lua); page.lua lays them out when the figure is saved or asked where a point is.
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local color = require "volute.figure.style.color"
local guard = require "volute.figure.methods"
local page = require "volute.figure.layout.page"
local style = require "volute.figure.style"
local values = require "volute.figure.style.values"

local FONT_SIZE = 9 -- pt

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

---@param what string
---@param value any
---@return number[]
local function read_window(what, value)
  local window = values.constants(what .. " = {xmin, xmax, ymin, ymax}", value, 4)
  window[1], window[2] = check.range(what .. ": x", { window[1], window[2] })
  window[3], window[4] = check.range(what .. ": y", { window[3], window[4] })
  for i = 1, 3, 2 do
    if window[i + 1] - window[i] <= 1e-13 * math.max(-window[i], window[i + 1]) then
      check.fail("%s is too narrow for doubles to tell its points apart; move the origin nearer", what)
    end
  end
  return window
end

---@param what string
---@param value any
---@return string
local function read_title(what, value)
  local text = values.text(what, value)
  require("volute.figure.layout.decorations").title(text, FONT_SIZE, math.huge, false)
  return text
end

local read_size = values.length(3, values.LARGEST_PAGE)
local read_dpi = values.number(1, 100000)

local read_figure = values.record {
  width = read_size,
  height = read_size,
  unit = values.length(1e-300, values.LARGEST_PAGE),
  margin = values.length(0, 1000),
  window = read_window,
  aspect = function(what, value)
    return type(value) == "number" and values.number(1e-100, 1e100)(what, value)
      or check.choice(what, value, { "equal", "free" })
  end,
  view = function(_, value)
    return require("volute.figure.view3d.scene").check_view(value)
  end,
  title = read_title,
  caption = values.text,
  font_size = values.length(1, 1000),
  dpi = read_dpi,
  background = color.parse,
  palette = color.parse_list,
}

local read_panels = values.record({
  columns = values.integer(1, 1000),
  width = read_size,
  gap = values.length(0, 1000),
  marks = values.boolean,
  same_scale = values.boolean,
  title = read_title,
  caption = values.text,
  dpi = read_dpi,
  background = color.parse,
}, true)

---Runs a drawing call. The figure changes only if all of it goes well.
---@param figure any
---@param call string
---@param options any the call's style
---@param add fun(drawing: volute.Drawing, given: table)
---@return volute.Figure figure
local function record(figure, call, options, add)
  local state, given = state_of(figure, call), style.read(call, options)
  local used = { table.unpack(state.colors_used) }
  local drawing = {
    marks = {},
    keys = {},
    font_size = state.options.font_size,
    palette = state.options.palette or color.PALETTE,
    surface_palette = state.options.palette or color.SURFACE_PALETTE,
  }
  drawing.next_color = function(surface)
    local palette, which = surface and drawing.surface_palette or drawing.palette, surface and 2 or 1
    used[which] = used[which] % #palette + 1
    return palette[used[which]]
  end
  add(drawing, given)
  local named = false
  for _, key in ipairs(drawing.keys) do
    if key.text == nil and given.legend then
      key.text = values.text(call .. ": legend", given.legend)
    end
    named = key.text and block.new(key.text, drawing.font_size) or named
  end
  table.move(drawing.marks, 1, #drawing.marks, #state.marks + 1, state.marks)
  table.move(drawing.keys, 1, #drawing.keys, #state.keys + 1, state.keys)
  state.colors_used, state.solid = used, state.solid or drawing.solid
  state.scale, state.legend = drawing.scale or given.scale or state.scale, state.legend or named and {} or nil
  state.page = nil
  return figure
end

---Draws a curve, a surface, a volume, the basis functions of a space, a list of points or one point.
---@param thing any
---@param options? table its style
---@return volute.Figure self
function Figure:draw(thing, options)
  return record(self, "fig:draw", options, function(drawing, given)
    local kind = check.kind(thing)
    if kind == "curve" or kind == "surface" or kind == "volume" then
      if thing.dimension > 3 then
        check.fail(
          "fig:draw: this %s has %d coordinates; map it to two or three with :transform",
          kind,
          thing.dimension
        )
      end
      drawing.solid = thing.dimension == 3
    end
    if kind == "curve" then
      require("volute.figure.draw.curves").add_curve(drawing, thing, given)
    elseif kind == "surface" or kind == "volume" then
      require("volute.figure.draw.surfaces").add(drawing, thing, given)
    elseif kind == "space" then
      require("volute.figure.draw.basis").add(drawing, thing, given)
    elseif kind == "table" then
      require("volute.figure.draw.points").add_list(drawing, "fig:draw", thing, given)
    else
      local hint = (kind == "function" or kind == "formula" or kind == "string")
          and "; for a graph use fig:plot"
        or kind == "array" and "; draw the shape itself, or list its points as { x, y }"
        or ""
      check.fail(
        "fig:draw takes a curve, surface, volume, space or list of points, not %s%s",
        check.describe(thing),
        hint
      )
    end
  end)
end

---Draws the graph of a function or a formula. Poles and jumps break the line, and NaN leaves a gap.
---@param f any gives y, or a point for a parametric curve, or nil
---@param range number[] { from, to }
---@param options? table its style
---@return volute.Figure self
function Figure:plot(f, range, options)
  return record(self, "fig:plot", options, function(drawing, given)
    require("volute.figure.draw.graphs").add(drawing, f, range, given)
  end)
end

---@param from number[]
---@param to number[]
---@param options? table its style
---@return volute.Figure self
function Figure:arrow(from, to, options)
  return record(self, "fig:arrow", options, function(drawing, given)
    require("volute.figure.draw.guides").add_arrow(drawing, from, to, given)
  end)
end

---@param corner number[]
---@param opposite number[]
---@param options? table its style
---@return volute.Figure self
function Figure:rectangle(corner, opposite, options)
  return record(self, "fig:rectangle", options, function(drawing, given)
    require("volute.figure.draw.guides").add_rectangle(drawing, corner, opposite, given)
  end)
end

---@param center number[] in space, the circle is level
---@param radius number
---@param options? table its style
---@return volute.Figure self
function Figure:circle(center, radius, options)
  return record(self, "fig:circle", options, function(drawing, given)
    require("volute.figure.draw.guides").add_circle(drawing, center, radius, given)
  end)
end

---Marks the angle at a vertex between the directions to two points.
---@param from number[]
---@param vertex number[]
---@param to number[]
---@param options? table its style
---@return volute.Figure self
function Figure:angle(from, vertex, to, options)
  return record(self, "fig:angle", options, function(drawing, given)
    require("volute.figure.draw.guides").add_angle(drawing, from, vertex, to, given)
  end)
end

---Draws a straight line across the whole figure.
---@param line table { x = … }, { y = … } or two points on it
---@param options? table its style
---@return volute.Figure self
function Figure:line(line, options)
  return record(self, "fig:line", options, function(drawing, given)
    require("volute.figure.draw.guides").add_line(drawing, line, given)
  end)
end

---Draws a rectangular part of a plane in space.
---@param plane { center?: number[], normal?: number[], size?: number|number[] }
---@param options? table its style
---@return volute.Figure self
function Figure:plane(plane, options)
  return record(self, "fig:plane", options, function(drawing, given)
    require("volute.figure.draw.surfaces").add_plane(drawing, plane, given)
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
  local labels = require "volute.figure.draw.labels"
  state.marks[#state.marks + 1] =
    labels.mark(text, point, state.options.font_size, labels.read_style("fig:label", options))
  state.solid, state.page = state.solid or #point == 3, nil
  return self
end

---@param options? table
---@return volute.Figure self
function Figure:axes(options)
  local state = state_of(self, "fig:axes")
  state.axes, state.page = require("volute.figure.axes").read(options, state.options.window, state.solid), nil
  return self
end

---@param options? table
---@return volute.Figure self
function Figure:legend(options)
  local state = state_of(self, "fig:legend")
  state.legend, state.page = require("volute.figure.layout.legend").read(options, state.legend or {}), nil
  return self
end

---@param options? table|string
---@return volute.Figure self
function Figure:colorbar(options)
  local state = state_of(self, "fig:colorbar")
  state.colorbar, state.page = require("volute.figure.layout.colorbar").read(options), nil
  return self
end

---@param state table
---@return volute.Page
local function page_of(state)
  state.page = state.page or page.compose(state)
  return state.page
end

---Where a point falls, in pt from the page's top left, for the figure as it stands.
---@param point number[]
---@return number x
---@return number y
function Figure:project(point)
  local state = state_of(self, "fig:project")
  point = values.point("fig:project: the point", point)
  if #point == 3 and not state.solid then
    check.fail "fig:project: the figure is in the plane, so give a point {x, y}"
  end
  return page_of(state).frame.place(point)
end

---The size of the page in pt, for the figure as it stands.
---@return number width
---@return number height
function Figure:size()
  local sheet = page_of(state_of(self, "fig:size"))
  return sheet.width, sheet.height
end

---@param name string ending in .svg, .pdf or .png, or in none for the command line's formats
---@return string[] paths
function Figure:save(name)
  local state = state_of(self, "fig:save")
  return page.save(page_of(state), name, state.options)
end

---@param name string as for a figure
---@return string[] paths
function Panels:save(name)
  local state = state_of(self, "panels:save", "panels")
  return page.save(
    require("volute.figure.layout.panels").compose(state.figures, state.options),
    name,
    state.options
  )
end

---@param figure volute.Figure
---@return string
function FIGURE.__tostring(figure)
  local state = figure[STATE]
  return ("figure in %s with %d things drawn"):format(state.solid and "space" or "the plane", #state.keys)
end

---@param panels volute.Panels
---@return string
function PANELS.__tostring(panels)
  return ("%d panels"):format(#panels[STATE].figures)
end

guard(FIGURE, "fig")
guard(PANELS, "panels")

---Starts an empty figure.
---@param options? table
---@return volute.Figure
local function figure(options)
  options = read_figure("vl.figure", options)
  options.font_size = options.font_size or FONT_SIZE
  local state =
    { options = options, marks = {}, keys = {}, colors_used = { 0, 0 }, solid = options.view ~= nil }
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
  return setmetatable({ [STATE] = state }, PANELS)
end

return { figure = figure, panels = panels }
