-- The torus of stl.py, and its number of triangles. Usage: stl.lua OUT.stl
local vl = require "volute"

local turn = { 0, "2pi" }
local torus = vl.surface { "(2 + 0.7 cos v) cos u", "(2 + 0.7 cos v) sin u", "0.7 sin v", u = turn, v = turn }
vl.save(torus, arg[1], { tolerance = 3.1e-5 })
