-- The first stage of reading: TeX's commands and the special characters of web pages become plain text.
local names = require "volute.geometry.formula.names"

---What each character becomes.
---@type table<string, string>
local CHARACTERS = {}
local RAISED, LOWERED = {}, {}

---@param into table<string, string>
---@param characters string
---@param becomes string one replacement for all, or with `each` one character for each
---@param each? boolean
local function define(into, characters, becomes, each)
  local index = 0
  for character in characters:gmatch(utf8.charpattern) do
    index = index + 1
    into[character] = each and becomes:sub(index, index) or becomes
  end
end

-- Characters of no width, and then spaces and the invisible signs of MathML.
define(CHARACTERS, "\u{AD}\u{200B}\u{200C}\u{200D}\u{200E}\u{200F}\u{2060}\u{FEFF}\u{FE0E}\u{FE0F}", "")
define(CHARACTERS, "\u{202A}\u{202B}\u{202C}\u{202D}\u{202E}\u{2066}\u{2067}\u{2068}\u{2069}", "")
define(CHARACTERS, "\u{A0}\u{202F}\u{205F}\u{3000}\u{2028}\u{2029}\u{2061}\u{2062}~$&", " ")
for code = 0x2000, 0x200A do
  CHARACTERS[utf8.char(code)] = " "
end
define(CHARACTERS, "−–—‐‑‒", "-")
define(CHARACTERS, "·⋅×∗∙•✕", "*")
define(CHARACTERS, "÷∕⁄", "/")
define(CHARACTERS, "º˚∘", "°")
define(CHARACTERS, "\u{2063}\u{2064}∣│ℎℯⅇⅆˆ′≔≡", ",+||heed^'==", true)
CHARACTERS["\u{2126}"] = "Ω"
define(
  RAISED,
  "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵏᵐⁿᵖʳˢᵗᵘᵛʷˣʸᶻ",
  "0123456789+-()abckmnprstuvwxyz",
  true
)
define(LOWERED, "₀₁₂₃₄₅₆₇₈₉", "0123456789", true)

-- The letters after ω in each of Unicode's mathematical Greek alphabets.
local GREEK_VARIANTS = { "∂", "ε", "θ", "κ", "φ", "ρ", "π" }

---The plain form of a bold, italic or full-width letter or digit.
---@param character string
---@return string?
local function unstyled(character)
  local code = utf8.len(character) == 1 and utf8.codepoint(character) or 0
  if code >= 0x1D400 and code <= 0x1D6A3 then
    local index = (code - 0x1D400) % 52
    return string.char(index < 26 and 65 + index or 71 + index)
  elseif code >= 0x1D6A8 and code <= 0x1D7C9 then
    local index = (code - 0x1D6A8) % 58
    return GREEK_VARIANTS[index - 50]
      or index == 17 and "Θ"
      or index == 25 and "∇"
      or utf8.char(index < 25 and 0x391 + index or 0x3B1 + index - 26)
  elseif code >= 0x1D7CE and code <= 0x1D7FF then
    return tostring((code - 0x1D7CE) % 10)
  elseif code >= 0xFF01 and code <= 0xFF5E and code ~= 0xFF3C then
    return string.char(code - 0xFEE0)
  end
end

---What each command becomes; any other is a Greek letter or a function's name.
local COMMANDS = {
  cdot = "*",
  times = "*",
  ast = "*",
  div = "/",
  bmod = "%",
  mod = "%",
  circ = "°",
  degree = "°",
  vert = "|",
  mid = "|",
  lvert = "⟦",
  rvert = "⟧",
  lfloor = "⌊",
  rfloor = "⌋",
  lceil = "⌈",
  rceil = "⌉",
  lbrace = "{",
  rbrace = "}",
  lbrack = "[",
  rbrack = "]",
  sqrt = "√",
  over = "\\over",
  frac = "\\frac",
  dfrac = "\\frac",
  tfrac = "\\frac",
  cfrac = "\\frac",
  coloneqq = "=",
  equiv = "=",
}
for name in ("quad qquad displaystyle textstyle scriptstyle limits nonumber rm it bf"):gmatch "%a+" do
  COMMANDS[name] = " "
end
for name in ("left right mleft mright big Big bigg Bigg"):gmatch "%a+" do
  COMMANDS[name], COMMANDS[name .. "l"], COMMANDS[name .. "r"] = "", "", ""
end

local FONTS = " operatorname mathrm mathit mathbf mathsf mathop text textrm textit mbox boldsymbol "

---Patterns that are tried in order at each special character, with what they become.
---@type { [1]: string, [2]: string|fun(...: string): string? }[]
local RULES = {
  { "\\left%s*|", "⟦" },
  { "\\right%s*|", "⟧" },
  { "\\left%s*\\vert", "⟦" },
  { "\\right%s*\\vert", "⟧" },
  { "\\left%s*%.", "" },
  { "\\right%s*%.", "" },
  { "\\[dtc]?frac%s*(%d)%s*(%d)", "\\frac{%s}{%s}" },
  { "\\sqrt%s*%[", "\\root[" },
  { "\\int%s*\\limits%s*_", "∫" },
  { "\\int%s*_", "∫" },
  { "∫_", "∫" },
  { "%^%s*\\circ", "°" },
  { "%^%s*{%s*\\circ%s*}", "°" },
  { "_%s*{%s*(%w+)%s*}", "_%s " },
  {
    "\\%[(%u%a*)%]", -- Mathematica's \[Theta]
    function(name)
      local capital = name:match "^Capital(%a+)$"
      local letter = names.GREEK[capital or name:lower():gsub("^curly", "")]
      return letter or name == "Degree" and "°" or nil
    end,
  },
  {
    "\\(%a+)%*?%s*{%s*\\?(%w+)%s*}",
    function(command, word)
      return FONTS:find(" " .. command .. " ") and " " .. word .. " " or nil
    end,
  },
  {
    "\\(%a+)%f[_]",
    function(name)
      return " " .. (names.GREEK[name] or name)
    end,
  },
  {
    "\\(%a+)",
    function(name)
      return COMMANDS[name]
        or FONTS:find(" " .. name .. " ") and " "
        or " " .. (names.GREEK[name] or name) .. " "
    end,
  },
  { "\\[%s,;:!>()%[%]\\]", " " },
  { "\\([{}%%])", "%s" },
}

---@param text string
---@param from integer
---@param forms table<string, string>
---@return string plain forms of the run of such characters
---@return integer after
local function run_of(text, from, forms)
  local parts = {}
  repeat
    local character = text:match("^" .. utf8.charpattern, from)
    parts[#parts + 1] = forms[character]
    from = from + (forms[character] and #character or 0)
  until not forms[character]
  return table.concat(parts), from
end

---@param text string
---@param from integer of a special character
---@return string replacement
---@return integer after
local function replace(text, from)
  for _, rule in ipairs(RULES) do
    local found = { text:find("^" .. rule[1], from) }
    local form = found[1] and rule[2]
    form = type(form) == "string" and form:format(table.unpack(found, 3))
      or form and form(table.unpack(found, 3))
    if form then
      return form, found[2] + 1
    end
  end
  local character = text:match("^[\xC0-\xFF][\x80-\xBF]?[\x80-\xBF]?[\x80-\xBF]?", from)
    or text:sub(from, from)
  if RAISED[character] or LOWERED[character] then
    local run, after = run_of(text, from, RAISED[character] and RAISED or LOWERED)
    return (RAISED[character] and "^(%s)" or "_%s"):format(run), after
  end
  return CHARACTERS[character] or unstyled(character) or character, from + #character
end

---@param text string
---@return string plain
---@return fun(position: integer): integer origin in the text of a byte of the plain one
return function(text)
  local parts, origins, position = {}, {}, 1
  while position <= #text do
    local special = text:find("[\\$~&_^\x80-\xFF]", position) or #text + 1
    local part, after = text:sub(position, special - 1), special
    if special == position then
      part, after = replace(text, position)
    end
    parts[#parts + 1], origins[#parts + 1], position = part, position, after
  end
  return table.concat(parts),
    function(byte)
      for i, part in ipairs(parts) do
        if byte <= #part then
          return origins[i] + (text:sub(origins[i], origins[i] + #part - 1) == part and byte - 1 or 0)
        end
        byte = byte - #part
      end
      return #text + 1
    end
end
