-- The display items of primitives in the plane.
local items = require "volute.figure.layout.items"
local new_path = require("volute_core").path.new
local primitives = require "volute.figure.draw.primitives"
local split = require "volute.figure.draw.split"
local tables = require "volute.figure.tables"

local tracing = {}

local MANY_RUNS = 60 -- between gaps; each is then short enough to need no search for narrow features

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
    how.breaks = stroke.lines and #stroke.lines > MANY_RUNS and {} or nil
    if base.level then
      path:polyline(viewport, { { from, base.level }, { to, base.level } }, how)
    else
      path:graph(viewport, base.f, from, to, how)
    end
  end
  if stroke.lines then
    for _, run in ipairs(stroke.lines) do
      path:polyline(viewport, run, { filled = true })
      follow_base(run[#run][1], run[1][1])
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

---@param stroke volute.Stroke with one colour
---@param viewport volute.Viewport
---@return userdata path
local function line(stroke, viewport)
  local path = trace(stroke, viewport)
  if stroke.closed and not stroke.lines then
    local ends = { primitives.at(stroke, stroke.to), primitives.at(stroke, stroke.from) }
    path:polyline(viewport, ends, { joined = true })
  end
  return #path == 1 and path:close() or path:close_loops() -- a curve that stands still is a dot
end

---@alias volute.Traces table<volute.Stroke, table<function, { path: userdata, viewport: volute.Viewport }>>

---Tracing is most of a figure's cost, and a page only shrinks as labels take their room. So a path
---that was traced for a larger scale is scaled down, unless its clipping would then show.
---@param traces volute.Traces
---@param make fun(stroke: volute.Stroke, viewport: volute.Viewport): userdata
---@param stroke volute.Stroke
---@param viewport volute.Viewport
---@return userdata path
local function reuse(traces, make, stroke, viewport)
  traces[stroke] = traces[stroke] or {}
  local known = traces[stroke][make]
  if known then
    local old, clip = known.viewport, viewport.clip
    local across, down = viewport.scale_x / old.scale_x, viewport.scale_y / old.scale_y
    local x, y = viewport.x - across * old.x, viewport.y - down * old.y
    local x0, y0, x1, y1 = known.path:bounds()
    local unclipped = math.min(x0 - old.clip[1], y0 - old.clip[2], old.clip[3] - x1, old.clip[4] - y1) > 0
    local short = math.max(
      x + across * old.clip[1] - clip[1],
      y + down * old.clip[2] - clip[2],
      clip[3] - x - across * old.clip[3],
      clip[4] - y - down * old.clip[4]
    )
    if math.max(across, down) <= 1.01 and (short < 0.9 or unclipped and not old.cut) then
      return known.path:scaled(x, y, across, down)
    end
  end
  traces[stroke][make] = { path = make(stroke, viewport), viewport = viewport }
  return traces[stroke][make].path:scaled(0, 0, 1, 1)
end

---@param list volute.PaintItem[] to add to
---@param stroke volute.Stroke
---@param viewport volute.Viewport
---@param traces volute.Traces
local function add_stroke(list, stroke, viewport, traces)
  if stroke.fill then
    list[#list + 1] = { path = reuse(traces, region, stroke, viewport), fill = stroke.fill }
  end
  local parts, heads = split.stroke(stroke, viewport.place)
  -- Parts that overlap must fade as one.
  local opacity = #parts + #heads > 1 and stroke.pen.opacity
  if opacity then
    local group = { items = {}, opacity = opacity }
    list[#list + 1], list = group, group.items
  end
  for _, part in ipairs(parts) do
    local path = part == stroke and reuse(traces, line, stroke, viewport) or line(part, viewport)
    if #path > 0 then
      local item = items.stroke(path, opacity and tables.with(part.pen, { opacity = 1 }) or part.pen)
      list[#list + 1], item.role =
        item, stroke.automatic and "automatic" or (stroke.fill or stroke.closed) and "outline" or "line"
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
---@param traces volute.Traces kept from one call to the next
---@return volute.PaintItem[]
function tracing.items(list, viewport, traces)
  local drawn = {}
  for _, primitive in ipairs(list) do
    local kind, first = primitives.KINDS[primitive.kind], #drawn + 1
    if kind.trace then
      add_stroke(drawn, primitive, viewport, traces)
    elseif kind.draw then
      tables.append(drawn, kind.draw(primitive, viewport))
    end
    for i = first, #drawn do
      drawn[i].primitive = primitive
    end
  end
  return drawn
end

return tracing
