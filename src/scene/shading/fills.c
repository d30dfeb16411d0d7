/* A region is filled with its middle tone. Over that go ever smaller parts of it in ever lighter
 * tones, each inside the last, and the same with darker ones. No two fills abut, so no viewer shows
 * a seam, and the file grows with the picture rather than with the mesh. */
#include "scene/shading/fills.h"

#include <string.h>

#include "base/hash.h"
#include "scene/shading/light.h"
#include "scene/tessellation/contours.h"
#include "scene/visibility/visibility.h"

enum { MANY_CELLS = 8 }; /* of one triangle: then it pays to list what may be in front of it */
static const double TONE_STEP = 1.85 / 255; /* between neighbouring tones, in any channel */
/* Shade over a colour map: what each coat takes of the brightness, and the most that all can. */
static const double VEIL_STEP = 2.5 / 255, VEIL_OPACITY = 0.5;
static const double SCAN_STEP = 1.0 / 1024;   /* of a field, in the search for levels */
static const double OFF_ROUND = 1.2345678e-5; /* keeps levels off the values that symmetry gives */
static const double ON_LEVEL = 1.2345678e-8;  /* a field this little below a band is in it */
static const double UNDERLAY_WIDTH = 1.5;     /* pt */

static const vl_render_context *context_of(const vl_fills *fills) {
  return fills->cells.edges->mesh->context;
}

static void add_visible_cells(vl_cells *cells, int index) {
  vl_scene_mesh *mesh = cells->edges->mesh;
  const vl_triangle *t = &mesh->triangles.at[index];
  double values[3][VL_FIELDS], cosines[3] = {0, 0, 0};
  if (mesh->context->objects[t->object].shading)
    vl_light_triangle(mesh, t, cosines);
  for (int k = 0; k < 3; k++) {
    values[k][VL_LIGHT] = cosines[k];
    values[k][VL_COLOR] = mesh->vertices.at[t->vertices[k]].color;
    values[k][VL_REFLECTION] = mesh->vertices.at[t->vertices[k]].reflection;
  }
  int first = cells->list.count, kept = first, corner_count = cells->corners.count;
  vl_cells_cut(cells, t, values);
  const vl_indices *rivals =
      cells->list.count - first > MANY_CELLS ? vl_rivals_of(mesh, index) : NULL;
  for (int i = first; i < cells->list.count; i++) {
    vl_cell cell = cells->list.at[i];
    cell.invisibility = vl_invisibility_on(mesh, index, rivals, vl_cell_point(cells, &cell));
    if (cell.invisibility != VL_HIDDEN) {
      cell.invisibility = t->opaque ? INT32_MAX : cell.invisibility;
      memmove(&cells->corners.at[corner_count], &cells->corners.at[cell.first],
              cell.count * sizeof *cells->corners.at);
      cell.first = corner_count;
      cells->list.at[kept++] = cell;
      corner_count += cell.count;
    }
  }
  cells->list.count = kept;
  cells->corners.count = corner_count;
}

/* The cells of one key are painted as one region; smaller keys first. */
static vl_key key_of(const vl_fills *fills, const vl_cell *cell) {
  return (vl_key){-cell->invisibility, fills->looks[cell->triangle->object], cell->triangle->color};
}

typedef struct {
  vl_key key;
  int number;
} group;

static int by_key(const void *first, const void *second) {
  vl_key a = ((const group *)first)->key, b = ((const group *)second)->key;
  return a.a != b.a ? vl_order(a.a, b.a) : a.b != b.b ? vl_order(a.b, b.b) : vl_order(a.c, b.c);
}

static void sort_cells(vl_arena *arena, vl_fills *fills) {
  int count = fills->cells.list.count, *numbers = vl_arena_allocate(arena, count, sizeof *numbers);
  int *starts = vl_arena_allocate(arena, count, sizeof *starts);
  vl_hash table = {0};
  VL_LIST(group) groups = {0};
  for (int i = 0; i < count; i++) {
    vl_key key = key_of(fills, &fills->cells.list.at[i]);
    numbers[i] = vl_hash_number(arena, &table, key);
    if (starts[numbers[i]]++ == 0)
      VL_PUSH(arena, groups, (group){key, numbers[i]});
  }
  VL_SORT(groups, by_key);
  for (int i = 0, sum = 0; i < groups.count; i++) {
    int *start = &starts[groups.at[i].number], size = *start;
    *start = sum;
    sum += size;
  }
  fills->order = vl_arena_allocate(arena, count, sizeof *fills->order);
  for (int i = 0; i < count; i++)
    fills->order[starts[numbers[i]]++] = i;
  vl_arena_free(numbers);
  vl_arena_free(starts);
  vl_arena_free(groups.at);
  vl_hash_free(&table);
}

static uint64_t hash_with(uint64_t hash, vl_vector numbers) {
  vl_key key = vl_key_of(numbers, 1 << 20);
  return (hash + (((uint64_t)key.a << 42) + ((uint64_t)key.b << 21) + (uint64_t)key.c)) *
         0x9E3779B97F4A7C15U;
}

static vl_vector channels_of(vl_color color) {
  return (vl_vector){color.red, color.green, color.blue};
}

/* Objects that look the same are painted together, so that no seam shows where they join. */
static int *find_looks(const vl_render_context *context) {
  int *looks = vl_arena_allocate(context->arena, context->object_count, sizeof *looks);
  vl_hash table = {0};
  for (int i = 0; i < context->object_count; i++) {
    const vl_object *object = &context->objects[i];
    uint64_t hash = hash_with(0, channels_of(object->ring_color));
    for (int k = 0; k < object->color_count; k++) {
      hash = hash_with(hash, channels_of(object->colors[k]));
      hash = object->bands ? hash_with(hash, (vl_vector){object->bands[k], 0, 0}) : hash;
    }
    vl_key key = {(int64_t)(hash >> 1), (int64_t)(vl_min(object->opacity, 1) * 1e9),
                  object->shading + 2 * vl_object_has_map(object) + 4 * object->ring_count};
    looks[i] = vl_hash_number(context->arena, &table, key);
  }
  vl_hash_free(&table);
  return looks;
}

void vl_fills_find(vl_edges *edges, vl_fills *fills) {
  *fills = (vl_fills){.cells.edges = edges, .region.cells = &fills->cells};
  const vl_scene_mesh *mesh = edges->mesh;
  for (int i = 0; i < mesh->triangles.count; i++)
    if (!mesh->triangles.at[i].edge_on)
      add_visible_cells(&fills->cells, i);
  fills->looks = find_looks(mesh->context);
  sort_cells(mesh->context->arena, fills);
}

static const vl_cell *cell_at(const vl_fills *fills, int place) {
  return &fills->cells.list.at[fills->order[place]];
}

/* Where the region that starts at a place of the order ends. */
static int region_end(const vl_fills *fills, int first) {
  group start = {key_of(fills, cell_at(fills, first)), 0};
  int end = first + 1;
  while (end < fills->cells.list.count &&
         by_key(&start, &(group){key_of(fills, cell_at(fills, end)), 0}) == 0)
    end++;
  return end;
}

typedef struct {
  double low, mean, high;
} spread;

static spread spread_of(const vl_region *region) {
  spread s = {INFINITY, 0, -INFINITY};
  double total = 0;
  for (int i = 0; i < region->count; i++) {
    const vl_cell *cell = &region->cells->list.at[region->members[i]];
    const vl_corner *corners = &region->cells->corners.at[cell->first];
    for (int k = 0; k < cell->count; k++) {
      double value = corners[k].values[region->field];
      s = (spread){vl_min(s.low, value), s.mean + value, vl_max(s.high, value)};
    }
    total += cell->count;
  }
  s.mean /= total;
  return s;
}

static double difference(vl_color a, vl_color b) {
  return vl_largest((vl_vector){a.red - b.red, a.green - b.green, a.blue - b.blue});
}

static vl_color blend(vl_color a, vl_color b, double t) {
  return (vl_color){a.red + (b.red - a.red) * t, a.green + (b.green - a.green) * t,
                    a.blue + (b.blue - a.blue) * t};
}

static vl_color tone(const vl_object *object, int color, double value) {
  if (!vl_object_has_map(object))
    return object->shading ? vl_light_color(object->colors[color], value) : object->colors[color];
  if (object->bands)
    return object->colors[vl_levels_below(object->bands + 1, object->color_count - 1, value)];
  double place = vl_clamp(value, 0, 1) * (object->color_count - 1);
  int i = (int)vl_min(place, object->color_count - 2);
  return blend(object->colors[i], object->colors[i + 1], place - i);
}

/* Rounds to 8 bits so that the channels err alike, or the hue would waver from band to band. */
static vl_color rounded(vl_color color) {
  double shift = rint(255 * color.green) - 255 * color.green;
  return (vl_color){vl_clamp(rint(255 * color.red + shift) / 255, 0, 1),
                    rint(255 * color.green) / 255,
                    vl_clamp(rint(255 * color.blue + shift) / 255, 0, 1)};
}

/* Sets the levels between the bands of a colour map, and their colours. */
static void find_bands(vl_fills *fills, const vl_object *object, spread s) {
  vl_arena *arena = context_of(fills)->arena;
  int band = vl_levels_below(object->bands + 1, object->color_count - 1, s.low + ON_LEVEL);
  fills->levels.count = fills->colors.count = 0;
  VL_PUSH(arena, fills->colors, object->colors[band]);
  while (++band < object->color_count && object->bands[band] - ON_LEVEL < s.high) {
    VL_PUSH(arena, fills->levels, object->bands[band] - ON_LEVEL);
    VL_PUSH(arena, fills->colors, object->colors[band]);
  }
}

/* Sets levels at even steps of the tone, and the tones between them. */
static void find_tones(vl_fills *fills, const vl_object *object, int color, spread s) {
  vl_arena *arena = context_of(fills)->arena;
  double step = TONE_STEP * (vl_object_has_map(object) ? 1.55 : 1) / sqrt(object->opacity);
  vl_color start = tone(object, color, s.low);
  fills->levels.count = fills->colors.count = 0;
  for (int i = (int)ceil(s.low / SCAN_STEP); i * SCAN_STEP + OFF_ROUND < s.high; i++) {
    double value = i * SCAN_STEP + OFF_ROUND;
    vl_color here = tone(object, color, value);
    if (difference(here, start) >= step) {
      VL_PUSH(arena, fills->levels, value);
      /* At a jump in a colour map, the band keeps the colour before it. */
      VL_PUSH(arena, fills->colors,
              difference(here, start) > 2 * step ? start : rounded(blend(start, here, 0.5)));
      start = here;
    }
  }
  VL_PUSH(arena, fills->colors, blend(start, tone(object, color, s.high), 0.5));
}

static vl_path *add_fill(const vl_fills *fills, vl_color color, double opacity) {
  return vl_emit(context_of(fills),
                 (vl_draw_command){.kind = VL_FILL, .color = color, .opacity = opacity});
}

static double veil_at(double cosine) {
  return (1 - vl_light_brightness(cosine)) / VEIL_OPACITY;
}

/* Darkens a coloured region with translucent coats of black, each inside the last. They add up in a
 * group of their own, since a viewer that rounded each channel after each coat would shift hues. */
static void paint_veils(vl_fills *fills) {
  const vl_render_context *context = context_of(fills);
  vl_region *region = &fills->region;
  vl_region_set(region, region->members, region->count, VL_LIGHT);
  spread s = spread_of(region);
  const vl_color black = {0, 0, 0};
  double first = veil_at(s.high), step = VEIL_STEP / VEIL_OPACITY;
  fills->levels.count = 0;
  for (int i = (int)floor(s.high / SCAN_STEP); i * SCAN_STEP > s.low; i--)
    if (veil_at(i * SCAN_STEP) > first + (fills->levels.count + 0.5) * step)
      VL_PUSH(context->arena, fills->levels, i * SCAN_STEP + OFF_ROUND);
  VL_SORT(fills->levels, vl_rising);
  int count = fills->levels.count;
  vl_region_contour(region, fills->levels.at, count, false);
  vl_emit_begin(context, VEIL_OPACITY);
  vl_region_outline(region, add_fill(fills, black, first));
  for (int i = 0; i < count; i++)
    vl_region_part(region, -1, count - 1 - i,
                   add_fill(fills, black, step / (1 - first - i * step)));
  vl_emit_end(context);
}

/* Paints the mirror images of the dark rings, which take every second step of the field. */
static void paint_reflections(vl_fills *fills, const vl_object *object) {
  vl_region *region = &fills->region;
  vl_region_set(region, region->members, region->count, VL_REFLECTION);
  int count = 2 * object->ring_count;
  fills->levels.count = 0;
  for (int i = 0; i < count; i++)
    VL_PUSH(context_of(fills)->arena, fills->levels, (i + 0.5) / count + OFF_ROUND);
  vl_region_contour(region, fills->levels.at, count, true);
  vl_path *path = add_fill(fills, object->ring_color, 1);
  for (int i = 0; i < count; i += 2)
    vl_region_part(region, i, i + 1, path);
}

/* Makes the cells between two places of the order the region; gives its object and its spread. */
static const vl_object *select_region(vl_fills *fills, int first, int end, spread *s) {
  const vl_object *object = &context_of(fills)->objects[cell_at(fills, first)->triangle->object];
  vl_region_set(&fills->region, &fills->order[first], end - first,
                vl_object_has_map(object) ? VL_COLOR : VL_LIGHT);
  *s = spread_of(&fills->region);
  return object;
}

/* A rectangle that reaches a little beyond the region. */
static void surround(const vl_region *region, vl_path *path) {
  vl_box box = VL_NO_BOX;
  for (int i = 0; i < region->count; i++) {
    const vl_cell *cell = &region->cells->list.at[region->members[i]];
    for (int k = 0; k < cell->count; k++)
      box = vl_box_with(box, region->cells->corners.at[cell->first + k].at);
  }
  box = vl_box_grown(box, 1);
  vl_path_move(path, (vl_point2){box.x0, box.y0});
  vl_path_line(path, (vl_point2){box.x1, box.y0});
  vl_path_line(path, (vl_point2){box.x1, box.y1});
  vl_path_line(path, (vl_point2){box.x0, box.y1});
  vl_path_close(path);
}

static void paint_region(vl_fills *fills, int first, int end) {
  vl_region *region = &fills->region;
  spread s;
  const vl_object *object = select_region(fills, first, end, &s);
  if (object->bands)
    find_bands(fills, object, s);
  else
    find_tones(fills, object, cell_at(fills, first)->triangle->color, s);
  int count = fills->levels.count, middle = vl_levels_below(fills->levels.at, count, s.mean);
  bool veiled = vl_object_has_map(object) && object->shading;
  bool several = count > 0 || veiled || object->ring_count > 0;
  /* Viewers smooth each fill by itself, so that many along one rim add up to a jagged edge. Unless
   * an outline covers that, they are painted as a layer, which the rim then clips once. */
  bool bare = several && !object->outlined;
  bool grouped = several && (bare || !vl_object_is_opaque(object));
  vl_color base = fills->colors.at[middle];
  if (bare) {
    vl_draw_command group = {VL_BEGIN_GROUP, .opacity = object->opacity, .smooth = true};
    vl_region_outline(region, vl_emit(context_of(fills), group));
    surround(region, add_fill(fills, base, 1));
  } else {
    if (grouped)
      vl_emit_begin(context_of(fills), object->opacity);
    vl_region_outline(region, add_fill(fills, base, grouped ? 1 : object->opacity));
  }
  vl_region_contour(region, fills->levels.at, count, object->bands);
  for (int i = middle - 1; i >= 0; i--)
    vl_region_part(region, -1, i, add_fill(fills, fills->colors.at[i], 1));
  for (int i = middle; i < count; i++)
    vl_region_part(region, i, -1, add_fill(fills, fills->colors.at[i + 1], 1));
  if (veiled)
    paint_veils(fills);
  if (object->ring_count > 0)
    paint_reflections(fills, object);
  if (grouped)
    vl_emit_end(context_of(fills));
}

/* Where two regions abut, a viewer lets the page shine through. So first, within the outline of all
 * together, a line of each one's tone goes along its rim. */
static void paint_underlay(vl_fills *fills, int count) {
  const vl_render_context *context = context_of(fills);
  vl_region_set(&fills->region, fills->order, count, VL_LIGHT);
  vl_region_outline(&fills->region, vl_emit_begin(context, 1));
  for (int first = 0, end; first < count; first = end) {
    end = region_end(fills, first);
    spread s;
    const vl_object *object = select_region(fills, first, end, &s);
    vl_draw_command command = {
        .kind = VL_STROKE, .opacity = 1, .width = UNDERLAY_WIDTH, .object = -1};
    command.color = tone(object, cell_at(fills, first)->triangle->color, s.mean);
    vl_region_outline(&fills->region, vl_emit(context, command));
  }
  vl_emit_end(context);
}

void vl_fills_paint_to(vl_fills *fills, int invisibility) {
  while (fills->painted < fills->cells.list.count &&
         cell_at(fills, fills->painted)->invisibility >= invisibility) {
    int first = fills->painted;
    fills->painted = region_end(fills, first);
    paint_region(fills, first, fills->painted);
  }
}

void vl_fills_paint_opaque(vl_fills *fills) {
  int count = 0;
  while (count < fills->cells.list.count && cell_at(fills, count)->triangle->opaque)
    count++;
  if (count > 0 && region_end(fills, 0) < count)
    paint_underlay(fills, count);
  vl_fills_paint_to(fills, INT32_MAX);
}
