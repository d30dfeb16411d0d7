#include "paint/png.h"

#include <math.h>
#include <png.h>
#include <setjmp.h>

#include "base/error.h"

static void on_error(png_structp png, png_const_charp message) {
  vl_report(png_get_error_ptr(png), VL_MEMORY, "cannot make the PNG: %s", message);
  png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
  (void)png;
  (void)message;
}

static void on_write(png_structp png, png_bytep data, size_t length) {
  if (!vl_bytes_append(png_get_io_ptr(png), data, length))
    png_error(png, "out of memory");
}

static void on_flush(png_structp png) {
  (void)png;
}

static bool write_image(png_structp png, png_infop info, cairo_surface_t *image, double dpi,
                        vl_error *error) {
  if (setjmp(png_jmpbuf(png)))
    return false;
  int height = cairo_image_surface_get_height(image);
  png_set_IHDR(png, info, cairo_image_surface_get_width(image), height, 8, PNG_COLOR_TYPE_RGB,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_uint_32 per_metre = (png_uint_32)lround(dpi / 0.0254);
  png_set_pHYs(png, info, per_metre, per_metre, PNG_RESOLUTION_METER);
  /* Line art and flat shades repeat exactly, so they compress best unfiltered. */
  png_set_filter(png, 0, PNG_FILTER_NONE);
  png_set_compression_level(png, 4);
  png_write_info(png, info);
  /* A pixel of cairo's is the native-endian word 0xXXRRGGBB. */
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  png_set_bgr(png);
  png_set_filler(png, 0, PNG_FILLER_AFTER);
#else
  png_set_filler(png, 0, PNG_FILLER_BEFORE);
#endif
  const unsigned char *pixels = cairo_image_surface_get_data(image);
  size_t stride = cairo_image_surface_get_stride(image);
  for (int row = 0; row < height; row++) {
    if (row % 64 == 0 && !vl_keep_going(error))
      return false;
    png_write_row(png, pixels + row * stride);
  }
  png_write_end(png, info);
  return true;
}

bool vl_png_encode(cairo_surface_t *image, double dpi, vl_bytes *file, vl_error *error) {
  cairo_surface_flush(image);
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
  png_infop info = png ? png_create_info_struct(png) : NULL;
  bool done = false;
  if (info) {
    png_set_write_fn(png, file, on_write, on_flush);
    done = write_image(png, info, image, dpi, error);
  } else {
    vl_report(error, VL_MEMORY, "cannot make the PNG: out of memory");
  }
  png_destroy_write_struct(&png, &info);
  return done;
}
