-- vl.interpolate: the Hermite problem, for a shape of one piece.
local arguments = require "volute.geometry.arguments"
local build = require "volute.geometry.build"
local check = require "volute.check"
local core = require("volute_core").geometry
local formula = require "volute.geometry.formula"
local kinds = require "volute.geometry.kinds"

local THROUGH_POINTS = "vl.interpolate takes conditions such as { u = 0, { 1, 0 } }, or a grid of points; "
  .. "for a curve through a list of points, use vl.spline { through = points }"

---@param nodes number[]
---@return number[] range
local function span_of(nodes)
  local low, high = math.huge, -math.huge
  for _, node in ipairs(nodes) do
    low, high = math.min(low, node), math.max(high, node)
  end
  return { low, high > low and high or low + 1 }
end

---@param options table
---@return volute.Shape
local function interpolate_curve(options)
  check.options("vl.interpolate", options, { "space" }, true)
  if #options == 0 then
    check.fail "vl.interpolate needs conditions such as { u = 0, { 1, 0 } }, or a grid of points"
  end
  local nodes, data, seen, dimension = {}, {}, {}, nil
  for i, condition in ipairs(options) do
    local what = ("condition %d"):format(i)
    if type(condition) == "table" and type(condition[1]) == "number" then
      check.fail(THROUGH_POINTS)
    end
    check.options(what, condition, { "u", "t" }, true)
    local u = formula.number("u of " .. what, condition.u == nil and condition.t or condition.u)
    if seen[u] then
      check.fail(
        "conditions %d and %d are both at u = %.15g; list a point's derivatives after it",
        seen[u],
        i,
        u
      )
    end
    seen[u] = i
    for k = 1, math.max(#condition, 1) do
      local vector = arguments.vector(("item %d of %s"):format(k, what), condition[k], dimension)
      nodes[#nodes + 1], dimension = u, #vector
      table.move(vector, 1, dimension, #data + 1, data)
    end
  end
  local given = build.given_spaces(kinds[1], options)[1]
  local own = build.space_for(given, #nodes, "points and derivatives in all", span_of(nodes))
  return core.interpolate(data, dimension, { { space = own, numbers = nodes } })
end

---@param options table
---@return volute.Shape
local function interpolate_grid(options)
  local first = type(options.points) == "table" and options.points[1]
  if type(first) == "table" and type(first[1]) == "number" then
    check.fail(THROUGH_POINTS)
  end
  local three = options.w ~= nil or check.kind(options.spaces) == "table" and #options.spaces == 3
  local kind = kinds[three and 3 or 2]
  check.options("vl.interpolate", options, { "spaces", "points", table.unpack(kind.axes) })
  local spaces, axes = build.given_spaces(kind, options), {}
  local sizes = arguments.sizes("points", options.points, kind.rank + 1)
  for a, name in ipairs(kind.axes) do
    local nodes = options[name] ~= nil and arguments.vector(name, options[name], sizes[a])
    local own =
      build.space_for(spaces[a], sizes[a], "points along " .. name, nodes and span_of(nodes) or { 0, 1 })
    if not nodes then
      local from, to = table.unpack(own.interval)
      nodes = {}
      for i = 1, sizes[a] do
        nodes[i] = i == sizes[a] and to or from + (to - from) * (i - 1) / (sizes[a] - 1)
      end
    end
    axes[a] = { space = own, numbers = nodes }
  end
  return core.interpolate(arguments.flatten("points", options.points, sizes), sizes[#sizes], axes)
end

---The curve that meets Hermite conditions, or the surface or volume through a grid of points.
---@param options table
---@return volute.Shape
local function interpolate(options)
  local grid = check.kind(options) == "table" and (options.spaces ~= nil or options.points ~= nil)
  return (grid and interpolate_grid or interpolate_curve)(options)
end

return interpolate
