-- Jobs whose cost should grow as their input does. Usage: growth.lua JOB COUNT FOLDER
-- Each checks its answer against a closed form.
local vl = require "volute"
local count, folder, pi = math.tointeger(arg[2]), arg[3], math.pi

local function close(value, expected, tolerance)
  assert(math.abs(value - expected) <= tolerance, ("%.17g should be %.17g"):format(value, expected))
end

local function spiral()
  return vl.curve { "u cos u", "u sin u", u = { 0, count * pi / 2 }, arcs = count }
end

local function helix()
  return vl.curve { "cos u", "sin u", "u/10", u = { 0, count * 2 * pi } }
end

local function circle_points()
  local points = {}
  for i = 1, count do
    local t = 2 * pi * (i + 0.4 * math.sin(i)) / count
    points[i] = { math.cos(t), math.sin(t) }
  end
  return points
end

local jobs = {}

function jobs.arcs()
  local style = { color = "red", width = 0.1, polygon = { marker = false } }
  vl.figure({ width = "10cm" }):draw(spiral(), style):save(folder .. "/a.pdf")
end

function jobs.patches()
  local turn, around = { 0, "2pi" }, count == 100 and 10 or 25
  local torus = vl.surface {
    "(2 + 0.7 cos v) cos u",
    "(2 + 0.7 cos v) sin u",
    "0.7 sin v",
    u = turn,
    v = turn,
    patches = { count // around, around },
  }
  assert(#torus.patches * #torus.patches[1] == count)
  vl.figure({ width = "10cm" }):draw(torus, { net = "red" }):save(folder .. "/a.pdf")
end

function jobs.conversion()
  local curve = vl.curve { "u", "exp(sin u)", u = { 0, 2 * pi * count } }
  close(curve:at(count)[2], math.exp(math.sin(count)), 1e-11 * count)
end

function jobs.spline()
  local circle = vl.spline { through = circle_points(), closed = true }
  local p = circle:at(circle.interval[2] / 3)
  close(p[1] ^ 2 + p[2] ^ 2, 1, 1e-9)
end

function jobs.intersections()
  local range = { 0.5, count * pi + 0.5 }
  local wave, other = vl.curve { "u", "sin u", u = range }, vl.curve { "u", "-sin u", u = range }
  local found = wave:intersections(other)
  assert(#found == count)
  close(found[count].u, count * pi, 1e-12 * count)
end

function jobs.level_sets()
  local ovals = vl.implicit { "sin(x)^2 + y^2 = 1/4", x = { 1, 1 + count * pi }, y = { -1, 1 } }
  assert(#ovals == count)
end

function jobs.tube()
  local tube = vl.curve({ "u", "sin u", "cos(2u)/2", u = { 0, count * 2 * pi } }):tube(0.1)
  local p = tube:at(1, tube.intervals[2][1])
  close((p[1] - 1) ^ 2 + (p[2] - math.sin(1)) ^ 2 + (p[3] - math.cos(2) / 2) ^ 2, 0.01, tube.error + 1e-12)
end

function jobs.step()
  vl.save(helix():tube(0.2, { caps = true }), folder .. "/a.step")
end

function jobs.page()
  local fig = vl.figure { width = "10cm" }
  fig:draw(vl.spline { points = circle_points() }, { polygon = true }):save(folder .. "/a.html")
end

jobs[arg[1]]()
