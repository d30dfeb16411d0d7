-- The display items of primitives in the plane.
local items = require "volute.figure.layout.items"
local new_path = require("volute_core").path.new
local primitives = require "volute.figure.draw.primitives"
local split = require "volute.figure.draw.split"
local tables = require "volute.figure.tables"

local tracing = {}

---@param stroke volute.Stroke
---@param viewport volute.Viewport
---@param filled? boolean
---@return userdata path
local function trace(stroke, viewport, filled)
  local path = new_path()
  primitives.KINDS[stroke.kind].trace(stroke, path, viewport, filled)
  return path
end

---The region of a stroke: its inside, or what lies between it and its base.
---@param stroke volute.Stroke
---@param viewport volute.Viewport
---@return userdata path
local function region(stroke, viewport)
  local base, path = stroke.base, new_path()
  if not base then
    return trace(stroke, viewport, true)
  end
  ---@param from number x
  ---@param to number
  local function follow_base(from, to)
    local how = { jumps = true, filled = true, joined = #path > 0 }
    if base.level and stroke.lines then
      path:polyline(viewport, { { from, base.level }, { to, base.level } }, how)
    else
      path:graph(viewport, base.f, from, to, how)
    end
  end
  if stroke.lines then
    for _, line in ipairs(stroke.lines) do
      path:polyline(viewport, line, { filled = true })
      follow_base(line[#line][1], line[1][1])
    end
  elseif stroke.explicit then
    local top = tables.with(stroke, { jumps = true })
    top.f = function(t) -- where the graph has a gap, the region has no height
      local x, y = stroke.f(t)
      if y ~= y then
        return base.f(t)
      end
      return x, y
    end
    path = trace(top, viewport, true)
    follow_base(stroke.to, stroke.from)
  else
    path = trace(stroke, viewport, true)
    follow_base(primitives.at(stroke, stroke.to)[1], primitives.at(stroke, stroke.from)[1])
  end
  return path
end

---@param list volute.PaintItem[] to add to
---@param stroke volute.Stroke
---@param viewport volute.Viewport
local function add_stroke(list, stroke, viewport)
  if stroke.fill then
    list[#list + 1] = { path = region(stroke, viewport), fill = stroke.fill }
  end
  local parts, heads = split.stroke(stroke, viewport.place)
  -- Parts that overlap must fade as one.
  local opacity = #parts + #heads > 1 and stroke.pen.opacity
  if opacity then
    local group = { items = {}, opacity = opacity }
    list[#list + 1], list = group, group.items
  end
  for _, part in ipairs(parts) do
    local path = trace(part, viewport)
    if part.closed and not part.lines then
      path:polyline(viewport, { primitives.at(part, part.to), primitives.at(part, part.from) })
    end
    if #path == 1 then -- a curve that stands still is a dot
      path:close()
    end
    if #path > 0 then
      local item =
        items.stroke(path:close_loops(), opacity and tables.with(part.pen, { opacity = 1 }) or part.pen)
      list[#list + 1], item.role = item, stroke.automatic and "automatic" or not stroke.fill and "line" or nil
    end
  end
  for _, head in ipairs(heads) do
    local x, y = viewport.place(head.tip)
    local tail_x, tail_y = viewport.place(head.tail)
    if viewport.shows(x + 0 * tail_x, y + 0 * tail_y) and (x ~= tail_x or y ~= tail_y) then
      local pen = opacity and tables.with(head.pen, { opacity = 1 }) or head.pen
      list[#list + 1] = items.head(pen, x, y, x - tail_x, y - tail_y)
    end
  end
end

---@param list volute.Primitive[] with no overlays
---@param viewport volute.Viewport
---@return volute.PaintItem[]
function tracing.items(list, viewport)
  local drawn = {}
  for _, primitive in ipairs(list) do
    local kind = primitives.KINDS[primitive.kind]
    if kind.trace then
      add_stroke(drawn, primitive, viewport)
    elseif kind.draw then
      tables.append(drawn, kind.draw(primitive, viewport))
    end
  end
  return drawn
end

return tracing
