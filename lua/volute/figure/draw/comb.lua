-- Curvature combs.
local color = require "volute.figure.style.color"
local failure = require "volute.failure"
local primitives = require "volute.figure.draw.primitives"
local scales = require "volute.figure.style.scales"
local style = require "volute.figure.style"

local comb = {}

local TEETH = 120
local LENGTH = 0.14 -- of the longest tooth, as a fraction of the curve's size
local SAMPLES = 1440 -- along its rim

---@param a volute.Point
---@param b volute.Point
---@return number
local function distance(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2 + ((a[3] or 0) - (b[3] or 0)) ^ 2)
end

---@param curve volute.Curve
---@param t number
---@return { t: number, point: volute.Point, curvature: number, normal: volute.Point }
local function sample_at(curve, t)
  return {
    t = t,
    point = curve:at(t),
    curvature = failure.try(curve.curvature, curve, t) or math.huge,
    normal = failure.try(curve.normal, curve, t) or { 0, 0, 0 },
  }
end

---Teeth stand at even steps of arc length, and point away from the centre of curvature.
---@param stroke volute.CurveStroke
---@param given volute.Style
---@param ink volute.Color
---@param theme volute.Theme
---@return volute.LinesStroke[]
function comb.of(stroke, given, ink, theme)
  local curve, look = stroke.shape, given.comb
  local count, samples, lengths, bends = look[1] or TEETH, {}, {}, {}
  local steps = math.max(SAMPLES, 4 * count)
  for i = 0, steps do
    samples[i] = sample_at(curve, primitives.step(stroke, i, steps))
    lengths[i] = i > 0 and lengths[i - 1] + distance(samples[i - 1].point, samples[i].point) or 0
    bends[i + 1] = math.abs(samples[i].curvature)
  end
  local usual, size = select(2, scales.usual_range(bends)) or 1, distance(curve:bounds())
  local scale = look.scale or (usual * size > 1e-9 and LENGTH * size / usual or 0)
  local longest = look.scale and size or 1.5 * LENGTH * size

  ---@param sample table
  ---@return volute.Point[]? tooth nil where it would run away, at a cusp
  local function tooth(sample)
    local length, tip = scale * sample.curvature, {}
    for k, x in ipairs(sample.point) do
      tip[k] = x - length * sample.normal[k]
    end
    return math.abs(length) <= longest and { sample.point, tip } or nil
  end

  local teeth, rims, rim, i = {}, {}, {}, 1
  for k = 0, count - 1 do
    local goal = lengths[steps] * k / math.max(count - 1, 1)
    while i < steps and lengths[i] < goal do
      i = i + 1
    end
    local back = math.max(0, lengths[i] - goal) / math.max(lengths[i] - lengths[i - 1], 1e-300)
    local t = samples[i].t - back * (samples[i].t - samples[i - 1].t)
    teeth[#teeth + 1] = tooth(sample_at(curve, math.max(stroke.from, t)))
  end
  for k = 0, steps do
    local found = tooth(samples[k])
    rim = found and rim or {}
    rim[#rim + 1] = found and found[2]
    rims[#rims + 1] = #rim == 2 and rim or nil
  end
  local fine = style.pen(look, color.mix(ink, theme.paper, 0.55), 0.3)
  local thin = style.pen(look, color.mix(ink, theme.paper, 0.3), style.THIN_WIDTH)
  return {
    { kind = "lines", lines = teeth, pen = fine, automatic = true },
    { kind = "lines", lines = rims, pen = thin, automatic = true },
  }
end

return comb
