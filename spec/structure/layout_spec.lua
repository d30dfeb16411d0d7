-- Dependencies point down the layout of docs/architecture.md, with no cycle between files.
local compiler = require "spec.support.compiler"
local shell = require "spec.support.shell"

-- What each folder may use besides itself, and so all that those may use.
local C_LAYERS = {
  base = {},
  formula = { "base" },
  space = { "formula" },
  shape = { "space" },
  query = { "shape" },
  mesh = { "query" },
  path = { "mesh" },
  placement = { "path" },
  scene = { "path" },
  paint = { "path" },
  bind = { "placement", "scene", "paint" },
  cli = { "bind" },
}
-- "base" is the modules directly in lua/volute/, but for init.lua and output.lua.
local LUA_LAYERS = {
  base = {},
  text = { "base" },
  geometry = { "base" },
  paper = { "geometry" },
  formats = { "geometry", "text" },
  figure = { "formats" },
  init = { "figure", "paper" },
  gallery = { "init" },
  cli = { "gallery" },
}

local function may_use(layers, user, used)
  for _, below in ipairs(assert(layers[user], "the layout has no " .. user)) do
    if may_use(layers, below, used) then
      return true
    end
  end
  return user == used
end

local function sorted_keys(set)
  local keys = {}
  for key in pairs(set) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

-- A graph holds, for each file, the files that it uses, each with what it takes from there.

local function upward_edges(graph, layers, layer_of)
  local found = {}
  for _, file in ipairs(sorted_keys(graph)) do
    for used, what in pairs(graph[file]) do
      if not may_use(layers, layer_of(file), layer_of(used)) then
        found[#found + 1] = ("%s uses %s (%s)"):format(file, used, what)
      end
    end
  end
  return table.concat(found, "\n")
end

local function cycles(graph)
  local found, path, places, done = {}, {}, {}, {}
  local function visit(file)
    if places[file] then
      local closing = graph[path[#path]][file]
      found[#found + 1] = ("%s → %s (%s)"):format(table.concat(path, " → ", places[file]), file, closing)
    elseif not done[file] then
      path[#path + 1], places[file] = file, #path + 1
      for _, used in ipairs(sorted_keys(graph[file] or {})) do
        visit(used)
      end
      path[#path], places[file], done[file] = nil, nil, true
    end
  end
  for _, file in ipairs(sorted_keys(graph)) do
    visit(file)
  end
  return table.concat(found, "\n")
end

local function none(findings)
  assert(findings == "", "\n" .. findings)
end

describe("the check itself", function()
  it("finds a cycle, and an edge that points up or aside", function()
    local graph = { paint = { scene = "a" }, scene = { path = "b" }, path = { paint = "c" } }
    assert.equal("paint → scene → path → paint (c)", cycles(graph))
    assert.equal("paint uses scene (a)\npath uses paint (c)", upward_edges(graph, C_LAYERS, tostring))
  end)
end)

describe("the C source", function()
  local headers, includes = {}, {}
  for _, file in ipairs(shell.list "src") do
    if file:find "%.[ch]$" then
      local text = shell.read("src/" .. file)
      includes[file] = {}
      for included in text:gmatch '\n#include "([^"]+)"' do
        includes[file][included] = "#include"
      end
      -- A header with no guard is a template, which its one user includes several times.
      headers[file] = file:find "%.h$" and text:match "#ifndef ([%w_]+)\n#define %1\n" or nil
    end
  end

  local function layer_of(file)
    local folder = file:match "^(.-)/"
    return folder or "base"
  end

  it("has headers that compile together, each with a guard of its own", function()
    local lines, owners = {}, {}
    for i, file in ipairs(sorted_keys(headers)) do
      assert.is_nil(owners[headers[file]], file)
      lines[i], owners[headers[file]] = ('#include "%s"\n'):format(file), file
    end
    assert.is_true(#lines > 50)
    none(
      compiler.run({ "-fsyntax-only", shell.write(shell.folder() .. "/all.c", table.concat(lines)) }).stderr
    )
  end)

  it("includes only what is below, in no cycle", function()
    none(upward_edges(includes, C_LAYERS, layer_of) .. cycles(includes))
  end)

  it("calls only what is below, in no cycle", function()
    local homes, needs, calls = {}, {}, {}
    for _, unit in ipairs(compiler.units) do
      local file = unit.source:sub(#"src/" + 1)
      needs[file], calls[file] = {}, {}
      for name, kind in shell.check({ "nm", "-gP", unit.object }):gmatch "%f[%w_](vl_[%w_]+) (%u)" do
        if kind == "U" then
          table.insert(needs[file], name)
        else
          homes[name] = file
        end
      end
    end
    for file, names in pairs(needs) do
      for _, name in ipairs(names) do
        if homes[name] then
          calls[file][homes[name]] = name
        end
      end
    end
    assert.truthy(calls["space/space.c"]["base/error.c"])
    none(upward_edges(calls, C_LAYERS, layer_of) .. cycles(calls))
  end)
end)

describe("the Lua source", function()
  it("requires only what is below, in no cycle, inside functions too", function()
    local requires = {}
    for _, file in ipairs(shell.list "lua") do
      local name = file:match "^(.*)%.lua$"
      if name then
        name = name:gsub("/init$", ""):gsub("/", ".")
        requires[name] = {}
        for used in
          shell.read("lua/" .. file):gsub("\n *%-%-[^\n]*", ""):gmatch 'require[ (]"(volute[%w_.]*)"'
        do
          requires[name][used] = (used == "volute" or used:find "^volute%..*[^.]$") and "require" or nil
        end
      end
    end
    local function layer_of(name)
      local part = name:match "^volute%.([^.]+)" or "init"
      return LUA_LAYERS[part] and part or part == "output" and "formats" or "base"
    end
    assert.truthy(requires["volute.files"]["volute.check"])
    none(upward_edges(requires, LUA_LAYERS, layer_of) .. cycles(requires))
  end)
end)
