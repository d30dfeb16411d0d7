-- Figures saved as web pages. Chromium acts as a user would; the copied Lua is then run, and the
-- engine's shape must lie where the screen shows ink.
local browser = require "spec.support.browser"
local raster = require "spec.support.raster"
local shell = require "spec.support.shell"
local vl = require "volute"

local FAINT = { width = 0.001, marker = false } -- control points that can be held and leave no ink

local function saved(fig)
  return fig:save(shell.folder() .. "/page.html")[1]
end

-- Runs steps on a figure's page. Gives the names that its Lua sets, the screen, and the way to it.
local function after(fig, shape, steps)
  local shot = shell.folder() .. "/screen.png"
  local found = browser.drive(saved(fig), steps .. ([[
      await page.mouse.move(1, 1);
      await page.evaluate(() => document.activeElement.blur());
      const screen = await tools.screen();
      await page.screenshot({ path: %q });
      return { screen, lua: await tools.copy() };]]):format(shot))
  local names, scale, left, top = { shape = shape }, table.unpack(found.screen)
  assert(load(found.lua, "=copied", "t", names))()
  return names,
    raster.of_file(shot, 1),
    function(point)
      local x, y = fig:project(point)
      return vl.point { left + scale * x, top + scale * y }
    end
end

local function norm(p)
  return math.sqrt(p[1] ^ 2 + p[2] ^ 2 + (p[3] or 0) ^ 2)
end

local function darkness(screen, p)
  local column, row, sum = math.floor(p[1] - 0.5), math.floor(p[2] - 0.5), 0
  for i = 0, 1 do
    for j = 0, 1 do
      local weight = (1 - math.abs(p[1] - 0.5 - column - i)) * (1 - math.abs(p[2] - 0.5 - row - j))
      sum = sum + weight * (1 - screen:pixel(column + i, row + j) / 255)
    end
  end
  return sum
end

-- Across the curve, the centre of the ink is within half a pixel of it.
local function assert_inked(screen, to_screen, curve)
  local from, to = table.unpack(curve.interval)
  for step = 2, 38 do
    local u = from + (to - from) * step / 40
    local p = to_screen(curve:at(u))
    local along = to_screen(curve:at(u + 1e-6 * (to - from))) - p
    local across, mass, moment = vl.point { -along[2], along[1] } / norm(along), 0, 0
    for offset = -5, 5, 0.25 do
      local ink = darkness(screen, p + offset * across)
      mass, moment = mass + ink / 4, moment + offset * ink / 4
    end
    assert.is_true(mass > 0.8, "no ink at u = " .. u)
    assert.near(0, moment / mass, 0.5)
  end
end

local function wave()
  return vl.spline { points = { { 0, 0 }, { 1, 1 }, { 2, -1 }, { 3, 1 }, { 4, 0 }, { 5, 1 } } }
end

local function plane(shape, style)
  style = style or {}
  style.color, style.polygon, style.width = "black", FAINT, 0.6
  return vl.figure({ width = "8cm" }):draw(shape, style)
end

local function assert_moved(to_screen, before, now, dx, dy)
  local step = to_screen(now) - to_screen(before)
  assert.near(dx, step[1], 0.5)
  assert.near(dy, step[2], 0.5)
end

describe("a page in the plane #browser", function()
  for name, shape in pairs {
    spline = wave(),
    ["cycloidal spline"] = vl.spline {
      points = wave().points,
      space = { "1", "u", "sin u", "cos u" },
      u = { 0, 7 },
    },
    ["rational curve"] = vl.curve {
      points = { { 0, 0 }, { 1, 1 }, { 2, 1 }, { 3, 0 } },
      weights = { 1, 0.3, 6, 1 },
    },
  } do
    it("follows a dragged point of a " .. name, function()
      local names, screen, to_screen =
        after(plane(shape), shape, 'await tools.drag(await tools.center(".handle", 2), 30, -40);')
      assert_moved(to_screen, shape.points[3], names.shape.points[3], 30, -40)
      assert.same(shape.points[2], names.shape.points[2])
      assert_inked(screen, to_screen, names.shape)
    end)
  end

  it("follows a finger and the keyboard, on logarithmic and reversed axes", function()
    local shape = wave():translate { 1, 2 }
    local fig = plane(shape):axes { x = { reverse = true }, y = { log = true } }
    local names, screen, to_screen = after(
      fig,
      shape,
      [[
      await tools.swipe(await tools.center(".handle", 2), 20, -30);
      await page.locator(".handle").nth(3).focus();
      await page.keyboard.press("Shift+ArrowDown");
      await page.keyboard.press("ArrowLeft");]]
    )
    assert_moved(to_screen, shape.points[3], names.shape.points[3], 20, -30)
    assert_moved(to_screen, shape.points[4], names.shape.points[4], -2, 20)
    assert_inked(screen, to_screen, names.shape)
  end)

  it("moves the polygon, the label and the fill along, and goes back on Reset", function()
    local fig = vl.figure():draw(wave(), { polygon = true, labels = true, fill = true })
    local found = browser.drive(
      saved(fig),
      [[
      const look = () => page.$$eval("#stage :is(path, use)", (all) =>
        JSON.stringify(all.map((part) => part.getBoundingClientRect()).filter((box) => box.width)));
      const before = await look(), label = await tools.center("[data-label]", 2);
      await tools.drag(await tools.center(".handle", 2), 30, 25);
      const moved = await tools.center("[data-label]", 2), handle = await tools.center(".handle", 2);
      const lowest = await page.$$eval(".live path", (paths) => paths.map((path) => [path.getAttribute("fill"), path.getBoundingClientRect().bottom]));
      await page.click("#reset");
      return { step: [moved[0] - label[0], moved[1] - label[1] ], lowest, handle, same: before === (await look()) };]]
    )
    assert.near(30, found.step[1], 0.5)
    assert.near(25, found.step[2], 0.5)
    local polygon, fill, curve = table.unpack(found.lowest)
    assert.near(found.handle[2], polygon[2], 0.5)
    assert.not_equal("none", fill[1])
    assert.near(curve[2], fill[2], 0.5)
    assert.is_true(found.same)
  end)

  it("keeps a closed curve closed, in the second of two panels", function()
    local circle = vl.curve { "cos u", "sin u", u = { 0, "2pi" } }
    local path = saved(vl.panels { vl.figure():draw(wave()), plane(circle) })
    local names = { shape = circle }
    local lua =
      browser.drive(path, 'await tools.drag(await tools.center(".handle"), 20, 0); return tools.copy();')
    assert(load(lua, "=copied", "t", names))()
    assert.is_true(names.shape:at(0)[1] > 1.05)
    assert.near(0, norm(names.shape:at(0) - names.shape:at "2pi"), 1e-12)
  end)

  it("shows any title, caption and label as text", function()
    local text = [[</script></title><img src="x" onerror="alert(1)">&amp;]]
    local fig =
      vl.figure({ title = text, caption = text }):draw(wave(), { polygon = true }):label(text, { 1, 1 })
    local found = browser.drive(
      saved(fig),
      [[
      return [await page.title(), await page.textContent("figcaption"), await page.getAttribute("[data-label]", "aria-label"),
        await page.locator("img").count()];]]
    )
    assert.same({ text, text, text, 0 }, found)
  end)
end)

describe("a page in space #browser", function()
  local sheet = vl.surface({ "u", "v", "u v/4", u = { -1, 1 }, v = { -1, 1 } }):elevate()
  local function space(view)
    local style =
      { color = "white", shading = false, outline = { color = "black", width = 0.6 }, net = FAINT }
    return vl.figure({ width = "8cm", view = view }):draw(sheet, style)
  end

  it("follows a dragged point of a surface, in perspective", function()
    local names, screen, to_screen = after(
      space { perspective = true },
      sheet,
      'await tools.drag(await tools.center(".handle", 7), -20, 40);'
    )
    assert_moved(to_screen, sheet.points[3][2], names.shape.points[3][2], -20, 40)
    assert_inked(screen, to_screen, names.shape:isoline { u = 1 })
    assert_inked(screen, to_screen, names.shape:isoline { v = 1 })
  end)

  it("turns by the mouse and the keys and zooms by the wheel, to the view that it copies", function()
    local fig = space()
    local names, screen, to_screen = after(
      fig,
      sheet,
      [[
      await tools.drag([30, 300], 90, 40);
      await page.keyboard.press("ArrowDown");
      await page.mouse.wheel(0, 300);
      await page.waitForTimeout(200);]]
    )
    local turned, zoom = space(names.view), math.exp(-0.3)
    assert.is_true(norm(vl.point(names.view.eye) - vl.point { 3, 2, 1.7 } / norm { 3, 2, 1.7 }) > 0.2)
    -- A new figure fits its page anew. In both, a unit along its `up` shows at full length.
    local function seen(point)
      return vl.point { turned:project(point) } - { turned:project { 0, 0, 0 } }
    end
    local center = to_screen { 0, 0, 0 }
    local scale = zoom
      * norm(to_screen(vl.point { -2, 3, 0 } / norm { 2, 3 }) - center)
      / norm(seen(names.view.up))
    assert_inked(screen, function(point)
      return center + scale * seen(point)
    end, sheet:isoline { u = 1 })
    assert.equal(4, #names.window)
  end)

  it("stays the SVG without WebGL", function()
    local found = browser.drive(
      saved(space()),
      [[
      const look = async () => (await page.locator("#stage").screenshot()).toString("base64");
      const before = await look();
      await tools.drag([30, 300], 90, 40);
      return [before === (await look()), await page.textContent("#hint")];]],
      true
    )
    assert.is_true(found[1])
    assert.matches("no WebGL", found[2])
  end)

  it("draws every kind of thing", function()
    local fig = vl.figure():axes({ z = { range = { -1, 1 } } }):plane({}):arrow({ 0, 0, 0 }, { 1, 1, 1 })
    fig:draw(
      vl.volume { "w cos u", "w sin u", "v", u = { 0, "2pi" }, v = { 0, 2 }, w = { 0.5, 1 } },
      { color_by = "patch", net = true }
    )
    fig:draw(sheet, { color_by = "gaussian", isolines = { 3, 3 }, opacity = 0.5, label = "$s$" })
    fig:draw(
      wave(),
      { polygon = true, fill = true, arrow = true, color_by = "x", hidden = "dashed", comb = true }
    )
    fig:plot({ "cos u", "sin u", "1/u" }, { -3, 3 }):draw({ { 1, 2, 0 } }, { marker = "star" })
    local lua = browser.drive(
      saved(fig),
      [[
      await tools.drag([30, 300], 50, 10);
      for (const handle of [page.locator(".handle").first(), page.locator(".handle").last()]) await handle.press("ArrowUp");
      return tools.copy();]]
    )
    assert.matches("^shape1 = shape1:with .*\nshape2 = shape2:with ", lua)
  end)
end)

describe("a page of an animation #browser", function()
  it("shows the slider's frame, and plays", function()
    local animation = vl.animate {
      function(t)
        return vl.figure():draw({ { 0, 0 }, { 1, 1 } }):draw({ t, 1 }, { color = "red" })
      end,
      frames = 4,
    }
    local found = browser.drive(
      saved(animation),
      [[
      const places = [];
      for (const frame of ["0", "1", "3"]) {
        await page.fill("#slider", frame);
        places.push((await tools.center('#stage path[fill="#ff0000"]'))[0]);
      }
      await page.click("#play");
      await page.waitForFunction(() => document.getElementById("slider").value === "1");
      return places;]]
    )
    assert.near(3, (found[3] - found[1]) / (found[2] - found[1]), 0.01)
  end)
end)

describe("the file of a page", function()
  it("holds the figure's SVG, and no script where there is nothing to move", function()
    local fig = vl.figure():draw(wave())
    local text = shell.read(saved(fig))
    assert.matches(shell.read(fig:save(shell.folder() .. "/a.svg")[1]):match "<svg.*", text, 1, true)
    assert.is_nil(text:find "<script")
  end)

  it("is under 150 KB for 50 labelled control points, and the same each time", function()
    local points = {}
    for i = 1, 50 do
      points[i] = { i * math.cos(i), i * math.sin(i) }
    end
    local function text()
      local spline = vl.spline { points = points, space = { "1", "u", "sin u", "cos u" }, u = { 0, 60 } }
      return shell.read(saved(vl.figure():draw(spline, { polygon = true, labels = true })))
    end
    assert.is_true(#text() < 150000)
    assert.is_true(text() == text())
  end)

  it("is refused for more listed points in space than its limit", function()
    local points = {}
    for i = 1, 500001 do
      points[i] = { i, 2 * i, 3 * i }
    end
    assert.error_matches(function()
      saved(vl.figure():draw(points))
    end, "up to 500000 listed points, not 500001")
  end)
end)
