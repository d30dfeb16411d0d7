-- The style key `vectors`: derivatives or the Frenet frame, as arrows along a curve or along isolines.
local check = require "volute.check"
local failure = require "volute.failure"
local primitives = require "volute.figure.draw.primitives"
local style = require "volute.figure.style"

local vectors = {}

local COUNT = 12 -- places along a curve
local LENGTH = 0.13 -- of the longest arrow, as a fraction of the shape's size
local WIDTH = 0.6 -- pt
local COLORS = { 2, 4, 3, 8 } -- places in the palette
local MOST = 20000 -- arrows

---@class volute.VectorSite
---@field curve volute.Curve
---@field t number
---@field surface? volute.Surface of which the curve is an isoline
---@field uv? number[]

---@param site volute.VectorSite
---@param field integer|string an order of derivative, or a name
---@return volute.Point? vector nil where there is none
local function vector_at(site, field)
  local curve, t = site.curve, site.t
  if field == "binormal" then
    local a, b = vector_at(site, "tangent"), vector_at(site, "principal")
    return a and b and { a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1] }
  elseif field == "normal" and site.surface and curve.dimension == 3 then
    return (failure.try(site.surface.normal, site.surface, table.unpack(site.uv)))
  elseif type(field) == "string" then
    return (failure.try(field == "tangent" and curve.tangent or curve.normal, curve, t))
  end
  return curve:at(t, field)
end

---@param vector volute.Point
---@return number
local function norm(vector)
  return math.sqrt(vector[1] ^ 2 + vector[2] ^ 2 + (vector[3] or 0) ^ 2)
end

---@param look volute.Vectors
---@param dimension integer
---@return (integer|string)[]
local function fields_of(look, dimension)
  local fields = {}
  for _, field in ipairs(look.fields) do
    if field == "binormal" and dimension == 2 then
      check.fail 'vectors = "binormal" needs a curve in space; use "normal" or "frenet"'
    elseif field == "frenet" then
      table.move({ "tangent", "principal", "binormal" }, 1, dimension, #fields + 1, fields)
    else
      fields[#fields + 1] = field
    end
  end
  return fields
end

---@param sites volute.VectorSite[]
---@param size number of the shape
---@param given volute.Style
---@param theme volute.Theme
---@return volute.LinesStroke[]
local function arrows_at(sites, size, given, theme)
  local look, arrows = given.vectors, {}
  local fields = sites[1] and fields_of(look, sites[1].curve.dimension) or {}
  if #sites * #fields > MOST then
    check.fail("vectors: %d arrows are past the limit of %d; ask for fewer", #sites * #fields, MOST)
  end
  for f, field in ipairs(fields) do
    local found, longest = {}, 0
    for i, site in ipairs(sites) do
      found[i] = vector_at(site, field)
      longest = math.max(longest, found[i] and norm(found[i]) or 0)
    end
    local scale = look.scale or LENGTH * size / longest
    local ink = theme.palette[(COLORS[(f - 1) % #COLORS + 1] - 1) % #theme.palette + 1]
    local pen = style.pen(look, ink, WIDTH)
    for i, site in ipairs(sites) do
      if found[i] and norm(found[i]) > 1e-9 * longest and scale < math.huge then
        local root, tip = site.curve:at(site.t), {}
        for k, x in ipairs(root) do
          tip[k] = x + scale * found[i][k]
        end
        local arrow = { kind = "lines", lines = { { root, tip } }, from = 1, to = 2, arrow = { last = true } }
        arrows[#arrows + 1], arrow.pen, arrow.hidden = arrow, pen, given.hidden
      end
    end
  end
  return arrows
end

---@param shape volute.Shape
---@return number diagonal of its bounds
local function size_of(shape)
  local low, high = shape:bounds()
  return norm { high[1] - low[1], high[2] - low[2], high[3] and high[3] - low[3] }
end

---The parameters at which arrows stand: those that are listed, or even steps from end to end.
---@param curve volute.Curve
---@param range { from: number, to: number }
---@param look volute.Vectors
---@return number[]
local function parameters_of(curve, range, look)
  local parameters, count = {}, look.count or COUNT
  for _, t in ipairs(look.at or {}) do
    curve:at(t) -- refuses one outside the interval
    parameters[#parameters + 1] = t >= range.from and t <= range.to and t or nil
  end
  local a, b = curve:at(range.from), curve:at(range.to)
  local closed = norm { a[1] - b[1], a[2] - b[2], a[3] and a[3] - b[3] } <= 1e-9 * size_of(curve)
  for i = 0, look.at and -1 or count - 1 do
    parameters[i + 1] = primitives.step(range, i, math.max(closed and count or count - 1, 1))
  end
  return parameters
end

---@param stroke volute.CurveStroke
---@param given volute.Style
---@param theme volute.Theme
---@return volute.LinesStroke[]
function vectors.along_curve(stroke, given, theme)
  local sites, look = {}, given.vectors
  if look.u or look.v then
    check.fail "vectors: u and v choose isolines of a surface; on a curve, list the parameters as at = { … }"
  end
  for i, t in ipairs(parameters_of(stroke.shape, stroke, look)) do
    sites[i] = { curve = stroke.shape, t = t }
  end
  return arrows_at(sites, size_of(stroke.shape), given, theme)
end

---The arrows along the isolines that are named, or else the middle two, with those lines.
---@param surface volute.Surface
---@param given volute.Style
---@param theme volute.Theme
---@return volute.Stroke[]
function vectors.along_isolines(surface, given, theme)
  local look, sites, list = given.vectors, {}, {}
  for axis, name in ipairs { "u", "v" } do
    local first, last = table.unpack(surface.intervals[axis])
    for _, fixed in ipairs(look[name] or not (look.u or look.v) and { first / 2 + last / 2 } or {}) do
      local curve = surface:isoline { [name] = fixed }
      local line = { kind = "curve", shape = curve, from = curve.interval[1], to = curve.interval[2] }
      line.pen, line.hidden = style.pen({}, theme.axis.color, style.THIN_WIDTH), given.hidden
      list[#list + 1] = line
      for _, t in ipairs(parameters_of(curve, line, look)) do
        sites[#sites + 1] =
          { curve = curve, t = t, surface = surface, uv = axis == 1 and { fixed, t } or { t, fixed } }
      end
    end
  end
  local arrows = arrows_at(sites, size_of(surface), given, theme)
  return table.move(arrows, 1, #arrows, #list + 1, list)
end

return vectors
