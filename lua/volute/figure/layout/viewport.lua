-- Viewports: how a view lies on its page, at the size that the figure asks for.
local check = require "volute.check"
local fit = require "volute.figure.layout.fit"
local tables = require "volute.figure.tables"
local values = require "volute.figure.style.values"

local viewports = {}

local CM = values.POINTS_PER.cm
viewports.FLATTEST = 5 -- data whose sides differ more than this does not keep its proportions
viewports.WIDTH = 8 * CM -- at most, of a figure that asks for no size
local TALLEST = 10 * CM
local TALLEST_AT_WIDTH = 24 * CM -- of one that asks for a width,
local LONGEST = 3 -- or so many times the side that it gives
local LEAST_DRAWING = 2 * CM -- along a side whose length is not asked for
local PLOT_SHAPE = 0.7 -- height over width, where the axes' scales are free

---A figure as it is seen, in the plane or in space: what its page is laid out from.
---@class volute.View
---@field primitives volute.Primitive[]
---@field theme volute.Theme
---@field extent number[] { xmin, xmax, ymin, ymax } in the view's units
---@field cut boolean[] whether ink is clipped to the extent, in x and in y
---@field log boolean[] for x and y
---@field flip? boolean[] for x and y: whether the axis is reversed
---@field reach number pt, of the widest primitive
---@field pins volute.Pin[]
---@field in_space? boolean
---@field box? volute.AxesBox of its axes in space
---@field framed? boolean whether plane axes run along its extent
---@field sector? volute.Sector of its polar axes
---@field free? boolean whether x and y may differ in scale, unless the figure says otherwise
---@field project fun(point: volute.Point): number, number
---@field unproject? fun(point: volute.Point): volute.Point in the plane
---@field inside? fun(point: volute.Point): boolean whether axes that are no rectangle on the page hold it
---@field outline? fun(viewport: volute.Viewport): userdata the path of such axes, to clip to
---@field covered? fun(point: volute.Point): boolean whether a surface hides it
---@field on_page? fun(viewport: volute.Viewport): volute.Primitive[] with overlays made for that page
---@field render fun(viewport: volute.Viewport): volute.PaintItem[]
---@field sketch fun(viewport: volute.Viewport): volute.PaintItem[] that cover about the same, cheaply

---@class volute.Viewport from a view to its page; src/bind/drawing/trace.c reads the numbers
---@field x number
---@field y number
---@field center_x number
---@field center_y number
---@field scale_x number
---@field scale_y number
---@field log_x boolean
---@field log_y boolean
---@field flip_x? boolean
---@field flip_y? boolean
---@field cut boolean whether a window or a range clips the drawing
---@field clip number[] { x0, y0, x1, y1 }, beyond which nothing need be drawn
---@field room number[] the box that labels stay in: the window, if there is one
---@field inner number[] the box of the view's extent
---@field content number[] the box of all that is pinned
---@field size number[] of the page
---@field free boolean whether x and y are scaled apart
---@field shrunk? boolean whether the page is too small for the `unit` that was asked for
---@field to_page fun(x: number, y: number): number, number
---@field place fun(point: volute.Point): number, number
---@field shows fun(x: number, y: number): boolean

---A viewport with the same numbers, and the boxes and functions that follow from them for a view.
---@param numbers table
---@param view volute.View
---@return volute.Viewport
function viewports.onto(numbers, view)
  local viewport = tables.with(numbers)
  local project, size, reach = view.project, viewport.size, view.reach
  local x0, y0, center_x, center_y = viewport.x, viewport.y, viewport.center_x, viewport.center_y
  local scale_x, scale_y = viewport.scale_x, viewport.scale_y
  viewport.log_x, viewport.log_y = view.log[1], view.log[2]
  viewport.cut = view.cut[1] or view.cut[2]
  viewport.flip_x, viewport.flip_y = table.unpack(view.flip or {}, 1, 2)
  viewport.to_page = function(x, y)
    return x0 + scale_x * (x - center_x), y0 - scale_y * (y - center_y)
  end
  viewport.place = function(point)
    local x, y = project(point)
    return x0 + scale_x * (x - center_x), y0 - scale_y * (y - center_y)
  end
  local left, top = viewport.to_page(view.extent[1], view.extent[4])
  local right, bottom = viewport.to_page(view.extent[2], view.extent[3])
  local inner, clip, room = { left, top, right, bottom }, {}, {}
  for i = 1, 4 do
    local axis, sign = 2 - i % 2, i <= 2 and -1 or 1
    room[i] = view.cut[axis] and inner[i] or sign * math.huge
    clip[i] = (view.cut[axis] and inner[i] or i <= 2 and 0 or size[axis]) + sign * (reach + 1)
  end
  viewport.inner, viewport.clip, viewport.room = inner, clip, room
  viewport.shows = function(x, y)
    return x >= clip[1] and x <= clip[3] and y >= clip[2] and y <= clip[4]
  end
  return viewport
end

---@param options volute.FigureOptions
---@param free boolean whether the aspect is
---@param border number[]
---@return number[] size
local function largest_page(options, free, border)
  local width, height = options.width, options.height
  if options.unit then
    return { width or values.LARGEST_PAGE, height or values.LARGEST_PAGE }
  elseif free then
    width = width or height and math.min(height / PLOT_SHAPE, values.LARGEST_PAGE) or viewports.WIDTH
    return { width, height or PLOT_SHAPE * (width - border[1] - border[3]) + border[2] + border[4] }
  end
  return {
    width or height and math.min(LONGEST * height, values.LARGEST_PAGE) or viewports.WIDTH,
    height or options.tallest or width and math.min(
      math.max(TALLEST_AT_WIDTH, LONGEST * width),
      values.LARGEST_PAGE
    ) or TALLEST,
  }
end

---Scales the view to the page that the options ask for.
---@param view volute.View
---@param pins volute.Pin[]
---@param options volute.FigureOptions
---@param border number[] pt kept free at the left, top, right and bottom
---@param least number the width that a title needs
---@return volute.Viewport
function viewports.solve(view, pins, options, border, least)
  local extent, asked = view.extent, { options.width, options.height }
  local aspect = not view.in_space and options.aspect or view.free and "free" or "equal"
  aspect = aspect == "free" and options.unit and "equal" or aspect
  local limit = largest_page(options, aspect == "free", border)
  local center, scale = {}, {}
  for axis = 1, 2 do
    local low, high = extent[2 * axis - 1], extent[2 * axis]
    local length = high - low > 1e-14 * math.max(-low, high) and high - low or 0
    if high - low >= 1e306 or low - low ~= high - high or (length > 0 and length < 1e-300) then
      check.fail(
        "the figure spans %g to %g, which is past what doubles can scale; change its units",
        low,
        high
      )
    end
    center[axis] = low / 2 + high / 2
    local room = limit[axis] - border[axis] - border[axis + 2]
    if not asked[axis] then -- the page grows before labels crowd the drawing out
      local first, last = fit.span(pins, axis, center[axis], length > 0 and LEAST_DRAWING / length or 0)
      room = math.max(room, last - first)
    end
    scale[axis] = fit.scale(pins, axis, center[axis], length, room)
  end
  local shrunk = options.unit
    and math.min(scale[1], scale[2] / (tonumber(aspect) or 1)) < options.unit * (1 - 1e-9)
  if options.unit then
    if shrunk and not (options.width or options.height) then
      check.fail(
        "with unit = %g pt the page would be past the limit of 5 m; give a smaller one",
        options.unit
      )
    end
    scale[1] = math.min(scale[1], options.unit)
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
  if math.max(size[1], size[2]) > values.LARGEST_PAGE * (1 + 1e-12) then
    check.fail(
      "the page would be %.2f by %.2f m, past the limit of 5 m",
      size[1] / CM / 100,
      size[2] / CM / 100
    )
  end
  return viewports.onto({
    x = origin[1],
    y = origin[2],
    center_x = center[1],
    center_y = center[2],
    scale_x = scale[1],
    scale_y = scale[2],
    size = size,
    free = aspect == "free",
    content = content,
    shrunk = shrunk,
  }, view)
end

return viewports
