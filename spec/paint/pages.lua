-- Small pages, and what outside renderers make of them.
local core = require "volute_core"
local formats = require "volute.formats"
local raster = require "spec.support.raster"

local pages = { FORMATS = { "svg", "pdf", "png" }, BLACK = { 0, 0, 0 } }

-- A path through x1, y1, x2, y2, …
function pages.polyline(...)
  local numbers, path = { ... }, core.path.new()
  for i = 1, #numbers, 2 do
    path[i == 1 and "move" or "line"](path, numbers[i], numbers[i + 1])
  end
  return path
end

function pages.rectangle(x0, y0, x1, y1)
  local path = pages.polyline(x0, y0, x1, y0, x1, y1, x0, y1)
  path:close()
  return path
end

function pages.label(source, x, y, size)
  return { text = require("volute.text").layout(source, size or 10), x = x, y = y }
end

-- The file of a page of 100 by 80 pt; a PNG has 2 pixels to the pt.
function pages.render(items, format)
  return formats.render({ width = 100, height = 80, dpi = 144, items = items }, format)
end

function pages.picture(items, format)
  return raster.of_bytes(pages.render(items, format), 2)
end

-- Each picture has ink wherever the other has.
function pages.assert_alike(one, other)
  for _, pair in ipairs { { one, other }, { other, one } } do
    for x, y in pair[1]:ink(180) do
      assert(pair[2]:ink_near(x, y, 0.6, 240), ("the pictures differ at %g, %g"):format(x, y))
    end
  end
end

-- A page with one of everything.
function pages.sampler(label)
  local disc = core.path.new()
  disc:circle(50.25, 40.5, 20.125)
  return {
    {
      path = pages.polyline(5.5, 5.5, 90.25, 70.75),
      stroke = { 0.5, 0, 0.25 },
      width = 0.75,
      dash = { 2.5, 1.5 },
    },
    {
      clip = pages.rectangle(10, 10, 60.5, 60.5),
      opacity = 0.5,
      items = {
        { path = disc, fill = { 0, 0.5, 1, 0.5 }, stroke = pages.BLACK },
        { opacity = 0.25, x = 1.5, items = { pages.label("inner", 30, 40) } },
      },
    },
    pages.label(label or "$\\sqrt{x_1}$ Ж fi", 10.5, 72.5, 9.5),
  }
end

return pages
