-- Pictures as outside renderers see them: SVG by librsvg, PDF by poppler, PNG by ImageMagick.
--
--   local image = raster.of_file(path, 4)           -- 4 pixels to the pt; or raster.of_bytes(bytes, 4)
--   image.width, image.height                       -- in pixels
--   image:pixel(column, row)                        -- r, g, b in 0..255; both count from 0
--   image:at(x, y)                                  -- the same, at a point of the page in pt
--   image:ink_near(x, y, radius)                    -- is any pixel within `radius` pt not white?
--   for x, y, r, g, b in image:ink() do … end       -- the centres, in pt, of the pixels not white
--   image:ink_bounds()                              -- x0, y0, x1, y1 in pt, or nil
--   raster.text_of_pdf(bytes)                       -- what pdftotext finds
--
-- A PNG keeps its own resolution; pass dpi / 72 as its scale. The calls on ink take a last,
-- optional threshold: a pixel is ink if a channel is below it (default 200).
local raster = {}

local INK = 200

local Image = {}
Image.__index = Image

function Image:pixel(column, row)
  if column < 0 or row < 0 or column >= self.width or row >= self.height then
    return 255, 255, 255
  end
  local at = 3 * (row * self.width + column) + 1
  return self.data:byte(at, at + 2)
end

function Image:at(x, y)
  return self:pixel(math.floor(x * self.scale), math.floor(y * self.scale))
end

function Image:ink_near(x, y, radius, threshold)
  local cx, cy, r = x * self.scale, y * self.scale, radius * self.scale
  for row = math.floor(cy - r), math.floor(cy + r) do
    for column = math.floor(cx - r), math.floor(cx + r) do
      local dx = math.max(column - cx, cx - column - 1, 0)
      local dy = math.max(row - cy, cy - row - 1, 0)
      if dx * dx + dy * dy <= r * r and math.min(self:pixel(column, row)) < (threshold or INK) then
        return true
      end
    end
  end
  return false
end

function Image:ink(threshold)
  local lightest = string.char((threshold or INK) - 1)
  local dark, from = "[\0-" .. (({ ["%"] = "$%%", ["]"] = "\\%]" })[lightest] or lightest) .. "]", 1
  return function()
    local at = self.data:find(dark, from)
    if at then
      local index = (at - 1) // 3
      from = 3 * index + 4
      local column, row = index % self.width, index // self.width
      return (column + 0.5) / self.scale, (row + 0.5) / self.scale, self:pixel(column, row)
    end
  end
end

function Image:ink_bounds(threshold)
  local x0, y0, x1, y1 = math.huge, math.huge, -math.huge, -math.huge
  for x, y in self:ink(threshold) do
    x0, y0, x1, y1 = math.min(x0, x), math.min(y0, y), math.max(x1, x), math.max(y1, y)
  end
  local half = 0.5 / self.scale
  if x0 <= x1 then
    return x0 - half, y0 - half, x1 + half, y1 + half
  end
end

-- Runs a command, in which FILE names a file of the bytes. A warning is a failure.
local function run_on(bytes, command)
  local input, messages = os.tmpname(), os.tmpname()
  local file = assert(io.open(input, "wb"))
  assert(file:write(bytes))
  file:close()
  local pipe = assert(io.popen(("unset LD_PRELOAD; (%s) 2>%s"):format(command:gsub("FILE", input), messages)))
  local output = pipe:read "a"
  local succeeded = pipe:close()
  file = assert(io.open(messages))
  local complaint = file:read "a"
  file:close()
  os.remove(input)
  os.remove(messages)
  assert(succeeded and complaint == "", command .. ": " .. complaint)
  return output
end

local function decimal(number)
  return (("%.10g"):format(number):gsub(",", "."))
end

local TO_PPM = "convert png:- -alpha off -depth 8 ppm:-"

function raster.of_bytes(bytes, scale)
  scale = scale or 4
  local dpi, command = decimal(72 * scale), "<FILE " .. TO_PPM
  if bytes:sub(1, 4) == "%PDF" then
    command = ("pdftoppm -r %s FILE"):format(dpi)
  elseif bytes:sub(2, 4) ~= "PNG" then
    -- librsvg stretches a picture to whole pixels unless it is given a page to stand on.
    local width, height = bytes:match '<svg [^>]-width="([0-9.]+)pt" height="([0-9.]+)pt"'
    local page = width and ("--page-width %spt --page-height %spt"):format(width, height) or ""
    command = ("rsvg-convert -b white -d %s -p %s %s FILE | %s"):format(dpi, dpi, page, TO_PPM)
  end
  local ppm = run_on(bytes, command)
  local width, height, start = ppm:gsub("^P6\n#[^\n]*", "P6"):match "^P6%s+(%d+)%s+(%d+)%s+255%s()"
  assert(start, "no picture came of " .. command)
  width, height = tonumber(width), tonumber(height)
  local data = ppm:sub(-3 * width * height)
  return setmetatable({ width = width, height = height, scale = scale, data = data }, Image)
end

function raster.of_file(path, scale)
  local file = assert(io.open(path, "rb"))
  local bytes = file:read "a"
  file:close()
  return raster.of_bytes(bytes, scale)
end

-- In PDF 1.4 cairo names a ligature by its own character, which a viewer's search takes apart.
local LIGATURES = { ["ﬀ"] = "ff", ["ﬁ"] = "fi", ["ﬂ"] = "fl", ["ﬃ"] = "ffi" }

function raster.text_of_pdf(bytes)
  local text = run_on(bytes, "pdftotext -raw -enc UTF-8 FILE -"):gsub("[\n\f]+$", "")
  return (text:gsub(utf8.charpattern, bytes:find "^%%PDF%-1%.4" and LIGATURES or {}))
end

raster.run_on = run_on

return raster
