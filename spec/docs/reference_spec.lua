-- Whatever a user can reach has an entry in the reference, and an annotation in the source.
local shell = require "spec.support.shell"
local vl = require "volute"

local reference = shell.read "docs/reference.md"
-- What it says of `shape`, it says of each kind.
reference = reference:gsub("`shape([.:][^`]*`)", "`curve%1 `surface%1 `volume%1")
local sources = {}
for _, name in ipairs(shell.list "lua") do
  sources[name] = name:find "%.lua$" and shell.read("lua/" .. name) or nil
end

local function upvalue(func, wanted)
  for i = 1, 255 do
    local name, value = debug.getupvalue(func, i)
    if name == wanted then
      return value
    end
  end
  error("no upvalue " .. wanted)
end

-- The `---` lines above a line of a source.
local function comment_above(source, position)
  local start = position
  while source:sub(1, start - 1):match "\n *%-%-%-[^\n]*\n$" do
    start = source:sub(1, start - 2):match "^.*\n()"
  end
  return source:sub(start, position - 1)
end

-- A class may be declared in parts, by the modules that add to it.
local function has_field(class, name)
  for _, source in pairs(sources) do
    for parent, body in
      source:gmatch("%-%-%-@class " .. class:gsub("%.", "%%.") .. "%f[:\n]:? ?([^\n]*)(\n.-)\n[^-]")
    do
      if body:find("\n%-%-%-@field " .. name .. "%?? ") or parent ~= "" and has_field(parent, name) then
        return true
      end
    end
  end
end

local function has_comment(file, pattern)
  local position = sources[file]:find("%f[^\n]" .. pattern)
  return position and comment_above(sources[file], position):find "@"
end

-- Each entry is a name as the reference spells it, and whether it is annotated.
local public = {}
for name in pairs(vl) do
  public["vl." .. name] = has_field("volute", name) or false
end
for name in pairs(vl.space) do
  local file = "volute/geometry/space.lua"
  public["vl.space." .. name] = has_comment(file, "function space%." .. name .. "%(")
    or has_comment(file, "space%." .. name .. " =")
    or false
end
for name, call in pairs(vl.paper) do
  local info = debug.getinfo(call, "S")
  local source = sources["volute" .. info.source:match ".*(/paper/.*)"]
  local position = select(2, source:find(("[^\n]*\n"):rep(info.linedefined - 1))) + 1
  public["vl.paper." .. name] = comment_above(source, position):find "@return" or false
end
local unit = { 0, 1 }
for kind, object in pairs {
  formula = vl.u,
  space = vl.space { 1, "u", u = unit },
  splines = vl.space.spline { breaks = unit, space = 1 },
  curve = vl.curve { "u", u = unit },
  surface = vl.surface { "u", u = unit, v = unit },
  volume = vl.volume { "u", u = unit, v = unit, w = unit },
} do
  local methods, fields = require("volute.geometry.class").members(require("volute.check").kind(object))
  for separator, members in pairs { [":"] = methods, ["."] = fields } do
    for name in pairs(members) do
      local class = kind == "splines" and "SplineSpace" or kind:gsub("^.", string.upper)
      public[kind .. separator .. name] = has_field("volute." .. class, name) or false
    end
  end
end
for prefix, case in pairs {
  fig = { vl.figure(), "figure/init", "Figure" },
  panels = { vl.panels { vl.figure() }, "figure/init", "Panels" },
  animation = {
    vl.animate {
      function()
        return vl.figure()
      end,
      frames = 1,
    },
    "figure/animation",
    "Animation",
  },
} do
  for name in pairs(debug.getmetatable(case[1]).__index) do
    public[prefix .. ":" .. name] = has_comment(
      "volute/" .. case[2] .. ".lua",
      ("function %s:%s%%("):format(case[3], name)
    ) or false
  end
end

describe("a public name", function()
  for name, annotated in pairs(public) do
    it(name .. " has its entry and its annotation", function()
      assert.matches("`" .. name:gsub("%.", "%%.") .. "[` (]", reference)
      assert.truthy(annotated)
    end)
  end

  it("is there for each entry of the reference", function()
    for name in reference:gmatch "`(%a+[.:][%w_.]+)" do
      assert.is_true(
        public[name] ~= nil
          or name:match "^space:"
            and vl.paper.construction(vl.paper.polynomial { degree = 2 })[name:sub(7)] ~= nil,
        name
      )
    end
  end)
end)

describe("a key", function()
  for table_name, reader in pairs {
    style = upvalue(require("volute.figure.style").read, "read_style"),
    figure = upvalue(require("volute.figure").figure, "read_figure"),
    panels = upvalue(require("volute.figure").panels, "read_panels"),
  } do
    it("of " .. table_name .. " is in the reference and on the page about figures", function()
      for _, key in ipairs(upvalue(reader, "keys")) do
        assert.matches("`" .. key .. "`", reference, 1, true)
        assert.matches("`" .. key .. "`", shell.read "docs/figures.md", 1, true)
      end
    end)
  end
end)

describe("a named function of the library", function()
  it("has an annotation for each of its parameters", function()
    local missing = {}
    for file, source in pairs(sources) do
      for position, head, parameters in source:gmatch "%f[^\n]()(%a*%s?function [%w_.:]+)(%b())" do
        local comment = comment_above(source, position)
        for name in parameters:gmatch "[%w_.]+" do
          if
            name ~= "_"
            and not comment:find("@param " .. name:gsub("%.", "%%.") .. "%?? ")
            and not comment:find "@type"
          then
            missing[#missing + 1] = ("%s: %s lacks %s"):format(file, head, name)
          end
        end
      end
    end
    assert.same({}, missing)
  end)
end)
