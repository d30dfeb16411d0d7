-- The graphs of Lua functions and formulas, and parametric curves of them.
local check = require "volute.check"
local functions = require "volute.figure.draw.functions"
local strokes = require "volute.figure.draw.strokes"
local values = require "volute.figure.style.values"

local graphs = {}

---@param drawing volute.Drawing
---@param source any as `functions.read` takes it
---@param range any
---@param given volute.Style
function graphs.add(drawing, source, range, given)
  local f = functions.read("fig:plot: the first argument", source)
  local from, to = strokes.range(values.range_or_empty("fig:plot: the range", range), given.range)
  local recall, samples = functions.remember(f, from, to)
  local stroke =
    { kind = "graph", f = f, recall = recall, from = from, to = to, jumps = true, explicit = true }
  local first, last
  for _, point in ipairs(samples) do
    drawing.in_space = drawing.in_space or point[3] ~= nil
    if point[1] * 0 + point[2] * 0 + (point[3] or 0) * 0 == 0 then
      first, last = first or point, point
      stroke.explicit = stroke.explicit and point[1] == point.t and not point[3]
    end
  end
  if not first and from < to then
    check.fail("fig:plot: the function has no finite value from %g to %g", from, to)
  end
  stroke.closed = given.closed
  strokes.add(drawing, stroke, given, { first, last }, { first and first.t, last and last.t })
end

return graphs
