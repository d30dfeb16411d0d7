-- The keys of vl.figure and vl.panels.
local block = require "volute.figure.layout.block"
local check = require "volute.check"
local color = require "volute.figure.style.color"
local lazy = require "volute.lazy"
local values = require "volute.figure.style.values"

local scene = lazy.require "volute.figure.view3d.scene"

---@class volute.FigureOptions: volute.ThemeOptions
---@field width? number
---@field height? number
---@field unit? number
---@field margin? number
---@field window? number[]
---@field aspect? "equal"|"free"|number
---@field view? volute.Camera
---@field title? string|false
---@field caption? string
---@field dpi? number
---@field tallest? number of a panel: the most that its height may be
---@field insets? number[] of a panel: the least room on each side of its frame
---@field bounds? volute.Point[] of a frame in space: the box about all frames

---@param what string
---@param value any
---@return number[]
local function read_window(what, value)
  local window = values.constants(what .. " = {xmin, xmax, ymin, ymax}", value, 4)
  window[1], window[2] = check.range(what .. ": x", { window[1], window[2] })
  window[3], window[4] = check.range(what .. ": y", { window[3], window[4] })
  for i = 1, 3, 2 do
    if window[i + 1] - window[i] <= 1e-13 * math.max(-window[i], window[i + 1]) then
      check.fail("%s is too narrow for doubles to tell its points apart; move the origin nearer", what)
    end
  end
  return window
end

---@param what string
---@param value any
---@return string
local function read_title(what, value)
  local text = values.text(what, value)
  block.check(text)
  return text
end

local read_size = values.length(3, values.LARGEST_PAGE)
local read_dpi = values.number(1, 100000)

local read_figure = values.record {
  width = read_size,
  height = read_size,
  unit = values.length(1e-300, values.LARGEST_PAGE),
  margin = values.length(0, 1000),
  window = read_window,
  aspect = function(what, value)
    return type(value) == "number" and values.number(1e-100, 1e100)(what, value)
      or check.choice(what, value, { "equal", "free" })
  end,
  view = function(_, value)
    return scene.check_view(value)
  end,
  title = read_title,
  caption = values.text,
  font_size = values.length(1, 1000),
  dpi = read_dpi,
  theme = values.choice { "light", "dark" },
  font = values.choice { "serif", "sans" },
  foreground = color.parse,
  background = color.parse,
  palette = color.parse_list,
}

local read_panels = values.record({
  columns = values.integer(1, 1000),
  width = read_size,
  gap = values.length(0, 1000),
  margin = values.length(0, 1000),
  marks = check.boolean,
  same_scale = check.boolean,
  title = read_title,
  caption = values.text,
  dpi = read_dpi,
  background = color.parse,
}, true)

return { read_figure = read_figure, read_panels = read_panels }
