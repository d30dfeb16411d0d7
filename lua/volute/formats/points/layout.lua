-- Finds how a table is laid out: its separator, the row where its numbers start, and its header.
local numbers = require "volute.formats.points.numbers"
local rows = require "volute.formats.points.rows"

local layout = {}

local SEPARATORS = { "\t", ";", "|", ",", " " } -- of two that fit equally, the earlier is taken
local MOST_HEADERS = 20
local SAMPLE, SAMPLE_BYTES = 400, 100000 -- rows, from both ends in turn, that decide the separator

---@class volute.TableLayout
---@field separator string
---@field signature string a letter for each cell of a usual row: "n" for a number, "t" for text, "_" for none
---@field first integer the first row of numbers
---@field headers string[][] the rows above it that may name the columns, the nearest first

---@param cells string[]
---@return string
local function signature_of(cells)
  local letters = {}
  for i, cell in ipairs(cells) do
    letters[i] = cell == "" and "_" or numbers.is_number(cell) and "n" or "t"
  end
  return table.concat(letters)
end

---@param text string
---@param letter string
---@return integer
local function count_of(text, letter)
  return select(2, text:gsub(letter, ""))
end

---The most common signature that has `least` numbers, and how often it comes.
---@param texts string[]
---@param separator string
---@param least integer
---@return { separator: string, signature: string, count: integer, words: integer }
local function try(texts, separator, least)
  local counts, best = {}, { separator = separator, signature = "", count = 0 }
  local bytes = 0
  for i = 1, math.min(#texts, SAMPLE) do
    local text = texts[i % 2 == 0 and i // 2 or #texts - i // 2]
    local signature = bytes < SAMPLE_BYTES and signature_of(rows.split(text, separator)) or ""
    bytes = bytes + #text
    counts[signature] = (counts[signature] or 0) + (count_of(signature, "n") >= least and 1 or 0)
    if counts[signature] > best.count then
      best.signature, best.count = signature, counts[signature]
    end
  end
  best.words = count_of(best.signature, "t")
  return best
end

---@param source volute.Rows
---@param given? string
---@param fail volute.TableFail
---@return volute.TableLayout
local function choose_separator(source, given, fail)
  local best = { count = 0 }
  for least = 2, 1, -1 do
    for _, separator in ipairs(given and { given } or SEPARATORS) do
      local own = try(source.texts, separator, least)
      local tie = own.count > 0 and own.count == best.count and own.words == best.words
      if tie and best.separator == "," and least == 2 and own.words == 0 then
        fail(
          source.lines[#source.lines],
          'commas and spaces could both part the columns; give separator = "," or " "'
        )
      elseif
        own.count > best.count or own.count > 0 and own.count == best.count and own.words < best.words
      then
        best = own
      end
    end
    if best.count > 0 then
      return best
    end
  end
  return fail(
    source.lines[#source.lines],
    "no row holds numbers, parted by commas, semicolons, tabs or spaces"
  )
end

---Whether a row above the usual ones is a row of numbers too, sound or not.
---@param cells string[]
---@param above string[] the cells of the row before it
---@param found volute.TableLayout
---@return boolean
local function is_data(cells, above, found)
  local meant, expected, width = 0, 0, #found.signature
  for i, cell in ipairs(cells) do
    local numeric = found.signature:sub(i, i) == "n"
    expected, meant = expected + (numeric and 1 or 0), meant + (numeric and numbers.is_meant(cell) and 1 or 0)
  end
  if #cells ~= width or meant == 0 then
    return meant > 0 and meant == expected and (#cells > 1 or numbers.is_number(cells[1]))
  elseif found.separator ~= " " or meant == expected then
    return true
  end
  -- Spaces also part the words of a title, such as "NACA 2412" or "63-412 airfoil".
  local under_header = #above == width and not signature_of(above):find "n"
  return under_header or numbers.is_number(cells[1]) or cells[width]:find "^[-+]?%d*[.,]%d+$" ~= nil
end

---In a header parted by spaces, a unit in brackets belongs to the name before it.
---@param text string
---@param separator string
---@return string[]
local function names_of(text, separator)
  local names = {}
  for _, cell in ipairs(rows.split(text, separator)) do
    if separator == " " and names[1] and cell:find "^[(%[]" then
      names[#names] = names[#names] .. " " .. cell
    else
      names[#names + 1] = cell
    end
  end
  return names
end

---@param source volute.Rows
---@param separator? string
---@param fail volute.TableFail
---@return volute.TableLayout
function layout.find(source, separator, fail)
  local found, texts = choose_separator(source, separator or source.separator, fail), source.texts
  local first = 1
  while signature_of(rows.split(texts[first], found.separator)) ~= found.signature do
    first = first + 1
  end
  while first > 1 do
    local cells = rows.split(texts[first - 1], found.separator)
    local is_count = #cells == 1 and tonumber(cells[1]) == #texts - first + 1
    if is_count or not is_data(cells, rows.split(texts[first - 2] or "", found.separator), found) then
      break
    end
    first = first - 1
  end
  found.first, found.headers = first, {}
  for i = first - 1, math.max(1, first - MOST_HEADERS), -1 do
    found.headers[#found.headers + 1] = names_of(texts[i], found.separator)
  end
  local comment = source.comments[first]
  for _, text in ipairs(comment and { (comment:gsub("^[%s#%%!/]+", "")), comment } or {}) do
    found.headers[#found.headers + 1] = names_of(text, found.separator)
  end
  return found
end

return layout
