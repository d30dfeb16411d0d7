-- Labels, and the names that the `labels` key gives. layout/placing.lua puts them on the page.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local values = require "volute.figure.style.values"

local labels = {}

labels.GAP = 2 -- pt, from a marker's edge

local MOST = 5000 -- for one thing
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

---@class volute.Label: volute.Primitive
---@field text volute.Block
---@field point volute.Point
---@field track? volute.Point[] any of which it may stand by instead; the later the better
---@field at_tip? boolean whether it much prefers the end of its track
---@field side? number[] the direction on the page in which it stands; nil if it places itself
---@field gap number pt
---@field offset number[] pt, right and up
---@field background? volute.Color
---@field neighbours volute.Point[] that it turns away from
---@field may_hide? boolean whether it is left out where a surface hides its point

---@param text string
---@param point volute.Point
---@param theme volute.Theme
---@param options table checked options of fig:label; also `neighbours` and `may_hide`
---@return volute.Label
function labels.new(text, point, theme, options)
  local side = options.side or options.offset and "center"
  return {
    kind = "label",
    text = theme:text(text, options),
    point = point,
    side = SIDES[side],
    gap = options.gap or labels.GAP + 1.5,
    offset = options.offset or { 0, 0 },
    background = options.background == true and theme.paper or options.background,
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
    check.fail("%d labels are past the limit of %d; let a function of the index choose some", count, MOST)
  end
  return function(place, indices)
    if type(given) == "table" then
      return given[place]
    elseif type(given) == "function" then
      local text = given(table.unpack(indices))
      if text ~= true then
        return text and values.text("what the function of labels returns", text)
      end
      return ("${%s}_{%s}$"):format(symbol, table.concat(indices, ","))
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

---A label that may stand by any of several points, and takes the colour of what it names.
---@param text string
---@param track volute.Point[] along a line; the later the better
---@param theme volute.Theme
---@param ink volute.Color
---@param gap number pt
---@return volute.Label
function labels.along(text, track, theme, ink, gap)
  local label = labels.new(text, track[#track], theme, { color = theme:legible(ink), gap = gap })
  label.track, label.may_hide = track[2] and track, track[2] ~= nil
  return label
end

return labels
