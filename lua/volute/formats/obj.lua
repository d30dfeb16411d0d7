-- Wavefront OBJ: a curve as lines, a surface or a volume's boundary as triangles with the true normals.
local check = require "volute.check"
local core = require("volute_core").geometry
local decimal = require "volute.decimal"

---@class volute.Mesh flat lists, with indices that count from 1
---@field points number[] three numbers for each
---@field elements integer[] the points of a curve's segments in twos, or of triangles in threes
---@field normals? number[] three numbers for each
---@field element_normals? integer[] for each corner of a triangle

---@param lines string[] to add to
---@param mesh volute.Mesh
---@param points integer how many earlier objects have written
---@param normals integer
local function add_mesh(lines, mesh, points, normals)
  local at, facing, units = mesh.elements, mesh.element_normals, mesh.normals or {}
  for i = 1, #mesh.points, 3 do
    lines[#lines + 1] = "v " .. decimal.join(mesh.points, i, 3, " ")
  end
  for i = 1, #units, 3 do
    lines[#lines + 1] = ("vn %s %s %s"):format(
      decimal.short(units[i]),
      decimal.short(units[i + 1]),
      decimal.short(units[i + 2])
    )
  end
  for i = 1, #at, facing and 3 or 2 do -- two vertices to a line: some readers take no more
    lines[#lines + 1] = not facing and ("l %d %d"):format(points + at[i], points + at[i + 1])
      or ("f %d//%d %d//%d %d//%d"):format(
        points + at[i],
        normals + facing[i],
        points + at[i + 1],
        normals + facing[i + 1],
        points + at[i + 2],
        normals + facing[i + 2]
      )
  end
end

---@param shapes volute.Shape[]
---@param options { tolerance?: number } relative to each shape's size
---@return string
return function(shapes, options)
  local lines, points, normals = { "# Written by Volute" }, 0, 0
  for i, shape in ipairs(shapes) do
    local mesh = core.mesh(shape, options.tolerance)
    lines[#lines + 1] = "o " .. check.kind(shape) .. (#shapes > 1 and "_" .. i or "")
    add_mesh(lines, mesh, points, normals)
    points, normals = points + #mesh.points // 3, normals + #(mesh.normals or {}) // 3
  end
  return table.concat(lines, "\n") .. "\n"
end
