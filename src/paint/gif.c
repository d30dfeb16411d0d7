/* Each frame holds only the rectangle that has changed, with a palette of its own. giflib's
 * quantizer keeps five bits of each channel, which turns white grey and shading into bands, so the
 * palette is chosen here. */
#include "paint/gif.h"

#include <gif_lib.h>
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/hash.h"

enum { PALETTE_SIZE = 256 };
/* Delays count in hundredths of a second, and browsers slow a delay of 1 down to 10. */
static const double MIN_FPS = 0.01, MAX_FPS = 50;

struct vl_gif {
  GifFileType *file;
  cairo_surface_t *image;
  int width, height, frames;
  double fps;
  uint32_t shown[]; /* the last frame */
};

static int write_bytes(GifFileType *file, const GifByteType *data, int length) {
  return vl_bytes_append(file->UserData, data, (size_t)length) ? length : 0;
}

static bool check(int status, vl_error *error) {
  return status == GIF_OK || vl_fail(error, VL_MEMORY, "cannot make the GIF: out of memory");
}

static bool write_header(const vl_gif *gif, vl_error *error) {
  static const unsigned char FOREVER[] = {1, 0, 0};
  EGifSetGifVersion(gif->file, true);
  return check(EGifPutScreenDesc(gif->file, gif->width, gif->height, 8, 0, NULL), error) &&
         check(EGifPutExtensionLeader(gif->file, APPLICATION_EXT_FUNC_CODE), error) &&
         check(EGifPutExtensionBlock(gif->file, 11, "NETSCAPE2.0"), error) &&
         check(EGifPutExtensionBlock(gif->file, sizeof FOREVER, FOREVER), error) &&
         check(EGifPutExtensionTrailer(gif->file), error);
}

vl_gif *vl_gif_new(cairo_surface_t *image, double fps, vl_bytes *file, vl_error *error) {
  if (!(fps >= MIN_FPS && fps <= MAX_FPS)) {
    vl_report(error, VL_LIMIT, "a GIF shows from %g to %g frames a second, not fps = %g", MIN_FPS,
              MAX_FPS, fps);
    return NULL;
  }
  int width = cairo_image_surface_get_width(image), height = cairo_image_surface_get_height(image);
  vl_gif *gif =
      vl_allocate(1, sizeof *gif + (size_t)width * (size_t)height * sizeof *gif->shown, error);
  if (!gif)
    return NULL;
  *gif = (vl_gif){EGifOpen(file, write_bytes, NULL), image, width, height, 0, fps};
  if (check(gif->file ? GIF_OK : GIF_ERROR, error) && write_header(gif, error))
    return gif;
  vl_gif_free(gif);
  return NULL;
}

typedef struct {
  uint32_t rgb;
  double pixels;
  int distance; /* squared, from the nearest colour of the palette */
  GifPixelType nearest;
} tally;

typedef struct {
  vl_gif *gif;
  int left, top, right, bottom; /* of what has changed, inclusive */
  int *pixels;                  /* each one's place in `colors` */
  VL_LIST(tally) colors;
  GifColorType palette[PALETTE_SIZE];
} frame;

static void take_changes(frame *f) {
  vl_gif *gif = f->gif;
  cairo_surface_flush(gif->image);
  const unsigned char *data = cairo_image_surface_get_data(gif->image);
  f->left = gif->width;
  f->top = gif->height;
  for (int y = 0; y < gif->height; y++, data += cairo_image_surface_get_stride(gif->image)) {
    uint32_t *shown = gif->shown + (size_t)y * (size_t)gif->width;
    for (int x = 0; x < gif->width; x++) {
      uint32_t rgb = ((const uint32_t *)data)[x] | 0xFF000000; /* never 0, as `shown` is at first */
      if (rgb == shown[x])
        continue;
      shown[x] = rgb;
      f->left = x < f->left ? x : f->left;
      f->right = x > f->right ? x : f->right;
      f->top = y < f->top ? y : f->top;
      f->bottom = y;
    }
  }
  if (f->left > f->right) /* a frame has a pixel at least */
    f->left = f->top = 0;
}

static void count_colors(vl_arena *arena, frame *f) {
  vl_hash numbers = {0};
  vl_hash_reset(arena, &numbers, 1024);
  int *pixel = f->pixels, last = -1;
  for (int y = f->top; y <= f->bottom; y++) {
    for (int x = f->left; x <= f->right; x++) {
      uint32_t rgb = f->gif->shown[(size_t)y * (size_t)f->gif->width + (size_t)x];
      if (last < 0 || rgb != f->colors.at[last].rgb)
        last = vl_hash_number(arena, &numbers, (vl_key){rgb, 0, 0});
      if (last == f->colors.count)
        VL_PUSH(arena, f->colors, (tally){rgb, 0, 1 << 20, 0});
      f->colors.at[ *pixel++ = last].pixels++;
    }
    vl_arena_tick(arena);
  }
}

/* Takes, again and again, the colour that the palette so far serves worst. So large flat areas keep
 * their exact colours, and do not flicker. The square root lets thin lines count beside them. */
static void choose_palette(frame *f) {
  for (int i = 0; i < f->colors.count; i++)
    f->colors.at[i].pixels = sqrt(f->colors.at[i].pixels);
  for (int entry = 0; entry < PALETTE_SIZE; entry++) {
    const tally *worst = f->colors.at;
    for (const tally *c = worst; c < f->colors.at + f->colors.count; c++)
      worst = c->pixels * c->distance > worst->pixels * worst->distance ? c : worst;
    GifColorType chosen = {worst->rgb >> 16 & 255, worst->rgb >> 8 & 255, worst->rgb & 255};
    f->palette[entry] = chosen;
    for (tally *c = f->colors.at; c < f->colors.at + f->colors.count; c++) {
      int red = (int)(c->rgb >> 16 & 255) - chosen.Red,
          green = (int)(c->rgb >> 8 & 255) - chosen.Green;
      int blue = (int)(c->rgb & 255) - chosen.Blue,
          distance = red * red + green * green + blue * blue;
      if (distance < c->distance) {
        c->distance = distance;
        c->nearest = (GifPixelType)entry;
      }
    }
  }
}

static void write_frame(vl_arena *arena, void *context) {
  frame *f = context;
  vl_gif *gif = f->gif;
  take_changes(f);
  int width = f->right - f->left + 1, height = f->bottom - f->top + 1;
  f->pixels = vl_arena_allocate(arena, (size_t)width * (size_t)height, sizeof *f->pixels);
  count_colors(arena, f);
  choose_palette(f);

  /* The rounded delays add up to the true time. */
  int delay =
      (int)(lround(100 * (gif->frames + 1) / gif->fps) - lround(100 * gif->frames / gif->fps));
  gif->frames++;
  GraphicsControlBlock control = {DISPOSE_DO_NOT, false, delay, NO_TRANSPARENT_COLOR};
  GifByteType extension[4];
  int length = (int)EGifGCBToExtension(&control, extension);
  ColorMapObject map = {PALETTE_SIZE, 8, false, f->palette};
  vl_arena_check(
      arena,
      check(EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, length, extension), arena->error) &&
          check(EGifPutImageDesc(gif->file, f->left, f->top, width, height, false, &map),
                arena->error));
  GifPixelType *row = vl_arena_allocate(arena, (size_t)width, sizeof *row);
  for (const int *pixel = f->pixels; height > 0; height--) {
    for (int x = 0; x < width; x++)
      row[x] = f->colors.at[*pixel++].nearest;
    vl_arena_check(arena, check(EGifPutLine(gif->file, row, width), arena->error));
  }
}

bool vl_gif_add_frame(vl_gif *gif, vl_error *error) {
  vl_arena arena = {0};
  frame f = {.gif = gif};
  bool done = vl_arena_run(&arena, write_frame, &f, error);
  vl_arena_clear(&arena);
  return done;
}

bool vl_gif_finish(vl_gif *gif, vl_error *error) {
  int status = EGifCloseFile(gif->file, NULL);
  gif->file = NULL;
  return check(status, error);
}

void vl_gif_free(vl_gif *gif) {
  if (gif && gif->file)
    vl_gif_finish(gif, NULL);
  free(gif);
}
