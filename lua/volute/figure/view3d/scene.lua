-- Objects in space as a camera sees them. src/scene settles what hides what.
local check = require "volute.check"
local core = require("volute_core").scene
local values = require "volute.figure.style.values"

local scene = {}

---@alias volute.Quantity "x"|"y"|"z"|"gaussian"|"mean"|"willmore"|"umbilic"|"total"|fun(point: volute.Point, ...: number): number

---A primitive becomes these, which the scene reads field for field and turns into display items.
---@class volute.SceneObject
---@field kind "surface"|"polygon"|"curve"|"polyline"|"marker" a surface may be a volume's boundary
---@field pen? volute.Pen of a line, or of an outline
---@field hidden? "dashed"
---@field unclipped? boolean

---@class volute.SceneLine: volute.SceneObject
---@field shape? volute.Curve in space
---@field from? number
---@field to? number
---@field points? volute.Points of a polyline
---@field halo? boolean
---@field automatic? boolean

---@class volute.SceneMarker: volute.SceneObject
---@field points volute.Point[] just one
---@field radius number in pt
---@field symbol? fun(x: number, y: number): volute.PaintItem

---@class volute.SceneSurface: volute.SceneObject
---@field shape? volute.Surface|volute.Volume in space
---@field points? volute.Points of a polygon
---@field color volute.Color
---@field opacity? number
---@field shading? boolean
---@field outlined? boolean whether the caller draws an outline over it
---@field palette? volute.Color[] to colour the patches from
---@field color_by? volute.Quantity
---@field scale? volute.Scale needed with `color_by`
---@field isolines? volute.Pen with the number of strips along each axis as its list
---@field contours? volute.ContourPen
---@field reflection_lines? volute.ReflectionLines

---@class volute.ContourPen: volute.Pen
---@field by volute.Quantity
---@field log? boolean
---@field levels number[]

---Points of the picture plane have the stretched unit, y up, and 0 at the scene's centre.
---@class volute.Scene
---@field project fun(self: volute.Scene, point: volute.Point): number, number, number x, y and height
---@field extent fun(self: volute.Scene): number, number, number, number xmin, xmax, ymin, ymax
---@field camera fun(self: volute.Scene): table the fields of vl_camera in src/scene/camera.h
---@field covered fun(self: volute.Scene, point: volute.Point): boolean by an opaque surface
---@field render fun(self: volute.Scene, scale: number, x: number, y: number, window: number[]): volute.PaintItem[] with the centre at (x, y)

---@type fun(objects: volute.SceneObject[], camera: volute.Camera): volute.Scene
scene.new = core.new

---The least and greatest value worth showing of a quantity on a surface; nothing if none is finite.
---@type fun(surface: volute.SceneSurface, of: { by: volute.Quantity, log?: boolean, clip?: volute.Point[] }): number?, number?
scene.range = core.range

---The values of a surface's `color_by` on a face of the grid from `geometry.mesh_grid`, by rows.
---@type fun(surface: volute.SceneSurface, parameters: number[][], face: { axis?: integer, at?: number }): number[]
scene.values = core.values

local VIEW_KEYS = { "eye", "up", "perspective" }
local DEFAULT_EYE, DEFAULT_UP = { 3, 2, 1.7 }, { 0, 0, 1 }
local USUAL_ANGLE, WIDEST_ANGLE = 30, 150 -- degrees

---@class volute.Camera
---@field eye volute.Point the direction from the scene to the viewer
---@field up volute.Point
---@field perspective number|false the angle that the scene fills, in degrees
---@field stretch? number[] factors along the axes; a negative one reverses its axis
---@field clip? volute.Point[] the low and high corner of a box, perhaps infinite, to clip objects to
---@field subject? volute.Point[] the same of one to frame in place of the objects

---@param name string
---@param value any
---@return volute.Point
local function check_direction(name, value)
  local point = values.constants("view." .. name, value, 3)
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

return scene
