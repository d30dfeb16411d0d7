-- Converts and draws one of formulas.lua. Usage: formula.lua curves|surfaces NUMBER OUT.pdf
local vl = require "volute"

local options = dofile("spec/bench/formulas.lua")[arg[1]][math.tointeger(arg[2])]
local shape = (options.v and vl.surface or vl.curve)(options)
vl.figure({ width = "10cm" }):draw(shape, { color = "red" }):save(arg[3])
