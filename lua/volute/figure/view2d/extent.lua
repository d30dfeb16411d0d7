-- The range of values worth showing of a function that may have poles and gaps.
local extent = {}

local SAMPLES = 509 -- prime, so that no round period falls in step with them
local PEAKS = 6 -- the highest samples that are climbed
local TAIL = 0.06 -- the fraction of samples, at each end, that a pole may push out of sight
local POLE = 30 -- a peak this many times the range of all samples is taken for one

---The greatest value near `t`, by closing in on it.
---@param f fun(t: number): number
---@param t number
---@param step number
---@param from number
---@param to number
---@return number best
---@return boolean rising whether it was still growing at the last, finest steps
local function climb(f, t, step, from, to)
  local best, start = f(t), f(t)
  local earlier = best
  for round = 1, 40 do
    step = step / 2
    for _, near in ipairs { math.max(from, t - step), math.min(to, t + step) } do
      local value = f(near)
      if value > best and value < math.huge then
        best, t = value, near
      end
    end
    earlier = round == 24 and best or earlier
  end
  return best, best - earlier > 0.1 * (best - start) and best - earlier > 1e-9 * math.abs(best)
end

---@param f fun(t: number): number
---@param samples { t: number, value: number }[] finite ones, in order of t
---@param from number
---@param to number
---@param spread number of all the samples
---@return number top
---@return boolean pole
local function find_top(f, samples, from, to, spread)
  local peaks = {}
  for i, sample in ipairs(samples) do
    local before, after = samples[i - 1] or sample, samples[i + 1] or sample
    if sample.value >= before.value and sample.value >= after.value then
      peaks[#peaks + 1] = sample
    end
  end
  table.sort(peaks, function(a, b)
    return a.value > b.value or (a.value == b.value and a.t < b.t)
  end)
  local top, pole = peaks[1].value, false
  for i = 1, math.min(#peaks, PEAKS) do
    local best, rising = climb(f, peaks[i].t, (to - from) / SAMPLES, from, to)
    local gain = best - peaks[i].value
    if rising and gain > spread / POLE then
      pole = true
    else
      top = math.max(top, best)
    end
  end
  -- A sample that all but hit a pole leaves nothing to climb.
  local t, sharp = peaks[1].t, 1e-9 * (to - from)
  local beside = f(t + sharp <= to and t + sharp or t - sharp)
  return top, pole or (math.abs(beside) < math.abs(top) / POLE and math.abs(top) > 1e10)
end

---@param f fun(t: number): number
---@param from number
---@param to number
---@return number? low nil if no value is finite
---@return number? high
---@return boolean? cut whether a pole runs out of this range
function extent.of(f, from, to)
  local up, down, sorted = {}, {}, {}
  for i = 0, SAMPLES do
    local t = i == SAMPLES and to or from + (to - from) / SAMPLES * i
    local value = f(t)
    if value - value == 0 then
      local n = #sorted + 1
      sorted[n], up[n], down[n] = value, { t = t, value = value }, { t = t, value = -value }
    end
  end
  local count = #sorted
  if count == 0 then
    return nil
  end
  table.sort(sorted)
  local skipped = math.floor(TAIL * count)
  local bottom, top = sorted[1 + skipped], sorted[count - skipped]
  local high, pole_above = find_top(f, up, from, to, top - bottom)
  local low, pole_below = find_top(function(t)
    return -f(t)
  end, down, from, to, top - bottom)
  low = pole_below and bottom - (top - bottom) / 4 or -low
  high = pole_above and top + (top - bottom) / 4 or high
  return low, high, pole_above or pole_below
end

return extent
