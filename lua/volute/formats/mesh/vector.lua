-- Vectors in 3D, as lists of three numbers.
local vector = {}

---@param a number[]
---@param b number[]
---@return number[]
function vector.minus(a, b)
  return { a[1] - b[1], a[2] - b[2], a[3] - b[3] }
end

---@param a number[]
---@param factor number
---@return number[]
function vector.times(a, factor)
  return { a[1] * factor, a[2] * factor, a[3] * factor }
end

---@param a number[]
---@param b number[]
---@return number
function vector.dot(a, b)
  return a[1] * b[1] + a[2] * b[2] + a[3] * b[3]
end

---The cross product (b − a) × (d − c), as three numbers, since the loops that need it are hot.
---@param a number[]
---@param b number[]
---@param c number[]
---@param d number[]
---@return number x
---@return number y
---@return number z
function vector.cross(a, b, c, d)
  local x, y, z = b[1] - a[1], b[2] - a[2], b[3] - a[3]
  local dx, dy, dz = d[1] - c[1], d[2] - c[2], d[3] - c[3]
  return y * dz - z * dy, z * dx - x * dz, x * dy - y * dx
end

---The determinant of a − origin, b − origin and c − origin: six times a tetrahedron's signed volume.
---@param origin number[]
---@param a number[]
---@param b number[]
---@param c number[]
---@return number
function vector.determinant(origin, a, b, c)
  local x, y, z = vector.cross(a, b, a, c)
  return x * (a[1] - origin[1]) + y * (a[2] - origin[2]) + z * (a[3] - origin[3])
end

---@param a number[]
---@return number
function vector.length(a)
  return math.sqrt(vector.dot(a, a))
end

---The unit normal of a triangle, by the right-hand rule.
---@param a number[]
---@param b number[]
---@param c number[]
---@return number[]? normal nil if the triangle has no area
function vector.normal(a, b, c)
  local x, y, z = vector.cross(a, b, a, c)
  local length = math.sqrt(x * x + y * y + z * z)
  return length > 0 and { x / length, y / length, z / length } or nil
end

---The distance from `p` to the segment from `a` to `b`.
---@param p number[]
---@param a number[]
---@param b number[]
---@return number
function vector.distance_to_segment(p, a, b)
  local x, y, z = p[1] - a[1], p[2] - a[2], p[3] - a[3]
  local dx, dy, dz = b[1] - a[1], b[2] - a[2], b[3] - a[3]
  local square = dx * dx + dy * dy + dz * dz
  local t = square > 0 and math.max(0, math.min((x * dx + y * dy + z * dz) / square, 1)) or 0
  x, y, z = x - t * dx, y - t * dy, z - t * dz
  return math.sqrt(x * x + y * y + z * z)
end

return vector
