local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local has = support.has

local ARCH = 'arch = vl.curve { "u - sin u", "1 - cos u", u = { 0, "2pi" } }'

describe("volute repl on a pipe", function()
  local function answer(lines, files)
    local input = shell.write(shell.folder() .. "/input", lines .. "\n")
    return shell.run(support.VOLUTE .. " repl <" .. input, support.folder(files or {}))
  end

  it("prints values readably, keeps locals, and reads on until a statement is whole", function()
    local result = answer [[
local line = vl.curve { "3u", "4u",
  u = { 0, 1 } }
line:at(1), line:at "1/2"
t = { 1, 2.5, name = "a\n", [true] = {} } t.own = t
t
local function twice(x)
  return 2 * x
end
twice(3) +
  1
_ * 2, nil, "text", 0/0
exit
"never"]]
    local printed =
      '(3, 4)\t(1.5, 2)\n{ 1, 2.5, [true] = {}, name = "a\\n", own = {…} }\n7\n14\tnil\ttext\tNaN\n'
    assert.same({ status = 0, stdout = printed, stderr = "" }, result)
  end)

  it("cuts a long or deep value short", function()
    local text = answer("t = {} for i = 1, 1e5 do t[i] = i end\nt\nfor i = 1, 1e5 do t = { t } end\nt").stdout
    has(text, " 100, … 99900 more,\n}\n")
    has(text, "\n{ { { { { { {…} } } } } } }\n")
  end)

  it("reports each mistake, goes on, and ends with status 1", function()
    local result = answer(ARCH .. "\narch:lenght()\nx = = 1\nerror { code = 2 }\n1 + 1\nif x then")
    assert.same({ 1, "2\n" }, { result.status, result.stdout })
    has(
      result.stderr,
      'error: a curve has no method "lenght"; did you mean "length"?\nerror: unexpected symbol'
    )
    has(result.stderr, "error: { code = 2 }\nerror: 'end' expected")
  end)

  it("runs a file of the current folder only when asked to", function()
    local files = { ["lpeg.lua"] = "os.exit(9)", ["mine.lua"] = "return 5" }
    assert.equal("5\n", answer(ARCH .. '\n(require "mine")', files).stdout)
  end)

  it("explains a call from its annotations, by value or by name", function()
    local text = answer("help(vl.curve)").stdout
    assert.matches("^vl%.curve%(options: [%w.]+%) → Curve\n", text)
    has(text, "denominator")
    has(text, "See docs/")
    assert.matches("^curve:at%(u: [^\n]*order%?: integer%)", answer(ARCH .. "\nhelp(arch.at)").stdout)
    assert.equal(answer('help "curve:at"').stdout, answer(ARCH .. '\nhelp "arch:at"').stdout)
    assert.matches("^fig:draw%(", answer("help(vl.figure().draw)").stdout)
    assert.matches("^vl%.space%.polynomial%(", answer("help(vl.space.polynomial)").stdout)
    has(answer(ARCH .. "\nhelp(arch)").stdout, "\ncurve:length")
    has(answer("help").stdout, "help(vl.curve)")
    has(answer('help "surfce"').stderr, 'did you mean "surface"?')
    has(answer("help(vl.curev)").stderr, "help(vl) lists the names")
  end)

  it("has help for every name of vl, and every method of a shape, a space or a figure", function()
    local result = answer [[
unit = { 0, 1 }
for name, value in pairs(vl) do help("vl." .. name) help(value) end
for kind, object in pairs {
  curve = vl.curve { "u", u = unit }, surface = vl.surface { "u", u = unit, v = unit },
  volume = vl.volume { "u", u = unit, v = unit, w = unit }, space = vl.space { 1, "u", u = unit }, fig = vl.figure(),
} do
  for name in pairs((require "volute.cli.repl.members"(object))) do
    local ok, message = pcall(help, kind .. ":" .. name)
    if not ok then io.stderr:write(message, "\n") end
  end
end]]
    assert.same({ 0, "" }, { result.status, result.stderr })
  end)

  it("costs the other commands no library", function()
    assert.not_matches("libedit", shell.check { "readelf", "-d", shell.build .. "/volute" })
  end)
end)

describe("volute repl in a terminal", function()
  local folder, tmux

  local function screen()
    return (shell.check(tmux .. "capture-pane -pJ"):gsub(" +\n", "\n"):gsub("\n*$", ""))
  end

  ---Waits, for half a minute at most, until the screen ends in a pattern.
  local function await(pattern)
    for _ = 1, 600 do
      if screen():find(pattern .. "$") then
        return
      end
      shell.check "sleep 0.05"
    end
    error(("the screen does not end in %q:\n%s"):format(pattern, screen()), 2)
  end

  ---Types text, and keys such as <Tab>.
  local function press(keys)
    for text, key in (keys .. "<>"):gmatch "(.-)<([%w-]*)>" do
      shell.check(tmux .. "send-keys -l -- " .. shell.quote(text))
      shell.check(tmux .. "send-keys " .. shell.quote(key))
    end
  end

  local function start()
    local command = ("XDG_STATE_HOME=%s HOME=/none LC_ALL=C %s repl; echo status $?; sleep 60"):format(
      folder,
      support.VOLUTE
    )
    shell.check(
      tmux .. "-f /dev/null new-session -d -x 200 -y 50 " .. shell.quote("trap : INT; " .. command),
      folder
    )
    await "Ctrl%-D leaves%.\n>"
  end

  before_each(function()
    folder = shell.folder()
    tmux = ("SHELL=/bin/sh LC_ALL=C.UTF-8 tmux -S %s/socket "):format(folder)
    start()
  end)

  after_each(function()
    shell.run(tmux .. "kill-server")
  end)

  it("edits a line, and recalls it in this run and the next", function()
    press '"θ" .. 13<Left>2<C-a>"é" .. <Enter>'
    await "\néθ123\n>"
    press "<Up><C-e><BSpace>9<Enter>"
    await "\néθ129\n>"
    press "<C-d>"
    await "status 0"
    shell.check(tmux .. "kill-server")
    tmux = tmux:gsub("/socket", "/another")
    start()
    press "<Up><Up><Enter>"
    await "\néθ123\n>"
  end)

  it("completes names, fields and methods, and lists those that fit", function()
    press 'line = vl.cur<Tab> { "3u", "4u", u = { 0, 1 } }<Enter>'
    await "}\n>"
    press "math.flo<Tab>(lin<Tab>:len<Tab>() + 0.5), line.dim<Tab>"
    await "> math%.floor%(line:length%(%) %+ 0%.5%), line%.dimension"
    press "<C-u>line.arcs[1].poi<Tab>[2]<Enter>"
    await "%.points%[2%]\n%([%d., ]+%)\n>"
    press "vl.sin<Tab>"
    await "\nsin +.*sinh\n> vl%.sin"
  end)

  it("drops what is being typed on Ctrl-C", function()
    press "if true then<Enter>"
    await "\n>>"
    press "half a li"
    await "half a li"
    press "<C-c>"
    await "\n>"
    press "1 + 1<Enter>"
    await "\n2\n>"
  end)

  for name, loop in pairs {
    ["the engine"] = "for k = 1, 1e9 do vl.space.trigonometric { order = 63, u = { 0, 1 + 1 / k } }:basis(0.5) end",
    ["a loop of pcalls"] = "while true do pcall(function() while true do end end) end",
    ["a coroutine"] = "coroutine.wrap(function() while true do end end)()",
  } do
    it("returns to the prompt on Ctrl-C in " .. name .. ", with nothing lost", function()
      press('kept = 42 print "started" ' .. loop .. "<Enter>")
      await "\nstarted"
      press "<C-c>"
      await "\nerror: interrupted\n>"
      press 'kept, vl.space { 1, "u", u = { 0, 1 } }.dimension<Enter>'
      await "\n42%s+2\n>"
    end)
  end
end)
