rockspec_format = "3.0"
package = "volute"
version = "1.0.0-1"

-- `luarocks make` builds the checkout and ignores this. For `luarocks install`, name your clone here.
source = { url = "git+file:///path/to/volute" }

description = {
  summary = "Exact control points and journal figures from parametric formulas",
  detailed = [[
Volute writes curves, surfaces and volumes in the B-bases of extended Chebyshev spaces, and draws them as
SVG, PDF and PNG. It needs Arb, cairo, HarfBuzz, FriBidi, fontconfig, libpng, giflib, libedit, three.js
and the Latin Modern fonts.]],
}

supported_platforms = { "linux" }

dependencies = { "lua >= 5.4, < 5.5", "argparse", "dkjson", "lpeg", "luafilesystem" }

build = {
  type = "cmake",
  variables = {
    CMAKE_INSTALL_PREFIX = "$(PREFIX)",
    LUA_EXECUTABLE = "$(LUA)",
    LUA_INCLUDE_DIR = "$(LUA_INCDIR)",
    VOLUTE_LUA_DIR = "$(LUADIR)",
    VOLUTE_MODULE_DIR = "$(LIBDIR)",
    VOLUTE_ROCK = "ON",
    VOLUTE_WORKBENCH = "ON",
  },
  copy_directories = { "docs" },
}
