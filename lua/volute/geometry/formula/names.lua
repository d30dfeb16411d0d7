-- The names of parameters and constants, in Latin and Greek letters.
local names = {}

---The Greek letters, by their names in Latin letters and in TeX.
---@type table<string, string>
names.GREEK = {}
local SPELLED = {} ---@type table<string, string>
do
  local code = 0x3B1
  for name in
    ([[alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho
       varsigma sigma tau upsilon phi chi psi omega]]):gmatch "%a+"
  do
    names.GREEK[name], SPELLED[utf8.char(code)] = utf8.char(code), name
    if name ~= "varsigma" then
      local capital = name:gsub("^.", string.upper)
      names.GREEK[capital], SPELLED[utf8.char(code - 0x20)] = utf8.char(code - 0x20), capital
    end
    code = code + 1
  end
  for name, letter in pairs { theta = "ϑ", phi = "ϕ", epsilon = "ϵ", rho = "ϱ", kappa = "ϰ" } do
    names.GREEK["var" .. name], SPELLED[letter] = letter, name
  end
  SPELLED["µ"] = "mu"
end

local GREEK_LETTER = "[\xC2\xCE\xCF][\x80-\xBF]"

---The spelling in Latin letters that all forms of a name share: θ₀, theta_0 and theta0 are one.
---@param name string
---@return string
function names.latin(name)
  return (name:gsub(GREEK_LETTER, SPELLED):gsub("(.)_", "%1"))
end

---Names that most often stand for a parameter, where nothing says which names do.
---@param name string
---@return boolean
function names.is_usual(name)
  return ("|s|x|y|z|theta|phi|psi|tau|"):find("|" .. names.latin(name) .. "|", 1, true) ~= nil
end

---@param a string
---@param b string
---@return boolean earlier in the alphabet, with a capital just before its small letter
function names.precedes(a, b)
  a, b = names.latin(a), names.latin(b)
  local first, second = a:lower() .. "\0" .. a, b:lower() .. "\0" .. b
  for i = 1, #first do -- by bytes, since < follows the locale
    if first:byte(i) ~= second:byte(i) then
      return first:byte(i) < (second:byte(i) or 0)
    end
  end
  return #first < #second
end

---@param name string
---@return string
function names.latex(name)
  local stem, index = name:match "^(.-)_?(%d*)$"
  local spelled = SPELLED[stem] or stem
  local has_command = names.GREEK[spelled]
    and spelled ~= "omicron"
    and (spelled:find "^%l" or ("GammaDeltaThetaLambdaXiPiSigmaUpsilonPhiPsiOmega"):find(spelled))
  local text = has_command and "\\" .. spelled .. " "
    or #spelled == 1 and spelled
    or ("\\mathit{%s}"):format(names.latin(stem))
  return index == "" and text or ("%s_{%s}"):format(text:match "%S+", index)
end

return names
