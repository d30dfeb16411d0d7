-- A block of text, measured by its ink and placed by its centre.
local failure = require "volute.failure"
local lazy = require "volute.lazy"

local typesetter = lazy.require "volute.text"

local block = {}

---@class volute.Block
---@field source string
---@field width number
---@field height number
---@field baseline number of the first line, below the centre
---@field draw fun(x: number, y: number): volute.PaintItem its display item, centred there

---Ticks are set again and again while a page is fitted.
---@type table<string, volute.Text>
local recent = setmetatable({}, { __mode = "v" })

---@param text string
---@param size number
---@param font? string
---@return volute.Text
local function layout(text, size, font)
  local key = string.pack("dz", size, font or "") .. text
  local set = recent[key] or typesetter.layout(text, size, font)
  recent[key] = set
  return set
end

---Where a line may break: at the spaces outside of `$…$`.
---@param text string
---@return integer[] places the text's end among them
local function breaks_of(text)
  local places, in_math, escaped = {}, false, 0
  for at, mark in text:gmatch "()([$\\ ])" do
    if at ~= escaped then
      escaped, in_math = mark == "\\" and at + 1 or 0, in_math ~= (mark == "$")
      places[#places + 1] = mark == " " and not in_math and at or nil
    end
  end
  places[#places + 1] = #text + 1
  return places
end

---Breaks each line at its last space that fits. Braces that are open there are closed for the trial.
---@param text string
---@param size number
---@param font? string
---@param limit number width
---@return string
local function wrap(text, size, font, limit)
  local last
  for _, at in ipairs(#text < 2000 and breaks_of(text) or {}) do
    local start = text:sub(1, at - 1)
    local _, open = start:gsub("\\.", ""):gsub("%b{}", ""):gsub("{", "")
    local set = failure.try(layout, start .. ("}"):rep(open), size, font)
    if last and set and set.width > limit then
      text = text:sub(1, last - 1) .. "\n" .. text:sub(last + 1)
      limit = math.max(limit, layout(text:sub(1, at - 1) .. ("}"):rep(open), size, font).width)
    end
    last = at
  end
  return text
end

---@param text string
---@param size number in pt
---@param options? { color?: volute.Color, angle?: number, wrap?: number, font?: string }
---@return volute.Block
function block.new(text, size, options)
  options = options or {}
  local set = layout(text, size, options.font)
  if options.wrap and set.width > options.wrap then
    set = layout(wrap(text, size, options.font, options.wrap), size, options.font)
  end
  local left, top, right, bottom = table.unpack(set.ink)
  local angle, color = options.angle or 0, options.color or { 0, 0, 0 }
  local cos, sin = math.cos(math.rad(angle)), math.sin(math.rad(angle))
  local dx, dy = -(left + right) / 2, -(top + bottom) / 2
  return {
    source = text,
    width = math.abs(cos) * (right - left) + math.abs(sin) * (bottom - top),
    height = math.abs(sin) * (right - left) + math.abs(cos) * (bottom - top),
    baseline = dy,
    draw = function(x, y)
      return {
        text = set,
        x = x + cos * dx + sin * dy,
        y = y - sin * dx + cos * dy,
        color = color,
        angle = angle,
      }
    end,
  }
end

---Raises now if the text cannot be set, and not when the figure is saved.
---@param text? string|false
function block.check(text)
  if text then
    layout(text, 10)
  end
end

---A pin (see fit.lua) that holds a block with its centre (dx, dy) pt from the view's point (x, y).
---@param text volute.Block
---@param x number
---@param y number
---@param dx number
---@param dy number
---@return volute.Pin
function block.pin(text, x, y, dx, dy)
  return {
    x = x,
    y = y,
    box = { dx - text.width / 2, dy - text.height / 2, dx + text.width / 2, dy + text.height / 2 },
    draw = function(page_x, page_y)
      return text.draw(page_x + dx, page_y + dy)
    end,
  }
end

---Where the centre of a block lies when it stands `gap` from a point in a direction on the page.
---@param text volute.Block
---@param dx number of a unit vector
---@param dy number
---@param gap number
---@return number dx
---@return number dy
function block.beside(text, dx, dy, gap)
  local across, down = math.max(-1, math.min(1, 1.5 * dx)), math.max(-1, math.min(1, 1.5 * dy))
  return dx * gap + across * text.width / 2, dy * gap + down * text.height / 2
end

return block
