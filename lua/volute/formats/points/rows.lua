-- From the text of a table to its rows, and from a row to its cells.
local rows = {}

local MOST_QUOTED_LINES = 100
local BRACKETS = { ["("] = ")", ["["] = "]", ["{"] = "}", ["|"] = "|" }

---@class volute.Rows
---@field texts string[] without comments
---@field lines integer[] where each starts in the file
---@field comments table<integer, string> by the row that follows: the last comment before it
---@field separator? string as a first line "sep=;" declares it

---Also takes off no-break spaces.
---@param text string
---@return string
local function trim(text)
  if not (text:find "^[%s\xC2]" or text:find("[%s\xA0]", -1)) then
    return text
  end
  text = text:gsub("\u{A0}", " ")
  local first = text:find "%S"
  return first and text:match(".*%S", first) or ""
end

---@param line string
---@return boolean
local function is_comment(line)
  return (line:find "^%s*[#%%!]" or line:find "^%s*//") ~= nil
    and not line:find '^%s*#%u[%u/%d]+[!?]?%f[%s,;|\0][%s,;|]+"?[-+.]?%d'
end

---@param line string
---@return boolean
local function ends_in_quotes(line)
  local rest = line:find('"', 1, true) and line:gsub('"[^"]*"', "_")
  return rest and (rest:find '^"' or rest:find '[,;\t|] ?"') ~= nil or false
end

---A row without a comment at its end, and without the brackets of "(1, 2)," or of Markdown.
---@param line string
---@return string
local function strip(line)
  local at = not line:find('"', 1, true)
    and (line:find " [#%%!]%f[%s\0]" or line:find " #%l" or line:find "%s//" or line:find "\t# ")
  line = at and not line:find("^ %%", at) and line:sub(1, at - 1) or line
  local open = line:match "^%s*([(%[{|])"
  local inner, close = (open and trim(line) or ""):match "^.(.*)([)%]}|]),?$"
  return inner and close == BRACKETS[open] and not inner:find "[()%[%]{}]%s*[,;]" and inner or line
end

---Leaves out comments, rules and rows with nothing in them.
---@param text string
---@param skip integer lines to pass over
---@return volute.Rows
function rows.of(text, skip)
  local result, count, number = { texts = {}, lines = {}, comments = {} }, 0, 0
  local open, since ---@type string?, integer
  for line in text:gsub("\26%s*$", ""):gmatch "[^\n]*" do
    number = number + 1
    local declared = count == 0 and line:match '^"?sep=(.)"?%s*$'
    if open then
      open = open .. " " .. line
    elseif declared then
      result.separator = declared
    elseif number > skip and is_comment(line) then
      result.comments[count + 1] = line
    elseif number > skip and line:find '[^%s,;|"=+:_*\xC2\xA0-]' then
      open, since = line, number
    end
    if open and (number - since >= MOST_QUOTED_LINES or not ends_in_quotes(open)) then
      count = count + 1
      result.texts[count], result.lines[count] = open:find "[#%%!/(%[{|]" and strip(open) or open, since
      open = nil
    end
  end
  if open then
    result.texts[count + 1], result.lines[count + 1] = open, since
  end
  return result
end

---@param text string
---@param cell string the pattern of a cell and its separator, which captures the cell and the next place
---@param blanks string the pattern of what may stand before a cell
---@return string[]
local function split_quoted(text, cell, blanks)
  local cells, at = {}, 1
  while at <= #text do
    at = text:match(blanks, at)
    local parts = {}
    while text:find('^"[^"]*"', at) do
      parts[#parts + 1], at = text:match('^"([^"]*)"()', at)
    end
    local rest, after = text:match(cell, at)
    cells[#cells + 1], at = trim(table.concat(parts, '"') .. rest), after
  end
  return cells
end

---@param text string
---@param separator string one character; a space stands for any run of blanks
---@return string[] cells trimmed and unquoted, without empty ones at the end
function rows.split(text, separator)
  local cells, own = {}, separator == " " and "%s" or separator:gsub("%p", "%%%0")
  if separator == " " and text:find "%d%-%d*%.%d" then
    text = text:gsub("(%d)(%-%d*%.%d)", "%1 %2") -- Fortran's columns may touch
  end
  if text:find('"', 1, true) then
    cells = split_quoted(text, ("^([^%s]*)%s?()"):format(own, own), separator == " " and "^%s*()" or "^ *()")
  elseif separator == " " then
    for cell in text:gmatch "%S+" do
      cells[#cells + 1] = trim(cell)
    end
  else
    for cell in text:gmatch("[^" .. own .. "]*") do
      cells[#cells + 1] = trim(cell)
    end
  end
  while cells[#cells] == "" do
    cells[#cells] = nil
  end
  return cells
end

return rows
