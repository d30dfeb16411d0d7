-- Closes the seams whose two sides were sampled at different points, as on a tube that is twisted by a
-- third of a turn. Every loose vertex that lies on the true border between the ends of a loose edge is
-- put into that edge, after which both sides run through the same vertices.
local sampling = require "volute.formats.mesh.sampling"
local vector = require "volute.formats.mesh.vector"

local edge_of = sampling.edge

---Loose vertices are sorted along this unit vector, to which no likely border is perpendicular.
local SWEEP = { 2 / 7, 3 / 7, 6 / 7 }
---Newton's method needs about four steps; where the border stands still, each step only halves the error.
local MAX_STEPS = 40

---The edges along the surface's border that no other such edge meets.
---@param triangles volute.formats.Corner[][]
---@param surface any
---@return { triangle: integer, from: volute.formats.Corner, to: volute.export.Corner }[]
local function loose_edges(triangles, surface)
  local us, vs = table.unpack(surface.intervals)
  local border, counts, loose = {}, {}, {}
  for t, triangle in ipairs(triangles) do
    for side = 1, 3 do
      local a, b = triangle[side], triangle[side % 3 + 1]
      local along_v = a.u == b.u and (a.u == us[1] or a.u == us[2])
      if along_v or a.v == b.v and (a.v == vs[1] or a.v == vs[2]) then
        border[#border + 1] = { triangle = t, from = a, to = b }
        counts[edge_of(a, b)] = (counts[edge_of(a, b)] or 0) + 1
      end
    end
  end
  for _, edge in ipairs(border) do
    loose[#loose + 1] = counts[edge_of(edge.from, edge.to)] == 1 and edge or nil
  end
  return loose
end

---@param mesh volute.formats.Mesh
---@param edges { from: volute.formats.Corner, to: volute.export.Corner }[]
---@return fun(low: number, high: number): integer[] between the edges' vertices in that stretch of SWEEP
local function sweep(mesh, edges)
  local vertices, places = {}, {}
  for _, edge in ipairs(edges) do
    for _, vertex in ipairs { edge.from.vertex, edge.to.vertex } do
      vertices[#vertices + 1] = not places[vertex] and vertex or nil
      places[vertex] = vector.dot(mesh.locals[vertex], SWEEP)
    end
  end
  table.sort(vertices, function(a, b)
    return places[a] < places[b] or places[a] == places[b] and a < b
  end)

  ---@param place number
  ---@return integer count of the vertices before it
  local function before(place)
    local low, high = 0, #vertices
    while low < high do
      local middle = (low + high + 1) // 2
      if places[vertices[middle]] < place then
        low = middle
      else
        high = middle - 1
      end
    end
    return low
  end

  return function(low, high)
    return table.move(vertices, before(low) + 1, before(high), 1, {})
  end
end

---Looks for a point on the surface's border between two corners, by the Gauss–Newton method.
---@param point number[] in local units
---@param a volute.formats.Corner
---@param b volute.formats.Corner
---@param frame volute.formats.Frame
---@param distance number within which it counts as found
---@return { share: number, u: number, v: number, surface: any }? corner
local function locate(point, a, b, frame, distance)
  local surface, share = a.surface, 0.5
  local du, dv = a.u == b.u and 0 or 1, a.u == b.u and 1 or 0
  for _ = 1, MAX_STEPS do
    local u, v = a.u + share * (b.u - a.u), a.v + share * (b.v - a.v)
    local miss = vector.minus(point, sampling.to_local(frame, surface:at(u, v)))
    if vector.length(miss) <= distance then
      return { share = share, u = u, v = v, surface = surface }
    end
    local velocity =
      vector.times(sampling.pad(surface:at(u, v, du, dv)), (b.u - a.u + (b.v - a.v)) / frame.size)
    local step = vector.dot(miss, velocity) / vector.dot(velocity, velocity)
    local moves = math.abs(step) * vector.length(velocity) > distance / 4 -- false for NaN too
    if not moves then
      return nil
    end
    share = math.max(share / 16, math.min(share + step, 1 - (1 - share) / 16)) -- stay between the corners
  end
end

---Appends a triangle, as a fan wherever one of its sides has gained corners.
---@param triangles volute.formats.Corner[][]
---@param triangle volute.formats.Corner[]
---@param chains table<integer, volute.formats.Corner[]> an edge's corners from end to end; each is used up
local function add_fans(triangles, triangle, chains)
  for side = 1, 3 do
    local edge = edge_of(triangle[side], triangle[side % 3 + 1])
    local chain, apex = chains[edge], triangle[(side + 1) % 3 + 1]
    if chain then
      chains[edge] = nil
      for i = 2, #chain do
        if chain[i - 1].vertex ~= apex.vertex and chain[i].vertex ~= apex.vertex then
          add_fans(triangles, { chain[i - 1], chain[i], apex }, chains)
        end
      end
      return
    end
  end
  triangles[#triangles + 1] = triangle
end

---@param mesh volute.formats.Mesh changed in place
---@param surface any
---@param frame volute.formats.Frame
---@param tolerance number how far the border strays from its edges, in local units
---@param distance number within which points are one, in local units
return function(mesh, surface, frame, tolerance, distance)
  local edges = loose_edges(mesh.triangles, surface)
  local between, gains = sweep(mesh, edges), {}
  for _, edge in ipairs(edges) do
    local a, b, chain = edge.from, edge.to, {}
    local p, q = mesh.locals[a.vertex], mesh.locals[b.vertex]
    local s, t, reach = vector.dot(p, SWEEP), vector.dot(q, SWEEP), 2 * tolerance + distance
    for _, vertex in ipairs(between(math.min(s, t) - reach, math.max(s, t) + reach)) do
      local point = mesh.locals[vertex]
      local near = vertex ~= a.vertex
        and vertex ~= b.vertex
        and vector.distance_to_segment(point, p, q) <= reach
      local corner = near and locate(point, a, b, frame, distance)
      if corner then
        corner.vertex, chain[#chain + 1] = vertex, corner
      end
    end
    if #chain > 0 then
      table.sort(chain, function(first, second)
        return first.share < second.share
      end)
      table.insert(chain, 1, a)
      table.insert(chain, b)
      gains[edge.triangle] = gains[edge.triangle] or {}
      gains[edge.triangle][edge_of(a, b)] = chain
    end
  end
  if next(gains) then
    local triangles = {}
    for t, triangle in ipairs(mesh.triangles) do
      add_fans(triangles, triangle, gains[t] or {})
    end
    mesh.triangles = triangles
  end
end
