-- Readers for the values that figures take. Each is `(what, value)`, and raises or gives a clean copy.
local arguments = require "volute.geometry.arguments"
local check = require "volute.check"
local formula = require "volute.geometry.formula"
local lazy = require "volute.lazy"

local suggestions = lazy.require "volute.figure.style.suggestions"

local values = {}

---@alias volute.Reader fun(what: string, value: any): any

---The units of length, in pt. TeX's own point is a little smaller than that of PDF, which TeX calls bp.
values.POINTS_PER = require "volute.units"
values.LARGEST_PAGE = 5000 * 72 / 25.4 -- pt
local POINTS_PER = values.POINTS_PER

---A length in pt, from a number of pt or a string such as "8cm".
---@param what string
---@param value any
---@return number
local function points_of(what, value)
  if type(value) == "number" then
    return check.number(what, value)
  end
  local digits, unit = (type(value) == "string" and #value < 64 and value or ""):match "^%s*(.-)%s*(%a+)%s*$"
  local number = digits and digits:find "^[%d.eE+-]+$" and tonumber(digits)
  if not number or not POINTS_PER[unit] then
    local forms =
      'a length such as "8cm", "80mm", "3in", "240pt" or "345texpt" (in TeX\'s pt), or a number of pt'
    check.fail("%s must be %s, not %s", what, forms, check.describe(value))
  end
  return check.number(what, number * POINTS_PER[unit])
end

---@param least number
---@param most number
---@return volute.Reader reader of a length within these, in pt
function values.length(least, most)
  return function(what, value)
    local length = points_of(what, value)
    if length < least or length > most * (1 + 1e-12) then
      local limit = most == values.LARGEST_PAGE and "the limit of 5 m" or ("%g pt"):format(most)
      check.fail("%s must be from %g pt to %s, not %s", what, least, limit, check.describe(value))
    end
    return length
  end
end

---@param least number
---@param most number
---@return volute.Reader reader of a number within these
function values.number(least, most)
  return function(what, value)
    local number = formula.number(what, value)
    if number < least or number > most then
      check.fail("%s must be from %g to %g, not %s", what, least, most, check.describe(value))
    end
    return number
  end
end

---@param least integer
---@param most integer
---@return volute.Reader
function values.integer(least, most)
  return function(what, value)
    return arguments.integer(what, value, least, most)
  end
end

---@param choices string[]
---@return volute.Reader
function values.choice(choices)
  local known = {}
  for _, choice in ipairs(choices) do
    known[choice] = true
  end
  return function(what, value)
    local meant = not known[value] and suggestions.choice(value, known)
    if meant then
      check.fail('%s cannot be %s; did you mean "%s"?', what, check.describe(value), meant)
    end
    return check.choice(what, value, choices)
  end
end

---@param read volute.Reader
---@return volute.Reader reader that also lets true and false pass
function values.switch(read)
  return function(what, value)
    if type(value) == "boolean" then
      return value
    end
    return read(what, value)
  end
end

---@param what string
---@param value any a string, or a number to print
---@return string
function values.text(what, value)
  if type(value) == "number" then
    return (check.format("$%.14g$", check.number(what, value)):gsub("e%+?(%-?)0*(%d+)", "\\times10^{%1%2}"))
  elseif type(value) ~= "string" then
    check.fail("%s must be a string, not %s", what, check.describe(value))
  end
  return value
end

---@param what string
---@param value any a number, or a formula without variables such as "2pi"
---@return number float
function values.constant(what, value)
  return formula.number(what, value) + 0.0
end

---@param what string
---@param value any a list of `count` constants
---@param count integer
---@return number[]
function values.constants(what, value, count)
  local list = arguments.vector(what, value, count)
  for i = 1, count do
    list[i] = list[i] + 0.0
  end
  return list
end

---@param what string
---@param value any
---@return number[] range { from, to }
function values.range(what, value)
  return { check.range(what, values.constants(what, value, 2)) }
end

---@param what string
---@param value any
---@return number[] range { from, to }, which may be equal
function values.range_or_empty(what, value)
  local range = values.constants(what, value, 2)
  return range[1] == range[2] and range or { check.range(what, range) }
end

---@param what string
---@param value any
---@return number[] point in the plane or in space
function values.point(what, value)
  local count = check.kind(value) == "table" and #value
  if count ~= 2 and count ~= 3 then
    check.fail("%s must be a point {x, y} or {x, y, z}, not %s", what, check.describe(value))
  end
  return values.constants(what, value, count)
end

---Refuses the first key, by the alphabet, that is another tool's name for something here.
---@param what string
---@param options table
---@param readers table<string, volute.Reader>
local function refuse_foreign(what, options, readers)
  local first, spelling
  for key in pairs(options) do
    local meant = type(key) == "string" and not readers[key] and suggestions.key(key, readers)
    if meant and (not first or key < first) then
      first, spelling = key, meant
    end
  end
  if first then
    check.fail("%s: unknown option %s; write %s", what, check.describe(first), spelling)
  end
end

---Makes the reader of a table with named options. Any list part is left to the caller.
---@param readers table<string, volute.Reader>
---@param with_list? boolean
---@return fun(what: string, value: any): table
function values.record(readers, with_list)
  local keys = {}
  for key in pairs(readers) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return function(what, value)
    local record = {}
    if value ~= nil then
      if check.kind(value) == "table" then
        refuse_foreign(what, value, readers)
      end
      check.options(what, value, keys, with_list)
      for _, key in ipairs(keys) do
        if value[key] ~= nil then
          record[key] = readers[key](what .. ": " .. key, value[key])
        end
      end
    end
    return record
  end
end

return values
