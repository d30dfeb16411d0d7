-- Boxes as in TeX. Lengths are in ems of the label's size, with y upwards.

---A glyph, a rule, or a list of boxes that each know their place in it.
---@class volute.Box
---@field width number
---@field height number
---@field depth number
---@field x? number
---@field y? number
---@field italic? number how far its top leans past its width
---@field accent? number where an accent is centred, if not in the middle
---@field character? boolean scripts stand as on a letter, whatever its height
---@field font? volute.Font of a glyph, with the next three
---@field id? integer
---@field scale? number
---@field text? string what a search finds; "" for a further piece of the glyph before
---@field face? volute.Face in which `text`, or else `shown`, would give this glyph; nil if none would
---@field shown? string
---@field rule? boolean

local box = {}

---The sizes of text, scripts, and scripts of scripts, by level.
box.SCALES = { [0] = 1, 0.7, 0.5 }

---@param width? number
---@return volute.Box empty
function box.new(width)
  return { width = width or 0, height = 0, depth = 0 }
end

---@param font volute.Font
---@param id integer
---@param scale number
---@param text string
---@return volute.Box
function box.glyph(font, id, scale, text)
  local metrics = font.metrics[id]
  return {
    width = metrics.advance * scale,
    height = metrics.y1 * scale,
    depth = -metrics.y0 * scale,
    italic = metrics.italic * scale,
    accent = metrics.accent * scale,
    font = font,
    id = id,
    scale = scale,
    text = text,
  }
end

---@param width number
---@param thickness number
---@return volute.Box standing on its baseline
function box.rule(width, thickness)
  return { width = width, height = thickness, depth = 0, rule = true }
end

---Places a box in another, whose height and depth grow to hold it. A search reads boxes in the
---order in which they were placed.
---@param parent volute.Box
---@param child volute.Box
---@param x number
---@param y number
---@return volute.Box parent
function box.put(parent, child, x, y)
  child.x, child.y = x, y
  parent[#parent + 1] = child
  parent.height = math.max(parent.height, y + child.height)
  parent.depth = math.max(parent.depth, child.depth - y)
  return parent
end

---Places a box at the right end of a row.
---@param row volute.Box
---@param child volute.Box
---@param y? number
---@return volute.Box row
function box.append(row, child, y)
  box.put(row, child, row.width, y or 0)
  row.width = row.width + child.width
  return row
end

---Places a box in the middle of another's width.
---@param parent volute.Box
---@param child volute.Box
---@param y number
---@return volute.Box parent
function box.center(parent, child, y)
  return box.put(parent, child, (parent.width - child.width) / 2, y)
end

---@param root volute.Box
---@param size number in pt
---@return volute.Text
function box.flatten(root, size)
  local glyphs, rules = {}, {}
  local left, top, right, bottom = math.huge, math.huge, -math.huge, -math.huge
  ---@param x0 number
  ---@param y0 number
  ---@param x1 number
  ---@param y1 number
  local function mark(x0, y0, x1, y1)
    if x0 < x1 then
      left, top, right, bottom =
        math.min(left, x0), math.min(top, y0), math.max(right, x1), math.max(bottom, y1)
    end
  end
  ---@param node volute.Box
  ---@param x number on the page
  ---@param y number
  local function visit(node, x, y)
    if node.font then
      local ink, em, face = node.font.metrics[node.id], node.scale * size, node.face or {}
      glyphs[#glyphs + 1] = {
        font = node.font.handle,
        id = node.id,
        size = em,
        x = x,
        y = y,
        text = node.text,
        family = face.family,
        bold = face.bold or nil,
        italic = face.italic or nil,
        shown = node.shown,
        advance = ink.advance * em,
      }
      mark(x + ink.x0 * em, y - ink.y1 * em, x + ink.x1 * em, y - ink.y0 * em)
    elseif node.rule and node.width > 0 then
      local width, height = node.width * size, node.height * size
      rules[#rules + 1] = { x = x, y = y - height, width = width, height = height }
      mark(x, y - height, x + width, y)
    end
    for _, child in ipairs(node) do
      visit(child, x + child.x * size, y - child.y * size)
    end
  end
  visit(root, 0, 0)
  return {
    width = root.width * size,
    height = root.height * size,
    depth = root.depth * size,
    ink = left < right and { left, top, right, bottom } or { 0, 0, 0, 0 },
    glyphs = glyphs,
    rules = rules,
  }
end

return box
