# The Lua module and the `volute` program. Where a library that they need is missing or too old, they
# are left out with a warning; or, with VOLUTE_WORKBENCH=ON, configuring fails.

set(MISSING "")
macro(need found what)
  if(NOT ${found})
    list(APPEND MISSING "${what}")
  endif()
endmacro()

find_package(Lua 5.4 EXACT)
need(LUA_FOUND "Lua 5.4's library")
# The interpreter compiles the bytecode, which no other version could read.
find_program(LUA_EXECUTABLE NAMES lua5.4 lua54 lua)
execute_process(COMMAND "${LUA_EXECUTABLE}" -e "io.write(_VERSION)" OUTPUT_VARIABLE LUA_SAYS ERROR_QUIET)
string(COMPARE EQUAL "${LUA_SAYS}" "Lua 5.4" LUA_MATCHES)
need(LUA_MATCHES "Lua 5.4's interpreter (LUA_EXECUTABLE is ${LUA_EXECUTABLE})")

set(PAINT_MODULES cairo>=1.16 harfbuzz>=4.0 fontconfig>=2.13 fribidi>=1.0 libpng>=1.6)
find_package(PkgConfig)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(PAINT IMPORTED_TARGET ${PAINT_MODULES})
endif()
list(JOIN PAINT_MODULES ", " PAINT_NAMES)
need(PAINT_FOUND "one of ${PAINT_NAMES}, by pkg-config")

find_package(GIF 5.1)
need(GIF_FOUND "giflib 5.1")
find_path(LIBEDIT_INCLUDE_DIR histedit.h)
find_library(LIBEDIT_LIBRARY edit)
need(LIBEDIT_INCLUDE_DIR "libedit's header")
need(LIBEDIT_LIBRARY "libedit")
find_file(VOLUTE_THREE_JS three.min.js PATHS /usr/share /usr/local/share PATH_SUFFIXES javascript/three
  DOC "The path of three.min.js")
need(VOLUTE_THREE_JS "three.js (set VOLUTE_THREE_JS to its three.min.js)")

if(MISSING)
  list(JOIN MISSING "\n  " MISSING)
  if(VOLUTE_WORKBENCH STREQUAL "AUTO")
    message(WARNING "Only libvolute will be built. The program and the Lua module need:\n  ${MISSING}")
    return()
  endif()
  message(FATAL_ERROR "The program and the Lua module need:\n  ${MISSING}")
endif()

# Writes KIND.c, which holds the given files of lua/volute/ and then one more, under its own name.
function(embed kind files other)
  set(words "")
  foreach(name IN LISTS files)
    list(APPEND words "${name}" "${PROJECT_SOURCE_DIR}/lua/volute/${name}")
  endforeach()
  get_filename_component(name "${other}" NAME)
  list(TRANSFORM files PREPEND "${PROJECT_SOURCE_DIR}/lua/volute/")
  add_custom_command(OUTPUT ${kind}.c VERBATIM COMMENT "Embedding the ${kind}"
    COMMAND "${LUA_EXECUTABLE}" "${PROJECT_SOURCE_DIR}/src/setup/embed.lua" ${kind}.c ${kind} ${words} "${name}" "${other}"
    DEPENDS src/setup/embed.lua ${files} "${other}")
endfunction()

file(GLOB_RECURSE ASSETS CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/lua/volute"
  lua/*.js lua/*.css lua/*.html lua/*.svg lua/*.tex lua/*.ps lua/*.txt)
embed(assets "${ASSETS}" "${VOLUTE_THREE_JS}")
file(GLOB_RECURSE WORKBENCH_SOURCES CONFIGURE_DEPENDS
  src/path/*.c src/placement/*.c src/scene/*.c src/paint/*.c src/bind/*.c)
add_library(workbench OBJECT ${WORKBENCH_SOURCES} assets.c)
target_include_directories(workbench SYSTEM PUBLIC ${LUA_INCLUDE_DIR})
target_link_libraries(workbench PUBLIC geometry PkgConfig::PAINT GIF::GIF)

# volute_core.so, for `require "volute"` in any Lua 5.4. The interpreter supplies Lua's symbols.
add_library(volute_core MODULE)
target_link_libraries(volute_core PRIVATE workbench geometry)
set_target_properties(volute_core PROPERTIES PREFIX "")
link_with_flags(volute_core -z,nodelete) # cairo's caches outlive a Lua state

# The program carries the Lua library as bytecode. It loads libedit only for its prompt.
file(GLOB_RECURSE MODULES CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/lua/volute" lua/*.lua)
embed(modules "${MODULES}" "${PROJECT_SOURCE_DIR}/docs/reference.md")
file(GLOB PROGRAM_SOURCES CONFIGURE_DEPENDS src/cli/*.c)
add_library(program OBJECT ${PROGRAM_SOURCES} modules.c)
target_include_directories(program SYSTEM PRIVATE "${LIBEDIT_INCLUDE_DIR}")
target_link_libraries(program PUBLIC workbench ${CMAKE_DL_LIBS})
get_filename_component(LIBEDIT_FILE "${LIBEDIT_LIBRARY}" REALPATH)
string(REGEX REPLACE ".*/(libedit\\.so\\.[0-9]+).*" "\\1" LIBEDIT_NAME "${LIBEDIT_FILE}")
target_compile_definitions(program PRIVATE VL_LIBEDIT="${LIBEDIT_NAME}")

add_executable(volute)
target_link_libraries(volute PRIVATE program workbench geometry)

# Lua runs a tenth faster inside the program, as it is in lua5.4, than from its shared library.
string(REGEX REPLACE "\\.so$" ".a" LUA_ARCHIVE "${LUA_LIBRARY}")
check_linker_flag(C "LINKER:--whole-archive,--no-whole-archive" LINKER_HAS_WHOLE_ARCHIVE)
if(LINKER_HAS_WHOLE_ARCHIVE AND LUA_ARCHIVE MATCHES "\\.a$" AND EXISTS "${LUA_ARCHIVE}")
  target_link_libraries(volute PRIVATE -Wl,--whole-archive "${LUA_ARCHIVE}" -Wl,--no-whole-archive)
  set_target_properties(volute PROPERTIES ENABLE_EXPORTS ON) # for C modules such as LPeg
else()
  target_link_libraries(volute PRIVATE ${LUA_LIBRARIES})
endif()
include(StaticCairo)

# The program of the .deb follows the system's updates of cairo and Lua.
add_executable(volute_shared)
target_link_libraries(volute_shared PRIVATE program workbench geometry ${LUA_LIBRARIES})
set_target_properties(volute_shared PROPERTIES OUTPUT_NAME volute RUNTIME_OUTPUT_DIRECTORY shared)
