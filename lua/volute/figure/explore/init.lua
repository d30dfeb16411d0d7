-- What a page's script is told of its figures, and the groups by which it finds them in the SVG.
local check = require "volute.check"
local elements = require "volute.figure.explore.elements"
local primitives = require "volute.figure.draw.primitives"
local shape_data = require "volute.figure.explore.bases"
local with = require("volute.formats.paint").with
local xml = require "volute.formats.xml"

local model = {}

local MOST_HANDLES, MOST_LISTED, MOST_NUMBERS = 20000, 500000, 5000000

---The control points that a figure shows.
---@param list volute.Primitive[]
---@return volute.Shape[] shapes
---@return table<volute.Shape, table<integer, true>> shown their points' places, from 1
local function shown_points(list)
  local shapes, shown = {}, {}
  for _, primitive in ipairs(list) do
    local owner = primitive.owner
    for _, points in ipairs(owner and primitives.points(primitive) or {}) do
      for _, point in ipairs(type(points) == "table" and points or {}) do
        if point.index then
          shapes[#shapes + 1], shown[owner] = not shown[owner] and owner or nil, shown[owner] or {}
          shown[owner][point.index] = true
        end
      end
    end
  end
  return shapes, shown
end

---A scene that turns needs every listed point.
---@param list volute.Primitive[]
local function check_listed(list)
  local count = 0
  for _, primitive in ipairs(list) do
    for _, points in ipairs(primitives.points(primitive) or {}) do
      count = count + #points
    end
  end
  if count > MOST_LISTED then
    check.fail(
      "a page can turn up to %d listed points, not %d; draw fewer, or save it as SVG",
      MOST_LISTED,
      count
    )
  end
end

---Whether there is anything to drag or to turn among a page's display items.
---@param items volute.PaintItem[]|{ view?: volute.View }
---@return boolean
function model.is_live(items)
  if items.view then
    return items.view.in_space or shown_points(items.view.primitives)[1] ~= nil
  end
  for _, item in ipairs(items) do
    if item.items and model.is_live(item.items) then
      return true
    end
  end
  return false
end

---@class volute.PageModel as `PageData` in formats/html/types.d.ts
---@field figures table[]
---@field shapes table[]

---@param view volute.View|volute.SpaceView
---@param viewport volute.Viewport
---@param x number of the figure on the page
---@param y number
---@return table figure
local function frame_of(view, viewport, x, y)
  local origin_x, origin_y = viewport.to_page(0, 0)
  local figure =
    { box = { x, y, x + viewport.size[1], y + viewport.size[2] }, origin = { x + origin_x, y + origin_y } }
  if not view.in_space then
    figure.origin = { x + viewport.x, y + viewport.y }
    figure.plane = {
      center = { viewport.center_x, viewport.center_y },
      scale = { viewport.scale_x, viewport.scale_y },
      sign = { viewport.flip_x and -1 or 1, viewport.flip_y and -1 or 1 },
      log = { viewport.log_x or false, viewport.log_y or false },
    }
    return figure
  end
  local camera, given, box = view.scene:camera(), view.camera, view.box
  figure.space = with(camera, {
    scale = viewport.scale_x * camera.radius,
    zenith = { table.unpack(given.up) },
    perspective = given.perspective,
    extent = view.extent,
    clip = given.clip,
    walls = box and box.walled and { corners = { box[1], box[2] }, color = elements.color(view.theme.wall) }
      or nil,
  })
  return figure
end

---@param list volute.PaintItem[] to add to
---@param attributes string
---@param item volute.PaintItem
local function add_grouped(list, attributes, item)
  table.move(
    { { placeholder = "<g " .. attributes .. ">" }, item, { placeholder = "</g>" } },
    1,
    3,
    #list + 1,
    list
  )
end

---@param item volute.PaintItem
---@return string text that its labels show
local function words_of(item)
  local words = {}
  for i, part in ipairs(item.items or item.text and item.text.glyphs or {}) do
    words[i] = item.items and words_of(part) or part.text
  end
  return table.concat(words)
end

---@param data volute.PageModel to add to
---@param number_of fun(shape: volute.Shape): integer
---@param items volute.PaintItem[]|{ view: volute.View, viewport: volute.Viewport }
---@param x number of the figure on the page
---@param y number
---@return volute.PaintItem[] items in their groups
local function add_figure(data, number_of, items, x, y)
  local view, viewport = items.view, items.viewport
  local list = view.on_page and view.on_page(viewport) or view.primitives
  local figure, shapes, shown = frame_of(view, viewport, x, y), shown_points(list)
  local name, part_of, regions, handles = #data.figures, {}, {}, 0
  data.figures[name + 1], figure.handles, figure.parts, figure.labels = figure, {}, {}, {}
  for s, shape in ipairs(shapes) do
    local indices = {}
    for index in pairs(shown[shape]) do
      indices[#indices + 1] = index - 1
    end
    table.sort(indices)
    figure.handles[s], handles = { shape = number_of(shape), indices = indices }, handles + #indices
  end
  if handles > MOST_HANDLES then
    check.fail("a page can move up to %d control points, not %d; draw fewer", MOST_HANDLES, handles)
  elseif view.in_space then
    check_listed(list)
  end
  ---@param primitive volute.Primitive
  ---@return volute.ElementContext
  local function context_of(primitive)
    return { number_of = number_of, viewport = viewport, owner = shown[primitive.owner] and primitive.owner }
  end
  for _, primitive in ipairs(list) do
    local context = context_of(primitive)
    local owner = context.owner
    if primitive.kind ~= "label" and (owner or view.in_space) then
      local made, follows = elements.of(primitive, context)
      if primitive.region and owner then -- the tint and the isolines of a surface in the plane
        made, follows =
          {
            not regions[owner] and elements.surface(with(primitive.region, { scale = (primitive.object or {}).scale }), context) or nil,
          }, true
        regions[owner] = true
      end
      part_of[primitive] = #figure.parts
      figure.parts[#figure.parts + 1] = {
        owner = owner and number_of(owner),
        follows = follows,
        elements = (follows or view.in_space) and made or {},
      }
    end
  end
  ---@param source volute.PaintItem[]
  ---@param outermost boolean
  ---@return volute.PaintItem[]
  local function grouped(source, outermost)
    local result = {}
    for _, item in ipairs(source) do
      local primitive = item.primitive
      if primitive and primitive.kind == "label" then
        local anchor = elements.anchor(primitive.point, context_of(primitive), true)
        local attributes = ('data-label="%d.%d" role="img" aria-label=%s'):format(
          name,
          #figure.labels,
          xml.quote(words_of(item))
        )
        figure.labels[#figure.labels + 1] = anchor
        add_grouped(result, attributes, item)
      elseif view.in_space and outermost and not item.decoration then
        add_grouped(result, ('data-still="%d"'):format(name), item)
      elseif part_of[primitive] then
        add_grouped(result, ('data-part="%d.%d"'):format(name, part_of[primitive]), item)
      else
        result[#result + 1] = item.items and with(item, { items = grouped(item.items, false) }) or item
      end
    end
    return result
  end
  return grouped(items, true)
end

---@param page volute.PaintPage
---@return volute.PaintPage page with groups about what the script changes
---@return volute.PageModel data
function model.of(page)
  local data, numbers, size = { figures = {}, shapes = {} }, {}, 0
  ---@param shape volute.Shape
  ---@return integer
  local function number_of(shape)
    if not numbers[shape] then
      numbers[shape], data.shapes[#data.shapes + 1] = #data.shapes, shape_data(shape)
      size = size + #data.shapes[#data.shapes].points
      if size > MOST_NUMBERS then
        check.fail(
          "a page holds up to %d coordinates of control points; draw less, or save it as SVG",
          MOST_NUMBERS
        )
      end
    end
    return numbers[shape]
  end
  ---@param items volute.PaintItem[]|{ view?: volute.View }
  ---@param x number
  ---@param y number
  ---@return volute.PaintItem[]
  local function visit(items, x, y)
    if items.view then
      return model.is_live(items) and add_figure(data, number_of, items, x, y) or items
    end
    local result = {}
    for i, item in ipairs(items) do
      result[i] = item.items
          and with(item, { items = visit(item.items, x + (item.x or 0), y + (item.y or 0)) })
        or item
    end
    return result
  end
  return with(page, { items = visit(page.items or {}, 0, 0) }), data
end

return model
