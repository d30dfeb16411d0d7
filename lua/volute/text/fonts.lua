-- Finds fonts, and opens each once. Starting fontconfig costs more than drawing a whole figure, so
-- it is asked only for what Latin Modern lacks, or if that is in none of its usual places.
local check = require "volute.check"
local core = require("volute_core").paint.fonts

local USUAL_FOLDERS = {
  "/usr/share/texmf/fonts/opentype/public",
  "/usr/share/texlive/texmf-dist/fonts/opentype/public",
  "/usr/share/texmf-dist/fonts/opentype/public",
}

-- PostScript names, whose lower case is the file's name: regular, italic, bold, bold italic.
local NAMES = {
  roman = { "LMRoman10-Regular", "LMRoman10-Italic", "LMRoman10-Bold", "LMRoman10-BoldItalic" },
  sans = { "LMSans10-Regular", "LMSans10-Oblique", "LMSans10-Bold", "LMSans10-BoldOblique" },
  mono = { "LMMono10-Regular", "LMMono10-Italic", "LMMonoLt10-Bold", "LMMonoLt10-BoldOblique" },
  caps = { "LMRomanCaps10-Regular", "LMRomanCaps10-Oblique", "LMRoman10-Bold", "LMRoman10-BoldItalic" },
}
-- Sturdier designs, for scripts.
local SMALL_ROMAN = { "LMRoman7-Regular", "LMRoman7-Italic", "LMRoman7-Bold", "LMRoman10-BoldItalic" }
local GENERIC_FAMILIES = { roman = "serif", sans = "sans-serif", mono = "monospace", caps = "serif" }
-- Most fonts look larger than Latin Modern, whose x is this high. They shrink towards it, so far.
local X_HEIGHT, LEAST_SCALE = 0.431, 0.9

---@class volute.Font
---@field handle userdata
---@field metrics table<integer, table> of each glyph, in ems

---@class volute.Face
---@field family "roman"|"sans"|"mono"|"caps"|"math"
---@field bold? boolean
---@field italic? boolean

local fonts = {}

---@type table<string, volute.Font>
local by_file, by_name = {}, {}
---What fontconfig has lately answered: a list of one font, or of none.
local answers = setmetatable({}, { __mode = "v" })

---@param path? string
---@param index? integer
---@return volute.Font?
local function open(path, index)
  if not path then
    return nil
  end
  local key = ("%s:%d"):format(path, index or 0)
  local handle = not by_file[key] and core.open(path, index)
  if handle then
    local metrics = setmetatable({}, {
      __index = function(known, id)
        known[id] = handle:metrics(id)
        return known[id]
      end,
    })
    by_file[key] = { handle = handle, metrics = metrics }
  end
  return by_file[key]
end

---@param name string a PostScript name
---@param package string the folder that TeX keeps it in
---@param file? string if it is not named after the font
---@return volute.Font
local function latin_modern(name, package, file)
  local font = by_name[name]
  if font then
    return font
  end
  file = file
    or name:gsub("[A-Z]", function(capital) -- as string.lower, in any locale
        return string.char(capital:byte() + 32)
      end)
      .. ".otf"
  local own = os.getenv "VOLUTE_FONTS"
  for _, folder in ipairs(own and own ~= "" and { own } or USUAL_FOLDERS) do
    font = font or open(("%s/%s/%s"):format(folder, package, file)) or open(folder .. "/" .. file)
  end
  by_name[name] = font
    or open(core.find("serif", "", false, false, name))
    or check.fail(
      "the font %s (%s) is missing or damaged; install Latin Modern (fonts-lmodern), or set VOLUTE_FONTS to its folder",
      name,
      file
    )
  return by_name[name]
end

---@return volute.Font
function fonts.math()
  return latin_modern("LatinModernMath-Regular", "lm-math", "latinmodern-math.otf")
end

---@param face volute.Face
---@param level integer 0, or more in scripts
---@return volute.Font
function fonts.text(face, level)
  local names = level > 0 and face.family == "roman" and SMALL_ROMAN or NAMES[face.family]
  return latin_modern(names[1 + (face.italic and 1 or 0) + (face.bold and 2 or 0)], "lm")
end

---The installed font most like the face that has all the letters.
---@param face volute.Face
---@param letters string
---@return volute.Font?
---@return number scale at which it matches Latin Modern
function fonts.fallback(face, letters)
  local family = GENERIC_FAMILIES[face.family]
  local query = ("%s %s %s %s"):format(family, not face.bold, not face.italic, letters)
  local answer = answers[query] or { open(core.find(family, letters, face.bold, face.italic)) }
  answers[query] = answer
  local font = answer[1]
  if font then
    local x = font.handle:shape("x")[1].id
    local height = x ~= 0 and font.metrics[x].y1 or 0
    return font, height > X_HEIGHT and math.max(X_HEIGHT / height, LEAST_SCALE) or 1
  end
  return nil, 1
end

return fonts
