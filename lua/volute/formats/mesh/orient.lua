-- Turns a mesh's triangles to face one way. The parameters' own orientation is not enough: it reverses
-- where a surface runs through a pole, and says nothing of inside and outside. So triangles are made to
-- agree with their neighbours, and each closed shell is turned outward, or inward if it bounds a cavity.
-- A one-sided shell has no such orientation, and keeps that of its parameters.
local sampling = require "volute.formats.mesh.sampling"
local vector = require "volute.formats.mesh.vector"

---@class volute.formats.Shell
---@field [integer] volute.formats.Corner[] its triangles
---@field low number[]
---@field high number[]

---@param triangle volute.formats.Corner[]
local function flip(triangle)
  triangle[2], triangle[3] = triangle[3], triangle[2]
end

---@param triangle volute.formats.Corner[]
---@param side integer
---@return integer edge the same from either direction
---@return boolean forward
local function edge_of(triangle, side)
  local from, to = triangle[side], triangle[side % 3 + 1]
  return sampling.edge(from, to), from.vertex < to.vertex
end

---The triangles that meet two to an edge. An edge of more, where a surface crosses itself, joins none.
---@param triangles volute.formats.Corner[][]
---@return table<integer, integer> neighbours at 3·triangle + side; negative if the two disagree
local function find_neighbours(triangles)
  local first, neighbours = {}, {}
  for t, triangle in ipairs(triangles) do
    for side = 1, 3 do
      local edge, forward = edge_of(triangle, side)
      local slot, other = 3 * t + side, first[edge]
      if not other then
        first[edge] = slot
      elseif neighbours[other] == nil then
        local o = (other - 1) // 3
        local sign = select(2, edge_of(triangles[o], other - 3 * o)) == forward and -1 or 1
        neighbours[other], neighbours[slot] = sign * t, sign * o
      elseif neighbours[other] then
        local second = math.abs(neighbours[other])
        for s = 1, 3 do
          if edge_of(triangles[second], s) == edge then
            neighbours[3 * second + s] = false
          end
        end
        neighbours[other] = false
      end
    end
  end
  return neighbours
end

---Makes the triangles of each connected shell agree.
---@param triangles volute.formats.Corner[][]
---@return volute.formats.Shell[] shells those that are closed and two-sided
local function make_consistent(triangles)
  local neighbours, signs, shells = find_neighbours(triangles), {}, {}
  for seed = 1, #triangles do
    if not signs[seed] then
      local queue, two_sided, loose = { seed }, true, {}
      signs[seed] = 1
      for _, t in ipairs(queue) do -- it grows as it is read
        for side = 1, 3 do
          local link = neighbours[3 * t + side]
          if link then
            local other, sign = math.abs(link), link > 0 and signs[t] or -signs[t]
            if not signs[other] then
              signs[other], queue[#queue + 1] = sign, other
            end
            two_sided = two_sided and signs[other] == sign
          else -- the shell is closed if it runs along such edges equally often each way
            local edge, forward = edge_of(triangles[t], side)
            local balance = (loose[edge] or 0) + (forward and signs[t] or -signs[t])
            loose[edge] = balance ~= 0 and balance or nil
          end
        end
      end
      local shell = {}
      for i, t in ipairs(two_sided and queue or {}) do
        shell[i] = triangles[t]
        if signs[t] < 0 then
          flip(triangles[t])
        end
      end
      shells[#shells + 1] = two_sided and next(loose) == nil and shell or nil
    end
  end
  return shells
end

---Finds the shell's bounding box, and its signed volume times 6.
---@param shell volute.formats.Shell
---@param points number[][]
---@return number
local function measure(shell, points)
  local origin, volume = points[shell[1][1].vertex], 0
  local low, high = { table.unpack(origin) }, { table.unpack(origin) }
  for _, triangle in ipairs(shell) do
    local a, b, c = points[triangle[1].vertex], points[triangle[2].vertex], points[triangle[3].vertex]
    volume = volume + vector.determinant(origin, a, b, c)
    for k = 1, 3 do
      low[k], high[k] = math.min(low[k], a[k], b[k], c[k]), math.max(high[k], a[k], b[k], c[k])
    end
  end
  shell.low, shell.high = low, high
  return volume
end

---Whether `outer` winds around `inner`, by the solid angles of its triangles (Van Oosterom and Strackee).
---@param outer volute.formats.Shell
---@param inner volute.formats.Shell
---@param points number[][]
---@return boolean
local function encloses(outer, inner, points)
  local probe = {} -- the middle of a triangle, since shells may share vertices
  for k = 1, 3 do
    if inner.low[k] < outer.low[k] or inner.high[k] > outer.high[k] then
      return false
    end
    local triangle = inner[#inner // 2 + 1]
    probe[k] = (points[triangle[1].vertex][k] + points[triangle[2].vertex][k] + points[triangle[3].vertex][k])
      / 3
  end
  local dot, angle = vector.dot, 0
  for _, triangle in ipairs(outer) do
    local p, q, r = points[triangle[1].vertex], points[triangle[2].vertex], points[triangle[3].vertex]
    local a, b, c = vector.minus(p, probe), vector.minus(q, probe), vector.minus(r, probe)
    local la, lb, lc = vector.length(a), vector.length(b), vector.length(c)
    local below = la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb
    angle = angle + 2 * math.atan(vector.determinant(probe, p, q, r), below)
  end
  return math.abs(angle) > 2 * math.pi
end

---@param mesh volute.formats.Mesh changed in place
return function(mesh)
  local shells, outward = make_consistent(mesh.triangles), {}
  for s, shell in ipairs(shells) do
    outward[s] = measure(shell, mesh.locals) >= 0
  end
  for s, shell in ipairs(shells) do
    local cavity = false
    for _, other in ipairs(shells) do
      cavity = cavity ~= (other ~= shell and encloses(other, shell, mesh.locals))
    end
    for _, triangle in ipairs(outward[s] == cavity and shell or {}) do
      flip(triangle)
    end
  end
end
