-- Several figures on one page, in rows, each marked (a), (b), … beneath, with its title.
local check = require "volute.check"
local items = require "volute.figure.layout.items"
local page = require "volute.figure.layout.page"
local decorations = require "volute.figure.layout.decorations"
local tables = require "volute.figure.tables"
local values = require "volute.figure.style.values"

local panels = {}

local GAP = 12 -- pt

---@param i integer
---@return string letters a, b, …, z, aa, ab, …
local function letters(i)
  return (i > 26 and letters((i - 1) // 26) or "") .. string.char(97 + (i - 1) % 26)
end

---@param state volute.FigureState
---@param i integer its place
---@param options table of the whole
---@param width? number of a column
---@param shared? { unit?: number, insets?: number[] } with other panels
---@return { page: volute.Page, caption?: volute.Block, level: number, width: number }
local function cell_of(state, i, options, width, shared)
  local own = tables.with(state.options, shared)
  own.title = nil
  if width then
    own.height, own.width = own.height and own.height * (own.width and width / own.width or 1), width
    own.tallest = not state.options.width and 1.25 * width or nil
  end
  local laid = page.compose({ state }, own)[1]
  local words = { options.marks ~= false and "(" .. letters(i) .. ")" or nil }
  words[#words + 1] = state.options.title
  local caption = words[1]
    and options.theme:text(table.concat(words, " "), { size = state.theme.font_size, wrap = laid.width - 2 })
  if caption and width and caption.width > width then
    check.fail(
      "the title of panel %d needs a width of %.0f pt; widen the panels, or break it",
      i,
      caption.width + 1
    )
  end
  local level = (laid.viewport.inner[2] + laid.viewport.inner[4]) / 2 -- the drawings of a row share it
  return {
    page = laid,
    caption = caption,
    level = level,
    width = math.max(laid.width, caption and caption.width + 2 or 0),
  }
end

---What each panel must take from the others: their scale if that is asked for, and as much room
---around its axes as its neighbours need, so that the frames line up.
---@param cells table[]
---@param columns integer
---@param same_scale? boolean
---@return { unit?: number, insets?: number[] }[]
local function shared_by(cells, columns, same_scale)
  local unit, widest, list = math.huge, { {}, {}, {}, {} }, {}
  ---@param i integer
  ---@param side integer
  ---@return integer line the column or row
  ---@return number inset
  local function inset_of(i, side)
    local viewport = cells[i].page.viewport
    return side % 2 == 1 and (i - 1) % columns or (i - 1) // columns,
      math.abs(viewport.content[side] - viewport.inner[side])
  end
  for i, cell in ipairs(cells) do
    unit = cell.page.viewport.free and unit or math.min(unit, cell.page.viewport.scale_x)
    for side = 1, cell.page.framed and 4 or 0 do
      local line, inset = inset_of(i, side)
      widest[side][line] = math.max(widest[side][line] or 0, inset)
    end
  end
  for i, cell in ipairs(cells) do
    local viewport, insets = cell.page.viewport, {}
    list[i] = { unit = same_scale and not viewport.free and viewport.scale_x > unit and unit or nil }
    for side = 1, cell.page.framed and viewport.free and 4 or 0 do
      local line, inset = inset_of(i, side)
      insets[side] = widest[side][line]
      list[i].insets = insets[side] > inset + 0.01 and insets or list[i].insets
    end
  end
  return list
end

---@param states volute.FigureState[]
---@param options table with the `theme` of the whole
---@return volute.Page
function panels.compose(states, options)
  local columns, gap = math.min(options.columns or #states, #states), options.gap or GAP
  local column_width = options.width and (options.width - (columns - 1) * gap) / columns
  if column_width and column_width < 10 then
    check.fail("vl.panels: %d columns do not fit in a width of %.0f pt; use fewer", columns, options.width)
  end
  local cells, widths, width = {}, {}, (columns - 1) * gap
  for i, state in ipairs(states) do
    cells[i] = cell_of(state, i, options, column_width)
  end
  for i, shared in ipairs(shared_by(cells, columns, options.same_scale)) do
    local column = (i - 1) % columns + 1
    cells[i] = next(shared) and cell_of(states[i], i, options, column_width, shared) or cells[i]
    widths[column] = column_width or math.max(widths[column] or 0, cells[i].width)
  end
  for _, own_width in ipairs(widths) do
    width = width + own_width
  end
  width = options.width or width

  local font_size = options.theme.font_size
  local title = decorations.title(options.title, options.theme, width - 4, true)
  local y = title and 2 + title.height + 0.8 * font_size or 0
  for first = 1, #cells, columns do
    local last, above, below, rise, drop = math.min(first + columns - 1, #cells), 0, 0, 0, 0
    local x = width + gap
    for i = first, last do
      local caption, level = cells[i].caption, cells[i].level
      above, below = math.max(above, level), math.max(below, cells[i].page.height - level)
      x = x - widths[i - first + 1] - gap
      rise = math.max(rise, caption and 0.4 * font_size + caption.height / 2 + caption.baseline or 0)
      drop = math.max(drop, caption and 2 + caption.height / 2 - caption.baseline or 0)
    end
    local height = above + below
    x = x / 2 -- a short last row is centred
    for i = first, last do
      local cell, own_width = cells[i], widths[i - first + 1]
      cell.middle, cell.top, cell.baseline = x + own_width / 2, y + above - cell.level, y + height + rise
      x = x + own_width + gap
    end
    y = y + height + rise + drop + (last < #cells and 0.75 * gap or 0)
  end
  if math.max(width, y) > values.LARGEST_PAGE * (1 + 1e-12) then
    check.fail("vl.panels: the page would be %.0f by %.0f pt, past the limit of 5 m", width, y)
  end

  ---@return table[]
  local function all_items()
    local background = options.theme.background
    local list = { background and { path = items.rectangle(0, 0, width, y), fill = background } }
    list[#list + 1] = title and title.draw(width / 2, 2 + title.height / 2)
    for _, cell in ipairs(cells) do
      list[#list + 1] = { items = cell.page.items(), x = cell.middle - cell.page.width / 2, y = cell.top }
      local inner = cell.page.viewport.inner -- the caption stands under the drawing, as far as there is room
      local play = cell.caption and math.max(0, cell.page.width - cell.caption.width) / 2 or 0
      local shift = math.max(-play, math.min(play, (inner[1] + inner[3] - cell.page.width) / 2))
      list[#list + 1] = cell.caption
        and cell.caption.draw(cell.middle + shift, cell.baseline - cell.caption.baseline)
    end
    return list
  end
  local warning
  for _, cell in ipairs(cells) do
    warning = warning or cell.page.warning
  end
  return { width = width, height = y, items = all_items, warning = warning }
end

return panels
