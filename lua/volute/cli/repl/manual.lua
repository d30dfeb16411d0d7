-- The library's annotations and the reference, as the build keeps them in the program; see
-- src/setup/embed.lua.
local sources = require "volute_manual"

local manual = {}

---@class volute.manual.Entry
---@field type? string as annotated
---@field summary string
---@field parameters? { name: string, type: string, summary: string }[] of a function
---@field results? string[]

---@type table<string, { parents: string[], members: table<string, volute.manual.Entry> }>
local classes = {}
---@type table<string, volute.manual.Entry> functions by "source:line"
local functions = {}
---@type table<string, string>
local aliases = {}

---Parts "fun(a: number): number[] its values" into the type and the words.
---@param text string
---@return string type
---@return string summary
local function split_type(text)
  local at = 1
  repeat
    local after = text:match("^%b()()", at)
      or text:match("^%b{}()", at)
      or text:match("^%b<>()", at)
      or text:match('^%b""()', at)
      or text:match("^[:,] ()", at)
      or text:match("^%S()", at)
    at = after or at
  until not after
  return text:sub(1, at - 1), (text:sub(at):gsub("^%s*#?%s*", ""))
end

---@param block string lines that start with ---
---@return volute.manual.Entry
local function read_function(block)
  local entry, prose = { parameters = {}, results = {} }, {}
  for line in block:gmatch "%-%-%-([^\n]*)" do
    local tag, rest = line:match "^@(%a+) +(.*)"
    if tag == "param" then
      local name, after = rest:match "^(%S+) *(.*)"
      local kind, summary = split_type(after)
      table.insert(entry.parameters, { name = name, type = kind, summary = summary })
    elseif tag == "return" then
      table.insert(entry.results, (split_type(rest)))
    elseif tag == "type" then
      entry.type = split_type(rest)
    elseif not tag then
      prose[#prose + 1] = line
    end
  end
  entry.summary = table.concat(prose, " ")
  return entry
end

---@param block string
---@return table<string, volute.manual.Entry>? members of its last class
local function read_classes(block)
  local class
  for tag, name, rest in block:gmatch "%-%-%-@(%a+) +([%w_.]+)%??:? *([^\n]*)" do
    if tag == "class" then
      class = classes[name] or { parents = {}, members = {} }
      classes[name] = class
      for parent in rest:gmatch "[%w_.]+" do
        table.insert(class.parents, parent)
      end
    elseif tag == "field" and class then
      local kind, summary = split_type(rest)
      class.members[name] = { type = kind, summary = summary }
    elseif tag == "alias" then
      aliases[name] = split_type(rest)
    end
  end
  return class and class.members
end

for source, text in pairs(sources) do
  local tables, block, number = {}, "", 0 -- the members of each table that is declared a class
  for line in (source:find "^@" and text or ""):gmatch "([^\n]*)\n" do
    number = number + 1
    if line:find "^%s*%-%-%-" then
      block = block .. line .. "\n"
    elseif block ~= "" then
      local members = read_classes(block)
      local holder, name = line:gsub("^function ", ""):match "^([%w_]+)[.:]([%w_]+)"
      if members then
        tables[line:match "^local ([%w_]+)" or ""] = members
      else
        functions[source .. ":" .. number] = read_function(block)
        if tables[holder] then
          tables[holder][name] = functions[source .. ":" .. number]
        end
      end
      block = ""
    end
  end
end

---The members of a class, and of those that it extends.
---@param name? string
---@return table<string, volute.manual.Entry>
function manual.members(name)
  local class, members = classes[name] or { parents = {}, members = {} }, {}
  for _, parent in ipairs(class.parents) do
    for key, entry in pairs(manual.members(parent)) do
      members[key] = entry
    end
  end
  for key, entry in pairs(class.members) do
    members[key] = entry
  end
  return members
end

---The comment above a function of the library, which may be anchored.
---@param call function
---@return volute.manual.Entry?
function manual.of_function(call)
  local inner = debug.getinfo(call, "S").what == "C" and select(2, debug.getupvalue(call, 1))
  local info = debug.getinfo(type(inner) == "function" and inner or call, "S")
  return functions[info.source .. ":" .. info.linedefined]
end

---@param kind string a type
---@return string type with the alias of a function spelt out
function manual.resolve(kind)
  return (aliases[kind] or ""):find "^fun%(" and aliases[kind] or kind
end

---The rows of the reference that have a name in backquotes.
---@param name string
---@return { calls: string[], meaning: string, page: string? }[]
function manual.rows(name)
  local rows, page = {}, nil
  local pattern = "^" .. name:gsub("%p", "%%%0") .. "%f[^%w_.]"
  for line in sources["reference.md"]:gmatch "[^\n]+" do
    page = line:find "^#" and line:match "%(([%w_]+%.md)" or not line:find "^#" and page or nil
    local cells, meaning = line:match "^(|.*)| ([^|]*) |$"
    local calls = {}
    for code in (cells or ""):gmatch "`([^`]+)`" do
      calls[#calls + 1] = code:find(pattern) and code or nil
    end
    if calls[1] then
      meaning = meaning:gsub("%[([^%]]*)%]%b()", "%1"):gsub("`", ""):gsub("^These$", "")
      rows[#rows + 1] = { calls = calls, meaning = meaning, page = page }
    end
  end
  return rows
end

return manual
