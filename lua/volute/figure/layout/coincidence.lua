-- Lines in the plane that lie on one another. Dashes of one pen are drawn once, as two sets out of
-- step would look solid; so are translucent outlines, whose common sides would be darker. A line that
-- the figure adds by itself gives way to a dashed one of the user's, whose gaps it would fill; and a
-- frame, which is drawn last, to any line of the user's.
local core = require("volute_core").path

local coincidence = {}

local DASHED, LINE = 1, 2 -- what a user's stroke is, as bits
local DENSE = 2000 -- segments of a solid line, past which it is not worth comparing with the frame

---@param list volute.PaintItem[]
---@param found volute.PaintItem[] to add to
---@return volute.PaintItem[] found
local function strokes_of(list, found)
  for _, item in ipairs(list) do
    if item.items and not item.x then
      strokes_of(item.items, found)
    elseif item.stroke and not item.symbol then
      found[#found + 1] = item
    end
  end
  return found
end

---Changes the paths of the items.
---@param drawing volute.PaintItem[]
---@param axes volute.PaintItem[] their lines and their grid
---@param framed? boolean whether the axes are drawn over the drawing
function coincidence.resolve(drawing, axes, framed)
  local own, automatic, pens, count, needed = {}, {}, {}, 0, framed
  local strokes = strokes_of(drawing, {})
  local drawn = #strokes
  for i, item in ipairs(strokes_of(axes, strokes)) do
    local once = item.dash or item.role == "outline" and (item.stroke[4] or 1) < 1
    local pen = once
      and table.concat(item.stroke, " ")
        .. ";"
        .. table.concat({ item.width, table.unpack(item.dash or {}) }, " ")
    if pen and not pens[pen] then
      count, needed = count + 1, true
      pens[pen] = count
    end
    local stroke = { path = item.path, pen = pens[pen] or 0, covers = 0, yields = 0 }
    if i > drawn or item.role == "automatic" then
      stroke.yields, automatic[#automatic + 1] =
        DASHED | (framed and item.role == "frame" and LINE or 0), stroke
    else
      stroke.covers = (item.dash and DASHED or 0)
        | (framed and item.role == "line" and #item.path < DENSE and LINE or 0)
      own[#own + 1] = (pen or stroke.covers > 0) and stroke or nil
    end
  end
  if needed then
    core.drop_coincident(table.move(automatic, 1, #automatic, #own + 1, own))
  end
end

return coincidence
