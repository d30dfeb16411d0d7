-- Colours, the default palettes and colour maps. A colour is { r, g, b [, alpha] }, each in 0..1.
local check = require "volute.check"
local lazy = require "volute.lazy"

local css = lazy.require "volute.figure.style.color_names"

local color = {}

---@alias volute.Colormap fun(t: number): volute.Color

---@param hex integer as 0xrrggbb
---@return volute.Color
local function from_hex(hex)
  return { (hex >> 16) / 255, (hex >> 8 & 255) / 255, (hex & 255) / 255 }
end

---@param text string hexadecimal colours, apart by spaces
---@return volute.Color[]
local function list_of(text)
  local list = {}
  for hex in text:gmatch "%x+" do
    list[#list + 1] = from_hex(tonumber(hex, 16))
  end
  return list
end

color.BLACK = { 0, 0, 0 }
color.WHITE = { 1, 1, 1 }

-- The first three are Paul Tol's high-contrast scheme. Neighbours differ in lightness as well as in
-- hue, which is what colour-blind readers and grey print need.
color.PALETTE = list_of "004488 bb5566 ddaa33 2f9e9e 222222 7fbfe8 8a4b12 a070f0"
-- The same hues, for a dark page.
color.DARK_PALETTE = list_of "5fa8f5 f7a1ae e0a82e 7fe3d8 a9adb8 c8e4fb c9824a cdb0ff"
-- Lighter, since shading darkens a surface and curves must show on it.
color.SURFACE_PALETTE = list_of "8ab4e0 f0cf86 d98f9b 86c7b5 b7a3d6 c9c9c9"

-- Evenly spaced stops. Viridis, plasma and magma are by van der Walt and Smith, cividis by Nuñez,
-- Anderton and Renslow, coolwarm by Moreland. Dusk never gets too pale for a thin line on white,
-- nor dawn too dark for one on black.
local STOPS = {
  dusk = "0b2f6b 45418f 86488f bb5566 d57c45 ddaa33",
  dawn = "4f86e0 8f82e6 d17fc4 f58f8f f7b873 f7e58f",
  ocean = "10265c 14548f 1f80a3 3fa7a0 86c68c",
  viridis = "440154 481c6e 453581 3d4d8a 34618d 2b748e 24878e 1f998a 25ac82 40bd72 67cc5c 98d83e cde11d fde725",
  plasma = "0d0887 370499 5801a4 7701a8 920fa3 ac2694 c23c81 d45270 e4695e f1814d fa9b3d feb82c fad824 f0f921",
  magma = "000004 0d0a29 271258 491078 671b80 862781 a6317d c53c74 e34e65 f66c5c fc9065 feb67c fdda9c fcfdbf",
  cividis = "002051 042e67 1b3c6e 364a6e 4f586e 65666f 777473 878376 989278 aba276 c1b36e d9c461 f0d752 fdea45",
  coolwarm = "3b4cc0 6282ea 8db0fe b8d0f9 dddddd f5c4ad f49a7b de604d b40426",
  gray = "1a1a1a e6e6e6",
}
local MAP_NAMES = { "dusk", "dawn", "ocean", "viridis", "plasma", "magma", "cividis", "coolwarm", "gray" }

---@param what string
---@param text string
---@return volute.Color
local function parse_text(what, text)
  local digits = text:match "^#(%x+)$"
  if digits and (#digits == 3 or #digits == 4) then
    digits = digits:gsub(".", "%0%0")
  end
  if digits and (#digits == 6 or #digits == 8) then
    local parsed = from_hex(tonumber(digits:sub(1, 6), 16))
    parsed[4] = #digits == 8 and tonumber(digits:sub(7), 16) / 255 or nil
    return parsed
  elseif text:find "^#" then
    check.fail('%s: %s is no colour; write six hex digits, as in "#cc3311"', what, check.describe(text))
  end
  if text:lower() == "none" or text:lower() == "transparent" then
    check.fail(
      '%s: %s is no colour; leave the key out, or write line = false or "#00000000"',
      what,
      check.describe(text)
    )
  elseif text:find "[(!,]" or text:find "^%x%x%x%x%x%x$" then
    check.fail(
      '%s: %s is no colour; write a name, "#rrggbb" or {r, g, b} from 0 to 1',
      what,
      check.describe(text)
    )
  end
  local hex = css.NAMES[text:lower():gsub(" ", "")]
  if not hex then
    local known = {}
    for name in pairs(css.NAMES) do
      known[#known + 1] = name
    end
    table.sort(known)
    check.fail("%s: unknown colour %s; %s", what, check.describe(text), check.suggest(text, known))
  end
  return from_hex(hex)
end

---Reads a CSS name, "#rgb", "#rrggbb", "#rrggbbaa" or { r, g, b [, alpha] }.
---@param what string
---@param value any
---@return volute.Color
function color.parse(what, value)
  if type(value) == "string" then
    return parse_text(what, value)
  elseif check.kind(value) ~= "table" or #value < 3 or #value > 4 then
    local forms = 'a name such as "crimson", "#rrggbb" or {r, g, b}'
    check.fail("%s must be %s, not %s", what, forms, check.describe(value))
  end
  local parsed = check.point(what, value)
  for i, part in ipairs(parsed) do
    if part < 0 or part > 1 then
      check.fail("%s[%d] must be from 0 to 1, not %s; divide a byte by 255", what, i, part)
    end
  end
  return parsed
end

---@param what string
---@param value any
---@return volute.Color[] colors at least one
function color.parse_list(what, value)
  local list = {}
  for i, item in ipairs(check.list(what, value)) do
    list[i] = color.parse(("%s[%d]"):format(what, i), item)
  end
  if #list == 0 then
    check.fail("%s needs at least one colour", what)
  end
  return list
end

---@param a volute.Color
---@param b volute.Color
---@param t number the fraction of b
---@return volute.Color
function color.mix(a, b, t)
  return { a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]), a[3] + t * (b[3] - a[3]), a[4] }
end

---@param base volute.Color
---@param opacity? number
---@return volute.Color
function color.fade(base, opacity)
  if not opacity or opacity == 1 then
    return base
  end
  return { base[1], base[2], base[3], (base[4] or 1) * opacity }
end

---@param base volute.Color
---@return number luma from 0 to 1
function color.brightness(base)
  return 0.3 * base[1] + 0.59 * base[2] + 0.11 * base[3]
end

---Equal maps are one function, so that things can tell that they share a map.
---@type table<string, volute.Colormap>
local known_maps = setmetatable({}, { __mode = "v" })

---Reads a colour map: a name ("-name" runs backward) or a list of colours to blend.
---@param what string
---@param value any
---@return volute.Colormap
function color.map(what, value)
  local stops, backward
  if type(value) == "string" then
    backward = value:find "^%-"
    stops = list_of(STOPS[check.choice(what, value:sub(backward and 2 or 1), MAP_NAMES)])
  else
    stops = color.parse_list(what, value)
  end
  local key = backward and "-" or ""
  for _, stop in ipairs(stops) do
    key = key .. string.pack("dddd", stop[1], stop[2], stop[3], stop[4] or 1)
  end
  local map = known_maps[key]
    or function(t)
      t = t > 1 and 1 or t > 0 and t or 0
      local place = 1 + (backward and 1 - t or t) * (#stops - 1)
      local i = math.floor(place)
      return color.mix(stops[i], stops[i + 1] or stops[i], place - i)
    end
  known_maps[key] = map
  return map
end

return color
