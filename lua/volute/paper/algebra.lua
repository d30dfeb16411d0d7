-- Small dense linear algebra in doubles. A matrix is a list of rows.
local algebra = {}

---@param first integer
---@param last integer
---@param term fun(k: integer): number
---@return number sum 0 for an empty range
function algebra.sum(first, last, term)
  local sum = 0.0
  for k = first, last do
    sum = sum + term(k)
  end
  return sum
end

---@generic T
---@param n integer
---@param entry fun(i: integer): T
---@return T[] list entry(0), …, entry(n)
function algebra.tabulate(n, entry)
  local list = {}
  for i = 0, n do
    list[i + 1] = entry(i)
  end
  return list
end

---@param n integer
---@param entry fun(i: integer, j: integer): number
---@return number[][] matrix for i, j = 0, …, n
function algebra.square(n, entry)
  return algebra.tabulate(n, function(i)
    return algebra.tabulate(n, function(j)
      return entry(i, j)
    end)
  end)
end

---@param n integer
---@param k integer
---@return number coefficient 0 for k > n
function algebra.binomial(n, k)
  local value = k > n and 0.0 or 1.0
  for i = 1, math.min(k, n - k) do
    value = value * (n - i + 1) / i
  end
  return value
end

---@param a number[]
---@param b number[]
---@return number
function algebra.dot(a, b)
  return algebra.sum(1, #a, function(k)
    return a[k] * b[k]
  end)
end

---@param list number[]
---@return number magnitude
function algebra.largest(list)
  local largest = 0.0
  for _, x in ipairs(list) do
    largest = math.max(largest, math.abs(x))
  end
  return largest
end

---Gaussian elimination with partial pivoting, on a copy, with `right` as a last column.
---@param matrix number[][]
---@param right? number[]
---@return number[][] upper
---@return number determinant
local function eliminate(matrix, right)
  local size, rows, determinant = #matrix, {}, 1.0
  for i, row in ipairs(matrix) do
    rows[i] = table.move(row, 1, size, 1, {})
    rows[i][size + 1] = right and right[i] or 0.0
  end
  for k = 1, size do
    local best = k
    for i = k + 1, size do
      best = math.abs(rows[i][k]) > math.abs(rows[best][k]) and i or best
    end
    rows[k], rows[best] = rows[best], rows[k]
    local pivot = rows[k]
    determinant = determinant * pivot[k] * (best == k and 1 or -1)
    for i = k + 1, pivot[k] == 0 and k or size do
      local row = rows[i]
      local factor = row[k] / pivot[k]
      for j = k, size + 1 do
        row[j] = row[j] - factor * pivot[j]
      end
    end
  end
  return rows, determinant
end

---@param matrix number[][]
---@return number
function algebra.determinant(matrix)
  return (select(2, eliminate(matrix)))
end

---@param matrix number[][]
---@param right number[]
---@return number[] x with matrix · x = right; not finite if the matrix is singular
function algebra.solve(matrix, right)
  local size, rows, x = #matrix, eliminate(matrix, right), {}
  for i = size, 1, -1 do
    local known = algebra.sum(i + 1, size, function(j)
      return rows[i][j] * x[j]
    end)
    x[i] = (rows[i][size + 1] - known) / rows[i][i]
  end
  return x
end

---Doolittle's factorization, which does not pivot.
---@param matrix number[][]
---@return number[][] L lower triangular, with a unit diagonal
---@return number[][] U upper triangular
function algebra.doolittle(matrix)
  local L, U = {}, {}
  for i, row in ipairs(matrix) do
    L[i], U[i] = {}, {}
    for j = 1, #matrix do
      local rest = row[j]
      for k = 1, math.min(i, j) - 1 do
        rest = rest - L[i][k] * U[k][j]
      end
      L[i][j] = j < i and rest / U[j][j] or j == i and 1.0 or 0.0
      U[i][j] = j < i and 0.0 or rest
    end
  end
  return L, U
end

---@param matrix number[][]
---@return number[][]
function algebra.transpose(matrix)
  return algebra.square(#matrix - 1, function(i, j)
    return matrix[j + 1][i + 1]
  end)
end

---@param lower number[][] lower triangular
---@return number[][]
function algebra.invert_lower(lower)
  local inverse = {}
  for i, row in ipairs(lower) do
    inverse[i] = {}
    for j = 1, #lower do
      local known = algebra.sum(j, i - 1, function(k)
        return row[k] * inverse[k][j]
      end)
      inverse[i][j] = j > i and 0.0 or ((i == j and 1 or 0) - known) / row[i]
    end
  end
  return inverse
end

return algebra
