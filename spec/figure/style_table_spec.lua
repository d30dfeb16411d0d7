-- Every style key on every kind of thing, in the plane and in space: it shows, or it is refused.
local applies = require "volute.figure.style.applies"
local figures = require "spec.support.figures"
local vl = require "volute"

-- The columns of the table. Each draws in a style; those in space have three coordinates.
local function things()
  local function drawer(thing)
    return function(fig, style)
      fig:draw(thing, style)
    end
  end
  local function caller(method, ...)
    local arguments = { ... }
    return function(fig, style)
      fig[method](fig, table.unpack(table.move({ style }, 1, 1, #arguments + 1, { table.unpack(arguments) })))
    end
  end
  local unit = { 0, 1 }
  return {
    { "point", drawer { 1, 1 } },
    { "points", drawer { { 0, 1 }, { 1, 2 }, { 2, 0.5 }, { 3, 1.5 } } },
    { "curve", drawer(vl.curve { "u", "1 + sin(2u)", u = { 0, 3 } }) },
    { "scalar", drawer(vl.curve { "1 + sin(2u)", u = { 0, 3 } }) },
    { "plot", caller("plot", "1 + sin(2u)", { 0, 3 }) },
    { "basis", drawer(vl.space.polynomial { degree = 2, u = { 0, 3 } }) },
    { "arrow", caller("arrow", { 0, 0 }, { 3, 2 }) },
    { "rectangle", caller("rectangle", { 0, 0 }, { 3, 2 }) },
    { "circle", caller("circle", { 1, 1 }, 1) },
    { "angle", caller("angle", { 6, 0 }, { 0, 0 }, { 3, 6 }) },
    { "line", caller("line", { { 0, 0 }, { 3, 2 } }) },
    { "region", drawer(vl.surface { "3u", "v + u^2", u = unit, v = unit }) },
    { "point in space", drawer { 1, 1, 1 } },
    { "points in space", drawer { { 0, 1, 0 }, { 1, 2, 1 }, { 2, 0.5, 2 }, { 3, 1.5, 3 } } },
    { "curve in space", drawer(vl.curve { "u", "1 + sin(2u)", "u/2", u = { 0, 3 } }) },
    { "plot in space", caller("plot", { "u", "1 + sin(2u)", "u/2" }, { 0, 3 }) },
    { "arrow in space", caller("arrow", { 0, 0, 0 }, { 3, 0, 2 }) },
    { "circle in space", caller("circle", { 1, 1, 1 }, 1) },
    { "angle in space", caller("angle", { 6, 0, 0 }, { 0, 0, 0 }, { 3, 6, 2 }) },
    { "surface", drawer(vl.surface { "3u", "2v", "u^2 + v^2", u = unit, v = unit }) },
    { "volume", drawer(vl.volume { "3u", "2v", "w + u^2", u = unit, v = unit, w = unit }) },
    { "plane", caller("plane", { center = { 1, 1, 1 }, normal = { 1, 1, 2 } }) },
  }
end

local BY_X = { color_by = "x" }

-- A row is a key, a value, its cells, and the rest of the style. In a cell, "+" shows in the picture
-- and "-" is refused; "=" changes nothing, since what it asks for is so already.
-- stylua: ignore
local TABLE = {
  --                                     in the plane    in space
  { "color",            "red",           "++++++++++++   ++++++++++" },
  { "opacity",          0.2,             "++++++++++++   ++++++++++" },
  { "width",            2.5,             "++++++++++++   ++++++++++" },
  { "dash",             "dashdot",       "-+++++++++++   -+++++++++" },
  { "line",             false,           "=+++++++++++   =+++++++++" },
  { "closed",           true,            "-++++--==+--   -+++-=+---" },
  { "range",            { 1, 2.5 },      "-+++++--+---   -+++-+----" },
  { "fill",             "gold",          "++++++-+++--   ++++-++---" },
  { "fill_to",          -0.5,            "-+++++------   ----------" },
  { "marker",           "square",        "++++++++++--   +++++++---" },
  { "marker_size",      8,               "++++++++++--   +++++++---" },
  { "arrow",            "both",          "-++++++++++-   -++++++---" },
  { "shorten",          6,               "-++++++++++-   -++++++---" },
  { "bend",             30,              "------+-----   ----------" },
  { "radius",           0.6,             "---------+--   ------+---" },
  { "polygon",          true,            "=+++---+---+   =++----++-" },
  { "net",              true,            "=+++---+---+   =++----++-" },
  { "comb",             true,            "--+---------   --+-------" },
  { "vectors",          true,            "--+--------+   --+----+--" },
  { "corner_cutting",   0.5,             "--+---------   --+-------" },
  { "label",            "A",             "++++++++++++   ++++++++++" },
  { "labels",           true,            "++++-+-+---+   +++----++-" },
  { "legend",           "A",             "++++++++++++   ++++++++++" },
  { "color_by",         "x",             "++++++++++++   ++++++++++" },
  { "colormap",         "gray",          "++++++++++++   ++++++++++", BY_X },
  { "color_range",      { 0.5, 20 },     "++++++++++++   ++++++++++", BY_X },
  { "color_scale",      "log",           "++++++++++++   ++++++++++", { color_by = "x", color_range = { 0.1, 9 } } },
  { "isolines",         3,               "-----------+   -------++-" },
  { "outline",          "red",           "-----------+   -------+++" },
  { "contours",         3,               "-----------+   -------+++", BY_X },
  { "reflection_lines", true,            "------------   -------++-" },
  { "shading",          true,            "------------   -------==+" },
  { "halo",             true,            "------------   -======---" },
  { "hidden",           "dashed",        "============   ++++++++++", nil, "behind a wall" },
}

local function picture(draw, in_space, style, walled)
  local fig = vl.figure {
    width = 90,
    height = 70,
    dpi = 100,
    window = in_space and { -3, 3, -2.4, 2.4 } or { -1, 4, -1, 3 },
    view = in_space and { eye = { 1, -2, 1.5 } } or nil,
  }
  if in_space then -- holds the camera still
    fig:draw({ { -1, -1, -1 }, { 4, 3, 3 } }, { line = false, marker_size = 0 })
  end
  if in_space and walled then
    fig:plane(
      { center = { 3, -2, 3.25 }, normal = { 1, -2, 1.5 }, size = 8 },
      { color = "white", opacity = 1 }
    )
  end
  draw(fig, style)
  return figures.bytes(fig, "png")
end

describe("the style key", function()
  local columns, plain = things(), {}
  for _, row in ipairs(TABLE) do
    local key, value, cells, rest, walled = table.unpack(row, 1, 5)
    it(key .. " shows on each kind of thing, or is refused", function()
      local found = ""
      for i, column in ipairs(columns) do
        local style, in_space = { [key] = value }, i > 12
        for other, its in pairs(rest or {}) do
          style[other] = its
        end
        local name = ("%d %s %s"):format(i, rest, walled)
        plain[name] = plain[name] or picture(column[2], in_space, rest, walled)
        local ok, result = pcall(picture, column[2], in_space, style, walled)
        assert(ok or result:find(key, 1, true), result)
        found = found .. (i == 13 and "   " or "") .. (not ok and "-" or result == plain[name] and "=" or "+")
      end
      assert.are.equal(cells, found)
    end)
  end

  it("is in that table, whatever it is", function()
    local listed = {}
    for _, row in ipairs(TABLE) do
      listed[row[1]] = true
    end
    local known = select(2, pcall(vl.figure().draw, vl.figure(), { 0, 0 }, { [("?"):rep(30)] = 1 }))
    for key in assert(known:match "use one of (.*)", known):gmatch "[%w_]+" do
      assert.is_true(listed[key], key)
    end
    for key in pairs(applies.KINDS) do
      assert.is_true(listed[key], key)
    end
  end)
end)

describe("one style", function()
  local curve = vl.curve { "u", "u^2", u = { 0, 1 } }
  local region = vl.surface { "u", "v", u = { 0, 1 }, v = { 0, 1 } }

  it("serves things of several kinds, if each of its keys applies to one", function()
    local shared = { color = "red", isolines = 2, arrow = true }
    local apart =
      vl.figure():draw(curve, { color = "red", arrow = true }):draw(region, { color = "red", isolines = 2 })
    assert.is_true(
      figures.bytes(apart, "svg")
        == figures.bytes(vl.figure():draw(curve, shared):draw(region, shared), "svg")
    )
  end)

  it("serves things in several panels", function()
    local function panels(first, second)
      return figures.bytes(
        vl.panels { vl.figure():draw(curve, first), vl.figure():draw(region, second) },
        "svg"
      )
    end
    local shared = { isolines = 2, arrow = true }
    assert.is_true(panels({ arrow = true }, { isolines = 2 }) == panels(shared, shared))
  end)

  it("is refused at the line that gave the idle key", function()
    local script = "local fig = vl.figure()\nfig:draw(curve, { isolines = 2 })\nbytes(fig, 'svg')"
    local _, message =
      pcall(load(script, "@script.lua", "t", { vl = vl, curve = curve, bytes = figures.bytes }))
    assert.matches("^script%.lua:2: fig:draw: the style key isolines does not apply to a curve", message)
  end)
end)
