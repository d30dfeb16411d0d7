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

---One panel, through all the frames.
---@class volute.Cell
---@field pages volute.Page[]
---@field page volute.Page the first
---@field captions (volute.Block|false)[] its letter and title
---@field level number of the middle of its drawing, which the panels of a row share
---@field width number
---@field rise number of its captions, above their baseline
---@field drop number and below
---@field middle? number x on the page
---@field top? number
---@field baseline? number

---@class volute.PanelsState
---@field figures volute.FigureState[]
---@field options table with the `theme` of the whole

---@param frames volute.PanelsState[]
---@param i integer the panel's place
---@param width? number of a column
---@param report? volute.Progress
---@param shared? { unit?: number, insets?: number[] } with other panels
---@return volute.Cell
local function cell_of(frames, i, width, report, shared)
  local options, states = frames[1].options, {}
  for k, frame in ipairs(frames) do
    states[k] = frame.figures[i]
  end
  local own = tables.with(states[1].options, shared)
  own.title = false
  if width then
    own.tallest = not own.width and 1.25 * width or nil
    own.height, own.width = own.height and own.height * (own.width and width / own.width or 1), width
  end
  local pages = page.compose(states, own, report)
  local inner = pages[1].viewport.inner
  local cell = { pages = pages, page = pages[1], captions = {}, width = pages[1].width, rise = 0, drop = 0 }
  cell.level = (inner[2] + inner[4]) / 2
  for k, state in ipairs(states) do
    local words = { options.marks ~= false and "(" .. letters(i) .. ")" or nil }
    words[#words + 1] = state.options.title
    local look = { size = state.theme.font_size, wrap = cell.page.width - 2 }
    local caption = words[1] and options.theme:text(table.concat(words, " "), look) or false
    if caption and width and caption.width > width then
      local needs = "the title of panel %d needs a width of %.0f pt; widen the panels, or break it"
      check.fail(needs, i, caption.width + 1)
    elseif caption then
      cell.width = math.max(cell.width, caption.width + 2)
      cell.rise = math.max(cell.rise, 0.4 * options.theme.font_size + caption.height / 2 + caption.baseline)
      cell.drop = math.max(cell.drop, 2 + caption.height / 2 - caption.baseline)
    end
    cell.captions[k] = caption
  end
  return cell
end

---What each panel must take from the others: their scale if that is asked for, and as much room
---around its axes as its neighbours need, so that the frames line up.
---@param cells volute.Cell[]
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

---Gives each cell its place, in rows from `y` down.
---@param cells volute.Cell[]
---@param widths number[] of the columns
---@param width number of the page
---@param gap number
---@param y number
---@return number height of the page
local function place_rows(cells, widths, width, gap, y)
  for first = 1, #cells, #widths do
    local last, above, below, rise, drop = math.min(first + #widths - 1, #cells), 0, 0, 0, 0
    local x = width + gap
    for i = first, last do
      local cell = cells[i]
      above, below = math.max(above, cell.level), math.max(below, cell.page.height - cell.level)
      x, rise, drop = x - widths[i - first + 1] - gap, math.max(rise, cell.rise), math.max(drop, cell.drop)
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
  return y
end

---@param list volute.PaintItem[] to add to
---@param cell volute.Cell
---@param frame integer
local function add_cell(list, cell, frame)
  local own, caption = cell.pages[frame], cell.captions[frame]
  list[#list + 1] = { items = own.items(), x = cell.middle - own.width / 2, y = cell.top }
  if caption then -- it stands under the drawing, as far as there is room
    local inner, play = own.viewport.inner, math.max(0, own.width - caption.width) / 2
    local shift = math.max(-play, math.min(play, (inner[1] + inner[3] - own.width) / 2))
    list[#list + 1] = caption.draw(cell.middle + shift, cell.baseline - caption.baseline)
  end
end

---@param frames volute.PanelsState[] one, or those of an animation, which follow the first's options
---@param report? volute.Progress
---@return volute.Page[]
function panels.compose(frames, report)
  local options, count = frames[1].options, #frames[1].figures
  local columns, gap, theme = math.min(options.columns or count, count), options.gap or GAP, options.theme
  local margin = options.margin or 0
  local room = options.width and options.width - 2 * margin
  local column_width = room and (room - (columns - 1) * gap) / columns
  if column_width and column_width < 10 then
    check.fail("vl.panels: %d columns do not fit in a width of %.0f pt; use fewer", columns, options.width)
  end
  local cells, widths, width, warning = {}, {}, (columns - 1) * gap, nil
  for i = 1, count do
    cells[i] = cell_of(frames, i, column_width, report)
  end
  for i, shared in ipairs(shared_by(cells, columns, options.same_scale)) do
    local column = (i - 1) % columns + 1
    cells[i] = next(shared) and cell_of(frames, i, column_width, report, shared) or cells[i]
    widths[column] = column_width or math.max(widths[column] or 0, cells[i].width)
    warning = warning or cells[i].page.warning
  end
  for _, own_width in ipairs(widths) do
    width = width + own_width
  end
  width = options.width or width + 2 * margin

  local titles, heading, pages = {}, 0, {}
  for k, frame in ipairs(frames) do
    titles[k] = decorations.title(frame.options.title, theme, width - 2 * margin - 4, true)
    heading = math.max(heading, titles[k] and 2 + titles[k].height + 0.8 * theme.font_size or 0)
  end
  local height = place_rows(cells, widths, width, gap, margin + heading) + margin
  if math.max(width, height) > values.LARGEST_PAGE * (1 + 1e-12) then
    check.fail("vl.panels: the page would be %.0f by %.0f pt, past the limit of 5 m", width, height)
  end
  for k = 1, #frames do
    pages[k] = { width = width, height = height, theme = theme, warning = warning }
    pages[k].items = function()
      local list =
        { theme.background and { path = items.rectangle(0, 0, width, height), fill = theme.background } }
      list[#list + 1] = titles[k] and titles[k].draw(width / 2, margin + 2 + titles[k].height / 2)
      for _, cell in ipairs(cells) do
        add_cell(list, cell, k)
      end
      return list
    end
  end
  return pages
end

return panels
