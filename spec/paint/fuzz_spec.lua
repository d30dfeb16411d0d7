-- VOLUTE_FUZZ=N tries N times as many pages.
local core = require "volute_core"
local fuzz = require "spec.support.fuzz"
local pages = require "spec.paint.pages"
local formats = require "volute.formats"

local ROUNDS = 150 * fuzz.FACTOR

local function pick(...)
  return (select(math.random(select("#", ...)), ...))
end

local function coordinate()
  return pick(1, 1, -1)
    * pick(0, 50, 50, 100, 100, 100, 300, 1e-9, 4e4, 2 ^ 23, 1e15, 1e307)
    * pick(1, math.random())
end

local function random_path()
  if math.random(4) == 1 then
    return pages.rectangle(-math.abs(coordinate()), -math.abs(coordinate()), coordinate(), coordinate())
  end
  local path = core.path.new()
  for _ = 1, math.random(0, 6) do
    local verb = pick("move", "line", "line", "cubic", "cubic", "close")
    path[verb](path, coordinate(), coordinate(), coordinate(), coordinate(), coordinate(), coordinate())
  end
  return path
end

local function random_item(depth)
  local color, kind =
    { math.random(), 0, pick(0, 2, -1), pick(1, 1, 0.5, 0) }, math.random(depth > 0 and 5 or 4)
  if kind == 1 then
    local label = pages.label("$\\frac{x}{2}$ a", coordinate(), coordinate(), pick(0.01, 1, 10, 1000))
    label.angle, label.color = coordinate(), color
    return label
  elseif kind == 2 then
    return { path = random_path(), fill = color, even_odd = pick(true, false) }
  elseif kind == 5 then
    return {
      items = { random_item(depth - 1), random_item(depth - 1) },
      x = pick(0, 0, coordinate()),
      clip = pick(false, random_path()),
      opacity = pick(1, 0.5, 1e-9, 0),
    }
  end
  return {
    path = random_path(),
    stroke = color,
    width = pick(0, 1e-300, 1e-4, 0.5, 0.5, 30, 5e3, 1e5),
    dash = pick(false, false, { 3 }, { 0, 2 }, { 1e-3, 1e-3 }, { 1e5, 0, 1 }),
    dash_offset = coordinate(),
    cap = pick("round", "butt", "square"),
    join = pick("round", "miter", "bevel"),
  }
end

describe("a page of extreme items", function()
  it("is painted, with no bitmap in a vector file, or else refused for a limit", function()
    math.randomseed(11)
    local painted = 0
    for round = 1, ROUNDS do
      local format, items = pages.FORMATS[round % 3 + 1], { random_item(2), random_item(2), random_item(2) }
      local page = { width = pick(0.01, 100, 100), height = 80, dpi = pick(1, 72, 200), items = items }
      local done, result = pcall(formats.render, page, format)
      if done then
        painted = painted + 1
        for _, element in ipairs(format == "svg" and { "g", "clipPath" } or {}) do
          assert.equal(
            select(2, result:gsub("<" .. element .. "[ >]", "")),
            select(2, result:gsub("</" .. element .. ">", ""))
          )
        end
        assert(
          not (result:find "<image" or result:find "<rect" or result:find "/Subtype /Image"),
          "a bitmap in round " .. round
        )
      else
        assert(result:find "limit" or result:find "must be from", ("round %d: %s"):format(round, result))
      end
    end
    assert.is_true(painted > ROUNDS / 2)
  end)
end)
