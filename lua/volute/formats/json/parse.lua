-- A strict reader of JSON (RFC 8259). dkjson will not do for files that must load exactly or not at all:
-- it passes over missing commas and repeated keys, drops the sign of -0, and has no bound on nesting.
local decimal = require "volute.decimal"

local byte, find, sub = string.byte, string.find, string.sub

local json = {}

---Stands for `null`.
json.null = setmetatable({}, { __name = "volute.null" })
---The metatable of objects; lists have none.
json.OBJECT = { __name = "volute.JSON object" }
---Each value costs up to 100 bytes once read, so this keeps a file within 2 GB of memory.
json.MAX_VALUES = 16000000
local MAX_DEPTH = 32

local QUOTE, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT = byte('",:[]{}', 1, -1)
local WORDS = { ["true"] = true, ["false"] = false, null = json.null }
local ESCAPES = { b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", ['"'] = '"', ["\\"] = "\\", ["/"] = "/" }

---@param text string UTF-8
---@param position integer
---@return string
local function place(text, position)
  local line, start = 1, 1
  while true do
    local newline = find(text, "\n", start, true)
    if not newline or newline >= position then
      local before = utf8.len(text, start, position - 1) or position - start
      return ("line %d, column %d"):format(line, before + 1)
    end
    line, start = line + 1, newline + 1
  end
end

---Whether a text holds more than MAX_VALUES values, judged before any is built: each value but the outermost
---follows a comma or an opening bracket.
---@param text string
---@return boolean
function json.too_many_values(text)
  local count = 0
  for _, mark in ipairs(#text > json.MAX_VALUES and { ",", "[", "{" } or {}) do
    local position = find(text, mark, 1, true)
    while position and count < json.MAX_VALUES do
      count, position = count + 1, find(text, mark, position + 1, true)
    end
  end
  return count >= json.MAX_VALUES
end

---@param text string
---@return string literal
function json.quote(text)
  local escaped = text:gsub('[\0-\31"\\]', function(character)
    return ("\\u%04x"):format(byte(character))
  end)
  return '"' .. escaped .. '"'
end

---Reads one JSON text. All numbers come back as floats.
---@param text string UTF-8
---@param fail fun(format: string, ...: any) raises
---@return any
function json.decode(text, fail)
  ---@param position integer
  ---@param expected string
  local function unexpected(position, expected)
    if position > #text then
      fail("the file is cut short: it ends at %s, where %s should follow", place(text, #text + 1), expected)
    end
    local found = sub(text, position, position + 30)
    found = found:match "^[0-9A-Za-z_.+-]+" or found:match(utf8.charpattern) or "?"
    found = byte(found) < 32 and ("the control character %d"):format(byte(found)) or "'" .. found .. "'"
    fail("%s: expected %s, not %s", place(text, position), expected, found)
  end

  ---@param position integer
  ---@return integer position of the next token
  ---@return integer? byte its first
  local function skip(position)
    position = select(2, find(text, "^[ \n\t\r]*", position)) + 1
    return position, byte(text, position)
  end

  ---@param position integer of a backslash
  ---@return string character
  ---@return integer next
  local function read_escape(position)
    local simple = ESCAPES[sub(text, position + 1, position + 1)]
    if simple then
      return simple, position + 2
    end
    local code = tonumber(text:match("^\\u(%x%x%x%x)", position) or "", 16)
    local low = tonumber(text:match("^\\u([dD][c-fC-F]%x%x)", position + 6) or "", 16)
    if code and low and code >> 10 == 0xD800 >> 10 then
      return utf8.char(0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF)), position + 12
    elseif not code or code >> 11 == 0xD800 >> 11 then
      unexpected(position + 6 > #text and #text + 1 or position + 1, "an escape such as \\n or \\u03c0")
    end
    return utf8.char(code), position + 6
  end

  ---@param position integer of the opening quote
  ---@return string value
  ---@return integer next
  local function read_string(position)
    local parts = {}
    position = position + 1
    while true do
      local stop = find(text, '["\\\0-\31]', position) or #text + 1
      parts[#parts + 1] = sub(text, position, stop - 1)
      if byte(text, stop) == QUOTE then
        return table.concat(parts), stop + 1
      elseif sub(text, stop, stop) ~= "\\" then
        unexpected(stop, "a closing quote")
      elseif #parts > 1 << 20 then
        fail("%s: a string has more than the limit of %d escapes", place(text, stop), 1 << 19)
      end
      parts[#parts + 1], position = read_escape(stop)
    end
  end

  ---@param position integer
  ---@return number|boolean|table value
  ---@return integer next
  local function read_scalar(position)
    local token = text:match("^[0-9A-Za-z.+-]*", position)
    local after = position + #token
    local rest = token:match "^%-?[1-9]%d*(.*)" or token:match "^%-?0(.*)"
    rest = rest and (rest:match "^%.%d+(.*)" or rest)
    if rest and (rest == "" or find(rest, "^[eE][+-]?%d+$")) then
      local value = decimal.parse(token)
      if value - value ~= 0 then
        fail("%s: this number is too large for a double", place(text, position))
      end
      return value, after
    elseif WORDS[token] == nil then
      unexpected(after > #text and after or position, "a value")
    end
    return WORDS[token], after
  end

  ---@param position integer
  ---@param depth integer
  ---@return any value
  ---@return integer next
  local function read_value(position, depth)
    local first
    position, first = skip(position)
    if first == QUOTE then
      return read_string(position)
    elseif first ~= OPEN_LIST and first ~= OPEN_OBJECT then
      return read_scalar(position)
    elseif depth > MAX_DEPTH then
      fail("%s: nested deeper than the limit of %d levels", place(text, position), MAX_DEPTH)
    end
    local is_list = first == OPEN_LIST
    local result, close =
      is_list and {} or setmetatable({}, json.OBJECT), is_list and CLOSE_LIST or CLOSE_OBJECT
    local mark
    position, mark = skip(position + 1)
    while mark ~= close do
      local key = #result + 1
      if not is_list then
        local start, opening = skip(position)
        if opening ~= QUOTE then
          unexpected(start, "a key in double quotes")
        end
        key, position = read_string(start)
        if result[key] ~= nil then
          fail("%s: this key appears twice", place(text, start))
        end
        position, mark = skip(position)
        if mark ~= COLON then
          unexpected(position, "':'")
        end
        position = position + 1
      end
      result[key], position = read_value(position, depth + 1)
      position, mark = skip(position)
      if mark == COMMA then
        position = position + 1
      elseif mark ~= close then
        unexpected(position, is_list and "',' or ']'" or "',' or '}'")
      end
    end
    return result, position + 1
  end

  local value, position = read_value(1, 1)
  if skip(position) <= #text then
    unexpected(skip(position), "the end of the file")
  end
  return value
end

json.FORMAT, json.MAX_MEGABYTES = "volute-shape", 256

return json
