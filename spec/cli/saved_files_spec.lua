-- Scripts and shapes as people save them, and the locales that they run in.
local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local SCRIPT = [==[
-- Bézier’s café
local vl = require "volute"
local fig = vl.figure { width = "6.5cm", title = [[two
lines]] }
fig:draw { { 0, 0 }, { 1.5, 0.25 } }:label("LABEL", { 0.5, 0.5 }):save "a.svg"
]==]

local MARK = "\u{FEFF}"
local WAYS = {
  { "a byte-order mark", mark = MARK },
  { "CRLF", newline = "\r\n" },
  { "CR", newline = "\r" },
  { "UTF-16 as Notepad saves it", mark = MARK, newline = "\r\n", encoding = "UTF-16LE" },
  { "big-endian UTF-16", mark = MARK, encoding = "UTF-16BE" },
  { "UTF-16 with no mark", encoding = "UTF-16LE" },
  { "UTF-32", mark = MARK, encoding = "UTF-32LE" },
}

local function saved(text, way)
  return shell.iconv((way.mark or "") .. text:gsub("\n", way.newline or "\n"), way.encoding or "UTF-8")
end

local function drawn(script)
  local folder = support.folder { ["s.lua"] = script }
  shell.check(support.VOLUTE .. " run s.lua", folder)
  return shell.read(folder .. "/a.svg")
end

local function run(script)
  return shell.volute({ "run", "s.lua" }, support.folder { ["s.lua"] = script })
end

describe("a long file", function()
  local decode = require("volute.encoding").decode

  it("keeps pairs of surrogates whole wherever they fall, and refuses a lone one", function()
    local text = "ab" .. ("𝛼é€x"):rep(9000)
    for _, encoding in ipairs { "UTF-16LE", "UTF-16BE", "UTF-32BE" } do
      assert.equal(text, (decode(shell.iconv(text, encoding))))
    end
    assert.matches("damaged", select(2, decode "a\0b\0\x35\xD8c\0"))
    assert.matches("damaged", select(2, decode "a\0\0\0b\0\0\0\xFF\xFF\xFF\xFF"))
  end)

  it("in a guessed encoding is refused by its limit", function()
    assert.matches("limit of 8 MiB", select(2, decode(("\xE9\n"):rep(5 << 20))))
  end)
end)

describe("a script", function()
  local accented = SCRIPT:gsub("LABEL", "é $𝛼$")

  for _, way in ipairs(WAYS) do
    it("draws the same, and counts its lines alike, with " .. way[1], function()
      assert.equal(drawn(accented), drawn(saved(accented, way)))
      support.refused(run(saved("-- one\n\nerror 'é'", way)), 1, "s.lua:3: é")
    end)
  end

  it("may have Latin-1 in a comment, but not in a string, where it would be a guess", function()
    assert.equal(drawn(SCRIPT), drawn(shell.iconv(SCRIPT, "WINDOWS-1252")))
    support.refused(
      run(shell.iconv(SCRIPT:gsub("LABEL", "é"), "WINDOWS-1252")),
      1,
      "s.lua:5: a string here is not UTF-8"
    )
  end)

  it("may be long in UTF-16", function()
    local text = ("aé𝛼"):rep(5000)
    assert.equal(text, run(shell.iconv(('io.write "%s"'):format(text), "UTF-16")).stdout)
  end)

  it("may start with #!", function()
    support.refused(run(MARK .. "#!/usr/bin/env lua5.4\r\nerror 'x'"), 1, "s.lua:2: x")
  end)

  it("is refused if its UTF-16 is cut short", function()
    support.refused(run(shell.iconv(MARK .. SCRIPT, "UTF-16LE"):sub(1, -2)), 1, "UTF-16 but is damaged")
  end)

  for _, name in ipairs { "my figures é", "it's $HOME; 100% *?", "caf\xE9", "-x" } do
    it(("runs and saves under a path like %q"):format(name:gsub("\xE9", "\\xE9")), function()
      local folder = support.folder { [name .. "/" .. name .. ".lua"] = SCRIPT }
      local result = shell.volute({ "run", "--out=" .. name, "--", name .. "/" .. name .. ".lua" }, folder)
      assert.equal("", result.stderr)
      assert.equal(drawn(SCRIPT), shell.read(folder .. "/" .. name .. "/a.svg"))
    end)
  end
end)

describe("a locale with a decimal comma", function()
  local WORK = [[
    local vl = require "volute"
    local curve = vl.curve { "0.5 u - 1.25 sin(1.5 u)", "1 - cos(1.5u)/(2.5 + u)", u = { 0.25, "1.5pi" } }
    local flat = vl.figure { width = "7.5cm", title = "$\\frac{1.5}{x}$" }
    flat:draw(curve, { polygon = true, labels = true, color_by = "x" }):axes { grid = true }:colorbar "x"
    flat:plot("0.1 u^1.5", { 0, 2.5 }):save "flat"
    local saddle = vl.surface { "u", "v", "0.5 u v", u = { -0.5, 0.5 }, v = { -0.5, 0.5 } }
    vl.figure():draw(saddle, { opacity = 0.75 }):axes():save "saddle"
    for _, name in ipairs { "a.json", "a.csv", "a.obj", "a.stl" } do vl.save(saddle, name) end
    vl.save(curve, "b.json")
    vl.save(vl.load "b.json", "c.json")
  ]]
  local german

  setup(function()
    local locales = shell.folder()
    shell.check { "localedef", "-i", "de_DE", "-f", "ISO-8859-1", locales .. "/de_DE" }
    german = ("LOCPATH=%s LC_ALL=de_DE "):format(shell.quote(locales))
  end)

  local ADOPT = 'assert(os.setlocale "") assert(("%.1f"):format(0.5) == "0,5")'

  ---What a script prints, and a checksum of each file that it saves.
  local function outcome(command, script)
    local path = shell.write(shell.folder() .. "/s.lua", script)
    return shell.check(command .. " " .. path .. " && find . -type f | sort | xargs -r cksum", shell.folder())
  end

  it("changes no file, even if the script or its host adopts it", function()
    for _, command in ipairs { support.VOLUTE .. " run", shell.lua } do
      local clean = outcome(command, WORK)
      support.has(clean, "saddle.pdf")
      assert.equal(clean, outcome(german .. command, ADOPT .. WORK))
    end
  end)

  it("prints shapes alike", function()
    local script = [[
      local vl = require "volute"
      print(vl.curve { "0.5u", "u", u = { 0.25, 1.5 } }, vl.space { "1", "e^(0.5u)", u = { 0, 1.5 } })]]
    assert.equal(outcome(shell.lua, script), outcome(german .. shell.lua, ADOPT .. script))
  end)

  it("changes nothing at the prompt", function()
    local command = support.VOLUTE .. " curve '0.5u' 'u^2' --u 0.25,1.5"
    assert.equal(shell.check(command), shell.check(german .. command))
  end)
end)
