-- Saves figures for specs, and measures paths and pictures against true curves.
local assert = require "luassert"
local raster = require "spec.support.raster"
local shell = require "spec.support.shell"

local figures = {}

local folder

function figures.bytes(fig, format)
  folder = folder or shell.folder()
  local path = folder .. "/figure." .. format
  fig:save(path)
  return shell.read(path)
end

function figures.image(fig, format, scale)
  return raster.of_bytes(figures.bytes(fig, format or "pdf"), scale or 4)
end

---Two functions of a point in the figure's coordinates: whether there is ink within a radius in pt,
---and the colour there. Then the picture.
function figures.inked(fig, scale)
  local image = figures.image(fig, "pdf", scale)
  return function(point, radius)
    local x, y = fig:project(point)
    return image:ink_near(x, y, radius or 0.2, 235)
  end,
    function(point)
      return { image:at(fig:project(point)) }
    end,
    image
end

---The lengths, in pt, of the stretches of ink and of paper along a line of the page, ink first.
function figures.dashes(image, x0, y0, x1, y1)
  local length = math.sqrt((x1 - x0) ^ 2 + (y1 - y0) ^ 2)
  local steps, stretches, inked = math.ceil(length * image.scale), {}, false
  for i = 0, steps do
    local dark = math.min(image:at(x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps)) < 160
    if dark ~= inked then
      stretches[#stretches + 1], inked = 0, dark
    end
    if stretches[1] then
      stretches[#stretches] = stretches[#stretches] + length / steps
    end
  end
  return stretches
end

---The text of a figure, without its spaces.
function figures.words(fig)
  return (raster.text_of_pdf(figures.bytes(fig, "pdf")):gsub("%s", ""))
end

---The page that a figure hands to the painter.
function figures.page(fig)
  local formats, found = require "volute.formats", nil
  local write = formats.write
  formats.write = function(_, pages)
    found = pages[1]
    return "unpainted"
  end
  local ok, message = pcall(figures.bytes, fig, "svg")
  formats.write = write
  assert(ok, message)
  return found
end

local function walk(items, x, y, visit)
  for _, item in ipairs(items) do
    if item.items then
      walk(item.items, x + (item.x or 0), y + (item.y or 0), visit)
    else
      visit(item, x, y)
    end
  end
end

---The items of a figure that have a field, such as "stroke" or "fill".
function figures.items(fig, field)
  local list = {}
  walk(figures.page(fig).items, 0, 0, function(item)
    list[#list + 1] = item[field] and item or nil
  end)
  return list
end

---The boxes { x0, y0, x1, y1 } of the ink of every text, and the page.
function figures.text_boxes(fig)
  local boxes, page = {}, figures.page(fig)
  walk(page.items, 0, 0, function(item, x, y)
    if item.text then
      local ink, angle = item.text.ink, math.rad(item.angle or 0)
      local box = { math.huge, math.huge, -math.huge, -math.huge }
      for corner = 0, 3 do
        local dx, dy = ink[1 + 2 * (corner & 1)], ink[2 + (corner & 2)]
        local px = x + item.x + dx * math.cos(angle) + dy * math.sin(angle)
        local py = y + item.y - dx * math.sin(angle) + dy * math.cos(angle)
        box = { math.min(box[1], px), math.min(box[2], py), math.max(box[3], px), math.max(box[4], py) }
      end
      boxes[#boxes + 1] = box
    end
  end)
  return boxes, page
end

function figures.overlap(a, b)
  return a[1] < b[3] and b[1] < a[3] and a[2] < b[4] and b[2] < a[4]
end

local SAG, CHORD = 5e-4, 1 -- pt, at most, of the polylines that stand for curves

local function refine(line, f, from, to)
  local a, middle = line[#line], (from + to) / 2
  local x, y = f(to)
  local middle_x, middle_y = f(middle)
  local sag = math.abs(middle_x - (a[1] + x) / 2) + math.abs(middle_y - (a[2] + y) / 2)
  if (sag > SAG or math.abs(x - a[1]) + math.abs(y - a[2]) > CHORD) and from < middle and middle < to then
    refine(line, f, from, middle)
    return refine(line, f, middle, to)
  end
  line[#line + 1] = { x, y }
end

---A path as polylines, one for each move; with `steps` chords to a line or a cubic, if that is given.
function figures.flatten(path, steps)
  local lines, line = {}, nil
  for _, s in ipairs(path:segments()) do
    if s[1] == "move" then
      line = { { s[2], s[3] } }
      lines[#lines + 1] = line
    else
      local p = line[#line]
      local q = s[1] == "close" and line[1] or { s[#s - 1], s[#s] }
      local function along(t, k)
        return s[1] ~= "cubic" and p[k] + t * (q[k] - p[k])
          or (1 - t) ^ 3 * p[k] + 3 * t * (1 - t) * ((1 - t) * s[1 + k] + t * s[3 + k]) + t ^ 3 * q[k]
      end
      local function at(t)
        return along(t, 1), along(t, 2)
      end
      for i = 1, steps or 3 do
        if steps then
          line[#line + 1] = { at(i / steps) }
        else
          refine(line, at, (i - 1) / 3, i / 3)
        end
      end
    end
  end
  return lines
end

---The polyline along f(t) = x, y on the page, as a list of one.
function figures.sampled(f, from, to)
  local line, count = { { f(from) } }, 401
  for i = 1, count do
    refine(line, f, from + (to - from) * (i - 1) / count, from + (to - from) * i / count)
  end
  return { line }
end

---A function that gives a point's distance from polylines, or math.huge if that is over `reach`.
function figures.distance_from(lines, reach)
  local cells, size = {}, math.max(reach, 0.5)
  for _, line in ipairs(lines) do
    for i = 2, #line do
      local a, b = line[i - 1], line[i]
      for column = (math.min(a[1], b[1]) - reach) // size, (math.max(a[1], b[1]) + reach) // size do
        for row = (math.min(a[2], b[2]) - reach) // size, (math.max(a[2], b[2]) + reach) // size do
          local cell = cells[column * 65536 + row] or {}
          cells[column * 65536 + row], cell[#cell + 1], cell[#cell + 2] = cell, a, b
        end
      end
    end
  end
  return function(x, y)
    local least, cell = math.huge, cells[x // size * 65536 + y // size] or {}
    for i = 1, #cell, 2 do
      local a, b = cell[i], cell[i + 1]
      local dx, dy = b[1] - a[1], b[2] - a[2]
      local t = ((x - a[1]) * dx + (y - a[2]) * dy) / (dx * dx + dy * dy + 1e-300)
      t = t < 0 and 0 or t > 1 and 1 or t
      local squared = (a[1] + t * dx - x) ^ 2 + (a[2] + t * dy - y) ^ 2
      least = squared < least and squared or least
    end
    return least <= reach ^ 2 and math.sqrt(least) or math.huge
  end
end

---How far the vertices of some polylines stray from others; only those that `counts`, if given.
function figures.stray(lines, from, counts)
  local distance, worst = figures.distance_from(from, 0.05), 0
  for _, line in ipairs(lines) do
    for _, point in ipairs(line) do
      if not counts or counts(point[1], point[2]) then
        worst = math.max(worst, distance(point[1], point[2]))
      end
    end
  end
  return worst
end

---The first stroked path of an SVG file, read from its text.
function figures.svg_stroke(svg)
  local path = require("volute_core").path.new()
  local element = svg:match "<path [^>]*stroke%-width[^>]*>"
  assert.is_nil(element:find "transform")
  for verb, text in element:match(' d="(.-)"'):gmatch "([MLC])([^MLC]*)" do
    local numbers = {}
    for number in text:gmatch "%-?[%d.]+" do
      numbers[#numbers + 1] = tonumber(number)
    end
    path[({ M = "move", L = "line", C = "cubic" })[verb]](path, table.unpack(numbers))
  end
  return path
end

---There is ink all along the polylines, and none farther from them than a line of 1 pt can reach.
function figures.assert_ink_along(image, lines)
  local pixel = 1 / image.scale
  for _, line in ipairs(lines) do
    for i = 2, #line do
      local a, b = line[i - 1], line[i]
      local steps = math.ceil(math.abs(b[1] - a[1]) + math.abs(b[2] - a[2]))
      for k = 1, steps do
        local x, y = a[1] + (b[1] - a[1]) * k / steps, a[2] + (b[2] - a[2]) * k / steps
        local on_page = math.min(x, y, image.width * pixel - x, image.height * pixel - y) > 1
        if on_page and not image:ink_near(x, y, pixel / 2) then
          error(("no ink at %.2f, %.2f"):format(x, y), 2)
        end
      end
    end
  end
  local distance = figures.distance_from(lines, 0.5 + pixel)
  for x, y in image:ink() do
    if distance(x, y) == math.huge then
      error(("stray ink at %.2f, %.2f"):format(x, y), 2)
    end
  end
end

---Every text is on the page and off the others, and off all lines at least `width` wide. Gives the page.
function figures.assert_texts_clear(fig, width)
  local boxes, page = figures.text_boxes(fig)
  assert.is_true(#boxes > 0)
  for i, box in ipairs(boxes) do
    local place = ("the text at %.1f, %.1f"):format(box[1], box[2])
    assert(
      math.min(box[1], box[2], page.width - box[3], page.height - box[4]) >= 0,
      place .. " leaves the page"
    )
    for j = 1, i - 1 do
      assert(not figures.overlap(box, boxes[j]), place .. " meets another")
    end
  end
  walk(width and page.items or {}, 0, 0, function(item)
    local reach = item.stroke and item.width >= width and item.width / 2
    for _, line in ipairs(reach and figures.flatten(item.path) or {}) do
      for _, p in ipairs(line) do
        local dab = { p[1] - reach, p[2] - reach, p[1] + reach, p[2] + reach }
        for _, box in ipairs(boxes) do
          if figures.overlap(box, dab) then
            error(("a line crosses the text at %.1f, %.1f"):format(box[1], box[2]))
          end
        end
      end
    end
  end)
  return page
end

return figures
