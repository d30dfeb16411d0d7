-- Labels: text with $…$ math, set in Latin Modern as TeX would set it. A label is parsed (parse,
-- parse_math), built into nested boxes (prose, formula) and flattened to placed glyphs (box).
local box = require "volute.text.box"
local check = require "volute.check"
local parse = require "volute.text.parse"
local prose = require "volute.text.prose"

local LEAST_SIZE, GREATEST_SIZE = 0.01, 1000 -- poppler drops much larger glyphs
-- In ems: the usual distance between baselines, and the least gap between the ink of two lines.
local BASELINE_SKIP, LINE_GAP = 1.2, 0.15

---A label, ready to paint. Lengths are in pt, from the left end of its first baseline.
---@class volute.Text
---@field width number
---@field height number above that baseline
---@field depth number below it, further lines included
---@field ink number[] x0, y0, x1, y1, with y downwards
---@field glyphs table[] for the painter
---@field rules table[] for the painter
---@field size number
---@field family "serif"|"sans"
---@field lines { pieces: volute.Piece[], y: number }[] as parsed, each with its baseline

local text = {}

---Math takes as long to load as a small figure takes to draw, so a label without any leaves it out.
---@type volute.SetFormula
local function set_formula(list, style)
  return require("volute.text.formula").set(list, style)
end

---@param source string
---@param size number in pt
---@param family? "serif"|"sans"
---@return volute.Text
function text.layout(source, size, family)
  family = family or "serif"
  if type(source) ~= "string" then
    check.fail("a label must be a string, not %s", check.describe(source))
  elseif check.number("a label's size", size) < LEAST_SIZE or size > GREATEST_SIZE then
    check.fail("a label's size must be from %g to %g pt, not %g", LEAST_SIZE, GREATEST_SIZE, size)
  end
  local parsed, lines, width = parse(source, size, family), {}, 0
  for i, line in ipairs(parsed) do
    lines[i] = prose.set(line, 0, set_formula)
    width = math.max(width, lines[i].width)
  end
  local whole, y = box.new(width), 0
  for i, line in ipairs(lines) do
    if i > 1 then
      y = y - math.max(BASELINE_SKIP, lines[i - 1].depth + line.height + LINE_GAP)
    end
    box.center(whole, line, y)
    parsed[i] = { pieces = parsed[i], y = -y * size }
  end
  -- What it was made from is inherited, so that labels that look alike have equal fields.
  return setmetatable(
    box.flatten(whole, size),
    { __index = { size = size, family = family, lines = parsed } }
  )
end

return text
