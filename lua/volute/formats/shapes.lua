-- `vl.save` and `vl.load`: shapes to files, by the ending of the name, and back from JSON.
local check = require "volute.check"
local decode = require "volute.formats.json.decode"
local failure = require "volute.failure"
local files = require "volute.files"
local formats = require "volute.formats"
local formula = require "volute.geometry.formula"
local json = require "volute.formats.json.parse"
local output = require "volute.output"
local pieces = require "volute.geometry.pieces"
require "volute.geometry.shape"

local export = {}

local SHAPES = { curve = true, surface = true, volume = true }
local FINEST, COARSEST = 1e-12, 1

---The paths that this process has saved to.
---@type table<string, boolean>
local written = {}

---@param name string
---@return volute.Format
local function format_of(name)
  local format = formats.find(name:match "%.([^./]*)$")
  if not format then
    check.fail(
      "vl.save: the name %s must end in %s",
      check.describe(name),
      formats.spell(formats.endings "shapes")
    )
  elseif format.holds == "figures" then
    check.fail('vl.save writes geometry; for a picture use vl.figure():draw(shape):save "%s"', name)
  end
  return format
end

---@param value any
---@return volute.Shape[]
local function read_shapes(value)
  local kind = check.kind(value)
  if kind == "figure" or kind == "panels" then
    check.fail 'vl.save writes geometry; a figure saves itself, as in fig:save "name.pdf"'
  end
  local shapes = kind == "table" and #value > 0 and check.list("the shapes", value) or { value }
  for i = 1, math.max(#shapes, 1) do
    if not SHAPES[check.kind(shapes[i])] then
      check.fail(
        "vl.save takes a curve, surface or volume, or a list of them, and then a file name, not %s",
        check.describe(shapes[i])
      )
    end
  end
  return shapes
end

---@param format volute.Format
---@param shapes volute.Shape[]
---@param given any
---@return { tolerance?: number, unit?: any }
local function read_options(format, shapes, given)
  local options = formats.read_options(format, "vl.save", given)
  if options.tolerance ~= nil then
    options.tolerance = formula.number("vl.save: tolerance", options.tolerance)
    if options.tolerance < FINEST or options.tolerance > COARSEST then
      check.fail(
        "vl.save: tolerance is a part of the shape's size, from 1e-12 to 1, not %s",
        options.tolerance
      )
    end
  end
  if #shapes > 1 and not format.several then
    check.fail("vl.save: a .%s file holds one shape; save each to a file of its own", format.ending)
  end
  for _, shape in ipairs(shapes) do
    if shape.dimension > 3 and format.options.tolerance then
      check.fail(
        "vl.save: a .%s file has 3 coordinates, and this shape has %d; project it with :transform, or save it as .json",
        format.ending,
        shape.dimension
      )
    end
  end
  return options
end

---Writes a shape, or a list of them, in the format of the name's ending, whole or not at all.
---@param shape volute.Shape|volute.Shape[]
---@param name string
---@param options? { tolerance?: number, unit?: string } how far the file may stray, as a part of the size
---@return string path where the file is
function export.save(shape, name, options)
  local shapes = read_shapes(shape)
  local format = format_of(files.check_name(name))
  options = read_options(format, shapes, options)
  options.list, options.name = shapes == shape, name:match "([^/]*)%.[^./]*$"
  local bytes, path = formats.write(format, shapes, options), output.path(name)
  files.write(path, bytes, { sync = true })
  written[path] = true
  return path
end

---Reads back a shape that `vl.save` wrote as JSON. The file is data: nothing in it is run.
---@param name string
---@return volute.Shape|volute.Shape[] shape a list, if one was saved
function export.load(name)
  local path = written[output.locate(name)] and output.locate(name) or name

  ---@param format string
  ---@param ... any
  local function fail(format, ...)
    check.fail('cannot load "%s": %s', path, format:format(...))
  end

  ---@param bytes integer
  local function check_size(bytes)
    if bytes > json.MAX_MEGABYTES << 20 then
      fail("the file is past the limit of %d MiB", json.MAX_MEGABYTES)
    end
  end

  check_size(require("lfs").attributes(path, "size") or 0)
  local ending = path:lower():match "%.(%a+)$"
  if (formats.find(ending) or {}).binary then -- or it would be refused as text in an unknown encoding
    fail("a .%s file holds no control points; only .json files can be loaded", ending)
  end
  local text = files.read_text(path)
  check_size(#text) -- a pipe has no size beforehand
  local shapes, is_list = decode(text, fail)
  for i, description in ipairs(shapes) do
    local shape, refusal = failure.try(pieces.assemble, description)
    shapes[i] = shape or fail("%s", refusal.message)
  end
  return is_list and shapes or shapes[1]
end

return export
