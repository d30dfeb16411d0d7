-- Axes in space: the three far walls of a box about the figure, with ticks along their outer edges;
-- or three arrows from the origin, which are marks like any other.
local axes = require "volute.figure.axes"
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local fit = require "volute.figure.layout.fit"
local items = require "volute.figure.layout.items"
local labels = require "volute.figure.draw.labels"
local ticks = require "volute.figure.axes.ticks"
local new_path = require("volute_core").path.new

local axes_3d = {}

local NAMES = { "x", "y", "z" }
local ROOM, OVERHANG = 0.04, 0.2 -- about the figure and past it, as shares of its longest side
local WALL = { 0.972, 0.974, 0.98 }
local EDGE = { color = { 0.72, 0.72, 0.74 }, width = 0.3 }

---@class volute.Box
---@field [1] volute.Point low
---@field [2] volute.Point high
---@field corners volute.Point[]

---@param spec table
---@param factors number[] by which the axes are stretched
---@param low volute.Point of all that is drawn
---@param high volute.Point
---@return volute.Box
function axes_3d.box(spec, factors, low, high)
  if spec.style == "polar" then
    check.fail(axes.NO_POLAR)
  end
  local box, origin = { {}, {}, corners = {} }, spec.style == "origin"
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

---@param spec table
---@param box volute.Box
---@param list volute.Mark[] to add to
---@param font_size number
function axes_3d.add_arrows(spec, box, list, font_size)
  for k, name in ipairs(spec.style == "origin" and NAMES or {}) do
    local from, to = moved({ 0, 0, 0 }, k, box[1][k]), moved({ 0, 0, 0 }, k, box[2][k])
    list[#list + 1] =
      { kind = "lines", lines = { { from, to } }, from = 1, to = 2, pen = axes.PEN, arrow = { last = true } }
    list[#list + 1] =
      labels.mark(spec[name].label or "$" .. name .. "$", to, font_size, { neighbours = { from } })
    if spec[name].ticks then
      local points = {}
      for i, tick in
        ipairs(
          ticks.choose(spec[name], box[1][k], box[2][k] - 0.08 * (box[2][k] - box[1][k]), 90, 0, font_size)
        )
      do
        points[i] = moved(from, k, tick.at)
        local mark = labels.mark("", points[i], font_size, { may_hide = true })
        mark.text, list[#list + 1] = tick.text, tick.at ~= 0 and tick.text and mark or nil
      end
      local symbol = { shape = "dot", size = 1.6, fill = axes.PEN.color, width = 0 }
      list[#list + 1] = { kind = "markers", points = points, symbol = symbol }
    end
  end
end

---The corner of the box at which its three far walls meet, and the opposite one.
---@param view volute.View
---@return volute.Point far
---@return volute.Point near
local function far_corner(view)
  local box, far, near, middle = view.box, {}, {}, {}
  for k = 1, 3 do
    middle[k] = box[1][k] / 2 + box[2][k] / 2
  end
  for k = 1, 3 do
    -- The wall at the low end is far if it is seen from inside, and then its outline runs anticlockwise.
    local i, j = k % 3 + 1, (k + 1) % 3 + 1
    local x0, y0 = view.project(middle)
    local x1, y1 = view.project(moved(middle, i, box[2][i]))
    local x2, y2 = view.project(moved(middle, j, box[2][j]))
    local a, b = math.atan(y1 - y0, x1 - x0), math.atan(y2 - y0, x2 - x0)
    local side = math.sin(b - a) > -1e-9 and 1 or 2
    far[k], near[k] = box[side][k], box[3 - side][k]
  end
  return far, near
end

---Of the two outer edges of the walls along an axis, the one that lies lower or more to the left.
---@param frame volute.Frame
---@param far volute.Point
---@param near volute.Point
---@param k integer
---@return table edge `base`, its page vector `dx, dy`, and the unit vector `out_x, out_y` away from the box
local function outer_edge(frame, far, near, k)
  local low, high, best = math.min(far[k], near[k]), math.max(far[k], near[k]), nil
  local center_x, center_y =
    frame.place { (far[1] + near[1]) / 2, (far[2] + near[2]) / 2, (far[3] + near[3]) / 2 }
  for _, other in ipairs { k % 3 + 1, (k + 1) % 3 + 1 } do
    local base = moved(far, other, near[other])
    local x0, y0 = frame.place(moved(base, k, low))
    local x1, y1 = frame.place(moved(base, k, high))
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
---@param frame volute.Frame
---@return boolean
local function collides(pin, pins, frame)
  local x, y = frame.to_page(pin.x, pin.y)
  for _, other in ipairs(pins) do
    local ox, oy = frame.to_page(other.x, other.y)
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

---@param pins volute.Pin[] to add to
---@param edge table with its `ticks`
---@param k integer
---@param label? string
---@param view volute.View
---@param frame volute.Frame
---@param font_size number
local function pin_edge(pins, edge, k, label, view, frame, font_size)
  local depth, out_x, out_y = axes.TICK, edge.out_x, edge.out_y
  ---@param text volute.Block
  ---@param at number
  ---@param gap number
  ---@return volute.Pin
  ---@return number depth of its far side
  local function pin_at(text, at, gap)
    local x, y = view.project(moved(edge.base, k, at))
    local half = (math.abs(out_x) * text.width + math.abs(out_y) * text.height) / 2
    return block.pin(text, x, y, out_x * (gap + half), out_y * (gap + half)), gap + 2 * half
  end
  for _, tick in ipairs(edge.ticks) do
    if tick.text then
      local pin, reach = pin_at(tick.text, tick.at, axes.TICK + axes.GAP / 2)
      pins[#pins + 1], depth = not collides(pin, pins, frame) and pin or nil, math.max(depth, reach)
    end
  end
  if label then
    pins[#pins + 1] =
      pin_at(block.new(label, font_size), view.box[1][k] / 2 + view.box[2][k] / 2, depth + 0.35 * font_size)
  end
end

---@param spec table
---@param view volute.View
---@param frame volute.Frame
---@param font_size number
---@return volute.Axes
function axes_3d.arrange(spec, view, frame, font_size)
  if spec.style == "origin" then
    return { pins = {}, lines = items.none, grid = items.none }
  end
  local box, pins, edges = view.box, {}, {}
  local far, near = far_corner(view)
  for i, corner in ipairs(box.corners) do
    local x, y = view.project(corner)
    pins[i] = fit.pin(x, y, axes.TICK)
  end
  for k, name in ipairs(NAMES) do
    local edge = outer_edge(frame, far, near, k)
    edges[k], edge.ticks = edge, {}
    if edge.length > font_size then -- else the eye looks along it
      edge.ticks = ticks.choose(spec[name], box[1][k], box[2][k], edge.dx, edge.dy, font_size)
      pin_edge(pins, edge, k, spec[name].label or "$" .. name .. "$", view, frame, font_size)
    end
  end

  ---@param final volute.Frame
  ---@return table[]
  local function lines(final)
    local path = new_path()
    for k, edge in ipairs(edges) do
      path:move(final.place(moved(edge.base, k, far[k]))):line(final.place(moved(edge.base, k, near[k])))
      for _, tick in ipairs(edge.ticks) do
        local x, y = final.place(moved(edge.base, k, tick.at))
        path:move(x, y):line(x + 0.8 * axes.TICK * edge.out_x, y + 0.8 * axes.TICK * edge.out_y)
      end
    end
    return { items.stroke(path, axes.PEN) }
  end

  ---@param final volute.Frame
  ---@return table[]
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
      or { { path = walls, fill = WALL }, items.stroke(rules, axes.GRID), items.stroke(walls, EDGE) }
  end
  return { pins = pins, lines = lines, grid = grid }
end

return axes_3d
