-- What Tab does at the prompt. It reads names and indices, and calls nothing.
local members = require "volute.cli.repl.members"

local KEYWORDS = "and break do else elseif end false for function goto if in local nil not or repeat return "
  .. "then true until while"
local WIDTH = 80

---@param path string such as "curve.arcs[1]"
---@return any value nil unless the path is of that kind, and leads somewhere
local function follow(path)
  local value = _G
  local rest = ("." .. path):gsub("([.[])([%w_]+)%]?", function(mark, key)
    value = value ~= nil and value[mark == "[" and tonumber(key) or key] or nil
    return ""
  end)
  return rest == "" and value or nil
end

---@param before string the line up to the name that is being typed
---@return table<any, any> names as keys
local function candidates(before)
  local path, mark = before:match "([%w_.%[%]]*)([.:])$"
  if not path or before:find "%.%.$" then
    local names = select(2, members(_G))
    for keyword in KEYWORDS:gmatch "%a+" do
      names[keyword] = true
    end
    return names
  end
  -- What stands before `..`, or before a bracket that is still open, is another expression.
  path = path:gsub(".*%.%.", ""):gsub("^.*%[([^%]]*)$", "%1")
  local found, value = pcall(follow, path)
  if not found or value == nil then
    return {}
  end
  local methods, fields = members(value)
  return (mark == ":" or next(fields) == nil) and methods or fields
end

---@param names string[]
---@return string
local function in_columns(names)
  local width, lines = 0, {}
  for _, name in ipairs(names) do
    width = math.max(width, #name + 2)
  end
  local rows = math.ceil(#names / math.max(WIDTH // width, 1))
  for i, name in ipairs(names) do
    local row = (i - 1) % rows + 1
    lines[row] = (lines[row] or "") .. name .. (names[i + rows] and (" "):rep(width - #name) or "")
  end
  return table.concat(lines, "\n")
end

---@param line string up to the cursor
---@return string? insertion what all the names that fit go on with
---@return string? listing of them, if they part here
return function(line)
  if not line:find "%S" then
    return "  "
  end
  local before, begun = line:match "^(.-)([%w_]*)$"
  local names = {}
  for name in pairs(candidates(before)) do
    if type(name) == "string" and name:find "^[%a_][%w_]*$" and name:sub(1, #begun) == begun then
      names[#names + 1] = name
    end
  end
  table.sort(names)
  local shared = names[1] or begun
  while names[1] and names[#names]:sub(1, #shared) ~= shared do
    shared = shared:sub(1, -2)
  end
  if #shared > #begun then
    return shared:sub(#begun + 1)
  end
  return nil, names[2] and in_columns(names)
end
