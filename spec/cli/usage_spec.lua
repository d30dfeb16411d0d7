local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local COMMANDS = { "run", "repl", "gallery", "curve", "surface", "volume", "spline", "space" }

describe("the volute program", function()
  it("prints the version of the project and its rockspec", function()
    local version = shell.read("CMakeLists.txt"):match "project%(volute VERSION (%S+)"
    assert.same(
      { status = 0, stdout = "volute " .. version .. "\n", stderr = "" },
      shell.volute({ "--version" }, "/")
    )
    support.has(shell.read(("volute-%s-1.rockspec"):format(version)), ('version = "%s-1"'):format(version))
  end)

  it("lists its commands, as a result if asked and else as wrong usage", function()
    local asked = shell.volute { "--help" }
    assert.same({ 0, "" }, { asked.status, asked.stderr })
    for _, name in ipairs(COMMANDS) do
      support.has(asked.stdout, "volute " .. name)
    end
    support.refused(shell.volute {}, 2, asked.stdout)
  end)

  for _, name in ipairs(COMMANDS) do
    it("explains " .. name .. " with an example, and the manual has each option", function()
      local help = shell.check(support.VOLUTE .. " " .. name .. " --help")
      support.has(help, "Examples:\n   volute " .. name)
      local manual = shell.read "docs/cli.md"
      for option in help:gmatch "%s(%-%-%l[%l-]*)" do
        support.has(manual, option)
      end
    end)
  end

  for _, case in ipairs {
    { "galery", 'did you mean "gallery"?' },
    { "spiral.lua", "volute run spiral.lua" },
    { "--verison", 'did you mean "--version"?' },
    { "run", "SCRIPT is missing" },
    { "run a.lua --otu x", 'did you mean "--out"?' },
    { "curve u u --u 0,1 --out a.svg", 'did you mean "--output"?' },
    { "run a.lua -o x", 'did you mean "--out"?' },
    { "curve u u --u 0,1 --format csv", "write --json, --csv or --latex" },
    { "run a.lua --out", "--out needs a value" },
    { "run a.lua --watch=1", "--watch takes no value" },
    { "run a.lua --format svg,bmp", '"bmp"' },
    { "repl a.lua", 'dofile "a.lua"' },
    { "gallery --timeout 0", "such as 30 or 2m" },
    { "gallery --timeout soon", "such as 30 or 2m" },
    { "gallery --jobs 0", "from 1 to 256" },
    { "gallery --jobs 99999999999999999999", "from 1 to 256" },
    { "gallery --shard 0/4", "I from 1 to N" },
    { "gallery --shard 5/4", "I from 1 to N" },
    { "gallery --shard 2", "I from 1 to N" },
  } do
    it("exits with 2 on `volute " .. case[1] .. "`", function()
      support.refused(shell.run(support.VOLUTE .. " " .. case[1], shell.folder()), 2, case[2])
    end)
  end

  it("runs no code from the current folder unless a script asks for it", function()
    local trap = "os.exit(9)"
    local folder = support.folder { ["lpeg.lua"] = trap, ["lfs.lua"] = trap, ["a/s.lua"] = 'require "lfs"' }
    assert.equal(0, shell.volute({ "curve", "u", "u^2", "--u", "0,1" }, folder).status)
    assert.equal(9, shell.volute({ "run", "a/s.lua" }, folder).status)
  end)

  it("works with its standard streams closed", function()
    local folder = support.folder { ["a.lua"] = support.drawing "a" }
    assert.equal(0, shell.run(support.VOLUTE .. " gallery <&- >&- 2>&-", folder).status)
    support.has(shell.read(folder .. "/gallery/index.html"), '<img src="a.svg"')
  end)

  it("fails if its result cannot be written", function()
    support.refused(shell.run(support.VOLUTE .. " --version >/dev/full"), 1, "standard output")
  end)
end)
