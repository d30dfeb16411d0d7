# Links cairo into the volute program where its archive is installed. The shared library brings ten
# X11 libraries with it, whose loading is a sixth of a short run; the archive leaves them out.

option(VOLUTE_STATIC_CAIRO "Link cairo into the volute program, which then starts sooner" ON)

# Only the archive beside the shared library that pkg-config names is the same cairo.
set(CAIRO_ARCHIVE "${PAINT_cairo_LIBDIR}/libcairo.a")
pkg_check_modules(BELOW_CAIRO QUIET IMPORTED_TARGET pixman-1 freetype2 fontconfig libpng zlib)
if(NOT (VOLUTE_STATIC_CAIRO AND EXISTS "${CAIRO_ARCHIVE}" AND BELOW_CAIRO_FOUND) OR CMAKE_CROSSCOMPILING)
  return()
endif()

# Another build of cairo may need more than these, or be left from another version;
# the program then keeps to the shared library.
include(CheckCSourceRuns)
include(CMakePushCheckState)
cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_INCLUDES ${PAINT_INCLUDE_DIRS})
set(CMAKE_REQUIRED_LIBRARIES "${CAIRO_ARCHIVE}" PkgConfig::BELOW_CAIRO Threads::Threads m)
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
  target_link_libraries(volute PRIVATE "${CAIRO_ARCHIVE}" PkgConfig::BELOW_CAIRO)
  # Its symbols stay hidden from any other cairo that a script loads.
  link_with_flags(volute --as-needed --exclude-libs,libcairo.a)
endif()
