-- Puts labels on the page. Those without a side of their own are placed by src/placement/labels.c.
local block = require "volute.figure.layout.block"
local ink = require "volute.figure.layout.ink"
local items = require "volute.figure.layout.items"
local new_path = require("volute_core").path.new

local placing = {}

local SPOTS = 24 -- tried along a line
local NEARBY = 7 -- pt, within which other lines make it doubtful which one a label names
local SHARED = 3 -- pt, within which they make it impossible to tell
local GROUND = 1.2 -- pt of background around a label

---@class volute.Site a label on the page, as `map:place` takes it
---@field label volute.Label
---@field index integer among the labels
---@field points volute.Point[] one for each of its spots

---@param x number
---@param y number
---@param room number[]
---@return boolean
local function within(x, y, room)
  return x - x == y - y
    and x > room[1] - 0.5
    and x < room[3] + 0.5
    and y > room[2] - 0.5
    and y < room[4] + 0.5
end

---The direction that points away from the lines that meet at a point; upward if they run straight on.
---@param x number
---@param y number
---@param neighbours volute.Point[]
---@param place fun(point: volute.Point): number, number
---@return number angle
local function outward(x, y, neighbours, place)
  local dx, dy = 0.03, -0.06
  for _, neighbour in ipairs(neighbours) do
    local other_x, other_y = place(neighbour)
    local length = math.sqrt((other_x - x) ^ 2 + (other_y - y) ^ 2)
    if length > 0.01 and length < math.huge then
      dx, dy = dx + (x - other_x) / length, dy + (y - other_y) / length
    end
  end
  return math.atan(dy, dx)
end

---Where lines with labels run so close that a label could name either.
---@param list volute.Label[]
---@param viewport volute.Viewport
---@return fun(x: number, y: number): boolean
local function shared_places(list, viewport)
  local owners = {}
  ---@param x number
  ---@param y number
  ---@return number
  local function cell(x, y)
    return x // SHARED * 65536 + y // SHARED
  end
  for _, label in ipairs(list) do
    for _, point in ipairs(label.track or {}) do
      local x, y = viewport.place(point)
      for corner = 0, viewport.shows(x, y) and 3 or -1 do
        local key = cell(x + (corner % 2 - 0.5) * SHARED, y + (corner // 2 - 0.5) * SHARED)
        owners[key] = (owners[key] == nil or owners[key] == label) and label
      end
    end
  end
  return function(x, y)
    return owners[cell(x, y)] == false
  end
end

---@param label volute.Label
---@param view volute.View
---@param viewport volute.Viewport
---@param ambiguity fun(x: number, y: number): number the penalty for a spot on a line
---@return volute.Site? site nil if its point is not shown
local function site_of(label, view, viewport, ambiguity)
  local track, shown = label.track or { label.point }, {}
  for i, point in ipairs(track) do
    local x, y = viewport.place(point)
    local hidden = view.inside and not view.inside(point)
      or label.may_hide and view.covered and view.covered(point)
    shown[#shown + 1] = within(x, y, viewport.room) and not hidden and i or nil
  end
  local site =
    { label = label, points = {}, width = label.text.width, height = label.text.height, gap = label.gap }
  for k = #shown, 1, -math.max(1, #shown // SPOTS) do
    local i = shown[k]
    local x, y = viewport.place(track[i])
    local neighbours = label.track and { track[i - 1] or track[i], track[i + 1] } or label.neighbours
    local penalty = label.track and (label.at_tip and 20 or 2) * (1 - k / #shown) + ambiguity(x, y) or 0
    table.move({ x, y, outward(x, y, neighbours, viewport.place), penalty }, 1, 4, #site + 1, site)
    site.points[#site.points + 1] = track[i]
  end
  return site[1] and site
end

---@param site volute.Site
---@param place number[] { choice, spot, dx, dy }, and the ends of a leader line if it has one
---@param view volute.View
---@param room number[]
---@return volute.Pin
local function pin_of(site, place, view, room)
  local label, spot = site.label, place[2]
  local pad = label.background and GROUND or 0
  local shift = { place[3] + label.offset[1], place[4] - label.offset[2] }
  for k, size in ipairs { site.width, site.height } do
    local center, half = site[4 * spot - 4 + k] + shift[k], size / 2 + 0.5
    shift[k] = shift[k] + math.max(0, room[k] - center + half) - math.max(0, center + half - room[k + 2])
  end
  local view_x, view_y = view.project(site.points[spot])
  local pin = block.pin(label.text, view_x, view_y, shift[1], shift[2])
  local draw_text, box = pin.draw, { pin.box[1] - pad, pin.box[2] - pad, pin.box[3] + pad, pin.box[4] + pad }
  pin.box = box
  pin.draw = function(x, y)
    local list = {}
    list[1] = label.background
        and { path = items.rectangle(x + box[1], y + box[2], x + box[3], y + box[4]), fill = label.background }
      or nil
    list[#list + 1] = place[5]
      and items.stroke(
        new_path():move(x + place[5], y + place[6]):line(x + place[7], y + place[8]),
        view.theme.leader
      )
    list[#list + 1] = draw_text(x, y)
    local item = list[2] and { items = list } or list[1]
    item.primitive = label
    return item
  end
  return pin
end

---@param list volute.Label[] labels
---@param view volute.View
---@param viewport volute.Viewport
---@param room number[] the box that they should stay in
---@param map? userdata of the ink; needed if any places itself
---@param choices integer[] for each label, kept from one pass to the next
---@return volute.Pin[]
function placing.pins(list, view, viewport, room, map, choices)
  local pins, framed, free, shared = {}, {}, {}, shared_places(list, viewport)
  ---@param x number
  ---@param y number
  ---@return number
  local function ambiguity(x, y)
    return 0.5 * ink.crowding(map, x, y, NEARBY) + (shared(x, y) and 60 or 0)
  end
  for i, label in ipairs(list) do
    local site = site_of(label, view, viewport, ambiguity)
    if site and label.side then
      local dx, dy = block.beside(label.text, label.side[1], label.side[2], label.gap)
      pins[#pins + 1] = pin_of(site, { 0, 1, dx, dy }, view, viewport.room)
      if map then
        ink.add_text(map, pins[#pins], site[1], site[2])
      end
    elseif site then
      local group = view.framed and not label.track and framed or free
      site.index, site.choice, group[#group + 1] = i, choices[i] or -1, site
    end
  end
  -- Within axes, only the label of a line may stand outside, by its end.
  for _, group in ipairs { framed, free } do
    local box = group == framed and viewport.inner or room
    for i, place in ipairs(group[1] and map:place(group, table.unpack(box)) or {}) do
      choices[group[i].index], pins[#pins + 1] = place[1], pin_of(group[i], place, view, room)
      ink.add_text(map, pins[#pins], viewport.place(group[i].points[place[2]]))
    end
  end
  return pins
end

return placing
