local figures = require "spec.support.figures"
local new_path = require("volute_core").path.new

local cos, sin, exp, pi = math.cos, math.sin, math.exp, math.pi
local PROMISE = 0.02 - 1 / 256 -- pt, less the painter's rounding

local function frame(scale, size)
  local clip = { -size, -size, size, size }
  return { x = 0, y = 0, center_x = 0, center_y = 0, scale_x = scale, scale_y = scale, clip = clip }
end

local function traced(f, from, to, scale, how)
  return new_path():graph(frame(scale, 2 * scale), f, from, to, how or {})
end

local function truth(f, from, to, scale)
  return figures.sampled(function(t)
    local x, y = f(t)
    return scale * x, -scale * y
  end, from, to)
end

local function count(path, verb)
  local found = 0
  for _, segment in ipairs(path:segments()) do
    found = found + (segment[1] == verb and 1 or 0)
  end
  return found
end

-- stylua: ignore
local CURVES = {
  { "a circle", 0, 2 * pi, function(t) return cos(t), sin(t) end },
  { "a thin ellipse", 0, 2 * pi, function(t) return cos(t), 0.01 * sin(t) end },
  { "an astroid", 0.3, 0.3 + 2 * pi, function(t) return cos(t) ^ 3, sin(t) ^ 3 end },
  { "a cycloid with a tiny loop", -4, 5, function(t) return (t - 1.02 * sin(t)) / 5, -1.02 * cos(t) / 5 end },
  { "a logarithmic spiral", -30, 0, function(t) return exp(t / 5) * cos(t), exp(t / 5) * sin(t) end },
  { "a Lissajous curve", 0, 2 * pi, function(t) return sin(3 * t), sin(4 * t + 0.3) end },
  { "a line that doubles back", 0, 9, function(t) return sin(t) * t / 9, 0.5 * sin(t) * t / 9 end },
  { "a corner", -1, 1, function(t) return t, math.abs(t - 0.322) end },
  { "a narrow bump", -1, 1, function(t) return t, exp(-(150 * (t - 0.123)) ^ 2) / 4 end },
}

describe("tracing", function()
  for _, case in ipairs(CURVES) do
    local name, from, to, f = table.unpack(case)
    it("keeps " .. name .. " within 0.02 pt, both ways, at every size", function()
      for _, scale in ipairs { 2, 30, 200 } do
        local drawn, exact = figures.flatten(traced(f, from, to, scale)), truth(f, from, to, scale)
        assert.near(0, figures.stray(exact, drawn), PROMISE)
        assert.near(0, figures.stray(drawn, exact), PROMISE)
      end
    end)
  end

  it("keeps random trochoids within 0.02 pt", function()
    math.randomseed(7)
    for _ = 1, 6 do
      local m, d = 1 + 6 * math.random(), math.random()
      local function f(t)
        return cos(t) + d * cos(m * t), sin(t) - d * sin(m * t)
      end
      local drawn = figures.flatten(traced(f, 0, 7, 60))
      assert.near(0, figures.stray(truth(f, 0, 7, 60), drawn), PROMISE)
    end
  end)

  it("needs few cubics for a circle, and one line for a segment", function()
    -- A cubic can follow an arc of angle a to r (a / 4)^6 2 / 27: five are the fewest for r = 100.
    assert.is_true(count(traced(CURVES[1][4], 0, 2 * pi, 100), "cubic") <= 7)
    assert.are.equal(2, #traced(function(t)
      return t ^ 3 + t, 0.5 * (t ^ 3 + t)
    end, -0.6, 0.7, 100))
  end)

  it("ends a cubic at each cusp", function()
    local path = traced(CURVES[3][4], 0.3, 0.3 + 2 * pi, 100)
    for _, cusp in ipairs { { 100, 0 }, { 0, 100 }, { -100, 0 }, { 0, -100 } } do
      local nearest = math.huge
      for _, s in ipairs(path:segments()) do
        nearest = math.min(nearest, math.abs(s[#s - 1] - cusp[1]) + math.abs(s[#s] - cusp[2]))
      end
      assert.is_true(nearest < 0.005)
    end
  end)

  it("is not fooled by many turns, whatever their number", function()
    for _, turns in ipairs { 12, 61, 64, 732 } do
      local angle = 0
      local line = figures.flatten(traced(CURVES[1][4], 0, 2 * pi * turns, 20), 2)[1]
      for i = 2, #line do
        local a, b = line[i - 1], line[i]
        angle = angle + math.atan(a[2] * b[1] - a[1] * b[2], a[1] * b[1] + a[2] * b[2])
        assert(math.abs(math.sqrt(b[1] ^ 2 + b[2] ^ 2) - 20) < PROMISE)
      end
      assert.near(turns, angle / (2 * pi), 1e-4)
    end
  end)

  it("leaves out what is far from the clip", function()
    local path = traced(function(t)
      return 1e9 * sin(t), 2e9 * sin(t / 2) ^ 2 + 0.5
    end, -3, 3, 100)
    assert.are.equal(1, count(path, "move"))
    local line = figures.flatten(path, 4)[1]
    assert.is_true(line[1][1] <= -200 and line[#line][1] >= 200)
    for _, point in ipairs(line) do
      assert.is_true(math.abs(point[1]) <= 301)
      assert.near(-50, point[2], PROMISE)
    end
  end)

  it("gives up on noise, with a message", function()
    assert.error_matches(function()
      traced(function()
        return math.random(), math.random()
      end, 0, 1, 100)
    end, "too intricate to draw")
  end)
end)

describe("clipping", function()
  it("keeps the place and slope of a segment, however far its ends", function()
    for _, far in ipairs { 1e3, 1e9, 1e18, 1e300 } do
      local path = new_path():polyline(frame(10, 100), { { -2 * far, -far }, { 4 * far, 2 * far } })
      assert.are.same({ { "move", -100, 50 }, { "line", 100, -50 } }, path:segments())
    end
  end)

  it("keeps the area of a polygon's part in the box", function()
    local function area(points)
      local line, sum =
        figures.flatten(new_path():polyline(frame(1, 1), points, { closed = true, filled = true }), 1)[1], 0
      for i = 2, #line do
        sum = sum + line[i - 1][1] * line[i][2] - line[i - 1][2] * line[i][1]
      end
      return math.abs(sum) / 2
    end
    assert.near(4, area { { -1e9, -1e9 }, { 1e9, -1e9 }, { 0, 1e9 } }, 1e-9)
    assert.near(2, area { { -1e9, -1e9 }, { 1e9, -1e9 }, { 1e9, 1e9 } }, 1e-9)
    assert.near(3.5, area { { 1.5, 0 }, { 0, 1.5 }, { -1.5, 0 }, { 0, -1.5 } }, 1e-9)
    assert.near(0, area { { 3, 0 }, { 0, 3 }, { 5, 5 } }, 1e-9)
  end)
end)
