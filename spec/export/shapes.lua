-- Saving shapes and reading mesh files, for the specs of export.
local shell = require "spec.support.shell"
local vl = require "volute"

local shapes = {}

---The path of a new file that holds the shape.
function shapes.save(shape, ending, options)
  return vl.save(shape, shell.folder() .. "/shape." .. ending, options)
end

---The message of a call that must fail, at the line of a spec.
function shapes.refusal(call, ...)
  local ok, message = pcall(call, ...)
  assert(not ok, "the call did not fail")
  assert(message:find "^[^:]*spec/export/[%w_]+%.lua:%d+: ", message)
  return message
end

---An OBJ file's `v`, `vn` and `l` as lists of numbers, and its `f` as { v, vn, v, vn, v, vn }.
function shapes.read_obj(path)
  local obj = { v = {}, vn = {}, f = {}, l = {} }
  for key, rest in shell.read(path):gmatch "\n([vnfl]+) ([^\n]*)" do
    local numbers = {}
    for word in rest:gmatch "[^ /]+" do
      numbers[#numbers + 1] = assert(tonumber(word))
    end
    table.insert(obj[key], numbers)
  end
  return obj
end

---What admesh finds in an STL file, as it is and on trying to mend it.
function shapes.admesh(path)
  local report = shell.check { "admesh", "--exact", "--normal-directions", "--normal-values", path }
  local function number(name)
    return assert(tonumber(report:match(name .. "%s*:%s*(%S+)")), report)
  end
  return {
    facets = number "Number of facets",
    disconnected = number "Total disconnected facets",
    degenerate = number "Degenerate facets",
    reversed = number "Facets reversed",
    wrong_normals = number "Normals fixed",
    parts = number "Number of parts",
    volume = number "Volume",
  }
end

return shapes
