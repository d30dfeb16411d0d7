-- A cursor in a label's source, with the errors and limits that both parsers share.
local check = require "volute.check"

local MAX_BYTES, MAX_DEPTH = 10000, 100
local MAX_SPACE_EMS = 1000
local PT_PER_UNIT = require "volute.units"
local EMS_PER_UNIT = { em = 1, ex = 0.431, mu = 1 / 18 }
-- What Lua makes of "\alpha", "\beta", "\frac", … when the backslash is not doubled.
local ESCAPE_LETTERS =
  { ["\a"] = "a", ["\b"] = "b", ["\f"] = "f", ["\n"] = "n", ["\r"] = "r", ["\t"] = "t", ["\v"] = "v" }

---@class volute.Scanner
---@field source string
---@field at integer the next byte
---@field size number of the label, in pt
---@field face volute.Face that its text starts in
---@field depth integer
local Scanner = {}
Scanner.__index = Scanner

---@param source string
---@param size number
---@param family "serif"|"sans"
---@return volute.Scanner
function Scanner.new(source, size, family)
  if #source > MAX_BYTES then
    check.fail("a label of %d bytes is past the limit of %d bytes", #source, MAX_BYTES)
  end
  local valid, position = utf8.len(source)
  if not valid then
    check.fail(
      "a label is not valid UTF-8: byte %d is 0x%02X; save the script as UTF-8",
      position,
      source:byte(position)
    )
  end
  source = source:gsub("\r\n", "\n"):gsub("\n$", "")
  local face = { family = family == "sans" and "sans" or "roman" }
  return setmetatable({ source = source, at = 1, size = size, face = face, depth = 0 }, Scanner)
end

---@param format string
---@param ... any
function Scanner:fail(format, ...)
  local shown = self.source:gsub("[\0-\31\127]", function(control)
    return "\\" .. (ESCAPE_LETTERS[control] or control:byte())
  end)
  check.fail("label %s: %s", check.describe(shown), format:format(...))
end

---@param at integer a byte
---@return integer its character, counted from 1
function Scanner:column(at)
  return utf8.len(self.source, 1, at - 1) + 1
end

---The next token: a character, or a command with its backslash; nil at the end.
---@return string?
function Scanner:peek()
  local source, at = self.source, self.at
  return source:match("^\\[A-Za-z]+", at) or source:match("^\\?[\0-\x7F\xC2-\xF4][\x80-\xBF]*", at)
end

---@return string?
function Scanner:take()
  local token = self:peek()
  self.at = self.at + #(token or "")
  return token
end

---Moves past a pattern that starts with ^, if it is next.
---@param pattern string
---@return string?
function Scanner:match(pattern)
  local found = self.source:match(pattern, self.at)
  self.at = self.at + #(found or "")
  return found
end

---Refuses a control character just taken, unless it is honest white space.
---@param char string
---@param is_command fun(name: string): any
function Scanner:check_control(char, is_command)
  local letter, blank = ESCAPE_LETTERS[char], char == "\n" or char == "\t"
  local name = letter and letter .. self.source:match("^[A-Za-z]*", self.at)
  if name and (not blank or is_command(name)) then
    self:fail(
      "Lua took the start of \\%s for an escape; write \\\\%s, or put the label in [[…]]",
      name,
      name
    )
  elseif not blank then
    self:fail("it holds the control character U+%04X", char:byte())
  end
end

---Goes one level deeper, until `leave`.
function Scanner:enter()
  self.depth = self.depth + 1
  if self.depth > MAX_DEPTH then
    self:fail("it is nested past the limit of %d levels", MAX_DEPTH)
  end
end

---Undoes `enter`.
function Scanner:leave()
  self.depth = self.depth - 1
end

---Moves past the brace that closes the one at byte `opened`.
---@param opened integer
function Scanner:close_brace(opened)
  if self:take() ~= "}" then
    self:fail(
      "unbalanced brace: the { at character %d has no }; write \\{ to show a brace",
      self:column(opened)
    )
  end
end

---Fails for the closing brace that is next.
function Scanner:stray_brace()
  self:fail(
    "unbalanced brace: the } at character %d has no {; write \\} to show a brace",
    self:column(self.at)
  )
end

---Fails for an unknown command, with the nearest known one if any is near.
---@param name string
---@param ... table<string, any> whose keys are the known commands
function Scanner:unknown(name, ...)
  if not name:find "^[A-Za-z]" then
    self:fail("unknown command \\%s; \\backslash in math and \\textbackslash in text show a backslash", name)
  elseif name == "color" or name == "textcolor" then
    self:fail("unknown command \\%s; a label has one colour, given by its option color", name)
  end
  local known = {}
  for _, commands in ipairs { ... } do
    for command in pairs(commands) do
      known[#known + 1] = command:find "^[A-Za-z]" and command or nil
    end
  end
  local capital = name:find "^[A-Z]"
  table.sort(known, function(a, b) -- of two that are as near, the one in the same case
    local a_alike, b_alike = a:find "^[A-Z]" == capital, b:find "^[A-Z]" == capital
    return a_alike and not b_alike or a_alike == b_alike and a < b
  end)
  local nearest = check.suggest(name, known):match 'did you mean "(.*)"'
  self:fail(
    "unknown command \\%s%s",
    name:sub(1, 60),
    nearest and ("; did you mean \\%s?"):format(nearest) or ""
  )
end

---Reads a length, in braces or not.
---@param typed string the command that takes it
---@return number ems
function Scanner:length(typed)
  local argument = self:match "^%*? *{[^}]*}" or self:match "^ *[-+0-9.]+ *[a-z][a-z]" or ""
  local sign, whole, fraction, unit = argument:match "^%*? *{? *([+-]?)([0-9]*)%.?([0-9]*) *([a-z]*) *}?$"
  local ems = EMS_PER_UNIT[unit] or PT_PER_UNIT[unit] and PT_PER_UNIT[unit] / self.size
  local number = ems and tonumber(("%s%s%se-%d"):format(sign, whole, fraction, #fraction)) -- no locale's point
  if not number then
    self:fail("%s takes a length in em, ex, mu, pt, mm, cm or in, as in %s{0.5em}", typed, typed)
  elseif math.abs(number * ems) > MAX_SPACE_EMS then
    self:fail("%s is past the limit of %d em", typed, MAX_SPACE_EMS)
  end
  return number * ems
end

return Scanner
