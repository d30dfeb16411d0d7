-- Display items for small things on the page: strokes, rectangles, markers and arrowheads.
local color = require "volute.figure.style.color"
local new_path = require("volute_core").path.new

local items = {}

---These fields mean nothing to the painter.
---@class volute.PaintItem
---@field symbol? number the size of a marker or an arrowhead, which labels keep well off
---@field primitive? volute.Primitive that it shows
---@field decoration? boolean whether it is the paper, a title, a legend or a colour bar
---@field role? "line"|"outline"|"automatic"|"frame" of a stroke, where it lies on another; see coincidence.lua

---@return volute.PaintItem[]
function items.none()
  return {}
end

---@param path userdata
---@param pen volute.Pen
---@return volute.PaintItem
function items.stroke(path, pen)
  return {
    path = path,
    stroke = color.fade(pen.color, pen.opacity),
    width = pen.width,
    dash = pen.dash,
    dash_offset = pen.dash_offset,
  }
end

---A stroke with square corners and ends, as of a frame with its ticks.
---@param path userdata
---@param pen volute.Pen
---@return volute.PaintItem
function items.ruled(path, pen)
  return { path = path, stroke = pen.color, width = pen.width, cap = "butt", join = "miter", role = "frame" }
end

---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@return userdata path
function items.rectangle(x0, y0, x1, y1)
  return new_path():move(x0, y0):line(x1, y0):line(x1, y1):line(x0, y1):close()
end

-- Corners as { count, radius, first angle in turns, radius of every second one }; areas look alike.
local POLYGONS = {
  square = { 4, 1.25, 1 / 8 },
  diamond = { 4, 1.3, 0 },
  triangle = { 3, 1.4, 0 },
  star = { 10, 1.55, 0, 0.65 },
}
local STROKES = { plus = { 1.25, 0 }, cross = { 0.9, 0.9 } }

---How far a marker reaches from its centre.
---@param symbol volute.Symbol
---@return number
function items.reach(symbol)
  local corners = POLYGONS[symbol.shape] or STROKES[symbol.shape]
  return symbol.size / 2 * (POLYGONS[symbol.shape] and corners[2] or corners and 1.25 or 1) + symbol.width / 2
end

---Adds one marker's outline to a path.
---@param path userdata
---@param symbol volute.Symbol
---@param x number
---@param y number
---@return userdata path
function items.add_marker(path, symbol, x, y)
  local radius, corners, arm = symbol.size / 2, POLYGONS[symbol.shape], STROKES[symbol.shape]
  if arm then
    local a, b = arm[1] * radius, arm[2] * radius
    return path:move(x - a, y - b):line(x + a, y + b):move(x + b, y - a):line(x - b, y + a)
  elseif not corners then
    return path:circle(x, y, radius)
  end
  for i = 0, corners[1] - 1 do
    local angle = 2 * math.pi * (corners[3] + i / corners[1])
    local length = radius * (i % 2 == 1 and corners[4] or corners[2])
    path[i == 0 and "move" or "line"](path, x + length * math.sin(angle), y - length * math.cos(angle))
  end
  return path:close()
end

---@param path userdata of markers
---@param symbol volute.Symbol
---@return volute.PaintItem
function items.markers(path, symbol)
  local fill = not STROKES[symbol.shape] and symbol.fill or nil
  return {
    path = path,
    fill = fill,
    stroke = symbol.stroke,
    width = symbol.stroke and symbol.width,
    symbol = symbol.size,
  }
end

---@param symbol volute.Symbol
---@param x number
---@param y number
---@return volute.PaintItem
function items.marker(symbol, x, y)
  return items.markers(items.add_marker(new_path(), symbol, x, y), symbol)
end

---@param pen volute.Pen
---@return number length of its arrowheads, in pt
function items.head_length(pen)
  return pen.head or 3.2 + 3.2 * pen.width
end

items.HEAD_SPREAD = 0.33 -- half a head's width, for each unit of its length

---An arrowhead with its tip at (x, y) that points along (dx, dy).
---@param pen volute.Pen
---@param x number
---@param y number
---@param dx number
---@param dy number
---@return volute.PaintItem
function items.head(pen, x, y, dx, dy)
  local angle, length, spread = math.atan(dy, dx), items.head_length(pen), items.HEAD_SPREAD
  dx, dy = length * math.cos(angle), length * math.sin(angle)
  local path = new_path():move(x, y):line(x - dx - spread * dy, y - dy + spread * dx)
  path:line(x - 0.76 * dx, y - 0.76 * dy):line(x - dx + spread * dy, y - dy - spread * dx):close()
  return { path = path, fill = color.fade(pen.color, pen.opacity), symbol = length }
end

return items
