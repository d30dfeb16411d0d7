-- Sets one line of text. It is cut into runs of one face, script and direction; each run is shaped
-- in the first font that has it; and the runs are put in the order in which they are seen.
local alphabets = require "volute.text.alphabets"
local box = require "volute.text.box"
local check = require "volute.check"
local core = require("volute_core").paint.fonts
local fonts = require "volute.text.fonts"

-- A formula or a space takes the direction of what surrounds it.
local OBJECT_REPLACEMENT = 0xFFFC
local SPACE = 0x20

---@class volute.Letter
---@field char string
---@field typed? string
---@field attached? boolean it belongs with the letter before

---Letters, or else one piece that is no letter.
---@class volute.Run: volute.Letter[]
---@field level integer odd if it runs from right to left
---@field face? volute.Face
---@field script? string nil for Latin, and for digits and signs
---@field piece? volute.Piece

---@alias volute.SetFormula fun(list: volute.Atom[], style: volute.MathStyle): volute.Box

local prose = {}

---Gives marks the script of their letter, and spaces that of the words on both sides.
---@param classes table[] of each character
---@param codes integer[]
local function spread_scripts(classes, codes)
  local last
  for i, class in ipairs(classes) do
    if class.attached and i > 1 then
      class.script = classes[i - 1].script
    end
    if class.script then
      if last and classes[last].script == class.script then
        for between = last + 1, i - 1 do
          classes[between].script = class.script
        end
      end
      last = i
    elseif codes[i] ~= SPACE then
      last = nil
    end
  end
end

---@param a volute.Face
---@param b? volute.Face
---@return boolean?
local function same_face(a, b)
  return b and a.family == b.family and not a.bold == not b.bold and not a.italic == not b.italic
end

---@param pieces volute.Piece[]
---@return volute.Run[]
local function cut_runs(pieces)
  local codes, runs = {}, {}
  for i, piece in ipairs(pieces) do
    codes[i] = piece.char and utf8.codepoint(piece.char) or OBJECT_REPLACEMENT
  end
  local classes = core.classify(codes)
  spread_scripts(classes, codes)
  for i, piece in ipairs(pieces) do
    local run, class = runs[#runs], classes[i]
    local script = class.script ~= "Latn" and class.script or nil
    if not piece.char then
      runs[#runs + 1] = { level = class.level, piece = piece }
    else
      if
        not (run and same_face(piece.face, run.face) and run.script == script and run.level == class.level)
      then
        run = { level = class.level, face = piece.face, script = script }
        runs[#runs + 1] = run
      end
      run[#run + 1] = { char = piece.char, typed = piece.typed, attached = class.attached }
    end
  end
  return runs
end

---Rule L2 of Unicode's bidirectional algorithm: from the highest level down, reverses every stretch
---at that level or above.
---@param runs volute.Run[]
local function reorder(runs)
  local highest = 0
  for _, run in ipairs(runs) do
    highest = math.max(highest, run.level)
  end
  for level = highest, 1, -1 do
    local first = 1
    for after = 1, #runs + 1 do
      if not runs[after] or runs[after].level < level then
        for step = 0, (after - first) // 2 - 1 do
          runs[first + step], runs[after - 1 - step] = runs[after - 1 - step], runs[first + step]
        end
        first = after + 1
      end
    end
  end
end

---@param run volute.Run
---@param first integer
---@param last integer
---@param spell fun(letter: volute.Letter): string
---@return string
local function spelling(run, first, last, spell)
  local parts = {}
  for i = first, last do
    parts[#parts + 1] = spell(run[i])
  end
  return table.concat(parts)
end

---@param letter volute.Letter
---@return string
local function as_shown(letter)
  return letter.char
end

---@param letter volute.Letter
---@return string
local function as_typed(letter)
  return letter.typed or letter.char
end

---@param letter volute.Letter
---@return string
local function without_marks(letter)
  return letter.attached and "" or letter.char
end

---Part of a run in one font; nil if that lacks any of it.
---@param font? volute.Font
---@param run volute.Run
---@param first integer
---@param last integer
---@param scale number
---@param spell? fun(letter: volute.Letter): string
---@return volute.Box?
local function shape(font, run, first, last, scale, spell)
  if not font then
    return nil
  end
  local glyphs = font.handle:shape(spelling(run, first, last, spell or as_shown), run.level % 2 == 1)
  local unread = {}
  for _, glyph in ipairs(glyphs) do
    if glyph.id == 0 then
      return nil
    end
    unread[first + glyph.cluster - 1] = true
  end
  local row, previous = box.new(), nil
  for _, glyph in ipairs(glyphs) do
    local from = first + glyph.cluster - 1
    local to = from
    while to < last and not unread[to + 1] do
      to = to + 1
    end
    local text = from == previous and "" or spelling(run, from, to, as_typed)
    local letter = box.glyph(font, glyph.id, scale, text)
    letter.face = run.level % 2 == 0 and run.face or nil
    box.put(row, letter, row.width + glyph.x * scale, glyph.y * scale)
    row.width, previous = row.width + glyph.advance * scale, from
    local ink = font.metrics[glyph.id]
    row.italic = run.face.italic and math.max(ink.x1 - ink.advance, 0) * scale or 0
  end
  return row
end

---Part of a run in a font that is not the face's own. The math font comes first: it has Greek and
---most symbols in the same design.
---@param run volute.Run
---@param first integer
---@param last integer
---@param scale number
---@return volute.Box?
local function shape_in_other_font(run, first, last, scale)
  local face = run.face
  local row = shape(fonts.math(), run, first, last, scale, function(letter)
    return alphabets.convert(letter.char, face.italic and "italic" or "upright", face.bold)
  end)
  -- A font may lack a mark and yet have the letter that it makes.
  for _, spell in ipairs { as_shown, without_marks } do
    if not row then
      local font, match = fonts.fallback(face, spelling(run, first, last, spell))
      row = shape(font, run, first, last, scale * match)
    end
  end
  return row
end

---@param run volute.Run
---@param first integer
---@param last integer
local function fail_for_lack_of_font(run, first, last)
  local codes = spelling(run, first, math.min(last, first + 7), function(letter)
    return (" U+%04X"):format(utf8.codepoint(letter.char))
  end)
  check.fail(
    'no installed font has an outline for "%s" (%s); install one that has, such as a Noto font',
    spelling(run, first, math.min(last, first + 7), as_shown),
    codes:sub(2)
  )
end

---A run that no one font has: its own font where it can, and another for each letter that it lacks.
---@param own volute.Font
---@param run volute.Run
---@param scale number
---@return volute.Box
local function shape_in_parts(own, run, scale)
  local parts, done, first = {}, 0, 1
  for last = 1, #run do
    if not (run[last + 1] and run[last + 1].attached) then
      if not shape(own, run, first, last, scale) then
        parts[#parts + 1] = shape(own, run, done + 1, first - 1, scale)
        parts[#parts + 1] = shape_in_other_font(run, first, last, scale)
          or fail_for_lack_of_font(run, first, last)
        done = last
      end
      first = last + 1
    end
  end
  parts[#parts + 1] = shape(own, run, done + 1, #run, scale)
  local row = box.new()
  for i = 1, #parts do
    box.append(row, parts[run.level % 2 == 1 and #parts + 1 - i or i])
  end
  return row
end

---@param run volute.Run
---@param level integer
---@param set_formula volute.SetFormula
---@return volute.Box
local function set_run(run, level, set_formula)
  local piece, scale = run.piece, box.SCALES[level]
  if piece and piece.formula then
    return set_formula(piece.formula, { level = level, display = level == 0 and piece.display })
  elseif piece then
    return box.new((piece.space or 1 / 3) * scale) -- inside math, a new line is a space
  end
  local own = fonts.text(run.face, level)
  return shape(own, run, 1, #run, scale)
    or run.script and shape_in_other_font(run, 1, #run, scale)
    or shape_in_parts(own, run, scale)
end

---@param pieces volute.Piece[]
---@param level integer 0, or more in scripts
---@param set_formula volute.SetFormula
---@return volute.Box
function prose.set(pieces, level, set_formula)
  local runs, row = cut_runs(pieces), box.new()
  reorder(runs)
  for i, run in ipairs(runs) do
    local part = box.append(row, set_run(run, level, set_formula))[#row]
    local following = runs[i + 1] and runs[i + 1][1]
    if not (following and following.char:find "^[.,]") then
      row.width = row.width + (part.italic or 0)
    end
  end
  return row
end

return prose
