-- The loader on files as people save them, on damaged ones, and on random changes.
local fuzz = require "spec.support.fuzz"
local shapes = require "spec.export.shapes"
local shell = require "spec.support.shell"
local vl = require "volute"

local pick = fuzz.pick

local circle = shell.read "spec/export/version-1/circle.json"
local folder = shell.folder()

local function load_text(text)
  return vl.load(shell.write(folder .. "/a café (2).json", text))
end

local function changed(old, new)
  local from, to = assert(circle:find(old, 1, true))
  return circle:sub(1, from - 1) .. new .. circle:sub(to + 1)
end

local function wide(unit, mark)
  return (mark and string.pack(unit, 0xFEFF) or "")
    .. circle:gsub(".", function(character)
      return string.pack(unit, character:byte())
    end)
end

describe("vl.load reads the same shape from a file", function()
  for name, text in pairs {
    ["with a byte-order mark"] = "\u{FEFF}" .. circle,
    ["with CRLF"] = circle:gsub("\n", "\r\n"),
    ["with CR"] = circle:gsub("\n", "\r"),
    ["with tabs"] = circle:gsub("  ", "\t"),
    ["on one line"] = circle:gsub("%s", ""),
    ["in UTF-16"] = wide("<I2", true),
    ["in big-endian UTF-16 with no mark"] = wide ">I2",
    ["in UTF-32"] = wide("<I4", true),
    ["with numbers spelled otherwise"] = changed("[1, 1, 2]", "[1.0, 10E-1, 0.02e+2]"):gsub(": 1,", ": 1.0,"),
    ["with escapes"] = changed('"u^2"', '"\\u0075\\u005e2"'),
    ["with its keys in another order"] = changed('  "format": "volute-shape",\n', ""):gsub(
      "%s*}%s*$",
      ',"format":"volute-shape"}'
    ),
  } do
    it(name, function()
      assert.equal(circle, shell.read(shapes.save(load_text(text), "json")))
    end)
  end
end)

describe("in a script", function()
  it("files are the same under a decimal comma", function()
    local here = shell.folder()
    shell.check({ "localedef", "-i", "de_DE", "-f", "ISO-8859-1", here .. "/de_DE" }, here)
    local script = [[
      local vl = require "volute"
      assert(os.setlocale(arg[1]))
      assert(("%.1f"):format(1 / 2) == (arg[1] == "C" and "0.5" or "0,5"))
      local shape = vl.surface { "e^(0.1 u) cos u", "v/3", "sin u", u = { 1 / 4, 2 }, v = { 0, 1 } }
      for _, ending in ipairs { "json", "csv", "obj" } do
        vl.save(vl.load(vl.save(shape, "shape.json")), arg[1] .. "." .. ending)
      end]]
    shell.write(here .. "/save.lua", script)
    for _, locale in ipairs { "C", "de_DE" } do
      shell.check({ "env", "LOCPATH=" .. here, shell.build .. "/volute", "run", "save.lua", locale }, here)
    end
    for _, ending in ipairs { ".json", ".csv", ".obj" } do
      assert.equal(shell.read(here .. "/C" .. ending), shell.read(here .. "/de_DE" .. ending))
    end
  end)

  it("--out takes what is saved, and loading finds both that and files in the current folder", function()
    local here = shell.folder()
    shell.write(here .. "/old.json", circle)
    shell.write(
      here .. "/s.lua",
      'local vl = require "volute"; vl.save(vl.load "old.json", "new.json"); vl.load "new.json"'
    )
    shell.check({ shell.build .. "/volute", "run", "s.lua", "--out", "out" }, here)
    assert.equal(circle, shell.read(here .. "/out/new.json"))
  end)
end)

describe("vl.load refuses", function()
  for _, case in ipairs {
    { "the file is empty", " \n" },
    { "only .json files can be loaded", "arc,i,x,weight\n" },
    { 'it starts with "// a note"', "// a note\n" .. circle },
    { 'its "format" is missing', '{ "name": "a package" }' },
    { "has version 3, and this Volute reads up to 2", changed('"version": 1', '"version": 3, "new": 0') },
    { '"version" must be 1 or 2, not "1"', changed('"version": 1', '"version": "1"') },
    { '"kind" must be', changed('"curve"', '"line"') },
    { '"parameters" of a surface must be a list of 2', changed('"curve"', '"surface"') },
    { '"dimension" must be a whole number', changed('"dimension": 2', '"dimension": 2.5') },
    { 'did you mean "weights"', changed('"weights"', '"wieghts"') },
    { 'lacks the key "breaks"', changed(',\n      "breaks": [0, 1, 3]', "") },
    { "breaks must increase, but 1 follows 1", changed("[0, 1, 3]", "[0, 1, 1]") },
    { '"pieces" must be a list of 1', changed("[0, 1, 3]", "[0, 1]") },
    { "pieces[1].points[1] must be a list of 2, not a list of 3", changed("[-1, 0]", "[-1,0, 0]") },
    { "pieces[0].weights[2] must be a number, not null", changed("[1, 1, 2]", "[1, 1, null]") },
    { "either every piece has", changed(',\n      "weights": [1, 0, 1]', "") },
    { "line 19, column 25: expected a value, not 'NaN'", changed("[1, 1, 2]", "[1, 1, NaN]") },
    { "too large for a double", changed("[1, 1, 2]", "[1, 1, 1e999]") },
    { "expected a value, not ']'", changed("[1, 1, 2]", "[1, 1, 2,]") },
    { "expected ',' or ']', not '2'", changed("[1, 1, 2]", "[1, 1 2]") },
    { "expected a key in double quotes, not '/'", changed('"kind"', '// note\n"kind"') },
    { "expected a key in double quotes, not '“'", changed('"kind"', "“kind”") },
    { "this key appears twice", changed('"kind"', '"version": 1, "kind"') },
    { "expected the end of the file", circle .. circle },
    { "limit of 32 levels", '{"a":' .. ("["):rep(100000) },
    { "past the limit of 128", changed('"u^2"', ('"u",'):rep(127) .. '"u"') },
    { "past the limit of 100001", changed("[0, 1, 3]", "[" .. ("0,"):rep(100001) .. "0]") },
    { "design length", changed('"u", "u^2"', '"sin(2u)", "cos(2u)"') },
    { "design length", (changed('"u", "u^2"', '"sin(u)", "cos(u)"'):gsub("1, 3]", "1, 5]")) },
    { "singularity", changed('"u^2"', '"1/(u - 2)"') },
    { "dependent", changed('"u^2"', '"2u"') },
    { "damaged or cut short", wide("<I2", true):sub(1, -2) },
  } do
    it("with: " .. case[1], function()
      local message = shapes.refusal(load_text, case[2])
      assert.matches(case[1], message, 1, true)
      assert.matches("a café (2).json", message, 1, true)
    end)
  end

  it("a file that is cut short, wherever it ends", function()
    for length = 1, #circle - 2 do
      assert.matches("cut short", shapes.refusal(load_text, circle:sub(1, length)))
    end
  end)

  it("to run what a file holds", function()
    local marker = folder .. "/ran"
    shapes.refusal(load_text, changed('"u^2"', ("\"io.open('%s', 'w')\""):format(marker)))
    assert.is_false(shell.exists(marker))
  end)

  it("what is no JSON file", function()
    assert.matches("No such file", shapes.refusal(vl.load, folder .. "/none.json"))
    assert.matches("directory", shapes.refusal(vl.load, folder))
    assert.matches("a file name must be a string", shapes.refusal(vl.load))
    local box = vl.volume { "u", "v", "w", u = { 0, 1 }, v = { 0, 1 }, w = { 0, 1 } }
    assert.matches("only .json files can be loaded", shapes.refusal(vl.load, shapes.save(box, "stl")))
    local picture = shell.write(shell.folder() .. "/a.png", "\x89PNG\0")
    assert.matches("only .json files can be loaded", shapes.refusal(vl.load, picture))
  end)

  it("a file past its limit, before reading it", function()
    local file <close> = assert(io.open(folder .. "/large.json", "wb"))
    assert(file:seek("set", 256 << 20) and file:write " " and file:flush())
    assert.matches("limit of 256 MiB", shapes.refusal(vl.load, folder .. "/large.json"))
  end)
end)

describe("a list of shapes past the limit of its file", function()
  for ending, words in pairs { json = "limit of 16000000 values", step = "limit of 2000000 control points" } do
    it("is refused as ." .. ending, function()
      local line, list = vl.curve { "u", 0, u = { 0, 1 }, arcs = 100000 }, {}
      for i = 1, 1000 do
        list[i] = line
      end
      assert.matches(words, shapes.refusal(vl.save, list, shell.folder() .. "/lines." .. ending))
    end)
  end
end)

-- VOLUTE_FUZZ multiplies the number of rounds, and VOLUTE_SEED picks other ones.
describe("a file with random changes", function()
  local TOKENS =
    { "0", "-1", "0.5", "1e-320", "1e308", "-1e308", "1e-9", "1e15", "3.141592653589793", "100000" }
  local FORMULAS =
    { "1", "u", "v", "1/u", "log(u)", "tan(u)", "sqrt(u)", "u^1e9", "exp(700u)", "sin(1e9u)", "", "u^-2" }
  local JUNK =
    { "[", "]", "{", "}", ",", ":", '"', "\\", "\\ud800", "\\u0000", "\0", "\xE9", "null", "[]", "{}", "%s" }

  ---Replaces the first match of a pattern from a random place on.
  local function swap(text, pattern, new)
    local from, to = text:find(pattern, math.random(math.random(#text + 1)))
    return from and text:sub(1, from - 1) .. new .. text:sub(to + 1) or text
  end

  local function mutate(text)
    local kind, at = math.random(8), math.random(#text + 1)
    if kind <= 3 then
      return swap(text, "%-?%d[%d.e-]*", pick(TOKENS))
    elseif kind <= 5 then
      return swap(text, ', "[^"]*"%f[],]', (', "%s"'):format(pick(FORMULAS)))
    elseif kind == 6 then
      return swap(text, pick { "%b[]", "%b{}", '%b""', "." }, pick(JUNK))
    end
    return text:sub(1, at - 1)
      .. (kind == 7 and string.char(math.random(0, 255)) or "")
      .. text:sub(at + math.random(0, 9))
  end

  it("is refused with a message of ours, or loads as a shape that saves and loads again", function()
    math.randomseed(tonumber(os.getenv "VOLUTE_SEED") or 1)
    local seeds, loaded = { circle }, 0
    for _, name in ipairs { "hyperboloid", "wedge" } do
      seeds[#seeds + 1] = shell.read(("spec/export/version-1/%s.json"):format(name))
    end
    local rounds = 600 * fuzz.FACTOR
    for _ = 1, rounds do
      local text = pick(seeds)
      for _ = 1, math.random(3) do
        text = mutate(text)
      end
      local ok, result = pcall(load_text, text)
      if ok then
        local saved = shell.read(vl.save(result, folder .. "/first.json"))
        assert.equal(saved, shell.read(vl.save(load_text(saved), folder .. "/second.json")))
        loaded = loaded + 1
      else
        local cause = result:match '^[^:]*load_spec.lua:%d+: cannot %a+ "[^"]*": (.*)'
        assert(cause and utf8.len(cause) and not cause:find "%.lua:%d", result .. "\n" .. text)
      end
    end
    assert.is_true(loaded > rounds / 20 and loaded < rounds / 2)
  end)
end)
