-- Holds shapes against functions in Lua, which do not pass through the engine.
local assert = require "luassert"
local geometry = require "spec.support.geometry"

local support = setmetatable({}, { __index = geometry })

---The greatest distance at `count` places, of which half crowd towards the ends of the ranges.
function support.greatest_error(shape, truth, count)
  local greatest = 0
  for i = 1, count do
    local at = {}
    for a, range in ipairs(shape.intervals or { shape.interval }) do
      local x = math.random() ^ (i % 4 < 2 and 1 or 8) * (range[2] - range[1])
      at[a] = i % 2 == 0 and range[1] + x or range[2] - x
    end
    greatest = math.max(greatest, support.distance(truth(table.unpack(at)), shape:at(table.unpack(at))))
  end
  return greatest
end

---The shape is exact, also when blended from each piece's own control points and spaces. The truth is
---evaluated in doubles, and so is itself good to some 1e-14 only.
function support.is_exact(shape, truth)
  assert.same({ true, 0 }, { shape.exact, shape.error })
  local tolerance = 1e-13 * geometry.largest { shape:bounds() }
  for _, piece in ipairs(geometry.pieces(shape)) do
    local at = { geometry.inside(piece.intervals or { piece.interval }) }
    geometry.close(truth(table.unpack(at)), geometry.blend(piece, table.unpack(at)), tolerance)
  end
  geometry.same_shape(truth, shape, tolerance)
end

---The shape is approximate, states an error within the tolerance, and keeps within that.
function support.is_within(shape, truth, tolerance)
  assert.is_false(shape.exact)
  local found = support.greatest_error(shape, truth, 1500)
  assert(found <= shape.error, ("the error is %g, and is stated as %g"):format(found, shape.error))
  local allowed = tolerance * support.size(shape)
  assert(shape.error <= allowed, ("the error is stated as %g, past %g"):format(shape.error, allowed))
end

return support
