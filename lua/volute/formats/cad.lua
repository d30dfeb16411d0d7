-- What STEP and DXF share: units, and shapes as boundary representations.
local check = require "volute.check"
local core = require("volute_core").geometry
local pieces = require "volute.geometry.pieces"

---@class volute.Bspline
---@field points number[] as [i][j][3]
---@field weights? number[]
---@field [integer] { degree: integer, count: integer, knots: number[] } for each parameter

---@class volute.BrepEdge: volute.Bspline
---@field from integer a vertex
---@field to integer

---@class volute.BrepFace: volute.Bspline
---@field edges integer[] counterclockwise in (u, v); negative for one that runs backwards
---@field flipped boolean whether the shell's outside is against the surface's normal
---@field shell integer

---@class volute.Brep
---@field vertices number[] 3 numbers each
---@field edges volute.BrepEdge[]
---@field faces volute.BrepFace[]
---@field shells ("open"|"solid"|"cavity")[]
---@field gap number points this near count as one

---@class volute.Unit
---@field millimetres number
---@field dxf integer its code in $INSUNITS
---@field prefix? string of the metre in STEP, for a metric unit
---@field name? string in STEP, for another

local cad = {}

---@type table<string, volute.Unit>
local UNITS = {
  um = { millimetres = 1e-3, dxf = 13, prefix = ".MICRO." },
  mm = { millimetres = 1, dxf = 4, prefix = ".MILLI." },
  cm = { millimetres = 10, dxf = 5, prefix = ".CENTI." },
  m = { millimetres = 1000, dxf = 6, prefix = "$" },
  ["in"] = { millimetres = 25.4, dxf = 1, name = "INCH" },
  ft = { millimetres = 304.8, dxf = 2, name = "FOOT" },
}
UNITS.inch = UNITS["in"]

---A part of 10 cm then stays within the 1e-7 mm to which CAD programs work.
local DEFAULT_TOLERANCE = 1e-9
local MOST_POINTS = 2000000

---@param name any
---@return volute.Unit
function cad.unit(name)
  return UNITS[check.choice(
    "vl.save: unit",
    name == nil and "mm" or name,
    { "mm", "cm", "m", "um", "in", "inch", "ft" }
  )]
end

---@param count integer
local function check_count(count)
  if count > MOST_POINTS then
    check.fail(
      "vl.save: the file would pass the limit of %d control points; give a larger tolerance, or save in parts",
      MOST_POINTS
    )
  end
end

---@param shapes volute.Shape[]
---@param tolerance? number
---@return volute.Brep[]
function cad.breps(shapes, tolerance)
  check_count((pieces.count(shapes))) -- each has a control point at least
  local breps, count = {}, 0
  for i, shape in ipairs(shapes) do
    breps[i] = core.brep(shape, tolerance or DEFAULT_TOLERANCE)
    for _, spline in ipairs(breps[i].faces[1] and breps[i].faces or breps[i].edges) do
      count = count + #spline.points // 3
    end
    check_count(count)
  end
  return breps
end

---A number with all its digits and a decimal point, which both formats need of a real.
---@param x number
---@return string
function cad.real(x)
  local text = ("%.17G"):format(x + 0.0) -- the shortest would take three tries, and most of the time
  if text:find(".", 1, true) then
    return text
  end
  local whole, fraction, exponent = text:match "^(-?%d+)[^%dE]*(%d*)(.*)$" -- past any decimal comma
  return whole .. "." .. (fraction == "" and "0" or fraction) .. exponent
end

---Text with each character that is not plain, by a pattern of bytes, written by `escape`. Bytes that
---are not UTF-8 are read as Latin-1.
---@param text string
---@param special string
---@param escape fun(code: integer): string
---@return string
function cad.escape(text, special, escape)
  local parts = {}
  for character in text:gmatch(utf8.len(text) and utf8.charpattern or ".") do
    local code = #character == 1 and character:byte() or utf8.codepoint(character)
    parts[#parts + 1] = (code < 32 or code > 126 or character:find(special)) and escape(code) or character
  end
  return table.concat(parts)
end

return cad
