local refuses = require("spec.support.geometry").refuses
local support = require "spec.constructions.support"
local vl = require "volute"

describe("vl.loft", function()
  local kinds = support.kinds()

  for name, a in pairs(kinds) do
    it(("rules a surface from a curve of the kind %q to one of any kind"):format(name), function()
      for other, flat in pairs(kinds) do
        local b = flat:translate { 0, 0, 1 }
        local surface = vl.loft { a, b }
        local function end_points(u)
          local t = (u - a.interval[1]) / (a.interval[2] - a.interval[1])
          return a:at(u), flat:at(b.interval[1] + t * (b.interval[2] - b.interval[1]))
        end
        local even = name ~= "no roots" and other ~= "no roots" -- else there is no common denominator
        local deviation = support.deviation(surface, function(u, v)
          local p, q = end_points(u)
          v = even and v or surface:at(u, v)[3]
          return { p[1] + v * (q[1] - p[1]), p[2] + v * (q[2] - p[2]), v }
        end)
        assert.is_true(deviation <= 1e-13, other .. ": " .. deviation)
        assert.equal(a.exact and b.exact, surface.exact)
        assert.near(math.max(a.error, b.error), surface.error, 1e-20)
      end
    end)
  end

  it("reproduces a cubic through any number of sections, and a parabola through three", function()
    for count = 3, 9 do
      local function radius(v)
        return 1 + v - 2 * v ^ 2 + (count > 3 and 3 * v ^ 3 or 0)
      end
      local sections = {}
      for i = 0, count - 1 do
        sections[i + 1] = support.circle(radius(i / (count - 1))):translate { 0, 0, i / (count - 1) }
      end
      support.assert_exact(vl.loft(sections), function(u, v)
        return { radius(v) * math.cos(u), radius(v) * math.sin(u), v }
      end)
    end
  end)

  it("passes through many sections whose weights all differ", function()
    local sections = {}
    for i = 0, 11 do
      sections[i + 1] =
        vl.curve { points = { { 1, 0, i }, { 1, 1, i }, { 0, 1, i } }, weights = { 1, 1 + i / 9, 1 } }
    end
    local surface = vl.loft(sections)
    for i, section in ipairs(sections) do
      support.assert_exact(surface:isoline { v = (i - 1) / 11 }, function(u)
        return section:at(u)
      end)
    end
  end)

  it("joins the sections by straight lines with degree = 1", function()
    local a, b = support.circle(1), support.circle(3):translate { 0, 0, 1 }
    support.assert_exact(vl.loft { a, b, a:translate { 0, 0, 2 }, degree = 1 }, function(u, v)
      local r = 3 - 4 * math.abs(v - 0.5)
      return { r * math.cos(u), r * math.sin(u), 2 * v }
    end)
  end)

  it("makes a volume of surfaces", function()
    local a, b = kinds.rational:revolve(), kinds.polynomial:extrude { 0, 0, 1 }
    support.assert_exact(vl.loft { a, b }, function(u, v, w)
      return (1 - w) * a:at(u, v) + w * b:at(2 * u - 1, v / 2 / math.pi)
    end)
  end)

  local circle = support.circle(1)
  for words, sections in pairs {
    ["at least 2 curves or surfaces"] = { circle },
    ["section 2 must be a curve or a surface, not a list of 2"] = { circle, { 1, 2 } },
    ["all curves or all surfaces, but number 2 is a surface"] = { circle, circle:extrude { 0, 0, 1 } },
    ["degree is 1 for straight lines or 3"] = { circle, circle, degree = 2 },
  } do
    it("says: " .. words, function()
      refuses(function()
        vl.loft(sections)
      end, words)
    end)
  end

  it("refuses too many patches before it copies the sections", function()
    local line, sections = vl.curve { "u", 0, u = { 0, 1 }, arcs = 50000 }, {}
    for i = 1, 2001 do
      sections[i] = line
    end
    refuses(function()
      vl.loft(sections)
    end, "100000000 arcs, patches or cells are past the limit of 100000")
  end)
end)
