-- Text for XML and HTML.
local xml = {}

local ESCAPES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;" }

---Text as the content of an element.
---@param text string
---@return string
function xml.escape(text)
  return (text:gsub("[&<>]", ESCAPES):gsub("\xEF\xBF[\xBE\xBF]", ""))
end

---Text as the value of an attribute, in its quotes.
---@param text string
---@return string
function xml.quote(text)
  return '"' .. xml.escape(text):gsub('"', "&quot;") .. '"'
end

return xml
