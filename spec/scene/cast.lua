-- The shapes and colours that the scene's specs draw.
local catalogue = require "spec.reference.shapes"
local vl = require "volute"

local cast = { RED = { 1, 0, 0 }, GREEN = { 0, 0.6, 0 }, BLUE = { 0, 0, 1 }, GOLD = { 1, 0.8, 0 } }
cast.BLACK, cast.TURN = { 0, 0, 0 }, { 0, 2 * math.pi }

---The formulas of a surface or a volume of the catalogue.
function cast.formulas(name)
  for _, list in pairs(catalogue) do
    for _, entry in ipairs(list) do
      if entry.name == name then
        return { entry[1], entry[2], entry[3], u = entry.u, v = entry.v, w = entry.w }
      end
    end
  end
  error("the catalogue has no " .. name)
end

function cast.shape(name)
  local formulas = cast.formulas(name)
  return (formulas.w and vl.volume or vl.surface)(formulas)
end

function cast.sphere(radius, x, y, z)
  return {
    ("%.17g + %.17g*cos(u)*cos(v)"):format(x or 0, radius),
    ("%.17g + %.17g*sin(u)*cos(v)"):format(y or 0, radius),
    ("%.17g + %.17g*sin(v)"):format(z or 0, radius),
    u = cast.TURN,
    v = { -math.pi / 2, math.pi / 2 },
  }
end

---Whether a pixel has a colour, to within `slack` of 255.
function cast.shows(image, x, y, color, slack)
  local pixel = { image:at(x, y) }
  for k = 1, 3 do
    if math.abs(pixel[k] - 255 * color[k]) > (slack or 1) then
      return false
    end
  end
  return true
end

return cast
