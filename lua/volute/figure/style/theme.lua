-- Themes: the colours and the font that a figure uses wherever a style gives none.
local block = require "volute.figure.layout.block"
local color = require "volute.figure.style.color"

local themes = {}

local FONT_SIZE = 9 -- pt
local DARK_PAPER, DARK_FOREGROUND = { 0.1, 0.11, 0.135 }, { 0.93, 0.935, 0.945 }
local LEGIBLE = 0.5 -- the least difference in brightness between small text and the paper

---@class volute.Theme
---@field dark boolean whether light is drawn on dark
---@field foreground volute.Color of text and guides
---@field paper volute.Color opaque: the inside of open markers, of a legend, and what tints fade to
---@field background? volute.Color that the page is filled with
---@field font? "serif"|"sans"
---@field font_size number
---@field palette volute.Color[] of lines
---@field surface_palette volute.Color[]
---@field colormap volute.Colormap of lines
---@field axis volute.Pen
---@field grid volute.Pen
---@field fine_grid volute.Pen
---@field edge volute.Pen around a legend, or the walls of axes in space
---@field leader volute.Pen from a label to its point
---@field wall volute.Color
local Theme = {}
Theme.__index = Theme

---@class volute.ThemeOptions
---@field theme? "light"|"dark"
---@field foreground? volute.Color
---@field background? volute.Color
---@field font? "serif"|"sans"
---@field font_size? number
---@field palette? volute.Color[]

---The theme's form of a grey that was chosen for black on white.
---@param grey volute.Color
---@return volute.Color
function Theme:tone(grey)
  local tone = {}
  for k = 1, 3 do
    tone[k] = self.foreground[k] + grey[k] * (self.paper[k] - self.foreground[k])
  end
  return tone
end

---The colour, moved away from the paper's if small text could not be read in it.
---@param base volute.Color
---@return volute.Color
function Theme:legible(base)
  local extreme = self.dark and 1 or 0
  local kept = math.min(1, (1 - LEGIBLE) / math.abs(color.brightness(base) - extreme))
  return color.mix({ extreme, extreme, extreme }, base, kept)
end

---Sets text in the theme's font, by default at its size and in its colour.
---@param source string
---@param options? { size?: number, color?: volute.Color, angle?: number, wrap?: number }
---@return volute.Block
function Theme:text(source, options)
  options = options or {}
  local look = { font = self.font, angle = options.angle, wrap = options.wrap }
  look.color = options.color or self.foreground
  return block.new(source, options.size or self.font_size, look)
end

---Without a `theme`, a dark background or a light foreground asks for the dark one.
---@param options volute.ThemeOptions
---@return volute.Theme
function themes.new(options)
  local background, foreground = options.background, options.foreground
  local opaque = background and (background[4] or 1) == 1 and { table.unpack(background, 1, 3) }
  local dark = options.theme == "dark"
  if not options.theme and opaque then
    dark = color.brightness(opaque) < 0.4
  elseif not options.theme and foreground then
    dark = color.brightness(foreground) > 0.65
  end
  local theme = setmetatable({
    dark = dark,
    foreground = foreground or dark and DARK_FOREGROUND or color.BLACK,
    paper = opaque or dark and DARK_PAPER or color.WHITE,
    background = background or options.theme == "dark" and DARK_PAPER or nil,
    font = options.font,
    font_size = options.font_size or FONT_SIZE,
    palette = options.palette or dark and color.DARK_PALETTE or color.PALETTE,
    surface_palette = options.palette or color.SURFACE_PALETTE,
    colormap = color.map("colormap", dark and "dawn" or "dusk"),
  }, Theme)
  theme.axis = { color = theme:tone { 0.15, 0.15, 0.15 }, width = 0.45 }
  theme.grid = { color = theme:tone { 0.86, 0.86, 0.87 }, width = 0.3 }
  theme.fine_grid = { color = theme:tone { 0.93, 0.93, 0.94 }, width = 0.25 }
  theme.edge = { color = theme:tone { 0.72, 0.72, 0.74 }, width = 0.3 }
  theme.leader = { color = theme:tone { 0.25, 0.25, 0.25 }, width = 0.25 }
  theme.wall = theme:tone { 0.972, 0.974, 0.98 }
  return theme
end

return themes
