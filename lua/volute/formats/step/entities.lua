-- The data section of an exchange file (ISO 10303-21), and B-splines in it (ISO 10303-42).
local cad = require "volute.formats.cad"

---@class volute.StepEntities
---@field [integer] string the lines
local Entities = {}
Entities.__index = Entities

---@return volute.StepEntities
function Entities.new()
  return setmetatable({}, Entities)
end

---@param code integer
---@return string
local function escape(code)
  return (code == 39 or code == 92) and string.char(code, code)
    or (code > 0xFFFF and "\\X4\\%08X\\X0\\" or "\\X2\\%04X\\X0\\"):format(code)
end

---@param text string
---@return string literal
function Entities.text(text)
  return "'" .. cad.escape(text, "['\\]", escape) .. "'"
end

---A list, with a new line after every few items: some readers hold only short lines.
---@param items (string|integer)[]
---@return string
function Entities.list(items)
  local lines = {}
  for first = 1, #items, 8 do
    lines[#lines + 1] = table.concat(items, ",", first, math.min(first + 7, #items))
  end
  return "(" .. table.concat(lines, ",\n") .. ")"
end

---@param format string as for `string.format`
---@param ... string|integer
---@return string reference
function Entities:add(format, ...)
  local reference = "#" .. #self + 1
  self[#self + 1] = reference .. "=" .. format:format(...) .. ";"
  return reference
end

---@param coordinates number[] 3 for each point
---@param index integer
---@return string reference
function Entities:point(coordinates, index)
  local x, y, z = table.unpack(coordinates, 3 * index - 2, 3 * index)
  return self:add("CARTESIAN_POINT('',(%s,%s,%s))", cad.real(x), cad.real(y), cad.real(z))
end

---One item for each control point, in a list for a curve and in a list of rows for a surface.
---@param spline volute.Bspline
---@param item fun(index: integer): string
---@return string
local function net(spline, item)
  local rows, columns = {}, spline[#spline].count
  for index = 1, #spline.points // 3, columns do
    local row = {}
    for j = 1, columns do
      row[j] = item(index + j - 1)
    end
    rows[#rows + 1] = Entities.list(row)
  end
  return #spline == 1 and rows[1] or "(" .. table.concat(rows, ",\n") .. ")"
end

---The multiplicities along each parameter, and then the distinct knots along each.
---@param spline volute.Bspline
---@return string
local function knots(spline)
  local lists = {}
  for a, axis in ipairs(spline) do
    local values, counts = {}, {}
    for i, knot in ipairs(axis.knots) do
      if knot ~= axis.knots[i - 1] then
        values[#values + 1] = cad.real(knot)
      end
      counts[#values] = (counts[#values] or 0) + 1
    end
    lists[a], lists[#spline + a] = Entities.list(counts), Entities.list(values)
  end
  return table.concat(lists, ",") .. ",.UNSPECIFIED."
end

---A rational B-spline is an instance of several types at once, listed in alphabetical order.
local RATIONAL = {
  "(BOUNDED_CURVE()B_SPLINE_CURVE(%s)\nB_SPLINE_CURVE_WITH_KNOTS(%s)CURVE()GEOMETRIC_REPRESENTATION_ITEM()\n"
    .. "RATIONAL_B_SPLINE_CURVE(%s)REPRESENTATION_ITEM(%s))",
  "(BOUNDED_SURFACE()B_SPLINE_SURFACE(%s)\nB_SPLINE_SURFACE_WITH_KNOTS(%s)GEOMETRIC_REPRESENTATION_ITEM()\n"
    .. "RATIONAL_B_SPLINE_SURFACE(%s)REPRESENTATION_ITEM(%s)SURFACE())",
}
local INTEGRAL = { "B_SPLINE_CURVE_WITH_KNOTS(%s,%s,\n%s)", "B_SPLINE_SURFACE_WITH_KNOTS(%s,%s,\n%s)" }

---@param spline volute.BrepEdge|volute.BrepFace
---@param name string a literal
---@return string reference
function Entities:bspline(spline, name)
  local points = net(spline, function(index)
    return self:point(spline.points, index)
  end)
  local form = #spline == 2
      and ("%d,%d,%s,.UNSPECIFIED.,.F.,.F.,.U."):format(spline[1].degree, spline[2].degree, points)
    or ("%d,%s,.UNSPECIFIED.,%s,.U."):format(
      spline[1].degree,
      points,
      spline.from == spline.to and ".T." or ".F."
    )
  if not spline.weights then
    return self:add(INTEGRAL[#spline], name, form, knots(spline))
  end
  local weights = net(spline, function(index)
    return cad.real(spline.weights[index])
  end)
  return self:add(RATIONAL[#spline], form, knots(spline), weights, name)
end

return Entities
