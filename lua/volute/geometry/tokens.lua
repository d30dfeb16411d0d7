-- Cuts the text of a formula into tokens, in the many spellings that people type or paste.
local check = require "volute.check"
local lpeg = require "lpeg"

local C, Cc, Cp, Cs, P, R, S = lpeg.C, lpeg.Cc, lpeg.Cp, lpeg.Cs, lpeg.P, lpeg.R, lpeg.S

---@class volute.Token
---@field kind "number"|"name"|"function"|"superscript"|"symbol"|"end"
---@field value string|number a symbol or a function in its plain spelling
---@field from integer its first byte
---@field to integer its last byte
---@field spaced boolean whether space comes before it

local tokens = {}

local LONGEST_WORD = 64 -- that is tried as several names run together

---@param words string
---@return table<string, string>
local function set_of(words)
  local set = {}
  for word in words:gmatch "%S+" do
    set[word] = word
  end
  return set
end

local FUNCTIONS = set_of "sin cos tan sec csc cot sinh cosh tanh sech csch coth exp log sqrt"
FUNCTIONS.ln = "log"
local NAMES = set_of "u v w t pi π e"
local UNSUPPORTED = set_of [[
  asin acos atan atan2 arcsin arccos arctan asinh acosh atanh arsinh arcosh artanh
  abs sign sgn floor ceil round min max mod pow cbrt log2 log10 lg erf gamma
]]

---@param spellings table<string, string> by plain spelling, the others
---@return userdata pattern that captures the plain one
local function any_of(spellings)
  local pattern = P(false)
  for plain, others in pairs(spellings) do
    for other in others:gmatch "[^ ]+" do
      pattern = pattern + P(other) / function()
        return plain
      end
    end
  end
  return pattern
end

local space = S " \t\r\n" + "\u{A0}" + "\u{FEFF}" + "\u{202F}" + "\xE2\x80" * R "\x80\x8B"
local digits = R "09" ^ 1
local number = (digits * ("." * R "09" ^ 0) ^ -1 + "." * digits) * (S "eE" * S "+-" ^ -1 * digits) ^ -1
local letter = R("az", "AZ") + S "\xCE\xCF" * R "\x80\xBF" + "µ" -- Latin and Greek
local word = (letter + "_") * (letter + R "09" + "_" + "\xE2\x82" * R "\x80\x89") ^ 0
local raised_digit = any_of {
  ["0"] = "⁰",
  ["1"] = "¹",
  ["2"] = "²",
  ["3"] = "³",
  ["4"] = "⁴",
  ["5"] = "⁵",
  ["6"] = "⁶",
  ["7"] = "⁷",
  ["8"] = "⁸",
  ["9"] = "⁹",
}
local symbol = P "**" / "^"
  + any_of { ["-"] = "− – ‐ ‑", ["*"] = "· ⋅ × ∗ ∙ •", ["/"] = "÷ ∕ ⁄" }
  + C(S "+-*/^()[]{}" + "√")
local token = Cc "number" * C(number)
  + Cc "word" * P "math." ^ -1 * C(word)
  + Cc "superscript" * Cs(any_of { ["-"] = "⁻", ["+"] = "⁺" } ^ -1 * raised_digit ^ 1)
  + Cc "symbol" * symbol
  + Cc "end" * C(-P(1))
  + Cc "other" * C(1 * R "\x80\xBF" ^ -3)
local next_token = space ^ 0 * Cp() * token * Cp()

---@param name any
---@return boolean free whether it may name a constant
function tokens.is_free_name(name)
  return type(name) == "string"
    and (word * -1):match(name) ~= nil
    and not (FUNCTIONS[name] or name:match "^[uvw]$")
end

---Raises an error about the text at one of its bytes.
---@param text string
---@param position integer
---@param format string
---@param ... any
function tokens.fail(text, position, format, ...)
  local character = (utf8.len(text, 1, position - 1) or position - 1) + 1
  local place = position > #text and "at its end" or "at character " .. character
  check.fail("cannot read the formula %s %s: %s", check.describe(text), place, format:format(...))
end

---The first of the names that a word such as "ucosu" runs together, if it is such a run.
---@param run string
---@param constants table
---@param hopeless table<string, boolean> rests that are known to be none
---@return string?
local function first_name(run, constants, hopeless)
  for length = hopeless[run] and 0 or #run, 1, -1 do
    local name, rest = run:sub(1, length), run:sub(length + 1)
    local known = constants[name] or FUNCTIONS[name] or NAMES[name]
    if known and (rest == "" or rest:find "^%d" or first_name(rest, constants, hopeless)) then
      return name
    end
  end
  hopeless[run] = true
end

---@param text string
---@param from integer
---@param run string
---@param constants table
---@return string name that the word starts with
local function read_word(text, from, run, constants)
  if constants[run] or FUNCTIONS[run] or NAMES[run] then
    return run
  elseif UNSUPPORTED[run] and text:find("^%s*%(", from + #run) then
    tokens.fail(
      text,
      from,
      "the function %s is unknown; use sin, cos, tan, sinh, cosh, tanh, exp, log, sqrt or ^",
      run
    )
  end
  local name = #run <= LONGEST_WORD and first_name(run, constants, {})
  if not name then
    local known = {}
    for _, set in ipairs { FUNCTIONS, NAMES, constants } do
      for other in pairs(set) do
        known[#known + 1] = other
      end
    end
    table.sort(known)
    local hint = #run > 1 and check.suggest(run, known):match "^did you mean .*"
    local advice = ("the variables are u, v and w, and where = { %s = … } gives a constant"):format(
      run:sub(1, 40)
    )
    tokens.fail(text, from, "the name %s is unknown; %s", check.describe(run), hint or advice)
  end
  return name --[[@as string]]
end

---@param text string
---@param from integer
---@param character string
local function refuse(text, from, character)
  if character == "," and text:find("^%d,%d", math.max(from - 1, 1)) then
    local whole, part = text:sub(math.max(from - 20, 1), from - 1):match "%d+$", text:match("^%d+", from + 1)
    tokens.fail(
      text,
      from,
      "%s,%s is ambiguous; write a decimal point, as in %s.%s",
      whole,
      part,
      whole,
      part
    )
  end
  local advice = character == "," and "give each coordinate as a formula of its own"
    or character == "\\" and "write it without TeX's commands, as in sin(u)/2"
    or not utf8.len(character) and "save the script as UTF-8"
    or "use numbers, names, + - * / ^ and parentheses"
  local shown = utf8.len(character) and not character:find "^%c" and ('"%s"'):format(character)
  tokens.fail(
    text,
    from,
    "%s has no place here; %s",
    shown or ("the byte 0x%02X"):format(character:byte()),
    advice
  )
end

---@param text string
---@param constants table<string, volute.Formula>
---@return volute.Token[] list that ends with an "end"
function tokens.read(text, constants)
  local list, position, equals = {}, 1, text:find "="
  if equals then
    tokens.fail(text, equals, '"=" has no place here; write only the right side of the equation')
  end
  repeat
    local from, kind, value, after = next_token:match(text, position)
    if kind == "other" then
      refuse(text, from, value)
    elseif kind == "word" then
      local start = after - #value
      value = read_word(text, start, value, constants)
      after, kind = start + #value, FUNCTIONS[value] and "function" or "name"
      value = FUNCTIONS[value] or value
    elseif kind == "number" or kind == "superscript" then
      value = (tonumber(value) or math.huge) + 0.0
      if value - value ~= 0 then
        tokens.fail(text, from, "the number overflows; a double holds no more than 1.8e308")
      end
    end
    list[#list + 1] = { kind = kind, value = value, from = from, to = after - 1, spaced = from > position }
    position = after
  until kind == "end"
  return list
end

return tokens
