-- `vl.save` and `vl.load`: shapes to files, by the ending of the name, and back from JSON.
local check = require "volute.check"
local document = require "volute.formats.json.document"
local errors = require("volute_core").errors
local files = require "volute.files"
local json = require "volute.formats.json.parse"
local output = require "volute.output"
local pieces = require "volute.geometry.pieces"

local export = {}

local MAX_MEGABYTES = 256
local BINARY = { stl = true, png = true, pdf = true }
---A sphere of 10 cm then strays by 0.05 mm, a third of a 3D printer's layer.
local DEFAULT_TOLERANCE = 3e-4
local FINEST, COARSEST = 1e-12, 1

---The paths that this process has saved to.
---@type table<string, boolean>
local written = {}

---Refuses what `vl.load` would refuse.
---@param description volute.Description
---@return string
local function encode_json(description)
  if document.values(description) > json.MAX_VALUES then
    check.fail("vl.save: the file would pass the limit of %d values; split the shape", json.MAX_VALUES)
  end
  local text = document.encode(description)
  if #text > MAX_MEGABYTES << 20 then
    check.fail("vl.save: the file would pass the limit of %d MiB; split the shape", MAX_MEGABYTES)
  end
  return text
end

---@param name string
---@return "json"|"csv"|"obj"|"stl"
local function format_of(name)
  local ending = (name:match "%.([^./]*)$" or ""):lower()
  if ending == "svg" or ending == "pdf" or ending == "png" then
    check.fail('vl.save writes geometry; for a picture use vl.figure():draw(shape):save "%s"', name)
  elseif ending ~= "json" and ending ~= "csv" and ending ~= "obj" and ending ~= "stl" then
    check.fail("vl.save: the name %s must end in .json, .csv, .obj or .stl", check.describe(name))
  end
  return ending
end

---@param shape any
---@param format "obj"|"stl"
---@param tolerance any
---@return string bytes
local function encode_mesh(shape, format, tolerance)
  tolerance = tolerance == nil and DEFAULT_TOLERANCE or check.number("vl.save: tolerance", tolerance)
  if tolerance < FINEST or tolerance > COARSEST then
    check.fail("vl.save: tolerance is a part of the shape's size, from 1e-12 to 1, not %s", tolerance)
  elseif shape.dimension > 3 then
    check.fail(
      "vl.save: a mesh has 3 coordinates, and this shape has %d; project it with :transform, or save it as .json",
      shape.dimension
    )
  end
  return require("volute.formats." .. format)(shape, pieces.describe(shape), tolerance)
end

---Writes a curve, surface or volume to a .json, .csv, .obj or .stl file, whole or not at all.
---@param shape any
---@param name string
---@param options? { tolerance: number? } how far a mesh may stray, as a part of the shape's size
---@return string path where the file is
function export.save(shape, name, options)
  local kind = check.kind(shape)
  if kind == "figure" or kind == "panels" then
    check.fail 'vl.save writes geometry; a figure saves itself, as in fig:save "name.pdf"'
  elseif kind ~= "curve" and kind ~= "surface" and kind ~= "volume" then
    check.fail("vl.save takes a curve, surface or volume and then a file name, not %s", check.describe(shape))
  end
  local format = format_of(files.check_name(name))
  local tolerance = check.options("vl.save", options == nil and {} or options, { "tolerance" }).tolerance
  local bytes
  if format == "obj" or format == "stl" then
    bytes = encode_mesh(shape, format, tolerance)
  elseif tolerance ~= nil then
    check.fail("vl.save: a .%s file is exact; tolerance is for .obj and .stl", format)
  else
    bytes = (format == "json" and encode_json or require "volute.formats.csv")(pieces.describe(shape))
  end
  local path = output.path(name)
  files.write(path, bytes)
  written[path] = true
  return path
end

---Reads back a shape that `vl.save` wrote as JSON. The file is data: nothing in it is run.
---@param name string
---@return any shape
function export.load(name)
  local path = written[output.locate(name)] and output.locate(name) or name

  ---@param format string
  ---@param ... any
  local function fail(format, ...)
    check.fail('cannot load "%s": %s', path, format:format(...))
  end

  ---@param bytes integer
  local function check_size(bytes)
    if bytes > MAX_MEGABYTES << 20 then
      fail("the file is past the limit of %d MiB", MAX_MEGABYTES)
    end
  end

  check_size(require("lfs").attributes(path, "size") or 0)
  local ending = path:lower():match "%.(%a+)$"
  if BINARY[ending] then -- or it would be refused as text in an unknown encoding
    fail("a .%s file holds no control points; only .json files can be loaded", ending)
  end
  local text = files.read_text(path)
  check_size(#text) -- a pipe has no size beforehand
  local ok, result = pcall(pieces.assemble, document.decode(text, fail))
  if not ok then
    local message, position = tostring(result), errors.position()
    fail("%s", message:sub(1, #position) == position and message:sub(#position + 1) or message)
  end
  return result
end

return export
