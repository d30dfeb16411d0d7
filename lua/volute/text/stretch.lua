-- Characters that grow: the math font's larger variants, and beyond those a chain of parts.
local box = require "volute.text.box"
local check = require "volute.check"
local math_font = require "volute.text.math_font"

local MAX_EMS = 500

local font = math_font.font
local stretch = {}

---The parts in order, with those that repeat as often as it takes to reach `length`; and how much
---neighbours then overlap.
---@param parts table[]
---@param least_overlap number
---@param length number
---@return table[] chain
---@return number overlap
local function chain_for(parts, least_overlap, length)
  local fixed, each_repeat = least_overlap, 0
  for _, part in ipairs(parts) do
    if part.repeats then
      each_repeat = each_repeat + part.length - least_overlap
    else
      fixed = fixed + part.length - least_overlap
    end
  end
  local repeats = each_repeat > 0 and math.max(math.ceil((length - fixed) / each_repeat), 0) or 0
  local chain, total, most_overlap = {}, 0, math.huge
  for _, part in ipairs(parts) do
    for _ = 1, part.repeats and repeats or 1 do
      if #chain > 0 then
        most_overlap = math.min(most_overlap, chain[#chain].end_connector, part.start_connector)
      end
      chain[#chain + 1], total = part, total + part.length
    end
  end
  return chain, math.max(least_overlap, math.min((total - length) / math.max(#chain - 1, 1), most_overlap))
end

---A box around a glyph that starts where its ink does, as a combining mark's own does not.
---@param id integer
---@param scale number
---@param text string
---@return volute.Box
local function trimmed(id, scale, text)
  local ink = font.metrics[id]
  local glyph = box.glyph(font, id, scale, text)
  local whole = box.put(box.new((ink.x1 - ink.x0) * scale), glyph, -ink.x0 * scale, 0)
  whole.height, whole.depth = glyph.height, glyph.depth
  return whole
end

---@param parts table[]
---@param least_overlap number
---@param length number in the font's ems
---@param horizontal boolean
---@param scale number
---@param text string
---@return volute.Box
local function assemble(parts, least_overlap, length, horizontal, scale, text)
  if length > MAX_EMS then
    check.fail('a label stretches "%s" past the limit of %d em', text, MAX_EMS)
  end
  local chain, overlap = chain_for(parts, least_overlap, length)
  local whole, along = { width = 0, height = -math.huge, depth = -math.huge }, 0
  for i, part in ipairs(chain) do
    if horizontal then
      local piece = trimmed(part.id, scale, i == 1 and text or "")
      box.put(whole, piece, along, 0).width = along + piece.width
    else
      local piece = box.glyph(font, part.id, scale, i == 1 and text or "")
      box.put(whole, piece, 0, along + piece.depth).width = math.max(whole.width, piece.width)
    end
    along = along + (part.length - overlap) * scale
  end
  return whole
end

---@param char string
---@param length number in ems of the label
---@param horizontal boolean
---@param level integer
---@return volute.Box
local function grow(char, length, horizontal, level)
  local id, scale = math_font.id(char, 0), box.SCALES[level]
  local variants, parts, least_overlap = font.handle:stretch(id, horizontal)
  local enough = false
  for _, variant in ipairs(variants) do
    if not enough then
      id, enough = variant.id, variant.length * scale >= length
    end
  end
  if not enough and #parts > 0 then
    return assemble(parts, least_overlap, length / scale, horizontal, scale, char)
  end
  return horizontal and trimmed(id, scale, char) or box.glyph(font, id, scale, char)
end

---A character at least so tall, if it can be.
---@param char string
---@param height number
---@param level integer
---@return volute.Box
function stretch.tall(char, height, level)
  return grow(char, height, false, level)
end

---A character at least so wide, if it can be, in a box that fits its ink on all sides.
---@param char string
---@param width number
---@param level integer
---@return volute.Box
function stretch.wide(char, width, level)
  return grow(char, width, true, level)
end

return stretch
