-- Unicode's mathematical alphabets: from a plain letter to its bold, italic, script, … form.

-- Where each alphabet's A, its Alpha and its zero are.
local STARTS = {
  italic = { latin = 0x1D434, greek = 0x1D6E2 },
  bold = { latin = 0x1D400, greek = 0x1D6A8, digit = 0x1D7CE },
  ["bold italic"] = { latin = 0x1D468, greek = 0x1D71C, digit = 0x1D7CE },
  script = { latin = 0x1D49C },
  ["bold script"] = { latin = 0x1D4D0 },
  fraktur = { latin = 0x1D504 },
  ["bold fraktur"] = { latin = 0x1D56C },
  double = { latin = 0x1D538, digit = 0x1D7D8 },
  sans = { latin = 0x1D5A0, digit = 0x1D7E2 },
  ["bold sans"] = { latin = 0x1D5D4, greek = 0x1D756, digit = 0x1D7EC },
  ["sans italic"] = { latin = 0x1D608, digit = 0x1D7E2 },
  ["bold sans italic"] = { latin = 0x1D63C, greek = 0x1D790, digit = 0x1D7EC },
  mono = { latin = 0x1D670, digit = 0x1D7F6 },
}

-- Letters that Unicode had before it had whole alphabets.
-- stylua: ignore
local EXCEPTIONS = {
  italic = { h = "ℎ", ["ı"] = "𝚤", ["ȷ"] = "𝚥" },
  script = { B = "ℬ", E = "ℰ", F = "ℱ", H = "ℋ", I = "ℐ", L = "ℒ", M = "ℳ", R = "ℛ", e = "ℯ", g = "ℊ", o = "ℴ" },
  fraktur = { C = "ℭ", H = "ℌ", I = "ℑ", R = "ℜ", Z = "ℨ" },
  double = { C = "ℂ", H = "ℍ", N = "ℕ", P = "ℙ", Q = "ℚ", R = "ℝ", Z = "ℤ" },
}

-- Places in a Greek alphabet, for those outside Α…Ω and α…ω. The small letters start at 26.
-- stylua: ignore
local GREEK_EXTRAS = {
  ["ϴ"] = 17, ["∇"] = 25, ["∂"] = 51, ["ϵ"] = 52, ["ϑ"] = 53, ["ϰ"] = 54, ["ϕ"] = 55, ["ϱ"] = 56, ["ϖ"] = 57,
}
local FIRST_SMALL_GREEK = 26
local SANS = { upright = "sans", italic = "sans italic" }

local alphabets = {}

---@param char string
---@return "latin"|"greek"|"digit"|nil kind
---@return integer? place in the alphabet, from 0
function alphabets.locate(char)
  local code = utf8.codepoint(char)
  if code >= 0x30 and code <= 0x39 then
    return "digit", code - 0x30
  elseif code >= 0x41 and code <= 0x5A then
    return "latin", code - 0x41
  elseif code >= 0x61 and code <= 0x7A then
    return "latin", code - 0x61 + 26
  elseif code >= 0x391 and code <= 0x3A9 and code ~= 0x3A2 then
    return "greek", code - 0x391
  elseif code >= 0x3B1 and code <= 0x3C9 then
    return "greek", code - 0x3B1 + FIRST_SMALL_GREEK
  end
  return GREEK_EXTRAS[char] and "greek", GREEK_EXTRAS[char]
end

---The character that shows `char` in an alphabet: itself, if the alphabet has no such.
---@param char string
---@param alphabet? string "upright", "italic", "script", …; by default, TeX's choice for the letter
---@param bold? boolean
---@param sans? boolean in place of upright and italic; Greek has such forms only in bold
---@return string
function alphabets.convert(char, alphabet, bold, sans)
  local kind, place = alphabets.locate(char)
  if not alphabet or (kind == "greek" and alphabet ~= "upright" and alphabet ~= "italic" and not bold) then
    alphabet = kind == "greek" and place < FIRST_SMALL_GREEK and "upright" or "italic"
  end
  if sans and (kind ~= "greek" or bold) and kind then
    alphabet = SANS[alphabet] or alphabet
  end
  if bold then
    alphabet = alphabet == "upright" and "bold"
      or STARTS["bold " .. alphabet] and "bold " .. alphabet
      or alphabet
  end
  local start = STARTS[alphabet] and STARTS[alphabet][kind]
  return EXCEPTIONS[alphabet] and EXCEPTIONS[alphabet][char] or start and utf8.char(start + place) or char
end

return alphabets
