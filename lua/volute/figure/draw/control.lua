-- Control polygons, nets and lattices, with their points and labels: one code for every rank.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local failure = require "volute.failure"
local labels = require "volute.figure.draw.labels"
local lazy = require "volute.lazy"
local style = require "volute.figure.style"
local tables = require "volute.figure.tables"

local structure = lazy.require "volute.geometry.spline.control"

local control = {}

local POINT_SIZE = { 2.8, 2.3, 2.1 } -- pt, by rank
local SLATE = { 0.3, 0.32, 0.36 }
local MOST_POINTS = 2000000

---@class volute.Grid a shape's control points, in the order of their labels
---@field axes volute.ControlAxis[]
---@field strides integer[]
---@field points (volute.Point|false)[] each with its place here as `index`; false for a point at infinity

---Where the control values of a curve with one coordinate stand along the axis of its graph.
---@param curve volute.Curve
---@param count integer
---@return number[]
local function abscissae(curve, count)
  local space, even = curve.space, {}
  local from, to = table.unpack(curve.interval)
  for i = 1, count do
    even[i] = from + (to - from) * (i - 1) / math.max(count - 1, 1)
  end
  return failure.try(space.greville, space) or even
end

---@param shape volute.Shape
---@return volute.Grid
local function grid_of(shape)
  local net = structure.grid(shape)
  local grid, total, dimension = { axes = net.axes, strides = {}, points = {} }, 1, net.dimension
  for a = #net.axes, 1, -1 do
    grid.strides[a], total = total, total * net.axes[a].size
  end
  if total > MOST_POINTS then
    check.fail("%d control points are too many to draw; the limit is %d", total, MOST_POINTS)
  end
  local across = dimension == 1 and abscissae(shape, total)
  for i = 1, total do
    local point = across and { across[i], net.points[i] }
      or table.move(net.points, (i - 1) * dimension + 1, i * dimension, 1, {})
    grid.points[i], point.index = not (net.weights and net.weights[i] == 0) and point, i
  end
  return grid
end

---@param grid volute.Grid
---@param i integer place in `points`
---@param a integer the axis
---@return integer row along it, from 0
local function row_of(grid, i, a)
  return (i - 1) // grid.strides[a] % grid.axes[a].size
end

---The place of the point so many rows on, if there is one.
---@param grid volute.Grid
---@param i integer
---@param a integer the axis
---@param step integer
---@return integer?
local function neighbour(grid, i, a, step)
  local axis, row = grid.axes[a], row_of(grid, i, a)
  local other = axis.closed and (row + step) % axis.size or row + step
  return other >= 0 and other < axis.size and i + (other - row) * grid.strides[a] or nil
end

---The legs, joined into lines. None spans a jump, or reaches a point at infinity.
---@param grid volute.Grid
---@return volute.Point[][] lines
local function lines_of(grid)
  local lines, points = {}, grid.points
  for a, axis in ipairs(grid.axes) do
    for first = 1, #points do
      local i, joined = first, false
      for row = 0, row_of(grid, first, a) == 0 and axis.size - 1 or -1 do
        local following = neighbour(grid, i, a, 1)
        local leg = following and points[i] and points[following] and not axis.gaps[row]
        lines[#lines + 1] = leg and not joined and { points[i] } or nil
        if leg then
          table.insert(lines[#lines], points[following])
        end
        i, joined = following, leg
      end
    end
  end
  return lines
end

---@param grid volute.Grid
---@return volute.Point[] others
---@return volute.Point[] corners which lie on the shape
local function split_points(grid)
  local others, corners = {}, {}
  for i, point in ipairs(grid.points) do
    local list = corners
    for a, axis in ipairs(grid.axes) do
      list = axis.corners[row_of(grid, i, a)] and list or others
    end
    list[#list + 1] = point or nil
  end
  return others, corners
end

---@param grid volute.Grid
---@return fun(point: volute.Point): string key the same for points that differ by rounding only
local function coincidence(grid)
  local origin, size = nil, 1e-300
  for _, point in ipairs(grid.points) do
    origin = origin or point
    for k, x in ipairs(point or {}) do
      size = math.max(size, math.abs(x - origin[k]))
    end
  end
  return function(point)
    local key = ""
    for k, x in ipairs(point) do
      key = key .. string.pack("d", ((x - origin[k]) / size * 1e7 + 0.4321) // 1)
    end
    return key
  end
end

---Points that coincide, as at a cusp or where a curve closes, share one label: p₀ = p₁.
---@param drawing volute.Drawing
---@param grid volute.Grid
---@param given volute.Style
---@param gap number pt
local function add_labels(drawing, grid, given, gap)
  local name = labels.namer(given.labels, "\\mathbf{p}", #grid.points)
  local groups, group_at, key_of = {}, {}, coincidence(grid)
  for i, point in ipairs(grid.points) do
    local rows = {}
    for a = 1, #grid.axes do
      rows[a] = row_of(grid, i, a)
    end
    local text = point and name(i, rows)
    if text then
      local key = text:find "^%$[^$]*%$$" and key_of(point) or i
      local group = group_at[key] or { point = point, neighbours = {} }
      groups[#groups + 1], group_at[key], group[#group + 1] = not group[1] and group or nil, group, text
      for a, axis in ipairs(grid.axes) do
        -- The polygon runs straight through a joint, so there the next points tell inside from outside.
        for step = 1, axis.corners[rows[a]] and 2 or 1 do
          local near = group.neighbours
          near[#near + 1] = grid.points[neighbour(grid, i, a, -step)] or nil
          near[#near + 1] = grid.points[neighbour(grid, i, a, step)] or nil
        end
      end
    end
  end
  for _, group in ipairs(groups) do
    local text = #group > 3 and group[1] .. "$=\\cdots=$" .. group[#group] or table.concat(group, "$=$")
    local options = { gap = gap, neighbours = group.neighbours, may_hide = not given.hidden }
    table.insert(drawing.primitives, labels.new((text:gsub("%$%$", "")), group.point, drawing.theme, options))
  end
end

---Adds the shape's own primitives, between the lines of its control net and the points.
---@param drawing volute.Drawing
---@param shape volute.Shape
---@param given volute.Style
---@param ink? volute.Color of a curve
---@param own volute.Primitive[]
function control.add(drawing, shape, given, ink, own)
  local list, look, theme, size = drawing.primitives, given.polygon, drawing.theme, 0
  if look == nil and given.labels then
    look = {}
  end
  local grid, slate = (look or given.labels) and grid_of(shape), theme:tone(SLATE)
  if shape.dimension == 2 and grid and #grid.axes > 1 then -- a region would cover its net
    tables.append(list, own)
    own = {}
  end
  if look then
    -- A polygon steps back behind its curve, but a net has to show on a shaded surface.
    ink = look.color or ink or theme.dark and { 0.55, 0.58, 0.66 } or slate
    local tone = #grid.axes > 1 and color.mix(ink, color.BLACK, theme.dark and 0 or 0.2)
      or color.mix(color.mix(ink, slate, 0.4), theme.paper, 0.3)
    local pen = style.pen(look, tone, style.THIN_WIDTH)
    list[#list + 1] =
      { kind = "lines", lines = lines_of(grid), pen = pen, hidden = given.hidden, automatic = true }
  end
  tables.append(list, own)
  if look and look.marker ~= false then
    size = look.marker_size or POINT_SIZE[#grid.axes]
    for k, points in ipairs { split_points(grid) } do
      local form = look.marker ~= true and look.marker or k == 1 and "circle" or "dot"
      local symbol = style.symbol(form, size, color.fade(ink, look.opacity), theme)
      list[#list + 1] = { kind = "markers", points = points, symbol = symbol, hidden = given.hidden }
    end
  end
  if given.labels then
    add_labels(drawing, grid, given, size / 2 + labels.GAP)
  end
end

return control
