-- Values as the prompt prints them: tables as one would type them, within a screenful.
local WIDTH, MOST_ITEMS, MOST_LEVELS, MOST_VALUES = 100, 100, 6, 2000

---@param text string
---@return string
local function quote(text)
  return (("%q"):format(text):gsub("\\\n", "\\n"))
end

---The keys outside the list part: numbers first, then by their text.
---@param value table
---@return any[]
local function other_keys(value)
  local keys, count = {}, #value
  for key in next, value do
    if not (math.type(key) == "integer" and key >= 1 and key <= count) then
      keys[#keys + 1] = key
    end
  end
  table.sort(keys, function(a, b)
    if type(a) ~= type(b) then
      return type(a) < type(b)
    end
    return type(a) == "number" and a < b or type(a) ~= "number" and tostring(a) < tostring(b)
  end)
  return keys
end

---@param text string
---@return integer
local function width_of(text)
  return utf8.len(text) or #text
end

---On one line if they fit. Else numbers fill their lines, and other items have one each.
---@param items string[]
---@param indent string
---@param flowing boolean
---@return string
local function enclose(items, indent, flowing)
  local line = "{ " .. table.concat(items, ", ") .. " }"
  if #items == 0 then
    return "{}"
  elseif #indent + width_of(line) <= WIDTH and not line:find "\n" then
    return line
  end
  local lines = {}
  for _, item in ipairs(items) do
    if flowing and lines[1] and width_of(lines[#lines]) + #item + 2 <= WIDTH then
      lines[#lines] = lines[#lines] .. " " .. item .. ","
    else
      lines[#lines + 1] = indent .. "  " .. item .. ","
    end
  end
  return "{\n" .. table.concat(lines, "\n") .. "\n" .. indent .. "}"
end

---@param value any
---@param indent string
---@param walk { above: table<table, boolean>, left: integer } the tables that lead here, and the budget
---@return string
local function text_of(value, indent, walk)
  local meta = debug.getmetatable(value)
  walk.left = walk.left - 1
  if type(value) == "string" then
    return quote(value)
  elseif type(value) == "function" then
    return "function"
  elseif type(value) ~= "table" or meta and meta.__tostring then
    return value ~= value and "NaN" or tostring(value)
  elseif walk.above[value] or #indent >= 2 * MOST_LEVELS then
    return "{…}"
  end
  walk.above[value] = true
  local count, keys, items, flowing = #value, other_keys(value), {}, true
  for i = 1, count + #keys do
    if i > MOST_ITEMS or walk.left <= 0 then
      items[i] = ("… %d more"):format(count + #keys - i + 1)
      break
    end
    local key = i <= count and i or keys[i - count]
    local item, label = value[key], ""
    if i > count then
      label = type(key) == "string" and key:match "^[%a_][%w_]*$" or "[" .. text_of(key, indent, walk) .. "]"
      label = label .. " = "
    end
    items[i], flowing = label .. text_of(item, indent .. "  ", walk), flowing and type(item) == "number"
  end
  walk.above[value] = nil
  return enclose(items, indent, flowing)
end

---@param value any
---@return string
return function(value)
  return text_of(value, "", { above = {}, left = MOST_VALUES })
end
