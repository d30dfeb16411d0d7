-- One curve from curves and lists of points.
local check = require "volute.check"
local core = require("volute_core").geometry
local read = require "volute.geometry.spline.read"
require "volute.geometry.shape"

---@param what string
---@param item any
---@return volute.Curve|{ points: any, dimension: integer }
local function read_part(what, item)
  local kind = check.kind(item)
  if kind == "curve" then
    return item
  elseif kind ~= "table" then
    check.fail("%s must be a curve or a list of points, not %s", what, check.describe(item))
  elseif #check.list(what, item) == 0 then
    return { dimension = 1 }
  elseif check.kind(item[1]) == "curve" then
    check.fail("%s is a list of curves; give them one by one, or that list alone as vl.join(list)", what)
  end
  local points, _, dimension = read.points(what, type(item[1]) ~= "table" and { item } or item, 1)
  return { points = points, dimension = dimension }
end

---@param options { [integer]: volute.Curve|number[][]|number[], closed?: boolean }
---@return volute.Curve
return function(options)
  check.options("vl.join", options, { "closed" }, true)
  local parts = {}
  for i, item in ipairs(options) do
    parts[i] = read_part(("item %d of vl.join"):format(i), item)
  end
  return core.join(parts, options.closed ~= nil and check.boolean("closed", options.closed))
end
