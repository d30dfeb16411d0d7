-- Maps where a page has ink, so that labels and legends can keep off it.
local items = require "volute.figure.items"
local new_map = require("volute_core").path.ink

local ink = {}

-- How bad it is to cover each.
ink.WEIGHTS = { surface = 1, thin = 25, line = 60, marker = 120, text = 250 }
local WEIGHTS = ink.WEIGHTS
local THIN = 0.6 -- pt
local BEYOND = 60 -- pt around the page, where labels may stand until it is fitted again

---@param map userdata
---@param list table[] paint items
local function add_items(map, list)
  for _, item in ipairs(list) do
    if item.items then
      add_items(map, item.items)
    elseif item.symbol then
      map:stroke(item.path, (item.width or 0) + 0.5, WEIGHTS.marker)
    elseif item.stroke then
      map:stroke(
        item.path,
        item.width,
        WEIGHTS[item.tint and "surface" or item.width < THIN and "thin" or "line"]
      )
    else
      map:fill(item.path, WEIGHTS.surface)
    end
  end
end

---Moves a pin to the first of its places that is free; if none is, it gets a white ground.
---@param map userdata
---@param pin volute.Pin
---@param x number
---@param y number
local function dodge(map, pin, x, y)
  local draw, left, top, right, bottom = pin.draw, table.unpack(pin.box)
  for _, shift in ipairs { { 0, 0 }, table.unpack(pin.dodges) } do
    local dx, dy = shift[1], shift[2]
    local amount = map:amount(x + dx + left, y + dy + top, x + dx + right, y + dy + bottom)
    if amount <= WEIGHTS.surface * (right - left + 2) * (bottom - top + 2) then
      pin.box = { left + dx, top + dy, right + dx, bottom + dy }
      pin.draw = function(page_x, page_y)
        return draw(page_x + dx, page_y + dy)
      end
      return
    end
  end
  pin.draw = function(page_x, page_y)
    local ground =
      items.rectangle(page_x + left - 1, page_y + top - 1, page_x + right + 1, page_y + bottom + 1)
    return { items = { { path = ground, fill = { 1, 1, 1 } }, draw(page_x, page_y) } }
  end
end

---The map of some paint items and pinned texts. Those texts that may dodge the items do so.
---@param frame volute.Frame
---@param list table[]
---@param pins volute.Pin[]
---@return userdata map with `amount(x0, y0, x1, y1)`
function ink.map(frame, list, pins)
  local map = new_map(-BEYOND, -BEYOND, frame.size[1] + BEYOND, frame.size[2] + BEYOND)
  add_items(map, list)
  for _, pin in ipairs(pins) do
    local x, y = frame.to_page(pin.x, pin.y)
    if pin.dodges then
      dodge(map, pin, x, y)
      pin.dodges = nil
    end
    if pin.draw then
      map:cover(x + pin.box[1], y + pin.box[2], x + pin.box[3], y + pin.box[4], WEIGHTS.text)
    end
  end
  return map
end

return ink
