-- Strokes as lists of points, for the scene, which traces only shapes itself.
local check = require "volute.check"
local primitives = require "volute.figure.draw.primitives"
local tables = require "volute.figure.tables"

local sampling = {}

local SPANS = 509 -- prime, so that no round period falls in step with them
local SAG = 0.008 -- pt, of a chord at its middle; elsewhere it is less than twice that
local JUMP = 0.25 -- pt: a smaller step is drawn through
local DEPTH, BUDGET = 44, 400000 -- halvings of a span, and points in all
local SPAN_BUDGET, BLUR_DEPTH = 20000, 9 -- a span that needs more points is a blur, and is halved so often

---@class volute.Sample
---@field t number
---@field point volute.Point
---@field x? number on the page; nil where nothing is drawn
---@field y? number

---A curved stroke as polylines within 0.02 pt of it, broken at poles, jumps and gaps. A short stretch
---that swings without end, as sin(1/u) does, is drawn through samples.
---@param stroke volute.Stroke
---@param place volute.Place
---@param inside? fun(point: volute.Point): boolean false where it is cut off
---@param spans? integer to start from, for a short part of a stroke
---@return volute.Point[][] lines
function sampling.flatten(stroke, place, inside, spans)
  local lines, line, budget, floor, deepest = {}, nil, BUDGET, 0, DEPTH
  ---@param t number
  ---@return volute.Sample
  local function sample(t)
    local point = primitives.at(stroke, t)
    local found = { t = t, point = point }
    if 0 * point[1] + 0 * point[2] + 0 * (point[3] or 0) == 0 and (not inside or inside(point)) then
      local x, y = place(point)
      found.x, found.y = 0 * x + 0 * y == 0 and x or nil, y
    end
    budget = budget - 1
    return found
  end
  ---@param a volute.Sample
  ---@param b volute.Sample
  ---@param depth integer
  local function follow(a, b, depth)
    local middle = sample(a.t / 2 + b.t / 2)
    local whole = a.x and b.x and middle.x
    local straight = whole and (middle.x - (a.x + b.x) / 2) ^ 2 + (middle.y - (a.y + b.y) / 2) ^ 2 < SAG ^ 2
    if (a.x or b.x or middle.x) and not (straight and depth > 0) and depth < deepest and budget > floor then
      follow(a, middle, depth + 1)
      follow(middle, b, depth + 1)
    elseif straight or whole and (depth < DEPTH or (a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 < JUMP ^ 2) then
      lines[#lines + 1] = not line and { a.point } or nil
      line = lines[#lines]
      line[#line + 1] = b.point
    else
      line = nil
    end
  end
  local last = sample(stroke.from)
  for i = 1, spans or SPANS do
    local following = sample(primitives.step(stroke, i, spans or SPANS))
    local count, joined, length = #lines, line, line and #line
    floor, deepest = math.max(0, budget - SPAN_BUDGET), DEPTH
    follow(last, following, 0)
    if budget <= floor then -- take the span back, and draw it through even samples
      table.move({}, 1, #lines - count, count + 1, lines)
      line, floor, deepest = joined and table.move({}, 1, #joined - length, length + 1, joined), 0, BLUR_DEPTH
      follow(last, following, 0)
    end
    last = following
  end
  if budget <= 0 then
    check.fail(
      "the curve is too intricate to draw: %d points do not resolve it; draw a shorter range",
      BUDGET
    )
  end
  return lines
end

---@param stroke volute.Stroke
---@param steps integer
---@return volute.Point[] points the finite ones at even steps
local function evenly(stroke, steps)
  local points = {}
  for i = 0, steps do
    local point = primitives.at(stroke, primitives.step(stroke, i, steps))
    points[#points + 1] = 0 * point[1] + 0 * point[2] + 0 * (point[3] or 0) == 0 and point or nil
  end
  return points
end

---The polygons that a stroke fills. None repeats its first point to close.
---@param stroke volute.Stroke
---@param steps integer along a curved side
---@return volute.Point[][] outlines
function sampling.region(stroke, steps)
  local outlines, base = {}, stroke.base
  for i, line in ipairs(stroke.lines or { evenly(stroke, steps) }) do
    local points = table.move(line, 1, #line - (stroke.lines and stroke.closed and 1 or 0), 1, {})
    if base and points[1] then
      local back = tables.with(base, { from = points[#points][1], to = points[1][1] })
      tables.append(points, evenly(back, base.level and 1 or steps))
    end
    outlines[i] = points
  end
  return outlines
end

return sampling
