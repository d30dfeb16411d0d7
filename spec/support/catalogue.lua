-- The shapes of spec/reference/shapes.lua, by name.
local vl = require "volute"

local catalogue = { LISTS = require "spec.reference.shapes" }

---A new table for the shape's constructor.
function catalogue.formulas(name)
  for _, list in pairs(catalogue.LISTS) do
    for _, entry in ipairs(list) do
      if entry.name == name then
        return { u = entry.u, v = entry.v, w = entry.w, table.unpack(entry) }
      end
    end
  end
  error("the catalogue has no " .. name)
end

function catalogue.shape(name)
  local formulas = catalogue.formulas(name)
  return (formulas.w and vl.volume or formulas.v and vl.surface or vl.curve)(formulas)
end

return catalogue
