-- The style keys of all that is drawn: their checks, and the pens and symbols that they come to.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local values = require "volute.figure.style.values"

local style = {}

---@class volute.Pen
---@field color volute.Color
---@field width number
---@field dash? number[]
---@field dash_offset? number
---@field head? number the length of its arrowheads, if not the usual
---@field opacity? number

---@class volute.Symbol
---@field shape string
---@field size number across, in pt
---@field fill volute.Color
---@field stroke? volute.Color
---@field width number of the stroke

style.CURVE_WIDTH = 1
style.THIN_WIDTH = 0.4
style.MARKER_SIZE = 3.2

local DASHES = { dashed = { 3, 3 }, dotted = { 0, 2.2 }, dashdot = { 4, 2.5, 0, 2.5 } } -- in line widths
local SHORTEST_DASH = 0.1 -- pt, of a whole pattern
local read_width = values.length(0, 1000)
local read_share = values.number(0, 1)
local read_marker = values.switch(values.choice {
  "dot",
  "circle",
  "square",
  "diamond",
  "triangle",
  "star",
  "cross",
  "plus",
})
local read_measure = values.choice {
  "arc",
  "patch",
  "parameter",
  "speed",
  "curvature",
  "torsion",
  "gaussian",
  "mean",
  "x",
  "y",
  "z",
}

---@param what string
---@param value any
---@return string|number[]
local function read_dash(what, value)
  if type(value) == "boolean" then
    return value and "dashed" or "solid"
  elseif type(value) == "string" then
    return check.choice(what, value, { "solid", "dashed", "dotted", "dashdot" })
  end
  local lengths, total = {}, 0
  for i, length in ipairs(check.list(what, type(value) == "number" and { value, value } or value)) do
    lengths[i] = read_width(("%s[%d]"):format(what, i), length)
    total = total + lengths[i]
  end
  if total < SHORTEST_DASH * math.max(1, #lengths / 2) then
    check.fail("%s is too fine to print; give lengths in pt, such as {3, 2}", what)
  end
  return lengths
end

---A reader for a part with its own look: false, true, a colour's name, or a table of these keys.
---@param keys table<string, volute.Reader>
---@param counts? integer how many counts may be listed in the table, or given in its place
---@return volute.Reader
local function part(keys, counts)
  keys.color, keys.width = color.parse, read_width
  local read = values.record(keys, counts ~= nil)
  return function(what, value)
    if type(value) == "boolean" then
      return value and {}
    elseif type(value) == "string" then
      return { color = color.parse(what, value) }
    elseif type(value) == "number" and counts then
      value = { value }
    elseif check.kind(value) ~= "table" then
      check.fail("%s must be true, false, a colour or a table, not %s", what, check.describe(value))
    end
    local record = read(what, value)
    if #value > (counts or 0) then
      check.fail("%s lists %d counts; it takes %d at most", what, #value, counts)
    end
    for i, count in ipairs(value) do
      record[i] = check.integer(what .. ": the count", count, 0, counts == 1 and 10000 or 1000)
    end
    return record
  end
end

local read_polygon =
  part { dash = read_dash, opacity = read_share, marker = read_marker, marker_size = read_width }

---@param what string
---@param value any
---@return boolean|string|string[]|function
local function read_texts(what, value)
  if type(value) == "boolean" or type(value) == "function" or type(value) == "string" then
    return value
  elseif check.kind(value) ~= "table" then
    check.fail(
      "%s must be true, a string, a list of strings or a function, not %s",
      what,
      check.describe(value)
    )
  end
  local list = {}
  for i, text in ipairs(check.list(what, value)) do
    list[i] = text and values.text(("%s[%d]"):format(what, i), text)
  end
  return list
end

---@param what string
---@param value any
---@return table arrow { first =, last =, and fractions of the way }
local function read_arrow(what, value)
  if type(value) == "boolean" then
    return { last = value }
  elseif type(value) == "string" then
    check.choice(what, value, { "end", "start", "both" })
    return { first = value ~= "end", last = value ~= "start" }
  end
  local arrow = {}
  for _, share in ipairs(type(value) == "number" and { value } or check.list(what, value)) do
    arrow[read_share(what, share) == 1 and "last" or #arrow + 1] = share
  end
  return arrow
end

local read_style = values.record {
  color = function(what, value)
    return type(value) == "number" and check.number(what, value) or color.parse(what, value)
  end,
  width = read_width,
  dash = read_dash,
  opacity = read_share,
  polygon = read_polygon,
  net = read_polygon,
  label = values.text,
  labels = read_texts,
  legend = read_texts,
  isolines = part({}, 3),
  shading = values.boolean,
  outline = part {},
  hidden = function(what, value)
    return value and check.choice(what, value, { "dashed" }) or nil
  end,
  halo = values.boolean,
  color_by = function(what, value)
    if type(value) ~= "function" and type(value) ~= "string" then
      local forms = 'a name such as "z" or "curvature", or a function(point, u, v)'
      check.fail("%s must be %s, not %s", what, forms, check.describe(value))
    end
    return type(value) == "function" and value or read_measure(what, value)
  end,
  colormap = color.map,
  color_range = values.range,
  comb = part({ scale = check.number, opacity = read_share }, 1),
  range = values.range,
  line = values.boolean,
  closed = values.boolean,
  fill = values.switch(color.parse),
  fill_to = function(what, value)
    local kind = check.kind(value)
    return (kind == "function" or kind == "string" or kind == "formula") and value
      or check.number(what, value)
  end,
  marker = read_marker,
  marker_size = read_width,
  arrow = read_arrow,
  shorten = read_width,
  radius = values.number(1e-300, 1e300),
  bend = values.number(-180, 180),
}

---Checks a style. Keys that mean nothing for the thing drawn are checked too, and then unused, so
---that one style can serve things of several kinds.
---@param what string
---@param value any
---@return table
function style.read(what, value)
  if value ~= nil and check.kind(value) ~= "table" then
    check.fail('%s: the style must be a table such as { color = "red" }, not %s', what, check.describe(value))
  end
  local given = read_style(what, value)
  if given.polygon == nil then
    given.polygon = given.net
  end
  if type(given.color) == "number" then
    local low, high = table.unpack(given.color_range or { 0, 1 })
    if not given.color_range and (given.color < 0 or given.color > 1) then
      check.fail("%s: color = %s is off the colour map; use 0 to 1, or give a color_range", what, given.color)
    end
    given.scale = { map = given.colormap or color.map(what, "dusk"), low = low, high = high }
    given.color = given.scale.map((given.color - low) / (high - low))
  end
  return given
end

---@param given table with any of color, width, dash and opacity
---@param default_color volute.Color
---@param default_width number
---@return volute.Pen
function style.pen(given, default_color, default_width)
  local pen = { color = given.color or default_color, width = given.width or default_width }
  pen.opacity = given.opacity
  if type(given.dash) == "table" then
    pen.dash = given.dash
  elseif DASHES[given.dash] then
    pen.dash = {}
    for i, length in ipairs(DASHES[given.dash]) do
      pen.dash[i] = length * math.max(pen.width, 0.7)
    end
  end
  return pen
end

---@param shape string|true
---@param size number
---@param ink volute.Color
---@return volute.Symbol
function style.symbol(shape, size, ink)
  local width = math.min(0.2 * size, 0.25 + 0.1 * size)
  if shape == "circle" or shape == "cross" or shape == "plus" then
    return { shape = shape, size = size, fill = color.WHITE, stroke = ink, width = width }
  end
  return { shape = shape == true and "dot" or shape, size = size + width, fill = ink, width = 0 }
end

---The symbol of the style keys `marker` and `marker_size`.
---@param given table
---@param ink volute.Color
---@return volute.Symbol
function style.marker(given, ink)
  return style.symbol(given.marker or "dot", given.marker_size or style.MARKER_SIZE, ink)
end

---The colour of a filled region, if the style asks for one.
---@param given table
---@param ink volute.Color of its border
---@return volute.Color?
function style.fill(given, ink)
  if given.fill == true or (given.fill == nil and given.fill_to) then
    return color.fade(ink, given.opacity or 0.18)
  end
  return given.fill and color.fade(given.fill, given.opacity) or nil
end

return style
