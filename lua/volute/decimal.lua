-- Doubles as decimal text and back, bit for bit, whatever the locale's decimal point.
local decimal = {}

---@param text string a number in JSON's syntax
---@return number value a float, infinite if it overflows
function decimal.parse(text)
  local value = tonumber(text)
  if math.type(value) == "integer" then
    return value == 0 and text:byte() == 45 and -0.0 or value + 0.0 -- "-0" is an integer 0 to Lua
  elseif not value then
    -- In some locales Lua reads no point, or none in a long number. 12.5e3 is also 125e2.
    local whole, fraction, exponent = text:match "^(-?%d+)%.(%d+)[eE]?(.*)$"
    local power = math.max(-1e12, math.min(tonumber(exponent) or 0, 1e12)) - #fraction
    return tonumber(("%s%se%d"):format(whole, fraction, power)) --[[@as number]]
  end
  return value
end

---@param text string a number as the locale writes it
---@return string
local function with_point(text)
  return text:find(".", 1, true) and text or (text:gsub("[^0-9e+-]+", "."))
end

---Text that reads back as the same double, with 15 digits or else the 16 or 17 that it needs.
---@param x number finite
---@return string
function decimal.exact(x)
  if x == 0 then
    return 1 / x < 0 and "-0.0" or "0" -- many readers take "-0" for an integer, and drop its sign
  end
  local text = ("%.15g"):format(x)
  if tonumber(text) ~= x then
    text = ("%.16g"):format(x)
    text = tonumber(text) == x and text or ("%.17g"):format(x)
  end
  return with_point(text)
end

---@param x number of magnitude 1 at most
---@return string text with 7 decimals at most
function decimal.short(x)
  return (with_point(("%.7f"):format(x)):gsub("%.?0*$", "", 1):gsub("^%-0$", "0"))
end

---Numbers `first`, …, `first + count - 1` of a list, exactly.
---@param list number[]
---@param first integer
---@param count integer
---@param separator string
---@return string
function decimal.join(list, first, count, separator)
  local texts = {}
  for k = 1, count do
    texts[k] = decimal.exact(list[first + k - 1])
  end
  return table.concat(texts, separator)
end

---To three places at most, and never with an exponent: for lengths on a page.
---@param number number
---@return string
function decimal.fixed(number)
  local thousandths = math.floor(math.abs(number) * 1000 + 0.5)
  local text = ("%.0f"):format(thousandths // 1000)
    .. (".%03.0f"):format(thousandths % 1000):gsub("%.?0*$", "")
  return number < 0 and thousandths > 0 and "-" .. text or text
end

---A colour's red, green and blue as six hexadecimal digits.
---@param color number[] from 0 to 1
---@return string
function decimal.hex_color(color)
  local digits = ""
  for c = 1, 3 do
    digits = digits .. ("%02X"):format(math.floor(math.max(0, math.min(1, color[c])) * 255 + 0.5))
  end
  return digits
end

return decimal
