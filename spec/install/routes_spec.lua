-- Each way to install builds a copy of the checkout, which is deleted before the result is tried.
-- Nothing is installed outside a temporary folder.
local shell = require "spec.support.shell"
local support = require "spec.cli.support"

local SCRIPT = [[
local vl = require "volute"
local arch = vl.curve { "u - sin u", "1 - cos u", u = { 0, "2pi" } }
vl.figure():draw(arch, { polygon = true }):label("Installed $x^2$", { 3, 1 }):save(...)
print(("%.9f"):format(arch:length()))
vl.curve { "u", "u" , rnage = 1 }
]]

local CLEAN = "env -u LUA_PATH -u LUA_CPATH -u LUA_PATH_5_4 -u LUA_CPATH_5_4 "

local function copy_checkout(name)
  local source = shell.folder() .. "/" .. name
  shell.check { "mkdir", source }
  shell.check(
    "tar -c --anchored --exclude=./build\\* --exclude=./gallery --exclude=./.git . | tar -xC "
      .. shell.quote(source)
  )
  return source
end

---Tries the program and the module below a prefix, from another folder.
local function assert_works(prefix)
  local folder = support.folder { ["s.lua"] = SCRIPT, ["in/a.lua"] = support.drawing "a" }
  local volute = CLEAN .. shell.quote(prefix .. "/bin/volute")
  local lua = CLEAN
    .. shell.command {
      ("LUA_PATH=%s/share/lua/5.4/?.lua;%s/share/lua/5.4/?/init.lua;;"):format(prefix, prefix),
      ("LUA_CPATH=%s/lib/lua/5.4/?.so;;"):format(prefix),
      "lua5.4",
    }
  for name, command in pairs { program = volute .. " run", module = lua } do
    local result = shell.run(("%s s.lua %s.pdf"):format(command, name), folder)
    support.has(result.stderr, 's.lua:5: vl.curve: unknown option "rnage"')
    assert.equal("8.000000000\n", result.stdout)
    support.has(shell.check({ "pdftotext", name .. ".pdf", "-" }, folder), "Installed")
  end
  support.has(shell.check(volute .. " --help", folder), "Examples")
  support.has(shell.check("echo 'help(vl.curve)' | " .. volute .. " repl", folder), "vl.curve(options")
  local three = [[ -e 'io.write(require("volute.files").asset "three.min.js")']]
  support.has(shell.check(lua .. three, folder), "WebGLRenderer")
  shell.check(volute .. " gallery in", folder)
  assert.is_true(shell.exists(folder .. "/gallery/a.pdf"))
end

local function assert_cycloid(printed)
  support.has(printed, "arc 1, point 0: 3.141592653590 2.000000000000\n")
  support.has(printed, "length: 8.000000000000\n")
end

describe("#install with CMake", function()
  local prefix, deb

  setup(function()
    local source, first, packages = copy_checkout "my source é", shell.folder() .. "/first", shell.folder()
    shell.check("cmake -B build && cmake --build build", source)
    shell.check({ "cmake", "--install", "build", "--prefix", first }, source)
    shell.check({ "cpack", "-B", packages }, source .. "/build")
    shell.remove(source)
    prefix, deb =
      shell.folder() .. "/moved préfix", shell.check("ls " .. packages .. "/*.deb"):match "[^\n]+"
    shell.check { "mv", first, prefix }
  end)

  it("works below any prefix", function()
    assert_works(prefix)
  end)

  it("lets the C example build with pkg-config", function()
    local folder = shell.folder()
    shell.check { "ln", "-s", prefix, folder .. "/prefix" } -- $(…) would split a path at its spaces
    assert_cycloid(shell.check(
      [[
      export PKG_CONFIG_PATH=$(dirname prefix/lib*/pkgconfig/volute.pc)
      cc -std=c11 -Wall -Wextra -Werror prefix/share/doc/volute/docs/example/cycloid.c \
        $(pkg-config --cflags --libs volute) &&
      LD_LIBRARY_PATH=$(pkg-config --variable=libdir volute) ./a.out]],
      folder
    ))
  end)

  it("lets the C example build with find_package", function()
    local build, example = shell.folder(), prefix .. "/share/doc/volute/docs/example"
    shell.check { "cmake", "-S", example, "-B", build, "-DCMAKE_PREFIX_PATH=" .. prefix }
    shell.check { "cmake", "--build", build }
    assert_cycloid(shell.check { build .. "/cycloid" })
  end)

  it("gives a libvolute that exports just its header, and knows neither Lua nor cairo", function()
    local declared, exported = {}, {}
    for name in shell.read(prefix .. "/include/volute.h"):gmatch "\nVL_API [^(]-(vl_[%w_]+)%(" do
      declared[name] = true
    end
    for name in shell.check("nm -D --defined-only lib*/libvolute.so", prefix):gmatch "(%S+)\n" do
      exported[name] = true
    end
    assert.same(declared, exported)
    local needed = shell.check("readelf -d lib*/libvolute.so | grep NEEDED", prefix)
    assert.is_nil(needed:find "lua" or needed:find "cairo")
  end)

  it("gives a .deb that works, and that apt can install with all it needs", function()
    local root = shell.folder()
    shell.check { "dpkg-deb", "--extract", deb, root }
    assert_works(root .. "/usr")
    local depends = " " .. shell.check { "dpkg-deb", "--field", deb, "Depends" }
    for name in ("libflint libcairo2 libharfbuzz lua5.4 lua-lpeg lua-argparse fonts-lmodern"):gmatch "%S+" do
      support.has(depends, " " .. name)
    end
    assert.matches("libcairo.*liblua", shell.check("readelf -d usr/bin/volute | grep NEEDED | sort", root))
    support.has(shell.check { "apt-get", "install", "--simulate", "--reinstall", deb }, "Inst volute")
  end)

  it("gives a .deb in which lintian misses only the licence", function()
    assert.equal("E: volute: no-copyright-file\n", shell.run({ "lintian", deb }).stdout)
  end)
end)

describe("#install configuring", function()
  local function configure(environment, ...)
    local build = shell.folder()
    local result = shell.run { "env", environment, "cmake", "-S", ".", "-B", build, ... }
    return result.status, result.stderr:gsub("%s+", " "), build
  end

  it("builds libvolute alone where there is no cairo and no Lua, unless more is asked for", function()
    local nothing = "PKG_CONFIG_LIBDIR=" .. shell.folder()
    local status, said, build =
      configure(nothing, "-DCMAKE_DISABLE_FIND_PACKAGE_Lua=ON", "-DCMAKE_BUILD_TYPE=None")
    assert.equal(0, status)
    support.has(said, "Only libvolute will be built")
    local prefix = shell.folder()
    shell.check { "cmake", "--build", build }
    shell.check { "cmake", "--install", build, "--prefix", prefix }
    assert.same(
      { true, false },
      { shell.exists(prefix .. "/include/volute.h"), shell.exists(prefix .. "/bin") }
    )
    assert.equal(1, (configure(nothing, "-DVOLUTE_WORKBENCH=ON")))
  end)

  it("refuses an old cairo, an old Arb and another Lua", function()
    local old = support.folder {
      ["cairo.pc"] = "Name: cairo\nDescription: old\nVersion: 1.14.0\n",
      ["arb.h"] = '#define ARB_VERSION "2.9.0"\n',
      ["flint/flint.h"] = "",
      lua = "#!/bin/sh\nprintf 'Lua 5.1'\n",
    }
    shell.check { "chmod", "+x", old .. "/lua" }
    local status, said =
      configure("PKG_CONFIG_PATH=" .. old, "-DVOLUTE_WORKBENCH=ON", "-DLUA_EXECUTABLE=" .. old .. "/lua")
    assert.equal(1, status)
    assert.matches("Lua 5.4's interpreter.*cairo>=1.16", said)
    status, said =
      configure("A=", "-DArb_INCLUDE_DIR=" .. old, "-DArb_FLINT_INCLUDE_DIR=" .. old, "-DArb_LIBRARY=" .. old)
    assert.equal(1, status)
    support.has(said, 'unsuitable version "2.9.0"')
  end)

  it("passes the linker no flag that it lacks", function()
    local cc = shell.write(
      shell.folder() .. "/cc",
      '#!/bin/sh\ncase "$*" in *-Wl,-z*|*-Wl,--*) exit 1;; esac\nexec cc "$@"\n'
    )
    shell.check { "chmod", "+x", cc }
    local status, _, build = configure("CC=" .. cc, "-GUnix Makefiles", "-DVOLUTE_WORKBENCH=ON")
    assert.equal(0, status)
    local links = shell.check("cat CMakeFiles/*/link.txt", build)
    support.has(links, "volute_core.so")
    assert.is_nil(links:find "nodelete" or links:find "whole%-archive" or links:find "exclude%-libs")
  end)

  it("links no archive of a cairo other than the one that it found", function()
    local text = shell.read(shell.check("pkg-config --variable=pcfiledir cairo"):gsub("\n", "/cairo.pc"))
    local own = support.folder { ["cairo.pc"] = text:gsub("\nlibdir=[^\n]*", "\nlibdir=${pcfiledir}") }
    shell.check('ln -s "$(pkg-config --variable=libdir cairo)/libcairo.so" .', own)
    local status, _, build = configure("PKG_CONFIG_PATH=" .. own, "-GUnix Makefiles")
    assert.equal(0, status)
    local link = shell.read(build .. "/CMakeFiles/volute.dir/link.txt")
    support.has(link, own .. "/libcairo.so")
    assert.not_matches("libcairo%.a", link)
  end)
end)

describe("#install with LuaRocks", function()
  local rockspec = shell.check("ls *.rockspec"):match "[^\n]+"

  ---Runs LuaRocks with the manual's configuration and no server, and gives the tree.
  local function luarocks(words, folder)
    local tree, provided = shell.folder(), shell.read("docs/install.md"):match "rocks_provided = %b{}"
    local config = shell.write(shell.folder() .. "/config.lua", provided .. "\nrocks_servers = {}\n")
    shell.check({
      "env",
      "LUAROCKS_CONFIG=" .. config,
      "luarocks",
      "--lua-version=5.4",
      "--tree",
      tree,
      table.unpack(words),
    }, folder)
    return tree
  end

  it("works by `luarocks make`", function()
    local source = copy_checkout "volute"
    local tree = luarocks({ "make" }, source)
    shell.remove(source)
    assert_works(tree)
  end)

  it("works by `luarocks install` from a local git URL", function()
    local source, folder = copy_checkout "volute", shell.folder()
    shell.check(
      "git init -q && git add . && git -c user.name=spec -c user.email=spec@localhost commit -qm copy",
      source
    )
    shell.write(folder .. "/" .. rockspec, (shell.read(rockspec):gsub("/path/to/volute", source)))
    local tree = luarocks({ "install", rockspec }, folder)
    shell.remove(source)
    assert_works(tree)
  end)
end)
