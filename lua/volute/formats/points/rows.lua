-- From the text of a table to its rows, and from a row to its cells.
local rows = {}

local MOST_QUOTED_LINES = 100
local SHEET_ERROR = "#%u[%u/%d]+[!?]?" -- such as #N/A, which starts no comment
local BRACKETS = { ["("] = ")", ["["] = "]", ["{"] = "}", ["|"] = "|" }

---Raises an error about a table, and about one of its lines unless that is nil.
---@alias volute.TableFail fun(line: integer?, format: string, ...: any)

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
    and not line:find("^%s*" .. SHEET_ERROR .. '[%s,;|]+"?[-+.]?%d')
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
  -- A plain search is far faster than the patterns.
  local marked = line:find("#", 1, true) or line:find("!", 1, true) or line:find("//", 1, true)
  local at = marked and (line:match "[%d.] +()[#!]" or line:match "%d\t()# " or line:match "%d%s+()//")
  if at and not line:find('"', 1, true) and not line:find("^" .. SHEET_ERROR, at) then
    line = line:sub(1, at - 1)
  end
  local open = line:match "^%s*([(%[{|])"
  local inner, close = (open and trim(line) or ""):match "^.(.*)([)%]}|]),?$"
  return inner and close == BRACKETS[open] and not inner:find "[()%[%]{}]" and inner or line
end

---Leaves out comments, rules and rows with nothing in them.
---@param text string
---@param skip integer lines to pass over
---@param fail volute.TableFail
---@return volute.Rows
function rows.of(text, skip, fail)
  local texts, lines, comments, separator = {}, {}, {}, nil
  local count, number = 0, 0
  local open, since ---@type string?, integer
  for line in text:gmatch "[^\n]*" do
    number = number + 1
    if number <= skip then
      line = ""
    end
    if open then
      open = open .. " " .. line
    elseif line:find "^[-+ ]*%d[%d.,;eE+ \t-]*$" then -- most lines, which need no more thought
      count = count + 1
      texts[count], lines[count] = line, number
    elseif count == 0 and line:find '^"?sep=."?%s*$' then
      separator = line:match "=(.)"
    elseif is_comment(line) then
      comments[count + 1] = line
    elseif line:find '[^%s%c,;|"=+:_*`~\xC2\xA0-]' then
      open, since = line:match "^[^\26]*", number -- DOS ends a file with that byte
    end
    if open and not ends_in_quotes(open) then
      count = count + 1
      texts[count], lines[count], open = strip(open), since, nil
    elseif open and number - since >= MOST_QUOTED_LINES then
      break
    end
  end
  if open then
    fail(since, "a quote opens and does not close")
  end
  return { texts = texts, lines = lines, comments = comments, separator = separator }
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

---The pattern that captures the cells of a row of `count` plain numbers, or nil if they are many.
---@param separator string
---@param count integer
---@param with_points boolean whether they may have decimal points
---@return string?
function rows.plain_pattern(separator, count, with_points)
  local between = separator == " " and "%s+" or " *" .. separator:gsub("%p", "%%%0") .. " *"
  local cell = with_points and "([%d.eE+-]+)" or "([%d+-]+)"
  return count <= 16 and not separator:find "[.eE+-]" and "^ *" .. cell:rep(count, between) .. " *$" or nil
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
