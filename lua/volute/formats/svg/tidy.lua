-- Finishes an SVG document as the canvas writes it: half the size, ids that depend on the picture
-- alone and differ between pictures, and its groups. No number passes through `tonumber` or
-- `%f` with a point in it, so the locale does not matter.

-- The root sets these, so that the many paths that agree need not.
local ROOT_STYLE = ' stroke-linecap="round" stroke-linejoin="round" stroke-miterlimit="10"'
local INHERITED = {
  ["stroke-linecap"] = "round",
  ["stroke-linejoin"] = "round",
  ["stroke-miterlimit"] = "10",
  ["stroke-opacity"] = "1",
  ["stroke"] = "none",
  ["fill-opacity"] = "1",
  ["fill-rule"] = "nonzero",
}
local MARKS = { [0] = "outline", "clipped", "translucent", "end", "placeholder" } -- vl_svg_mark, in canvas.h

---A table that fills itself, for `gsub` to look up in.
---@param compute fun(key: string): string
---@return table<string, string>
local function memo(compute)
  return setmetatable({}, {
    __index = function(known, key)
      known[key] = compute(key)
      return known[key]
    end,
  })
end

---The digits after a point, as millionths.
---@param digits string
---@return integer
local function millionths(digits)
  return tonumber((digits .. "000000"):sub(1, 6), 10)
end

---Rounds fractions such as ".550781", never up to 1. Coordinates have only 256 different ones.
---@param places integer
---@return table<string, string>
local function rounder(places)
  local unit = math.tointeger(10 ^ (6 - places))
  return memo(function(fraction)
    local kept = math.min((millionths(fraction:sub(2)) + unit // 2) // unit, 1000000 // unit - 1)
    return ((".%06d"):format(kept * unit):gsub("%.?0*$", ""))
  end)
end

---@param text string as "12.5%"
---@return number
local function percentage(text)
  local whole, fraction = text:match "([0-9]+)%.?([0-9]*)"
  return tonumber(whole, 10) + millionths(fraction) / 1e6
end

---@param channels string as "12.5%,0%,100%"
---@return string
local function hex_color(channels)
  local hex = "#"
  for channel in channels:gmatch "[^,]+" do
    hex = hex .. ("%02x"):format(math.floor(percentage(channel) * 255 / 100 + 0.5))
  end
  return hex
end

---@param name string
---@param value string
---@return string attribute or nothing, if the root's will do
local function attribute(name, value)
  return INHERITED[name] == value and "" or (' %s="%s"'):format(name, value:gsub("rgb%((.-)%)", hex_color))
end

---cairo 1.16 writes one CSS style, and 1.18 an attribute for each property.
---@param written string
---@return string attributes
local function short_attributes(written)
  written = written:gsub(' style="([^"]*)"', function(style)
    return (style:gsub(" *([^:;]+): *([^;]+);? *", ' %1="%2"'))
  end)
  return (written:gsub(' ([^ =]+)="([^"]*)"', attribute))
end

---Turns the canvas's marks into groups.
---@param document string
---@return string
local function restore_groups(document)
  if not document:find("<rect ", 1, true) then
    return document
  end
  local clips = 0
  return (
    document:gsub("<rect [^>]-rgb%(([^,]*),([^,]*),[^>]*>", function(red, green)
      local mark, thousandths =
        MARKS[math.floor(percentage(green) + 0.5)], math.floor(percentage(red) * 10 + 0.5)
      if mark == "outline" then
        clips = clips + 1
        return ('<clipPath id="clip%d"%s>'):format(clips, thousandths > 0 and ' clip-rule="evenodd"' or "")
      elseif mark == "clipped" then
        return ('</clipPath>\n<g clip-path="url(#clip%d)">'):format(clips)
      elseif mark == "placeholder" then
        return "<placeholder/>"
      end
      return mark == "end" and "</g>" or ('<g opacity="0.%03d">'):format(math.min(thousandths, 999))
    end)
  )
end

---Shortens the paths: strokes and glyphs to 0.001 pt, areas to 0.01 pt.
---@param document string
---@return string
local function shorten(document)
  local fine, coarse = rounder(3), rounder(2)
  local shortened = memo(short_attributes)
  document = document:gsub('<symbol [^>]-( id="[^"]*")>\n<path([^>]*>)\n</symbol>', "<path%1%2")
  document = document:gsub('<g( id="glyph[^"]*")>\n<path([^>]*>)\n</g>', "<path%1%2")
  document = document:gsub("<g( [fs][^>]*)", function(attributes)
    return "<g" .. shortened[attributes]
  end)
  document = document:gsub(' *(<use [^ ]*)( x="[^"]*" y="[^"]*")', function(start, place)
    return start .. place:gsub("%.[0-9]+", fine)
  end)
  return (
    document:gsub('<path([^>]-) d="([^"]*)"', function(attributes, data)
      attributes = shortened[attributes]
      local is_area = attributes:find("fill=", 1, true) and not attributes:find("stroke=", 1, true)
      data = data:gsub("%.[0-9]+", is_area and coarse or fine):gsub("Z M [^A-Z]*$", "Z")
      return ('<path%s d="%s"'):format(attributes, data:sub(-1) == " " and data:sub(1, -2) or data)
    end)
  )
end

---A 64-bit hash, in hexadecimal.
---@param text string
---@return string
local function digest(text)
  local hash, unpack = #text, string.unpack
  text = text .. ("\0"):rep(7)
  for position = 1, #text - 7, 8 do
    hash = (hash ~ unpack("<i8", text, position)) * 0x9E3779B97F4A7C15
    hash = hash ~ (hash >> 29)
  end
  return ("%016x"):format(hash)
end

---Numbers the ids that are referred to in order of use, after a hash of the whole; drops the others.
---@param document string
---@param title string
---@return string
local function rename_ids(document, title)
  local numbers, count = {}, 0
  ---@param id string
  ---@return string
  local function refer(id)
    if not numbers[id] then
      count = count + 1
      numbers[id] = count
    end
    return "#\0" .. numbers[id]
  end
  -- A colour has only hexadecimal digits after its #, and none of cairo's ids starts with two.
  document = document:gsub('#([a-z][g-z][^")]*)', refer)
  document = document:gsub(' id="([^"]*)"', function(id)
    return numbers[id] and ' id="\0' .. numbers[id] .. '"' or ""
  end)
  return count == 0 and document or (document:gsub("\0", "v" .. digest(title .. document):sub(1, 12) .. "-"))
end

---@param document string from cairo
---@param heading string XML to start the root's content with
---@return string
return function(document, heading)
  document = rename_ids(shorten(restore_groups(document)), heading:match "<title>(.*)</title>" or "")
  local _, root_end = document:find "<svg [^>]*>"
  return document:sub(1, root_end - 1) .. ROOT_STYLE .. ">" .. heading .. document:sub(root_end + 1)
end
