-- The lines in which surfaces cross.
local geometry = require "spec.support.geometry"
local rays = require "spec.scene.rays"
local shell = require "spec.support.shell"
local support = require "spec.scene.support"
local vl = require "volute"

local WHITE, TURN = { 1, 1, 1 }, support.TURN
local PEN = { color = support.BLACK, width = 1 }

local function outlined(formulas)
  return rays.surface(formulas, WHITE, { pen = PEN })
end

-- The share of the points of a curve on [0, 1] that have ink on them.
local function inked(objects, eye, curve)
  local picture = rays.picture(objects, { eye = eye }, 200)
  local image, count = picture.image(), 0
  for i = 1, 100 do
    local x, y = picture.place(curve((i - 0.5) / 100))
    count = count + (image:at(x, y) < 128 and 1 or 0)
  end
  return count / 100
end

describe("the line between two surfaces", function()
  it("is drawn where planes cross at 1°", function()
    local level = rays.polygon({ 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, WHITE)
    level.pen = PEN
    local tilted = outlined { "u", "v", "0.0175*u", u = { -0.8, 0.8 }, v = { -0.8, 0.8 } }
    local share = inked({ level, tilted }, { 1, 2, 3 }, function(t)
      return 0, 1.6 * t - 0.8, 0
    end)
    assert.equal(1, share)
  end)

  it("goes on towards a point at which they are tangent", function()
    local upright = outlined { "cos(u)", "sin(u)", "v", u = TURN, v = { -1.5, 1.5 } }
    local level = outlined { "cos(u)", "v", "sin(u)", u = TURN, v = { -1.5, 1.5 } }
    -- The cylinders cross at about √2 times this angle: from 5° to 49°.
    local share = inked({ upright, level }, { 5, 1, 0.5 }, function(t)
      local angle = 0.06 + 0.54 * t
      return math.cos(angle), math.sin(angle), math.sin(angle)
    end)
    assert.equal(1, share)
  end)

  it("is left out where they only touch, even if a third crosses both there", function()
    local tube = outlined { "cos(u)", "sin(u)", "v", u = TURN, v = { -1, 1 }, patches = { 5, 1 } }
    local wall = outlined { "u", "0", "v", u = { -1.2, 1.2 }, v = { -1.2, 1.2 } }
    local share = inked({ outlined(support.sphere(1)), tube, wall }, { 1, 3, 1 }, function(t)
      return math.cos(0.2 + 2 * t), math.sin(0.2 + 2 * t), 0
    end)
    assert.equal(0, share)
  end)
end)

describe("a tangle", function()
  it("is refused past the limit of crossings, before it fills the memory", function()
    local fig = vl.figure {}
    for k = 1, 2100 do -- each two of them cross
      local c, s = math.cos(k / 700), math.sin(k / 700)
      fig:draw({ { -c, -s, 0 }, { c, s, 0 }, { 0, 0, 1 } }, { fill = true })
    end
    geometry.refuses(function()
      fig:save(shell.folder() .. "/tangle.svg")
    end, "too tangled", "limit of 2000000")
  end)
end)
