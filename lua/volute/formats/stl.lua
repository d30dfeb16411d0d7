-- Binary STL. The format has no shared vertices: readers join triangles whose coordinates are equal, so
-- each vertex is rounded to single precision once, and no two may round to the same.
local check = require "volute.check"
local sampling = require "volute.formats.mesh.sampling"
local triangulate = require "volute.formats.mesh"
local vector = require "volute.formats.mesh.vector"

---Points this far apart, relative to their magnitude, stay distinct in single precision.
local RESOLUTION = 2 ^ -22
---Single precision spans 1e-38 to 3e38; this leaves room for the details of a shape.
local SMALLEST, LARGEST = 1e-30, 1e30
local HEADER = "Binary STL, written by Volute" -- "solid" would announce the text form

---@param shapes volute.Shape[]
---@param options { tolerance?: number } relative to the shape's size
---@return string
return function(shapes, options)
  -- By default a sphere of 10 cm strays by 0.05 mm, a third of a 3D printer's layer.
  local shape, tolerance = shapes[1], options.tolerance or 3e-4
  local description = require("volute.geometry.pieces").describe(shape)
  if check.kind(shape) == "curve" then
    check.fail "vl.save: STL holds only triangles; save a curve as .obj, .csv or .json"
  end
  local frame = sampling.frame(shape)
  local resolution = RESOLUTION * frame.reach / frame.size
  if frame.size < SMALLEST or frame.reach > LARGEST then
    check.fail "vl.save: STL's single precision cannot hold a shape of this size; scale it, or save it as .obj"
  elseif resolution > tolerance then
    check.fail(
      "vl.save: this far from the origin, STL's single precision is coarser than the tolerance; "
        .. "move the shape nearer, or save it as .obj"
    )
  end

  local mesh = triangulate(shape, description.axes, frame, tolerance, resolution)
  local packed, rounded = {}, {}
  for vertex, point in ipairs(mesh.points) do
    packed[vertex] = string.pack("<fff", table.unpack(point))
    local x, y, z = string.unpack("<fff", packed[vertex])
    rounded[vertex] = { x, y, z }
  end
  local parts = { ("%-80s"):format(HEADER) .. string.pack("<I4", #mesh.triangles) }
  for t, triangle in ipairs(mesh.triangles) do
    local a, b, c = triangle[1].vertex, triangle[2].vertex, triangle[3].vertex
    local normal = vector.normal(rounded[a], rounded[b], rounded[c]) or { 0, 0, 0 }
    parts[t + 1] = string.pack("<fff", table.unpack(normal)) .. packed[a] .. packed[b] .. packed[c] .. "\0\0"
  end
  return table.concat(parts)
end
