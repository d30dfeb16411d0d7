-- Vectors in 3D, as lists of three numbers.
local vector = {}

function vector.minus(a, b)
  return { a[1] - b[1], a[2] - b[2], a[3] - b[3] }
end

function vector.times(a, factor)
  return { a[1] * factor, a[2] * factor, a[3] * factor }
end

function vector.dot(a, b)
  return a[1] * b[1] + a[2] * b[2] + a[3] * b[3]
end

---The cross product (b − a) × (d − c), as three numbers.
function vector.cross(a, b, c, d)
  local x, y, z = b[1] - a[1], b[2] - a[2], b[3] - a[3]
  local dx, dy, dz = d[1] - c[1], d[2] - c[2], d[3] - c[3]
  return y * dz - z * dy, z * dx - x * dz, x * dy - y * dx
end

---The determinant of a − origin, b − origin and c − origin: six times a tetrahedron's signed volume.
function vector.determinant(origin, a, b, c)
  local x, y, z = vector.cross(a, b, a, c)
  return x * (a[1] - origin[1]) + y * (a[2] - origin[2]) + z * (a[3] - origin[3])
end

function vector.length(a)
  return math.sqrt(vector.dot(a, a))
end

return vector
