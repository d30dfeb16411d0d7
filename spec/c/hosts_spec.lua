-- libvolute and the Lua module inside other people's programs, which are the C files of this folder.
local compiler = require "spec.support.compiler"
local shell = require "spec.support.shell"

local QUIET = { status = 0, stdout = "", stderr = "" }

describe("libvolute", function()
  it("samples its largest space on a small stack", function()
    assert.same(QUIET, shell.run { compiler.program "small_stack" })
  end)

  it("writes a decimal point on threads in different locales", function()
    local locales = shell.folder()
    shell.check { "localedef", "-i", "de_DE", "-f", "ISO-8859-1", locales .. "/de_DE" }
    -- glibc does not free its copy of LOCPATH.
    local words =
      { "env", "LOCPATH=" .. locales, "LSAN_OPTIONS=detect_leaks=0", compiler.program "locale", "de_DE" }
    assert.same(QUIET, shell.run(words))
    assert.not_matches("localeconv", shell.check { "nm", "-D", shell.build .. "/libvolute.so" })
  end)

  it("says on stderr that FLINT or GMP has run out of memory, and gives status 1", function()
    local program = compiler.program("no_memory", "-lflint", "-lgmp")
    local limit = "ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=1000"
    for _, library in ipairs { "flint", "gmp" } do
      local result = shell.run { "env", limit, program, library }
      assert.same({ 1, "so far\n" }, { result.status, result.stdout })
      assert.matches("volute: out of memory", result.stderr)
    end
  end)
end)

describe("the Lua module", function()
  it("reads nothing of a state that another thread has closed", function()
    local program = compiler.program("two_states", "-llua5.4")
    for _, host in ipairs { "embedded", "alone" } do
      for closed = 0, 1 do
        assert.same(
          QUIET,
          shell.run {
            "env",
            "LUA_PATH_5_4=lua/?.lua;lua/?/init.lua;;",
            ("LUA_CPATH_5_4=%s/?.so;;"):format(shell.build),
            "LSAN_OPTIONS=detect_leaks=0", -- it does not search the states' own heaps
            program,
            closed,
            host,
          }
        )
      end
    end
  end)

  it("takes no hook of a script for Ctrl-C", function()
    local script = shell.write(
      shell.folder() .. "/s.lua",
      [[
      local vl = require "volute"
      for _, events in ipairs { "cr", "crl" } do
        debug.sethook(function() end, events, 1)
        print(("%.9f"):format(vl.curve { "u - sin u", "1 - cos u", u = { 0, "2pi" } }:length()))
      end]]
    )
    assert.equal("8.000000000\n8.000000000\n", shell.check(shell.lua .. " " .. script))
    assert.equal("8.000000000\n8.000000000\n", shell.volute({ "run", script }).stdout)
  end)
end)
