-- Full disks, kills and Ctrl-C leave earlier output as it was, and no process behind.
local files = require "volute.files"
local lfs = require "lfs"
local shell = require "spec.support.shell"
local support = require "spec.cli.support"

describe("writing a file", function()
  it("keeps the permissions of the one it replaces, and follows a link", function()
    local folder = support.folder { real = "old" }
    shell.check("chmod 640 real && ln -s real link && ln -s new ahead", folder)
    files.write(folder .. "/link", "one")
    files.write(folder .. "/ahead", "two")
    assert.same({ ahead = "two", link = "one", new = "two", real = "one" }, support.contents(folder))
    assert.equal("rw-r-----", lfs.attributes(folder .. "/real", "permissions"))
    assert.equal("link", lfs.symlinkattributes(folder .. "/link", "mode"))
  end)

  it("takes a name of the greatest length", function()
    local folder, name = shell.folder(), ("n"):rep(255)
    files.write(folder .. "/" .. name, "x")
    assert.same({ [name] = "x" }, support.contents(folder))
  end)

  it("names the cause of a failure, and leaves nothing", function()
    local folder = support.folder { file = "old" }
    shell.check("mkdir folder && ln -s loop loop", folder)
    for name, cause in pairs {
      folder = "Is a directory",
      ["file/a"] = "Not a directory",
      loop = "symbolic links",
      [("n"):rep(256)] = "too long",
      ["a\0b"] = "zero byte",
    } do
      assert.matches(
        "faults_spec.lua:%d+: .*" .. cause,
        (select(2, pcall(files.write, folder .. "/" .. name, "x")))
      )
    end
    assert.same({ "file", "loop" }, shell.list(folder))
  end)

  it("syncs a saved shape before it takes its name, and the folder after", function()
    local folder = support.folder {
      ["s.lua"] = 'local vl = require "volute" vl.save(vl.curve { "u", u = { 0, 1 } }, "a.json")',
    }
    shell.check("strace -o log -e trace=fsync,/^rename " .. shell.lua .. " s.lua", folder)
    assert.matches(
      '^fsync%b() += 0\nrename[^\n]*"a.json"[^\n]*\nfsync%b() += 0\n',
      shell.read(folder .. "/log")
    )
  end)

  it("never shows a reader a part, nor leaves one when killed", function()
    local folder = support.folder {
      ["s.lua"] = 'local bytes = ("x"):rep(1 << 22) while true do require("volute.files").write("a", bytes) end',
    }
    local sizes = support.session(
      [[
      "$VOLUTE" run s.lua & job=$!
      await 'test -e a'
      for _ in $(seq 20); do stat -c %s a; done | sort -u
      kill -KILL $job; wait $job; find . -type f ! -name s.lua -printf '%s\n' | sort -u]],
      folder
    )
    assert.equal("4194304\n4194304\n", sizes)
  end)
end)

describe("a disk with no room", function()
  it("is reported at the script's line", function()
    local folder = support.folder { ["s.lua"] = "\n" .. support.drawing "a.pdf" }
    shell.check("ln -s /dev/full a.pdf", folder)
    support.refused(
      shell.volute({ "run", "s.lua" }, folder),
      1,
      's.lua:2: cannot write "a.pdf": No space left'
    )
  end)

  -- A limit on the size of files stops a write halfway, as a full disk does.
  for _, command in ipairs { "run s.lua", "gallery s.lua" } do
    it("leaves the output of an earlier `" .. command .. "` as it was", function()
      local folder = support.folder { ["s.lua"] = support.drawing("a", 1, 'title = "Some glyphs"') }
      shell.check(support.VOLUTE .. " " .. command .. " --out out", folder)
      local before = support.contents(folder .. "/out")
      shell.write(folder .. "/s.lua", support.drawing("a", 2, 'title = "Other glyphs"'))
      local result = shell.run("ulimit -f 2; " .. support.VOLUTE .. " " .. command .. " --out out", folder)
      support.refused(result, 1, 's.lua:1: cannot write "out/a.svg": File too large')
      assert.same(before, support.contents(folder .. "/out"))
    end)
  end
end)

describe("a gallery that is cut short", function()
  local folder, before

  before_each(function()
    folder = support.folder { ["in/a.lua"] = support.drawing "a", ["in/b.lua"] = support.drawing "b" }
    shell.check(support.VOLUTE .. " gallery in --out out", folder)
    before = support.contents(folder .. "/out")
    shell.write(folder .. "/in/a.lua", [[os.execute "sleep 600 & echo $PPID $! >pids" while true do end]])
  end)

  local function cut(action)
    return support.session([[
      "$VOLUTE" gallery in --out out --jobs 2 2>log & job=$!
      await 'test -s pids'
      read worker child <pids
      ]] .. action .. [[

      wait $job; echo $?
      await 'gone $worker && gone $child']], folder)
  end

  for signal, status in pairs { INT = 130, TERM = 143, KILL = 137 } do
    it("by SIG" .. signal .. " leaves its output and no process", function()
      assert.equal(status .. "\n", cut("kill -" .. signal .. " $job"))
      local after = support.contents(folder .. "/out")
      for path in pairs(signal == "KILL" and after or {}) do -- b's worker may still be about to rename
        after[path] = not path:find "%.volute%-" and after[path] or nil
      end
      assert.same(before, after)
    end)
  end

  it("by the death of a worker says so, and keeps that script's figures", function()
    assert.equal("1\n", cut "kill -KILL $worker")
    support.has(shell.read(folder .. "/log"), "in/a.lua: its worker was ended by a signal (Killed)")
    assert.same(before, support.contents(folder .. "/out"))
  end)
end)

describe("Ctrl-C in a long computation", function()
  local SCRIPT = [[
    local vl = require "volute"
    io.open("started", "w"):close()
    for k = 1, math.huge do
      vl.space.trigonometric { order = 63, u = { 0, 1 + 1 / k } }:basis(0.5)
    end]]

  local function interrupt(command)
    local lines = command
      .. [[ s.lua 2>log & job=$!
      await 'test -e started'; sleep 0.2
      kill -INT $job; await 'gone $job'; wait $job; echo $?; cat log]]
    return support.session(lines, support.folder { ["s.lua"] = SCRIPT })
  end

  it("ends volute", function()
    assert.equal("130\n", interrupt '"$VOLUTE" run')
  end)

  it("is an error in plain Lua", function()
    assert.matches("^1\n.*interrupted", interrupt(shell.lua))
  end)
end)
