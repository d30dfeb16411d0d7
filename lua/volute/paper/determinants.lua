-- The determinant formulas that follow Theorem 2.1 (from M.-L. Mazure, 1999), in the vector
-- φ = (φ₁, …, φₙ). The paper states them for derivatives. The values follow with φ(u) − φ(α) in place
-- of φ^(j)(u), and for b₀, which vanishes at β, with φ(u) − φ(β).
local algebra = require "volute.paper.algebra"
local spaces = require "volute.paper.space"

---The determinant of the vectors in several lists, taken in order.
---@param ... number[][]
---@return number
local function det(...)
  local vectors = {}
  for _, list in ipairs { ... } do
    table.move(list, 1, #list, #vectors + 1, vectors)
  end
  return algebra.determinant(algebra.transpose(vectors))
end

---@param a number[]
---@param b number[]
---@return number[]
local function minus(a, b)
  return algebra.tabulate(#a - 1, function(i)
    return a[i + 1] - b[i + 1]
  end)
end

---The same space with its normalized B-basis given by determinants.
---@param space volute.paper.Space or a `vl.space`; only its ordinary basis is used
---@return volute.paper.Space
return function(space)
  local n, alpha, beta = spaces.check("paper.determinant_basis", space)

  ---@param u number
  ---@param j integer
  ---@return number[]
  local function phi(u, j)
    return table.move(space:ordinary(u, j), 2, n + 1, 1, {})
  end

  -- A[k] is the list φ^(1)(α), …, φ^(k)(α), and B[k] the same at β.
  local A, B = { [0] = {} }, { [0] = {} }
  for k = 1, n - 1 do
    A[k] = table.move(A[k - 1], 1, k - 1, 1, { [k] = phi(alpha, k) })
    B[k] = table.move(B[k - 1], 1, k - 1, 1, { [k] = phi(beta, k) })
  end
  local first, last = phi(alpha, 0), phi(beta, 0)
  local chord = { minus(last, first) }

  local factors = { [0] = 1 / det(B[n - 1], { minus(first, last) }), [n] = 1 / det(A[n - 1], chord) }
  for i = 1, n - 1 do
    factors[i] = det(A[i], B[n - i]) / det(A[i - 1], chord, B[n - i]) / det(chord, A[i], B[n - i - 1])
  end

  return spaces.with_basis("paper.determinant_basis", space, function(u, j)
    local at_u = phi(u, j)
    local from_alpha = { j == 0 and minus(at_u, first) or at_u }
    return algebra.tabulate(n, function(i)
      if i == 0 then
        return factors[0] * det(B[n - 1], { j == 0 and minus(at_u, last) or at_u })
      elseif i == n then
        return factors[n] * det(A[n - 1], from_alpha)
      end
      return factors[i] * det(chord, A[i - 1], from_alpha, B[n - i - 1])
    end)
  end)
end
