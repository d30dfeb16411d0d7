-- A block of text: lines centred over each other, measured by their ink and placed by their centre.
local block = {}

local LEADING = 1.25 -- of the font size

---@class volute.Block
---@field width number
---@field height number
---@field baseline number of the first line, below the centre
---@field draw fun(x: number, y: number): table its paint item, centred there

---Splits at a separator wherever it is outside of `$…$`.
---@param text string
---@param separator string one character
---@return string[]
local function split(text, separator)
  local parts, start, in_math, escaped = {}, 1, false, 0
  for at, mark in text:gmatch("()([$\\" .. separator .. "])") do
    if at == escaped then
      escaped = 0
    elseif mark == "\\" then
      escaped = at + 1
    elseif mark == "$" then
      in_math = not in_math
    elseif not in_math then
      parts[#parts + 1], start = text:sub(start, at - 1), at + 1
    end
  end
  parts[#parts + 1] = text:sub(start)
  return parts
end

---@param text string
---@param size number
---@param limit? number the width at which lines wrap
---@return table[] lines laid out
local function set_lines(text, size, limit)
  local layout = require("volute.text").layout
  local lines = {}
  for _, paragraph in ipairs(text:find "\n" and split(text, "\n") or { text }) do
    lines[#lines + 1] = layout(paragraph, size)
    if limit and lines[#lines].width > limit then
      local line
      for _, word in ipairs(split(paragraph, " ")) do
        local longer = line and line .. " " .. word or word
        local set = layout(longer, size)
        if line and set.width > limit then
          line, lines[#lines + 1] = word, layout(word, size)
        else
          line, lines[#lines] = longer, set
        end
      end
    end
  end
  return lines
end

---@param text string
---@param size number in pt
---@param options? { color?: volute.Color, angle?: number, wrap?: number }
---@return volute.Block
function block.new(text, size, options)
  options = options or {}
  local lines, baselines = set_lines(text, size, options.wrap), { 0 }
  local width, top, bottom = 0, math.huge, -math.huge
  for i, line in ipairs(lines) do
    local ink = line.ink
    if i > 1 then
      baselines[i] = math.max(baselines[i - 1] + LEADING * size, bottom - ink[2] + 0.15 * size)
    end
    width = math.max(width, ink[3] - ink[1])
    top, bottom = math.min(top, baselines[i] + ink[2]), math.max(bottom, baselines[i] + ink[4])
  end
  local angle, ink_color = options.angle or 0, options.color or { 0, 0, 0 }
  local cos, sin = math.cos(math.rad(angle)), math.sin(math.rad(angle))
  local middle = (top + bottom) / 2
  return {
    width = math.abs(cos) * width + math.abs(sin) * (bottom - top),
    height = math.abs(sin) * width + math.abs(cos) * (bottom - top),
    baseline = -middle,
    draw = function(x, y)
      local items = {}
      for i, line in ipairs(lines) do
        local dx, dy = -(line.ink[1] + line.ink[3]) / 2, baselines[i] - middle
        local at_x, at_y = x + cos * dx + sin * dy, y - sin * dx + cos * dy
        items[i] = { text = line, x = at_x, y = at_y, color = ink_color, angle = angle }
      end
      return #items == 1 and items[1] or { items = items }
    end,
  }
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
