-- The style key `corner_cutting`: the rows of the B-algorithm, from an arc's polygon down to its point.
local color = require "volute.figure.style.color"
local core = require("volute_core").geometry
local style = require "volute.figure.style"

local corner_cutting = {}

local WIDTH, POINT_SIZE = 0.55, 2.3 -- pt

---@param row volute.Point[]
---@return volute.Point[] points but for those at infinity
local function finite(row)
  local points = {}
  for _, point in ipairs(row) do
    points[#points + 1] = 0 * point[1] + 0 * point[2] + 0 * (point[3] or 0) == 0 and point or nil
  end
  return points
end

---The rows after the first take the colours of the theme's map in turn, from its middle on.
---@param curve volute.Curve
---@param given volute.Style
---@param ink volute.Color of the curve
---@param theme volute.Theme
---@return volute.Primitive[] lines to go under the curve
---@return volute.Primitive[] markers to go over it
function corner_cutting.of(curve, given, ink, theme)
  local look, lines, markers = given.corner_cutting, {}, {}
  local rows = curve:corner_cutting(look.at)
  local polygon_shown = given.polygon and not core.is_spline(curve) -- a spline shows other points
  for r, row in ipairs(rows) do
    local last = r == #rows
    local own = look.color or theme.colormap(0.45 + 0.55 * (r - 2) / math.max(#rows - 3, 1))
    own = r == 1 and color.mix(ink, theme.paper, 0.35) or last and (look.color or theme.foreground) or own
    if r > 1 or not polygon_shown then
      local pen = style.pen(r > 1 and look or {}, own, r > 1 and WIDTH or style.THIN_WIDTH)
      local size = (look.marker_size or POINT_SIZE) * (last and 1.5 or 1)
      local symbol = style.symbol(r == 1 and "circle" or "dot", size, color.fade(own, look.opacity), theme)
      row = finite(row)
      lines[#lines + 1] = row[2] and { kind = "lines", lines = { row }, pen = pen, hidden = given.hidden }
      markers[#markers + 1] = { kind = "markers", points = row, symbol = symbol, hidden = given.hidden }
    end
  end
  return lines, markers
end

return corner_cutting
