-- Triangles for a surface, or for the boundary of a volume. Seams and poles are not looked for by name.
-- Samples that coincide become one vertex; that closes seams, turns the cells at a pole into triangles,
-- and leaves nothing of a face that has collapsed. Two cells may then have the same corners. Where a volume
-- touches itself, or a surface thins to a fin, neither is boundary; a surface that covers itself keeps one.
local check = require "volute.check"
local orient = require "volute.formats.mesh.orient"
local poles = require "volute.formats.mesh.poles"
local refine = require "volute.formats.mesh.refine"
local sampling = require "volute.formats.mesh.sampling"
local stitch = require "volute.formats.mesh.stitch"
local vector = require "volute.formats.mesh.vector"

---The cells of the hash that finds near samples, in weld distances: wide, so that few samples lie near a wall.
local CELL = 16

---@class volute.formats.Corner
---@field vertex integer
---@field surface any
---@field u number
---@field v number

---@class volute.formats.Mesh
---@field points number[][]
---@field locals number[][] the same points in local units
---@field triangles volute.formats.Corner[][] anticlockwise from outside

---@param mesh volute.formats.Mesh
---@param frame volute.formats.Frame
---@param distance number in local units
---@return fun(point: number[]): integer vertex finds the point's vertex, or adds it
local function welder(mesh, frame, distance)
  local first, following, locals = {}, {}, mesh.locals

  ---@param x number
  ---@return integer cell offset, to keep the walls away from round numbers
  local function cell(x)
    return math.floor(x / (CELL * distance) + 0.37)
  end

  ---@param i integer
  ---@param j integer
  ---@param k integer
  ---@return integer
  local function hash(i, j, k)
    return (i * 0x9E3779B97F4A7C15 + j) * 0x2545F4914F6CDD1D + k
  end

  return function(point)
    local p = sampling.to_local(frame, point)
    local x, y, z = p[1], p[2], p[3]
    for i = cell(x - distance), cell(x + distance) do
      for j = cell(y - distance), cell(y + distance) do
        for k = cell(z - distance), cell(z + distance) do
          local vertex = first[hash(i, j, k)]
          while vertex do
            if vector.length(vector.minus(locals[vertex], p)) <= distance then
              return vertex
            end
            vertex = following[vertex]
          end
        end
      end
    end
    local vertex, key = #locals + 1, hash(cell(x), cell(y), cell(z))
    mesh.points[vertex], locals[vertex] = sampling.pad(point), p
    first[key], following[vertex] = vertex, first[key]
    return vertex
  end
end

---@param corner volute.formats.Corner
---@return integer count of its surface's borders on which it lies
local function borders(corner)
  local count = 0
  for a, ends in ipairs(corner.surface.intervals) do
    local value = a == 1 and corner.u or corner.v
    count = count + ((value == ends[1] or value == ends[2]) and 1 or 0)
  end
  return count
end

---A cell without the corners that repeat their neighbour. Of two, it keeps the one that stitching may need.
---@param corners volute.formats.Corner[]
---@return volute.formats.Corner[]? polygon nil if it has no area
---@return string? key the same for all polygons on these vertices
local function reduce(corners)
  local polygon, vertices = {}, {}
  for i, corner in ipairs(corners) do
    if corner.vertex ~= corners[i % 4 + 1].vertex then
      local twin = corners[(i - 2) % 4 + 1]
      local kept = twin.vertex == corner.vertex and borders(twin) > borders(corner) and twin or corner
      polygon[#polygon + 1], vertices[#vertices + 1] = kept, kept.vertex
    end
  end
  if #polygon < 3 or vertices[1] == vertices[3] or vertices[2] == vertices[4] then
    return nil
  end
  table.sort(vertices)
  return polygon, string.pack("i4i4i4i4", vertices[1], vertices[2], vertices[3], vertices[4] or 0)
end

---@param polygons volute.formats.Corner[][]
---@return boolean closed whether there are any, and no edge is left without a partner
local function is_closed(polygons)
  local loose = {}
  for _, polygon in ipairs(polygons) do
    for i, corner in ipairs(polygon) do
      local edge = sampling.edge(corner, polygon[i % #polygon + 1])
      loose[edge] = not loose[edge] or nil
    end
  end
  return #polygons > 0 and next(loose) == nil
end

---@param sheets volute.formats.Sheet[]
---@param samples number[][]
---@param weld fun(point: number[]): integer
---@return volute.formats.Corner[][] polygons
local function polygons_of(sheets, samples, weld)
  local distinct, seen, paired = {}, {}, {}
  for _, sheet in ipairs(sheets) do
    local surface, before = sheet.surface, nil
    for _, u in ipairs(samples[sheet.axes[1]]) do
      local row = {}
      for j, v in ipairs(samples[sheet.axes[2]]) do
        row[j] = { vertex = weld(surface:at(u, v)), surface = surface, u = u, v = v }
      end
      for j = 2, before and #row or 0 do
        local polygon, key = reduce { before[j - 1], row[j - 1], row[j], before[j] }
        if seen[key] then
          paired[seen[key]] = not paired[seen[key]]
        elseif key then
          distinct[#distinct + 1], seen[key] = polygon, polygon
        end
      end
      before = row
    end
  end
  local unpaired = {}
  for _, polygon in ipairs(distinct) do
    unpaired[#unpaired + 1] = not paired[polygon] and polygon or nil
  end
  return (#unpaired == #distinct or #sheets > 1 or is_closed(unpaired)) and unpaired or distinct
end

---The product of the signed areas of the triangles abc and acd.
---@param a number[]
---@param b number[]
---@param c number[]
---@param d number[]
---@return number
local function halves(a, b, c, d)
  local x, y, z = vector.cross(a, b, a, c)
  local dx, dy, dz = vector.cross(a, c, a, d)
  return x * dx + y * dy + z * dz
end

---Adds a polygon's triangles, cutting a quadrilateral where the smaller half is larger, so that three
---corners in a line make no triangle.
---@param mesh volute.formats.Mesh
---@param polygon volute.formats.Corner[]
local function add_triangles(mesh, polygon)
  local triangles = mesh.triangles
  if #polygon == 3 then
    triangles[#triangles + 1] = polygon
    return
  end
  local a, b, c, d = table.unpack(polygon)
  local p, q, r, s =
    mesh.locals[a.vertex], mesh.locals[b.vertex], mesh.locals[c.vertex], mesh.locals[d.vertex]
  local by_ac, by_bd = halves(p, q, r, s), halves(q, r, s, p)
  if by_bd - by_ac > 0.01 * math.abs(by_ac) then -- a tie, common by symmetry, must not fall to rounding
    a, b, c, d = b, c, d, a
  end
  triangles[#triangles + 1] = { a, b, c }
  triangles[#triangles + 1] = { a, c, d }
end

---@param shape any a surface or a volume
---@param axes { functions: string[], breaks: number[] }[]
---@param frame volute.formats.Frame
---@param tolerance number in local units
---@param resolution number the least distance, in local units, that the file can tell from none
---@return volute.formats.Mesh
return function(shape, axes, frame, tolerance, resolution)
  local sheets = sampling.sheets(shape)
  local samples = refine.sheets(sheets, axes, frame, tolerance)
  local mesh = { points = {}, locals = {}, triangles = {} }
  local distance = math.max(sampling.weld_distance(frame), resolution)
  poles(sheets, samples, frame, distance)
  local weld = welder(mesh, frame, distance)
  for _, polygon in ipairs(polygons_of(sheets, samples, weld)) do
    add_triangles(mesh, polygon)
  end
  if #mesh.triangles == 0 then
    check.fail("vl.save: this %s is too thin to have a mesh; save it as .json", check.kind(shape))
  elseif #sheets == 1 then
    stitch(mesh, shape, frame, tolerance, distance)
  end
  orient(mesh)
  return mesh
end
