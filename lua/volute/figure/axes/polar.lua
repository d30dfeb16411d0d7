-- Polar axes: arcs about the origin and spokes from it, with angles around the rim.
local axes = require "volute.figure.axes"
local block = require "volute.figure.layout.block"
local fit = require "volute.figure.layout.fit"
local items = require "volute.figure.layout.items"
local new_path = require("volute_core").path.new
local numerals = require "volute.figure.axes.numerals"
local sectors = require "volute.figure.view2d.sector"
local tables = require "volute.figure.tables"
local ticks = require "volute.figure.axes.ticks"

local polar = {}

local TURN = 2 * math.pi
local SMALL = 55 -- pt of radius, below which a turn has 8 spokes, not 12

---How many spokes a whole turn would have.
---@param spec volute.AxisSpec
---@param sector volute.Sector
---@param radius number pt
---@return integer
local function spokes_in_turn(spec, sector, radius)
  local turns = (sector.to - sector.from) / TURN
  if type(spec.ticks) == "number" then
    return sector.whole and spec.ticks or math.floor(math.min((spec.ticks - 1) / turns + 0.5, 1e9))
  end
  local count = radius < SMALL and 8 or 12
  while count * turns < 2.5 and count < 1e9 do
    count = 2 * count
  end
  return count
end

---@param spec volute.AxisSpec of the angle
---@param sector volute.Sector
---@param radius number pt
---@param theme volute.Theme
---@return volute.Tick[]
local function spokes_of(spec, sector, radius, theme)
  local list, count = {}, spokes_in_turn(spec, sector, radius)
  local first = math.ceil(sector.from / TURN * count - 1e-6)
  local last = sector.whole and first + count - 1 or math.floor(sector.to / TURN * count + 1e-6)
  for k = first, math.type(first) == "integer" and last or first - 1 do
    list[#list + 1] = { at = TURN * k / count, label = numerals.of_pi(2 * k, count) }
  end
  local listed = (spec.ticks == false or type(spec.ticks) == "table") and spec
    or tables.with(spec, { ticks = list })
  local from = sector.whole and sector.from - TURN or sector.from
  return (ticks.choose(listed, from, sector.to, radius, 0, theme))
end

---@param spec volute.AxesSpec
---@param view volute.View
---@param viewport volute.Viewport
---@return volute.Axes
function polar.arrange(spec, view, viewport)
  local sector, extent, theme, pins = view.sector, view.extent, view.theme, {}
  local inner, outer, scale = sector.inner, sector.outer, viewport.scale_x
  local rings = ticks.choose(spec.r, inner, outer, 0.8 * (outer - inner) * scale, 0, theme)
  local spokes = spokes_of(spec.angle, sector, outer * scale, theme)
  ---@param text? volute.Block
  ---@param radius number
  ---@param angle number
  ---@param side number the angle at which it stands from there
  ---@param gap number
  ---@return volute.Pin?
  local function add_pin(text, radius, angle, side, gap)
    local x, y, play = radius * math.cos(angle), radius * math.sin(angle), 1e-9 * outer
    if text and math.min(x - extent[1], extent[2] - x, y - extent[3], extent[4] - y) >= -play then
      pins[#pins + 1] = block.pin(text, x, y, block.beside(text, math.cos(side), -math.sin(side), gap))
      return pins[#pins]
    end
  end
  for _, spoke in ipairs(spokes) do
    add_pin(spoke.text, outer, spoke.at, spoke.at, 1.5 * axes.GAP)
  end
  -- The radii stand along the first spoke: inside a disc, where curves may cross them, or beside a sector.
  local first = sector.whole and 0 or sector.from
  for _, ring in ipairs(rings) do
    local clear = ring.text
      and (not sector.whole or ring.at > 0 and (outer - ring.at) * scale > ring.text.width / 2 + 1)
    local pin = clear
      and add_pin(ring.text, ring.at, first, first - TURN / 4, (sector.whole and 1 or 1.5) * axes.GAP)
    if pin and sector.whole then
      local aside, up = ring.text.width / 2 + 1.5, -ring.text.height - 2 * axes.GAP
      pin.dodges = { { -aside, 0 }, { 0, up }, { aside, 0 }, { -aside, up }, { aside, up } }
    end
  end
  local r_name, angle_name =
    spec.r.label and theme:text(spec.r.label), spec.angle.label and theme:text(spec.angle.label)
  local between = spokes[2] and not sector.whole and spokes[1].at / 2 + spokes[2].at / 2 or first + TURN / 24
  if sector.whole then
    add_pin(r_name, outer, -TURN / 24, -TURN / 24, axes.GAP)
  else
    add_pin(r_name, inner / 2 + outer / 2, first, first - TURN / 4, 2 * theme.font_size)
  end
  add_pin(angle_name, outer, between, between, sector.whole and axes.GAP or 2 * theme.font_size)
  tables.append(
    pins,
    { fit.pin(extent[1], extent[3], theme.axis.width), fit.pin(extent[2], extent[4], theme.axis.width) }
  )

  ---@param final volute.Viewport
  ---@param path userdata
  ---@param pen volute.Pen
  ---@return volute.PaintItem[]
  local function stroke(final, path, pen)
    local clip = view.cut[1] and items.rectangle(table.unpack(final.inner)) or nil
    return { #path > 0 and { items = { items.stroke(path, pen) }, clip = clip } or nil }
  end

  ---@param final volute.Viewport
  ---@return volute.PaintItem[]
  local function grid(final)
    local path = new_path()
    for _, ring in ipairs(spec.r.grid ~= false and rings or {}) do
      path = ring.at > 0 and sectors.add_arc(path, final, ring.at, sector.from, sector.to) or path
    end
    for _, spoke in ipairs(spec.angle.grid ~= false and spokes or {}) do
      local cos, sin = math.cos(spoke.at), math.sin(spoke.at)
      path:polyline(final, { { inner * cos, inner * sin }, { outer * cos, outer * sin } })
    end
    return stroke(final, path, theme.grid)
  end

  ---@param final volute.Viewport
  ---@return volute.PaintItem[]
  local function lines(final)
    return stroke(final, sectors.outline(sector, final), theme.axis)
  end
  return { pins = pins, lines = lines, grid = grid }
end

return polar
