-- The style keys that draw level sets on a surface: `contours` and `reflection_lines`.
local check = require "volute.check"
local color = require "volute.figure.style.color"
local values = require "volute.figure.style.values"

local levels = {}

local MOST_LEVELS = 1000
local USUAL_STEPS = 12 -- at most, between round levels

---@class volute.Contours
---@field count? integer of levels at even steps; with neither this nor `levels`, round ones are chosen
---@field levels? number[] rising
---@field by? string|function the quantity, if it is not that of `color_by`
---@field bands? boolean whether the colour is constant between levels
---@field lines? boolean
---@field color? volute.Color
---@field width? number

---@class volute.ReflectionLines
---@field count? integer of dark stripes from one end of the axis to the other
---@field axis? volute.Point the direction that the stripes of the surroundings run around
---@field color? volute.Color

local read_count = values.integer(1, MOST_LEVELS)
local read_name = values.choice { "x", "y", "z", "gaussian", "mean", "willmore", "umbilic", "total" }

---@param what string
---@param value any
---@return number[] levels rising, each once
local function read_levels(what, value)
  if #check.list(what, value) == 0 or #value > MOST_LEVELS then
    check.fail("%s must list from 1 to %d levels, not %d", what, MOST_LEVELS, #value)
  end
  local sorted, distinct = values.constants(what, value, #value), {}
  table.sort(sorted)
  for _, level in ipairs(sorted) do
    distinct[#distinct + 1] = level ~= distinct[#distinct] and level or nil
  end
  return distinct
end

local read_contours = values.record({
  count = read_count,
  levels = read_levels,
  by = function(what, value)
    return type(value) == "function" and value or read_name(what, value)
  end,
  bands = check.boolean,
  lines = check.boolean,
  color = color.parse,
  width = values.length(0, 1000),
}, true)

---@param what string
---@param value any true, a count, "lines", "bands", or a table of levels and options
---@return volute.Contours|false
function levels.read_contours(what, value)
  if type(value) == "boolean" then
    return value and {}
  elseif type(value) == "number" then
    return { count = read_count(what, value) }
  elseif type(value) == "string" then
    return { bands = check.choice(what, value, { "lines", "bands" }) == "bands" }
  elseif check.kind(value) ~= "table" then
    local forms = 'true, a count, "lines", "bands" or a list of levels'
    check.fail("%s must be %s, not %s", what, forms, check.describe(value))
  end
  local contours = read_contours(what, value)
  if (contours.count and 1 or 0) + (contours.levels and 1 or 0) + math.min(#value, 1) > 1 then
    check.fail("%s takes a count or one list of levels, not both", what)
  elseif contours.lines == false and not contours.bands then
    check.fail("%s with lines = false draws nothing; add bands = true", what)
  end
  contours.levels = contours.levels or #value > 0 and read_levels(what, { table.unpack(value) }) or nil
  return contours
end

local read_reflection_lines = values.record {
  count = read_count,
  axis = function(what, value)
    local axis = values.constants(what, value, 3)
    if axis[1] == 0 and axis[2] == 0 and axis[3] == 0 then
      check.fail("%s is a direction, so it cannot be {0, 0, 0}", what)
    end
    return axis
  end,
  color = color.parse,
}

---@param what string
---@param value any true, a count, a colour's name, or a table of options
---@return volute.ReflectionLines|false
function levels.read_reflection_lines(what, value)
  if type(value) == "boolean" then
    return value and {}
  elseif type(value) == "number" then
    return { count = read_count(what, value) }
  elseif type(value) == "string" then
    return { color = color.parse(what, value) }
  end
  return read_reflection_lines(what, value)
end

---Levels strictly within a range: `count` at even steps, or else round ones.
---@param range { low?: number, high?: number, log?: boolean } with no ends if no value is finite
---@param count? integer
---@return number[]
function levels.choose(range, count)
  local low, high, chosen = range.low, range.high, {}
  if not low or low >= high then
    return chosen
  end
  local log = range.log and (count or high > 10 * low)
  low, high = log and math.log(low, 10) or low, log and math.log(high, 10) or high
  local step, first = (high - low) / ((count or 0) + 1), low
  if not count then
    local least = (high - low) / USUAL_STEPS / (1 + 1e-6)
    step = 10.0 ^ math.floor(math.log(least, 10))
    step = step * (least <= step and 1 or least <= 2 * step and 2 or least <= 5 * step and 5 or 10)
    first = 0
  end
  for k = math.ceil((low - first) / step + 1e-3), math.floor((high - first) / step - 1e-3) do
    chosen[#chosen + 1] = log and 10 ^ (first + k * step) or first + k * step
  end
  return chosen
end

return levels
