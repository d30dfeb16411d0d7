-- Control polygons, nets and lattices, with their points and labels: one code for every rank.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local labels = require "volute.figure.draw.labels"
local pieces_of = require "volute.geometry.pieces"
local style = require "volute.figure.style"

local control = {}

local POINT_SIZE = { 2.8, 2.3, 2.1 } -- pt, by rank
local SLATE = { 0.3, 0.32, 0.36 }
local MOST_POINTS = 2000000

---@class volute.Grid the control points of all pieces; neighbours share those on their border
---@field sizes integer[] along each axis
---@field degrees integer[] of one piece
---@field strides integer[]
---@field points (volute.Point|false)[] false for a point at infinity

---@param shape userdata
---@return volute.Grid
local function grid_of(shape)
  local description = pieces_of.describe(shape)
  local flat, weights, dimension = description.points, description.weights, description.dimension
  local grid = { sizes = {}, degrees = {}, strides = {}, points = {} }
  -- Where each point along each axis is found in the description, whose pieces repeat their borders.
  local offsets, total, in_piece, pieces = {}, 1, 1, 1
  for _, axis in ipairs(description.axes) do
    pieces = pieces * axis.size
  end
  for a = #description.axes, 1, -1 do
    local axis = description.axes[a]
    local degree, count = axis.size - 1, #axis.breaks - 1
    offsets[a] = {}
    for i = 0, degree * count do
      local piece = math.min(i // math.max(degree, 1), count - 1)
      offsets[a][i] = piece * pieces + (i - piece * degree) * in_piece
    end
    grid.sizes[a], grid.degrees[a], grid.strides[a] = degree * count + 1, math.max(degree, 1), total
    total, in_piece, pieces = total * grid.sizes[a], in_piece * (degree + 1), pieces * count
  end
  if total > MOST_POINTS then
    check.fail("%d control points are too many to draw; the limit is %d", total, MOST_POINTS)
  end
  for i = 0, total - 1 do
    local at = 0
    for a, stride in ipairs(grid.strides) do
      at = at + offsets[a][i // stride % grid.sizes[a]]
    end
    grid.points[i + 1] = not (weights and weights[at + 1] == 0)
      and { table.unpack(flat, at * dimension + 1, (at + 1) * dimension) }
  end
  return grid
end

---@param grid volute.Grid
---@param i integer place in `points`
---@param axis integer
---@return integer index along the axis, from 0
local function index_of(grid, i, axis)
  return (i - 1) // grid.strides[axis] % grid.sizes[axis]
end

---@param grid volute.Grid
---@return volute.Point[][]
local function lines_of(grid)
  local lines = {}
  for axis, stride in ipairs(grid.strides) do
    for first = 1, #grid.points do
      if index_of(grid, first, axis) == 0 then
        local line = {}
        for i = first, first + (grid.sizes[axis] - 1) * stride, stride do
          local point = grid.points[i]
          line[#line + 1] = point or nil
          if #line == 2 and point then
            lines[#lines + 1] = line
          end
          line = point and line or {}
        end
      end
    end
  end
  return lines
end

---The points that lie on the shape, being corners of pieces, and the others.
---@param grid volute.Grid
---@return volute.Point[] corners
---@return volute.Point[] others
local function split_points(grid)
  local corners, others = {}, {}
  for i, point in ipairs(grid.points) do
    local list = corners
    for axis, degree in ipairs(grid.degrees) do
      list = index_of(grid, i, axis) % degree == 0 and list or others
    end
    list[#list + 1] = point or nil
  end
  return corners, others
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
    local indices = {}
    for axis = 1, #grid.strides do
      indices[axis] = index_of(grid, i, axis)
    end
    local text = point and name(i, indices)
    if text then
      local key = text:find "^%$[^$]*%$$" and key_of(point) or i
      local group = group_at[key] or { point = point, neighbours = {} }
      groups[#groups + 1], group_at[key], group[#group + 1] = not group[1] and group or nil, group, text
      for axis, stride in ipairs(grid.strides) do
        -- The polygon runs straight through a joint, so there the next points tell inside from outside.
        local near, index = group.neighbours, indices[axis]
        for step = 1, index % grid.degrees[axis] == 0 and 2 or 1 do
          near[#near + 1] = index >= step and grid.points[i - step * stride] or nil
          near[#near + 1] = index + step < grid.sizes[axis] and grid.points[i + step * stride] or nil
        end
      end
    end
  end
  for _, group in ipairs(groups) do
    local text = #group > 3 and group[1] .. "$=\\cdots=$" .. group[#group] or table.concat(group, "$=$")
    local options = { gap = gap, neighbours = group.neighbours, may_hide = not given.hidden }
    drawing.primitives[#drawing.primitives + 1] =
      labels.new((text:gsub("%$%$", "")), group.point, drawing.theme, options)
  end
end

---Adds the shape's own primitives, between the lines of its control net and the points.
---@param drawing volute.Drawing
---@param shape userdata
---@param given volute.Style
---@param ink? volute.Color of a curve
---@param own volute.Primitive[]
function control.add(drawing, shape, given, ink, own)
  local list, look = drawing.primitives, given.polygon
  if look == nil and given.labels then
    look = {}
  end
  look = shape.dimension > 1 and look
  given = shape.dimension > 1 and given or {}
  local grid = (look or given.labels) and grid_of(shape)
  ink = look and look.color or ink or SLATE
  if look then
    -- A polygon steps back behind its curve, but a net has to show on a shaded surface.
    local tone = #grid.sizes > 1 and color.mix(ink, color.BLACK, 0.2)
      or color.mix(color.mix(ink, SLATE, 0.4), color.WHITE, 0.3)
    local pen = style.pen(look, tone, style.THIN_WIDTH)
    list[#list + 1] = { kind = "lines", lines = lines_of(grid), pen = pen, hidden = given.hidden }
  end
  table.move(own, 1, #own, #list + 1, list)
  local size = 0
  if look and look.marker ~= false then
    local corners, others = split_points(grid)
    local shape_name = look.marker ~= true and look.marker
    size = look.marker_size or POINT_SIZE[#grid.sizes]
    for k, points in ipairs { others, corners } do
      local symbol = style.symbol(
        shape_name or k == 1 and "circle" or "dot",
        size,
        color.fade(ink, look.opacity),
        drawing.theme
      )
      list[#list + 1] = { kind = "markers", points = points, symbol = symbol, hidden = given.hidden }
    end
  end
  if given.labels then
    add_labels(drawing, grid, given, size / 2 + labels.GAP)
  end
end

return control
