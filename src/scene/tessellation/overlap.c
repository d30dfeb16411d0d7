/* Two meshes of one surface cross each other everywhere, and would show through in specks. */
#include "scene/tessellation/overlap.h"

#include "scene/tessellation/contact.h"

enum { PROBES = 150 };                /* triangles of each object that are tried first */
static const double PARALLEL = 0.975; /* the least cosine between triangles on one surface */
static const double INSET = 0.02;     /* of a triangle: how far inside its corners it is tried */
static const double GRAZING = 0.03;   /* the least cosine that a lift makes up for */
static const double ON_EDGE = 1e-9;   /* square pt */
/* True normals that are closer than this show that two faces run together, and do not cross. */
static const double TOGETHER = 0.9998;
static const double WIDE = 120; /* tolerances: surfaces that only touch have parted this far off */

/* Whether a point is within `reach` of a triangle, above or below; if so, with its weights. */
static bool lies_on(const vl_triangle *t, vl_vector point, double reach, double weights[3]) {
  if (fabs(vl_height(t, point)) > reach)
    return false;
  for (int k = 0; k < 3; k++) {
    vl_vector a = vl_minus(t->at[(k + 1) % 3], point), b = vl_minus(t->at[(k + 2) % 3], point);
    weights[k] = vl_dot(vl_cross(a, b), t->normal);
  }
  double least = -INSET / 4 * (weights[0] + weights[1] + weights[2]);
  return weights[0] >= least && weights[1] >= least && weights[2] >= least;
}

static void search_about(vl_scene_mesh *mesh, vl_vector point, double reach) {
  vl_bins_search(mesh->context->arena, &mesh->bins, vl_box_grown(vl_box_of(point, point), reach),
                 0);
}

bool vl_object_passes(vl_scene_mesh *mesh, int object, vl_vector point, vl_vector normal,
                      double reach) {
  search_about(mesh, point, reach);
  for (int i = 0; i < mesh->bins.found.count; i++) {
    const vl_triangle *t = &mesh->triangles.at[mesh->bins.found.at[i]];
    double weights[3];
    if (t->object == object && fabs(vl_dot(t->normal, normal)) > PARALLEL * PARALLEL &&
        lies_on(t, point, reach, weights))
      return true;
  }
  return false;
}

static vl_vector true_normal(const vl_scene_mesh *mesh, const vl_triangle *t,
                             const double weights[3]) {
  vl_vector sum = {0, 0, 0}, first = mesh->vertices.at[t->vertices[0]].normal;
  for (int k = 0; k < 3; k++) {
    vl_vector normal = mesh->vertices.at[t->vertices[k]].normal;
    sum = vl_plus(sum, vl_times(normal, copysign(weights[k], vl_dot(normal, first))));
  }
  return vl_unit(sum);
}

static bool share_a_place(const vl_scene_mesh *mesh, const vl_triangle *a, const vl_triangle *b) {
  for (int i = 0; i < 9; i++)
    if (mesh->vertices.at[a->vertices[i / 3]].place == mesh->vertices.at[b->vertices[i % 3]].place)
      return true;
  return false;
}

/* A triangle under the point near one corner of another (or its middle, for corner 3): an earlier
 * one of the same object if `own`, or else one of the latest earlier object. -1 if there is none.
 */
static int find_under(vl_scene_mesh *mesh, int index, int corner, bool own) {
  const vl_triangle *t = &mesh->triangles.at[index];
  double weights[3], others[3];
  vl_vector point = {0, 0, 0};
  for (int k = 0; k < 3; k++) {
    weights[k] = corner == 3 ? 1.0 / 3 : k == corner ? 1 - 2 * INSET : INSET;
    point = vl_plus(point, vl_times(t->at[k], weights[k]));
  }
  vl_vector normal = true_normal(mesh, t, weights);
  search_about(mesh, point, mesh->errors[t->object] + mesh->context->tolerance);
  int under = -1;
  for (int i = 0; i < mesh->bins.found.count && !(own && under >= 0); i++) {
    int k = mesh->bins.found.at[i];
    const vl_triangle *other = &mesh->triangles.at[k];
    double reach = mesh->errors[t->object] + mesh->errors[other->object] + mesh->context->roundoff;
    if (k < index && k > under && (other->object == t->object) == own &&
        fabs(vl_dot(t->normal, other->normal)) > PARALLEL && lies_on(other, point, reach, others) &&
        fabs(vl_dot(normal, true_normal(mesh, other, others))) > TOGETHER &&
        (corner < 3 || !own || !share_a_place(mesh, t, other) ||
         vl_min(others[0], vl_min(others[1], others[2])) > -ON_EDGE))
      under = k;
  }
  return under;
}

/* The same for the whole of a triangle. */
static int find_under_all(vl_scene_mesh *mesh, int index, bool own) {
  int under = find_under(mesh, index, 3, own);
  for (int corner = 0; corner < 3 && under >= 0; corner++)
    under = find_under(mesh, index, corner, own) < 0 ? -1 : under;
  return under;
}

/* Whether most of a surface about one of its triangles lies on earlier objects, and bends as
 * they do. A thin triangle alone may lie on one that the surface only touches. */
static bool lies_widely(vl_scene_mesh *mesh, int index) {
  const vl_triangle *own = &mesh->triangles.at[index];
  vl_vector middle = vl_mix(vl_mix(own->at[0], own->at[1], 0.5), own->at[2], 1.0 / 3);
  double reach = WIDE * mesh->context->tolerance, balance = 0;
  vl_vector sums = {0, 0, 0}; /* of the two bends times the area, and of the area */
  search_about(mesh, middle, reach);
  vl_indices near = mesh->bins.found;
  mesh->bins.found = (vl_indices){0};
  for (int i = 0; i < near.count; i++) {
    const vl_triangle *t = &mesh->triangles.at[near.at[i]];
    double distance = near.at[i] == index ? 0 : INFINITY;
    for (int k = 0; k < 3; k++)
      distance = vl_min(vl_off_segment(middle, t->at[k], t->at[(k + 1) % 3]), distance);
    if (t->object != own->object || distance > reach)
      continue;
    double area = vl_norm(vl_cross(vl_minus(t->at[1], t->at[0]), vl_minus(t->at[2], t->at[0])));
    int under = find_under_all(mesh, near.at[i], false);
    balance += under >= 0 ? area : -area;
    if (under >= 0 && vl_dot(t->normal, mesh->triangles.at[under].normal) > 0) {
      vl_vector bends = {vl_triangle_bend(mesh, t),
                         vl_triangle_bend(mesh, &mesh->triangles.at[under]), 1};
      sums = vl_plus(sums, vl_times(bends, area));
    }
  }
  vl_arena_free(near.at);
  return balance > 0 && sums.z > 0 && !vl_bends_differ(sums.x / sums.z, sums.y / sums.z);
}

/* Moves triangles towards the viewer, which leaves them where they are on the page. */
static void lift(vl_scene_mesh *mesh, int from, int to, double height, bool *moved) {
  for (int i = from; i < to; i++) {
    vl_triangle *t = &mesh->triangles.at[i];
    for (int k = 0; k < 3; k++) {
      vl_vertex *vertex = &mesh->vertices.at[t->vertices[k]];
      vl_vertex *first = &mesh->vertices.at[vertex->place];
      if (!moved[vertex->place])
        first->at.z += height / vl_max(fabs(first->normal.z), GRAZING);
      moved[vertex->place] = true;
      vertex->at = first->at;
    }
    vl_shape_triangle(mesh, t);
  }
}

bool vl_settle_overlaps(vl_scene_mesh *mesh) {
  vl_arena *arena = mesh->context->arena;
  int count = mesh->triangles.count, kept = 0;
  bool *dropped = vl_arena_allocate(arena, count, sizeof *dropped), lifted = false;
  double *lifts = vl_arena_allocate(arena, mesh->context->object_count, sizeof *lifts);
  int *starts = vl_arena_allocate(arena, mesh->context->object_count + 1, sizeof *starts);
  for (int object = 0, from = 0, to = 0; object < mesh->context->object_count;
       object++, from = to) {
    while (to < count && mesh->triangles.at[to].object == object)
      to++;
    starts[object + 1] = to;
    bool doubled = false;
    /* Each probe is a golden section further on, so that they keep to no row of the grid. */
    for (int probe = 0; probe < PROBES && probe < to - from; probe++) {
      int i = from + (int)(fmod(probe * 0.6180339887498949, 1) * (to - from));
      doubled = doubled || find_under_all(mesh, i, true) >= 0;
      int under = from > 0 ? find_under_all(mesh, i, false) : -1;
      int other = under >= 0 ? mesh->triangles.at[under].object : object;
      double height = lifts[other] + mesh->errors[other] + mesh->errors[object];
      if (other != object && height > lifts[object] && lies_widely(mesh, i))
        lifts[object] = height;
    }
    int repeats = 0;
    for (int i = from; i < to && doubled; i++)
      repeats += dropped[i] = find_under_all(mesh, i, true) >= 0;
    mesh->doubled[object] = repeats > (to - from) / 20;
  }
  bool *moved = vl_arena_allocate(arena, mesh->vertices.count, sizeof *moved);
  for (int object = 0; object < mesh->context->object_count; object++)
    if (lifts[object] > mesh->context->roundoff) {
      lift(mesh, starts[object], starts[object + 1], lifts[object], moved);
      mesh->errors[object] += lifts[object];
      mesh->lifted[object] = lifted = true;
    }
  for (int i = 0; i < count; i++)
    if (!dropped[i] && kept++ < i)
      mesh->triangles.at[kept - 1] = mesh->triangles.at[i];
  mesh->triangles.count = kept;
  vl_arena_free(moved);
  vl_arena_free(starts);
  vl_arena_free(lifts);
  vl_arena_free(dropped);
  return lifted || kept < count;
}
