-- Turns the marks that src/scene draws into paint items.
local things = require "volute.figure.view3d.describe"

local items = {}

-- A hidden line is dashed, and lighter and thinner than a seen one.
local HIDDEN_DASH, HIDDEN_WIDTH, HIDDEN_OPACITY = { 2.6, 2.6 }, 0.65, 0.75
local THINNEST_HIDDEN = 0.35 -- pt
local HIDDEN_MARKER_OPACITY = 0.4

---@param mark table
---@param list volute.Thing[]
---@return volute.PaintItem
local function stroke_of(mark, list)
  local thing, width = list[mark.thing], mark.width
  local item = { path = mark.path, stroke = mark.color, width = width, cap = mark.butt and "butt" or nil }
  if mark.hidden then
    local unit = math.max(width, 0.8)
    item.width = math.max(HIDDEN_WIDTH * width, math.min(width, THINNEST_HIDDEN))
    item.dash = { HIDDEN_DASH[1] * unit, HIDDEN_DASH[2] * unit }
    item.stroke[4] = HIDDEN_OPACITY * mark.opacity
  elseif thing then
    item.dash = things.pen(thing, mark.isoline).dash
  end
  return item
end

---@param marks table[]
---@param list volute.Thing[] that they were drawn from
---@return volute.PaintItem[]
function items.of(marks, list)
  local groups = { { items = {} } } -- those that are open
  for _, mark in ipairs(marks) do
    local kind, open = mark.kind, groups[#groups].items
    if kind == "begin" then
      groups[#groups + 1] =
        { items = {}, clip = mark.path, opacity = mark.opacity < 1 and mark.opacity or nil }
    elseif kind == "end" then
      local group = table.remove(groups)
      if group.clip or group.opacity then -- one with neither is clipped to nothing
        table.insert(groups[#groups].items, group)
      end
    elseif kind == "symbol" then
      local drawn = list[mark.thing].items(mark.x, mark.y)
      drawn = mark.hidden and #drawn > 0 and { { items = drawn, opacity = HIDDEN_MARKER_OPACITY } } or drawn
      table.move(drawn, 1, #drawn, #open + 1, open)
    elseif mark.path then
      mark.color[4] = mark.opacity < 1 and mark.opacity or nil
      open[#open + 1] = kind == "stroke" and stroke_of(mark, list)
        or { path = mark.path, fill = mark.color, tint = true }
    end
  end
  return groups[1].items
end

return items
