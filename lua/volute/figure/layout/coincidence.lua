-- Lines in the plane that lie on one another. Dashes are drawn once, as two sets out of step would
-- look solid. A line that the figure adds by itself gives way to a dashed one of the user's, whose
-- gaps it would fill; and a frame, which is drawn last, to any line of the user's.
local core = require("volute_core").path

local coincidence = {}

local DASHED, LINE = 1, 2 -- what a user's stroke is, as bits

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
    local pen = item.dash
      and table.concat({ item.width, table.unpack(item.dash) }, " ") .. table.concat(item.stroke, " ")
    if pen and not pens[pen] then
      count, needed = count + 1, true
      pens[pen] = count
    end
    local stroke = { path = item.path, pen = pens[pen] or 0, covers = 0, yields = 0 }
    if i > drawn or item.role == "automatic" then
      stroke.yields, automatic[#automatic + 1] =
        DASHED | (framed and item.role == "frame" and LINE or 0), stroke
    else
      stroke.covers = (pen and DASHED or 0) | (framed and item.role == "line" and LINE or 0)
      own[#own + 1] = stroke.covers > 0 and stroke or nil
    end
  end
  if needed then
    core.drop_coincident(table.move(automatic, 1, #automatic, #own + 1, own))
  end
end

return coincidence
