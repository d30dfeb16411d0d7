#include "base/bins.h"

enum { MOST_BINS_ALONG = 1024 };
static const double BIN_SIZE = 1; /* beside that of the usual box */

typedef struct {
  int x0, y0, x1, y1;
} block;

static int column_of(const vl_bins *bins, double x) {
  return (int)vl_clamp((x - bins->bounds.x0) * bins->density, 0, bins->columns - 1);
}

static int row_of(const vl_bins *bins, double y) {
  return (int)vl_clamp((y - bins->bounds.y0) * bins->density, 0, bins->rows - 1);
}

static block block_of(const vl_bins *bins, vl_box box) {
  return (block){column_of(bins, box.x0), row_of(bins, box.y0), column_of(bins, box.x1),
                 row_of(bins, box.y1)};
}

/* Bins about as large as the boxes keep both the lists and their number short. */
static void lay_out(vl_bins *bins, int count, vl_box clip) {
  vl_box bounds = VL_NO_BOX;
  double areas = 0, sides = 0, seen = 0;
  for (int i = 0; i < count; i++) {
    vl_box box = bins->boxes[i];
    if (!vl_boxes_meet(box, clip))
      continue;
    box = (vl_box){vl_max(box.x0, clip.x0), vl_max(box.y0, clip.y0), vl_min(box.x1, clip.x1),
                   vl_min(box.y1, clip.y1)};
    bounds = vl_box_union(bounds, box);
    areas += (box.x1 - box.x0) * (box.y1 - box.y0);
    sides += (box.x1 - box.x0 + box.y1 - box.y0) / 2;
    seen++;
  }
  bins->bounds = bounds;
  bins->density = bins->columns = bins->rows = 1;
  if (seen == 0)
    return;
  double width = bounds.x1 - bounds.x0, height = bounds.y1 - bounds.y0;
  double size = BIN_SIZE * vl_max(sqrt(areas / seen), sides / seen);
  size = vl_max(size, vl_max(width, height) / vl_min(MOST_BINS_ALONG, 4 * sqrt(seen)));
  bins->density = 1 / vl_max(size, 1e-9);
  bins->columns += (int)(width * bins->density);
  bins->rows += (int)(height * bins->density);
}

void vl_bins_build(vl_arena *arena, vl_bins *bins, vl_box *boxes, int count, vl_box clip) {
  *bins = (vl_bins){.boxes = boxes};
  lay_out(bins, count, clip);
  int total = bins->columns * bins->rows;
  int *starts = bins->starts = vl_arena_allocate(arena, total + 1, sizeof *starts);
  /* The first pass counts; the second fills each bin from its end. */
  for (int pass = 0; pass < 2; pass++) {
    for (int i = count - 1; i >= 0; i--) {
      if (!vl_boxes_meet(boxes[i], clip))
        continue;
      block b = block_of(bins, boxes[i]);
      for (int y = b.y0; y <= b.y1; y++)
        for (int bin = y * bins->columns + b.x0; bin <= y * bins->columns + b.x1; bin++) {
          if (pass == 0) {
            starts[bin]++;
          } else {
            bins->members[--starts[bin]] = i;
            bins->firsts[starts[bin]] = (bin == y * bins->columns + b.x0) + 2 * (y == b.y0);
          }
        }
    }
    if (pass == 0) {
      size_t sum = 0;
      for (int bin = 0; bin <= total; bin++)
        starts[bin] = (int)(sum += starts[bin]);
      bins->members = vl_arena_resize(arena, NULL, sum, sizeof *bins->members);
      bins->firsts = vl_arena_resize(arena, NULL, sum, sizeof *bins->firsts);
    }
  }
}

void vl_bins_free(vl_bins *bins) {
  vl_arena_free(bins->boxes);
  vl_arena_free(bins->starts);
  vl_arena_free(bins->members);
  vl_arena_free(bins->firsts);
  vl_arena_free(bins->found.at);
  *bins = (vl_bins){0};
}

void vl_bins_search(vl_arena *arena, vl_bins *bins, vl_box box, int least) {
  bins->found.count = 0;
  vl_arena_tick(arena);
  if (!vl_boxes_meet(box, bins->bounds))
    return;
  block b = block_of(bins, box);
  const int *members = bins->members;
  const unsigned char *firsts = bins->firsts;
  for (int y = b.y0; y <= b.y1; y++)
    for (int x = b.x0; x <= b.x1; x++) {
      const int *start = &bins->starts[y * bins->columns + x];
      VL_RESERVE(arena, bins->found, bins->found.count + start[1] - start[0]);
      /* Of the bins that two boxes share, the first reports. */
      int *found = bins->found.at, count = bins->found.count, own = (x == b.x0) + 2 * (y == b.y0);
      for (int k = start[1] - 1, last = start[0]; k >= last && members[k] >= least; k--) {
        found[count] = members[k];
        count += (firsts[k] | own) == 3;
      }
      bins->found.count = count;
    }
  int *found = bins->found.at, kept = 0;
  for (int i = 0, count = bins->found.count; i < count; i++) {
    found[kept] = found[i];
    kept += vl_boxes_meet(box, bins->boxes[found[i]]);
  }
  bins->found.count = kept;
}

const int *vl_bins_near(const vl_bins *bins, vl_vector point, int *count) {
  const int *start =
      &bins->starts[row_of(bins, point.y) * bins->columns + column_of(bins, point.x)];
  *count = start[1] - start[0];
  return &bins->members[start[0]];
}
