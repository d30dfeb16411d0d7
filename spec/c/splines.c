/* Splines through libvolute's public calls alone. */
#include <math.h>
#include <string.h>

#include "expect.h"
#include "volute.h"

static bool passes(const vl_shape *curve, double u, double x, double y) {
  double point[2];
  return vl_shape_at(curve, &u, NULL, point, NULL) && hypot(point[0] - x, point[1] - y) < 1e-14;
}

/* The circle is the periodic trigonometric spline of the square around it. */
static void check_circle(void) {
  vl_error error;
  double quarter = acos(0), breaks[] = {0, quarter, 2 * quarter, 3 * quarter, 4 * quarter};
  vl_space *waves = vl_space_from_roots((vl_root[]){{0, 0, 1}, {0, 1, 1}}, 2, 0, 1, &error);
  const vl_space *pieces[] = {waves, waves, waves, waves};
  vl_spline_space *space =
      vl_spline_space_new(pieces, breaks, 4, NULL, VL_DEFAULT_SMOOTHNESS, &error);
  EXPECT(space && vl_spline_space_dimension(space) == 4);
  double square[] = {1, -1, 1, 1, -1, 1, -1, -1};
  vl_shape *circle =
      vl_shape_from_spline(square, NULL, 2, (const vl_spline_space *[]){space}, 1, &error);
  vl_spline_space_release(space);
  vl_shape *finer = circle ? vl_shape_insert_knot(circle, 0, 1, &error) : NULL;
  EXPECT(finer && passes(finer, 2, cos(2), sin(2)));
  vl_shape *moved = vl_shape_move_point(circle, (size_t[]){0}, (double[]){2, 0}, &error);
  EXPECT(moved && passes(moved, 0, 2, 0) && passes(moved, 4 * quarter, 2, 0));
  EXPECT(!vl_shape_move_point(circle, (size_t[]){4}, (double[]){2, 0}, &error));
  EXPECT(error.status == VL_INVALID && strstr(error.message, "no control point 4"));
  vl_shape_release(moved);
  vl_shape_release(finer);
  vl_shape_release(circle);
  vl_space_release(waves);
}

static void check_parabola(void) {
  vl_error error;
  double data[] = {0, 0, 1, 1, 2, 4, 3, 9, 4, 16};
  vl_data_axis axis = {.count = 5, .spacing = VL_SPACING_UNIFORM};
  vl_shape *through = vl_shape_through_data(data, 2, &axis, 1, &error);
  vl_shape *near = vl_shape_near_data(data, 2, &axis, 1, 1e-12, &error);
  EXPECT(through && near && passes(through, 0.125, 0.5, 0.25) && passes(near, 0.125, 0.5, 0.25));
  vl_shape *joined = vl_curve_join(&(vl_curve_part){.curve = through}, 1, true, &error);
  vl_spline *spline = joined ? vl_shape_spline(joined, &error) : NULL;
  EXPECT(spline && passes(joined, 1.5, 2, 8));
  EXPECT(vl_spline_space_smoothness(vl_spline_axis_space(spline, 0), 0) == 0);
  data[5] = NAN;
  EXPECT(!vl_shape_through_data(data, 2, &axis, 1, &error) && strstr(error.message, "number 3"));
  vl_spline_release(spline);
  vl_shape_release(joined);
  vl_shape_release(near);
  vl_shape_release(through);
}

int main(void) {
  check_circle();
  check_parabola();
  vl_cleanup();
  return 0;
}
