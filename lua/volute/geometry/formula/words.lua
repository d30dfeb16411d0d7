-- What a word of a formula is: a name, a function, or several of these run together, as in "ucosu".
local names = require "volute.geometry.formula.names"
local vocabulary = require "volute.geometry.formula.vocabulary"

local words = {}

local LONGEST_RUN = 64 -- that is tried as several names

---@alias volute.WordKind "name"|"function"

---What the names in a text may be.
---@class volute.Lexicon
---@field has fun(name: string): boolean whether it is a parameter or a constant, the user's or built in
---@field splits table<boolean, table<string, string[]|false>> what `split` has found
---@field open? "usual"|"any" which other names count as parameters still to be given

---@param lexicon volute.Lexicon
---@param word string
---@param widely boolean whether to try all functions, and not only those that no constant can be named after
---@return volute.WordKind?
local function kind_of_part(lexicon, word, widely)
  if lexicon.has(word) or widely and lexicon.open and names.is_usual(word) then
    return "name"
  elseif
    vocabulary.RESERVED[word] or widely and vocabulary.spelled(word) and not vocabulary.NEEDS_BRACKET[word]
  then
    return "function"
  end
end

---The names that a word runs together, up to a number.
---@param lexicon volute.Lexicon
---@param run string
---@param widely boolean
---@return string[]|false
local function split(lexicon, run, widely)
  local known = lexicon.splits[widely]
  for length = (known[run] ~= nil or #run > LONGEST_RUN) and 0 or #run, 1, -1 do
    local first, rest = run:sub(1, length), run:sub(length + 1)
    local parts = kind_of_part(lexicon, first, widely)
      and ((rest == "" or rest:find "^%d") and {} or split(lexicon, rest, widely))
    if parts then
      known[run] = { first, table.unpack(parts) }
      break
    end
  end
  known[run] = known[run] or false
  return known[run]
end

---@class volute.WordReading
---@field kind volute.WordKind|"ambiguous"|"lacking"|"unknown"
---@field word string the start of the run that is read
---@field product? string the word as several names, where it is a function's name too

---@param lexicon volute.Lexicon
---@param run string
---@param next_up "bracket"|"operand"|nil what follows it
---@return volute.WordReading
function words.read(lexicon, run, next_up)
  if lexicon.has(run) or vocabulary.RESERVED[run] then
    return { kind = vocabulary.RESERVED[run] and "function" or "name", word = run }
  end
  local whole = names.GREEK[run] and #run > 2 -- "beta" is not b e t a
  local parts, name = not whole and split(lexicon, run, false), vocabulary.find(run)
  local numbered = parts and #table.concat(parts) < #run
  if name and next_up == "bracket" then
    return { kind = "function", word = run }
  elseif next_up == "bracket" and vocabulary.LACKING[run:lower()] then
    return { kind = "lacking", word = run }
  elseif name and parts and next_up and not vocabulary.NEEDS_BRACKET[run] then
    local product = table.concat(parts, " ") .. (numbered and " " .. run:sub(#table.concat(parts) + 1) or "")
    if vocabulary.ENGINE[run] and #parts == 2 and not numbered then -- the user's a comes first in "acos u"
      return { kind = kind_of_part(lexicon, parts[1], false), word = parts[1], product = product }
    end
    return { kind = "ambiguous", word = run, product = product }
  elseif not parts and vocabulary.CONSTANTS[run] then
    return { kind = "name", word = run }
  elseif not parts and name and not vocabulary.NEEDS_BRACKET[name] and not vocabulary.NEEDS_BRACKET[run] then
    return { kind = "function", word = run }
  end
  local widely = not parts
  parts = parts or (not whole or kind_of_part(lexicon, run, true)) and split(lexicon, run, true)
  if parts then
    return { kind = kind_of_part(lexicon, parts[1], widely), word = parts[1] }
  end
  local open = lexicon.open == "any" and (next_up ~= "bracket" or utf8.len(run) == 1 or names.GREEK[run])
  return { kind = open and "name" or "unknown", word = run }
end

return words
