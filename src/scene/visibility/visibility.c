#include "scene/visibility/visibility.h"

#include "scene/tessellation/contact.h"

enum { MANY_SURFACES = 4 }; /* behind fewer, it does not pay to ask whether an edge is seen */
enum { MOST_VEILS = 16 };
static const double ON_SIDE = 1e-9; /* pt */
/* Symmetry puts lines and markers exactly on the edges of triangles; this takes them off. */
static const vl_vector ASIDE = {1.3e-6, 0.8e-6, 0};
static const double ON_TRIANGLE = 1e-3; /* pt */

/* Whether, on the page, all of a triangle is beyond one side of another. */
static bool is_beyond(const vl_triangle *t, const vl_triangle *other) {
  for (int k = 0; k < 3; k++) {
    vl_vector a = other->at[k], b = other->at[(k + 1) % 3];
    double most = ON_SIDE * (fabs(b.x - a.x) + fabs(b.y - a.y));
    if (vl_area(a, b, t->at[0]) <= most && vl_area(a, b, t->at[1]) <= most &&
        vl_area(a, b, t->at[2]) <= most)
      return true;
  }
  return false;
}

const vl_indices *vl_rivals_of(vl_scene_mesh *mesh, int triangle) {
  vl_bins_search(mesh->context->arena, &mesh->bins, mesh->bins.boxes[triangle], 0);
  const vl_triangle *own = &mesh->triangles.at[triangle];
  vl_indices *found = &mesh->bins.found;
  int kept = 0;
  for (int i = 0; i < found->count; i++) {
    const vl_triangle *t = &mesh->triangles.at[found->at[i]];
    if (!t->edge_on && !is_beyond(t, own) && !is_beyond(own, t))
      found->at[kept++] = found->at[i];
  }
  found->count = kept;
  return found;
}

static bool is_flat(const vl_object *object) {
  return !object->shading && object->color_count == 1 && object->ring_count == 0;
}

/* The translucent triangles in front of a point. */
typedef struct {
  double barrier; /* the least distance to one of another colour */
  int count;      /* of those that differ only in opacity */
  double distances[MOST_VEILS];
} veils;

static void note_veil(veils *v, const vl_object *own, const vl_object *other, double distance) {
  if (!is_flat(other) || !vl_same_color(own->colors[0], other->colors[0]))
    v->barrier = vl_min(distance, v->barrier);
  else if (other->opacity != own->opacity && v->count < MOST_VEILS)
    v->distances[v->count++] = distance;
}

int vl_invisibility_on(const vl_scene_mesh *mesh, int triangle, const vl_indices *rivals,
                       vl_vector point) {
  int count = 0, invisibility = 0, density = 0;
  const int *near = vl_bins_near(&mesh->bins, point, &count);
  if (rivals && rivals->count < count) {
    near = rivals->at;
    count = rivals->count;
  }
  const vl_triangle *own = &mesh->triangles.at[triangle];
  const vl_object *objects = mesh->context->objects;
  bool commutes = !mesh->has_lines && is_flat(&objects[own->object]);
  veils front;
  front.barrier = INFINITY;
  front.count = 0;
  for (int i = 0; i < count; i++) {
    const vl_triangle *t = &mesh->triangles.at[near[i]];
    if (!vl_boxes_meet(mesh->bins.boxes[near[i]], vl_box_of(point, point)) || t == own ||
        !vl_triangle_holds(t, point))
      continue;
    /* Both triangles of a pair must judge by the same measure, or both may give way. */
    double height = vl_height(t, point) * vl_min(1, own->normal.z / t->normal.z);
    int contact = vl_contact_order(mesh, own, t, point, height);
    double tie = t > own ? mesh->context->roundoff : -mesh->context->roundoff;
    if (contact != 0 ? contact > 0 : height < tie) {
      density += t->density;
      if (density >= VL_DENSE)
        return VL_HIDDEN;
      invisibility++;
      if (commutes)
        note_veil(&front, &objects[own->object], &objects[t->object],
                  -vl_height(t, point) / t->normal.z);
    }
  }
  for (int i = 0; i < front.count; i++)
    invisibility -= front.distances[i] < front.barrier;
  return invisibility;
}

/* How far below a triangle's plane a point must be to count as behind it. */
static double margin(const vl_scene_mesh *mesh, const vl_triangle *t) {
  return 1.1 * mesh->errors[t->object] + VL_CHORD_ERROR + mesh->context->roundoff;
}

int vl_invisibility_of_ball(const vl_scene_mesh *mesh, vl_vector center, double radius,
                            vl_vector point) {
  int count = 0, invisibility = 0;
  bool central = point.x == center.x && point.y == center.y;
  point = vl_plus(point, ASIDE);
  const int *near = vl_bins_near(&mesh->bins, point, &count);
  for (int i = 0; i < count; i++) {
    const vl_triangle *t = &mesh->triangles.at[near[i]];
    if (!vl_triangle_holds(t, point) || vl_height(t, point) >= 0)
      continue;
    /* Off the centre, the ball may be behind a triangle whose plane it touches far away. */
    bool far = !central &&
               vl_min(t->at[0].z, vl_min(t->at[1].z, t->at[2].z)) - center.z > 8 * (radius + 1);
    if (far || fabs(vl_height(t, center)) > margin(mesh, t) + radius) {
      if (t->opaque)
        return VL_HIDDEN;
      invisibility++;
    }
  }
  return invisibility;
}

/* Narrows the span of a segment to where it is behind a triangle; false if nothing is left. */
static inline bool find_behind(const vl_scene_mesh *mesh, const vl_triangle *t, vl_vector from,
                               vl_vector to, int exact_on, double span[2]) {
  double below = t->object == exact_on ? ON_TRIANGLE + mesh->context->roundoff : margin(mesh, t);
  return !t->edge_on && vl_narrow(span, -below - vl_height(t, from), -below - vl_height(t, to)) &&
         vl_narrow_to(t, from, to, span);
}

static void add_span(vl_arena *arena, const vl_triangle *t, double from, double to,
                     vl_changes *changes) {
  VL_PUSH(arena, *changes, (vl_change){from, t->opaque, !t->opaque, .density = t->density});
  VL_PUSH(arena, *changes, (vl_change){to, -t->opaque, -!t->opaque, .density = -t->density});
}

/* One opaque triangle often hides all of a short segment, and then the next one too. */
void vl_changes_along(vl_scene_mesh *mesh, vl_vector from, vl_vector to, double start, int exact_on,
                      vl_changes *changes) {
  vl_arena *arena = mesh->context->arena;
  from = vl_plus(from, ASIDE);
  to = vl_plus(to, ASIDE);
  double whole[2] = {0, 1};
  if (mesh->occluder && find_behind(mesh, mesh->occluder, from, to, exact_on, whole) &&
      whole[1] - whole[0] == 1) {
    add_span(arena, mesh->occluder, start, start + 1, changes);
    return;
  }
  vl_bins_search(arena, &mesh->bins, vl_box_of(from, to), 0);
  for (int i = 0, first = changes->count; i < mesh->bins.found.count; i++) {
    const vl_triangle *t = &mesh->triangles.at[mesh->bins.found.at[i]];
    double span[2] = {0, 1};
    if (!find_behind(mesh, t, from, to, exact_on, span))
      continue;
    bool hides_all = t->opaque && span[1] - span[0] == 1;
    changes->count = hides_all ? first : changes->count;
    add_span(arena, t, start + span[0], start + span[1], changes);
    if (hides_all) {
      mesh->occluder = t;
      return;
    }
  }
}

bool vl_is_hidden(vl_scene_mesh *mesh, vl_vector from, vl_vector to, vl_changes *scratch) {
  vl_vector middle = vl_mix(from, to, 0.5);
  int invisibility = vl_invisibility_of_ball(mesh, middle, 0, middle);
  if (invisibility != VL_HIDDEN && invisibility < MANY_SURFACES)
    return false;
  scratch->count = 0;
  vl_changes_along(mesh, from, to, 0, -1, scratch);
  VL_SORT(*scratch, vl_rising);
  double at = 0;
  int64_t density = 0;
  for (int i = 0; i < scratch->count; i++) {
    if (density < VL_DENSE && scratch->at[i].at > at + 1e-9)
      return false;
    density += scratch->at[i].density;
    at = scratch->at[i].at;
  }
  return at == 1;
}
