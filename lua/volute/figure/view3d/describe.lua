-- What a scene is made of, and the form in which src/bind/drawing/scene_objects.c reads it.
local things = {}

local MAP_STEPS = 256

---A curve or a polyline is its own pen.
---@class volute.Thing
---@field kind "surface"|"volume"|"face"|"curve"|"polyline"|"marker"
---@field shape? userdata
---@field range? number[] of a curve
---@field points? volute.Point[] of a face or a polyline
---@field point? volute.Point of a marker
---@field radius? number of a marker, in pt
---@field items? fun(x: number, y: number): volute.PaintItem[] a marker's symbol
---@field color? volute.Color
---@field opacity? number
---@field width? number
---@field dash? number[]
---@field hidden? "dashed"|false
---@field halo? boolean
---@field shading? boolean
---@field outline? volute.Pen|false
---@field isolines? volute.Pen with the number of strips along each axis as its list
---@field color_by? "patch"|"gaussian"|"mean"|fun(point: volute.Point, ...: number): number
---@field colormap? volute.Colormap
---@field color_range? number[]
---@field palette? volute.Color[]

---@param thing volute.Thing
---@return boolean
function things.has_map(thing)
  return thing.color_by ~= nil and thing.color_by ~= "patch"
end

---@param thing volute.Thing
---@param isoline? boolean
---@return volute.Pen|false|nil
function things.pen(thing, isoline)
  if thing.kind == "curve" or thing.kind == "polyline" then
    return thing --[[@as volute.Pen]]
  end
  return thing[isoline and "isolines" or "outline"]
end

---@param pen volute.Pen|false|nil
---@return table?
local function describe_pen(pen)
  if pen then
    local opacity = (pen.opacity or 1) * (pen.color[4] or 1)
    return { color = pen.color, opacity = opacity, width = opacity > 0 and pen.width or 0, dash = pen.dash }
  end
end

---@param thing volute.Thing
---@return volute.Color[]
local function colors_of(thing)
  if not things.has_map(thing) then
    return thing.color_by and thing.palette or { thing.color }
  end
  local colors = {}
  for i = 0, MAP_STEPS do
    colors[i + 1] = thing.colormap(i / MAP_STEPS)
  end
  return colors
end

---@param thing volute.Thing
---@return table
function things.describe(thing)
  local kind, isolines = thing.kind, thing.isolines
  local described = {
    kind = (kind == "surface" or kind == "volume") and "solid" or kind,
    shape = thing.shape,
    range = thing.range,
    points = thing.points or { thing.point },
    radius = thing.radius,
    pen = describe_pen(things.pen(thing)),
    show_hidden = thing.hidden == "dashed",
    halo = thing.halo,
  }
  if described.kind == "solid" or kind == "face" then
    described.opacity, described.shading = thing.opacity, thing.shading ~= false
    described.coloring = type(thing.color_by) == "function" and "function" or thing.color_by
    described.colors, described.color_range = colors_of(thing), thing.color_range
    described.isolines = describe_pen(isolines)
    described.counts = isolines and { isolines[1] or 0, isolines[2] or 0, isolines[3] or 0 } or nil
  end
  return described
end

return things
