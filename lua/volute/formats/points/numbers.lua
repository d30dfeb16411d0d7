-- Numbers as people and programs write them in tables.
local numbers = {}

local LONGEST = 200 -- bytes

---Characters that stand for a minus sign, or for a space between groups of digits.
local PLAIN = {
  ["\u{2212}"] = "-",
  ["\u{2013}"] = "-",
  ["\u{A0}"] = " ",
  ["\u{2007}"] = " ",
  ["\u{2009}"] = " ",
  ["\u{202F}"] = " ",
  ["\u{2019}"] = " ",
  ["'"] = " ",
}

---@param whole string the part before the decimal mark
---@param mark string the thousands mark that goes with it
---@return string? digits nil unless any marks part it into thousands (or lakhs)
local function ungroup(whole, mark)
  if not whole:find "%D" then
    return whole
  end
  local group = whole:find(" ", 1, true) and " " or "%" .. mark
  local middle = whole:match("^[1-9]%d?%d?(.-)" .. group .. "%d%d%d$")
  local regular = middle
    and (middle:gsub(group .. "%d%d%d", "") == "" or middle:gsub(group .. "%d%d", "") == "")
  return regular and whole:gsub("%D", "") or nil
end

---@param sign string
---@param mantissa string
---@param exponent string
---@param decimal "."|","
---@return number?
local function read_with(sign, mantissa, exponent, decimal)
  local whole, fraction = mantissa:match("^(.-)%" .. decimal .. "(%d*)$")
  if decimal == "," and fraction == "" then
    return nil -- a comma at the end is a separator
  end
  local digits = (exponent == "" or not (whole or mantissa):find "%D")
    and ungroup(whole or mantissa, decimal == "." and "," or ".")
  return digits and tonumber(("%s%s.%s%s"):format(sign, digits, fraction or "", exponent)) or nil
end

---A cell's value if the decimal mark is a point, and if it is a comma. Either may be nil.
---@param cell string trimmed
---@return number? with_point
---@return number? with_comma
function numbers.read(cell)
  local plain = not cell:find "[^%d.+-]" and #cell < LONGEST and tonumber(cell)
  if plain and not cell:find "^[-+]?[1-9]%d?%d?%.%d%d%d$" then
    return plain + 0.0, not cell:find(".", 1, true) and plain + 0.0 or nil
  elseif #cell > LONGEST then
    return nil, nil
  end
  cell = cell:find "['\x80-\xFF]" and cell:gsub(utf8.charpattern, PLAIN) or cell
  local sign, mantissa, rest = cell:match "^([-+]?)([%d., ]*)(.*)$"
  -- Fortran writes D or Q for E, and no letter at all before three digits.
  local power = rest:match "^[eEdDqQ]([-+]?%d+)$" or mantissa:find "%." and rest:match "^[-+]%d%d%d$"
  if not mantissa:find "%d" or (rest ~= "" and not power) then
    return nil, nil
  end
  local exponent = power and "e" .. power or ""
  return read_with(sign, mantissa, exponent, "."), read_with(sign, mantissa, exponent, ",")
end

---@param cell string
---@return boolean
function numbers.is_number(cell)
  local with_point, with_comma = numbers.read(cell)
  return (with_point or with_comma) ~= nil
end

local MISSING = { nan = true, inf = true, infinity = true, na = true, ["n/a"] = true, null = true }

---Whether a cell is a number or stands where one should, as "1.2.3", "NaN" and "#DIV/0!" do.
---@param cell string
---@return boolean
function numbers.is_meant(cell)
  local bare = cell:gsub("^\u{2212}", ""):gsub("^[-+]", "")
  return bare:find "^[.,$]?%d" ~= nil
    or bare:find "^#%u[%u/%d]+[!?]?$" ~= nil
    or MISSING[bare:lower()] == true
end

return numbers
