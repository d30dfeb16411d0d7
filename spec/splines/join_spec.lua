local shell = require "spec.support.shell"
local support = require "spec.splines.support"
local vl = require "volute"

local close, refuses, pi = support.close, support.refuses, math.pi

describe("vl.join", function()
  local upper = vl.curve { "cos u", "sin u", u = { 0, "pi" } }

  it("keeps each shape, and lets the parameters follow the first", function()
    local root = vl.curve { "u - 2", "1 - sqrt(u)", u = { 1, 4 } }
    local curve = vl.join { upper, root }
    close({ 0, pi + 3 }, curve.interval, 1e-15)
    close(upper:at(1), curve:at(1), 0)
    close(root:at(2.5), curve:at(pi + 1.5), 1e-15)
    local path = shell.folder() .. "/joined.json"
    vl.save(curve, path)
    support.same_shape(curve, vl.load(path), 1e-14)
    assert(curve.exact)
  end)

  it("leads lines through lists of points, and back to the start", function()
    local house = vl.join { upper, { { -1, 0 }, { -1, -2 }, { -1, -2 }, { 1, -2 } }, closed = true }
    close(pi + 6, house:length(), 1e-14)
    close({ 0, pi + 3 }, house.interval, 1e-15)
    assert.equal(0, house.space.periodic)
    local moved = house:move(1, { 1, 1 })
    assert.same({ { 2, 1 }, { 2, 1 } }, { moved:at(0), moved:at(house.interval[2]) })
    close(pi + 2, vl.join({ upper, { 0, 0 }, closed = true }):length(), 1e-14)
    close(2 * pi + 2, vl.join({ upper, {}, upper }):length(), 1e-14)
  end)

  it("keeps the smoothness of splines, and mixes dimensions and weights", function()
    local spline =
      vl.spline { points = { { -1, 0, 0 }, { -1, -1, 1 }, { 0, -2, 0 }, { 1, -2, 1 }, { 0, -1, 0 } } }
    local arc = vl.curve { points = { { 0, -1 }, { 1, -1 }, { 1, 0 } }, weights = { 3, 3, 6 } }
    local curve = vl.join { upper, spline, arc, closed = true }
    assert.same({ 0, 2, 0 }, { table.unpack(curve.space.smoothness, #upper.arcs) })
    close(spline:at(0.3), curve:at(pi + 0.3), 1e-14)
    close({ arc:at(0.6)[1], arc:at(0.6)[2], 0 }, curve:at(pi + 1.6), 1e-14)
  end)

  it("counts a gap that it closes as an error", function()
    local curve = vl.join { upper, vl.curve { points = { { -1, 1e-10 }, { 0, 0 } } } }
    assert.is_false(curve.exact)
    close(1e-10, curve.error, 1e-15)
  end)

  for _, fault in ipairs {
    {
      { upper, vl.curve { points = { { 0, 0 }, { 1, 1 } } } },
      "gap of 1 between the end of number 1",
      "move one",
    },
    { { upper, upper }, "gap of 2", "reverse the second" },
    { {}, "nothing to join" },
    { { { { 1, 1 }, { 1, 1 } } }, "nothing to join" },
    { { upper, 3 }, "item 2 of vl.join must be a curve or a list of points" },
    { { { upper, upper } }, "list of curves" },
    { { upper, close = true }, 'did you mean "closed"' },
  } do
    it("refuses: " .. fault[2], function()
      refuses(function()
        vl.join(fault[1])
      end, table.unpack(fault, 2))
    end)
  end
end)

describe("a curve that starts at a root", function()
  it("follows another, though its first arcs are shorter than doubles resolve there", function()
    local joined =
      vl.join { vl.curve { "u - 12", "0", u = { 0, 12 } }, vl.curve { "sqrt(u)", "u", u = { 0, 4 } } }
    for _, u in ipairs { 0.25, 1, 4 } do
      local point = joined:at(12 + u)
      assert.near(math.sqrt(u), point[1], joined.error + 1e-14)
      assert.near(u, point[2], joined.error + 1e-14)
    end
    assert.near(12 + math.sqrt(17) + math.log(4 + math.sqrt(17)) / 4, joined:length(), 1e-9)
  end)
end)
