-- What polar axes show: a disc, a ring, or a sector of either.
local new_path = require("volute_core").path.new

local sectors = {}

local TURN = 2 * math.pi

---@class volute.Sector
---@field inner number radius
---@field outer number
---@field from number angle
---@field to number
---@field whole boolean whether it goes all the way round

---@param radii number[]
---@param angles? number[]
---@return volute.Sector
function sectors.new(radii, angles)
  local from, to = table.unpack(angles or { 0, TURN })
  return { inner = radii[1], outer = radii[2], from = from, to = to, whole = to - from > TURN * (1 - 1e-9) }
end

---@param sector volute.Sector
---@return number[] extent { xmin, xmax, ymin, ymax }
function sectors.extent(sector)
  if sector.whole then
    return { -sector.outer, sector.outer, -sector.outer, sector.outer }
  end
  local extent, angles = { math.huge, -math.huge, math.huge, -math.huge }, { sector.from, sector.to }
  for quarter = math.ceil(4 * sector.from / TURN), math.floor(4 * sector.to / TURN) do
    angles[#angles + 1] = quarter * TURN / 4
  end
  for _, angle in ipairs(angles) do
    for _, radius in ipairs { sector.inner, sector.outer } do
      local x, y = radius * math.cos(angle), radius * math.sin(angle)
      extent =
        { math.min(extent[1], x), math.max(extent[2], x), math.min(extent[3], y), math.max(extent[4], y) }
    end
  end
  return extent
end

---@param sector volute.Sector
---@param point volute.Point
---@return boolean
function sectors.holds(sector, point)
  local radius, tolerance = math.sqrt(point[1] ^ 2 + point[2] ^ 2), 1e-6
  local turn = (math.atan(point[2], point[1]) - sector.from + tolerance) % TURN
  return radius >= sector.inner * (1 - tolerance)
    and radius <= sector.outer * (1 + tolerance)
    and (turn <= sector.to - sector.from + 2 * tolerance or radius <= tolerance * sector.outer)
end

---Adds an arc about the origin. With a window or an aspect, it may be any part of an ellipse.
---@param path userdata
---@param viewport volute.Viewport
---@param radius number
---@param from number
---@param to number
---@param how? table as for `path:graph`
---@return userdata path
function sectors.add_arc(path, viewport, radius, from, to, how)
  return path:graph(viewport, function(t)
    return radius * math.cos(t), radius * math.sin(t)
  end, from, to, how or {})
end

---@param sector volute.Sector
---@param viewport volute.Viewport
---@param filled? boolean whether it is to clip with
---@return userdata path
function sectors.outline(sector, viewport, filled)
  local path, inner, outer, from, to = new_path(), sector.inner, sector.outer, sector.from, sector.to
  if sector.whole then
    sectors.add_arc(path, viewport, outer, from, to, { filled = filled })
    return inner > 0 and sectors.add_arc(path, viewport, inner, to, from, { filled = filled }) or path
  end
  local corners = { { inner, from }, { outer, from }, { outer, to }, { inner, to }, { inner, from } }
  return path:graph(viewport, function(t)
    local side = math.min(math.floor(t), 3)
    local a, b, s = corners[side + 1], corners[side + 2], t - side
    local radius, angle = a[1] + s * (b[1] - a[1]), a[2] + s * (b[2] - a[2])
    return radius * math.cos(angle), radius * math.sin(angle)
  end, 0, 4, { filled = filled, breaks = { 0, 1, 2, 3, 4 } })
end

return sectors
