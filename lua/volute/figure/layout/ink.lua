-- Maps where a page has ink, so that labels and legends can keep off it.
local new_map = require("volute_core").path.ink

local ink = {}

-- How bad it is to cover each; the first is VL_INK_TINT.
local TINT, HAIRLINE, THIN_LINE, LINE, SYMBOL = 1, 12, 80, 180, 255
local HAIR, THIN = 0.3, 0.6 -- pt
local ROOMY = 6 -- pt: a label could hide inside a marker of more than this
local BEYOND = 40 -- pt around the page, where labels may stand until it is fitted again

---@param map userdata
---@param list volute.PaintItem[] display items; here a group may have a `scale` too
---@param x number
---@param y number
---@param scale number
local function add_items(map, list, x, y, scale)
  for _, item in ipairs(list) do
    if item.smooth then -- a shaded surface, whose fills reach past its clip
      map:path(item.clip, TINT, x, y, scale)
    elseif item.items then
      add_items(
        map,
        item.items,
        x + scale * (item.x or 0),
        y + scale * (item.y or 0),
        scale * (item.scale or 1)
      )
    elseif item.symbol then
      map:path(item.path, SYMBOL, x, y, scale, item.width or 0)
      if item.symbol > ROOMY then
        map:path(item.path, SYMBOL, x, y, scale)
      end
    elseif item.fill then
      map:path(item.path, TINT, x, y, scale)
    elseif item.stroke then
      map:path(
        item.path,
        item.width < HAIR and HAIRLINE or item.width < THIN and THIN_LINE or LINE,
        x,
        y,
        scale,
        item.width
      )
    end
  end
end

---@param map userdata
---@param pin volute.Pin
---@param x number of its point on the page
---@param y number
function ink.add_text(map, pin, x, y)
  map:cover(x + pin.box[1] - 0.5, y + pin.box[2] - 0.5, x + pin.box[3] + 0.5, y + pin.box[4] + 0.5, SYMBOL)
end

---How many pt of line there are in a box.
---@param map userdata
---@param x number of its centre
---@param y number
---@param reach number to each side
---@return number
function ink.crowding(map, x, y, reach)
  return map:measure(x - reach, y - reach, x + reach, y + reach) / (1.5 * LINE)
end

---Moves a pin to the first of its places that is free; if none is, it is left out.
---@param map userdata
---@param pin volute.Pin
---@param x number
---@param y number
local function dodge(map, pin, x, y)
  local draw, left, top, right, bottom = pin.draw, table.unpack(pin.box)
  for _, shift in ipairs { { 0, 0 }, table.unpack(pin.dodges) } do
    local dx, dy = shift[1], shift[2]
    local _, heaviest =
      map:measure(x + dx + left - 0.5, y + dy + top - 0.5, x + dx + right + 0.5, y + dy + bottom + 0.5)
    if heaviest <= TINT then
      pin.box = { left + dx, top + dy, right + dx, bottom + dy }
      pin.draw = function(page_x, page_y)
        return draw(page_x + dx, page_y + dy)
      end
      return
    end
  end
  pin.draw = nil
end

---The map of some display items and pinned texts. Those texts that may dodge the items do so.
---@param viewport volute.Viewport
---@param list volute.PaintItem[]
---@param pins volute.Pin[]
---@param map? userdata to add to
---@return userdata map see src/bind/drawing/ink.c
function ink.map(viewport, list, pins, map)
  map = map or new_map(-BEYOND, -BEYOND, viewport.size[1] + BEYOND, viewport.size[2] + BEYOND)
  add_items(map, list, 0, 0, 1)
  for _, pin in ipairs(pins) do
    local x, y = viewport.to_page(pin.x, pin.y)
    if pin.dodges then
      dodge(map, pin, x, y)
      pin.dodges = nil
    end
    if pin.draw then
      ink.add_text(map, pin, x, y)
    end
  end
  return map
end

return ink
