-- Curvature combs.
local color = require "volute.figure.style.color"
local marks = require "volute.figure.draw.primitives"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"

local comb = {}

local TEETH = 120
local LENGTH = 0.14 -- of the longest tooth, as a share of the curve's size
local SAMPLES = 1440 -- along its rim

---@param a volute.Point
---@param b volute.Point
---@return number
local function distance(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2 + ((a[3] or 0) - (b[3] or 0)) ^ 2)
end

---Teeth stand at even steps of arc length, and point away from the centre of curvature.
---@param mark volute.Mark
---@param look table the comb's style
---@param ink volute.Color
---@return volute.Mark[]
function comb.marks(mark, look, ink)
  local curve, count = mark.shape, look[1] or TEETH
  local parameters, lengths, bends, last = {}, {}, {}, nil
  local samples = math.max(SAMPLES, 4 * count)
  for i = 0, samples do
    local t = marks.step(mark, i, samples)
    local point = curve:at(t)
    parameters[i], lengths[i], last = t, last and lengths[i - 1] + distance(last, point) or 0, point
    bends[i + 1] = math.abs(marks.try(curve.curvature, curve, t) or math.huge)
  end
  local _, usual = strokes.usual_range(bends)
  local size = distance(mark.bounds[1], mark.bounds[2])
  local scale = look.scale or (usual * size > 1e-9 and LENGTH * size / usual or 0)
  local longest = look.scale and size or 1.5 * LENGTH * size

  ---@param t number
  ---@return volute.Point[]? tooth nil where it would run away, at a cusp
  local function tooth(t)
    local length = scale * (marks.try(curve.curvature, curve, t) or math.huge)
    local root, tip, normal = curve:at(t), {}, marks.try(curve.normal, curve, t) or { 0, 0, 0 }
    for k = 1, #root do
      tip[k] = root[k] - length * normal[k]
    end
    return math.abs(length) <= longest and { root, tip } or nil
  end

  local teeth, rims, rim, i = {}, {}, {}, 1
  for k = 0, count - 1 do
    local goal = lengths[samples] * k / math.max(count - 1, 1)
    while i < samples and lengths[i] < goal do
      i = i + 1
    end
    local back = math.max(0, lengths[i] - goal) / math.max(lengths[i] - lengths[i - 1], 1e-300)
    teeth[#teeth + 1] = tooth(math.max(mark.from, parameters[i] - back * (parameters[i] - parameters[i - 1])))
  end
  for k = 0, samples do
    local found = tooth(parameters[k])
    rim = found and rim or {}
    rim[#rim + 1] = found and found[2]
    rims[#rims + 1] = #rim == 2 and rim or nil
  end
  return {
    { kind = "lines", lines = teeth, pen = style.pen(look, color.mix(ink, color.WHITE, 0.55), 0.3) },
    {
      kind = "lines",
      lines = rims,
      pen = style.pen(look, color.mix(ink, color.WHITE, 0.3), style.THIN_WIDTH),
    },
  }
end

return comb
