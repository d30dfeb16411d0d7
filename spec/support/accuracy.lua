-- The errors of a space against one case of the oracle's reference values.
local vl = require "volute"

---The largest error and the largest expected size. A NaN is infinitely far from everything.
local function widest(expected, actual)
  assert(#expected == #actual, "the lists differ in length")
  local error, size = 0, 0
  for i, x in ipairs(expected) do
    local gap = math.abs(x - actual[i])
    error, size = math.max(error, gap == gap and gap or math.huge), math.max(size, math.abs(x))
  end
  return error, size
end

---`matrix` is relative to each row's largest entry, [0] is absolute, and [1] and [2] are relative to
---the largest derivative of that order among the samples. `least` is the least value of the basis.
return function(case)
  local space = vl.space(table.move(case.functions, 1, #case.functions, 1, { u = case.u }))
  local errors, sizes = { matrix = 0, least = 1, [0] = 0, 0, 0 }, { 1e-300, 1e-300 }
  for i, row in ipairs(space:matrix()) do
    local error, size = widest(case.matrix[i], row)
    errors.matrix = math.max(errors.matrix, error / size)
  end
  for _, sample in ipairs(case.samples) do
    local order, values = sample.order, space:basis(sample.u, sample.order)
    local error, size = widest(sample.values, values)
    errors[order], sizes[order] = math.max(errors[order], error), math.max(sizes[order] or 0, size)
    errors.least = order == 0 and math.min(errors.least, table.unpack(values)) or errors.least
  end
  errors[1], errors[2] = errors[1] / sizes[1], errors[2] / sizes[2]
  return errors, space
end
