-- Finds the scale at which a figure fills its page. Geometry grows with the scale, but labels and
-- strokes do not, so everything is described by pins: boxes of fixed size in pt, each held at a point
-- of the view.
local check = require "volute.check"

local fit = {}

---@class volute.Pin
---@field x number in the view's units
---@field y number
---@field box number[] { left, top, right, bottom } in pt from there, with y down
---@field dodges? number[][] shifts in pt that it may make to keep off the ink
---@field draw? fun(x: number, y: number): volute.PaintItem its display item, given its point on the page

---@param x number
---@param y number
---@param reach number pt, to every side
---@return volute.Pin
function fit.pin(x, y, reach)
  return { x = x, y = y, box = { -reach, -reach, reach, reach } }
end

---What the pins cover along one axis of the page, in pt from the view's centre.
---@param pins volute.Pin[]
---@param axis 1|2
---@param center number
---@param scale number
---@return number low
---@return number high
---@return number slope of high − low against the scale
function fit.span(pins, axis, center, scale)
  local low, high, low_at, high_at = math.huge, -math.huge, 0, 0
  for _, pin in ipairs(pins) do
    local at = axis == 1 and pin.x - center or center - pin.y
    local from, to = at * scale + pin.box[axis], at * scale + pin.box[axis + 2]
    if from < low then
      low, low_at = from, at
    end
    if to > high then
      high, high_at = to, at
    end
  end
  return low, high, high_at - low_at
end

---The greatest scale at which the pins fit. Their span is convex in the scale and made of straight
---parts, so Newton's method from above ends on it exactly.
---@param pins volute.Pin[]
---@param axis 1|2
---@param center number
---@param size number of the geometry along this axis, in the view's units
---@param room number pt
---@return number scale math.huge if the geometry has no size
function fit.scale(pins, axis, center, size, room)
  local scale = size > 0 and math.max(room, 1) / size or 0
  for _ = 1, 100 do
    local low, high, slope = fit.span(pins, axis, center, scale)
    local excess = high - low - room
    if excess <= 1e-9 * room then
      break
    elseif slope <= 0 or excess / slope >= scale then
      local side = axis == 1 and "width" or "height"
      check.fail(
        "the figure's labels and margins need %.0f pt more %s than it has, and leave no room to draw; "
          .. "give it a greater %s, or a smaller font_size",
        math.ceil(excess - slope * scale + 1),
        side,
        side
      )
    end
    scale = scale - excess / slope
  end
  return size > 0 and scale or math.huge
end

return fit
