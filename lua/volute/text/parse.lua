-- Reads a label as lines of pieces: characters, spaces and formulas.
local Scanner = require "volute.text.scanner"
local symbols = require "volute.text.symbols"

---@class volute.Piece
---@field char? string with the next two
---@field typed? string what a search finds, if not `char`
---@field face? volute.Face
---@field space? number in ems
---@field formula? volute.Atom[]
---@field display? boolean
---@field newline? boolean

-- How each command changes the face of its argument.
local FACE_COMMANDS = {
  text = {},
  mbox = {},
  textnormal = { family = "roman", bold = false, italic = false },
  textrm = { family = "roman" },
  textsf = { family = "sans" },
  texttt = { family = "mono" },
  textsc = { family = "caps" },
  textbf = { bold = true },
  textit = { italic = true },
  textsl = { italic = true },
  textmd = { bold = false },
  textup = { italic = false },
  emph = { italic = "other" },
}
-- And how each changes the rest of its group.
local FACE_SWITCHES = {
  rm = FACE_COMMANDS.textnormal,
  bf = FACE_COMMANDS.textbf,
  it = FACE_COMMANDS.textit,
  em = FACE_COMMANDS.emph,
  sf = FACE_COMMANDS.textsf,
  tt = FACE_COMMANDS.texttt,
  sffamily = FACE_COMMANDS.textsf,
  ttfamily = FACE_COMMANDS.texttt,
  scshape = FACE_COMMANDS.textsc,
  bfseries = FACE_COMMANDS.textbf,
  itshape = FACE_COMMANDS.textit,
}
local OTHER_COMMANDS =
  { textsuperscript = "sup", textsubscript = "sub", underline = true, hspace = true, newline = true }
local MATH_CLOSERS = { ["$"] = "$", ["$$"] = "$$", ["\\("] = "\\)", ["\\["] = "\\]" }
local LIGATURES =
  { ["--"] = "–", ["---"] = "—", ["`"] = "‘", ["``"] = "“", ["'"] = "’", ["''"] = "”" }
local DOTTED = { ["ı"] = "i", ["ȷ"] = "j" }

---@param name string
---@return any
local function is_command(name)
  return #name > 2 and (FACE_COMMANDS[name] or OTHER_COMMANDS[name] or symbols.text_characters[name])
end

---@param face volute.Face
---@param change table
---@return volute.Face
local function changed(face, change)
  local new = { family = face.family, bold = face.bold, italic = face.italic }
  for key, value in pairs(change) do
    new[key] = value == "other" and not face[key] or value ~= "other" and value
  end
  return new
end

---Its tables take as long to load as a small figure takes to draw, so plain text leaves it out.
---@return table
local function parse_math()
  return require "volute.text.parse_math"
end

local read_pieces, read_piece

---Reads a command's argument: a group, or else one token.
---@param scanner volute.Scanner
---@param name string
---@param face volute.Face
---@param pieces volute.Piece[] to add to
---@return volute.Piece[] pieces
local function read_argument(scanner, name, face, pieces)
  scanner:match "^ +"
  local token = scanner:peek()
  if not token or token == "}" or token == "$" then
    scanner:fail("\\%s needs an argument, as in \\%s{a}", name, name)
  end
  scanner:enter()
  read_piece(scanner, face, pieces)
  scanner:leave()
  return pieces
end

---What the math parser needs of this one.
local TEXT_IN_MATH = {
  commands = FACE_COMMANDS,
  ---@param scanner volute.Scanner
  ---@param name string
  ---@return volute.Piece[]
  read = function(scanner, name)
    return read_argument(scanner, name, changed(scanner.face, FACE_COMMANDS[name]), {})
  end,
}

---@param place "sup"|"sub"
---@param pieces volute.Piece[]
---@return volute.Piece
local function script_piece(place, pieces)
  return {
    formula = {
      { class = "ord", kind = "list", [place] = { { class = "ord", kind = "text", pieces = pieces } } },
    },
  }
end

---@param scanner volute.Scanner
---@param name string
---@param face volute.Face
---@param pieces volute.Piece[] to add to
local function read_command(scanner, name, face, pieces)
  if name:find "^[A-Za-z]" then
    scanner:match "^ +"
  end
  if FACE_COMMANDS[name] then
    read_argument(scanner, name, changed(face, FACE_COMMANDS[name]), pieces)
  elseif symbols.text_characters[name] or name == " " then
    pieces[#pieces + 1] = { char = symbols.text_characters[name] or " ", face = face }
  elseif symbols.text_accents[name] then
    local letter = read_argument(scanner, name, face, {})[1] or { char = "\u{A0}", face = face }
    letter.char = DOTTED[letter.char] or letter.char
    pieces[#pieces + 1] = letter
    pieces[#pieces + 1] = { char = utf8.char(symbols.text_accents[name]), face = face }
  elseif symbols.spaces[name] or name == "hspace" then
    pieces[#pieces + 1] = { space = symbols.spaces[name] or scanner:length "\\hspace" }
  elseif name == "\\" or name == "newline" then
    while pieces[#pieces] and pieces[#pieces].char == " " do
      pieces[#pieces] = nil
    end
    pieces[#pieces + 1] = { newline = true }
    scanner:match "^ *\n? *"
  elseif name == "underline" then
    local words = { class = "ord", kind = "text", pieces = read_argument(scanner, name, face, {}) }
    pieces[#pieces + 1] = { formula = { { class = "ord", kind = "line", side = "under", base = { words } } } }
  elseif OTHER_COMMANDS[name] then
    pieces[#pieces + 1] = script_piece(OTHER_COMMANDS[name], read_argument(scanner, name, face, {}))
  elseif FACE_SWITCHES[name] then
    return -- read_pieces has changed the face
  elseif parse_math().is_command(name) then
    scanner:fail("\\%s belongs in math; put it between $ and $", name)
  else
    scanner:unknown(name, FACE_COMMANDS, OTHER_COMMANDS, symbols.text_characters, symbols.spaces)
  end
end

---Reads a run of characters such as ² or ₀, which the text fonts mostly lack.
---@param scanner volute.Scanner
---@param face volute.Face
---@param place "sup"|"sub"
---@return volute.Piece
local function read_small_characters(scanner, face, place)
  local meanings, pieces = place == "sup" and symbols.superscripts or symbols.subscripts, {}
  while meanings[scanner:peek()] do
    local typed = scanner:take()
    pieces[#pieces + 1] = { char = meanings[typed], typed = typed, face = face }
  end
  return script_piece(place, pieces)
end

---@param scanner volute.Scanner
---@param face volute.Face
---@param pieces volute.Piece[] to add to
function read_piece(scanner, face, pieces)
  local at, token = scanner.at, scanner:peek()
  local place = symbols.superscripts[token] and "sup" or symbols.subscripts[token] and "sub"
  if place then
    pieces[#pieces + 1] = read_small_characters(scanner, face, place)
    return
  end
  token = scanner:match "^%$%$"
    or face.family ~= "mono" and (scanner:match "^%-%-%-?" or scanner:match "^``" or scanner:match "^''")
    or scanner:take()
  if token == "{" then
    scanner:enter()
    read_pieces(scanner, face, pieces)
    scanner:close_brace(at)
    scanner:leave()
  elseif MATH_CLOSERS[token] then
    local formula = parse_math().read(scanner, at, MATH_CLOSERS[token], TEXT_IN_MATH)
    pieces[#pieces + 1] = { formula = formula, display = token == "$$" or token == "\\[" }
  elseif token:sub(1, 1) == "\\" then
    read_command(scanner, token:sub(2), face, pieces)
  elseif token:find "^[\0-\31\127]" then
    scanner:check_control(token, is_command)
    pieces[#pieces + 1] = token == "\n" and { newline = true } or { char = " ", face = face }
  elseif token == "~" and scanner.source:sub(at - 1, at + 1):find "^[^ (]~[^ ]" then
    pieces[#pieces + 1] = { char = " ", face = face }
  else
    local shown = face.family ~= "mono" and LIGATURES[token] or token
    pieces[#pieces + 1] = { char = shown, typed = token == "'" and token or nil, face = face }
  end
end

---Reads up to a closing brace or the end.
---@param scanner volute.Scanner
---@param face volute.Face
---@param pieces volute.Piece[] to add to
function read_pieces(scanner, face, pieces)
  local token = scanner:peek()
  while token and token ~= "}" do
    local switch = FACE_SWITCHES[token:match "^\\(.*)"]
    face = switch and changed(face, switch) or face
    read_piece(scanner, face, pieces)
    token = scanner:peek()
  end
end

---@param source string
---@param size number in pt
---@param family "serif"|"sans"
---@return volute.Piece[][] lines
return function(source, size, family)
  local scanner, pieces = Scanner.new(source, size, family), {}
  read_pieces(scanner, scanner.face, pieces)
  if scanner:peek() then
    scanner:stray_brace()
  end
  local lines = { {} }
  for _, piece in ipairs(pieces) do
    table.insert(piece.newline and lines or lines[#lines], piece.newline and {} or piece)
  end
  return lines
end
