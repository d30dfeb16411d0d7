local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local function run(script, ...)
  local folder = support.folder { ["s.lua"] = script }
  return shell.volute({ "run", "s.lua", ... }, folder), folder
end

describe("volute run", function()
  it("saves SVG and PDF for a name with no ending, and says nothing", function()
    local result, folder = run(support.drawing "line-0.5")
    assert.same({ status = 0, stdout = "", stderr = "" }, result)
    assert.same({ "line-0.5.pdf", "line-0.5.svg", "s.lua" }, shell.list(folder))
  end)

  it("obeys --out and --format, but not against an ending", function()
    local _, folder = run(support.drawing "a" .. support.drawing "b.svg", "--out", "x/y", "--format=PNG, pdf")
    assert.same({ "s.lua", "x/y/a.pdf", "x/y/a.png", "x/y/b.svg" }, shell.list(folder))
  end)

  it("gives the same bytes as plain Lua", function()
    local script = support.drawing("a", 2, [[title = "$x^2$"]])
    local _, folder = run(script)
    local other = support.folder { ["s.lua"] = script }
    shell.check(shell.lua .. " s.lua", other)
    assert.same(support.contents(folder), support.contents(other))
  end)

  it("passes arguments, and the script's own exit status", function()
    local result = run("print(arg[0], #arg, ...) os.exit(7)", "a b", "-3", "--", "--out")
    assert.same({ status = 7, stdout = "s.lua\t3\ta b\t-3\t--out\n", stderr = "" }, result)
  end)

  it("finds modules beside the script, from any folder", function()
    local folder = support.folder { ["a/s.lua"] = 'print((require "lib.m"))', ["a/lib/m.lua"] = "return 5" }
    assert.equal("5\n", shell.volute({ "run", folder .. "/a/s.lua" }, "/").stdout)
  end)

  for _, case in ipairs {
    { "a syntax error", "\nlocal = 1", "s.lua:2: " },
    { "a run-time error", "\n\nlocal x = nil + 1", "s.lua:3: attempt to perform arithmetic" },
    { "an error with no place", '\nerror("plain", 0)', "s.lua:2: plain" },
    { "an error that is a table", "\nerror {}", "s.lua:2: the script raised a table" },
    { "endless recursion", "local function f() return 1 + f() end\nf()", "s.lua:1: stack overflow" },
    { "curly quotes", "\nprint(“a”)", "curly quotes" },
    {
      "an unknown option",
      '\nrequire("volute").figure { widht = 5 }',
      's.lua:2: vl.figure: unknown option "widht"',
    },
    { "an unknown ending", support.drawing "a.bmp", 's.lua:1: cannot save a figure as ".bmp"' },
    { "a missing folder", support.drawing "no/a.svg", 's.lua:1: cannot write "no/a.svg": No such file' },
    { "bytecode", string.dump(load "print(1)"), "not a text file" },
  } do
    it("exits with 1 and the cause on " .. case[1], function()
      local result, folder = run(case[2])
      support.refused(result, 1, case[3])
      assert.same({ "s.lua" }, shell.list(folder))
    end)
  end

  it("names a script that it cannot read", function()
    support.refused(shell.volute({ "run", "none.lua" }, "/"), 1, 'cannot read "none.lua": No such file')
    support.refused(shell.volute({ "run", "none.lua", "--watch" }, "/"), 1, 'cannot read "none.lua"')
    support.refused(shell.volute { "run", "/" }, 1, "Is a directory")
  end)

  it("keeps a long path whole in a message", function()
    local path = shell.write(shell.folder() .. "/" .. ("long "):rep(30) .. "é.lua", "\nerror 'x'")
    support.refused(shell.volute { "run", path }, 1, "volute: " .. path .. ":2: x")
  end)
end)

describe("volute run --watch", function()
  it("runs again on each save, through errors, endless loops and changed modules", function()
    local folder = support.folder {
      ["s.lua"] = support.drawing "first.svg",
      ["m.lua"] = "return 'one'",
      ["second"] = support.drawing "second.svg" .. 'print((require "m"))',
    }
    local said = support.session(
      [[
      "$VOLUTE" run s.lua --watch >out 2>log & job=$!
      await 'grep -q ^done log'
      printf '\nerror "broken"' >s.lua
      await 'grep -q ^failed log'
      echo 'os.execute "echo $PPID >pid" while true do end' >s.lua
      await 'test -s pid'
      mv second s.lua
      await 'test "$(grep -c ^done log)" = 2'
      gone "$(cat pid)" && echo "loop ended"
      echo "return 'two'" >m.lua
      await 'grep -q two out'
      kill -INT $job; wait $job; echo $?; cat out]],
      folder
    )
    assert.equal("loop ended\n130\none\ntwo\n", said)
    support.has(shell.read(folder .. "/log"), "s.lua:2: broken")
    assert.is_true(shell.exists(folder .. "/first.svg") and shell.exists(folder .. "/second.svg"))
  end)
end)
