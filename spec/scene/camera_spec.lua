local catalogue = require "spec.support.catalogue"
local figures = require "spec.support.figures"
local geometry = require "spec.support.geometry"
local scene = require "volute.figure.view3d.scene"
local support = require "spec.scene.support"
local vl = require "volute"

local function scene_of(view, formulas)
  local object = { kind = "surface", shape = vl.surface(formulas or support.sphere(1)), color = support.RED }
  return scene.new({ object }, scene.check_view(view))
end

describe("the camera", function()
  it("looks from the eye, with z up and the scene's centre in the middle", function()
    local seen = scene_of({ eye = { 5, 0, 0 } }, support.sphere(1, 10, 20, 30))
    geometry.close({ 2, 3, 1 }, { seen:project { 11, 22, 33 } }, 1e-12)
    local root = math.sqrt
    geometry.close(
      { -root(1 / 2), -root(1 / 6), root(1 / 3) },
      { scene_of({ eye = { 1, 1, 1 } }):project { 1, 0, 0 } },
      1e-12
    )
  end)

  it("has x to the right and y up when it looks down z", function()
    geometry.close({ 1, 2, 3 }, { scene_of({ eye = { 0, 0, 1e-300 } }):project { 1, 2, 3 } }, 1e-12)
  end)

  it("takes another direction as up", function()
    geometry.close(
      { -3, 2, 1 },
      { scene_of({ eye = { 1, 0, 0 }, up = { 0, 1, 0 } }):project { 1, 2, 3 } },
      1e-12
    )
  end)

  it("stands where the scene fills the angle of perspective", function()
    -- A unit sphere fills 60° from a distance of 2, and its image in the plane of its centre is 2 tan 30°.
    local seen, reach = scene_of { eye = { 0, 0, 1 }, perspective = 60 }, 2 * math.tan(math.pi / 6)
    geometry.close({ 2, 0 }, { table.unpack({ seen:project { 1, 0, 1 } }, 1, 2) }, 1e-9)
    geometry.close({ -reach, reach, -reach, reach }, { seen:extent() }, 1e-6)
  end)

  it("finds the extent of a torus", function()
    local high = 2 * 0.6 + 0.7 -- the eye is 3/5 of the way up
    geometry.close(
      { -2.7, 2.7, -high, high },
      { scene_of({ eye = { 2.4, 3.2, 3 } }, catalogue.formulas "torus"):extent() },
      1e-6
    )
  end)

  it("refuses a bad view at the line of the script", function()
    local cases = {
      { { eye = { 0, 0, 0 } }, "view.eye is a direction, so it cannot be {0, 0, 0}" },
      { { eye = { 1, 2 } }, "view.eye must be a list of 3 numbers" },
      { { eye = { 1, 0 / 0, 1 } }, "view.eye[2] must be a finite number, not NaN" },
      { { up = "z" }, "view.up must be a list of 3 numbers" },
      { { perspective = 180 }, "view.perspective must be an angle from 0 to 150 degrees" },
      { { perspective = 0 / 0 }, "not NaN" },
      { { eyes = { 1, 1, 1 } }, 'did you mean "eye"?' },
      { { 1, 2, 3 }, "view takes named options only: eye, up, perspective" },
      { "top", "view takes a table" },
    }
    for _, case in ipairs(cases) do
      local ok, message = pcall(vl.figure, { view = case[1] })
      assert.is_false(ok)
      assert.matches(case[2], message, 1, true)
      assert.matches("camera_spec.lua:%d+:", message)
    end
  end)
end)

describe("a scene's size and place", function()
  local function image_of(size, offset)
    local tube = "d + s (2 + r cos v) "
    local where = { s = size, d = offset, r = 0.7 }
    local fig = vl.figure { width = 100, view = { eye = { 3, 1, 2 }, perspective = 30 } }
    fig:draw(
      vl.surface {
        tube .. "cos u",
        tube .. "sin u",
        "d + s r sin v",
        u = support.TURN,
        v = support.TURN,
        where = where,
      },
      { net = true, isolines = 5 }
    )
    fig:draw(vl.curve { "d + s (2 + cos u)", "d", "d + s sin u", u = support.TURN, where = where })
    return figures.image(fig, "svg", 2)
  end

  it("do not change its picture", function()
    local unit = image_of(1, 0)
    for _, case in ipairs { { 1e-9, 0 }, { 1, 1e9 }, { 1e150, 0 }, { 1e-150, 0 } } do
      local other, worst = image_of(case[1], case[2]), 0
      assert.same({ unit.width, unit.height }, { other.width, other.height })
      for i = 1, #unit.data do
        worst = math.max(worst, math.abs(unit.data:byte(i) - other.data:byte(i)))
      end
      assert.is_true(worst < 48, ("%g, %g: %d"):format(case[1], case[2], worst)) -- 0.1 pt of a pixel's edge
    end
  end)

  it("may be a point, or a line seen end on", function()
    local view = { eye = { 0, 0, 1 } }
    local dot = vl.surface { "1", "2", "3", u = { 0, 1 }, v = { 0, 1 } }
    local needle = vl.surface { "0", "0", "u + v", u = { 0, 1 }, v = { 0, 1 } }
    for _, shape in ipairs { dot, needle, vl.curve { "0", "0", "u", u = { 0, 1 } } } do
      assert.is_true(figures.image(vl.figure({ view = view }):draw(shape, { net = true })).width > 0)
    end
  end)

  it("is refused if it overflows", function()
    local fig = vl.figure():draw { { -1.7e308, 0, 0 }, { 1.7e308, 1, 1 } }
    assert.error_matches(function()
      figures.bytes(fig, "svg")
    end, "so large that its size overflows")
  end)
end)

describe("a window", function()
  it("is filled to its edges by a surface that is enlarged a thousand times", function()
    local fig =
      vl.figure { width = 100, window = { 0.999, 1.001, -0.001, 0.001 }, view = { eye = { 3, 1, 2 } } }
    fig:draw(vl.surface(support.sphere(1)), { color = support.RED, shading = false, outline = false })
    local image = figures.image(fig)
    for y = 0.5, 100, 3 do
      for x = 0.5, 49, 3 do
        assert.is_true(support.shows(image, x, y, support.RED))
        assert.is_true(support.shows(image, 100 - x, y, { 1, 1, 1 }))
      end
    end
  end)
end)
