#include "scene/visibility/visibility.h"

#include <stdlib.h>

#include "base/error.h"

enum { MANY_LAYERS = 4 }; /* behind fewer, it does not pay to ask whether an edge is seen */
static const double ON_SIDE = 1e-9; /* pt */
/* Symmetry puts lines and markers exactly on the edges of triangles; this takes them off. */
static const vl_vector ASIDE = {1.3e-6, 0.8e-6, 0};
/* vl_stage_covered comes before any page, so it takes one with this many pt to the view's unit. */
static const double NOMINAL_SCALE = 100;

static bool holds(const vl_triangle *t, vl_vector point) {
  return !t->edge_on && vl_area(t->at[0], t->at[1], point) >= 0 &&
         vl_area(t->at[1], t->at[2], point) >= 0 && vl_area(t->at[2], t->at[0], point) >= 0;
}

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

const vl_indices *vl_rivals_of(vl_mesh *mesh, int triangle) {
  vl_bins_search(mesh->shot->arena, &mesh->bins, mesh->bins.boxes[triangle], 0);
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

int vl_layer_on(const vl_mesh *mesh, int triangle, const vl_indices *rivals, vl_vector point) {
  int count = 0, layer = 0, density = 0;
  const int *near = vl_bins_near(&mesh->bins, point, &count);
  if (rivals && rivals->count < count) {
    near = rivals->at;
    count = rivals->count;
  }
  const vl_triangle *own = &mesh->triangles.at[triangle];
  for (int i = 0; i < count; i++) {
    const vl_triangle *t = &mesh->triangles.at[near[i]];
    if (!vl_boxes_meet(mesh->bins.boxes[near[i]], vl_box_of(point, point)) || t == own ||
        !holds(t, point))
      continue;
    /* Both triangles of a pair must judge by the same measure, or both may give way. */
    double height = vl_height(t, point) * vl_min(1, own->normal.z / t->normal.z);
    if (height < (t > own ? mesh->shot->noise : -mesh->shot->noise)) {
      density += t->density;
      if (density >= VL_DENSE)
        return VL_HIDDEN;
      layer++;
    }
  }
  return layer;
}

/* How far below a triangle's plane a point must be to count as behind it. */
static double margin(const vl_mesh *mesh, const vl_triangle *t) {
  return 1.1 * mesh->slack[t->object] + VL_CHORD_ERROR + mesh->shot->noise;
}

int vl_layer_of_ball(const vl_mesh *mesh, vl_vector center, double radius, vl_vector point) {
  int count = 0, layer = 0;
  bool central = point.x == center.x && point.y == center.y;
  point = vl_plus(point, ASIDE);
  const int *near = vl_bins_near(&mesh->bins, point, &count);
  for (int i = 0; i < count; i++) {
    const vl_triangle *t = &mesh->triangles.at[near[i]];
    if (!holds(t, point) || vl_height(t, point) >= 0)
      continue;
    /* Off the centre, the ball may be behind a triangle whose plane it touches far away. */
    bool far = !central &&
               vl_min(t->at[0].z, vl_min(t->at[1].z, t->at[2].z)) - center.z > 8 * (radius + 1);
    if (far || fabs(vl_height(t, center)) > margin(mesh, t) + radius) {
      if (t->opaque)
        return VL_HIDDEN;
      layer++;
    }
  }
  return layer;
}

void vl_changes_along(vl_mesh *mesh, vl_vector from, vl_vector to, double start,
                      vl_changes *changes) {
  vl_arena *arena = mesh->shot->arena;
  from = vl_plus(from, ASIDE);
  to = vl_plus(to, ASIDE);
  vl_bins_search(arena, &mesh->bins, vl_box_of(from, to), 0);
  for (int i = 0; i < mesh->bins.found.count; i++) {
    const vl_triangle *t = &mesh->triangles.at[mesh->bins.found.at[i]];
    double span[2] = {0, 1}, below = margin(mesh, t);
    bool behind =
        !t->edge_on && vl_narrow(span, -below - vl_height(t, from), -below - vl_height(t, to));
    if (behind && vl_narrow_to(t, from, to, span)) {
      VL_PUSH(arena, *changes, (vl_change){start + span[0], t->opaque, !t->opaque, 0, t->density});
      VL_PUSH(arena, *changes,
              (vl_change){start + span[1], -t->opaque, -!t->opaque, 0, -t->density});
    }
  }
}

bool vl_is_hidden(vl_mesh *mesh, vl_vector from, vl_vector to, vl_changes *scratch) {
  vl_vector middle = vl_mix(from, to, 0.5);
  int layer = vl_layer_of_ball(mesh, middle, 0, middle);
  if (layer != VL_HIDDEN && layer < MANY_LAYERS)
    return false;
  scratch->count = 0;
  vl_changes_along(mesh, from, to, 0, scratch);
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

struct vl_cover {
  vl_arena arena;
  vl_render_context shot;
  vl_mesh mesh;
};

static void build_cover(vl_arena *arena, void *context) {
  struct vl_cover *cover = context;
  cover->shot.arena = arena;
  vl_mesh_build(&cover->shot, &cover->mesh);
}

bool vl_scene_covered(vl_scene *scene, vl_vector point, bool *covered, vl_error *error) {
  if (!scene->cover) {
    scene->cover = vl_allocate(1, sizeof *scene->cover, error);
    if (!scene->cover)
      return false;
    double reach = NOMINAL_SCALE * 1e3;
    scene->cover->shot =
        vl_shot_of(scene, NOMINAL_SCALE, (vl_point2){0, 0}, (vl_box){-reach, -reach, reach, reach});
    if (!vl_arena_run(&scene->cover->arena, build_cover, scene->cover, error)) {
      vl_scene_clear(scene);
      return false;
    }
  }
  point = vl_camera_place(&scene->cover->shot.camera, point);
  *covered = vl_layer_of_ball(&scene->cover->mesh, point, 0, point) == VL_HIDDEN;
  return true;
}

void vl_scene_clear(vl_scene *scene) {
  if (scene->cover)
    vl_arena_clear(&scene->cover->arena);
  free(scene->cover);
  scene->cover = NULL;
}

size_t vl_scene_footprint(const vl_scene *scene) {
  return scene->cover ? 2 * sizeof(vl_triangle) * scene->cover->mesh.triangles.capacity : 0;
}
