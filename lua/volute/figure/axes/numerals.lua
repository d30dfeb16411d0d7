-- Round numbers, and how ticks spell them.
local check = require "volute.check"

local numerals = {}

local TOLERANCE = 1e-9 -- by which rounding may leave a value short of a round number
local LONG = 6 -- digits: longer labels give up a common offset

---@param value number positive
---@return integer
local function magnitude_of(value)
  return math.floor(math.log(value, 10) + TOLERANCE)
end

---@param exponent integer of the step's last digit
---@param magnitude integer of the largest value
---@return boolean whether labels are shorter with a power of ten
local function is_scientific(exponent, magnitude)
  return (magnitude >= 5 and exponent >= 3) or magnitude <= -4
end

---@param value number
---@param exponent integer of the step's last digit
---@param largest number on the axis
---@return string
function numerals.decimal(value, exponent, largest)
  local magnitude = magnitude_of(largest)
  if value == 0 then
    return "$0$"
  elseif is_scientific(exponent, magnitude) then
    local places = math.max(0, math.min(magnitude - exponent, 16))
    return check.format("$%." .. places .. "f{\\cdot}10^{%d}$", value / 10.0 ^ magnitude, magnitude)
  end
  return check.format("$%." .. math.max(0, -exponent) .. "f$", value)
end

---@param numerator integer
---@param denominator integer
---@return string
function numerals.of_pi(numerator, denominator)
  local divisor, rest = denominator, numerator % denominator
  while rest > 0 do
    divisor, rest = rest, divisor % rest
  end
  numerator, denominator = numerator // divisor, denominator // divisor
  local factor = numerator == 1 and "" or numerator == -1 and "-" or numerator
  return numerator == 0 and "$0$"
    or ("$%s\\pi%s$"):format(factor, denominator > 1 and "/" .. denominator or "")
end

---The round number of a rank: … 0.5, 1, 2, 5, 10 …, with 1 at rank 0.
---@param rank integer
---@return number
function numerals.round_number(rank)
  return ({ 1, 2, 5 })[rank % 3 + 1] * 10.0 ^ (rank // 3)
end

---Ticks whose labels would be long give up what they have in common: an offset, a power of ten, or both.
---@param low number
---@param high number
---@param rank integer
---@return integer origin the offset, in steps
---@return integer power
---@return string? note that says what the labels stand for
function numerals.common_part(low, high, rank)
  local step, exponent, origin, power, note = numerals.round_number(rank), rank // 3, 0, 0, ""
  local digits = magnitude_of(math.max(-low, high)) - exponent + 1
  if digits > LONG and digits <= 17 then
    local unit = magnitude_of(high - low) + 1
    -- The roundest number in the range, or else the one before it, toward 0.
    local farther = low > 0 and high or low
    local count = math.floor(math.abs(farther) / 10.0 ^ unit + TOLERANCE) * (low > 0 and 1 or -1)
    origin = count * math.floor(10.0 ^ unit / step + 0.5)
    while count % 10 == 0 and count ~= 0 do
      count, unit = count // 10, unit + 1
    end
    local offset = math.abs(count) * 10.0 ^ unit
    local short = math.abs(count) == 1 and math.abs(unit) > 3 and ("$10^{%d}$"):format(unit)
    note = (count < 0 and "{}-" or "{}+") .. (short or numerals.decimal(offset, unit, offset)):sub(2, -2)
  end
  local magnitude = magnitude_of(math.max(origin * step - low, high - origin * step))
  if is_scientific(exponent, magnitude) then
    power, note = magnitude, ("{\\times}10^{%d}%s"):format(magnitude, note)
  end
  return origin, power, note ~= "" and "$" .. note .. "$" or nil
end

return numerals
