cmake_minimum_required(VERSION 3.18)
project(volute VERSION 1.0.0 LANGUAGES C
  DESCRIPTION "Exact control points and journal figures from parametric formulas")

option(VOLUTE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_FLAGS_RELEASE "-O2 -g1")
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wstrict-prototypes -Wmissing-prototypes -fno-math-errno)
add_compile_definitions(VL_VERSION="${PROJECT_VERSION}")
if(VOLUTE_SANITIZE)
  set(SANITIZERS -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${SANITIZERS} -O1 -g -fno-omit-frame-pointer)
  add_link_options(${SANITIZERS})
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/src/setup")
find_package(Arb REQUIRED)
find_package(Lua 5.4 EXACT REQUIRED)
find_program(LUA_EXECUTABLE NAMES lua5.4 lua54 lua REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PAINT REQUIRED IMPORTED_TARGET cairo harfbuzz fontconfig fribidi libpng)
find_package(GIF 5.1 REQUIRED)
find_package(Threads REQUIRED)

# The layers are compiled once, and linked into each of the three products.
file(GLOB_RECURSE GEOMETRY_SOURCES CONFIGURE_DEPENDS
  src/base/*.c src/formula/*.c src/space/*.c src/shape/*.c src/query/*.c src/mesh/*.c)
add_library(geometry OBJECT ${GEOMETRY_SOURCES})
target_include_directories(geometry PUBLIC src)
target_link_libraries(geometry PUBLIC Arb::Arb Threads::Threads m)

file(GLOB_RECURSE WORKBENCH_SOURCES CONFIGURE_DEPENDS
  src/path/*.c src/placement/*.c src/scene/*.c src/paint/*.c src/bind/*.c)
add_library(workbench OBJECT ${WORKBENCH_SOURCES})
target_include_directories(workbench SYSTEM PUBLIC ${LUA_INCLUDE_DIR})
target_link_libraries(workbench PUBLIC geometry PkgConfig::PAINT GIF::GIF)

# libvolute, for C programs.
add_library(libvolute SHARED)
target_link_libraries(libvolute PRIVATE geometry)
target_include_directories(libvolute INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>")
set_target_properties(libvolute PROPERTIES OUTPUT_NAME volute EXPORT_NAME volute
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} PUBLIC_HEADER src/volute.h)

# volute_core.so, for `require "volute"` in any Lua 5.4. The interpreter supplies Lua's symbols.
add_library(volute_core MODULE)
target_link_libraries(volute_core PRIVATE workbench geometry)
set_target_properties(volute_core PROPERTIES PREFIX "")
target_link_options(volute_core PRIVATE LINKER:-z,nodelete) # cairo's caches outlive a Lua state

# The volute program, which carries the Lua library as bytecode.
file(GLOB_RECURSE LUA_MODULES CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/lua" lua/*.lua)
list(TRANSFORM LUA_MODULES PREPEND "${PROJECT_SOURCE_DIR}/lua/" OUTPUT_VARIABLE LUA_FILES)
add_custom_command(OUTPUT embedded.c VERBATIM COMMENT "Compiling the Lua library"
  COMMAND "${LUA_EXECUTABLE}" "${PROJECT_SOURCE_DIR}/src/setup/embed.lua"
          embedded.c "${PROJECT_SOURCE_DIR}/lua" ${LUA_MODULES}
  DEPENDS src/setup/embed.lua ${LUA_FILES})
add_executable(volute src/cli/main.c src/cli/heap.c embedded.c)
target_link_libraries(volute PRIVATE workbench geometry)

# Lua runs a tenth faster inside the program, as it is in lua5.4, than from its shared library.
string(REGEX REPLACE "\\.so$" ".a" LUA_ARCHIVE "${LUA_LIBRARY}")
if(LUA_ARCHIVE MATCHES "\\.a$" AND EXISTS "${LUA_ARCHIVE}")
  set(LUA_LIBRARIES -Wl,--whole-archive "${LUA_ARCHIVE}" -Wl,--no-whole-archive ${CMAKE_DL_LIBS})
  set_target_properties(volute PROPERTIES ENABLE_EXPORTS ON) # for C modules such as LPeg
endif()
target_link_libraries(volute PRIVATE ${LUA_LIBRARIES})

include(StaticCairo)
include(Install)
