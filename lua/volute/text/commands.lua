-- The math commands that take arguments or make more than a character. Each reads what follows it
-- and returns its atom, or else changes the list or the reader.
local symbols = require "volute.text.symbols"

---@alias volute.Command fun(reader: volute.MathReader, name: string, list: volute.Atom[]): volute.Atom?

---@type table<string, volute.Command>
local commands = {}

---Defines commands that differ only in one value.
---@generic T
---@param values table<string, T> by name
---@param command fun(reader: volute.MathReader, typed: string, value: T, list: volute.Atom[]): volute.Atom?
local function define(values, command)
  for name, value in pairs(values) do
    commands[name] = function(reader, _, list)
      return command(reader, "\\" .. name, value, list)
    end
  end
end

-- Alphabets

---Reads an argument in another alphabet.
---@param reader volute.MathReader
---@param typed string
---@param alphabet? string
---@param bold? boolean
---@return volute.Atom[]
local function argument_in(reader, typed, alphabet, bold)
  local outer_alphabet, outer_bold = reader.alphabet, reader.bold
  reader.alphabet, reader.bold = alphabet, bold or outer_bold
  local list = reader:argument(typed)
  reader.alphabet, reader.bold = outer_alphabet, outer_bold
  return list
end

-- stylua: ignore
define({
  mathrm = "upright", mathbf = "upright", mathit = "italic", mathbb = "double", mathcal = "script",
  mathscr = "script", mathfrak = "fraktur", mathsf = "sans", mathtt = "mono", mathnormal = false,
  mathds = "double", mathup = "upright",
}, function(reader, typed, alphabet)
  return reader:group(argument_in(reader, typed, alphabet or nil, typed == "\\mathbf"))
end)

define({ boldsymbol = true, bm = true, pmb = true, mathbfit = true }, function(reader, typed)
  local list = argument_in(reader, typed, reader.alphabet, true)
  return reader:group(list, #list == 1 and list[1].class or nil)
end)

-- stylua: ignore
define({
  rm = "upright", bf = "upright", it = "italic", cal = "script", sf = "sans", tt = "mono",
}, function(reader, typed, alphabet)
  reader.alphabet, reader.bold = alphabet, typed == "\\bf"
end)

-- Classes, styles and spaces

-- stylua: ignore
define({
  mathord = "ord", mathop = "op", mathbin = "bin", mathrel = "rel", mathopen = "open", mathclose = "close",
  mathpunct = "punct", mathinner = "inner",
}, function(reader, typed, class)
  local atom = reader:group(reader:argument(typed), class)
  atom.limits = class == "op" and "display"
  return atom
end)

local DISPLAY, TEXT = { level = 0, display = true }, { level = 0 }

define(
  { displaystyle = DISPLAY, textstyle = TEXT, scriptstyle = { level = 1 }, scriptscriptstyle = { level = 2 } },
  function(_, _, style)
    return { style = style }
  end
)

define({ hspace = true, kern = true, mspace = false, mkern = false }, function(reader, typed, fixed)
  return { space = reader.scanner:length(typed), fixed = fixed }
end)

define({
  phantom = { width = true, height = true },
  hphantom = { width = true },
  vphantom = { height = true },
  smash = { width = true, ink = true },
}, function(reader, typed, keeps)
  return { class = "ord", kind = "phantom", keeps = keeps, base = reader:argument(typed) }
end)

define({ mathstrut = true, strut = true }, function(reader)
  return { class = "ord", kind = "phantom", keeps = { height = true }, base = { reader:character "(" } }
end)

define({ implies = "⟹", impliedby = "⟸", iff = "⟺" }, function(reader, _, char)
  local thick = symbols.spaces[";"]
  return reader:group({ { space = thick }, reader:character(char), { space = thick } }, "rel")
end)

define({ colon = true }, function(reader) -- spaced as by amsmath
  return reader:group { { space = 2 / 18 }, reader:character ":", { space = 6 / 18 } }
end)

define({ ldots = ".", dotsc = ".", cdots = "⋅", dotsb = "⋅", dots = false }, function(reader, _, dot)
  if not dot then
    local following = reader:peek() or ""
    local class =
      symbols.classes[symbols.characters[following:match "^\\(.*)"] or symbols.meanings[following] or following]
    dot = (class == "bin" or class == "rel") and "⋅" or "."
  end
  local dots = {}
  for i = 1, 3 do
    dots[i] = reader:character(dot, "punct")
  end
  return reader:group(dots, "inner")
end)

define({ ["not"] = true }, function(reader, typed)
  local base = reader:argument(typed)
  return { class = #base == 1 and base[1].class or "rel", kind = "negation", base = base }
end)

-- Operators

---@param reader volute.MathReader
---@param name string in which a space is a thin one
---@return volute.Atom[]
local function upright(reader, name)
  local list = {}
  for letter in name:gmatch "." do
    list[#list + 1] = letter == " " and { space = symbols.spaces[","] }
      or reader:character(letter, "ord", "upright")
  end
  return list
end

---@param names string
---@param limits false|"display"
local function define_functions(names, limits)
  for name in names:gmatch "[^ \n]+" do
    commands[name] = function(reader)
      return {
        class = "op",
        kind = "list",
        list = upright(reader, (name:gsub("^lim(.)", "lim %1"))),
        limits = limits,
      }
    end
  end
end

define_functions("det gcd inf lim liminf limsup max min Pr sup", "display")
define_functions(
  [[arccos arccot arcosh arcsin arctan arg arsinh artanh cos cosh cot coth csc csch deg diag dim erf exp hom
    ker lg ln log rank sec sech sgn sin sinh tan tanh tr]],
  false
)

define({ operatorname = true }, function(reader, typed)
  local limits = reader.scanner:match "^%*" and "display"
  return { class = "op", kind = "list", list = argument_in(reader, typed, "upright"), limits = limits }
end)

define({ limits = true, nolimits = false }, function(reader, typed, limits, list)
  if not (list[#list] and list[#list].class == "op") then
    reader.scanner:fail("%s must follow an operator, such as \\sum", typed)
  end
  list[#list].limits = limits
end)

define({ bmod = true, mod = true }, function(reader)
  local extra = 1 / 18
  return reader:group({ { space = extra }, reader:group(upright(reader, "mod")), { space = extra } }, "bin")
end)

define({ pmod = true }, function(reader, typed)
  local word, modulus = reader:group(upright(reader, "mod")), reader:group(reader:argument(typed))
  return reader:group {
    { space = 8 / 18 },
    reader:character "(",
    word,
    { space = 6 / 18 },
    modulus,
    reader:character ")",
  }
end)

-- Fractions, roots and what goes above or below

-- stylua: ignore
define({
  frac = false, dfrac = DISPLAY, cfrac = DISPLAY, tfrac = TEXT, binom = false, dbinom = DISPLAY, tbinom = TEXT,
}, function(reader, typed, style)
  local above, below = reader:argument(typed), reader:argument(typed)
  local fraction = { class = "ord", kind = "fraction", above = above, below = below, binomial = typed:find "binom" }
  return style and reader:group { { style = style }, fraction } or fraction
end)

-- These take all that comes before and after them in their group.
define({ over = false, choose = true }, function(reader, _, binomial, list)
  local above = table.move(list, 1, #list, 1, {})
  table.move({}, 1, #list, 1, list)
  return { class = "ord", kind = "fraction", above = above, below = reader:list(), binomial = binomial }
end)

define({ boxed = true }, function(reader, typed)
  return { class = "ord", kind = "frame", base = reader:argument(typed) }
end)

define({ sqrt = true }, function(reader, typed)
  local index
  if reader:peek() == "[" then
    reader.scanner:take()
    index = reader:list "]"
    if reader.scanner:take() ~= "]" then
      reader.scanner:fail "the index of \\sqrt has no closing ]"
    end
  end
  return { class = "ord", kind = "radical", index = index, base = reader:argument(typed) }
end)

-- stylua: ignore
define({
  grave = 0x300, acute = 0x301, hat = 0x302, tilde = 0x303, bar = 0x304, breve = 0x306, dot = 0x307,
  ddot = 0x308, dddot = 0x20DB, mathring = 0x30A, check = 0x30C, vec = 0x20D7,
  widehat = 0x302, widetilde = 0x303, widecheck = 0x30C,
}, function(reader, typed, mark)
  local base = reader:argument(typed)
  return { class = "ord", kind = "accent", mark = utf8.char(mark), wide = typed:find "wide", base = base }
end)

define({ overline = "over", underline = "under" }, function(reader, typed, side)
  return { class = "ord", kind = "line", side = side, base = reader:argument(typed) }
end)

define({
  overrightarrow = "\u{20D7}",
  overleftarrow = "\u{20D6}",
  overleftrightarrow = "\u{20E1}",
  overparen = "⏜",
}, function(reader, typed, mark)
  return { class = "ord", kind = "span", side = "over", mark = mark, base = reader:argument(typed) }
end)

define({ overbrace = "over", underbrace = "under" }, function(reader, typed, side)
  local mark = side == "over" and "⏞" or "⏟"
  return {
    class = "op",
    kind = "span",
    side = side,
    mark = mark,
    base = reader:argument(typed),
    limits = true,
  }
end)

define({ overset = "sup", stackrel = "sup", underset = "sub" }, function(reader, typed, place)
  local script, base = reader:argument(typed), reader:argument(typed)
  local class = typed == "\\stackrel" and "rel" or #base == 1 and base[1].class
  return reader:group(
    { { class = "op", kind = "list", list = base, limits = true, [place] = script } },
    (class == "bin" or class == "rel") and class or "ord"
  )
end)

define({ xrightarrow = "→", xleftarrow = "←" }, function(reader, typed, mark)
  return { class = "rel", kind = "arrow", mark = mark, above = reader:argument(typed) }
end)

-- Delimiters and matrices

---@param reader volute.MathReader
---@param typed string what it follows
---@return string delimiter "." for none
local function read_delimiter(reader, typed)
  local token = reader:peek() and reader.scanner:take() or ""
  local name = token:match "^\\(.*)"
  local char = name and symbols.characters[name] or not name and not token:find "[{}]" and token
  return token == "." and token
    or symbols.delimiters[char]
    or reader.scanner:fail("%s needs a delimiter, such as (, [, \\{, | or a dot for none", typed)
end

for size, ems in pairs { big = 1.2, Big = 1.8, bigg = 2.4, Bigg = 3 } do
  define(
    { [size] = "ord", [size .. "l"] = "open", [size .. "r"] = "close", [size .. "m"] = "rel" },
    function(reader, typed, class)
      return { class = class, kind = "delimiter", char = read_delimiter(reader, typed), size = ems }
    end
  )
end

define({ left = true }, function(reader, typed)
  local delimiters, parts = { read_delimiter(reader, typed) }, {}
  repeat
    parts[#parts + 1] = reader:list()
    local token = reader.scanner:take()
    if token ~= "\\middle" and token ~= "\\right" then
      reader.scanner:fail "\\left has no \\right; \\right. closes it unseen"
    end
    delimiters[#delimiters + 1] = read_delimiter(reader, token)
  until token == "\\right"
  return { class = "inner", kind = "fence", delimiters = delimiters, parts = parts }
end)

-- Each has the fields of its matrix, and perhaps two delimiters.
local ENVIRONMENTS = {
  matrix = {},
  pmatrix = { "(", ")" },
  bmatrix = { "[", "]" },
  Bmatrix = { "{", "}" },
  vmatrix = { "|", "|" },
  Vmatrix = { "‖", "‖" },
  smallmatrix = { small = true },
  array = {},
  cases = { "{", ".", columns = "ll", loose = true },
}

---Reads cells up to a token that neither separates columns nor rows, and takes that.
---@param reader volute.MathReader
---@param closer string
---@return volute.Atom[][][]? rows nil if that token is not the closer
local function read_rows(reader, closer)
  local rows = { {} }
  local token
  repeat
    table.insert(rows[#rows], reader:list())
    token = reader.scanner:take()
    if token == "\\\\" and reader:peek() ~= closer then
      rows[#rows + 1] = {}
    elseif token == "\\\\" then
      token = reader.scanner:take()
    end
  until token ~= "&" and token ~= "\\\\"
  return token == closer and rows or nil
end

define({ begin = true }, function(reader)
  local scanner = reader.scanner
  local name = (scanner:match "^ *{[A-Za-z*]*}" or ""):match "{(.*)}" or ""
  local form = ENVIRONMENTS[name]
    or scanner:fail(
      "unknown environment {%s}; use matrix, pmatrix, bmatrix, Bmatrix, vmatrix, Vmatrix, smallmatrix, array or cases",
      name
    )
  local columns = form.columns
  if name == "array" then
    columns = scanner:match "^ *{[lcr ]+}"
      or scanner:fail "\\begin{array} takes l, c or r for each column, as in \\begin{array}{rl}"
    columns = columns:gsub("[{ }]", "")
  end
  local rows = read_rows(reader, "\\end")
  if not (rows and scanner:match("^ *{" .. name .. "}")) then
    scanner:fail("\\begin{%s} has no \\end{%s}", name, name)
  end
  local matrix =
    { class = "ord", kind = "matrix", rows = rows, columns = columns, loose = form.loose, small = form.small }
  return #form == 0 and matrix
    or { class = "inner", kind = "fence", delimiters = form, parts = { { matrix } } }
end)

define({ substack = true }, function(reader)
  local rows = reader.scanner:match "^ *{" and read_rows(reader, "}")
    or reader.scanner:fail "\\substack takes its rows in braces, as in \\substack{a \\\\ b}"
  return { class = "ord", kind = "matrix", rows = rows, small = true }
end)

return commands
