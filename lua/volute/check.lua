-- Checks on what users pass in. Each raises at the line of the user's script and names the cause.
local errors = require("volute_core").errors

errors.set_library_prefix((debug.getinfo(1, "S").source:gsub("check%.lua$", "")))

local check = {}

---As `string.format`, with a decimal point in every locale.
---@param format string
---@param ... any
---@return string
function check.format(format, ...)
  local values, count = { ... }, 0
  return (
    format:gsub("(%%[-+ #%d.]*([%a%%]))", function(item, kind)
      if kind == "%" then
        return "%"
      end
      count = count + 1
      local text = item:format(values[count])
      return kind:find "[efg]" and text:gsub(",", ".") or text
    end)
  )
end

---Raises an error at the line of the user's script.
---@param format string as for `string.format`
---@param ... any
function check.fail(format, ...)
  errors.raise(check.format(format, ...))
end

---The same function, but an error in it names the line of its call even if that is a tail call.
---@type fun(public: function): function
check.anchor = errors.anchor

---The kind of a Volute object ("formula", "space", "curve", "surface", "volume", "figure", …) from
---the `__name` of its metatable, and Lua's type for any other value.
---@param value any
---@return string
function check.kind(value)
  local meta = debug.getmetatable(value)
  local name = meta and rawget(meta, "__name")
  return type(name) == "string" and name:match "^volute%.(.+)$" or type(value)
end

---@param byte string
---@return string
local function escape(byte)
  return ("\\x%02X"):format(byte:byte())
end

---A short account of a value, for "…, not <this>".
---@param value any
---@return string
function check.describe(value)
  local kind = check.kind(value)
  if kind == "string" then
    local text = #value > 60 and value:sub(1, 57):gsub("[\xC0-\xFF][\x80-\xBF]*$", "") .. "…" or value
    local unprintable = utf8.len(text) and "[\0-\31\127]" or "[^ -~]"
    return '"' .. text:gsub(unprintable, escape) .. '"'
  elseif value ~= value then
    return "NaN"
  elseif kind == "number" or kind == "boolean" or kind == "nil" then
    return (tostring(value):gsub(",", "."))
  elseif kind == "table" and rawlen(value) > 0 then
    return ("a list of %d"):format(rawlen(value))
  end
  return (kind:find "^[aeio]" and "an " or "a ") .. kind
end

---Edits between two words, a swap of neighbours counting as one.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local rows = {}
  for i = 0, #a do
    local row = { [0] = i }
    rows[i] = row
    for j = 1, #b do
      if i == 0 then
        row[j] = j
      else
        local change = a:byte(i) == b:byte(j) and 0 or 1
        row[j] = math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + change)
        if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
          row[j] = math.min(row[j], rows[i - 2][j - 2] + 1)
        end
      end
    end
  end
  return rows[#a][#b]
end

---The end of a message about an unknown name: the nearest known one, or all of them if none is near.
---@param name any
---@param known string[]
---@return string
function check.suggest(name, known)
  local word = tostring(name):sub(1, 40):lower()
  local best, least = nil, math.huge
  for _, candidate in ipairs(known) do
    local edits = distance(word, candidate:lower())
    if edits < least then
      best, least = candidate, edits
    end
  end
  if best and (least <= math.max(1, #word // 2) or #known > 40) then
    return ('did you mean "%s"?'):format(best)
  end
  return #known == 0 and "none is known" or "use one of " .. table.concat(known, ", ")
end

---Checks a constructor's table: its string keys are known, and it has a list part only if allowed.
---@param what string the call, as in "vl.curve"
---@param options any
---@param known string[]
---@param with_list? boolean
---@return table options
function check.options(what, options, known, with_list)
  if check.kind(options) ~= "table" then
    check.fail("%s takes a table, not %s", what, check.describe(options))
  end
  local unknown, listed = nil, 0
  for key in pairs(options) do
    if math.type(key) == "integer" and key >= 1 then
      listed = listed + 1
    else
      local found = false
      for _, name in ipairs(known) do
        found = found or name == key
      end
      if not found and (unknown == nil or tostring(key) < tostring(unknown)) then
        unknown = key
      end
    end
  end
  if unknown ~= nil then
    check.fail("%s: unknown option %s; %s", what, check.describe(unknown), check.suggest(unknown, known))
  elseif listed > 0 and not with_list then
    check.fail("%s takes named options only: %s", what, table.concat(known, ", "))
  end
  for i = 1, listed do
    if options[i] == nil then
      check.fail("%s: item %d is nil; is a name misspelt?", what, i)
    end
  end
  return options
end

---@param what string
---@param value any
---@return number value finite
function check.number(what, value)
  if type(value) ~= "number" or value - value ~= 0 then
    check.fail("%s must be a finite number, not %s", what, check.describe(value))
  end
  return value
end

---@param what string
---@param value any
---@param least integer
---@param most? integer
---@return integer
function check.integer(what, value, least, most)
  local whole = type(value) == "number" and math.tointeger(value)
  if not whole or whole < least or (most and whole > most) then
    local range = most and ("from %d to %d"):format(least, most) or ("of at least %d"):format(least)
    check.fail("%s must be a whole number %s, not %s", what, range, check.describe(value))
  end
  return whole --[[@as integer]]
end

---@param what string
---@param value any
---@return boolean
function check.boolean(what, value)
  if type(value) ~= "boolean" then
    check.fail("%s must be true or false, not %s", what, check.describe(value))
  end
  return value
end

---@param what string
---@param value any
---@return table list without holes
function check.list(what, value)
  if check.kind(value) ~= "table" then
    check.fail("%s must be a list, not %s", what, check.describe(value))
  end
  return check.options(what, value, {}, true)
end

---@param what string
---@param value any
---@param dimension? integer
---@param read? fun(what: string, item: any): number for an item that is no finite number; by default it is refused
---@return number[] copy
function check.point(what, value, dimension, read)
  if check.kind(value) ~= "table" or #value == 0 or #value ~= (dimension or #value) then
    local size = dimension and dimension .. " numbers" or "numbers, such as {1, 2}"
    check.fail("%s must be a list of %s, not %s", what, size, check.describe(value))
  end
  local copy = {}
  for i = 1, #value do
    local x = value[i]
    copy[i] = type(x) == "number" and x - x == 0 and x
      or (read or check.number)(("%s[%d]"):format(what, i), x)
  end
  return copy
end

---@param what string
---@param value any a list {from, to}
---@return number from
---@return number to
function check.range(what, value)
  local from, to = table.unpack(check.point(what, value, 2))
  from, to = from + 0.0, to + 0.0
  if from == to then
    check.fail("%s = {%.15g, %.15g} is an empty range; its start must be less than its end", what, from, to)
  elseif from > to then
    check.fail("%s = {%.15g, %.15g} is a reversed range; write {%.15g, %.15g}", what, from, to, to, from)
  elseif to - from == math.huge then
    check.fail("%s = {%.15g, %.15g} is so long that its length overflows", what, from, to)
  end
  return from, to
end

---@param what string
---@param value any
---@param choices string[]
---@return string
function check.choice(what, value, choices)
  for _, choice in ipairs(choices) do
    if value == choice then
      return choice
    end
  end
  check.fail("%s cannot be %s; %s", what, check.describe(value), check.suggest(value, choices))
end

return check
