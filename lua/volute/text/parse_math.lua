-- Reads a formula as a list of atoms, as TeX does. The commands are in `commands`; here are the
-- lists, groups, scripts and characters that they are made of.
local alphabets = require "volute.text.alphabets"
local commands = require "volute.text.commands"
local core = require("volute_core").paint.fonts
local symbols = require "volute.text.symbols"

---An item of a formula. One with a `class` is a nucleus of some `kind`, whose fields `commands`
---shows, and its scripts; one without is a `space` or a change of `style`.
---@class volute.Atom
---@field class? "ord"|"op"|"bin"|"rel"|"open"|"close"|"punct"|"inner"
---@field kind? string
---@field sup? volute.Atom[]
---@field sub? volute.Atom[]
---@field limits? boolean|"display" whether an operator's scripts go above and below it
---@field space? number in ems
---@field style? volute.MathStyle
---@field [string] any

---@class volute.MathReader
---@field scanner volute.Scanner
---@field text table how to read text inside math
---@field alphabet? string of the letters to come
---@field bold? boolean
local Reader = {}
Reader.__index = Reader

-- The tokens that end a list, with what is wrong if nothing expects them.
local ENDS = {
  ["$"] = true,
  ["\\)"] = true,
  ["\\]"] = true,
  ["}"] = true,
  ["\\right"] = "\\right has no \\left",
  ["\\middle"] = "\\middle must stand between \\left and \\right",
  ["\\end"] = "\\end has no \\begin",
  ["&"] = "& only separates the columns of a matrix; write \\& to show it",
  ["\\\\"] = "\\\\ only separates the rows of a matrix; close the math to start a new line",
}
local SCRIPT_MARKS = { ["^"] = "sup", ["_"] = "sub" }
local PRIMES = { ["'"] = 1, ["’"] = 1, ["′"] = 1, ["″"] = 2, ["‴"] = 3 }
local INTEGRALS = { ["∫"] = true, ["∬"] = true, ["∭"] = true, ["∮"] = true, ["∯"] = true }
local TYPED_COMMANDS =
  { ["√"] = "sqrt", ["…"] = "ldots", ["⋯"] = "cdots", ["~"] = " ", ["\u{A0}"] = " " }

local COMBINING_ACCENTS = {}
for _, code in ipairs { 0x300, 0x301, 0x302, 0x303, 0x304, 0x305, 0x306, 0x307, 0x308, 0x30A, 0x30C, 0x20D7 } do
  COMBINING_ACCENTS[utf8.char(code)] = true
end

local parse_math = {}

---@param name string
---@return any
function parse_math.is_command(name)
  return symbols.characters[name] or commands[name] or ENDS["\\" .. name]
end

---The next token after any white space, without taking it.
---@return string?
function Reader:peek()
  local scanner = self.scanner
  scanner:match "^ +"
  while scanner.source:find("^[\0-\31\127]", scanner.at) do
    scanner:check_control(scanner:take(), function(name)
      return parse_math.is_command(name) or self.text.commands[name]
    end)
    scanner:match "^ +"
  end
  return scanner:peek()
end

---@param char string
---@param class? string if not the character's own
---@param alphabet? string if not the present one, and then never bold
---@return volute.Atom
function Reader:character(char, class, alphabet)
  local bold, family = not alphabet and self.bold, self.scanner.face.family
  class, alphabet = class or symbols.classes[char] or "ord", alphabet or self.alphabet
  local in_text_font = char:find "^[0-9A-Za-z]$" and (not alphabet or alphabet == "upright")
  return {
    class = class,
    kind = class == "op" and "operator" or "character",
    char = alphabets.convert(char, alphabet, bold, family == "sans"),
    plain = char,
    alphabet = alphabet,
    bold = bold,
    face = in_text_font and { family = family, bold = bold, italic = not alphabet and not char:find "[0-9]" }
      or nil,
    word = alphabet == "upright",
    limits = class == "op" and not INTEGRALS[char] and "display",
  }
end

---One atom for a list: its only member, if that is plain enough to take scripts and accents itself.
---@param list volute.Atom[]
---@param class? string "ord" by default
---@return volute.Atom
function Reader.group(_, list, class)
  local only = #list == 1 and list[1]
  local atom = only and only.class and not (only.sup or only.sub) and only or { kind = "list", list = list }
  atom.class, atom.primed = class or "ord", nil
  return atom
end

---Whether a character is set as text: what math fonts have no italic for, and words in \mathit.
---@param char? string
---@return boolean
function Reader:is_text(char)
  if not char or #char == 1 or char:sub(1, 1) == "\\" then
    return self.alphabet == "italic" and (char or ""):find "^[A-Za-z0-9]$" ~= nil
  end
  return not (symbols.classes[char] or symbols.meanings[char] or alphabets.locate(char))
    and not (symbols.subscripts[char] or symbols.superscripts[char])
    and core.classify({ utf8.codepoint(char) })[1].script ~= nil
end

---@param first string taken already
---@param alone? boolean take no more
---@return volute.Atom
function Reader:word(first, alone)
  local face = {
    family = self.scanner.face.family,
    bold = self.bold,
    italic = self.alphabet == nil or self.alphabet == "italic",
  }
  local pieces = { { char = first, face = face } }
  while not alone and self:is_text(self.scanner:peek()) do
    pieces[#pieces + 1] = { char = self.scanner:take(), face = face }
  end
  return { class = "ord", kind = "text", pieces = pieces }
end

---Fails for the token that ended a list, unless it closes the math.
function Reader:refuse_end()
  local complaint = ENDS[self:peek()]
  if type(complaint) == "string" then
    self.scanner:fail("%s", complaint)
  end
end

---Reads one token, with its arguments if it is a command.
---@param list volute.Atom[] to add to
---@param alone? boolean it is an argument without braces
function Reader:item(list, alone)
  local scanner = self.scanner
  local at, token = scanner.at, scanner:take()
  local name = token:match "^\\(.*)" or TYPED_COMMANDS[token]
  local atom
  if token == "{" then
    atom = self:group(self:braced(at))
  elseif COMBINING_ACCENTS[token] and #list > 0 and list[#list].kind == "character" then
    atom = { class = "ord", kind = "accent", mark = token, base = { table.remove(list) } }
  elseif name == nil then
    atom = self:is_text(token) and self:word(token, alone) or self:character(symbols.meanings[token] or token)
  elseif symbols.characters[name] then
    atom = self:character(symbols.characters[name], symbols.command_classes[name])
  elseif symbols.spaces[name] then
    atom = { space = symbols.spaces[name] }
  elseif self.text.commands[name] then
    atom = { class = "ord", kind = "text", pieces = self.text.read(scanner, name) }
  elseif commands[name] then
    atom = commands[name](self, name, list)
  else
    scanner:unknown(name, symbols.characters, symbols.spaces, commands, self.text.commands)
  end
  list[#list + 1] = atom
end

---Reads the rest of a group.
---@param opened integer the byte of its brace
---@return volute.Atom[]
function Reader:braced(opened)
  local list = self:list()
  self:refuse_end()
  self.scanner:close_brace(opened)
  return list
end

---Reads an argument: a group, or else one token.
---@param owner string what needs it, as typed
---@return volute.Atom[]
function Reader:argument(owner)
  local scanner, token = self.scanner, self:peek()
  if not token or ENDS[token] or SCRIPT_MARKS[token] then
    scanner:fail(
      "%s lacks an argument at character %d; give it one in braces",
      owner,
      scanner:column(scanner.at)
    )
  elseif token == "{" then
    return self:braced(scanner.at - 1 + #scanner:take())
  end
  local list = {}
  scanner:enter()
  self:item(list, true)
  scanner:leave()
  return list
end

---Adds a script to the last atom of a list, or to a new empty one.
---@param list volute.Atom[]
---@param place "sup"|"sub"
---@param script volute.Atom[]
---@param primes? boolean a superscript may follow
function Reader:attach(list, place, script, primes)
  if not (list[#list] and list[#list].class) then
    list[#list + 1] = self:group {}
  end
  local atom = list[#list]
  if place == "sup" and atom.primed then
    table.move(script, 1, #script, #atom.sup + 1, atom.sup)
  elseif atom[place] then
    local name, mark = place == "sup" and "superscript" or "subscript", place == "sup" and "^" or "_"
    self.scanner:fail("double %s; group it, as in x%s{a%sb} or {x%sa}%sb", name, mark, mark, mark, mark)
  else
    atom[place] = script
  end
  if place == "sup" then
    atom.primed = primes
  end
end

---Reads characters such as ² or ₀ as the atoms that they stand for.
---@param meanings table<string, string>
---@return volute.Atom[]
function Reader:small_characters(meanings)
  local script = {}
  while meanings[self.scanner:peek()] do
    script[#script + 1] = self:character(meanings[self.scanner:take()])
  end
  return script
end

---Reads atoms up to a token that ends a list, which is left to the caller.
---@param closer? string one more such token
---@return volute.Atom[]
function Reader:list(closer)
  local scanner, list = self.scanner, {}
  local alphabet, bold = self.alphabet, self.bold
  scanner:enter()
  local token = self:peek()
  while token and not ENDS[token] and token ~= closer do
    if SCRIPT_MARKS[token] then
      self:attach(list, SCRIPT_MARKS[token], self:argument(scanner:take()))
    elseif PRIMES[token] then
      for _ = 1, PRIMES[scanner:take()] do
        self:attach(list, "sup", { self:character "′" }, true)
      end
    elseif symbols.superscripts[token] then
      self:attach(list, "sup", self:small_characters(symbols.superscripts))
    elseif symbols.subscripts[token] then
      self:attach(list, "sub", self:small_characters(symbols.subscripts))
    else
      self:item(list)
    end
    token = self:peek()
  end
  scanner:leave()
  self.alphabet, self.bold = alphabet, bold
  return list
end

---Reads the rest of a formula, and its closing mark.
---@param scanner volute.Scanner
---@param opened integer the byte of its opening mark
---@param closer string
---@param text table how to read text inside math
---@return volute.Atom[]
function parse_math.read(scanner, opened, closer, text)
  local reader = setmetatable({ scanner = scanner, text = text }, Reader)
  local list = reader:list()
  reader:refuse_end()
  if scanner:peek() == "}" then
    scanner:stray_brace()
  elseif scanner.source:sub(scanner.at, scanner.at + #closer - 1) ~= closer then
    scanner:fail(
      "the math that opens at character %d has no closing %s; write \\$ to show a dollar sign",
      scanner:column(opened),
      closer
    )
  end
  scanner.at = scanner.at + #closer
  return list
end

return parse_math
