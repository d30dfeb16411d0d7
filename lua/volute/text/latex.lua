-- A parsed label as LaTeX. It is written from the parse and never copied from the source, so it holds
-- only the commands spelled here, which need no package but amsmath and amssymb.
local alphabets = require "volute.text.alphabets"
local decimal = require "volute.decimal"
local symbols = require "volute.text.symbols"

---Raised for a character that pdfLaTeX has no font for.
local UNSETTABLE = {}

-- stylua: ignore
local MATH = {
  ["−"] = "-", ["∗"] = "*", ["<"] = "<", [">"] = ">", ["|"] = "|", ["["] = "[", ["]"] = "]", ["{"] = "\\{", ["}"] = "\\}",
  ["‖"] = "\\|", ["°"] = "^\\circ ", ["ο"] = "o", ["≔"] = ":=", ["≕"] = "=:", ["⟦"] = "[\\![", ["⟧"] = "]\\!]",
  ["†"] = "\\dagger ", ["‡"] = "\\ddagger ", ["Å"] = "\\mbox{\\AA}", ["△"] = "\\triangle ", ["∯"] = false,
  ["ℝ"] = "\\mathbb{R}", ["ℕ"] = "\\mathbb{N}", ["ℤ"] = "\\mathbb{Z}", ["ℚ"] = "\\mathbb{Q}", ["ℂ"] = "\\mathbb{C}",
}
for greek, latin in
  ("Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X"):gmatch "([^ ]+) ([^ ]+)"
do
  MATH[greek] = "\\mathrm{" .. latin .. "}"
end
---Of a character's several commands, the first in the alphabet.
local COMMANDS = {}
for name, char in pairs(symbols.characters) do
  if not symbols.command_classes[name] and not (COMMANDS[char] and COMMANDS[char] < name) then
    COMMANDS[char] = name
  end
end

-- stylua: ignore
local TEXT = {
  [" "] = "\\ ", ["\u{A0}"] = "~", ["\\"] = "\\textbackslash{}", ["~"] = "\\textasciitilde{}", ["^"] = "\\textasciicircum{}",
  ["<"] = "\\textless{}", [">"] = "\\textgreater{}", ["|"] = "\\textbar{}", ['"'] = "{''}", ["–"] = "{--}", ["—"] = "{---}",
  ["‘"] = "{`}", ["’"] = "{'}", ["“"] = "{``}", ["”"] = "{''}", ["−"] = "$-$", ["…"] = "\\ldots{}",
}
---Letters and signs that LaTeX sets from UTF-8 in its default encoding; those left out need T1.
local PLAIN_LATIN =
  { from = 0xA1, to = 0x17E, but = "«»ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų\u{AD}" }
local TEXT_ACCENTS = {}
for name, code in pairs(symbols.text_accents) do
  TEXT_ACCENTS[utf8.char(code)] = name ~= "k" and name or nil
end

-- stylua: ignore
local ALPHABETS = {
  upright = "mathrm", italic = "mathit", double = "mathbb", script = "mathcal", fraktur = "mathfrak", sans = "mathsf",
  mono = "mathtt",
}
local FAMILIES = { roman = "textrm", sans = "textsf", mono = "texttt", caps = "textsc" }
-- stylua: ignore
local MARKS = {
  ["\u{300}"] = "grave", ["\u{301}"] = "acute", ["\u{302}"] = "hat", ["\u{303}"] = "tilde", ["\u{304}"] = "bar",
  ["\u{305}"] = "overline", ["\u{306}"] = "breve", ["\u{307}"] = "dot", ["\u{308}"] = "ddot", ["\u{20DB}"] = "dddot",
  ["\u{30A}"] = "mathring", ["\u{30C}"] = "check", ["\u{20D7}"] = "vec",
}
-- stylua: ignore
local SPANS = {
  ["\u{20D7}"] = "overrightarrow", ["\u{20D6}"] = "overleftarrow", ["\u{20E1}"] = "overleftrightarrow",
  ["⏜"] = "overset{\\frown}", ["⏞"] = "overbrace", ["⏟"] = "underbrace", ["→"] = "xrightarrow", ["←"] = "xleftarrow",
}
local BIG = { [1.2] = "big", [1.8] = "Big", [2.4] = "bigg", [3] = "Bigg" }
local STYLES = { [0] = "\\textstyle ", "\\scriptstyle ", "\\scriptscriptstyle " }

local write_math, write_text

---@param name string
---@param argument string
---@return string
local function call(name, argument)
  return "\\" .. name .. "{" .. argument .. "}"
end

---@param char string
---@return string
local function math_character(char)
  if char:find "^[0-9A-Za-z+=:;,.!?/()@]$" then
    return char
  elseif MATH[char] == nil and COMMANDS[char] then
    return "\\" .. COMMANDS[char] .. " "
  end
  return MATH[char] or error(UNSETTABLE)
end

---@param char string
---@return string
local function delimiter(char)
  return (char == "⟦" or char == "⟧") and error(UNSETTABLE) or math_character(char)
end

---@type table<string, fun(atom: volute.Atom, family: string): string>
local NUCLEI = {}

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.character(atom, family)
  local text, kind = math_character(atom.plain), alphabets.locate(atom.plain)
  local alphabet = atom.alphabet
  if kind and kind ~= "greek" then
    if family == "sans" and (not alphabet or alphabet == "upright") then
      alphabet = "sans"
    elseif atom.bold and alphabet == "upright" then
      return call("mathbf", text)
    elseif (alphabet == "double" or alphabet == "script") and not atom.plain:find "^[A-Z]" then
      error(UNSETTABLE)
    end
    text = alphabet and call(ALPHABETS[alphabet], text) or text
  end
  return atom.bold and call("boldsymbol", text) or text
end

NUCLEI.operator = NUCLEI.character

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.list(atom, family)
  return "{" .. write_math(atom.list or {}, family) .. "}"
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.text(atom, family)
  return call(family == "sans" and "textsf" or "textnormal", write_text(atom.pieces, family))
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.fraction(atom, family)
  return call(atom.binomial and "binom" or "frac", write_math(atom.above, family))
    .. "{"
    .. write_math(atom.below, family)
    .. "}"
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.radical(atom, family)
  return call(
    atom.index and "sqrt[{" .. write_math(atom.index, family) .. "}]" or "sqrt",
    write_math(atom.base, family)
  )
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.accent(atom, family)
  local name = MARKS[atom.mark]
  return call(atom.wide and name ~= "check" and "wide" .. name or name, write_math(atom.base, family))
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.line(atom, family)
  return call(atom.side .. "line", write_math(atom.base, family))
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.span(atom, family)
  return call(SPANS[atom.mark], write_math(atom.base or atom.above, family))
end

NUCLEI.arrow = NUCLEI.span

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.negation(atom, family)
  return "{\\not" .. NUCLEI.list({ list = atom.base }, family) .. "}"
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.phantom(atom, family)
  local keeps = atom.keeps
  local name = keeps.ink and "smash"
    or not keeps.height and "hphantom"
    or keeps.width and "phantom"
    or "vphantom"
  return "{" .. call(name, write_math(atom.base, family)) .. "}"
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.frame(atom, family)
  return call("boxed", write_math(atom.base, family))
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.delimiter(atom)
  return "\\" .. BIG[atom.size] .. delimiter(atom.char)
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.fence(atom, family)
  local parts = {}
  for i, char in ipairs(atom.delimiters) do
    local name = i == 1 and "\\left" or i == #atom.delimiters and "\\right" or "\\middle"
    parts[i] = name .. delimiter(char) .. write_math(atom.parts[i] or {}, family)
  end
  return table.concat(parts)
end

---@type fun(atom: volute.Atom, family: string): string
function NUCLEI.matrix(atom, family)
  local rows, count = {}, 0
  for i, cells in ipairs(atom.rows) do
    local texts = {}
    for j, cell in ipairs(cells) do
      texts[j] = "{" .. write_math(cell, family) .. "}"
    end
    rows[i], count = table.concat(texts, "&"), math.max(count, #cells)
  end
  local body, columns = table.concat(rows, "\\\\"), ((atom.columns or "") .. ("c"):rep(count)):sub(1, count)
  return atom.small and "{\\begin{smallmatrix}" .. body .. "\\end{smallmatrix}}"
    or "{\\begin{array}{@{}" .. columns .. "@{}}" .. body .. "\\end{array}}"
end

---@param atom volute.Atom
---@param family string
---@return string
local function write_atom(atom, family)
  local text = NUCLEI[atom.kind](atom, family)
  local own_class = atom.kind == "fence" and "inner" or atom.plain and symbols.classes[atom.plain] or "ord"
  if atom.class ~= own_class then
    text = call("math" .. atom.class, text)
  elseif atom.plain and MATH[atom.plain] and #MATH[atom.plain] > 2 then
    text = call("math" .. atom.class, text) -- several tokens, which are to take scripts as one
  end
  if atom.class == "op" and atom.limits ~= "display" then
    text = text .. (atom.limits and "\\limits " or "\\nolimits ")
  end
  return text
    .. (atom.sub and "_{" .. write_math(atom.sub, family) .. "}" or "")
    .. (atom.sup and "^{" .. write_math(atom.sup, family) .. "}" or "")
end

---@param list volute.Atom[]
---@param family string
---@return string
function write_math(list, family)
  local parts = {}
  for i, atom in ipairs(list) do
    parts[i] = atom.class and write_atom(atom, family)
      or atom.space and "\\mkern" .. decimal.fixed(18 * atom.space) .. "mu "
      or atom.style.display and "\\displaystyle "
      or STYLES[atom.style.level]
  end
  return table.concat(parts)
end

---@param char string
---@return string
local function text_character(char)
  local code = utf8.codepoint(char)
  if TEXT[char] then
    return TEXT[char]
  elseif char:find "^[$%%&#_{}]" then
    return "\\" .. char
  elseif
    code < 0x7F
    or code >= PLAIN_LATIN.from and code <= PLAIN_LATIN.to and not PLAIN_LATIN.but:find(char, 1, true)
  then
    return char
  end
  return "$" .. math_character(symbols.meanings[char] or char) .. "$"
end

---@param text string
---@param face volute.Face
---@param family string of the label
---@return string
local function in_face(text, face, family)
  text = face.italic and call("textit", text) or text
  text = face.bold and call("textbf", text) or text
  return face.family ~= (family == "sans" and "sans" or "roman") and call(FAMILIES[face.family], text) or text
end

---@param pieces volute.Piece[]
---@param family string
---@return string
function write_text(pieces, family)
  local parts, run = {}, {}
  for i, piece in ipairs(pieces) do
    if piece.formula then
      local style = piece.display and "\\displaystyle " or not piece.formula[1] and "{}" or ""
      parts[#parts + 1] = "$" .. style .. write_math(piece.formula, family) .. "$"
    elseif not piece.char then
      parts[#parts + 1] = "\\kern" .. decimal.fixed(piece.space or 1 / 3) .. "em{}"
    elseif TEXT_ACCENTS[piece.char] and run[1] then
      run[#run] = call(TEXT_ACCENTS[piece.char], run[#run])
    else
      run[#run + 1] = text_character(piece.char)
    end
    if run[1] and piece.face ~= (pieces[i + 1] or {}).face then
      parts[#parts + 1], run = in_face(table.concat(run), piece.face, family), {}
    end
  end
  return table.concat(parts)
end

---Spells as people do: a lone space as it is, and a word in one \mathrm.
---@param latex string
---@return string
local function tidy(latex)
  local joined
  repeat
    latex, joined = latex:gsub("(\\math%l%l){([A-Za-z0-9]+)}%1{([A-Za-z0-9]+)}([^_^])", "%1{%2%3}%4")
  until joined == 0
  return (latex:gsub("([^ ])\\ %f[^ \\\0]", "%1 "))
end

---@param pieces volute.Piece[] of one line
---@param family "serif"|"sans"
---@return string? latex nil if pdfLaTeX could not set it
return function(pieces, family)
  local ok, result = pcall(write_text, pieces, family)
  if not ok and result ~= UNSETTABLE then
    error(result, 0)
  end
  return ok and tidy(result) or nil
end
