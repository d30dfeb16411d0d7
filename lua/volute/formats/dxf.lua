-- DXF of AutoCAD 2000, the first version that every reader of splines takes. A file is a list of
-- group codes and values, a line each; the tables and blocks here are the least that AutoCAD needs.
local cad = require "volute.formats.cad"
local check = require "volute.check"

local CLOSED, RATIONAL, PLANAR = 1, 4, 8

---@class volute.DxfWriter
---@field [integer] string|integer codes and values
---@field handles integer how many have been given out
local Writer = {}
Writer.__index = Writer

---@param ... string|integer codes and their values
function Writer:put(...)
  table.move({ ... }, 1, select("#", ...), #self + 1, self)
end

---@return string
function Writer:handle()
  self.handles = self.handles + 1
  return ("%X"):format(self.handles)
end

---@param code integer of x; those of y and z are 10 and 20 more
---@param numbers number[]
---@param first? integer
function Writer:point(code, numbers, first)
  for c = 0, 2 do
    self:put(code + 10 * c, cad.real(numbers[(first or 1) + c]))
  end
end

---Each table's name, the class of its records, and the records as their groups.
local TABLES = {
  { "VPORT" },
  {
    "LTYPE",
    "AcDbLinetypeTableRecord",
    { 2, "ByBlock", 70, 0, 3, "", 72, 65, 73, 0, 40, "0.0" },
    { 2, "ByLayer", 70, 0, 3, "", 72, 65, 73, 0, 40, "0.0" },
    { 2, "Continuous", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, "0.0" },
  },
  { "LAYER", "AcDbLayerTableRecord", { 2, "0", 70, 0, 62, 7, 6, "Continuous", 390, "0" } },
  { "STYLE", "AcDbTextStyleTableRecord", { 2, "Standard", 70, 0, 40, "0.0", 41, "1.0", 3, "txt" } },
  { "VIEW" },
  { "UCS" },
  { "APPID", "AcDbRegAppTableRecord", { 2, "ACAD", 70, 0 } },
  { "DIMSTYLE" },
  { "BLOCK_RECORD", "AcDbBlockTableRecord", { 2, "*Model_Space" }, { 2, "*Paper_Space" } },
}

---@param out volute.DxfWriter
---@return table<string, string> handles of the records, by name
local function put_tables(out)
  local handles = {}
  out:put(0, "SECTION", 2, "TABLES")
  for _, own in ipairs(TABLES) do
    local name, owner = own[1], out:handle()
    out:put(0, "TABLE", 2, name, 5, owner, 330, "0", 100, "AcDbSymbolTable", 70, math.max(0, #own - 2))
    if name == "DIMSTYLE" then
      out:put(100, "AcDbDimStyleTable")
    end
    for i = 3, #own do
      local handle = out:handle()
      out:put(0, name, 5, handle, 330, owner, 100, "AcDbSymbolTableRecord", 100, own[2], table.unpack(own[i]))
      handles[own[i][2]] = handle
    end
    out:put(0, "ENDTAB")
  end
  out:put(0, "ENDSEC")
  return handles
end

---@param out volute.DxfWriter
---@param kind string
---@param owner string
---@param class string
local function start_entity(out, kind, owner, class)
  out:put(0, kind, 5, out:handle(), 330, owner, 100, "AcDbEntity", 8, "0", 100, class)
end

---@param out volute.DxfWriter
---@param edge volute.BrepEdge
---@param owner string
local function put_spline(out, edge, owner)
  local axis, points, level = edge[1], edge.points, true
  for i = 3, #points, 3 do
    level = level and points[i] == points[3]
  end
  start_entity(out, "SPLINE", owner, "AcDbSpline")
  if level then
    out:point(210, { 0, 0, 1 })
  end
  local flags = (edge.from == edge.to and CLOSED or 0)
    | (edge.weights and RATIONAL or 0)
    | (level and PLANAR or 0)
  out:put(70, flags, 71, axis.degree, 72, #axis.knots, 73, axis.count, 74, 0, 42, "1.0E-10", 43, "1.0E-10")
  for _, knot in ipairs(axis.knots) do
    out:put(40, cad.real(knot))
  end
  for i = 1, axis.count do
    out:point(10, points, 3 * i - 2)
    if edge.weights then
      out:put(41, cad.real(edge.weights[i]))
    end
  end
end

---@param edges volute.BrepEdge[]
---@return number[] low
---@return number[] high
local function extents(edges)
  local low, high = {}, {}
  for _, edge in ipairs(edges) do
    for i, x in ipairs(edge.points) do
      local c = (i - 1) % 3 + 1
      low[c], high[c] = math.min(low[c] or x, x), math.max(high[c] or x, x)
    end
  end
  return low, high
end

---@param code integer
---@return string
local function escape(code)
  if code > 0xFFFF then -- as a pair of UTF-16
    return escape(0xD800 + (code - 0x10000 >> 10)) .. escape(0xDC00 + (code & 0x3FF))
  end
  return ("\\U+%04X"):format(code)
end

---@param shapes volute.Shape[]
---@param options { tolerance?: number, unit?: any, name?: string }
---@return string text
return function(shapes, options)
  for _, shape in ipairs(shapes) do
    if check.kind(shape) ~= "curve" then
      check.fail(
        "vl.save: a .dxf file holds curves; save a %s as .step, or take its isolines or sections",
        check.kind(shape)
      )
    end
  end
  local unit, edges = cad.unit(options.unit), {}
  for _, brep in ipairs(cad.breps(shapes, options.tolerance)) do
    table.move(brep.edges, 1, #brep.edges, #edges + 1, edges)
  end

  local out = setmetatable({ handles = 0 }, Writer)
  local records = put_tables(out)
  out:put(0, "SECTION", 2, "BLOCKS")
  for _, name in ipairs { "*Model_Space", "*Paper_Space" } do
    start_entity(out, "BLOCK", records[name], "AcDbBlockBegin")
    out:put(2, name, 70, 0, 10, "0.0", 20, "0.0", 30, "0.0", 3, name, 1, "")
    start_entity(out, "ENDBLK", records[name], "AcDbBlockEnd")
  end
  out:put(0, "ENDSEC", 0, "SECTION", 2, "ENTITIES")
  for _, edge in ipairs(edges) do
    put_spline(out, edge, records["*Model_Space"])
  end
  local root, groups = out:handle(), out:handle()
  out:put(0, "ENDSEC", 0, "SECTION", 2, "OBJECTS")
  out:put(0, "DICTIONARY", 5, root, 330, "0", 100, "AcDbDictionary", 3, "ACAD_GROUP", 350, groups)
  out:put(0, "DICTIONARY", 5, groups, 330, root, 100, "AcDbDictionary", 0, "ENDSEC", 0, "EOF")

  local header, low, high = setmetatable({}, Writer), extents(edges)
  header:put(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1015", 9, "$DWGCODEPAGE", 3, "ANSI_1252")
  header:put(
    9,
    "$HANDSEED",
    5,
    out:handle(),
    9,
    "$PROJECTNAME",
    1,
    cad.escape(options.name or "", "[\\^%%]", escape)
  )
  header:put(9, "$INSUNITS", 70, unit.dxf, 9, "$MEASUREMENT", 70, unit.prefix and 1 or 0, 9, "$EXTMIN")
  header:point(10, low)
  header:put(9, "$EXTMAX")
  header:point(10, high)
  header:put(0, "ENDSEC", 0, "SECTION", 2, "CLASSES", 0, "ENDSEC")
  return table.concat(header, "\n") .. "\n" .. table.concat(out, "\n") .. "\n"
end
