-- Users' text, file names and Lua code, as HTML that shows them and nothing else.
local encoding = require "volute.encoding"
local lpeg = require "lpeg"
local xml = require "volute.formats.xml"

local html = {}

local ESCAPES = { ['"'] = "&quot;", ["'"] = "&#39;" }
for code = 0, 31 do -- Unicode has a picture for each control character
  ESCAPES[string.char(code)] = utf8.char(0x2400 + code)
end

---For an element or a quoted attribute.
---@param text string
---@return string
function html.text(text)
  return (xml.escape(encoding.mend(text)):gsub("[\"'\0-\8\11\12\14-\31]", ESCAPES))
end

---A relative address, or a fragment.
---@param path string
---@return string
function html.address(path)
  return (
    path:gsub("[^A-Za-z0-9/._~-]", function(character)
      return ("%%%02X"):format(character:byte())
    end)
  )
end

local KEYWORDS = {}
for word in
  ([[and break do else elseif end false for function goto if in local nil not or repeat return then true
  until while]]):gmatch "%a+"
do
  KEYWORDS[word] = true
end

---@param class string
---@return fun(text: string): string
local function marked(class)
  return function(text)
    return ('<span class="%s">%s</span>'):format(class, html.text(text))
  end
end

---@return table pattern gives a script as HTML
local function lua_pattern()
  local P, R, S = lpeg.P, lpeg.R, lpeg.S
  local long = lpeg.Cmt("[" * lpeg.C(P "=" ^ 0) * "[", function(source, at, level)
    return (select(2, source:find("]" .. level .. "]", at, true)) or #source) + 1
  end)
  local function quoted(quote)
    return quote * ("\\" * P(1) + (1 - S(quote .. "\n"))) ^ 0 * P(quote) ^ -1
  end
  local letter, digit, keyword = R("az", "AZ", "__"), R "09", marked "keyword"
  local token = "--" * (long + (1 - P "\n") ^ 0) / marked "comment"
    + (long + quoted '"' + quoted "'") / marked "string"
    + P "." ^ -1 * digit * (S "eE" * S "+-" + letter + digit + ".") ^ 0 / marked "number"
    + letter * (letter + digit) ^ 0 / function(word)
      return KEYWORDS[word] and keyword(word) or word
    end
    + R("\0\8", "\11\31", "\"'", "<>") / html.text
    + 1
  return lpeg.Cs(token ^ 0)
end

local LUA = lua_pattern()

---@param source string UTF-8
---@return string
function html.lua(source)
  return LUA:match(source)
end

return html
