-- Labels at points. One with no side of its own tries places all around its point, ever farther
-- out, and takes the one that covers least ink; a label that had to go far gets a leader line.
local block = require "volute.figure.block"
local check = require "volute.check"
local color = require "volute.figure.color"
local INK = require("volute.figure.ink").WEIGHTS
local items = require "volute.figure.items"
local values = require "volute.figure.values"
local new_path = require("volute_core").path.new

local labels = {}

labels.GAP = 2 -- pt, from a marker's edge

local MOST = 5000 -- for one thing
local DIRECTIONS = 24
local DISTANCES = { 0, 2, 4.5, 8, 13, 19, 27, 37, 50 } -- pt beyond the gap
local LEADER = 8 -- from this distance on
local CLEARANCE, ELBOW_ROOM = 0.9, 3.5 -- pt around a label that should be free, and would better be
local ROOT = math.sqrt(0.5)
local SIDES = {
  center = { 0, 0 },
  above = { 0, -1 },
  below = { 0, 1 },
  left = { -1, 0 },
  right = { 1, 0 },
  ["above left"] = { -ROOT, -ROOT },
  ["above right"] = { ROOT, -ROOT },
  ["below left"] = { -ROOT, ROOT },
  ["below right"] = { ROOT, ROOT },
}

labels.read_style = values.record {
  side = values.choice {
    "auto",
    "center",
    "above",
    "below",
    "left",
    "right",
    "above left",
    "above right",
    "below left",
    "below right",
  },
  gap = values.length(0, 1000),
  offset = function(what, value)
    local offset, read = check.point(what, value, 2), values.length(-1000, 1000)
    return { read(what, offset[1]), read(what, offset[2]) }
  end,
  color = color.parse,
  size = values.length(1, 1000),
  angle = values.number(-360, 360),
  background = values.switch(color.parse),
}

---@param text string
---@param point volute.Point
---@param font_size number
---@param options table a checked style; also `neighbours` to turn away from, and `may_hide`
---@return volute.Mark
function labels.mark(text, point, font_size, options)
  local side = options.side or options.offset and "center"
  return {
    kind = "label",
    text = block.new(text, options.size or font_size, options),
    point = point,
    side = SIDES[side],
    gap = options.gap or labels.GAP + 1.5,
    offset = options.offset or { 0, 0 },
    background = options.background == true and color.WHITE or options.background,
    neighbours = options.neighbours or {},
    may_hide = options.may_hide,
  }
end

---Reads the `labels` key: true, a symbol, a pattern with %d for each index, a list, or a function.
---@param given true|string|(string|false)[]|function
---@param symbol string what true stands for
---@param count integer of things to name
---@return fun(place: integer, indices: integer[]): string|false|nil
function labels.namer(given, symbol, count)
  if count > MOST and type(given) ~= "table" and type(given) ~= "function" then
    check.fail("%d labels are too many to read; the limit is %d", count, MOST)
  end
  return function(place, indices)
    if type(given) == "table" then
      return given[place]
    elseif type(given) == "function" then
      local text = given(table.unpack(indices))
      return text and values.text("what the function of labels returns", text)
    elseif given ~= true and given:find "%%d" then
      local used = 0
      return (
        given:gsub("%%d", function()
          used = math.min(used + 1, #indices)
          return tostring(indices[used])
        end)
      )
    elseif given ~= true and count == 1 then
      return given
    end
    local base = given == true and symbol or given:match "^%$(.*)%$$" or given
    if given ~= true and symbol:find "mathbf" and given:find "^%a$" then
      base = "\\mathbf{" .. given .. "}"
    end
    return ("${%s}_{%s}$"):format(base, table.concat(indices, ","))
  end
end

---@class volute.Site a label on the page
---@field mark volute.Mark
---@field x number
---@field y number
---@field dx number of its centre
---@field dy number
---@field leader? number[] a unit vector and a length

---The direction that points away from the lines that meet at a label's point.
---@param site volute.Site
---@param place fun(point: volute.Point): number, number
---@return number angle
local function outward(site, place)
  local dx, dy = 1e-3, -2e-3
  for _, neighbour in ipairs(site.mark.neighbours) do
    local x, y = place(neighbour)
    local length = math.sqrt((x - site.x) ^ 2 + (y - site.y) ^ 2)
    if length > 0.01 and length < math.huge then
      dx, dy = dx + (site.x - x) / length, dy + (site.y - y) / length
    end
  end
  return math.atan(dy, dx)
end

---@param x number
---@param y number
---@param box number[]
---@return number
local function distance_to(x, y, box)
  return math.sqrt(math.max(box[1] - x, 0, x - box[3]) ^ 2 + math.max(box[2] - y, 0, y - box[4]) ^ 2)
end

---@param site volute.Site
---@param pad number
---@return number[] box on the page
local function box_of(site, pad)
  local x, y, text = site.x + site.dx, site.y + site.dy, site.mark.text
  return {
    x - text.width / 2 - pad,
    y - text.height / 2 - pad,
    x + text.width / 2 + pad,
    y + text.height / 2 + pad,
  }
end

---The other labelled points that are near enough for a label to be taken for theirs.
---@param site volute.Site
---@param sites volute.Site[]
---@return volute.Site[]
local function rivals_of(site, sites)
  local rivals, reach = {}, (site.mark.text.width + 24) ^ 2
  for _, other in ipairs(sites) do
    local apart = (other.x - site.x) ^ 2 + (other.y - site.y) ^ 2
    rivals[#rivals + 1] = apart > 1 and apart < reach and #rivals < 12 and other or nil
  end
  return rivals
end

---@param site volute.Site at a trial place
---@param ink userdata
---@param room number[] the box that labels should stay in
---@param rivals volute.Site[]
---@return number
local function cost_of(site, ink, room, rivals)
  local box = box_of(site, CLEARANCE)
  local outside = math.max(0, room[1] - box[1], box[3] - room[3])
    + math.max(0, room[2] - box[2], box[4] - room[4])
  local cost = ink:amount(table.unpack(box)) / 4 + ink:amount(table.unpack(box_of(site, ELBOW_ROOM))) / 400
  local own = distance_to(site.x, site.y, box)
  for _, rival in ipairs(site.leader and {} or rivals) do
    cost = cost + 3 * math.max(0, own + 3 - distance_to(rival.x, rival.y, box))
  end
  for step = 4, site.leader and site.leader[3] or 0, 2 do
    local x, y = site.x + step * site.leader[1], site.y + step * site.leader[2]
    cost = cost + ink:amount(x, y, x, y) / 12
  end
  return cost + 1000 * outside
end

---Moves a label to its best place. It keeps its last choice unless another is clearly better, so that
---fitting the page to the labels and the labels to the page comes to rest.
---@param site volute.Site
---@param angle number that it prefers
---@param last? integer its last choice
---@param cost fun(): number of the site as it stands
---@return integer choice
local function choose(site, angle, last, cost)
  local mark = site.mark
  local least, best = math.huge, { 0, 0, 0 }
  for ring, distance in ipairs(DISTANCES) do
    local base = 1.6 * distance + (distance >= LEADER and 8 or 0)
    if base - 3 > least then
      break
    end
    for k = 0, DIRECTIONS - 1 do
      local turn, choice = 2 * math.pi * k / DIRECTIONS, ring * DIRECTIONS + k
      local total = base + 2.5 * (1 - math.cos(turn - angle)) - (choice == last and 3 or 0)
      if total < least then
        local cos, sin = math.cos(turn), math.sin(turn)
        site.dx, site.dy = block.beside(mark.text, cos, sin, mark.gap + distance)
        site.leader = distance >= LEADER and { cos, sin, mark.gap + distance - 1.2 } or nil
        total = total + cost()
        if total < least then
          least, best = total, { choice, site.dx, site.dy, site.leader }
        end
      end
    end
  end
  site.dx, site.dy, site.leader = best[2], best[3], best[4]
  return best[1]
end

---@param site volute.Site
---@param x number
---@param y number
---@return userdata path
local function leader_path(site, x, y)
  local cos, sin, length = table.unpack(site.leader)
  local start = site.mark.gap - 0.8
  return new_path():move(x + start * cos, y + start * sin):line(x + length * cos, y + length * sin)
end

---@param site volute.Site
---@param view table
---@return volute.Pin
local function pin_of(site, view)
  local mark = site.mark
  local x, y = view.project(mark.point)
  local pin = block.pin(mark.text, x, y, site.dx, site.dy)
  local draw_text, box, pad = pin.draw, pin.box, mark.background and 1.2 or 0
  pin.box = { box[1] - pad, box[2] - pad, box[3] + pad, box[4] + pad }
  pin.draw = function(page_x, page_y)
    local list = {}
    if mark.background then
      local path = items.rectangle(
        page_x + box[1] - pad,
        page_y + box[2] - pad,
        page_x + box[3] + pad,
        page_y + box[4] + pad
      )
      list[1] = { path = path, fill = mark.background }
    end
    if site.leader then
      list[#list + 1] =
        { path = leader_path(site, page_x, page_y), stroke = { 0.25, 0.25, 0.25 }, width = 0.25 }
    end
    list[#list + 1] = draw_text(page_x, page_y)
    return #list == 1 and list[1] or { items = list }
  end
  return pin
end

---Places labels, and adds them to the ink.
---@param list volute.Mark[]
---@param view table
---@param frame volute.Frame
---@param ink? userdata needed if any places itself
---@param choices table<volute.Mark, integer> kept from one pass to the next
---@return volute.Pin[]
function labels.place(list, view, frame, ink, choices)
  local sites, pins, room = {}, {}, frame.room
  for _, mark in ipairs(list) do
    local x, y = frame.place(mark.point)
    if
      distance_to(x, y, room) < 0.5
      and x - x == y - y
      and not (mark.may_hide and view.covered(mark.point))
    then
      sites[#sites + 1] = { mark = mark, x = x, y = y }
    end
  end
  for _, fixed in ipairs { true, false } do
    for i, site in ipairs(sites) do
      local mark = site.mark
      if (mark.side ~= nil) == fixed then
        if fixed then
          site.dx, site.dy = block.beside(mark.text, mark.side[1], mark.side[2], mark.gap)
        else
          local rivals = rivals_of(site, sites)
          choices[mark] = choose(site, outward(site, frame.place), choices[mark], function()
            return cost_of(site, ink, room, rivals)
          end)
        end
        site.dx, site.dy = site.dx + mark.offset[1], site.dy - mark.offset[2]
        local box = box_of(site, 0.5)
        site.dx = site.dx + math.max(0, room[1] - box[1]) - math.max(0, box[3] - room[3])
        site.dy = site.dy + math.max(0, room[2] - box[2]) - math.max(0, box[4] - room[4])
        if ink then
          box = box_of(site, 0.5)
          ink:cover(box[1], box[2], box[3], box[4], INK.text)
          ink:stroke(site.leader and leader_path(site, site.x, site.y) or new_path(), 0.3, INK.line)
        end
        pins[i] = pin_of(site, view)
      end
    end
  end
  return pins
end

return labels
