-- Prints the errors of spaces against the oracle, and of the catalogue's shapes against libm.
package.path = "./?.lua;" .. package.path
local errors_of = require "spec.support.accuracy"
local support = require "spec.support.geometry"
local vl = require "volute"

local function shown(error)
  return error < 1e-20 and "0" or ("%.0e"):format(error)
end

-- One row for each name, with an entry for each of its dimensions.
print "| Space | Dimensions | Matrix | Values | First derivatives | Second |\n| --- | --- | --- | --- | --- | --- |"
local rows = {}
for _, file in ipairs { "families", "spaces" } do
  for _, case in ipairs(dofile("spec/reference/" .. file .. ".lua")) do
    local name =
      case.name:gsub(" %d+$", ""):gsub("^example.*", "the paper's examples"):gsub("muntz", "Müntz")
    rows[#rows + 1] = not rows[name] and name or nil
    rows[name] = rows[name] or {}
    local cell = rows[name][#case.functions] or {}
    rows[name][#case.functions] = cell
    for key, error in pairs((errors_of(case))) do
      cell[key] = math.max(cell[key] or 0, error)
    end
  end
end
for _, name in ipairs(rows) do
  local columns = { {}, {}, {}, {}, {} }
  for dimension = 2, 128 do
    local cell = rows[name][dimension]
    for i, key in ipairs(cell and { "dimension", "matrix", 0, 1, 2 } or {}) do
      table.insert(columns[i], i == 1 and dimension or shown(cell[key]))
    end
  end
  for i, column in ipairs(columns) do
    columns[i] = table.concat(column, ", ")
  end
  print(("| %s | %s |"):format(name, table.concat(columns, " | ")))
end

print "\n| Catalogue | Shapes | Worst error | In |\n| --- | --- | --- | --- |"
math.randomseed(1)
for _, kind in ipairs { "curve", "surface", "volume" } do
  local entries, worst, name = dofile("spec/reference/shapes.lua")[kind .. "s"], 0, nil
  for _, entry in ipairs(entries) do
    local shape, truth =
      vl[kind](support.with(entry, { u = entry.u, v = entry.v, w = entry.w })), support.in_lua(entry)
    local size = support.largest { shape:bounds() }
    for _ = 1, 10000 do
      local at = { support.inside(shape.intervals or { shape.interval }) }
      local point = shape:at(table.unpack(at))
      for c, x in ipairs(truth(table.unpack(at))) do
        if point[c] ~= point[c] then
          error(entry.name .. " gave NaN")
        elseif math.abs(x - point[c]) / size > worst then
          worst, name = math.abs(x - point[c]) / size, entry.name
        end
      end
    end
  end
  print(("| %ss | %d | %s | %s |"):format(kind, #entries, shown(worst), name))
end
