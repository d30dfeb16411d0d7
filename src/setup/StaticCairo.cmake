# Links cairo into the volute program where its archive is installed. The shared library brings ten
# X11 libraries with it, whose loading is a sixth of a short run; the archive leaves them out.

option(VOLUTE_STATIC_CAIRO "Link cairo into the volute program, which then starts sooner" ON)

find_library(CAIRO_ARCHIVE libcairo.a HINTS ${PAINT_LIBRARY_DIRS})
pkg_check_modules(BELOW_CAIRO QUIET IMPORTED_TARGET pixman-1 freetype2 fontconfig libpng zlib)
if(NOT (VOLUTE_STATIC_CAIRO AND CAIRO_ARCHIVE AND BELOW_CAIRO_FOUND))
  return()
endif()

# Another build of cairo may need more than these; the program then keeps to the shared library.
include(CheckCSourceCompiles)
include(CMakePushCheckState)
cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_INCLUDES ${PAINT_INCLUDE_DIRS})
set(CMAKE_REQUIRED_LIBRARIES "${CAIRO_ARCHIVE}" PkgConfig::BELOW_CAIRO Threads::Threads m)
check_c_source_compiles([[
  #include <cairo-ft.h>
  #include <cairo-pdf.h>
  #include <cairo-svg.h>
  int main(void) {
    return cairo_create(cairo_pdf_surface_create(0, 1, 1)) && cairo_svg_surface_create(0, 1, 1) &&
           cairo_ft_font_face_create_for_pattern(0);
  }]] CAIRO_ARCHIVE_LINKS)
cmake_pop_check_state()

if(CAIRO_ARCHIVE_LINKS)
  target_link_libraries(volute PRIVATE "${CAIRO_ARCHIVE}" PkgConfig::BELOW_CAIRO)
  # Its symbols stay hidden from any other cairo that a script loads.
  target_link_options(volute PRIVATE LINKER:--as-needed LINKER:--exclude-libs,libcairo.a)
endif()
