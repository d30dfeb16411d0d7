-- Puts a sample on every pole that lies between two others. A pole is a parameter whose whole isoline is
-- one point. A mesh that steps over it passes through itself, and is inside out on the far side.
local sampling = require "volute.formats.mesh.sampling"
local vector = require "volute.formats.mesh.vector"

---Halvings that bring any step down to the rounding of its parameter.
local HALVINGS = 60

---@param point fun(along: number, across: number): number[] in local units
---@param along number[] samples, which gain the poles
---@param across number[] samples of the other parameter
---@param distance number within which points are one
local function add_poles(point, along, across, distance)
  ---A chord of an isoline. It reverses as the isoline passes through a point.
  ---@param value number
  ---@param to? number
  ---@return number[]
  local function chord(value, to)
    return vector.minus(point(value, to or across[#across // 3 + 1]), point(value, across[1]))
  end

  for i = #along, 2, -1 do
    local low, high = along[i - 1], along[i]
    local first, last = chord(low), chord(high)
    if vector.dot(first, last) < 0 and math.min(vector.length(first), vector.length(last)) > distance then
      for _ = 1, HALVINGS do
        local middle = low + (high - low) / 2
        if vector.dot(chord(middle), first) > 0 then
          low = middle
        else
          high = middle
        end
      end
      local collapses = true
      for _, value in ipairs(across) do
        collapses = collapses and vector.length(chord(low, value)) <= distance
      end
      if collapses then
        table.insert(along, i, low)
      end
    end
  end
end

---@param sheets volute.formats.Sheet[]
---@param samples number[][] along each parameter; changed in place
---@param frame volute.formats.Frame
---@param distance number within which points are one, in local units
return function(sheets, samples, frame, distance)
  for _, sheet in ipairs(sheets) do
    local us, vs = samples[sheet.axes[1]], samples[sheet.axes[2]]
    add_poles(function(u, v)
      return sampling.to_local(frame, sheet.surface:at(u, v))
    end, us, vs, distance)
    add_poles(function(v, u)
      return sampling.to_local(frame, sheet.surface:at(u, v))
    end, vs, us, distance)
  end
end
