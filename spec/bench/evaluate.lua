-- Our side of the jobs that run inside one process. Usage: evaluate.lua JOB [SIZE]
-- Each checks its answer against a closed form, and prints the median seconds of one pass.
local vl = require "volute"
local cos, exp, pi, sin = math.cos, math.exp, math.pi, math.sin

local function close(value, expected, tolerance)
  assert(math.abs(value - expected) <= tolerance, ("%.17g should be %.17g"):format(value, expected))
end

local function cycloidal(dimension)
  return vl.space.from_roots { { multiplicity = dimension - 2 }, { im = 1 }, u = { 0, 2 } }
end

-- The control points of u and sin u, blended with a sample of the basis, must give those functions.
local function check_basis(space, values, count)
  local size, matrix = space.dimension, space:matrix()
  for step = 0, count - 1, 1 + count // 500 do
    local u, line, wave = 2 * step / (count - 1), 0, 0
    for i = 1, size do
      line = line + matrix[2][i] * values[step * size + i]
      wave = wave + matrix[size - 1][i] * values[step * size + i]
    end
    close(line, u, 1e-14)
    close(wave, sin(u), 1e-14)
  end
end

local jobs = {}

function jobs.spiral()
  local spiral = vl.curve { "exp(u/9) cos u", "exp(u/9) sin u", u = { 0, 6 * pi } }
  return function()
    return spiral:sample(50000)
  end, function(points)
    for i = 0, 49999 do
      local u = 6 * pi * i / 49999
      close(points[2 * i + 1], exp(u / 9) * cos(u), 1e-13)
      close(points[2 * i + 2], exp(u / 9) * sin(u), 1e-13)
    end
  end
end

function jobs.basis(dimension)
  local space = cycloidal(dimension)
  return function()
    return space:sample(100000)
  end, function(values)
    check_basis(space, values, 100000)
  end
end

function jobs.klein()
  local radius = "(3 + cos(u/2) sin v - sin(u/2) sin 2v)"
  local turn = { 0, 2 * pi }
  local bottle = vl.surface {
    radius .. "cos u",
    radius .. "sin u",
    "sin(u/2) sin v + cos(u/2) sin 2v",
    u = turn,
    v = turn,
  }
  return function()
    return bottle:sample(1000, 1000)
  end, function(points)
    for k = 0, 999999, 97 do
      local u, v = 2 * pi * (k // 1000) / 999, 2 * pi * (k % 1000) / 999
      local r = 3 + cos(u / 2) * sin(v) - sin(u / 2) * sin(2 * v)
      close(points[3 * k + 1], r * cos(u), 1e-13)
      close(points[3 * k + 2], r * sin(u), 1e-13)
      close(points[3 * k + 3], sin(u / 2) * sin(v) + cos(u / 2) * sin(2 * v), 1e-13)
    end
  end
end

-- From the formulas to the first values: the check of the interval, the elimination and the table.
function jobs.build(dimension)
  local space
  return function()
    space = cycloidal(dimension)
    return space:sample(9)
  end, function(values)
    check_basis(space, values, 9)
  end
end

-- The spiral of peers.py, at 1e4 uneven parameters.
local function spiral_data()
  local points, parameters = {}, {}
  for i = 1, 10000 do
    local t = (i - 1 + 0.4 * sin(i - 1)) / 100
    points[i], parameters[i] = { t * cos(t), t * sin(t) }, t
  end
  return points, parameters
end

function jobs.interpolate()
  local points, parameters = spiral_data()
  return function()
    return vl.spline { through = points, parameters = parameters }
  end, function(spline)
    for i = 1, #points, 37 do
      close(spline:at(parameters[i])[1], points[i][1], 1e-12)
    end
  end
end

function jobs.spline()
  local points, parameters = spiral_data()
  local spline = vl.spline { through = points, parameters = parameters }
  return function()
    return spline:sample(1000000)
  end, function(sample)
    for k = 10000, 990000, 997 do -- a cubic is within 5/384 h^4 |f''''| away from its ends
      local t = parameters[#parameters] * k / 999999
      close(sample[2 * k + 1], t * cos(t), 1e-7)
    end
  end
end

function jobs.spline_space(pieces)
  local breaks = {}
  for k = 0, pieces do
    breaks[k + 1] = k + 0.4 * sin(k)
  end
  return function()
    return vl.space.spline { breaks = breaks, space = { "1", "u", "sin u", "cos u" }, smoothness = 2 }
  end, function(space)
    local u, sum, line, greville = pieces / 3, 0, 0, space:greville()
    for i, value in ipairs(space:basis(u)) do
      sum, line = sum + value, line + value * greville[i]
    end
    close(sum, 1, 1e-14)
    close(line, u, 1e-14 * pieces)
  end
end

local pass, check = jobs[arg[1]](math.tointeger(arg[2]))
local seconds, total, result = {}, 0, nil
while #seconds < 41 and total < 1 do
  local start = os.clock()
  result = pass()
  seconds[#seconds + 1] = os.clock() - start
  total = total + seconds[#seconds]
end
check(result)
table.sort(seconds)
print(seconds[(#seconds + 1) // 2])
