local vl = require "volute"
local pressure = math.rad(20)

-- A spur gear of module 1. Each flank is an involute of the base circle.
local function gear(teeth)
  local base, tip, root = teeth / 2 * math.cos(pressure), teeth / 2 + 1, teeth / 2 - 1.25
  local circle = vl.curve { base * vl.cos "u", base * vl.sin "u", u = { 0, math.sqrt((tip / base) ^ 2 - 1) } }
  local flank = circle:involute():rotate(pressure - math.tan(pressure) - math.pi / 2 / teeth)
  local parts = { closed = true }
  for k = 1, teeth do
    local angle = 2 * math.pi * k / teeth
    local up, down = flank:rotate(angle), flank:mirror({ 0, 1 }):rotate(angle)
    local tooth = { { up:at(0) * root / base }, up, { down:at(flank.interval[2]) }, down:reverse() }
    parts[2 * k - 1], parts[2 * k] = vl.join(tooth), { down:at(0) * root / base }
  end
  return vl.join(parts)
end

local fig = vl.figure { width = "13cm", caption = "Two involute gears, of 24 and 14 teeth, in mesh." }
fig:draw(gear(24), { fill = "#dbe6f1" })
fig:draw(gear(14):rotate("pi/14"):translate { 19, 0 }, { fill = "#f5e1d0" })
fig:save "gears"
