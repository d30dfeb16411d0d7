-- Kinks, removable zeros, singular places and poles, as conversion sees them.
local support = require "spec.support.geometry"
local vl = require "volute"

local pi = math.pi

local function has_break(curve, u)
  for _, arc in ipairs(curve.arcs) do
    if math.abs(arc.space.interval[1] - u) <= 1e-15 * math.abs(u) then
      return true
    end
  end
  return false
end

local function agrees(shape, code, tolerance)
  math.randomseed(5)
  local direct = support.in_lua(shape.interval and { "u", code } or { "u", "v", code })
  support.same_shape(direct, shape, shape.error + tolerance)
end

describe("a formula that is analytic between its kinks", function()
  -- Its text, its range, the same in Lua, and a kink.
  for _, case in ipairs {
    { "|cos u|", { 0, 5 }, "abs(cos(u))", 3 * pi / 2 },
    { "mod(3u, 2)", { 0, 2 }, "3 * u % 2", 4 / 3 },
    { "(-1)^floor(u) u", { 0, 3 }, "(-1)^floor(u) * u", 2 },
    { "max(u^2, 2) + ceil u", { 0.5, 2 }, "max(u^2, 2) + ceil(u)", math.sqrt(2) },
    { "||u| - u|", { -1, 1 }, "abs(u) - u", 0 },
    { "|u|/u", { -1, 2 }, "abs(u) / u", 0 },
    { "atan2(sin u, cos u)", { -pi, 5 }, "atan(sin(u), cos(u))", pi },
    {
      "asin(sin u) + atan(tan u)",
      { 0, 5 },
      "(u + pi/2) % pi - pi/2 + pi/2 - abs((u + pi/2) % (2*pi) - pi)",
      pi / 2,
    },
    { "sqrt((u - 1)^2)", { 0, 3 }, "abs(u - 1)", 1 },
    { "sqrt(u^2 + u^3)", { -0.5, 1 }, "abs(u) * sqrt(1 + u)", 0 },
    { "sqrt(2 + 2cos u)", { 0, 5 }, "2 * abs(cos(u/2))", pi },
    { "integral(sign(u - 1))", { 0, 3 }, "abs(u - 1) - 1", 1 },
    { "sin(5u)/sin(u)", { 0, 4 }, "1 + 2*cos(2*u) + 2*cos(4*u)" },
    { "sin(pi u)/(u - 1)", { 0, 2 }, "-sin(pi * (u - 1)) / (u - 1)" },
    { "log(sin(u)/u)", { -1, 2 }, "log(sin(u) / u)" },
    { "u/tan(u)", { -2, 2 }, "u / tan(u)" },
  } do
    local text, range, code, kink = table.unpack(case)
    it("is exact: " .. text, function()
      local curve = vl.curve { "u", text, u = range, exact = true }
      agrees(curve, code, 1e-13)
      assert.is_true(not kink or has_break(curve, kink))
    end)
  end
end)

describe("a finite singular place", function()
  for text, code in pairs {
    ["sqrt(u)"] = "sqrt(u)",
    ["u log u"] = "u * log(u)",
    ["asin(u)"] = "asin(u)",
    ["cbrt(u - 1/2)^2"] = "abs(u - 0.5)^(2/3)",
    ["exp(-1/u)"] = "exp(-1/u)",
    ["sqrt(sin(3.1415926535898 u))"] = "sqrt(sin(3.1415926535898 * u))",
  } do
    it("is no pole: " .. text, function()
      local curve = vl.curve { "u", text, u = { 0, 1 } }
      assert.is_false(curve.exact)
      agrees(curve, code, 1e-14)
    end)
  end

  for _, text in ipairs {
    "sin(sqrt(u^2 + v^2))/sqrt(u^2 + v^2)",
    "(1 - exp(-u^2 - v^2))/(u^2 + v^2)",
    "1/(((sin(u + v + 1e-2) - sin(u + v))/1e-2)^2 + ((cos(u + v + 1e-2) - cos(u + v))/1e-2)^2)",
  } do
    it("is no pole, nor is a loose enclosure: " .. text, function()
      agrees(vl.surface { "u", "v", text, u = { -1, 2 }, v = { -1, 1 } }, text, 1e-12)
    end)
  end
end)

describe("a fault is named with its variable and its place", function()
  for text, words in pairs {
    ["tan θ"] = { "cos(θ) is zero at θ = 1.5707963", "fig:plot" },
    ["1/(1 + cos 2θ)"] = { "pole", "θ = 1.5707963" },
    ["sin(θ)/θ^2"] = { "pole", "θ = 0" },
    ["|θ|/θ^2"] = { "pole", "θ = 0" },
    ["log|θ - 0.3|"] = { "pole", "θ = 0.3" },
    ["exp(1/θ)"] = { "pole", "θ = 0" },
    ["gamma(3θ + 0.1)"] = { "pole", "θ = -0.7" },
    ["sqrt(θ)"] = { "undefined between θ = -1 and θ = 0", "negative" },
    ["θ^(1/3)"] = { "undefined", "cbrt" },
    ["asin θ"] = { "undefined between θ = 1 and θ = 2" },
    ["1/floor(θ)"] = { "floor(θ) is zero between θ = 0 and θ = 1" },
  } do
    it("in " .. text, function()
      support.refuses(function()
        vl.curve { "θ", text, ["θ"] = { -1, 2 } }
      end, table.unpack(words))
    end)
  end

  for text, words in pairs {
    ["x/sqrt(|y - 1/2|)"] = { "pole", "at y = 0.5," },
    ["1/((x - 5.5)^2 + 3(y - x + 5)^2)"] = { "pole", "x = 5.5, y = 0.5" },
    ["1/(x - y - 5.2)"] = { "pole", "x - y - 5.2 is zero at x = " },
    ["sqrt(5.5 - x y)"] = { "undefined at x = 6, y = 1" },
  } do
    it("in " .. text, function()
      support.refuses(function()
        vl.surface { "x", "y", text, x = { 5, 6 }, y = { 0, 1 } }
      end, table.unpack(words))
    end)
  end
end)
