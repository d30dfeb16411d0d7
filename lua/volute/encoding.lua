-- From the bytes of a text file, however it was saved, to UTF-8.
local encoding = {}

---Encodings in units wider than a byte, by their `string.unpack` format. The widest come first,
---because the mark of UTF-32 starts with that of UTF-16.
local WIDE = {
  { name = "UTF-32", unit = "<I4" },
  { name = "UTF-32", unit = ">I4" },
  { name = "UTF-16", unit = "<I2" },
  { name = "UTF-16", unit = ">I2" },
}

local MARK = 0xFEFF
local BLOCK = 4096 -- characters joined at a time; a list of all would take 16 bytes for each

---Bytes 0x80 to 0x9F of Windows-1252; the others are Latin-1's, and so their own code points.
local WINDOWS = {
  utf8.codepoint(
    "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ",
    1,
    -1
  ),
}

---The wide encoding that a file starts with: its mark or, lacking one, two ASCII characters.
---@param bytes string
---@return { name: string, unit: string }|nil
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

---@param bytes string
---@param unit string
---@return string|nil text nil if the bytes are damaged
local function narrow(bytes, unit)
  if #bytes % string.packsize(unit) ~= 0 then
    return nil
  end
  local blocks, codes, count, at = {}, {}, 0, 1
  while at <= #bytes do
    local code, low
    code, at = string.unpack(unit, bytes, at)
    if code >> 10 == 0xD800 >> 10 and at <= #bytes then
      low, at = string.unpack(unit, bytes, at)
      if low >> 10 ~= 0xDC00 >> 10 then
        return nil
      end
      code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF)
    end
    if code > 0x10FFFF or code >> 11 == 0xD800 >> 11 then
      return nil
    end
    count = count + 1
    codes[count] = code
    if count == BLOCK or at > #bytes then
      blocks[#blocks + 1], count = utf8.char(table.unpack(codes, 1, count)), 0
    end
  end
  return table.concat(blocks)
end

---@param byte string
---@return string
local function from_windows(byte)
  return utf8.char(WINDOWS[byte:byte() - 0x7F] or byte:byte())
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
      return (line:gsub("[\x80-\xFF]", from_windows))
    end
  end)
  return text, guessed
end

---@param bytes string
---@return string|nil text UTF-8 with "\n" for line ends and no mark
---@return integer[]|string guessed as from `encoding.mend`; or why there is no text
function encoding.decode(bytes)
  local wide = detect(bytes)
  local text = bytes
  if wide then
    text = narrow(bytes, wide.unit)
    if not text then
      return nil, ("it starts as %s but is damaged or cut short"):format(wide.name)
    end
  end
  if text:find("\0", 1, true) then
    return nil, "it is not a text file, for it holds zero bytes"
  end
  return encoding.mend((text:gsub("^\u{FEFF}", ""):gsub("\r\r\n", "\n"):gsub("\r\n?", "\n")))
end

return encoding
