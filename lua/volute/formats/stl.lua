-- Binary STL. The format has no shared vertices: readers join triangles whose coordinates are equal.
local check = require "volute.check"
local core = require("volute_core").geometry

local HEADER = "Binary STL, written by Volute" -- "solid" would announce the text form
local FACET_BYTES = 50

---@param shapes volute.Shape[]
---@param options { tolerance?: number } relative to each shape's size
---@return string
return function(shapes, options)
  local parts, count = { "" }, 0
  for i, shape in ipairs(shapes) do
    if check.kind(shape) == "curve" then
      check.fail "vl.save: STL holds only triangles; save a curve as .obj, .csv or .json"
    end
    parts[i + 1] = core.stl_facets(shape, options.tolerance)
    count = count + #parts[i + 1] // FACET_BYTES
  end
  parts[1] = ("%-80s"):format(HEADER) .. string.pack("<I4", count)
  return table.concat(parts)
end
