local figures = require "spec.support.figures"
local raster = require "spec.support.raster"
local shell = require "spec.support.shell"
local vl = require "volute"

local spiral = vl.curve { "u cos u", "u sin u", u = { 0, 12 } }

---The pages of an animation's PDF, as poppler shows them.
local function pictures(options)
  local bytes, images = figures.bytes(vl.animate(options), "pdf"), {}
  for i = 1, tonumber(raster.run_on(bytes, "pdfinfo FILE"):match "Pages: +(%d+)") do
    images[i] =
      raster.of_bytes(raster.run_on(bytes, ("pdftoppm -png -r 144 -f %d -l %d FILE"):format(i, i)), 2)
  end
  return images
end

---The box of the red pixels.
local function red_box(image)
  local box = { math.huge, math.huge, -math.huge, -math.huge }
  for x, y, r, g in image:ink() do
    if r > 200 and g < 80 then
      box = { math.min(box[1], x), math.min(box[2], y), math.max(box[3], x), math.max(box[4], y) }
    end
  end
  assert.is_true(box[1] < box[3])
  return box
end

---What is red stands still, while something else changes.
local function assert_still(draw)
  local images = pictures { draw, frames = 3 }
  assert.are.equal(3, #images)
  for i = 2, 3 do
    assert.are.same({ images[1].width, images[1].height }, { images[i].width, images[i].height })
    assert.are.same(red_box(images[1]), red_box(images[i]))
    assert.is_true(images[i].data ~= images[i - 1].data)
  end
  return images
end

local RED = { color = "red", width = 2 }

describe("vl.animate", function()
  it("calls its function for t in [0, 1)", function()
    local seen = {}
    vl.animate {
      function(t)
        seen[#seen + 1] = t
        return vl.figure()
      end,
      frames = 4,
    }
    assert.are.same({ 0, 0.25, 0.5, 0.75 }, seen)
  end)

  it("holds the page and the window still while a curve grows, with its label and title", function()
    local last = assert_still(function(t)
      local fig = vl.figure { width = 120, title = t > 0 and ("$t = %.1f$"):format(t) or nil }
      fig:draw(spiral, { range = { 0, 18 * t }, label = "spiral", legend = "s" })
      return fig:circle({ 0, 0 }, 1, RED):axes {}
    end)[3]
    local x0, y0, x1, y1 = last:ink_bounds()
    assert.is_true(math.min(x0, y0, 120 - x1, last.height / 2 - y1) > 1.5)
  end)

  it("holds the camera still in space, in perspective too", function()
    for _, perspective in ipairs { false, 40 } do
      assert_still(function(t)
        local fig = vl.figure { width = 120, view = { perspective = perspective } }
        return fig:draw({ { 0, 0, 0 }, { 0, 1, 1 } }, RED):draw({ { 1, -1, 0 }, { 2, -2, 9 * t } }):axes {}
      end)
    end
  end)

  it("holds the scale while the camera turns", function()
    assert_still(function(t)
      local fig = vl.figure { width = 120, view = { eye = { math.cos(1 + t), math.sin(1 + t), 0.5 } } }
      fig:draw({ { 0, 0, 0.5 }, { 0, 0, 1 } }, RED)
      return fig:draw { { -3, 0, -1 }, { 3, 0, -1 } }
    end)
  end)

  it("holds each of several panels still", function()
    assert_still(function(t)
      local graph = vl.figure({ width = 80 }):plot("e^x", { 0, 9 * t }):axes {}
      return vl.panels {
        graph,
        vl.figure({ width = 80 }):draw(spiral, { range = { 0, 9 * t } }):circle({ 3, 3 }, 1, RED),
      }
    end)
  end)

  it("gives all frames one colour scale", function()
    assert_still(function(t)
      local style = { color_by = "x", colormap = { "red", "blue", "blue" }, width = 4 }
      return vl.figure({ width = 120 }):draw({ { 0, 0 }, { 1 + 3 * t, 0 } }, style)
    end)
  end)

  it("follows a window that the frames move themselves, on one page", function()
    local images = pictures {
      function(t)
        return vl.figure({ width = 100, window = { -4 + 4 * t, 4, -2, 2 } }):circle({ 1, 0 }, 1, RED)
      end,
      frames = 2,
    }
    assert.are.equal(images[1].height, images[2].height)
    assert.is_true(red_box(images[2])[1] < red_box(images[1])[1] - 5)
  end)

  it("shows a figure as it was when its frame was made", function()
    local fig = vl.figure({ width = 100 }):circle({ 0, 0 }, 1, RED)
    assert_still(function(t)
      return fig:draw { 2 + t, t }
    end)
  end)

  it("writes a GIF at its rate", function()
    local animation = vl.animate {
      function(t)
        return vl.figure({ width = 50 }):draw(spiral, { range = { 0, 12 * t } })
      end,
      frames = 3,
      fps = 10,
    }
    assert.are.equal(
      "10 10 10 ",
      raster.run_on(figures.bytes(animation, "gif"), "identify -format '%T ' gif:FILE")
    )
  end)

  it("tells of its progress only when it is slow", function()
    local script = [[
      local now = 0
      os.clock = function() now = now + %s; return now end
      require("volute").animate({ function(t) return require("volute").figure():draw { t, 0 } end, frames = 9 }):save "a.pdf"
    ]]
    for step, pattern in pairs { [0] = "^$", [1] = "frame %d of 9" } do
      local folder = shell.folder()
      local result = shell.volute({ "run", shell.write(folder .. "/a.lua", script:format(step)) }, folder)
      assert.are.equal(0, result.status)
      assert.matches(pattern, result.stderr)
    end
  end)
end)

describe("an empty range", function()
  it("draws nothing, but takes its colour", function()
    local empty = { range = { 2, 2 }, marker = true, label = "a", arrow = true, color_by = "x", fill = true }
    for _, fig in ipairs {
      vl.figure():draw(spiral, empty),
      vl.figure():draw(vl.curve { "u", "u", "u^2", u = { 0, 3 } }, empty),
      vl.figure():plot("1/x", { 0, 0 }, { fill = true }),
      vl.figure():plot("x", { 0, 3 }, empty),
      vl.figure():draw({ { 0, 0 }, { 1, 1 }, { 2, 0 } }, empty),
      vl.figure():circle({ 0, 0 }, 1, empty),
      vl.figure():draw {},
    } do
      assert.is_nil(figures.image(fig, "pdf", 1):ink_bounds())
    end
    local function second_color(to)
      local strokes = figures.items(vl.figure():draw(spiral, { range = { 0, to } }):draw(spiral), "stroke")
      return strokes[#strokes].stroke
    end
    assert.are.same(second_color(1), second_color(0))
  end)
end)
