-- What stands around the drawing: its margin, title, colour bar and legend.
local check = require "volute.check"
local lazy = require "volute.lazy"
local viewports = require "volute.figure.layout.viewport"

local colorbar = lazy.require "volute.figure.layout.colorbar"
local legends = lazy.require "volute.figure.layout.legend"

local decorations = {}

local MARGIN = 2 -- pt
local GAP, TITLE = 0.8, 1.1 -- font sizes
local BAR_FRACTION = 0.7 -- of the height of a drawing without a frame

---@class volute.Decorations
---@field border number[] pt to keep free at the left, top, right and bottom
---@field width number the least that the page needs
---@field pins volute.Pin[]
---@field draw fun(viewport: volute.Viewport, map_ink: fun(): userdata): volute.PaintItem[]? nil if the legend finds no room

---@class volute.Panel something of fixed size beside the drawing
---@field width number
---@field height number for a colour bar, the least
---@field draw fun(x: number, y: number, ...): table from its top left

---A title, wrapped to a width.
---@param text? string
---@param theme volute.Theme
---@param room number
---@param fixed boolean whether the page cannot grow
---@return volute.Block?
function decorations.title(text, theme, room, fixed)
  local title = text and theme:text(text, { size = TITLE * theme.font_size, wrap = room }) or nil
  if title and fixed and title.width > room then
    check.fail(
      "the title is %.0f pt too wide for the page; widen it, or break the title",
      title.width - room + 1
    )
  end
  return title
end

---@param state volute.FigureState
---@param options volute.FigureOptions
---@param view volute.View
---@param scale? volute.Scale for the colour bar
---@param position? string of the legend
---@return volute.Decorations
function decorations.new(state, options, view, scale, position)
  local bare = options.window and not (state.axes or options.title or position or state.colorbar)
  local margin, gap = options.margin or bare and 0 or MARGIN, GAP * state.theme.font_size
  local room = (options.width or viewports.WIDTH) - 2 * margin
  local title = decorations.title(options.title, state.theme, room, options.width ~= nil)
  local bar = state.colorbar and colorbar.panel(state.colorbar, scale, state.theme)
  local legend = position and legends.panel(state, position, room, options.width ~= nil)
  local beside, below = position == "right" and legend, position == "below" and legend
  local framed = view.framed

  ---@param viewport volute.Viewport
  ---@param map_ink fun(): userdata
  ---@return volute.PaintItem[]?
  local function draw(viewport, map_ink)
    local list, content, width = {}, viewport.content, viewport.size[1]
    local box, right = framed and viewport.inner or content, content[3] + gap
    local height = box[4] - box[2]
    ---@param part { width: number }
    ---@return number x of its middle, over the frame if it can be
    local function centered(part)
      local half = part.width / 2 + margin
      return math.max(half, math.min(width - half, framed and (box[1] + box[3]) / 2 or width / 2))
    end
    if bar then
      local length = framed and height or math.min(height, math.max(BAR_FRACTION * height, bar.height))
      list[1] = bar.draw(right, box[2] + (height - length) / 2, length, { margin, viewport.size[2] - margin })
      right = right + bar.width + gap
    end
    if beside then
      list[#list + 1] = legend.draw(right, (viewport.inner[2] + viewport.inner[4] - legend.height) / 2)
    elseif below then
      list[#list + 1] = legend.draw(centered(legend) - legend.width / 2, content[4] + gap / 2)
    elseif legend then
      local x, y = legends.find_place(legend, position, box, framed, map_ink)
      if not x then
        return nil
      end
      list[#list + 1] = legend.draw(x, y, true)
    end
    list[#list + 1] = title and title.draw(centered(title), content[2] - gap - title.height / 2)
    return list
  end

  -- However flat the drawing is, what stands beside it needs its height.
  local half = math.max(bar and bar.height or 0, beside and legend.height or 0) / 2
  local x0, x1, y0, y1 = table.unpack(view.extent)
  local left, top, right, bottom = table.unpack(options.insets or { 0, 0, 0, 0 }) -- of a panel
  return {
    border = {
      margin,
      margin + (title and title.height + gap or 0),
      margin + (bar and bar.width + gap or 0) + (beside and legend.width + gap or 0),
      margin + (below and legend.height + gap / 2 or 0),
    },
    width = math.max(title and title.width or 0, below and legend.width or 0) + 2 * margin,
    pins = {
      { x = x0, y = y0 / 2 + y1 / 2, box = { 0, -half, 0, half } },
      { x = x0, y = y1, box = { -left, -top, 0, 0 } },
      { x = x1, y = y0, box = { 0, 0, right, bottom } },
    },
    draw = draw,
  }
end

return decorations
