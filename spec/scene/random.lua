-- Seeded random scenes of flat-coloured surfaces and planes, to compare with ray casting.
local fuzz = require "spec.support.fuzz"
local rays = require "spec.scene.rays"
local support = require "spec.scene.support"

local TURN = support.TURN
local COLORS = { support.RED, support.GREEN, support.BLUE, support.GOLD, { 0, 0.7, 0.8 }, { 0.6, 0, 0.7 } }
local MODELS = {
  { "cos(u)*cos(v)", "sin(u)*cos(v)", "sin(v)", u = TURN, v = { -math.pi / 2, math.pi / 2 } },
  { "(1 + 0.4*cos(v))*cos(u)", "(1 + 0.4*cos(v))*sin(u)", "0.4*sin(v)", u = TURN, v = TURN },
  { "0.6*cos(u)", "0.6*sin(u)", "v", u = TURN, v = { -1, 1 } },
  { "v*cos(u)", "v*sin(u)", "v", u = TURN, v = { -0.7, 1 } },
  { "u", "v", "u*v", u = { -1, 1 }, v = { -1, 1 } },
  { "v*cos(u)", "v*sin(u)", "u/4", u = { -4, 4 }, v = { -1, 1 } },
  { "u", "v", "0.3*sin(3*u)*cos(2*v)", u = { -1.2, 1.2 }, v = { -1.2, 1.2 } },
  { "(1 + v*cos(u/2))*cos(u)", "(1 + v*cos(u/2))*sin(u)", "v*sin(u/2)", u = TURN, v = { -0.4, 0.4 } },
}

local function vector(size)
  return { size * (2 * math.random() - 1), size * (2 * math.random() - 1), size * (2 * math.random() - 1) }
end

-- A model under a random affine map.
local function surface(color, opacity)
  local model, shift = fuzz.pick(MODELS), vector(0.7)
  local formulas, turn = { u = model.u, v = model.v }, math.random(3)
  for k = 1, 3 do
    local row, main = vector(0.45), (k + turn) % 3 + 1
    row[main] = row[main] + 1
    local form = "%.3f + (%.3f)*(%s) + (%.3f)*(%s) + (%.3f)*(%s)"
    formulas[k] = form:format(shift[k], row[1], model[1], row[2], model[2], row[3], model[3])
  end
  return rays.surface(formulas, color, { opacity = opacity, cells = 32 })
end

---The objects and the view of the scene with this seed.
return function(seed)
  math.randomseed(seed)
  local objects = {} -- in every fourth scene, some share a colour
  for i = 1, math.random(2, 4) do
    local color, opacity =
      COLORS[(seed + (seed % 4 == 1 and i // 2 or i)) % #COLORS + 1], ({ 1, 1, 0.3, 0.6 })[math.random(4)]
    objects[i] = math.random(4) == 1 and rays.polygon(vector(0.5), vector(1.3), vector(1.3), color, opacity)
      or surface(color, opacity)
  end
  return objects, { eye = vector(1), perspective = math.random(3) == 1 and math.random(20, 70) }
end
