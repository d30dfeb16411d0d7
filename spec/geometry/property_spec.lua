-- Laws that hold in every space, on random ones. VOLUTE_FUZZ multiplies their number.
local fuzz = require "spec.support.fuzz"
local support = require "spec.support.geometry"
local vl = require "volute"

local between, close, dot = support.between, support.close, support.dot
local ROUNDS = 40 * fuzz.FACTOR

-- A space on up to 95% of its design length; and whether reflection maps it to itself.
local function random_space()
  local kind, from = math.random(4), between(-3, 3)
  local options, make = { { multiplicity = math.random(2, 4) } }, vl.space.from_roots
  for i = 1, math.random(3) do
    local re, im = kind == 1 and 0 or between(-1, 1), math.random(3) > 1 and between(0.2, 3) or 0
    local root = { re = re, im = im, multiplicity = math.random(5) == 1 and 2 or 1 }
    options[#options + 1] = root
    options[#options + 1] = kind == 2 and { re = -re, im = im, multiplicity = root.multiplicity } or nil
    options.exponents = kind == 4 and support.with(options.exponents or {}, { [i] = i + between(-0.9, 0) })
      or nil
  end
  if kind == 4 then
    options, make, from = { exponents = options.exponents }, vl.space.muntz, between(0.01, 2)
  end
  options.u = { from, from + 0.01 }
  local longest = math.min(0.95 * make(options):design_length(), 8)
  options.u = { from, from + longest * (math.random(3) == 1 and 10 ^ between(-6, 0) or between(0.3, 1)) }
  return make(options), kind <= 2
end

local function for_random_spaces(seed, law)
  math.randomseed(seed)
  for _ = 1, ROUNDS do
    local space, symmetric = random_space()
    local ok, message = pcall(law, space, symmetric)
    assert(ok, ("%s\nin %s"):format(message, space))
  end
end

local function random_curve(space)
  local points, weights = {}, math.random(2) == 1 and {} or nil
  for i = 1, space.dimension do
    points[i] = { between(-1, 1), between(-1, 1), between(-1, 1) }
    if weights then
      weights[i] = between(0.2, 3)
    end
  end
  return vl.curve { points = points, weights = weights, space = space }, points
end

describe("in a random space", function()
  it("the basis is not negative, sums to 1, and gives the ordinary functions through T", function()
    for_random_spaces(1, function(space)
      local matrix = space:matrix()
      for _ = 1, 20 do
        local u, sum = support.inside { space.interval }, 0
        local basis = space:basis(u)
        for _, value in ipairs(basis) do
          assert(value >= 0 and value <= 1)
          sum = sum + value
        end
        close(1, sum, 1e-14)
        for i, value in ipairs(space:ordinary(u)) do
          close(value, dot(matrix[i], basis), 1e-14 * support.largest(matrix[i]))
        end
      end
    end)
  end)

  it("function i has exactly i zeros at the start, and n - i at the end", function()
    for_random_spaces(2, function(space)
      local n = space.dimension - 1
      for order = 0, math.min(n, 3) do
        local first, last = space:basis(space.interval[1], order), space:basis(space.interval[2], order)
        assert(first[order + 1] > 0 and (-1) ^ order * last[n + 1 - order] > 0)
        for i = order + 1, n do
          assert(first[i + 1] == 0 and last[n + 1 - i] == 0)
        end
      end
    end)
  end)

  it("the basis is symmetric if the roots are", function()
    for_random_spaces(3, function(space, symmetric)
      if symmetric then
        local length = space.interval[2] - space.interval[1]
        local centred = vl.space(support.with(space.functions, { u = { -length / 2, length / 2 } }))
        local u = between(0, length / 2)
        local right, left = centred:basis(u), centred:basis(-u)
        for i, value in ipairs(right) do
          close(value, left[#left + 1 - i], 1e-14)
        end
      end
    end)
  end)

  it("a curve lies in the hull of its control points, and touches its bounds", function()
    for_random_spaces(4, function(space)
      local curve, points = random_curve(space)
      local direction, reach = { between(-1, 1), between(-1, 1), between(-1, 1) }, -math.huge
      for _, point in ipairs(points) do
        reach = math.max(reach, dot(direction, point))
      end
      local along, top = curve:transform { direction }, -math.huge
      for _, height in ipairs(along:sample(2000)) do
        top = math.max(top, height)
      end
      local bound = select(2, along:bounds())[1]
      assert(top <= bound + 1e-14 and bound <= reach + 1e-14 and bound < top + 1e-3)
    end)
  end)

  it("a curve keeps its shape and length under split and elevation", function()
    for_random_spaces(5, function(space)
      local curve = random_curve(space)
      local before, after = curve:split(support.inside { space.interval })
      for _, other in ipairs { before, after, curve:elevate() } do
        support.same_shape(curve, other, 1e-13)
      end
      close(curve:length(), before:length() + after:length(), 1e-12)
    end)
  end)
end)
