-- The functions that figures are given, as functions from a parameter to the coordinates of a point.
local check = require "volute.check"
local formula = require "volute.geometry.formula"
local values = require "volute.figure.style.values"

local functions = {}

local SAMPLES = 1021 -- taken at the call
local SPOT_CHECK = 51 -- every so many of them are compared later
local NAN = 0 / 0

---@alias volute.PointFunction fun(t: number): number, number, number?

---@param what string
---@param f any a number, a formula or a function
---@param where? table constants for a formula
---@return function
local function callable(what, f, where)
  local kind = check.kind(f)
  local meta = debug.getmetatable(f)
  if kind == "number" then
    return function()
      return f
    end
  elseif kind == "string" or kind == "formula" then
    return formula.evaluator(f, where)
  elseif kind ~= "function" and not (kind == "table" and meta and meta.__call) then
    local hint = kind == "table" and "; for data use fig:draw { { x1, y1 }, { x2, y2 }, … }"
      or (kind == "curve" or kind == "space") and "; use fig:draw"
      or ""
    check.fail("%s must be a function or a formula, not %s%s", what, check.describe(f), hint)
  end
  return f
end

---@param f function giving y, a point, or nil for a gap
---@return volute.PointFunction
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

---@param _ string
---@param value any
---@return any
local function as_given(_, value)
  return value
end

local read_parametric = values.record({ r = as_given, where = as_given }, true)

---@param what string
---@param list table two or three coordinates, or `r` of the angle; and perhaps `where`
---@return volute.PointFunction
local function parametric(what, list)
  local options, coordinates = read_parametric(what, list), {}
  if options.r and #list > 0 or not options.r and (#list < 2 or #list > 3) then
    check.fail('%s must list two or three formulas, as in { "1/cos u", "tan u" }, or be { r = … }', what)
  end
  for k, source in ipairs(options.r and { options.r } or list) do
    local name = ("%s: coordinate %d"):format(what, k)
    local f = callable(name, source, options.where)
    coordinates[k] = function(t)
      local value = f(t) or NAN
      return type(value) == "number" and value
        or check.fail("%s must return a number, not %s (at %g)", name, check.describe(value), t)
    end
  end
  local x, y, z = table.unpack(coordinates)
  if options.r then
    return function(t)
      local r = x(t)
      return r * math.cos(t), r * math.sin(t)
    end
  end
  return function(t)
    return x(t), y(t), z and z(t)
  end
end

---@param list table
---@return boolean whether it is meant as formulas, and not as data
local function lists_formulas(list)
  for _, entry in pairs(list) do
    local kind = check.kind(entry)
    if kind == "string" or kind == "formula" or kind == "function" then
      return true
    end
  end
  return false
end

---@param what string
---@param source any a number, a formula, a function, or a list of these for a parametric curve
---@return volute.PointFunction
function functions.read(what, source)
  if check.kind(source) == "table" and not getmetatable(source) and lists_formulas(source) then
    return parametric(what, source)
  end
  return points_of(callable(what, source))
end

---A graph is traced when the figure is saved, but by then its function may give other values: it
---may be random, or read a variable that has changed. So it is sampled now, to fall back on.
---@param f volute.PointFunction
---@param from number
---@param to number
---@return fun(): volute.PointFunction recall gives f if it is unchanged, or else a line through the samples
---@return volute.Point[] samples each with its parameter as `t`
function functions.remember(f, from, to)
  local samples, step = {}, (to - from) / SAMPLES
  for i = 0, SAMPLES do
    local t = i == SAMPLES and to or from + i * step
    samples[i + 1] = { t = t, f(t) }
  end
  ---@type volute.PointFunction
  local function interpolated(t)
    local place = step > 0 and (t - from) / step or 0
    local i = math.max(0, math.min(math.floor(place), SAMPLES - 1))
    local a, b = samples[i + 1], samples[i + 2]
    return a[1] + (place - i) * (b[1] - a[1]),
      a[2] + (place - i) * (b[2] - a[2]),
      a[3] and b[3] and a[3] + (place - i) * (b[3] - a[3])
  end
  ---@return volute.PointFunction
  local function recall()
    for i = 1, SAMPLES, SPOT_CHECK do
      local now, before = { f(samples[i].t) }, samples[i]
      for k, x in ipairs(now) do
        if x ~= before[k] and (x == x or before[k] == before[k]) then
          return interpolated
        end
      end
    end
    return f
  end
  return recall, samples
end

return functions
