-- Wavefront OBJ: a curve as lines, a surface or a volume's boundary as triangles with the true normals.
local check = require "volute.check"
local decimal = require "volute.decimal"
local refine = require "volute.formats.mesh.refine"
local sampling = require "volute.formats.mesh.sampling"
local triangulate = require "volute.formats.mesh"
local vector = require "volute.formats.mesh.vector"

---A true normal further than 60° from its triangle's belongs to the other side of a crease.
local CREASE = 0.5
local UP = { 0, 0, 1 }

---@param point number[]
---@return string
local function vertex_line(point)
  return "v " .. decimal.join(sampling.pad(point), 1, 3, " ")
end

---@param lines string[]
---@param curve any
---@param samples number[]
---@param frame volute.formats.Frame
local function add_curve(lines, curve, samples, frame)
  local first, last = curve:at(samples[1]), curve:at(samples[#samples])
  local gap = vector.minus(sampling.to_local(frame, first), sampling.to_local(frame, last))
  local count = vector.length(gap) <= sampling.weld_distance(frame) and #samples - 1 or #samples
  for i = 1, count do
    lines[#lines + 1] = vertex_line(curve:at(samples[i]))
  end
  for i = 1, #samples - 1 do -- two vertices to a line: some readers take no more
    lines[#lines + 1] = ("l %d %d"):format(i, i % count + 1)
  end
end

---The unit normal at a corner, on the side that its triangle faces.
---@param corner volute.formats.Corner|{ normal: number[]|false? }
---@param facing number[]
---@return number[]
local function normal_at(corner, facing)
  if corner.normal == nil then
    corner.normal = corner.surface.dimension == 3 and corner.surface:normal(corner.u, corner.v)
  end
  local cosine = corner.normal and vector.dot(corner.normal, facing) or 0
  if cosine <= -CREASE then
    corner.normal = vector.times(corner.normal, -1)
  end
  return math.abs(cosine) >= CREASE and corner.normal or facing
end

---@param lines string[]
---@param mesh volute.formats.Mesh
local function add_mesh(lines, mesh)
  local vertices, normals, faces = {}, {}, {}
  local vertex_numbers, normal_numbers = {}, {} -- the latter by a normal's list, and by its text
  for t, triangle in ipairs(mesh.triangles) do
    local a, b, c = table.unpack(triangle)
    local facing = vector.normal(mesh.locals[a.vertex], mesh.locals[b.vertex], mesh.locals[c.vertex]) or UP
    local face = "f"
    for _, corner in ipairs(triangle) do
      if not vertex_numbers[corner.vertex] then
        vertices[#vertices + 1] = vertex_line(mesh.points[corner.vertex])
        vertex_numbers[corner.vertex] = #vertices
      end
      local normal = normal_at(corner, facing)
      if not normal_numbers[normal] then
        local line = ("vn %s %s %s"):format(
          decimal.short(normal[1]),
          decimal.short(normal[2]),
          decimal.short(normal[3])
        )
        if not normal_numbers[line] then
          normals[#normals + 1] = line
          normal_numbers[line] = #normals
        end
        normal_numbers[normal] = normal_numbers[line]
      end
      face = ("%s %d//%d"):format(face, vertex_numbers[corner.vertex], normal_numbers[normal])
    end
    faces[t] = face
  end
  for _, section in ipairs { vertices, normals, faces } do
    table.move(section, 1, #section, #lines + 1, lines)
  end
end

---@param shapes volute.Shape[]
---@param options { tolerance?: number } relative to the shape's size
---@return string
return function(shapes, options)
  -- By default a sphere of 10 cm strays by 0.05 mm, a third of a 3D printer's layer.
  local shape, tolerance = shapes[1], options.tolerance or 3e-4
  local description = require("volute.geometry.pieces").describe(shape)
  local frame, kind = sampling.frame(shape), check.kind(shape)
  local lines = { "# Written by Volute", "o " .. kind }
  if kind == "curve" then
    add_curve(lines, shape, refine.curve(shape, description.axes, frame, tolerance), frame)
  else
    add_mesh(lines, triangulate(shape, description.axes, frame, tolerance, 0))
  end
  return table.concat(lines, "\n") .. "\n"
end
