-- The colours and spheres that the scene's specs draw, and look for in a picture.
local support = { RED = { 1, 0, 0 }, GREEN = { 0, 0.6, 0 }, BLUE = { 0, 0, 1 }, GOLD = { 1, 0.8, 0 } }
support.BLACK, support.TURN = { 0, 0, 0 }, { 0, 2 * math.pi }

function support.sphere(radius, x, y, z)
  return {
    ("%.17g + %.17g*cos(u)*cos(v)"):format(x or 0, radius),
    ("%.17g + %.17g*sin(u)*cos(v)"):format(y or 0, radius),
    ("%.17g + %.17g*sin(v)"):format(z or 0, radius),
    u = support.TURN,
    v = { -math.pi / 2, math.pi / 2 },
  }
end

---Whether a pixel has a colour, to within `slack` of 255.
function support.shows(image, x, y, color, slack)
  local pixel = { image:at(x, y) }
  for k = 1, 3 do
    if math.abs(pixel[k] - 255 * color[k]) > (slack or 1) then
      return false
    end
  end
  return true
end

---The same, where a figure has one of its points.
function support.shows_at(fig, image, point, color, slack)
  local x, y = fig:project(point)
  return support.shows(image, x, y, color, slack)
end

return support
