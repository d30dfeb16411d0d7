-- The style keys that explain a curve: `vectors` and `corner_cutting`.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local values = require "volute.figure.style.values"

local explaining = {}

---@class volute.Vectors: volute.Look
---@field fields (integer|"tangent"|"normal"|"binormal"|"frenet")[] a number is an order of derivative
---@field count? integer of places along a curve
---@field at? number[] or their parameters
---@field u? number[] of the isolines of a surface
---@field v? number[]

---@class volute.CornerCutting: volute.Look
---@field at number the parameter

local DERIVATIVES = { derivative = { 1 }, velocity = { 1 }, acceleration = { 2 }, derivatives = { 1, 2 } }
local read_field = values.choice {
  "derivative",
  "derivatives",
  "velocity",
  "acceleration",
  "frenet",
  "tangent",
  "normal",
  "binormal",
}
local read_count, read_order = values.integer(1, 10000), values.integer(1, 256)
local read_width, read_opacity = values.length(0, 1000), values.number(0, 1)

---@param read volute.Reader
---@return volute.Reader reader of one such value or a list of them, as a list
local function one_or_more(read)
  return function(what, value)
    local list = {}
    for i, item in ipairs(check.kind(value) == "table" and check.list(what, value) or { value }) do
      list[i] = read(what, item)
    end
    return list
  end
end

local read_vectors = values.record({
  count = read_count,
  order = one_or_more(read_order),
  at = one_or_more(values.constant),
  u = one_or_more(values.constant),
  v = one_or_more(values.constant),
  scale = values.constant,
  color = color.parse,
  width = read_width,
  opacity = read_opacity,
}, true)

---@param what string
---@param value any true, a count, a name, or a table of names, a count and options
---@return volute.Vectors|false
function explaining.read_vectors(what, value)
  if value == false then
    return false
  end
  value = value == true and {} or check.kind(value) == "table" and value or { value }
  local look = read_vectors(what, value)
  look.fields = look.order or {}
  for _, item in ipairs(value) do
    if type(item) == "number" and look.count then
      check.fail("%s takes one count; give orders of derivatives as order = { 1, 2 }", what)
    elseif type(item) == "number" then
      look.count = read_count(what .. ": the count", item)
    else
      local more = DERIVATIVES[item] or { read_field(what, item) }
      table.move(more, 1, #more, #look.fields + 1, look.fields)
    end
  end
  look.fields[1] = look.fields[1] or 1
  return look
end

local read_cutting = values.record(
  { color = color.parse, width = read_width, opacity = read_opacity, marker_size = read_width },
  true
)

---@param what string
---@param value any a parameter, or a table of one and options
---@return volute.CornerCutting|false
function explaining.read_corner_cutting(what, value)
  if value == false then
    return false
  end
  value = check.kind(value) == "table" and value or { value }
  if #value ~= 1 or value[1] == true then
    check.fail('%s takes one parameter, as in 0.5 or { 0.5, color = "red" }', what)
  end
  local look = read_cutting(what, value)
  look.at = values.constant(what, value[1])
  return look
end

return explaining
