-- Marks for the graphs of Lua functions and formulas.
local check = require "volute.check"
local strokes = require "volute.figure.draw.strokes"
local style = require "volute.figure.style"
local values = require "volute.figure.style.values"

local graphs = {}

local SAMPLES = 1021 -- taken at the call
local SPOT_CHECK = 51 -- every so many of them are compared later
local NAN = 0 / 0

---@param what string
---@param f any
---@return function
local function function_of(what, f)
  local kind = check.kind(f)
  local meta = debug.getmetatable(f)
  if kind == "number" then
    return function()
      return f
    end
  elseif kind == "string" or kind == "formula" then
    return require("volute.geometry.formula").evaluator(f)
  elseif kind ~= "function" and not (kind == "table" and meta and meta.__call) then
    local hint = kind == "table" and "; for data use fig:draw { { x1, y1 }, { x2, y2 }, … }"
      or (kind == "curve" or kind == "space") and "; use fig:draw"
      or ""
    check.fail("%s must be a function or a formula, not %s%s", what, check.describe(f), hint)
  end
  return f
end

---@param f function giving y, a point, or nil for a gap
---@return fun(t: number): number, number, number?
local function points_of(f)
  return function(t)
    local value, second = f(t)
    if type(value) == "number" then
      if type(second) == "number" then
        local forms = "write return { x, y } for a curve, or return (…) to keep only the first"
        check.fail("fig:plot: the function returns several numbers; %s", forms)
      end
      return t, value
    elseif not value then
      return NAN, NAN
    end
    local is_point = type(value) == "table" and #value <= 3 and type(value[1]) == "number"
    if not (is_point and type(value[2]) == "number" and type(value[3] or 0) == "number") then
      local wanted = "a number, a point, or nil for a gap"
      check.fail("fig:plot: the function must return %s, not %s (at %g)", wanted, check.describe(value), t)
    end
    return value[1], value[2], value[3]
  end
end

---A graph is traced when the figure is saved, but by then its function may give other values: it
---may be random, or read a variable that has changed. So it is sampled now, to fall back on.
---@param f fun(t: number): number, number, number?
---@param from number
---@param to number
---@return fun(): function settle gives f if it is unchanged, or else a line through the samples
---@return volute.Point[] samples
local function remember(f, from, to)
  local samples, step = {}, (to - from) / SAMPLES
  for i = 0, SAMPLES do
    samples[i + 1] = { f(i == SAMPLES and to or from + i * step) }
  end
  ---@param t number
  ---@return number x
  ---@return number y
  ---@return number? z
  local function recalled(t)
    local place = (t - from) / step
    local i = math.max(0, math.min(math.floor(place), SAMPLES - 1))
    local a, b = samples[i + 1], samples[i + 2]
    return a[1] + (place - i) * (b[1] - a[1]),
      a[2] + (place - i) * (b[2] - a[2]),
      a[3] and b[3] and a[3] + (place - i) * (b[3] - a[3])
  end
  return function()
    for i = 0, SAMPLES - 1, SPOT_CHECK do
      local x, y = f(from + i * step)
      local old_x, old_y = samples[i + 1][1], samples[i + 1][2]
      if (x ~= old_x and (x == x or old_x == old_x)) or (y ~= old_y and (y == y or old_y == old_y)) then
        return recalled
      end
    end
    return f
  end,
    samples
end

---@param drawing volute.Drawing
---@param f any a function or a formula
---@param range any
---@param given table style
function graphs.add(drawing, f, range, given)
  local at = points_of(function_of("fig:plot: the first argument", f))
  local from, to = table.unpack(values.range("fig:plot: the range", range))
  local settle, samples = remember(at, from, to)
  local mark = { kind = "graph", f = at, settle = settle, from = from, to = to, jumps = true, plot = true }
  local finite = {}
  for i, point in ipairs(samples) do
    local sum = point[1] * 0 + point[2] * 0 + (point[3] or 0) * 0
    finite[#finite + 1] = sum == 0 and point or nil
    drawing.solid = drawing.solid or point[3] ~= nil
    mark.plot = mark.plot
      and (sum ~= 0 or i > SAMPLES or point[1] == from + (i - 1) * ((to - from) / SAMPLES))
  end
  if #finite == 0 then
    check.fail("fig:plot: the function has no finite value from %g to %g", from, to)
  end
  local ink = strokes.dress(drawing, mark, given)
  if mark.fill and mark.plot then
    local base = points_of(function_of("fill_to", given.fill_to or 0))
    mark.base =
      { kind = "graph", f = base, settle = remember(base, from, to), from = from, to = to, jumps = true }
  end
  mark.closed = given.closed
  drawing.marks[#drawing.marks + 1] = mark
  strokes.add_label(drawing, mark, given, ink)
  if given.marker then
    local symbol = style.marker(given, ink)
    drawing.marks[#drawing.marks + 1] =
      { kind = "markers", points = { finite[1], finite[#finite] }, symbol = symbol }
  end
end

return graphs
