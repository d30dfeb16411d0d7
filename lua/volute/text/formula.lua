-- Sets a list of atoms: their spacing, scripts and limits. The rules are those of appendix G of
-- Knuth's TeXbook, with their distances from the font's MATH table.
local box = require "volute.text.box"
local math_font = require "volute.text.math_font"
local math_style = require "volute.text.math_style"
local prose = require "volute.text.prose"

-- The space between two classes, in 1/18 em; a negative one is left out in scripts.
local COLUMNS = { ord = 1, op = 2, bin = 3, rel = 4, open = 5, close = 6, punct = 7, inner = 8 }
-- stylua: ignore
local SPACING = {
  ord   = {  0,  3, -4, -5,  0,  0,  0, -3 },
  op    = {  3,  3,  0, -5,  0,  0,  0, -3 },
  bin   = { -4, -4,  0,  0, -4,  0,  0, -4 },
  rel   = { -5, -5,  0,  0, -5,  0,  0, -5 },
  open  = {  0,  0,  0,  0,  0,  0,  0,  0 },
  close = {  0,  3, -4, -5,  0,  0,  0, -3 },
  punct = { -3, -3,  0, -3, -3, -3, -3, -3 },
  inner = { -3,  3, -4, -5, -3,  0, -3, -3 },
}
-- A binary operator is a mere sign unless it has an operand on each side.
local ENDS_OPERAND = { ord = true, close = true, inner = true }
local STARTS_OPERAND = { ord = true, op = true, bin = true, open = true, inner = true }

local formula = {}

---An atom without its scripts. Its `italic`, if any, is not yet part of its width.
---@param atom volute.Atom
---@param style volute.MathStyle
---@return volute.Box
function formula.nucleus(atom, style)
  if atom.kind == "character" then
    local glyph = math_font.glyph(atom.char, style.level, atom.plain, atom.face)
      or prose.set({ { char = atom.char, face = { family = "roman" } } }, style.level, formula.set)
    glyph.character = true
    return glyph
  elseif atom.kind == "text" then
    local row = prose.set(atom.pieces, style.level, formula.set)
    row.character = true
    return row
  elseif atom.kind == "list" then
    return formula.set(atom.list or {}, style)
  end
  -- Most labels have none of these, and start sooner without them.
  return require("volute.text.constructs")[atom.kind](atom, style, formula)
end

---Scripts above and below a nucleus (rule 13a).
---@param nucleus volute.Box
---@param above? volute.Box
---@param below? volute.Box
---@param style volute.MathStyle
---@return volute.Box
local function with_limits(nucleus, above, below, style)
  local measures, lean = math_font.constants[style.level], nucleus.italic or 0
  local whole =
    box.new(math.max(nucleus.width + lean, above and above.width or 0, below and below.width or 0))
  box.put(whole, nucleus, (whole.width - nucleus.width - lean) / 2, 0)
  if below then
    local drop = math.max(measures.lower_limit_drop, measures.lower_limit_gap + below.height)
    box.put(whole, below, (whole.width - below.width - lean) / 2, -nucleus.depth - drop)
    whole.depth = whole.depth + measures.limit_margin
  end
  if above then
    local rise = math.max(measures.upper_limit_gap, measures.upper_limit_rise + above.depth)
    box.put(whole, above, (whole.width - above.width + lean) / 2, nucleus.height + rise)
    whole.height = whole.height + measures.limit_margin
  end
  return whole
end

---Scripts beside a nucleus (rule 18).
---@param nucleus volute.Box
---@param sup? volute.Box
---@param sub? volute.Box
---@param style volute.MathStyle
---@return volute.Box
local function with_scripts(nucleus, sup, sub, style)
  local measures, up, down = math_font.constants[style.level], 0, 0
  if not nucleus.character then
    up, down = nucleus.height - measures.sup_drop, nucleus.depth + measures.sub_drop
  end
  if sup then
    local usual = style.cramped and measures.sup_shift_cramped
      or style.display and measures.sup_shift_display
      or measures.sup_shift
    up = math.max(up, usual, sup.depth + measures.sup_bottom_min)
  end
  if sup and sub then
    down = math.max(down, measures.sub_shift)
    local lack = measures.scripts_gap - (up - sup.depth) - (down - sub.height)
    if lack > 0 then
      local lift = math.max(measures.sup_bottom_max - (up - sup.depth), 0)
      up, down = up + lift, down + lack - lift
    end
  elseif sub then
    down = math.max(down, measures.lone_sub_shift, sub.height - measures.sub_top_max)
  end
  local whole, lean, reach = box.append(box.new(), nucleus), nucleus.italic or 0, 0
  if sub then
    box.put(whole, sub, nucleus.width, -down)
    reach = sub.width
  end
  if sup then
    box.put(whole, sup, nucleus.width + lean, up)
    reach = math.max(reach, lean + sup.width)
  end
  whole.width = whole.width + reach + measures.space_after_script
  return whole
end

---@param atom volute.Atom
---@param style volute.MathStyle
---@return volute.Box
local function set_atom(atom, style)
  local nucleus = formula.nucleus(atom, style)
  if not (atom.sup or atom.sub) then
    return nucleus
  end
  local sup = atom.sup and formula.set(atom.sup, math_style.script(style))
  local sub = atom.sub and formula.set(atom.sub, math_style.script(style, true))
  local limits = atom.class == "op" and (atom.limits == true or atom.limits == "display" and style.display)
  return (limits and with_limits or with_scripts)(nucleus, sup, sub, style)
end

---The class of each atom in its context (rules 5 and 6).
---@param list volute.Atom[]
---@return table<integer, string> by place in the list
local function classes_of(list)
  local classes, last = {}, nil
  for i, atom in ipairs(list) do
    if atom.class then
      if classes[last] == "bin" and not STARTS_OPERAND[atom.class] then
        classes[last] = "ord"
      end
      classes[i] = atom.class == "bin" and not ENDS_OPERAND[classes[last]] and "ord" or atom.class
      last = i
    end
  end
  if classes[last] == "bin" then
    classes[last] = "ord"
  end
  return classes
end

---An atom's italic correction and its kerning with the next (rules 14 and 17).
---@param atom volute.Atom
---@param content volute.Box
---@param following? volute.Atom
---@param scale number
---@return number
local function gap_after(atom, content, following, scale)
  if
    not (following and atom.kind == "character" and following.kind == "character")
    or atom.sup
    or atom.sub
  then
    return content.italic or 0
  elseif atom.word and following.word then
    return 0
  end
  return (content.italic or 0) + (math_font.kerns[atom.char .. following.char] or 0) * scale
end

---@param list volute.Atom[]
---@param style volute.MathStyle
---@return volute.Box
function formula.set(list, style)
  local row, classes, before = box.new(), classes_of(list), nil
  for i, atom in ipairs(list) do
    local scale = box.SCALES[style.level]
    if atom.class then
      local space = before and SPACING[before][COLUMNS[classes[i]]] or 0
      row.width = row.width + (style.level > 0 and math.max(space, 0) or math.abs(space)) / 18 * scale
      local content = set_atom(atom, style)
      box.append(row, content)
      row.width = row.width + gap_after(atom, content, list[i + 1], scale)
      before = classes[i]
    elseif atom.space then
      row.width = row.width + atom.space * (atom.fixed and 1 or scale)
    else
      style = atom.style
    end
  end
  return row
end

return formula
