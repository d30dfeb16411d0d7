-- A legend: a sample of each named thing beside its name, in the emptiest part of the figure.
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local items = require "volute.figure.layout.items"
local style = require "volute.figure.style"
local tables = require "volute.figure.tables"
local ticks = require "volute.figure.axes.ticks"
local values = require "volute.figure.style.values"
local new_path = require("volute_core").path.new

local legend = {}

local PAD, INSET, CLEARANCE = 3, 4, 2 -- pt: inside its frame, from the axes, and from any ink
local SAMPLE, LONGEST_SAMPLE = 1.7, 3.6 -- font sizes; a long pattern of dashes needs more
local CORNERS = {
  ["top right"] = { 1, 0 },
  ["top left"] = { 0, 0 },
  ["bottom right"] = { 1, 1 },
  ["bottom left"] = { 0, 1 },
  top = { 0.5, 0 },
  bottom = { 0.5, 1 },
}
local INSIDE = { "top right", "top left", "bottom right", "bottom left", "top", "bottom" }

local read_options = values.record({
  position = values.choice { "auto", "right", "below", table.unpack(INSIDE) },
  columns = values.integer(1, 100),
  frame = check.boolean,
}, true)

---@param entry table { text, style keys }
---@param what string
---@param theme volute.Theme
---@return volute.LegendKey
local function own_key(entry, what, theme)
  if type(entry[1]) ~= "string" and type(entry[1]) ~= "number" then
    check.fail('%s must start with its text, as in { "name", color = "red" }', what)
  end
  local keys = tables.with(entry)
  keys[1] = nil
  local given = style.read(what, keys, theme)
  local ink = given.color or theme.foreground
  return {
    text = values.text(what .. ": the text", entry[1]),
    pen = given.line ~= false and style.pen(given, ink, style.CURVE_WIDTH) or nil,
    fill = style.fill(given, ink),
    symbol = style.has_markers(given) and style.marker(given, ink, theme) or nil,
  }
end

---@param options any
---@param earlier table the spec so far, to which this adds
---@param theme volute.Theme
---@return table spec with `names` for the things drawn, in order, and `extra` keys
function legend.read(options, earlier, theme)
  local spec = tables.with(earlier, read_options("fig:legend", options))
  spec.names, spec.extra = tables.with(earlier.names or {}), tables.with(earlier.extra or {})
  for i = 1, options and #options or 0 do
    local entry, what = options[i], ("fig:legend: entry %d"):format(i)
    if check.kind(entry) == "table" then
      spec.extra[#spec.extra + 1] = own_key(entry, what, theme)
      block.check(spec.extra[#spec.extra].text)
    else
      spec.names[#spec.names + 1] = entry and values.text(what, entry)
      block.check(spec.names[#spec.names])
    end
  end
  return spec
end

---@param state volute.FigureState
---@return { key: table, text: volute.Block }[]
local function entries_of(state)
  local names, entries, size = state.legend.names or {}, {}, ticks.FONT * state.theme.font_size
  if #names > #state.keys then
    check.fail(
      "fig:legend lists more names (%d) than the figure has things to name (%d)",
      #names,
      #state.keys
    )
  end
  for i, key in ipairs(state.keys) do
    local text = names[i] or key.text
    entries[#entries + 1] = text and { key = key, text = state.theme:text(text, { size = size }) } or nil
  end
  for _, key in ipairs(state.legend.extra or {}) do
    entries[#entries + 1] = { key = key, text = state.theme:text(key.text, { size = size }) }
  end
  if #entries == 0 then
    check.fail 'fig:legend has nothing to show; list names in it, or draw with the style key legend = "name"'
  end
  return entries
end

---The length that shows a pen's whole pattern and the start of the next, or 0 for a solid one.
---@param pen? volute.Pen
---@return number
local function pattern_length(pen)
  local dash = pen and pen.dash or {}
  local length = dash[1] or 0
  for _, part in ipairs(dash) do
    length = length + part
  end
  return length
end

---@param list volute.PaintItem[] to add to
---@param key volute.LegendKey
---@param x number of its left end
---@param y number of its middle
---@param size number of the font
---@param length number
local function add_sample(list, key, x, y, size, length)
  local pen = key.pen and tables.with(key.pen, { width = math.min(key.pen.width, size / 2) })
  if pen and pattern_length(pen) > length then -- it is shown in miniature
    local factor = length / pattern_length(pen)
    pen.dash = {}
    for i, part in ipairs(key.pen.dash) do
      pen.dash[i] = factor * part
    end
    pen.dash = style.pen(pen, pen.color, pen.width).dash
  end
  local path = key.fill and items.rectangle(x, y - 0.33 * size, x + length, y + 0.33 * size)
    or new_path():move(x, y):line(x + length, y)
  list[#list + 1] = key.fill and { path = path, fill = key.fill }
  list[#list + 1] = pen and pen.width > 0 and items.stroke(path, pen) or nil
  list[#list + 1] = key.symbol and items.marker(key.symbol, x + length / 2, y) or nil
end

---@param entries table[]
---@param columns integer
---@param size number of the font
---@param sample number the length of each sample
---@return number[] starts of the columns, and of the one after the last
local function column_starts(entries, columns, size, sample)
  local starts = { PAD }
  for column = 1, columns do
    local widest = 0
    for i = column, #entries, columns do
      widest = math.max(widest, entries[i].text.width)
    end
    starts[column + 1] = starts[column] + sample + (0.5 + 1.1) * size + widest
  end
  starts.width = starts[columns + 1] - 1.1 * size + PAD
  return starts
end

---@param state volute.FigureState
---@param position string
---@param room number the greatest width
---@param fixed boolean whether the page cannot grow
---@return volute.Panel
function legend.panel(state, position, room, fixed)
  local entries, size = entries_of(state), ticks.FONT * state.theme.font_size
  local sample, theme = SAMPLE * size, state.theme
  for _, entry in ipairs(entries) do
    sample = math.max(sample, math.min(pattern_length(entry.key.pen), LONGEST_SAMPLE * size))
  end
  local columns = math.min(state.legend.columns or position == "below" and 100 or 1, #entries)
  while columns > 1 and column_starts(entries, columns, size, sample).width > room do
    columns = columns - 1
  end
  local rows = math.ceil(#entries / columns)
  columns = state.legend.columns and columns or math.ceil(#entries / rows)
  local starts, above, below = column_starts(entries, columns, size, sample), 0.75 * size, 0.25 * size
  if fixed and starts.width > room then
    check.fail(
      "the legend needs a width of %.0f pt; widen the figure, or shorten its entries",
      starts.width + 5
    )
  end
  for _, entry in ipairs(entries) do
    above = math.max(above, entry.text.height / 2 + entry.text.baseline)
    below = math.max(below, entry.text.height / 2 - entry.text.baseline)
  end
  local pitch = above + below + 0.22 * size
  local panel = { width = starts.width, height = rows * pitch - 0.22 * size + 2 * PAD - 1 }
  panel.draw = function(x, y, inside)
    local list = {}
    if state.legend.frame or (state.legend.frame == nil and inside and state.axes) then
      local path = items.rectangle(x, y, x + panel.width, y + panel.height)
      list[1] = {
        path = path,
        fill = theme.paper,
        stroke = theme.edge.color,
        width = theme.edge.width,
        join = "miter",
      }
    end
    for i, entry in ipairs(entries) do
      local left, baseline =
        x + starts[(i - 1) % columns + 1], y + PAD - 0.5 + above + (i - 1) // columns * pitch
      add_sample(list, entry.key, left, baseline - 0.27 * size, size, sample)
      list[#list + 1] =
        entry.text.draw(left + sample + 0.5 * size + entry.text.width / 2, baseline - entry.text.baseline)
    end
    return { items = list }
  end
  return panel
end

---@param panel volute.Panel
---@param position string
---@param box number[] to stay in
---@param framed boolean whether the box is drawn
---@param map_ink fun(): userdata
---@return number? x nil if it fits nowhere, or would cover ink in every place that it may choose
---@return number? y
function legend.find_place(panel, position, box, framed, map_ink)
  local inset = framed and INSET or 0.2
  local spare_x, spare_y =
    box[3] - box[1] - 2 * inset - panel.width, box[4] - box[2] - 2 * inset - panel.height
  if spare_x < 0 or spare_y < 0 then
    return nil
  end
  local places = {}
  for i, name in ipairs(position == "auto" and INSIDE or { position }) do
    places[i] = CORNERS[name]
  end
  for _, fraction in ipairs(position == "auto" and { 0.5, 0.25, 0.75 } or {}) do
    table.move(
      { { 1, fraction }, { 0, fraction }, { fraction, 0 }, { fraction, 1 } },
      1,
      4,
      #places + 1,
      places
    )
  end
  for _, place in ipairs(places) do
    local x, y = box[1] + inset + place[1] * spare_x, box[2] + inset + place[2] * spare_y
    if
      position ~= "auto"
      or map_ink():measure(
          x - CLEARANCE,
          y - CLEARANCE,
          x + panel.width + CLEARANCE,
          y + panel.height + CLEARANCE
        )
        == 0
    then
      return x, y
    end
  end
end

return legend
