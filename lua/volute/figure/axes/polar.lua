-- Polar axes: circles about the origin and spokes from it, with angles around the rim.
local axes = require "volute.figure.axes"
local block = require "volute.figure.layout.block"
local fit = require "volute.figure.layout.fit"
local items = require "volute.figure.layout.items"
local marks = require "volute.figure.draw.primitives"
local ticks = require "volute.figure.axes.ticks"
local new_path = require("volute_core").path.new

local axes_polar = {}

local TURN = 2 * math.pi
local SMALL = 55 -- pt of radius, below which there are 8 spokes, not 12

---@param spec table of the angle
---@param radius number pt
---@param font_size number
---@return volute.Tick[]
local function spokes_of(spec, radius, font_size)
  local list, count = {}, type(spec.ticks) == "number" and spec.ticks or radius < SMALL and 8 or 12
  for k = 0, count - 1 do
    list[k + 1] = { at = TURN * k / count, label = ticks.of_pi(2 * k, count) }
  end
  local listed = (spec.ticks == false or type(spec.ticks) == "table") and spec
    or marks.with(spec, { ticks = list })
  return (ticks.choose(listed, -TURN, TURN, radius, 0, font_size))
end

---Adds a circle about the origin. With a window or an aspect, it may be any part of an ellipse.
---@param path userdata
---@param frame volute.Frame
---@param radius number
---@return userdata path
local function add_circle(path, frame, radius)
  return path:graph(frame, function(t)
    return radius * math.cos(t), radius * math.sin(t)
  end, 0, TURN, {})
end

---@param spec table
---@param view volute.View
---@param frame volute.Frame
---@param font_size number
---@return volute.Axes
function axes_polar.arrange(spec, view, frame, font_size)
  local radius, extent, pins = view.radius, view.extent, {}
  local length = radius * frame.scale_x
  local rings = ticks.choose(spec.r, 0, radius, 0.8 * length, 0, font_size)
  local spokes = spokes_of(spec.angle, length, font_size)
  ---@param text? volute.Block
  ---@param x number
  ---@param y number
  ---@param dx number of the direction in which it stands, on the page
  ---@param dy number
  ---@param gap number
  ---@return volute.Pin?
  local function add_pin(text, x, y, dx, dy, gap)
    if text and x >= extent[1] and x <= extent[2] and y >= extent[3] and y <= extent[4] then
      pins[#pins + 1] = block.pin(text, x, y, block.beside(text, dx, dy, gap))
      return pins[#pins]
    end
  end
  for _, spoke in ipairs(spokes) do
    local cos, sin = math.cos(spoke.at), math.sin(spoke.at)
    add_pin(spoke.text, radius * cos, radius * sin, cos, -sin, 1.5 * axes.GAP)
  end
  for _, ring in ipairs(rings) do
    local clear = ring.at > 0 and ring.text and (radius - ring.at) * frame.scale_x > ring.text.width / 2 + 1
    local pin = clear and add_pin(ring.text, ring.at, 0, 0, 1, axes.GAP)
    if pin then
      local aside, up = ring.text.width / 2 + 1.5, -ring.text.height - 2 * axes.GAP
      pin.dodges = { { -aside, 0 }, { 0, up }, { aside, 0 }, { -aside, up }, { aside, up } }
    end
  end
  for i, name in ipairs { "r", "angle" } do
    local text, turn = spec[name].label and block.new(spec[name].label, font_size), TURN * (i - 1.5) / 12
    local cos, sin = math.cos(turn), math.sin(turn)
    add_pin(text, radius * cos, radius * sin, cos, -sin, axes.GAP)
  end
  table.move(
    { fit.pin(extent[1], extent[3], axes.PEN.width), fit.pin(extent[2], extent[4], axes.PEN.width) },
    1,
    2,
    #pins + 1,
    pins
  )

  ---@param final volute.Frame
  ---@param path userdata
  ---@param pen volute.Pen
  ---@return table[] items
  local function stroke(final, path, pen)
    local clip = view.cut[1] and items.rectangle(table.unpack(final.inner)) or nil
    return { #path > 0 and { items = { items.stroke(path, pen) }, clip = clip } or nil }
  end

  ---@param final volute.Frame
  ---@return table[]
  local function grid(final)
    local path = new_path()
    for _, ring in ipairs(spec.r.grid ~= false and rings or {}) do
      path = ring.at > 0 and add_circle(path, final, ring.at) or path
    end
    for _, spoke in ipairs(spec.angle.grid ~= false and spokes or {}) do
      path:polyline(final, { { 0, 0 }, { radius * math.cos(spoke.at), radius * math.sin(spoke.at) } })
    end
    return stroke(final, path, axes.GRID)
  end

  ---@param final volute.Frame
  ---@return table[]
  local function lines(final)
    return stroke(final, add_circle(new_path(), final, radius), axes.PEN)
  end
  return { pins = pins, lines = lines, grid = grid }
end

return axes_polar
