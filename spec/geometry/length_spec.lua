local support = require "spec.support.geometry"
local vl = require "volute"

local close, refuses, with, pi = support.close, support.refuses, support.with, math.pi

local function assert_lengths(functions, start, critical, design)
  local space = vl.space(with(functions, { u = { start, start + math.min(design, 1) / 2 } }))
  close(critical, space:critical_length(), 1e-12)
  close(design, space:design_length(), 1e-12)
  if design < math.huge then
    local longest = vl.space(with(functions, { u = { start, start + design * (1 - 1e-9) } }))
    assert.is_true(math.min(table.unpack(longest:basis(start + design / 3))) >= 0)
    for _, factor in ipairs { 1 - 1e-13, 1, 1.3, 2.2, 40 } do
      local message = refuses(function()
        vl.space(with(functions, { u = { start, start + design * factor } }))
      end, "design length")
      close(design, tonumber(message:match "design length ([%d.]+)"), 1e-11)
    end
  end
end

describe("the critical and design lengths", function()
  for _, case in ipairs(dofile "spec/reference/lengths.lua") do
    it("match the oracle for " .. table.concat(case.functions, ", "), function()
      assert_lengths(case.functions, 0, case.critical, case.design)
      assert_lengths(case.functions, -3, case.critical, case.design)
    end)
  end

  it("are the same by the method for spaces that are not translation invariant", function()
    for _, case in ipairs(dofile "spec/reference/lengths.lua") do
      local disguised = with(case.functions, {})
      disguised[1] = "log(exp(u + 1)) - u"
      assert_lengths(disguised, 0.5, case.critical, case.design)
    end
  end)

  it("have no bound where the roots are real, or for powers of a positive u", function()
    assert_lengths({ "1", "u", "sinh u", "cosh u", "u e^(3u)", "e^(3u)" }, 0, math.huge, math.huge)
    assert_lengths({ "1", "sqrt u", "u^-2" }, 1, math.huge, math.huge)
    assert_lengths({ "1", "u", "log u" }, 1, math.huge, math.huge)
  end)

  it("are measured from the start where the space changes with it", function()
    assert_lengths({ "1", "sin(u^2)", "cos(u^2)" }, 1, math.sqrt(1 + 2 * pi) - 1, math.sqrt(1 + pi) - 1)
    assert_lengths({ "1", "cos u", "cos 2u" }, 0.5, pi - 0.5, pi - 0.5)
    -- The second derivatives 1/u and 2/(1 + u)³ have the Wronskian zero at u = 1/2.
    assert_lengths({ "1", "u", "u log u", "1/(1 + u)" }, 0.125, 0.375, 0.375)
  end)

  it("end at a singularity", function()
    close(2, vl.space({ "1", "u", "1/(2 - u)", u = { 0, 1 } }):design_length(), 1e-12)
  end)

  it("are those of trigonometric polynomials at any order", function()
    local space = vl.space.trigonometric { order = 20, frequency = 4, u = { 0, 0.5 } }
    close({ pi / 2, pi / 4 }, { space:critical_length(), space:design_length() }, 1e-15)
  end)

  -- For {1, …, u^2k, sin u, cos u} it is twice the first zero of the spherical Bessel function j_k, as
  -- the oracle's 8.9868 for k = 1 and 11.5269 for k = 2 are.
  it("are twice a zero of a Bessel function for a cycloidal space of dimension 23", function()
    local length = vl.space.from_roots({ { multiplicity = 21 }, { im = 1 }, u = { 0, 1 } }):critical_length()
    local function bessel(x)
      local before, value = math.cos(x) / x, math.sin(x) / x
      for k = 0, 9 do
        before, value = value, (2 * k + 1) / x * value - before
      end
      return value
    end
    assert.is_true(bessel(length / 2 - 1e-12) > 0 and bessel(length / 2 + 1e-12) < 0)
    assert.is_true(length < 36) -- the second zero is past 18
  end)
end)
