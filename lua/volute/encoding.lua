-- From the bytes of a text file, however it was saved, to UTF-8.
local system = require("volute_core").system

local encoding = {}

---Encodings in units wider than a byte, with their `string.unpack` formats. The widest come first,
---because the mark of UTF-32 starts with that of UTF-16.
local WIDE = {
  { name = "UTF-32", order = "LE", unit = "<I4" },
  { name = "UTF-32", order = "BE", unit = ">I4" },
  { name = "UTF-16", order = "LE", unit = "<I2" },
  { name = "UTF-16", order = "BE", unit = ">I2" },
}

local MARK = 0xFEFF
local MOST_GUESSED = 8 -- MiB; guessing goes line by line

---The characters of Windows-1252 by their bytes. The five that it leaves out become U+FFFD.
local WINDOWS = setmetatable({}, {
  __index = function(known, byte)
    known[byte] = system.convert(byte, "CP1252") or "\u{FFFD}"
    return known[byte]
  end,
})

---The wide encoding that a file starts with: its mark or, lacking one, two ASCII characters.
---@param bytes string
---@return { name: string, order: string, unit: string }|nil
local function detect(bytes)
  for _, wide in ipairs(WIDE) do
    local size = string.packsize(wide.unit)
    local first = #bytes >= size and string.unpack(wide.unit, bytes)
    local second = #bytes >= 2 * size and string.unpack(wide.unit, bytes, size + 1)
    if first == MARK or (second and math.min(first, second) > 0 and math.max(first, second) < 0x80) then
      return wide
    end
  end
end

---Reads each line that is not UTF-8 as Windows-1252.
---@param text string
---@return string text
---@return integer[] guessed the numbers of those lines
function encoding.mend(text)
  if utf8.len(text) then
    return text, {}
  end
  local guessed, number = {}, 0
  text = text:gsub("[^\n]*\n?", function(line)
    number = number + 1
    if not utf8.len(line) then
      guessed[#guessed + 1] = number
      return (line:gsub("[\x80-\xFF]", WINDOWS))
    end
  end)
  return text, guessed
end

---@param bytes string
---@param name? string the encoding, as iconv names it; by default it is detected
---@return string|nil text UTF-8 with "\n" for line ends and no mark
---@return integer[]|string guessed as from `encoding.mend`; or why there is no text
function encoding.decode(bytes, name)
  local wide = not name and detect(bytes)
  local text, cause = bytes, nil
  if wide or name then
    text, cause = system.convert(bytes, name or wide.name .. wide.order)
  end
  if not text and wide then
    return nil, ("it starts as %s but is damaged or cut short"):format(wide.name)
  elseif not text then
    return nil, (cause == "unknown" and 'iconv knows no encoding "%s"' or "it is not valid %s"):format(name)
  end
  if text:find("\0", 1, true) then
    return nil, "it is not a text file, for it holds zero bytes"
  end
  if #text > MOST_GUESSED << 20 and not utf8.len(text) then
    return nil, ("it is not Unicode, and past the limit of %d MiB for other encodings"):format(MOST_GUESSED)
  end
  text = text:sub(1, 3) == "\u{FEFF}" and text:sub(4) or text
  text = text:find("\r\r\n", 1, true) and text:gsub("\r\r\n", "\n") or text
  return encoding.mend(text:find("\r", 1, true) and text:gsub("\r\n?", "\n") or text)
end

return encoding
