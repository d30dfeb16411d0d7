-- Things in space as a camera sees them. src/scene settles what hides what.
local check = require "volute.check"
local core = require("volute_core").scene
local items = require "volute.figure.view3d.items"
local things = require "volute.figure.view3d.describe"

local scene = {}

local VIEW_KEYS = { "eye", "up", "perspective" }
local DEFAULT_EYE, DEFAULT_UP = { 3, 2, 1.7 }, { 0, 0, 1 }
local USUAL_ANGLE, WIDEST_ANGLE = 30, 150 -- degrees

---@class volute.Camera
---@field eye volute.Point the direction from the scene to the viewer
---@field up volute.Point
---@field perspective number|false the angle that the scene fills, in degrees

---@param name string
---@param value any
---@return volute.Point
local function check_direction(name, value)
  local point = check.point("view." .. name, value, 3)
  if point[1] == 0 and point[2] == 0 and point[3] == 0 then
    check.fail("view.%s is a direction, so it cannot be {0, 0, 0}", name)
  end
  return point
end

---@param view any
---@return volute.Camera
function scene.check_view(view)
  check.options("view", view, VIEW_KEYS)
  local angle = view.perspective == true and USUAL_ANGLE or view.perspective or false
  if angle and (type(angle) ~= "number" or not (angle >= 0 and angle <= WIDEST_ANGLE)) then
    local wanted = "view.perspective must be an angle from 0 to %d degrees, such as %d, not %s"
    check.fail(wanted, WIDEST_ANGLE, USUAL_ANGLE, check.describe(angle))
  end
  return {
    eye = check_direction("eye", view.eye == nil and DEFAULT_EYE or view.eye),
    up = check_direction("up", view.up == nil and DEFAULT_UP or view.up),
    perspective = angle,
  }
end

---@class volute.Stage
---@field things volute.Thing[]
---@field core userdata
---@field ranges table<volute.Thing, number[]> of the colour maps, once they are known
---@field measure fun(index: integer, point: volute.Point, ...: number): number
local Stage = {}
Stage.__index = Stage

---@param list volute.Thing[]
---@param view volute.Camera
---@return volute.Stage
function scene.stage(list, view)
  local described = {}
  for i, thing in ipairs(list) do
    described[i] = things.describe(thing)
  end
  return setmetatable({
    things = list,
    core = core.stage(described, view, view.perspective or 0),
    ranges = {},
    measure = function(index, ...)
      return list[index].color_by(...)
    end,
  }, Stage)
end

---A point in the picture plane, which has the scene's unit, y up, and 0 at the scene's centre.
---@param point volute.Point
---@return number x
---@return number y
---@return number height above that plane
function Stage:project(point)
  return self.core:project(point[1], point[2], point[3])
end

---@return number xmin
---@return number xmax
---@return number ymin
---@return number ymax
function Stage:extent()
  return self.core:extent()
end

---@param point volute.Point
---@return boolean hidden by an opaque surface
function Stage:covered(point)
  return self.core:covered(point[1], point[2], point[3])
end

---The values at the ends of a thing's colour map.
---@param thing volute.Thing
---@return number low
---@return number high
function Stage:color_range(thing)
  local ranges = self.ranges
  for i, other in ipairs(self.things) do
    if not ranges[other] and things.has_map(other) then
      ranges[other] = other.color_range or { self.core:fit_colors(i, self.measure) }
    end
  end
  return table.unpack(ranges[thing] or {})
end

---@param frame { scale: number, x: number, y: number, clip: number[]? } puts the point (px, py) of
---the picture plane at (x + scale px, y - scale py) on the page
---@return volute.PaintItem[]
function Stage:render(frame)
  self:color_range(self.things[1])
  return items.of(self.core:render(frame, self.measure, frame.scale, frame.x, frame.y), self.things)
end

return scene
