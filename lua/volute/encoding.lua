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
local BLOCK = 4096 -- units converted at a time
local MOST_GUESSED = 8 -- MiB; guessing goes line by line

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

---@param pair string two surrogates, each in three bytes
---@return string
local function join_surrogates(pair)
  local high, low = utf8.codepoint(pair, 1, -1, true)
  return utf8.char(0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF))
end

---@param bytes string
---@param unit string
---@return string|nil text nil if the bytes are damaged
local function narrow(bytes, unit)
  local size, blocks = string.packsize(unit), {}
  if #bytes % size ~= 0 then
    return nil
  end
  for at = 1, #bytes, BLOCK * size do
    local block = bytes:sub(at, at + BLOCK * size - 1)
    local ok, text = pcall(utf8.char, string.unpack(unit .. unit:sub(2):rep(#block // size - 1), block))
    if not ok then
      return nil
    end
    blocks[#blocks + 1] = text:sub(1, utf8.offset(text, -1) - 1) -- unpack's last result is a position
  end
  local text = table.concat(blocks)
  if not utf8.len(text) then
    text = text:gsub("\xED[\xA0-\xAF].\xED[\xB0-\xBF].", join_surrogates)
  end
  return utf8.len(text) and text or nil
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
  if #text > MOST_GUESSED << 20 and not utf8.len(text) then
    return nil, ("it is not Unicode, and past the limit of %d MiB for other encodings"):format(MOST_GUESSED)
  end
  text = text:sub(1, 3) == "\u{FEFF}" and text:sub(4) or text
  text = text:find("\r\r\n", 1, true) and text:gsub("\r\r\n", "\n") or text
  return encoding.mend(text:find("\r", 1, true) and text:gsub("\r\n?", "\n") or text)
end

return encoding
