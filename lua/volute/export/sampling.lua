-- Where to sample a shape for a mesh. Every piece gets the same even steps along a parameter, so that the
-- two sides of a seam meet in the same points, also where one runs backwards (Klein's bottle), and the
-- faces of a volume meet along its edges. The steps shrink until the chords are within the tolerance.
--
-- Points are "local" here: centred on the shape and divided by its size, so that no test depends on scale.
local check = require "volute.check"
local vector = require "volute.export.vector"

local sampling = {}

---Each costs about 1 KB while a file is being written.
local MAX_ELEMENTS = 1000000
local PARAMETERS = { "u", "v", "w" }
---Coordinates are trusted to this part of their magnitude; it is the engine's accuracy.
local NOISE = 1e-13
---Samples closer than this part of the shape's size are one vertex.
local WELD = 1e-9
---A quadratic strays from a triangle by at most 4/3 of what it does at the middle of an edge.
local DIAGONAL_SHARE = 0.7
---Over a cell's diagonal the errors along its two sides add up.
local SIDE_SHARE = DIAGONAL_SHARE / 2

---@class volute.export.Frame
---@field centre number[]
---@field size number the diagonal of the bounding box
---@field reach number the largest coordinate's magnitude
---@field noise number rounding error, in local units

---@class volute.export.Sheet a surface, or one face of a volume
---@field surface any
---@field axes integer[] which of the shape's parameters are its u and v

---@param point number[] of up to 3 coordinates
---@return number[] point the same list, with 3
function sampling.pad(point)
  point[2], point[3] = point[2] or 0.0, point[3] or 0.0
  return point
end

---@param shape any
---@return volute.export.Frame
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

---@param frame volute.export.Frame
---@return number distance within which samples are one vertex, in local units
function sampling.weld_distance(frame)
  return math.max(WELD, frame.noise)
end

---@param frame volute.export.Frame
---@param p number[] of up to 3 coordinates
---@return number[]
function sampling.to_local(frame, p)
  local centre, size = frame.centre, frame.size
  return { (p[1] - centre[1]) / size, ((p[2] or 0) - centre[2]) / size, ((p[3] or 0) - centre[3]) / size }
end

---@param a volute.export.Corner
---@param b volute.export.Corner
---@return integer edge the same from either direction
function sampling.edge(a, b)
  local from, to = a.vertex, b.vertex
  return from < to and from << 32 | to or to << 32 | from
end

---@param shape any a surface or a volume
---@return volute.export.Sheet[]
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

---@param breaks number[]
---@param steps integer in each piece
---@return number[]
local function divide(breaks, steps)
  local values = { breaks[1] }
  for p = 2, #breaks do
    for k = 1, steps - 1 do
      values[#values + 1] = math.min(breaks[p - 1] + (breaks[p] - breaks[p - 1]) * (k / steps), breaks[p])
    end
    values[#values + 1] = breaks[p]
  end
  return values
end

---The fewest steps in a piece, not below `steps`, that put samples on the quarters of the whole range,
---where poles and the ends of seams tend to lie.
---@param axis { breaks: number[] }
---@param steps number
---@return integer
local function round_up(axis, steps)
  steps = math.ceil(math.min(steps, MAX_ELEMENTS))
  while steps * (#axis.breaks - 1) % 4 ~= 0 do
    steps = steps + 1
  end
  return steps
end

---How far a sheet strays from its cells: along u, along v, and across the diagonals.
---@param frame volute.export.Frame
---@param surface any
---@param us number[] cell borders and middles, in turn
---@param vs number[]
---@return number along_u
---@return number along_v
---@return number across
local function sheet_errors(frame, surface, us, vs)
  local distance, max = vector.distance_to_segment, math.max
  local along_u, along_v, across = 0, 0, 0
  local before, middle, row = nil, nil, nil
  for i, u in ipairs(us) do
    before, middle, row = middle, row, {}
    for j, v in ipairs(vs) do
      row[j] = sampling.to_local(frame, surface:at(u, v))
    end
    for j = 1, i % 2 == 1 and #vs or 0, 2 do
      along_u = before and max(along_u, distance(middle[j], before[j], row[j])) or along_u
      along_v = j > 1 and max(along_v, distance(row[j - 1], row[j - 2], row[j])) or along_v
      if before and j > 1 then
        local a, b, c, d, centre = before[j - 2], row[j - 2], row[j], before[j], middle[j - 1]
        if max(distance(centre, a, c), distance(centre, b, d)) > across then
          -- Only the part along the normal counts: sliding within the surface is no error.
          local normal = { vector.cross(a, c, b, d) }
          local area = vector.length(normal)
          local above_ac = math.abs(vector.dot(vector.minus(centre, a), normal))
          local above_bd = math.abs(vector.dot(vector.minus(centre, b), normal))
          across = area > 0 and max(across, above_ac / area, above_bd / area) or across
        end
      end
    end
  end
  return along_u, along_v, across
end

---Refines until `shortfall` is content. It gives, for each axis, the error over what is allowed.
---@param axes { functions: string[], breaks: number[] }[]
---@param count fun(segments: integer[]): number elements, given the segments along each axis
---@param shortfall fun(halves: number[][]): number[]
---@return number[][] samples along each axis
local function refine(axes, count, shortfall)
  local steps = {}
  for a, axis in ipairs(axes) do
    steps[a] = #axis.functions // 2 -- with the middles, at least as many samples as functions
  end
  while true do -- each round adds steps, so the limit on elements ends it
    local segments, halves, samples = {}, {}, {}
    for a, axis in ipairs(axes) do
      steps[a] = round_up(axis, steps[a])
      segments[a] = steps[a] * (#axis.breaks - 1.0)
    end
    if count(segments) > MAX_ELEMENTS then
      check.fail(
        "vl.save: the mesh would pass the limit of %d %s; give a larger tolerance, or save a part of the shape",
        MAX_ELEMENTS,
        #axes == 1 and "segments" or "triangles"
      )
    end
    for a, axis in ipairs(axes) do
      halves[a], samples[a] = divide(axis.breaks, 2 * steps[a]), divide(axis.breaks, steps[a])
    end
    local done = true
    for a, ratio in ipairs(shortfall(halves)) do
      if ratio > 1 then -- errors fall with the square of the step; a little more saves a round
        steps[a], done = steps[a] * math.sqrt(ratio) * 1.03, false
      end
    end
    if done then
      return samples
    end
  end
end

---@param curve any
---@param axes { functions: string[], breaks: number[] }[]
---@param frame volute.export.Frame
---@param tolerance number in local units
---@return number[] samples
function sampling.along_curve(curve, axes, frame, tolerance)
  return refine(axes, function(segments)
    return segments[1]
  end, function(halves)
    local worst, before, middle, point = 0, nil, nil, nil
    for i, u in ipairs(halves[1]) do
      before, middle, point = middle, point, sampling.to_local(frame, curve:at(u))
      if before and i % 2 == 1 then
        worst = math.max(worst, vector.distance_to_segment(middle, before, point))
      end
    end
    return { worst / math.max(DIAGONAL_SHARE * tolerance, frame.noise) }
  end)[1]
end

---@param sheets volute.export.Sheet[]
---@param axes { functions: string[], breaks: number[] }[]
---@param frame volute.export.Frame
---@param tolerance number in local units
---@return number[][] samples along each parameter of the shape
function sampling.over_sheets(sheets, axes, frame, tolerance)
  tolerance = math.max(tolerance, frame.noise)
  return refine(axes, function(segments)
    local triangles = 0
    for _, sheet in ipairs(sheets) do
      triangles = triangles + 2 * segments[sheet.axes[1]] * segments[sheet.axes[2]]
    end
    return triangles
  end, function(halves)
    local ratios = { 0, 0, #axes == 3 and 0 or nil }
    for _, sheet in ipairs(sheets) do
      local a, b = table.unpack(sheet.axes)
      local along_u, along_v, across = sheet_errors(frame, sheet.surface, halves[a], halves[b])
      local side, diagonal = SIDE_SHARE * tolerance, DIAGONAL_SHARE * tolerance
      local twist = math.max(along_u, along_v) <= side and across / diagonal or 0
      ratios[a] = math.max(ratios[a], along_u / side, twist)
      ratios[b] = math.max(ratios[b], along_v / side, twist)
    end
    return ratios
  end)
end

return sampling
