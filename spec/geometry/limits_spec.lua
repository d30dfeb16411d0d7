local support = require "spec.support.geometry"
local vl = require "volute"

local unit, u = { 0, 1 }, vl.u
local circle = vl.curve { "cos u", "sin u", u = { 0, 6 } }
local sheet = vl.surface { "u", "v", "u v", u = unit, v = unit }
local line = vl.space.polynomial { degree = 1, u = unit }

local function repeated(count, step)
  local formula = u
  for _ = 1, count do
    formula = step(formula)
  end
  return formula
end

local function doubled(formula)
  return formula + formula
end

-- Each row is the words of the message, then a function and its arguments.
local function all_refused(rows)
  for i, row in ipairs(rows) do
    it(("%d: %s"):format(i, row[1]), function()
      support.refuses(function()
        row[2](table.unpack(row, 3))
      end, row[1])
    end)
  end
end

describe("a limit is named", function()
  all_refused {
    { "128", vl.space.polynomial, { degree = 128, u = unit } },
    { "128", vl.space.polynomial, { degree = math.maxinteger, u = unit } },
    { "128", vl.space.trigonometric, { order = 1e9, u = unit } },
    { "128", vl.space.from_roots, { 0, { im = 1, multiplicity = 64 }, u = unit } },
    { "limit of the budget", vl.curve, { "u", "u^1000000", u = unit, exact = true } },
    { "1 to 32", vl.curve, { "u", u = unit, degree = 33 } },
    { "128", circle.elevate, circle, 1e9 },
    { "100000", vl.curve, { "cos u", u = { 0, 1e12 } } },
    { "100000", vl.curve, { "u", u = unit, arcs = 100001 } },
    { "100000", vl.curve, { "u", u = { 0, 1e9 }, space = line } },
    { "100000", vl.surface, { "u", "v", u = unit, v = unit, patches = { 1000, 1000 } } },
    { "100000", vl.volume, { "cos u cos v cos w", u = { 0, 99 }, v = { 0, 99 }, w = { 0, 99 } } },
    { "64 KB", vl.formula, ("u + "):rep(17000) .. "1" },
    { "64 KB", repeated, 100, doubled },
    { "200 levels", vl.formula, ("("):rep(201) .. "u" .. (")"):rep(201) },
    { "200 levels", vl.formula, ("-"):rep(5000) .. "u" },
    { "200 levels", repeated, 201, vl.sin },
    { "10,000", vl.volume, { "(1 + u + v + w)^60", spaces = { line, line, line } } },
    { "1e8", circle.sample, circle, 5e7 + 1 },
    { "1e8", sheet.sample, sheet, 2 ^ 40, 2 ^ 40 },
    { "1e8", line.sample, line, 1e300 },
    { "256", circle.at, circle, 1, 257 },
  }
end)

describe("bad input is named", function()
  all_refused {
    { 'did you mean "arcs"?', vl.curve, { "u", u = unit, acrs = 2 } },
    { "takes a table", vl.curve, "u" },
    { "needs the range of u", vl.curve, { "u" } },
    { "needs the range of v", vl.surface, { "u", "v", u = unit } },
    { "needs formulas", vl.curve, { u = unit } },
    { "item 2 is nil", vl.curve, { "u", nil, "u", u = unit } },
    { "not both", vl.curve, { "u", u = unit, t = unit } },
    { "use v", vl.curve, { "u", "v", u = unit } },
    { "use t", vl.curve, { "u", "t", u = unit } },
    { "use w", vl.surface, { "u", "w", u = unit, v = unit } },
    { "empty", vl.curve, { "u", u = { 1, 1 } } },
    { "reversed", vl.curve, { "u", u = { 1, 0 } } },
    { "NaN", vl.curve, { "u", u = { 0, 0 / 0 } } },
    { "finite", vl.curve, { "u", u = { 0, math.huge } } },
    { "finite", vl.curve, { 0 / 0, u = unit } },
    { "overflow", vl.curve, { "u", u = { -1e308, 1e308 } } },
    { "overflow", vl.curve, { "e^u", u = { 0, 1000 } } },
    { "overflow", vl.curve, { "1e200 * 1e200 u", u = unit } },
    { "overflow", circle.transform, circle, { { 1e308, 1.7e308 } } },
    { "cannot tell its ends apart", vl.curve, { "cos u", u = { 1e17, 1e17 + 64 } } },
    { "is zero", vl.curve, { "u/0", u = unit } },
    { "is zero", vl.curve, { "u", denominator = "sin(u)^2 + cos(u)^2 - 1", u = unit } },
    { "u = 0.5, v = 0.25", vl.surface, { "1/((u - 0.5)^2 + (v - 0.25)^2)", u = unit, v = unit } },
    { "negative", vl.curve, { "sqrt(u - 2)", u = unit } },
    { "must be a space", vl.curve, { "u", space = circle } },
    { "list of 2", vl.surface, { "u", "v", spaces = { line } } },
    { "whole number", vl.curve, { "u", u = unit, arcs = 0 } },
    { "needs 2 control points, not 3", vl.curve, { points = { { 0 }, { 1 }, { 2 } }, space = line } },
    { "points[2] must be a list of 2", vl.curve, { points = { { 0, 0 }, { 1 } } } },
    { "points[2][1] must be a finite", vl.curve, { points = { { 0 }, { 0 / 0 } } } },
    { "weights must be a list of 2", vl.curve, { points = { { 0 }, { 1 } }, weights = { 1 } } },
    { "points[2] must be a list of 2", vl.surface, { points = { { { 0 }, { 1 } }, { { 0 } } } } },
    { "outside the interval [0, 6]", circle.at, circle, 6.001 },
    { "NaN", circle.tangent, circle, 0 / 0 },
    { "v must be a number", sheet.at, sheet, 0.5 },
    { "u must be a number", line.basis, line, "u" },
    { "whole number", circle.at, circle, 1, -1 },
    { "at least 2", circle.sample, circle, 1 },
    { "with a colon", circle.at, 1 },
    { "with a colon", circle.split, 1 },
    { "expected a curve", circle.length, sheet },
  }
end)

describe("an object that was released", function()
  it("gives an error, and no freed memory", function()
    local curve = vl.curve { "u", u = unit }
    local space = curve.arcs[1].space
    debug.getmetatable(curve).__gc(curve)
    debug.getmetatable(curve).__gc(curve)
    support.refuses(function()
      curve:at(0)
    end, "released")
    assert.same({ 0.75, 0.25 }, space:basis(0.25))
    local kept
    do
      local numbers <close> = circle:sample(10)
      kept = numbers
    end
    support.refuses(function()
      return kept[1]
    end, "released")
  end)
end)
