/* From a segment to a torus and its boundary representation, with the calls that must fail. */
#include <math.h>

#include "expect.h"
#include "volute.h"

static vl_shape *segment(double from, double to, vl_error *error) {
  vl_space *line = vl_space_from_roots(&(vl_root){0, 0, 2}, 1, 0, 1, error);
  vl_shape *shape = vl_shape_from_points((double[]){from, 0, to, 0}, NULL, 2,
                                         &(vl_partition){line, 1, NULL}, 1, error);
  vl_space_release(line);
  return shape;
}

int main(void) {
  vl_error error;
  vl_shape *radius = segment(0, 3, &error);
  vl_shape *disc = vl_shape_revolve(radius, 2 * acos(-1), NULL, NULL, &error);
  vl_shape *circle = vl_shape_slice(disc, 0, 1, &error);
  vl_shape *torus = vl_curve_sweep(circle, &(vl_sweep){0}, &error);
  vl_brep *brep = vl_shape_brep(torus, 0, &error);
  EXPECT(brep && brep->shell_count == 1 && brep->shells[0] == VL_SOLID_SHELL);
  EXPECT(brep->vertex_count + brep->face_count ==
         brep->edge_count); /* Euler's characteristic is 0 */
  for (size_t i = 0; i < brep->vertex_count; i++) {
    const double *p = brep->vertices[i];
    EXPECT(fabs(hypot(hypot(p[0], p[1]) - 3, p[2]) - 1) < 1e-14);
  }

  EXPECT(!vl_curve_offset(torus, 1, 0, &error) && error.status == VL_INVALID);
  EXPECT(!vl_curve_offset(circle, NAN, 0, NULL));
  EXPECT(!vl_curve_evolute(circle, -1, NULL));
  EXPECT(!vl_curve_sweep(circle, &(vl_sweep){.scale = radius}, NULL));
  EXPECT(!vl_shape_rotate(circle, INFINITY, NULL, NULL, NULL));
  EXPECT(!vl_shape_translate(circle, (double[]){1}, 0, NULL));
  EXPECT(!vl_shape_reverse(circle, 1, NULL));
  EXPECT(!vl_shape_loft(NULL, 0, 3, NULL));
  EXPECT(!vl_shape_nurbs(circle, 0, 26, &error) && error.status == VL_LIMIT);

  vl_brep_release(brep);
  vl_shape *all[] = {radius, disc, circle, torus};
  for (int i = 0; i < 4; i++)
    vl_shape_release(all[i]);
  vl_cleanup();
  return 0;
}
