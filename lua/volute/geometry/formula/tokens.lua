-- Cuts the text of a formula into tokens.
local check = require "volute.check"
local failure = require "volute.failure"
local lpeg = require "lpeg"
local plain = require "volute.geometry.formula.plain"
local vocabulary = require "volute.geometry.formula.vocabulary"
local words = require "volute.geometry.formula.words"

local C, Cc, Cp, Cs, P, R, S = lpeg.C, lpeg.Cc, lpeg.Cp, lpeg.Cs, lpeg.P, lpeg.R, lpeg.S

---@class volute.Token
---@field kind "number"|"name"|"function"|"differential"|"symbol"|"end"
---@field value string|number a symbol or a function in its plain spelling
---@field from integer its first byte in the plain text
---@field to integer its last byte
---@field spaced boolean whether space comes before it

---A formula's text, as it was given and in plain characters.
---@class volute.Source
---@field given string
---@field text string
---@field origin fun(position: integer): integer
---@field start integer where the formula starts, after a head such as "x(t) ="
---@field head? string the name in that
---@field arguments? string[] the names in its parentheses

local tokens = {}

local MOST_BYTES = 65536

---@param list string of spellings
---@return userdata pattern that takes the first of them to match
local function any_of(list)
  local pattern = P(false)
  for spelling in list:gmatch "[^ ]+" do
    pattern = pattern + spelling
  end
  return pattern
end

local space = S " \t\r\n" ^ 0
local digits = R "09" ^ 1
local mantissa = digits * ("." * R "09" ^ 0) ^ -1 + "." * digits
local number = Cs(mantissa * ((S "eE" + P "*^" / "e") * S "+-" ^ -1 * digits) ^ -1)
local letter = R("az", "AZ") + S "\xCE\xCF" * R "\x80\xBF" + "µ" -- Latin and Greek
local word = (letter + "_") * (letter + R "09" + "_") ^ 0
local library = any_of "math. Math. np. numpy. sp. sympy. scipy. special. torch. jnp. vl. std::" ^ 0
local symbol = any_of "** .^" / "^"
  + P ".*" / "*"
  + P "./" / "/"
  + P "==" / "="
  + C(
    any_of "// √ ∛ ∫ ° ⟦ ⟧ ⌊ ⌋ ⌈ ⌉ ½ ⅓ ⅔ ¼ ¾ \\frac \\root \\over"
      + S "+-*/^()[]{}|,=%!"
  )
local ending = (space * S ".,;") ^ 0 * space * -P(1)
local token = Cc "number" * number
  + Cc "word" * library * C(word)
  + Cc "end" * Cc "" * ending
  + Cc "symbol" * symbol
  + Cc "other" * C(1 * R "\x80\xBF" ^ -3)
local next_token = space * Cp() * token * Cp()
local differential = "d" * space * C(letter) * -letter * Cp()
local differentials = lpeg.Ct(("d" * space * C(letter) * -letter + word + 1) ^ 0)
local what_follows = space * (S "([{" * Cc "bracket" + (letter + R "09" + S "|^\\") * Cc "operand")

local arguments = lpeg.Ct(space * C(word) * (space * "," * space * C(word)) ^ 0) * space
local head = space
  * (any_of "const let var local" * " " * space) ^ -1
  * C(word)
  * space
  * (S "([" * arguments * S ")]" * space + Cc(false))
  * P ":" ^ -1
  * "="
  * -P "="
  * Cp()

local lambda = space
  * ("lambda " * arguments * ":" + "@(" * arguments * ")" + P "(" ^ -1 * arguments * P ")" ^ -1 * space * "=>")
  * Cp()

---@param name any
---@return boolean
function tokens.is_word(name)
  return type(name) == "string" and #name <= MOST_BYTES and (word * -1):match((plain(name))) ~= nil
end

---@param given string
---@return volute.Source
function tokens.source(given)
  if #given > MOST_BYTES then
    check.fail("a formula of %d bytes is past the limit of 64 KB", #given)
  end
  local text, origin = plain(given)
  local before, braced, after = text:match "^( *)(%b{})([%s.,]*)$" -- as Wikipedia's formulas are
  text = braced and before .. " " .. braced:sub(2, -2) .. " " .. after or text
  local name, list, start = head:match(text)
  if lambda:match(text) then
    name, list, start = nil, lambda:match(text)
  end
  for i, argument in ipairs(list or {}) do
    list[i] = argument:gsub("(.)_$", "%1") -- Mathematica's x[t_]
  end
  return {
    given = given,
    text = text,
    origin = origin,
    start = start or 1,
    head = name,
    arguments = list or nil,
  }
end

---@param source volute.Source
---@param position integer in the plain text
---@return string
local function place(source, position)
  local byte = source.origin(position)
  local character = (utf8.len(source.given, 1, byte - 1) or byte - 1) + 1
  local where = byte > #source.given and "at its end" or "at character " .. character
  return ("cannot read the formula %s %s"):format(check.describe(source.given), where)
end

---Raises an error about the text at one of its bytes.
---@param source volute.Source
---@param position integer
---@param format string
---@param ... any
function tokens.fail(source, position, format, ...)
  check.fail("%s: %s", place(source, position), format:format(...))
end

---Raises the error for a name that has no meaning.
---@param preface string
---@param name string
---@param known string[] the names of parameters and constants
---@param parameters string as a phrase
function tokens.refuse_name(preface, name, known, parameters)
  local cause = ("%s: the name %s is unknown"):format(preface, check.describe(name))
  if (utf8.len(name) or 0) > 2 then
    local candidates = vocabulary.like(name)
    table.sort(known)
    table.move(known, 1, #known, #candidates + 1, candidates)
    local near = check.suggest(name, candidates):match "^did you mean .*"
    cause = near and ("%s (%s)"):format(cause, near) or cause
  end
  local advice = ("%s, and where = { %s = … } gives a constant"):format(parameters, name:sub(1, 40))
  failure.raise(cause .. "; " .. advice, { unbound = name, cause = cause })
end

---@param source volute.Source
---@param position integer
---@param name string
---@param scope volute.Scope
function tokens.fail_unknown(source, position, name, scope)
  tokens.refuse_name(place(source, position), name, scope:list(), scope:describe())
end

local ADVICE = {
  ["\\"] = "it starts no command of TeX that a formula can hold",
  ["'"] = "for a derivative, write derivative(…)",
  ["<"] = "a formula holds no comparison; sign, min and max may serve",
  [";"] = "give each coordinate as a formula of its own",
  ["±"] = "give each sign a formula of its own",
}
ADVICE[">"], ADVICE["?"] = ADVICE["<"], ADVICE["<"]

---@param source volute.Source
---@param from integer
---@param character string
local function refuse(source, from, character)
  local valid = utf8.len(character)
  local shown = valid and not character:find "^%c" and ('"%s"'):format(character)
  tokens.fail(
    source,
    from,
    "%s has no place here; %s",
    shown or ("the byte 0x%02X"):format(character:byte()),
    ADVICE[character]
      or valid and "use numbers, names, + - * / ^ and parentheses"
      or "save the script as UTF-8"
  )
end

local warned = {} ---@type table<string, true> the words that have had their warning

---@param source volute.Source
---@param scope volute.Scope
---@param lexicon volute.Lexicon
---@param found volute.Token a word, perhaps after a library's name; it becomes the first token in that
local function read_word(source, scope, lexicon, found)
  local run = found.value --[[@as string]]
  local start = found.to + 1 - #run
  local prefix = source.text:sub(found.from, start - 1)
  if vocabulary.CONSTANTS[prefix .. run] and prefix ~= "" then
    found.kind, found.value = "name", prefix .. run
    return
  elseif
    run == "mod"
    and found.spaced
    and not lexicon.has(run)
    and source.text:find("^ +[^ ([{]", found.to + 1)
  then
    found.kind, found.value = "symbol", "%"
    return
  end
  local reading = prefix ~= "" and vocabulary.find(run) and { kind = "function", word = run }
    or words.read(lexicon, run, what_follows:match(source.text, found.to + 1))
  if reading.kind == "unknown" then
    tokens.fail_unknown(source, start, run, scope)
  elseif reading.kind == "lacking" then
    tokens.fail(
      source,
      start,
      "the function %s is unknown; for a product, write a * before its parenthesis",
      run
    )
  elseif reading.kind == "ambiguous" then
    tokens.fail(source, start, "%s is ambiguous; write %s(…) or %s …", run, run, reading.product)
  elseif reading.product and not warned[run] then
    warned[run] = true
    failure.warn(
      ("%s is read as %s; write that, or %s(…) for the function"):format(run, reading.product, run)
    )
  end
  found.kind, found.value, found.to = reading.kind, reading.word, start + #reading.word - 1
  if reading.kind == "function" then
    local from_numpy = prefix:find "np" or prefix:find "numpy" or prefix:find "special" or prefix:find "torch"
    found.value = from_numpy and vocabulary.spelled("np." .. reading.word) or vocabulary.find(reading.word)
  end
end

---@param source volute.Source
---@param scope volute.Scope
---@return volute.Token[] list that ends with an "end"
function tokens.read(source, scope)
  local text, list, position = source.text, {}, source.start
  local dummies, open_integrals = {}, 0 -- the variables of integrals, as in "ds"
  for _, name in ipairs(text:find("∫", 1, true) and differentials:match(text) or {}) do
    dummies[name] = true
  end
  local lexicon = {
    open = scope.open,
    splits = { [false] = {}, [true] = {} },
    has = function(name)
      return dummies[name] or scope:has(name)
    end,
  }
  repeat
    local from, kind, value, after = next_token:match(text, position)
    local found = { kind = kind, value = value, from = from, to = after - 1, spaced = from > position }
    local dummy, beyond = differential:match(text, from)
    if dummy and open_integrals > 0 then
      found.kind, found.value, found.to, open_integrals =
        "differential", dummy, beyond - 1, open_integrals - 1
    elseif kind == "other" then
      refuse(source, from, value)
    elseif kind == "word" then
      read_word(source, scope, lexicon, found)
    elseif kind == "number" then
      found.value = (tonumber(value) or math.huge) + 0.0
      if found.value == math.huge then
        tokens.fail(source, from, "the number overflows; a double holds no more than 1.8e308")
      end
    elseif value == "∫" then
      open_integrals = open_integrals + 1
    end
    list[#list + 1], position = found, found.to + 1
  until kind == "end"
  return list
end

return tokens
