cmake_minimum_required(VERSION 3.18)
project(volute VERSION 1.0.0 LANGUAGES C
  DESCRIPTION "Exact control points and journal figures from parametric formulas")

option(VOLUTE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
set(VOLUTE_WORKBENCH AUTO CACHE STRING
  "Build the program and the Lua module beside libvolute: ON, OFF, or AUTO for where their libraries are")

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
include(CheckLinkerFlag)
find_package(Arb 2.23 REQUIRED)
find_package(Threads REQUIRED)

# Passes the linker those of the flags that it knows.
function(link_with_flags target)
  foreach(flag IN LISTS ARGN)
    string(MAKE_C_IDENTIFIER "LINKER_HAS${flag}" known)
    check_linker_flag(C "LINKER:${flag}" ${known})
    if(${known})
      target_link_options(${target} PRIVATE "LINKER:${flag}")
    endif()
  endforeach()
endfunction()

# The layers are compiled once, and linked into each product.
file(GLOB_RECURSE GEOMETRY_SOURCES CONFIGURE_DEPENDS
  src/base/*.c src/formula/*.c src/space/*.c src/shape/*.c src/query/*.c src/mesh/*.c)
add_library(geometry OBJECT ${GEOMETRY_SOURCES})
target_include_directories(geometry PUBLIC src)
target_link_libraries(geometry PUBLIC Arb::Arb Threads::Threads m)

# libvolute, for C programs. It stays loaded, as FLINT and GMP hold its allocators.
add_library(libvolute SHARED)
target_link_libraries(libvolute PRIVATE geometry)
target_include_directories(libvolute INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>")
set_target_properties(libvolute PROPERTIES OUTPUT_NAME volute EXPORT_NAME volute
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} PUBLIC_HEADER src/volute.h)
link_with_flags(libvolute -z,nodelete)

if(VOLUTE_WORKBENCH)
  include(Workbench)
endif()
include(Install)
