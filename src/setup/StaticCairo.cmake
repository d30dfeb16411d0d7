# Links cairo into the volute program where its archive is installed. The shared library brings ten
# X11 libraries with it, whose loading is a sixth of a short run; the archive leaves them out.
# The archives of five small libraries save a further twentieth.

option(VOLUTE_STATIC_CAIRO "Link cairo into the volute program, which then starts sooner" ON)

# Only the archive beside the shared library that pkg-config names is the same cairo.
set(CAIRO_ARCHIVE "${PAINT_cairo_LIBDIR}/libcairo.a")
pkg_check_modules(BELOW_CAIRO QUIET IMPORTED_TARGET pixman-1 freetype2 fontconfig libpng zlib)
if(NOT (VOLUTE_STATIC_CAIRO AND EXISTS "${CAIRO_ARCHIVE}" AND BELOW_CAIRO_FOUND) OR CMAKE_CROSSCOMPILING)
  return()
endif()

set(ARCHIVES "${CAIRO_ARCHIVE}")
foreach(names pixman-1 fribidi gif "fontconfig;expat")
  list(TRANSFORM names REPLACE ".+" "${PAINT_cairo_LIBDIR}/lib\\0.a")
  list(GET names 0 library)
  list(GET names -1 below)
  # The sanitizer knows fontconfig's own leaks by the name of its shared library.
  if(EXISTS "${library}" AND EXISTS "${below}" AND NOT VOLUTE_SANITIZE)
    list(APPEND ARCHIVES ${names})
  endif()
endforeach()

# Another build of cairo may need more than these, or be left from another version;
# the program then keeps to the shared library.
include(CheckCSourceRuns)
include(CMakePushCheckState)
cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_INCLUDES ${PAINT_INCLUDE_DIRS})
set(CMAKE_REQUIRED_LIBRARIES ${ARCHIVES} PkgConfig::BELOW_CAIRO Threads::Threads m)
check_c_source_runs([[
  #include <cairo-ft.h>
  #include <cairo-pdf.h>
  #include <cairo-svg.h>
  int main(void) {
    void *volatile used[] = {cairo_create, cairo_pdf_surface_create, cairo_svg_surface_create,
                             cairo_ft_font_face_create_for_pattern};
    return !used[0] || cairo_version() != CAIRO_VERSION;
  }]] CAIRO_ARCHIVE_LINKS)
cmake_pop_check_state()

if(CAIRO_ARCHIVE_LINKS)
  target_link_libraries(volute PRIVATE ${ARCHIVES} PkgConfig::BELOW_CAIRO)
  # Their symbols stay hidden from any other copy that a script loads.
  list(TRANSFORM ARCHIVES REPLACE ".*/" "")
  list(JOIN ARCHIVES ":" ARCHIVES)
  link_with_flags(volute --as-needed --exclude-libs,${ARCHIVES})
endif()
