/* Tells which points are hidden before there is a page, for the placing of labels. */
#include <stdlib.h>

#include "base/error.h"
#include "scene/tessellation/build.h"
#include "scene/visibility/visibility.h"

static const double NOMINAL_SCALE = 100; /* pt to the view's unit */

struct vl_cover {
  vl_arena arena;
  vl_render_context context;
  vl_scene_mesh mesh;
};

static void build_cover(vl_arena *arena, void *data) {
  struct vl_cover *cover = data;
  cover->context.arena = arena;
  vl_scene_mesh_build(&cover->context, &cover->mesh);
}

bool vl_scene_covered(vl_scene *scene, vl_vector point, bool *covered, vl_error *error) {
  if (!scene->cover) {
    scene->cover = vl_allocate(1, sizeof *scene->cover, error);
    if (!scene->cover)
      return false;
    double reach = NOMINAL_SCALE * 1e3;
    scene->cover->context = vl_context_of(scene, NOMINAL_SCALE, (vl_point2){0, 0},
                                          (vl_box){-reach, -reach, reach, reach});
    if (!vl_arena_run(&scene->cover->arena, build_cover, scene->cover, error)) {
      vl_scene_clear(scene);
      return false;
    }
  }
  point = vl_camera_place(&scene->cover->context.camera, point);
  *covered = vl_invisibility_of_ball(&scene->cover->mesh, point, 0, point) == VL_HIDDEN;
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
