-- What meshes know of a shape: its frame, and the surfaces that bound it. Points are "local" where they are
-- centred on the shape and divided by its size, so that no test depends on scale.
local check = require "volute.check"
local vector = require "volute.formats.mesh.vector"

local sampling = {}

local PARAMETERS = { "u", "v", "w" }
---Coordinates are trusted to this part of their magnitude; it is the engine's accuracy.
local NOISE = 1e-13
---Samples closer than this part of the shape's size are one vertex.
local WELD = 1e-9

---@class volute.formats.Frame
---@field centre number[]
---@field size number the diagonal of the bounding box
---@field reach number the largest coordinate's magnitude
---@field noise number rounding error, in local units

---@class volute.formats.Sheet a surface, or one face of a volume
---@field surface any
---@field axes integer[] which of the shape's parameters are its u and v

---@param point number[] of up to 3 coordinates
---@return number[] point the same list, with 3
function sampling.pad(point)
  point[2], point[3] = point[2] or 0.0, point[3] or 0.0
  return point
end

---@param shape any
---@return volute.formats.Frame
function sampling.frame(shape)
  local low, high = shape:bounds()
  local sides = vector.minus(sampling.pad(high), sampling.pad(low))
  local longest, reach = math.max(table.unpack(sides)), 0
  for c = 1, 3 do
    reach = math.max(reach, -low[c], high[c])
  end
  if longest <= NOISE * reach or longest < 1e-300 then
    check.fail("vl.save: this %s is a single point, so it has no mesh; save it as .json", check.kind(shape))
  elseif reach > 1e300 then
    check.fail "vl.save: coordinates past 1e300 overflow in a mesh; scale the shape down"
  end
  local size = longest * vector.length(vector.times(sides, 1 / longest))
  local centre = vector.minus(high, vector.times(sides, 0.5))
  return { centre = centre, size = size, reach = reach, noise = NOISE * reach / size }
end

---@param frame volute.formats.Frame
---@return number distance within which samples are one vertex, in local units
function sampling.weld_distance(frame)
  return math.max(WELD, frame.noise)
end

---@param frame volute.formats.Frame
---@param p number[] of up to 3 coordinates
---@return number[]
function sampling.to_local(frame, p)
  local centre, size = frame.centre, frame.size
  return { (p[1] - centre[1]) / size, ((p[2] or 0) - centre[2]) / size, ((p[3] or 0) - centre[3]) / size }
end

---@param a volute.formats.Corner
---@param b volute.formats.Corner
---@return integer edge the same from either direction
function sampling.edge(a, b)
  local from, to = a.vertex, b.vertex
  return from < to and from << 32 | to or to << 32 | from
end

---@param shape any a surface or a volume
---@return volute.formats.Sheet[]
function sampling.sheets(shape)
  if check.kind(shape) == "surface" then
    return { { surface = shape, axes = { 1, 2 } } }
  end
  local sheets = {}
  for fixed, axes in ipairs { { 2, 3 }, { 1, 3 }, { 1, 2 } } do
    for _, value in ipairs(shape.intervals[fixed]) do
      sheets[#sheets + 1] = { surface = shape:slice { [PARAMETERS[fixed]] = value }, axes = axes }
    end
  end
  return sheets
end

return sampling
