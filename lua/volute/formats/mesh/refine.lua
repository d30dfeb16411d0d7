-- Where to sample a shape for a mesh: steps along each parameter shrink until the chords are within the
-- tolerance. Even steps come first, because they keep a shape's symmetries: the two layers of a double cover
-- then meet in the same points, as do the ends of a solid ring with a twist. Only where they would waste most
-- of the mesh, as around a spike, does each step shrink by itself.
local check = require "volute.check"
local sampling = require "volute.formats.mesh.sampling"
local vector = require "volute.formats.mesh.vector"

local refine = {}

---Each costs about 1 KB while a file is being written.
local MAX_ELEMENTS = 1000000
---Even steps are given up once they need this many times the elements of graded ones.
local MAX_WASTE = 4
---A graded step is cut into at most this many at once, so that the next round sees where its error lies.
local MAX_PARTS = 4
---Halving a step this often takes it below the rounding of its parameter.
local MAX_ROUNDS = 60
---A quadratic strays from a triangle by at most 4/3 of what it does at the middle of an edge.
local DIAGONAL_SHARE = 0.7
---Over a cell's diagonal the errors along its two sides add up.
local SIDE_SHARE = DIAGONAL_SHARE / 2

---@param values number[]
---@param parts fun(step: integer): integer
---@return number[] values with each step between them cut into equal parts
local function divide(values, parts)
  local finer = { values[1] }
  for step = 1, #values - 1 do
    local from, to, count = values[step], values[step + 1], parts(step)
    for k = 1, count - 1 do
      finer[#finer + 1] = math.min(from + (to - from) * (k / count), to)
    end
    finer[#finer + 1] = to
  end
  return finer
end

---@param values number[]
---@param count integer
---@return number[]
local function divide_evenly(values, count)
  return divide(values, function()
    return count
  end)
end

---The fewest steps in all, not below `steps`, that are the same in every piece and put samples on the quarters
---of the whole range, about which shapes tend to be symmetric.
---@param axis { breaks: number[] }
---@param steps number
---@return integer
local function round_up(axis, steps)
  local pieces = #axis.breaks - 1
  local total = pieces * math.ceil(math.min(steps, 8 * MAX_ELEMENTS) / pieces)
  while total % 4 ~= 0 do
    total = total + pieces
  end
  return total
end

---@param elements number
---@param name string
local function check_count(elements, name)
  if elements > MAX_ELEMENTS then
    check.fail(
      "vl.save: the mesh would pass the limit of %d %s; give a larger tolerance, or save a part of the shape",
      MAX_ELEMENTS,
      name
    )
  end
end

---How many steps an axis will need. Errors fall with the square of the step; a little more saves a round.
---@param axis { breaks: number[] }
---@param ratios number[] each step's error over what is allowed
---@return integer even
---@return number graded
local function forecast(axis, ratios)
  local worst, graded = 0, 0
  for _, ratio in ipairs(ratios) do
    worst, graded = math.max(worst, ratio), graded + math.max(1, math.ceil(math.sqrt(ratio)))
  end
  return worst > 1 and round_up(axis, #ratios * math.sqrt(worst) * 1.03) or #ratios, graded
end

---@param axes { functions: string[], breaks: number[] }[]
---@param count fun(steps: number[]): number elements, given the steps along each axis
---@param shortfall fun(halves: number[][]): number[][] each step's error over what is allowed, given its middle too
---@return number[][] samples along each axis
local function converge(axes, count, shortfall)
  local name = #axes == 1 and "segments" or "triangles"
  local samples, even, graded, ratios, is_even = {}, {}, {}, {}, true
  for a, axis in ipairs(axes) do -- with the middles, at least as many samples as functions
    even[a] = round_up(axis, #axis.functions // 2 * (#axis.breaks - 1))
  end
  for _ = 1, MAX_ROUNDS do
    check_count(is_even and count(even) or count(graded) / MAX_WASTE, name) -- the latter may be too high
    local steps, halves = {}, {}
    for a, axis in ipairs(axes) do
      samples[a] = is_even and divide_evenly(axis.breaks, even[a] // (#axis.breaks - 1))
        or divide(samples[a], function(step)
          return math.max(1, math.min(math.ceil(math.sqrt(ratios[a][step])), MAX_PARTS))
        end)
      steps[a], halves[a] = #samples[a] - 1, divide_evenly(samples[a], 2)
    end
    check_count(count(steps), name)
    ratios = shortfall(halves)
    for a, axis in ipairs(axes) do
      even[a], graded[a] = forecast(axis, ratios[a])
    end
    if count(graded) == count(steps) then
      return samples
    end
    is_even = is_even and count(even) <= math.min(MAX_WASTE * count(graded), MAX_ELEMENTS)
  end
  check.fail "vl.save: this shape bends too sharply for a mesh to keep to the tolerance; give a larger one"
end

---@param curve any
---@param axes { functions: string[], breaks: number[] }[]
---@param frame volute.formats.Frame
---@param tolerance number in local units
---@return number[] samples
function refine.curve(curve, axes, frame, tolerance)
  local allowed = math.max(DIAGONAL_SHARE * tolerance, frame.noise)
  return converge(axes, function(steps)
    return steps[1]
  end, function(halves)
    local ratios = {}
    local before, middle, point
    for i, u in ipairs(halves[1]) do
      before, middle, point = middle, point, sampling.to_local(frame, curve:at(u))
      if before and i % 2 == 1 then
        ratios[i // 2] = vector.distance_to_segment(middle, before, point) / allowed
      end
    end
    return { ratios }
  end)[1]
end

---How far the middle of a cell is from its diagonals along its normal: sliding within the surface is no error.
---@param centre number[]
---@param a number[]
---@param b number[]
---@param c number[]
---@param d number[]
---@return number
local function height(centre, a, b, c, d)
  local x, y, z = vector.cross(a, c, b, d)
  local area = math.sqrt(x * x + y * y + z * z)
  local above_ac = (centre[1] - a[1]) * x + (centre[2] - a[2]) * y + (centre[3] - a[3]) * z
  local above_bd = (centre[1] - b[1]) * x + (centre[2] - b[2]) * y + (centre[3] - b[3]) * z
  return area > 0 and math.max(math.abs(above_ac), math.abs(above_bd)) / area or 0
end

---Raises the ratios of the steps along a sheet's two parameters to the errors of its cells.
---@param sheet volute.formats.Sheet
---@param frame volute.formats.Frame
---@param tolerance number
---@param halves number[][] cell borders and middles, in turn
---@param ratios number[][]
local function measure(sheet, frame, tolerance, halves, ratios)
  local distance, max = vector.distance_to_segment, math.max
  local side, diagonal = SIDE_SHARE * tolerance, DIAGONAL_SHARE * tolerance
  local vs, along_u, along_v = halves[sheet.axes[2]], ratios[sheet.axes[1]], ratios[sheet.axes[2]]
  local before, middle, row
  for i, u in ipairs(halves[sheet.axes[1]]) do
    before, middle, row = middle, row, {}
    for j, v in ipairs(vs) do
      row[j] = sampling.to_local(frame, sheet.surface:at(u, v))
    end
    for j = 3, before and i % 2 == 1 and #vs or 0, 2 do
      local a, b, c, d = before[j - 2], row[j - 2], row[j], before[j]
      local by_u = max(distance(middle[j - 2], a, b), distance(middle[j], d, c)) / side
      local by_v = max(distance(before[j - 1], a, d), distance(row[j - 1], b, c)) / side
      local twist = max(by_u, by_v) <= 1 and height(middle[j - 1], a, b, c, d) / diagonal or 0
      along_u[i // 2] = max(along_u[i // 2] or 0, by_u, twist)
      along_v[j // 2] = max(along_v[j // 2] or 0, by_v, twist)
    end
  end
end

---@param sheets volute.formats.Sheet[]
---@param axes { functions: string[], breaks: number[] }[]
---@param frame volute.formats.Frame
---@param tolerance number in local units
---@return number[][] samples along each parameter of the shape
function refine.sheets(sheets, axes, frame, tolerance)
  return converge(axes, function(steps)
    local triangles = 0
    for _, sheet in ipairs(sheets) do
      triangles = triangles + 2.0 * steps[sheet.axes[1]] * steps[sheet.axes[2]]
    end
    return triangles
  end, function(halves)
    local ratios = { {}, {}, {} }
    for _, sheet in ipairs(sheets) do
      measure(sheet, frame, math.max(tolerance, frame.noise), halves, ratios)
    end
    return ratios
  end)
end

return refine
