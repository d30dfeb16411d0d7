# Finds Arb's ball arithmetic, in Arb 2 (with FLINT 2) or in FLINT 3, which took it in.
#
# The target Arb::Arb serves both: with it, sources write <arb.h> for either. Arb's own pkg-config
# file is not used, as the one in Debian 12 names the wrong libraries.

find_path(Arb_FLINT_INCLUDE_DIR flint/flint.h)
find_library(Arb_FLINT_LIBRARY flint)
find_library(Arb_MPFR_LIBRARY mpfr)
find_library(Arb_GMP_LIBRARY gmp)
set(_arb_libraries Arb_FLINT_LIBRARY Arb_MPFR_LIBRARY Arb_GMP_LIBRARY)

if(EXISTS "${Arb_FLINT_INCLUDE_DIR}/flint/arb.h")
  # FLINT's folder has headers named like the system's, so it is searched last.
  set(_arb_options "-idirafter${Arb_FLINT_INCLUDE_DIR}/flint")
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
    # GCC takes a ball for its first member once that has been passed on, and then warns of its size.
    list(APPEND _arb_options -Wno-stringop-overread -Wno-stringop-overflow)
  endif()
  set(Arb_INCLUDE_DIR "${Arb_FLINT_INCLUDE_DIR}")
  set(_arb_versioned "${Arb_FLINT_INCLUDE_DIR}/flint/flint.h")
else()
  set(_arb_options "")
  find_path(Arb_INCLUDE_DIR arb.h PATH_SUFFIXES arb)
  find_library(Arb_LIBRARY NAMES flint-arb arb)
  list(PREPEND _arb_libraries Arb_LIBRARY)
  set(_arb_versioned "${Arb_INCLUDE_DIR}/arb.h")
endif()

if(EXISTS "${_arb_versioned}")
  file(STRINGS "${_arb_versioned}" _arb_line REGEX "^#define (ARB|FLINT)_VERSION +\"")
  string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" Arb_VERSION "${_arb_line}")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Arb
  REQUIRED_VARS ${_arb_libraries} Arb_INCLUDE_DIR Arb_FLINT_INCLUDE_DIR
  VERSION_VAR Arb_VERSION
  REASON_FAILURE_MESSAGE "Install libflint-arb-dev, or libflint-dev from FLINT 3 on.")

if(Arb_FOUND AND NOT TARGET Arb::Arb)
  add_library(Arb::Arb INTERFACE IMPORTED)
  target_include_directories(Arb::Arb INTERFACE "${Arb_INCLUDE_DIR}" "${Arb_FLINT_INCLUDE_DIR}")
  target_compile_options(Arb::Arb INTERFACE ${_arb_options})
  foreach(_arb_library IN LISTS _arb_libraries)
    target_link_libraries(Arb::Arb INTERFACE "${${_arb_library}}")
  endforeach()
endif()
