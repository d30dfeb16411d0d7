-- Which columns of a table are the coordinates.
local check = require "volute.check"
local numbers = require "volute.formats.points.numbers"
local rows = require "volute.formats.points.rows"

local columns = {}

local SAMPLE = 100000 -- cells, in rows at even steps, that tell columns of numbers from those of words

---Ways to match a name, from the strictest: as it is, in any case, and without its unit.
---@type (fun(name: string): string)[]
local SPELLINGS = {
  tostring,
  string.lower,
  function(name)
    return name:lower():match "^[^(%[/]*[^(%[/%s]" or name
  end,
}

---@param source volute.Rows
---@param found volute.TableLayout
---@return boolean whether the first column counts the rows
local function is_counter(source, found)
  local start = tonumber(rows.split(source.texts[found.first], found.separator)[1])
  local last = tonumber(rows.split(source.texts[#source.texts], found.separator)[1] or "")
  return (start == 0 or start == 1) and last == start + #source.texts - found.first
end

---The rows that name the columns. R gives none to its row numbers; it gets the name "" as in pandas.
---@param source volute.Rows
---@param found volute.TableLayout
---@return string[][]
local function headers_of(source, found)
  local headers, width = {}, #found.signature
  for i, names in ipairs(found.headers) do
    local quoted = i == 1
      and source.texts[found.first]:find '^"'
      and not source.texts[found.first]:find '"%s*$'
    if quoted and #names == width - 1 and is_counter(source, found) then
      table.insert(names, 1, "")
    end
    headers[#headers + 1] = (#names == width or #names > width and found.separator ~= " ") and names or nil
  end
  return headers
end

---@param name string
---@param headers string[][]
---@param fail volute.TableFail
---@param advice string
---@return integer
local function find_name(name, headers, fail, advice)
  for _, spell in ipairs(SPELLINGS) do
    for _, names in ipairs(headers) do
      local places = {}
      for i, own in ipairs(names) do
        places[#places + 1] = (own == name or spell(own) == name:lower() and spell ~= tostring) and i or nil
      end
      if places[2] then
        fail(
          nil,
          "columns %d and %d are both named %s; give its number",
          places[1],
          places[2],
          check.describe(name)
        )
      elseif places[1] then
        return places[1]
      end
    end
  end
  local known = headers[1] and check.suggest(name, headers[#headers])
    or "it has no header, so give the column's number"
  return fail(nil, "no column is named %s; %s%s", check.describe(name), known, advice)
end

---Columns that are named x, y and z, and no others, go in that order.
---@param chosen integer[]
---@param header string[]
---@return integer[]
local function in_order_of_axes(chosen, header)
  local ordered = {}
  for _, column in ipairs(chosen) do
    local place = ({ x = 1, y = 2, z = 3 })[SPELLINGS[#SPELLINGS](header[column] or "")]
    if not place or place > #chosen or ordered[place] then
      return chosen
    end
    ordered[place] = column
  end
  return ordered
end

---All but those that hold mostly words or nothing, and row numbers that have no name.
---@param source volute.Rows
---@param found volute.TableLayout
---@param header string[]
---@return integer[]
local function numeric_columns(source, found, header)
  local chosen, votes = {}, {}
  local step = 1 + #source.texts * #found.signature // SAMPLE
  for i = found.first, found.signature:find "[^n]" and #source.texts or 0, step do
    for c, cell in ipairs(rows.split(source.texts[i], found.separator)) do
      if cell ~= "" and found.signature:sub(c, c) ~= "n" then
        votes[c] = (votes[c] or 0) + (numbers.is_meant(cell) and 1 or -1)
      end
    end
  end
  for c = 1, #found.signature do
    local numeric = found.signature:sub(c, c) == "n" or (votes[c] or -1) >= 0
    local counter = c == 1 and header[1] == "" and is_counter(source, found)
    chosen[#chosen + 1] = numeric and not counter and c or nil
  end
  return in_order_of_axes(chosen, header)
end

---@param source volute.Rows
---@param found volute.TableLayout
---@param wanted? (string|integer)[]
---@param fail volute.TableFail
---@param advice string for a name that is not found
---@return integer[] chosen
---@return integer width the most cells that a row may have
function columns.choose(source, found, wanted, fail, advice)
  local headers, chosen = headers_of(source, found), {}
  local width = math.max(#found.signature, headers[1] and #headers[1] or 0)
  local named = #(found.headers[1] or {})
  local row = source.texts[found.first]
  if
    found.separator == ","
    and named >= 2
    and named < width
    and width <= 2 * named
    and not row:find '[."]'
  then
    fail(
      source.lines[found.first],
      "it has %d cells under a header of %d; if commas also stand inside its numbers, save it with semicolons, and else skip the header",
      width,
      named
    )
  end
  for i, column in ipairs(wanted or {}) do
    chosen[i] = type(column) == "string" and find_name(column, headers, fail, advice) or column
    if chosen[i] > width then
      fail(nil, "it has %d columns, and so no column %d", width, chosen[i])
    end
  end
  return wanted and chosen or numeric_columns(source, found, headers[1] or {}),
    wanted and width or #found.signature
end

return columns
