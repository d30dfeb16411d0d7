-- Sets each kind of nucleus that is more than a character or a list. The numbers of the rules are
-- those of appendix G of Knuth's TeXbook.
local box = require "volute.text.box"
local math_font = require "volute.text.math_font"
local math_style = require "volute.text.math_style"
local stretch = require "volute.text.stretch"

-- LaTeX's settings, in ems: the width of an absent delimiter; how much of its content a delimiter
-- must cover, and how much it may fall short; the parentheses of a binomial; a matrix's cells.
local NO_DELIMITER = 0.12
local DELIMITER_FACTOR, DELIMITER_SHORTFALL = 0.901, 0.5
local BINOMIAL_HEIGHT, BINOMIAL_HEIGHT_DISPLAY = 1.15, 2.39
local CELL = { height = 0.84, depth = 0.36, gap = 1 }
local LOOSE_CELL = { height = 1.008, depth = 0.432, gap = 1 }
local SMALL_CELL = { height = 0.7, depth = 0.3, gap = 0.4 }
local ALIGNMENTS = { l = 0, r = 1 }
local FRAME_MARGIN = 0.3
-- The font's sizes of delimiters are a hair under TeX's, and its wide accents may be under their base.
local BIG_COVER, WIDE_ACCENT_COVER = 0.96, 0.8
local ARROW_MARGIN, SPAN_SHORTFALL = 0.7, 0.15
-- The font tucks an integral's subscript this much deeper than TeX does, where it would touch.
local EXCESS_LEAN = 0.14

---Each is given volute.text.formula, with which it sets the lists inside it.
---@alias volute.Construct fun(atom: volute.Atom, style: volute.MathStyle, formula: table): volute.Box

---@type table<string, volute.Construct>
local constructs = {}

---@param char string "." for none
---@param height number
---@param style volute.MathStyle
---@return volute.Box centred on the axis
local function delimiter(char, height, style)
  if char == "." then
    return box.new(NO_DELIMITER)
  end
  local grown = stretch.tall(char, height, style.level)
  return box.append(box.new(), grown, math_style.to_axis(grown, style))
end

---@type volute.Construct
function constructs.delimiter(atom, style)
  return delimiter(atom.char, atom.size * BIG_COVER * box.SCALES[style.level], style)
end

---Rule 19.
---@type volute.Construct
function constructs.fence(atom, style, formula)
  local axis, parts, reach = math_font.constants[style.level].axis, {}, 0
  for i, part in ipairs(atom.parts) do
    local list = table.move(part, 1, #part, 2, { { class = "open", kind = "list" } })
    list[#list + 1] = { class = "close", kind = "list" }
    parts[i] = formula.set(list, style)
    reach = math.max(reach, parts[i].height - axis, parts[i].depth + axis)
  end
  local height, row = math.max(2 * reach * DELIMITER_FACTOR, 2 * reach - DELIMITER_SHORTFALL), box.new()
  for i, char in ipairs(atom.delimiters) do
    box.append(row, delimiter(char, height, style))
    box.append(row, parts[i] or box.new())
  end
  return row
end

---A large operator (rule 13). Its glyph's width includes its lean, under which a subscript tucks.
---@type volute.Construct
function constructs.operator(atom, style)
  local height = style.display and math_font.constants[0].display_operator_height or 0
  local glyph = stretch.tall(atom.char, height, style.level)
  local whole = box.append(box.new(), glyph, math_style.to_axis(glyph, style))
  whole.italic = math.max((glyph.italic or 0) - EXCESS_LEAN * box.SCALES[style.level], 0)
  whole.width = glyph.width - whole.italic
  return whole
end

---Rule 15.
---@type volute.Construct
function constructs.fraction(atom, style, formula)
  local measures, suffix = math_font.constants[style.level], style.display and "_display" or ""
  local inner = style.display and { level = 0, cramped = style.cramped } or math_style.script(style)
  local above, below = formula.set(atom.above, inner), formula.set(atom.below, math_style.cramped(inner))
  local stack = box.new(math.max(above.width, below.width))
  local up, down, height
  if atom.binomial then
    up, down = measures["stack_up" .. suffix], measures["stack_down" .. suffix]
    local lack = math.max(measures["stack_gap" .. suffix] - (up - above.depth) - (down - below.height), 0)
    up, down = up + lack / 2, down + lack / 2
    height = (style.display and BINOMIAL_HEIGHT_DISPLAY or BINOMIAL_HEIGHT) * box.SCALES[style.level]
    height =
      math.max(height, (up + above.height + down + below.depth) * DELIMITER_FACTOR - DELIMITER_SHORTFALL)
  else
    local clearance = measures.fraction_rule / 2 + measures["fraction_gap" .. suffix]
    up = math.max(measures["numerator_up" .. suffix], measures.axis + clearance + above.depth)
    down = math.max(measures["denominator_down" .. suffix], clearance + below.height - measures.axis)
    box.put(
      stack,
      box.rule(stack.width, measures.fraction_rule),
      0,
      measures.axis - measures.fraction_rule / 2
    )
  end
  box.center(box.center(stack, above, up), below, -down)
  local row = box.append(box.new(), delimiter(atom.binomial and "(" or ".", height, style))
  return box.append(box.append(row, stack), delimiter(atom.binomial and ")" or ".", height, style))
end

---Rule 11.
---@type volute.Construct
function constructs.radical(atom, style, formula)
  local measures, base = math_font.constants[style.level], formula.set(atom.base, math_style.cramped(style))
  local rule, gap =
    measures.radical_rule, style.display and measures.radical_gap_display or measures.radical_gap
  local needed = base.height + base.depth + gap + rule
  local sign = stretch.tall("√", needed, style.level)
  local tall = sign.height + sign.depth
  local top = base.height + gap + rule + math.max(tall - needed, 0) / 2
  local row = box.new()
  if atom.index then
    local index = formula.set(atom.index, { level = 2 })
    local x = math.max(measures.kern_before_index, -measures.kern_after_index - index.width)
    box.put(row, index, x, top - tall + measures.index_raise * tall)
    row.width = x + index.width + measures.kern_after_index
  end
  box.append(row, sign, top - sign.height)
  box.put(row, box.rule(base.width, rule), row.width, top - rule)
  box.append(row, base).height = math.max(row.height, top + measures.radical_margin)
  return row
end

---Rule 12. Scripts stand as they would without the accent.
---@type volute.Construct
function constructs.accent(atom, style, formula)
  local only = #atom.base == 1 and atom.base[1]
  local bare = only and only.class and not (only.sup or only.sub)
  local base = bare and formula.nucleus(only, math_style.cramped(style))
    or formula.set(atom.base, math_style.cramped(style))
  local width = base.width + (base.italic or 0)
  local mark = stretch.wide(atom.mark, atom.wide and width * WIDE_ACCENT_COVER or 0, style.level)
  local middle = base.accent or width / 2
  local whole = box.append(box.new(), base)
  local rise = math.max(base.height - math_font.constants[style.level].accent_base_height, 0)
  box.put(whole, mark, middle - mark.width / 2, rise)
  whole.italic, whole.accent, whole.character = base.italic, middle, base.character
  return whole
end

---Puts a mark over or under a base, both centred.
---@param base volute.Box
---@param mark volute.Box
---@param side "over"|"under"
---@param gap number
---@param margin number left free beyond the mark
---@return volute.Box
local function beside(base, mark, side, gap, margin)
  local whole = box.center(box.new(math.max(base.width, mark.width)), base, 0)
  if side == "over" then
    box.center(whole, mark, base.height + gap + mark.depth).height = whole.height + margin
  else
    box.center(whole, mark, -base.depth - gap - mark.height).depth = whole.depth + margin
  end
  return whole
end

---Rules 9 and 10.
---@type volute.Construct
function constructs.line(atom, style, formula)
  local measures = math_font.constants[style.level]
  local base = formula.set(atom.base, atom.side == "over" and math_style.cramped(style) or style)
  return beside(
    base,
    box.rule(base.width, measures.line_rule),
    atom.side,
    measures.line_gap,
    measures.line_margin
  )
end

---An arrow or a brace as wide as its base.
---@type volute.Construct
function constructs.span(atom, style, formula)
  local base, gap = formula.set(atom.base, style), math_font.constants[style.level].line_gap
  local mark = stretch.wide(atom.mark, base.width - SPAN_SHORTFALL, style.level)
  return beside(base, mark, atom.side, atom.class == "op" and gap or gap / 2, 0)
end

---An arrow as wide as what is written above it.
---@type volute.Construct
function constructs.arrow(atom, style, formula)
  local above, scale = formula.set(atom.above, math_style.script(style)), box.SCALES[style.level]
  local arrow = stretch.wide(atom.mark, above.width + ARROW_MARGIN * scale, style.level)
  return beside(arrow, above, "over", 0, 0)
end

---@type volute.Construct
function constructs.negation(atom, style, formula)
  local only = #atom.base == 1 and atom.base[1].kind == "character" and atom.base[1]
  local ready_made = only and math_font.glyph(only.char .. "\u{338}", style.level)
  if ready_made then
    return ready_made
  end
  local base = formula.set(atom.base, style)
  return box.center(box.append(box.new(), base), stretch.wide("\u{338}", 0, style.level), 0)
end

---@type volute.Construct
function constructs.phantom(atom, style, formula)
  local base = formula.set(atom.base, style)
  local keeps, phantom = atom.keeps, box.new(atom.keeps.width and base.width or 0)
  if keeps.ink then
    box.put(phantom, base, 0, 0)
  end
  phantom.height, phantom.depth = keeps.height and base.height or 0, keeps.height and base.depth or 0
  return phantom
end

---@type volute.Construct
function constructs.frame(atom, style, formula)
  local base, rule = formula.set(atom.base, style), math_font.constants[style.level].line_rule
  local margin = FRAME_MARGIN * box.SCALES[style.level] + rule
  local whole = box.center(box.new(base.width + 2 * margin), base, 0)
  local bottom, tall = -base.depth - margin, base.height + base.depth + 2 * margin
  for far = 0, 1 do
    box.put(whole, box.rule(whole.width, rule), 0, bottom + far * (tall - rule))
    box.put(whole, box.rule(rule, tall), far * (whole.width - rule), bottom)
  end
  return whole
end

---@type volute.Construct
function constructs.matrix(atom, style, formula)
  local level = atom.small and math.max(style.level, 1) or style.level
  local scale, rows, widths = box.SCALES[level], {}, {}
  for i, cells in ipairs(atom.rows) do
    rows[i] = {}
    for j, cell in ipairs(cells) do
      rows[i][j] = formula.set(cell, { level = level })
      widths[j] = math.max(widths[j] or 0, rows[i][j].width)
    end
  end
  local least, grid = atom.small and SMALL_CELL or atom.loose and LOOSE_CELL or CELL, box.new()
  for _, cells in ipairs(rows) do
    local row, x = { width = 0, height = least.height * scale, depth = least.depth * scale }, 0
    for j, cell in ipairs(cells) do
      local fraction = ALIGNMENTS[atom.columns and atom.columns:sub(j, j)] or 0.5
      box.put(row, cell, x + (widths[j] - cell.width) * fraction, 0)
      grid.width = math.max(grid.width, x + widths[j])
      x = x + widths[j] + least.gap * scale
    end
    box.put(grid, row, 0, -grid.depth - row.height)
  end
  return box.append(box.new(), grid, math_style.to_axis(grid, style))
end

return constructs
