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

---@param a number[]
---@param b number[]
---@return number[]
function vector.cross(a, b)
  return { a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1] }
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
  local normal = vector.cross(vector.minus(b, a), vector.minus(c, a))
  local length = vector.length(normal)
  return length > 0 and vector.times(normal, 1 / length) or nil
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
