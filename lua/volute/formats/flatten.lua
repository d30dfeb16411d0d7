-- Makes translucent items opaque, for a format that has no transparency. A translucent area is painted
-- as a clip, in which the paper and all that lies below are painted again, in tinted colours. What this
-- cannot do (a translucent line over other ink, or layers too deep for the budget) stays translucent.
local with = require("volute.formats.paint").with

local PAPER = { 1, 1, 1 }
---The copies may have this many times the segments of the page's own paths, and this many more.
local GROWTH, ALLOWANCE = 10, 50000

---An item on the page itself, with a box about its ink and the number of its segments.
---@class volute.Placed
---@field item volute.PaintItem
---@field box number[]
---@field cost integer

---@param below? volute.Color
---@param color volute.Color
---@param alpha number
---@return volute.Color?
local function blend(below, color, alpha)
  local mixed = below and {}
  for c, value in ipairs(below or {}) do
    mixed[c] = c <= 3 and value + alpha * (color[c] - value) or value
  end
  return mixed
end

---@param item volute.PaintItem
---@param color volute.Color
---@param alpha number
---@return volute.PaintItem
local function tinted(item, color, alpha)
  local items = item.items and {}
  for i, inner in ipairs(item.items or {}) do
    items[i] = tinted(inner, color, alpha)
  end
  return with(item, {
    items = items,
    fill = blend(item.fill, color, alpha),
    stroke = blend(item.stroke, color, alpha),
    color = item.text and blend(item.color or { 0, 0, 0 }, color, alpha),
  })
end

---@param item volute.PaintItem a path or a label
---@return number[] box
---@return integer cost
local function measure(item)
  if item.text then
    local ink, x, y = item.text.ink, item.x or 0, item.y or 0
    local reach = math.max(-ink[1], ink[3]) + math.max(-ink[2], ink[4])
    return (item.angle or 0) == 0 and { x + ink[1], y + ink[2], x + ink[3], y + ink[4] } or {
      x - reach,
      y - reach,
      x + reach,
      y + reach,
    },
      #item.text.glyphs
  end
  local box, reach =
    { math.huge, math.huge, -math.huge, -math.huge }, item.stroke and 5 * (item.width or 1) or 0
  for _, segment in ipairs(item.path:segments()) do
    for k = 2, #segment do
      local axis = k % 2 + 1
      box[axis], box[axis + 2] =
        math.min(box[axis], segment[k] - reach), math.max(box[axis + 2], segment[k] + reach)
    end
  end
  return box, #item.path
end

---@class volute.Flattener
---@field placed volute.Placed[]
---@field budget integer

---Where a group's members go, and how they show.
---@class volute.FlattenContext
---@field x number
---@field y number
---@field clips { clip: userdata, even_odd: boolean?, x: number, y: number }[]
---@field opacity number
---@field backdrop? integer how many placed items lie below the translucent group that this is in

---An item of a group as one of the page.
---@param item volute.PaintItem
---@param context volute.FlattenContext
---@return volute.PaintItem
local function lifted(item, context)
  local x, y = context.x, context.y
  for i = #context.clips, 1, -1 do
    local clip = context.clips[i]
    item = {
      clip = clip.clip,
      even_odd = clip.even_odd,
      items = { { x = x - clip.x, y = y - clip.y, items = { item } } },
    }
    x, y = clip.x, clip.y
  end
  return (x ~= 0 or y ~= 0) and { x = x, y = y, items = { item } } or item
end

---Places a fill, a stroke or a label; false if it cannot be made opaque.
---@param state volute.Flattener
---@param item volute.PaintItem
---@param key "fill"|"stroke"|"color"
---@param context volute.FlattenContext
---@return boolean
local function place(state, item, key, context)
  local color, box, cost = item[key] or { 0, 0, 0 }, measure(item)
  local alpha, below, copied = (color[4] or 1) * context.opacity, {}, 0
  box = { box[1] + context.x, box[2] + context.y, box[3] + context.x, box[4] + context.y }
  for i = 1, alpha < 1 and (context.backdrop or #state.placed) or 0 do
    local other = state.placed[i].box
    if other[1] < box[3] and box[1] < other[3] and other[2] < box[4] and box[2] < other[4] then
      below[#below + 1], copied = state.placed[i].item, copied + state.placed[i].cost
    end
  end
  state.budget = state.budget + GROWTH * cost
  local possible = not (
    below[1] and key ~= "fill"
    or copied > state.budget
    or context.backdrop and (color[4] or 1) < 1
  )
  if possible and alpha < 1 then
    local copies = { x = -context.x, y = -context.y, items = tinted({ items = below }, color, alpha).items }
    item = with(item, { [key] = blend(PAPER, color, alpha) })
    item = below[1]
        and { items = { item, { clip = item.path, even_odd = item.even_odd, items = { copies } } } }
      or item
    cost, state.budget = cost + copied, state.budget - copied
  end
  state.placed[#state.placed + 1] = { item = lifted(item, context), box = box, cost = cost }
  return possible
end

local place_all

---A translucent group is flattened whole, or else left whole.
---@param state volute.Flattener
---@param group volute.PaintItem
---@param outer volute.FlattenContext
---@return boolean
local function place_group(state, group, outer)
  local placed, before, opacity = state.placed, #state.placed, group.opacity or 1
  local context = with(outer, { x = outer.x + (group.x or 0), y = outer.y + (group.y or 0) })
  if group.clip then
    context.clips = table.move(outer.clips, 1, #outer.clips, 1, {})
    context.clips[#outer.clips + 1] =
      { clip = group.clip, even_odd = group.even_odd, x = context.x, y = context.y }
  end
  if opacity >= 1 then
    return place_all(state, group.items, context)
  end
  context.opacity, context.backdrop = opacity, before
  if place_all(state, group.items, context) and not outer.backdrop then
    return true
  end
  local whole =
    { item = lifted(group, outer), box = { math.huge, math.huge, -math.huge, -math.huge }, cost = 0 }
  while #placed > before do
    local part = table.remove(placed)
    for axis = 1, 2 do
      whole.box[axis] = math.min(whole.box[axis], part.box[axis])
      whole.box[axis + 2] = math.max(whole.box[axis + 2], part.box[axis + 2])
    end
    whole.cost = whole.cost + part.cost
  end
  placed[before + 1] = whole
  return false
end

---@param state volute.Flattener
---@param items volute.PaintItem[]
---@param context volute.FlattenContext
---@return boolean all_opaque
function place_all(state, items, context)
  local done = true
  for _, item in ipairs(items) do
    if item.items then
      done = place_group(state, item, context) and done
    elseif item.text then
      done = place(state, item, "color", context) and done
    else
      done = (not item.fill or place(state, with(item, { stroke = false }), "fill", context)) and done
      done = (not item.stroke or place(state, with(item, { fill = false }), "stroke", context)) and done
    end
  end
  return done
end

---@param items volute.PaintItem[]
---@return boolean
local function has_translucency(items)
  for _, item in ipairs(items) do
    for _, key in ipairs { "fill", "stroke", "color" } do
      if item[key] and (item[key][4] or 1) < 1 then
        return true
      end
    end
    if (item.opacity or 1) < 1 or item.items and has_translucency(item.items) then
      return true
    end
  end
  return false
end

---@param page volute.PaintPage
---@return volute.PaintPage
return function(page)
  if not has_translucency(page.items or {}) then
    return page
  end
  local state, items = { placed = {}, budget = ALLOWANCE }, {}
  place_all(state, page.items, { x = 0, y = 0, clips = {}, opacity = 1 })
  for i, placed in ipairs(state.placed) do
    items[i] = placed.item
  end
  return with(page, { items = items })
end
