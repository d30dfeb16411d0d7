-- help(…) at the prompt.
local check = require "volute.check"
local classes = require("volute_core").geometry.classes
local members = require "volute.cli.repl.members"
local vl = require "volute"

local WIDTH = 100

local INTRODUCTION = [[
Type Lua. A value is printed, and kept as _.

  c = vl.curve { "u - sin u", "1 - cos u", u = { 0, "2pi" } }
  c:length()
  vl.figure():draw(c, { polygon = true }):save "cycloid.pdf"

help(vl)          lists the library
help(vl.curve)    explains a call; so does help "curve:at"
help(c)           lists what a shape, a space or a figure can do]]

---Reading the annotations takes longer than starting the prompt, so it waits for the first question.
---@return table
local function manual()
  return require "volute.cli.repl.manual"
end

---@param text string
---@param indent string of the lines after the first
---@return string
local function wrap(text, indent)
  local lines = { text:match "^ *" }
  for word, gap in text:gmatch "(%S+)( *)" do
    if lines[#lines]:find "%S" and utf8.len(lines[#lines] .. word) > WIDTH then
      lines[#lines + 1] = indent
    end
    lines[#lines] = lines[#lines] .. word .. gap
  end
  return (table.concat(lines, "\n"):gsub(" +%f[\n\0]", ""))
end

---@param set table
---@return string[]
local function sorted_names(set)
  local names = {}
  for name in pairs(set) do
    names[#names + 1] = type(name) == "string" and name or nil
  end
  table.sort(names)
  return names
end

---The annotated members of what the manual calls `owner`: "vl", "vl.space", "curve", "fig", ….
---@param owner string
---@return table<string, volute.manual.Entry>
local function entries_of(owner)
  local part = owner:match "^vl%.(.*)"
  if owner == "vl" or part then
    local top = manual().members "volute"
    local entries = part and manual().members(top[part] and top[part].type) or top
    local holder = part and vl[part] or vl
    for name, call in pairs(type(holder) == "table" and holder or {}) do
      local own, listed = type(call) == "function" and manual().of_function(call), entries[name]
      if own and own.parameters[1] then -- the function's own comment says more than its line in a class
        own.summary = own.summary == "" and listed and listed.summary or own.summary
        entries[name] = own
      end
    end
    return entries
  end
  local kind = owner == "fig" and "figure" or owner
  return manual().members("volute." .. kind:gsub("[ _]?(%a)(%a*)", function(first, rest)
    return first:upper() .. rest
  end))
end

---@param owner string
---@param name string
---@param entry volute.manual.Entry
---@return string title such as "curve:at"
---@return string signature
local function signature_of(owner, name, entry)
  local kind = entry.type and manual().resolve(entry.type)
  if not kind or entry.parameters and entry.parameters[1] then
    local names = {}
    for i, parameter in ipairs(entry.parameters) do
      names[i] = parameter.name .. ": " .. parameter.type
    end
    kind = ("fun(%s)%s%s"):format(
      table.concat(names, ", "),
      entry.results[1] and ": " or "",
      table.concat(entry.results, ", ")
    )
  end
  local parameters, results = kind:gsub("volute%.", ""):match "^fun(%b()):? ?(.*)"
  local title = owner .. (parameters and not owner:find "^vl" and ":" or ".") .. name
  if not parameters then
    return title, title .. ": " .. kind:gsub("volute%.", "")
  end
  return title,
    title .. parameters:gsub("^%(self: [^,)]*,? ?", "(") .. (results ~= "" and " → " .. results or "")
end

---@param owner string
---@return string? listing
local function list(owner)
  local entries, rows, width = entries_of(owner), {}, 0
  for i, name in ipairs(sorted_names(entries)) do
    local title, summary = signature_of(owner, name, entries[name]), entries[name].summary:gsub("%. %u.*", "")
    local row = manual().rows(title)[1]
    summary = summary ~= "" and summary or row and row.meaning or ""
    rows[i], width = { title, (summary:gsub("%.$", "")) }, math.max(width, #title + 2)
  end
  for i, row in ipairs(rows) do
    rows[i] = wrap(row[1] .. (" "):rep(width - #row[1]) .. row[2], (" "):rep(width))
  end
  return rows[1] and table.concat(rows, "\n")
end

---Adds what the reference says of a name.
---@param lines string[]
---@param title string
---@param keys_only? boolean whether to leave out the rows that list no keys
local function add_rows(lines, title, keys_only)
  local page
  for _, row in ipairs(manual().rows(title)) do
    local calls = table.concat(row.calls, ", ")
    if calls:find "{" or not keys_only and row.meaning ~= "" then
      lines[#lines + 1] = "\n" .. wrap(calls, "    ") .. "\n" .. wrap("  " .. row.meaning, "  ")
    end
    page = page or row.page
  end
  lines[#lines + 1] = page and "\nSee docs/" .. page .. "."
end

---@param owner string
---@param name string
---@return string? text
local function explain(owner, name)
  local entry = entries_of(owner)[name]
  if not entry then
    return nil
  end
  local title, signature = signature_of(owner, name, entry)
  local lines = { wrap(signature, "    ") }
  lines[2] = entry.summary ~= "" and wrap("  " .. entry.summary, "  ") or nil
  for _, parameter in ipairs(entry.parameters or {}) do
    if parameter.summary ~= "" then
      lines[#lines + 1] = wrap(("  %s: %s"):format(parameter.name:gsub("%?$", ""), parameter.summary), "    ")
    end
    local keys = parameter.type:find "Options$" and manual().members(parameter.type) or {}
    for _, key in ipairs(sorted_names(keys)) do
      lines[#lines + 1] = wrap(("    %-14s %s"):format(key, keys[key].summary), (" "):rep(19))
    end
  end
  add_rows(lines, title, entry.summary ~= "")
  local more = owner == "vl" and type(vl[name]) == "table" and list(title)
  return table.concat(lines, "\n") .. (more and "\n\n" .. more or "")
end

---@param value any an object of Volute's
---@return string
local function owner_of(value)
  return (check.kind(value):gsub("^figure$", "fig"):gsub(" ", "_"))
end

---Where a function or a table is in the library.
---@param value any
---@return string? owner
---@return string? name
local function locate(value)
  local holders = { vl = select(2, members(vl)), fig = members(vl.figure()) }
  for name, part in pairs(vl) do
    holders["vl." .. name] = type(part) == "table" and part or nil
  end
  for _, object in pairs(_G) do
    holders[owner_of(object)] = check.kind(object) ~= type(object) and members(object)
      or holders[owner_of(object)]
  end
  for kind, class in pairs(classes) do
    holders[kind] = class.methods
  end
  for _, owner in ipairs(sorted_names(holders)) do
    for name, member in pairs(holders[owner]) do
      if rawequal(member, value) then
        return owner, name
      end
    end
  end
end

---@param topic string such as "curve:at", "vl.space.polynomial", "spline" or "polygon"
---@return string
local function search(topic)
  local owner, name = topic:match "^(.*)[.:]([%w_]+)$"
  if owner and _G[owner] ~= nil and check.kind(_G[owner]) ~= type(_G[owner]) then
    owner = owner_of(_G[owner])
  end
  local found, known = {}, {}
  for _, candidate in ipairs(owner and { owner } or { "vl", "fig", "curve", "surface", "volume", "space" }) do
    found[#found + 1] = explain(candidate, name or topic)
    for _, other in ipairs(sorted_names(entries_of(candidate))) do
      known[#known + 1] = other
    end
  end
  if not found[1] then
    add_rows(found, topic)
    found = { found[1] and table.concat(found, "\n"):sub(2) or list(topic) }
  end
  if not found[1] then
    check.fail("there is no help on %s; %s", check.describe(topic), check.suggest(name or topic, known))
  end
  return table.concat(found, "\n\n")
end

---@param topic any
---@return string
local function text_of(topic)
  if rawequal(topic, vl) then
    return list "vl" --[[@as string]]
  elseif type(topic) == "string" then
    return search(topic)
  end
  local owner, name = locate(topic)
  return owner and explain(owner, name)
    or check.kind(topic) ~= type(topic) and list(owner_of(topic))
    or check.fail(
      "there is no help on %s that is not Volute's; try help(vl), or a name in quotes",
      check.describe(topic)
    )
end

return setmetatable({}, {
  __call = function(_, ...)
    if select("#", ...) > 0 and ... == nil then
      check.fail "that is nil, so there is no help on it; help(vl) lists the names"
    end
    print(select("#", ...) == 0 and INTRODUCTION or text_of((...)))
  end,
  __tostring = function()
    return INTRODUCTION
  end,
})
