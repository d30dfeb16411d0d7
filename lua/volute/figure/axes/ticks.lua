-- Chooses an axis's ticks: the finest round step whose labels still stand well apart.
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local numerals = require "volute.figure.axes.numerals"
local values = require "volute.figure.style.values"

local ticks = {}

ticks.FONT = 0.89 -- of the figure's font size
ticks.DIGIT_MIDDLE = 0.33 -- of the font size, above the baseline
local TOLERANCE = 1e-9 -- of a step, by which a tick may pass the end
local MOST = 200

---@class volute.Tick
---@field at number in the view's units
---@field label string|false
---@field text? volute.Block

---@param low number
---@param high number
---@param step number
---@param name fun(k: integer): string
---@return volute.Tick[]
local function multiples(low, high, step, name)
  local list = {}
  local first, last = math.ceil(low / step - TOLERANCE), math.floor(high / step + TOLERANCE)
  if math.type(first) == "integer" and math.type(last) == "integer" then
    for k = first, math.min(last, first + MOST) do
      list[#list + 1] = { at = k * step, label = name(k) }
    end
  end
  return list
end

---@param low number
---@param high number
---@param rank integer
---@param common? boolean whether the labels may have a common part
---@return volute.Tick[]|{ note?: string }
local function linear(low, high, rank, common)
  local step, origin, power, note = numerals.round_number(rank), 0, 0, nil
  if common then
    origin, power, note = numerals.common_part(low, high, rank)
  end
  local list = multiples(low, high, step, function(k)
    if note then
      return numerals.decimal((k - origin) * numerals.round_number(rank - 3 * power), rank // 3 - power, 1)
    end
    return numerals.decimal(k * step, rank // 3, math.max(-low, high))
  end)
  list.note = note
  return list
end

---@param low number
---@param high number
---@param rank integer
---@return volute.Tick[]
local function pi_multiples(low, high, rank)
  local over = rank < 0 and 1 << math.min(-rank, 40) or 1
  local times = rank > 0 and math.tointeger(numerals.round_number(math.min(rank, 40))) or 1
  return multiples(low, high, math.pi * times / over, function(k)
    return numerals.of_pi(k * times, over)
  end)
end

---@param low number a logarithm
---@param high number
---@param factors integer[] in each decade
---@return volute.Tick[]
local function within_decades(low, high, factors)
  local list = {}
  for decade = math.floor(low), math.floor(high) do
    for _, factor in ipairs(factors) do
      local at, value = decade + math.log(factor, 10), factor * 10.0 ^ decade
      if at >= low - TOLERANCE and at <= high + TOLERANCE then
        list[#list + 1] = { at = at, label = numerals.decimal(value, decade, value) }
      end
    end
  end
  return list
end

---Ever coarser sets of ticks.
---@param spec volute.AxisSpec
---@param low number
---@param high number
---@param most number of ticks worth trying
---@param common? boolean
---@return fun(i: integer): volute.Tick[] set for i from 0
local function candidates(spec, low, high, most, common)
  local finest = math.floor(3 * math.log((high - low) / most, 10))
  if spec.log and high - low < 1 then
    return function(i)
      local rank = math.floor(3 * math.log(math.max(10 ^ high - 10 ^ low, 1e-300) / most, 10)) + i
      local list = linear(10 ^ low, 10 ^ high, rank, common)
      for _, tick in ipairs(list) do
        tick.at = math.log(tick.at, 10)
      end
      return list
    end
  elseif spec.log then
    return function(i)
      if i == 0 and high - low < 2.5 then
        return within_decades(low, high, { 1, 2, 5 })
      end
      local step = math.tointeger(numerals.round_number(math.max(0, finest + i - 1)))
      return multiples(low, high, step, function(k)
        return ("$10^{%d}$"):format(k * step)
      end)
    end
  elseif spec.ticks == "pi" then
    local fraction = (high - low) / most / math.pi
    return function(i)
      return pi_multiples(
        low,
        high,
        math.floor(fraction < 1 and math.log(fraction, 2) or 3 * math.log(fraction, 10)) + i
      )
    end
  end
  if spec.whole and math.floor(high) > math.ceil(low) then
    finest = math.max(finest, 0)
  end
  return function(i)
    return linear(low, high, finest + i, common)
  end
end

---@param list volute.Tick[]
---@param spec volute.AxisSpec
---@param theme volute.Theme
---@return volute.Tick[] list with its labels set
local function set(list, spec, theme)
  local options = { size = ticks.FONT * theme.font_size }
  for _, tick in ipairs(list) do
    local label = tick.label
    if spec.format then
      label = spec.format(spec.log and 10 ^ tick.at or tick.at)
      label = label and values.text("what the function of format returns", label)
    end
    tick.text = label and theme:text(label, options) or nil
  end
  return list
end

---Whether labels keep clear of each other along a direction on the page.
---@param list volute.Tick[]
---@param dx number pt for each unit of the axis
---@param dy number
---@param size number of the font
---@return boolean
local function apart(list, dx, dy, size)
  for i = 2, #list do
    local a, b, step = list[i - 1].text, list[i].text, list[i].at - list[i - 1].at
    local across = a and b and math.abs(step * dx) >= (a.width + b.width) / 2 + 0.9 * size
    if a and b and not across and math.abs(step * dy) < (a.height + b.height) / 2 + 0.5 * size then
      return false
    end
  end
  return true
end

---@param spec volute.AxisSpec
---@param low number in the view's units
---@param high number
---@param dx number the axis's length on the page
---@param dy number
---@param theme volute.Theme
---@param how? { common: boolean } whether the caller can show a common factor or offset
---@return volute.Tick[] major
---@return number[] minor
---@return volute.Block? common that factor or offset
function ticks.choose(spec, low, high, dx, dy, theme, how)
  local size, minor, list = ticks.FONT * theme.font_size, {}, {}
  if spec.ticks == false or high - low < 1e-300 or high - low == math.huge then
    return list, minor
  elseif type(spec.ticks) == "table" then
    for _, tick in ipairs(spec.ticks) do
      local at, tolerance = spec.log and math.log(tick.at, 10) or tick.at, TOLERANCE * (high - low)
      list[#list + 1] = at >= low - tolerance and at <= high + tolerance and { at = at, label = tick.label }
        or nil
    end
    return set(list, spec, theme), minor
  end
  -- Steps of about three lines of text, growing slowly on a large figure.
  local length = math.sqrt(dx ^ 2 + dy ^ 2)
  local most = type(spec.ticks) == "number" and spec.ticks
    or math.max(2.9, (spec.ticks == "pi" and 1.6 or 2) * (length / (2.6 * size)) ^ 0.6)
  local candidate = candidates(spec, low, high, most, how and how.common and not spec.format)
  for i = 0, 12 do
    local trial = candidate(i)
    if #trial == 0 and #list > 0 then
      list = { list[(#list + 1) // 2], note = list.note }
      break
    end
    list = trial
    if #list <= most + 1 and apart(set(list, spec, theme), dx / (high - low), dy / (high - low), size) then
      break
    end
  end
  if spec.log and high - low >= 1 and length / (high - low) > 1.6 * size then
    for i, tick in ipairs(within_decades(low, high, { 1, 2, 3, 4, 5, 6, 7, 8, 9 })) do
      minor[i] = tick.at
    end
  end
  return list[1] and not list[1].text and set(list, spec, theme) or list,
    minor,
    list[1] and list.note and theme:text(list.note, { size = size })
end

---Reads the `ticks` key: false, "pi", the most to have, or a list of values and { value, label }.
---@param what string
---@param value any
---@return false|string|integer|volute.Tick[]|nil
function ticks.read(what, value)
  if type(value) == "boolean" then
    return value and nil
  elseif type(value) == "string" then
    return check.choice(what, value == "π" and "pi" or value, { "pi" })
  elseif type(value) == "number" then
    return check.integer(what, value, 2, MOST)
  end
  if check.kind(value) == "table" and #value == 0 and next(value) then
    check.fail('%s must be "pi", about how many, or a list of values such as { 0, 0.5, 1 }', what)
  end
  local list = {}
  for i, tick in ipairs(check.list(what, value)) do
    local where, is_pair = ("%s[%d]"):format(what, i), check.kind(tick) == "table"
    local at = values.constant(where, is_pair and tick[1] or tick)
    local label = is_pair and tick[2]
      or type(tick) == "string" and "$" .. tick:gsub("pi", "\\pi ") .. "$"
      or at
    list[i] = { at = at, label = values.text(where .. ": the label", label) }
    block.check(list[i].label)
  end
  return list
end

return ticks
