-- Axes in space: the three far walls of a box about the figure, with ticks along their outer edges;
-- or three arrows from the origin, which are primitives like any other.
local axes = require "volute.figure.axes"
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local fit = require "volute.figure.layout.fit"
local items = require "volute.figure.layout.items"
local labels = require "volute.figure.draw.labels"
local new_path = require("volute_core").path.new
local ticks = require "volute.figure.axes.ticks"

local axes_3d = {}

local NAMES = { "x", "y", "z" }
local ROOM, OVERHANG = 0.04, 0.2 -- about the figure and past it, as fractions of its longest side
-- A name runs along an axis that is steeper than so many degrees if it is wider than so many font
-- sizes; and along any axis if it is wider than this fraction of it.
local STEEP, WIDE, LONG = 60, 2.5, 0.8

---@class volute.AxesBox
---@field [1] volute.Point low
---@field [2] volute.Point high
---@field corners volute.Point[]
---@field walled boolean

---@param spec volute.AxesSpec
---@param factors number[] by which the axes are stretched
---@param shown volute.Corners of all that is shown
---@return volute.AxesBox
function axes_3d.box(spec, factors, shown)
  if spec.style == "polar" then
    check.fail(axes.NO_POLAR)
  end
  local low, high = table.unpack(shown)
  local box, origin = { {}, {}, corners = {}, walled = spec.style ~= "origin" }, spec.style == "origin"
  local size, far = 0, 1
  for k, factor in ipairs(factors) do
    size, far = math.max(size, factor * (high[k] - low[k])), math.max(far, factor * math.abs(low[k]))
  end
  for k, name in ipairs(NAMES) do
    if spec[name].log then
      check.fail(axes.NO_LOG, name)
    end
    local longest = (size > 0 and size or far) / factors[k]
    local around = origin and { math.min(0, low[k]), math.max(0, high[k]) + OVERHANG * longest }
      or { low[k] - ROOM * longest, high[k] + ROOM * longest }
    box[1][k], box[2][k] = table.unpack(spec[name].range or around)
  end
  for i = 0, 7 do
    box.corners[i + 1] = { box[1 + (i & 1)][1], box[1 + (i >> 1 & 1)][2], box[1 + (i >> 2)][3] }
  end
  return box
end

---@param base volute.Point
---@param k integer
---@param value number
---@return volute.Point base with one coordinate changed
local function moved(base, k, value)
  local point = { base[1], base[2], base[3] }
  point[k] = value
  return point
end

---@param k integer
---@param value number
---@return volute.Point point on an axis through the origin, which no range clips
local function on_axis(k, value)
  local point = moved({ 0, 0, 0 }, k, value)
  point.on_axis = true
  return point
end

---@param list volute.Primitive[] to add to
---@param spec volute.AxisSpec
---@param k integer
---@param box volute.AxesBox
---@param theme volute.Theme
local function add_arrow(list, spec, k, box, theme)
  local low, high = box[1][k], box[2][k]
  local from, to = on_axis(k, low), on_axis(k, high)
  list[#list + 1] = {
    kind = "lines",
    lines = { { from, to } },
    from = 1,
    to = 2,
    pen = theme.axis,
    arrow = { last = true },
    automatic = true,
    unclipped = true,
  }
  list[#list + 1] = labels.new(spec.label or "$" .. NAMES[k] .. "$", to, theme, { neighbours = { from } })
  local points = {}
  for i, tick in
    ipairs(spec.ticks and ticks.choose(spec, low, high - 0.08 * (high - low), 90, 0, theme) or {})
  do
    points[i] = on_axis(k, tick.at)
    local label = labels.new("", points[i], theme, { may_hide = true })
    label.text, list[#list + 1] = tick.text, tick.at ~= 0 and tick.text and label or nil
  end
  local symbol = { shape = "dot", size = 1.6, fill = theme.axis.color, width = 0 }
  list[#list + 1] = points[1] and { kind = "markers", points = points, symbol = symbol }
end

---The arrows from the origin, if the axes are of that style.
---@param spec volute.AxesSpec
---@param box volute.AxesBox
---@param theme volute.Theme
---@return volute.Primitive[]
function axes_3d.primitives(spec, box, theme)
  local list = {}
  for k, name in ipairs(spec.style == "origin" and NAMES or {}) do
    add_arrow(list, spec[name], k, box, theme)
  end
  return list
end

---The corner of the box at which its three far walls meet, and the opposite one.
---@param view volute.SpaceView
---@return volute.Point far
---@return volute.Point near
local function far_corner(view)
  local box, far, near, middle = view.box, {}, {}, {}
  for k = 1, 3 do
    middle[k] = box[1][k] / 2 + box[2][k] / 2
  end
  for k = 1, 3 do
    local _, _, low = view.scene:project(moved(middle, k, box[1][k]))
    local x, y, high = view.scene:project(moved(middle, k, box[2][k]))
    local side = high - low > -1e-9 * (math.abs(x) + math.abs(y)) and 1 or 2
    far[k], near[k] = box[side][k], box[3 - side][k]
  end
  return far, near
end

---Of the two outer edges of the walls along an axis, the one that lies lower or more to the left.
---@param viewport volute.Viewport
---@param far volute.Point
---@param near volute.Point
---@param k integer
---@return table edge `base`, its page vector `dx, dy`, and the unit vector `out_x, out_y` away from the box
local function outer_edge(viewport, far, near, k)
  local low, high, best = math.min(far[k], near[k]), math.max(far[k], near[k]), nil
  local center_x, center_y =
    viewport.place { (far[1] + near[1]) / 2, (far[2] + near[2]) / 2, (far[3] + near[3]) / 2 }
  for _, other in ipairs { k % 3 + 1, (k + 1) % 3 + 1 } do
    local base = moved(far, other, near[other])
    local x0, y0 = viewport.place(moved(base, k, low))
    local x1, y1 = viewport.place(moved(base, k, high))
    local length = math.max(math.sqrt((x1 - x0) ^ 2 + (y1 - y0) ^ 2), 1e-9)
    local out_x, out_y = (y1 - y0) / length, (x0 - x1) / length
    if out_x * (x0 - center_x) + out_y * (y0 - center_y) < 0 then
      out_x, out_y = -out_x, -out_y
    end
    local merit = out_y - 0.1 * out_x
    if not best or merit > best.merit then
      best = {
        base = base,
        dx = x1 - x0,
        dy = y1 - y0,
        length = length,
        out_x = out_x,
        out_y = out_y,
        merit = merit,
      }
    end
  end
  return best
end

---@param pin volute.Pin
---@param pins volute.Pin[]
---@param viewport volute.Viewport
---@return boolean
local function collides(pin, pins, viewport)
  local x, y = viewport.to_page(pin.x, pin.y)
  for _, other in ipairs(pins) do
    local ox, oy = viewport.to_page(other.x, other.y)
    local a, b, dx, dy = pin.box, other.box, ox - x, oy - y
    if
      other.draw
      and a[1] < b[3] + dx + 3
      and b[1] + dx < a[3] + 3
      and a[2] < b[4] + dy + 1.5
      and b[2] + dy < a[4] + 1.5
    then
      return true
    end
  end
  return false
end

---The name of an axis. A long one runs along its edge, and reads upward if that is upright.
---@param name string
---@param edge table
---@param theme volute.Theme
---@return volute.Block
---@return number? thickness across the edge, if it runs along it
local function name_along(name, edge, theme)
  local wrap = math.max(edge.length, 14 * theme.font_size)
  local level = theme:text(name, { wrap = wrap })
  local angle = (math.deg(math.atan(-edge.dy, edge.dx)) + 80) % 180 - 80
  if level.width <= math.max(WIDE * theme.font_size, math.abs(angle) > STEEP and 0 or LONG * edge.length) then
    return level
  end
  return theme:text(name, { wrap = wrap, angle = angle }), level.height
end

---@param pins volute.Pin[] to add to
---@param edge table which gets its `ticks`
---@param k integer
---@param spec volute.AxisSpec
---@param view volute.View
---@param viewport volute.Viewport
local function pin_edge(pins, edge, k, spec, view, viewport)
  local theme, low, high = view.theme, view.box[1][k], view.box[2][k]
  local depth, out_x, out_y = axes.TICK, edge.out_x, edge.out_y
  ---@param text volute.Block
  ---@param at number
  ---@param gap number
  ---@param thickness? number
  ---@return volute.Pin
  ---@return number depth of its far side
  local function pin_at(text, at, gap, thickness)
    local x, y = view.project(moved(edge.base, k, at))
    local half = (thickness or math.abs(out_x) * text.width + math.abs(out_y) * text.height) / 2
    return block.pin(text, x, y, out_x * (gap + half), out_y * (gap + half)), gap + 2 * half
  end
  local list, _, common = ticks.choose(spec, low, high, edge.dx, edge.dy, theme, { common = true })
  edge.ticks = list
  for _, tick in ipairs(list) do
    if tick.text then
      local pin, reach = pin_at(tick.text, tick.at, axes.TICK + axes.GAP / 2)
      pins[#pins + 1], depth = not collides(pin, pins, viewport) and pin or nil, math.max(depth, reach)
    end
  end
  local name, thickness = name_along(spec.label or "$" .. NAMES[k] .. "$", edge, theme)
  local pin, reach = pin_at(name, low / 2 + high / 2, depth + 0.35 * theme.font_size, thickness)
  pins[#pins + 1] = pin
  if common then -- by the high end, or beyond the name if that is in the way
    pin = pin_at(common, low / 16 + high * 15 / 16, depth + 0.35 * theme.font_size)
    pins[#pins + 1] = collides(pin, pins, viewport) and pin_at(common, low / 2 + high / 2, reach + 2) or pin
  end
end

---@param spec volute.AxesSpec
---@param view volute.SpaceView
---@param viewport volute.Viewport
---@return volute.Axes
function axes_3d.arrange(spec, view, viewport)
  if spec.style == "origin" then
    return { pins = {}, lines = items.none, grid = items.none }
  end
  local box, theme, pins, edges = view.box, view.theme, {}, {}
  local far, near = far_corner(view)
  for i, corner in ipairs(box.corners) do
    local x, y = view.project(corner)
    pins[i] = fit.pin(x, y, axes.TICK)
  end
  for k, name in ipairs(NAMES) do
    local edge = outer_edge(viewport, far, near, k)
    edges[k], edge.ticks = edge, {}
    if edge.length > theme.font_size then -- else the eye looks along it
      pin_edge(pins, edge, k, spec[name], view, viewport)
    end
  end

  ---@param final volute.Viewport
  ---@return volute.PaintItem[]
  local function lines(final)
    local path = new_path()
    for k, edge in ipairs(edges) do
      path:move(final.place(moved(edge.base, k, far[k]))):line(final.place(moved(edge.base, k, near[k])))
      for _, tick in ipairs(edge.ticks) do
        local x, y = final.place(moved(edge.base, k, tick.at))
        path:move(x, y):line(x + 0.8 * axes.TICK * edge.out_x, y + 0.8 * axes.TICK * edge.out_y)
      end
    end
    return { items.stroke(path, theme.axis) }
  end

  ---@param final volute.Viewport
  ---@return volute.PaintItem[]
  local function grid(final)
    local walls, rules = new_path(), new_path()
    for k, name in ipairs(NAMES) do
      local i, j = k % 3 + 1, (k + 1) % 3 + 1
      walls:move(final.place(far)):line(final.place(moved(far, i, near[i])))
      walls:line(final.place(moved(near, k, far[k]))):line(final.place(moved(far, j, near[j]))):close()
      for _, tick in ipairs(spec[name].grid ~= false and edges[k].ticks or {}) do
        local bend = moved(far, k, tick.at)
        rules
          :move(final.place(moved(bend, i, near[i])))
          :line(final.place(bend))
          :line(final.place(moved(bend, j, near[j])))
      end
    end
    return spec.style == "open" and {}
      or {
        { path = walls, fill = theme.wall },
        items.stroke(rules, theme.grid),
        items.stroke(walls, theme.edge),
      }
  end
  return { pins = pins, lines = lines, grid = grid }
end

return axes_3d
