-- STEP, by the application protocol AP214: one part, with solids, open shells and curves.
local Entities = require "volute.formats.step.entities"
local cad = require "volute.formats.cad"

local list = Entities.list

---It has no date, so that the same shapes give the same bytes.
local FILE = [[
ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Curves, surfaces and solids'),'2;1');
FILE_NAME(%s,'1970-01-01T00:00:00',(''),(''),'Volute','Volute','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
%s
ENDSEC;
END-ISO-10303-21;
]]

---@param value boolean
---@return string
local function logical(value)
  return value and ".T." or ".F."
end

---@param out volute.StepEntities
---@param unit volute.Unit
---@param gap number
---@return string context
local function add_context(out, unit, gap)
  local length = out:add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(%s,.METRE.))", unit.prefix or ".MILLI.")
  if unit.name then
    length = out:add(
      "(CONVERSION_BASED_UNIT('%s',%s)LENGTH_UNIT()NAMED_UNIT(%s))",
      unit.name,
      out:add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),%s)", cad.real(unit.millimetres), length),
      out:add "DIMENSIONAL_EXPONENTS(1.0,0.0,0.0,0.0,0.0,0.0,0.0)"
    )
  end
  return out:add(
    "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%s))\n"
      .. "GLOBAL_UNIT_ASSIGNED_CONTEXT((%s,%s,%s))REPRESENTATION_CONTEXT('','3D'))",
    out:add(
      "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),%s,'distance_accuracy_value','')",
      cad.real(gap),
      length
    ),
    length,
    out:add "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
    out:add "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"
  )
end

---@param out volute.StepEntities
---@param name string a literal
---@param representation string
local function add_product(out, name, representation)
  local application = out:add "APPLICATION_CONTEXT('core data for automotive mechanical design processes')"
  out:add(
    "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,%s)",
    application
  )
  local product =
    out:add("PRODUCT(%s,%s,'',(%s))", name, name, out:add("PRODUCT_CONTEXT('',%s,'mechanical')", application))
  out:add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%s))", product)
  local definition = out:add(
    "PRODUCT_DEFINITION('design','',%s,%s)",
    out:add("PRODUCT_DEFINITION_FORMATION('','',%s)", product),
    out:add("PRODUCT_DEFINITION_CONTEXT('part definition',%s,'design')", application)
  )
  out:add(
    "SHAPE_DEFINITION_REPRESENTATION(%s,%s)",
    out:add("PRODUCT_DEFINITION_SHAPE('','',%s)", definition),
    representation
  )
end

---@param out volute.StepEntities
---@param brep volute.Brep
---@return string[][] faces of each shell
local function add_faces(out, brep)
  local vertices, edges, shells = {}, {}, {}
  for i = 1, #brep.vertices // 3 do
    vertices[i] = out:add("VERTEX_POINT('',%s)", out:point(brep.vertices, i))
  end
  for i, edge in ipairs(brep.edges) do
    edges[i] =
      out:add("EDGE_CURVE('',%s,%s,%s,.T.)", vertices[edge.from], vertices[edge.to], out:bspline(edge, "''"))
  end
  for _, face in ipairs(brep.faces) do
    local loop, sense = {}, logical(not face.flipped)
    for i, edge in ipairs(face.edges) do
      loop[i] = out:add("ORIENTED_EDGE('',*,*,%s,%s)", edges[math.abs(edge)], logical(edge > 0))
    end
    local bound = out:add("FACE_OUTER_BOUND('',%s,%s)", out:add("EDGE_LOOP('',%s)", list(loop)), sense)
    shells[face.shell] = shells[face.shell] or {}
    table.insert(
      shells[face.shell],
      out:add("ADVANCED_FACE('',(%s),%s,%s)", bound, out:bspline(face, "''"), sense)
    )
  end
  return shells
end

---The kinds of item, and the representation that holds each.
local REPRESENTATIONS = {
  { "solids", "ADVANCED_BREP_SHAPE_REPRESENTATION" },
  { "surfaces", "MANIFOLD_SURFACE_SHAPE_REPRESENTATION" },
  { "curves", "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION" },
}

---@param out volute.StepEntities
---@param brep volute.Brep
---@param name string a literal
---@param items table<string, string[]> by kind
local function add_shape(out, brep, name, items)
  if #brep.faces == 0 then
    local curves = {}
    for i, edge in ipairs(brep.edges) do
      curves[i] = out:bspline(edge, name)
    end
    table.insert(items.curves, out:add("GEOMETRIC_CURVE_SET(%s,%s)", name, list(curves)))
    return
  end
  local shells = { open = {}, solid = {}, cavity = {} }
  for i, faces in ipairs(add_faces(out, brep)) do
    local kind = brep.shells[i]
    local shell = out:add("%s_SHELL('',%s)", kind == "open" and "OPEN" or "CLOSED", list(faces))
    table.insert(
      shells[kind],
      kind == "cavity" and out:add("ORIENTED_CLOSED_SHELL('',*,%s,.F.)", shell) or shell
    )
  end
  for _, shell in ipairs(shells.solid) do
    local format = shells.cavity[1] and "BREP_WITH_VOIDS(%s,%s,%s)" or "MANIFOLD_SOLID_BREP(%s,%s)"
    table.insert(items.solids, out:add(format, name, shell, list(shells.cavity)))
  end
  if shells.open[1] then
    table.insert(items.surfaces, out:add("SHELL_BASED_SURFACE_MODEL(%s,%s)", name, list(shells.open)))
  end
end

---@param shapes volute.Shape[]
---@param options { tolerance?: number, unit?: any, name?: string }
---@return string text
return function(shapes, options)
  local unit, name = cad.unit(options.unit), Entities.text(options.name or "")
  local out, items, gap = Entities.new(), { solids = {}, surfaces = {}, curves = {} }, 1e-7 / unit.millimetres
  for _, brep in ipairs(cad.breps(shapes, options.tolerance)) do
    add_shape(out, brep, name, items)
    gap = math.max(gap, brep.gap)
  end
  local context = add_context(out, unit, gap)
  local origin = out:add(
    "AXIS2_PLACEMENT_3D('',%s,%s,%s)",
    out:point({ 0, 0, 0 }, 1),
    out:add "DIRECTION('',(0.0,0.0,1.0))",
    out:add "DIRECTION('',(1.0,0.0,0.0))"
  )
  local parts = {}
  for _, representation in ipairs(REPRESENTATIONS) do
    local own = items[representation[1]]
    if own[1] then
      table.insert(own, 1, origin)
      parts[#parts + 1] = out:add("%s(%s,%s,%s)", representation[2], name, list(own), context)
    end
  end
  local whole = parts[2] and out:add("SHAPE_REPRESENTATION(%s,(%s),%s)", name, origin, context) or parts[1]
  for _, part in ipairs(parts[2] and parts or {}) do
    out:add("SHAPE_REPRESENTATION_RELATIONSHIP('','',%s,%s)", whole, part)
  end
  add_product(out, name, whole)
  return FILE:format(name, table.concat(out, "\n"))
end
