-- Ray casting on true shapes, to compare pictures with. A shape is a Lua function of (u, v), and each
-- ray's hits come from Newton's method on it, so nothing here passes through the engine's surfaces.
local formats = require "volute.formats"
local raster = require "spec.support.raster"
local scene = require "volute.figure.view3d.scene"
local vl = require "volute"

local rays = {}

local SIZE = 110 -- pt, of a page; one ray to each square pt
local PIXELS = 4 -- to the pt
local CENTRE = 0.5 + 0.5 / PIXELS -- of the pixel that a ray goes through

local MATH = setmetatable({
  sinh = function(x)
    return (math.exp(x) - math.exp(-x)) / 2
  end,
  cosh = function(x)
    return (math.exp(x) + math.exp(-x)) / 2
  end,
}, { __index = math })

---A flat-coloured surface from formulas as in spec/reference/shapes.lua, with more keys from `look`.
function rays.surface(formulas, color, look)
  local x, y, z = table.unpack(formulas)
  local object = {
    kind = "surface",
    shape = vl.surface { x, y, z, u = formulas.u, v = formulas.v, patches = formulas.patches },
    color = color,
    shading = false,
    u = formulas.u,
    v = formulas.v,
    truth = assert(load(("local u, v = ...; return %s, %s, %s"):format(x, y, z), "shape", "t", MATH)),
  }
  for key, value in pairs(look or {}) do
    object[key] = value
  end
  return object
end

---A parallelogram about a centre, with two half sides.
function rays.polygon(center, a, b, color, opacity)
  local function truth(u, v)
    return center[1] + u * a[1] + v * b[1], center[2] + u * a[2] + v * b[2], center[3] + u * a[3] + v * b[3]
  end
  return {
    kind = "polygon",
    points = { { truth(-1, -1) }, { truth(1, -1) }, { truth(1, 1) }, { truth(-1, 1) } },
    color = color,
    opacity = opacity,
    shading = false,
    u = { -1, 1 },
    v = { -1, 1 },
    truth = truth,
  }
end

---Renders objects on a square page. `place(x, y, z)` gives a point's place on it, and its height.
function rays.picture(objects, view, size, clip)
  size = size or SIZE
  local camera = scene.check_view(view)
  camera.clip = clip
  local seen = scene.new(objects, camera)
  local x0, x1, y0, y1 = seen:extent()
  local scale = (size - 8) / math.max(x1 - x0, y1 - y0)
  local x, y = size / 2 - scale * (x0 + x1) / 2, size / 2 + scale * (y0 + y1) / 2
  local picture = { objects = objects, size = size, scene = seen, scale = scale }
  picture.items = seen:render(scale, x, y, { 0, 0, size, size })
  function picture.place(a, b, c)
    local px, py, height = seen:project { a, b, c }
    return x + scale * px, y - scale * py, scale * height
  end
  function picture.bytes(format)
    return formats.render({ width = size, height = size, items = picture.items }, format)
  end
  function picture.image(format, pixels)
    return raster.of_bytes(picture.bytes(format or "pdf"), pixels or PIXELS)
  end
  return picture
end

local function newton(at, x, y, u, v, h)
  for _ = 1, 6 do
    local px, py, height = at(u, v)
    if math.abs(px - x) + math.abs(py - y) < 1e-5 then
      return u, v, height
    end
    local ux, uy = at(u + h, v)
    local vx, vy = at(u, v + h)
    ux, uy, vx, vy = ux - px, uy - py, vx - px, vy - py
    local det = (ux * vy - uy * vx) / h
    u, v = u + ((x - px) * vy - (y - py) * vx) / det, v + (ux * (y - py) - uy * (x - px)) / det
  end
end

local function note(hits, key, hit)
  local list = hits[key] or {}
  hits[key] = list
  for _, other in ipairs(list) do
    if other.object == hit.object and math.abs(other.height - hit.height) < 1e-3 then
      return
    end
  end
  list[#list + 1] = hit
end

-- Each cell of a grid of parameters starts Newton's method for the rays that pass near it.
local function cast_on(picture, object, order, grid, hits)
  local cells = (object.cells or object.kind == "polygon" and 4 or 48) * (grid.fineness or 1)
  local du, dv = (object.u[2] - object.u[1]) / cells, (object.v[2] - object.v[1]) / cells
  local function at(u, v)
    local x, y, height = picture.place(object.truth(u, v))
    return (x - grid.x) / grid.step, (y - grid.y) / grid.step, height
  end
  for cell = 0, cells * cells - 1 do
    local u, v = object.u[1] + (cell // cells + 0.5) * du, object.v[1] + (cell % cells + 0.5) * dv
    local x, y = at(u, v)
    local ux, uy = at(u + du / 8, v)
    local vx, vy = at(u, v + dv / 8)
    ux, uy, vx, vy = 8 * (ux - x), 8 * (uy - y), 8 * (vx - x), 8 * (vy - y)
    local det, wide, high = ux * vy - uy * vx, math.abs(ux) + math.abs(vx), math.abs(uy) + math.abs(vy)
    for row = math.max(math.ceil(y - high), 0), math.min(y + high, grid.size - 1) do
      for column = math.max(math.ceil(x - wide), 0), math.min(x + wide, grid.size - 1) do
        local dx, dy = column - x, row - y
        local s, t = (dx * vy - dy * vx) / det, (ux * dy - uy * dx) / det
        local near = math.max(math.abs(s), math.abs(t)) < (math.abs(det) < wide * high / 4 and 2 or 0.75)
        if near and math.abs(det) > 1e-9 then
          local a, b, height = newton(at, x + dx, y + dy, u + s * du, v + t * dv, 1e-6 * du)
          if a and a >= object.u[1] and a <= object.u[2] and b >= object.v[1] and b <= object.v[2] then
            note(hits, row * grid.size + column, { object = object, order = order, height = height, a, b })
          end
        end
      end
    end
  end
end

local function farther(a, b)
  if math.abs(a.height - b.height) < 1e-3 then
    return a.order < b.order
  end
  return a.height < b.height
end

local function blend(list)
  table.sort(list, farther)
  local rgb = { 255, 255, 255 }
  for _, hit in ipairs(list) do
    local object, opacity = hit.object, hit.object.opacity or 1
    local color = object.color_at and object.color_at(hit[1], hit[2]) or object.color
    for k = 1, 3 do
      rgb[k] = opacity * 255 * color[k] + (1 - opacity) * rgb[k]
    end
  end
  return rgb
end

local function differ(a, b, slack)
  return math.abs(a[1] - b[1]) > slack or math.abs(a[2] - b[2]) > slack or math.abs(a[3] - b[3]) > slack
end

---The colours that the rays of a square grid see, by rows from 0; and their hits.
local function cast(picture, grid)
  local hits, colors = {}, {}
  for order, object in ipairs(picture.objects) do
    cast_on(picture, object, order, grid, hits)
  end
  for key = -grid.size, grid.size * (grid.size + 1) do
    colors[key] = blend(hits[key] or {})
  end
  return colors, hits
end

---Whether the true picture changes within 1 pt of a point, by ever closer looks. The last finds the
---slivers at a cusp or along a surface that is seen edge on, which tint the pixel that they cross.
local function near_edge(picture, x, y)
  for _, look in ipairs { { 1, 8, 1 }, { 1, 16, 8 }, { 0.25, 48, 8 } } do
    local reach, half, fineness = table.unpack(look)
    local size = 2 * half + 1
    local grid = { x = x - reach, y = y - reach, step = reach / half, size = size, fineness = fineness }
    local colors = cast(picture, grid)
    for key = 0, size * size - 1 do
      local near = (key // size - half) ^ 2 + (key % size - half) ^ 2 <= half ^ 2
      if near and differ(colors[key], colors[half * size + half], 0.1) then
        return true
      end
    end
  end
  return false
end

---Whether a translucent surface folds within 1 pt of a point. Towards a cusp the fold is thinner than
---any spacing of rays, so it is found by the sign of the projection's Jacobian.
local function near_fold(picture, x, y)
  for _, object in ipairs(picture.objects) do
    local cells = (object.opacity or 1) < 1 and object.shape and 400 or 0
    local du, dv = (object.u[2] - object.u[1]) / cells, (object.v[2] - object.v[1]) / cells
    local function jacobian(u, v)
      local px, py = picture.place(object.truth(u, v))
      local ux, uy = picture.place(object.truth(u + du / 64, v))
      local vx, vy = picture.place(object.truth(u, v + dv / 64))
      return (ux - px) * (vy - py) - (uy - py) * (vx - px)
    end
    for cell = 0, cells * cells - 1 do
      local u, v = object.u[1] + cell // cells * du, object.v[1] + cell % cells * dv
      local px, py = picture.place(object.truth(u, v))
      local own = (px - x) ^ 2 + (py - y) ^ 2 < 1 and jacobian(u, v)
      if own and math.min(own * jacobian(u + du, v), own * jacobian(u, v + dv)) < 0 then
        return true
      end
    end
  end
  return false
end

---Checks, in poppler and librsvg, that no ray more than 1 pt from an edge meets a wrong pixel. Gives the
---number of such rays that hit something.
function rays.assert_true(picture, slack)
  local size, checked = picture.size, 0
  local colors, hits = cast(picture, { x = CENTRE, y = CENTRE, step = 1, size = size })
  local images = { picture.image "pdf", picture.image "svg" }
  for key = 0, size * size - 1 do
    local color, x, y = colors[key], key % size + CENTRE, key // size + CENTRE
    local at_edge = false
    for _, step in ipairs { -size, -1, 1, size } do
      at_edge = at_edge or differ(color, colors[key + step], 0.1)
    end
    checked = checked + (hits[key] and not at_edge and 1 or 0)
    for i, image in ipairs(at_edge and {} or images) do
      local wrong = differ(color, { image:at(x, y) }, slack or 0.5)
      if wrong and not near_edge(picture, x, y) and not near_fold(picture, x, y) then
        local message = "the %s at %.2f, %.2f should be %.0f %.0f %.0f, not %d %d %d"
        error(
          message:format(i == 1 and "PDF" or "SVG", x, y, color[1], color[2], color[3], image:at(x, y)),
          2
        )
      end
    end
  end
  return checked
end

return rays
