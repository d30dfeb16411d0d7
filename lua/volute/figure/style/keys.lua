-- The style keys, each with the reader that checks its value.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local lazy = require "volute.lazy"
local values = require "volute.figure.style.values"

local explaining = lazy.require "volute.figure.style.explaining"
local levels = lazy.require "volute.figure.style.levels"

---@class volute.Arrows
---@field first? boolean whether there is a head at the start
---@field last? boolean|number and at the end
---@field [integer] number the fractions of the way at which there are more

---The look of one part of a thing, such as its control polygon.
---@class volute.Look
---@field [integer] integer counts, of isolines or of teeth
---@field color? volute.Color
---@field width? number
---@field dash? string|number[]
---@field opacity? number
---@field marker? string|boolean
---@field marker_size? number
---@field scale? number

---A checked style. docs/figures.md says what each key does.
---@class volute.Style
---@field color? volute.Color
---@field coloring? volute.Coloring if `color` was given as a number
---@field width? number
---@field dash? string|number[]
---@field opacity? number
---@field polygon? volute.Look|false also from `net`
---@field label? string|false
---@field labels? boolean|string|(string|false)[]|function
---@field legend? boolean|string|(string|false)[]|function
---@field isolines? volute.Look|false
---@field outline? volute.Look|false
---@field comb? volute.Look|false
---@field vectors? volute.Vectors|false
---@field corner_cutting? volute.CornerCutting|false
---@field contours? volute.Contours|false
---@field reflection_lines? volute.ReflectionLines|false
---@field shading? boolean
---@field hidden? "dashed"
---@field halo? boolean
---@field color_by? string|function
---@field colormap? volute.Colormap
---@field color_range? number[]
---@field color_scale? "linear"|"log"
---@field range? number[]
---@field line? boolean
---@field closed? boolean
---@field fill? boolean|volute.Color
---@field fill_to? number|string|function|volute.Formula
---@field marker? string|boolean
---@field marker_size? number
---@field arrow? volute.Arrows|false
---@field shorten? number
---@field radius? number
---@field bend? number

local SHORTEST_DASH = 0.1 -- pt, of a whole pattern
local read_width = values.length(0, 1000)
local read_fraction = values.number(0, 1)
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
  "willmore",
  "umbilic",
  "total",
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
  part { dash = read_dash, opacity = read_fraction, marker = read_marker, marker_size = read_width }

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
---@return volute.Arrows|false
local function read_arrow(what, value)
  if type(value) == "boolean" then
    return value and { last = true }
  elseif type(value) == "string" then
    check.choice(what, value, { "end", "start", "both" })
    return { first = value ~= "end", last = value ~= "start" }
  end
  local arrow = {}
  for _, fraction in ipairs(type(value) == "number" and { value } or check.list(what, value)) do
    arrow[read_fraction(what, fraction) == 1 and "last" or #arrow + 1] = fraction
  end
  return next(arrow) and arrow or false
end

return values.record {
  color = function(what, value)
    return type(value) == "number" and check.number(what, value) or color.parse(what, value)
  end,
  width = read_width,
  dash = read_dash,
  opacity = read_fraction,
  polygon = read_polygon,
  net = read_polygon,
  label = values.text,
  labels = read_texts,
  legend = read_texts,
  isolines = part({}, 3),
  shading = check.boolean,
  outline = part {},
  hidden = function(what, value)
    return value and check.choice(what, value, { "dashed" }) or nil
  end,
  halo = check.boolean,
  color_by = function(what, value)
    if type(value) ~= "function" and type(value) ~= "string" then
      local forms = 'a name such as "z" or "curvature", or a function(point, u, v)'
      check.fail("%s must be %s, not %s", what, forms, check.describe(value))
    end
    return type(value) == "function" and value or read_measure(what, value)
  end,
  colormap = color.map,
  color_range = values.range,
  comb = part({ scale = values.constant, opacity = read_fraction }, 1),
  color_scale = values.choice { "linear", "log" },
  vectors = lazy.call(explaining, "read_vectors"),
  corner_cutting = lazy.call(explaining, "read_corner_cutting"),
  contours = lazy.call(levels, "read_contours"),
  reflection_lines = lazy.call(levels, "read_reflection_lines"),
  range = values.range_or_empty,
  line = check.boolean,
  closed = check.boolean,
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
