#include "shape/construction/profile.h"

#include "shape/construction/product.h"
#include "volute.h"

enum { MOST_RELAXATIONS = 300 };

typedef VL_LIST(vl_vector) polygon;

static polygon sample(vl_scope *scope, const vl_shape *curve) {
  polygon corners = {0};
  for (size_t k = 0; k < curve->pieces; k++) {
    size_t count = 4 * (size_t)vl_axis_size(curve->axes, k) - 6;
    double points[2 * 4 * VL_MAX_DIMENSION];
    vl_piece view;
    vl_arena_check(scope->arena, vl_shape_grid(vl_shape_piece(&view, curve, k), NULL, &count, NULL,
                                               points, scope->error));
    for (size_t i = 0; i < count; i++)
      VL_PUSH(scope->arena, corners, (vl_vector){points[2 * i], points[2 * i + 1], 0});
    vl_arena_tick(scope->arena);
  }
  return corners;
}

/* A point on the inner side of every edge. From the centroid, it steps across the edge that it is
 * furthest outside of (the relaxation method of Agmon, Motzkin and Schoenberg, 1954). */
static vl_vector find_hub(vl_scope *scope, const polygon *p, double reach) {
  const vl_vector *at = p->at;
  vl_vector moment = {0, 0, 0};
  double area = 0;
  for (int i = 1; i < p->count; i++) {
    double own = vl_area(at[0], at[i - 1], at[i]);
    moment = vl_plus(moment, vl_times(vl_plus(at[0], vl_plus(at[i - 1], at[i])), own / 3));
    area += own;
  }
  vl_vector hub = vl_times(moment, 1 / area);
  for (int round = 0; vl_finite(hub) && round < MOST_RELAXATIONS; round++) {
    vl_vector step = {0, 0, 0};
    for (int i = 1; i < p->count; i++) {
      vl_vector edge = vl_minus(at[i], at[i - 1]);
      vl_vector inward = vl_times(vl_unit((vl_vector){-edge.y, edge.x, 0}), area > 0 ? 1 : -1);
      double outside = vl_dot(inward, vl_minus(at[i], hub));
      if (vl_norm(edge) > 1e-7 * reach && outside > vl_norm(step))
        step = vl_times(inward, outside);
    }
    if (vl_norm(step) <= 1e-7 * reach)
      return hub;
    hub = vl_plus(hub, vl_times(step, 1.8));
    vl_arena_check(scope->arena, vl_keep_going(scope->error));
  }
  vl_scope_fail(scope, VL_INVALID,
                "a cap is a fan about one point, and no point inside this profile sees all of it; "
                "leave the caps out, or sweep the profile in parts");
}

vl_profile vl_profile_of(vl_scope *scope, const vl_shape *curve, bool caps) {
  if (!curve) {
    vl_shape *circle = vl_unit_arc(scope, 2 * VL_PI);
    for (size_t i = 0; i < circle->pieces * circle->net; i++)
      circle->points[2 * i] = 0 - circle->points[2 * i];
    return (vl_profile){circle, 1, {0, 0, 0}};
  }
  if (curve->rank != 1 || curve->dimension != 2)
    vl_scope_fail(scope, VL_INVALID, "the profile must be a curve with 2 coordinates");
  polygon corners = sample(scope, curve);
  double farthest = 0;
  for (int i = 0; i < corners.count; i++)
    farthest = vl_max(farthest, vl_norm(corners.at[i]));
  if (!(farthest >= 1e-60 && farthest <= 1e60))
    vl_scope_fail(scope, VL_LIMIT,
                  "the profile's size must be within the limits of 1e-60 and 1e60");
  vl_profile profile = {.reach = ldexp(2, ilogb(1.02 * farthest))}; /* scales without rounding */
  double factors[] = {1 / profile.reach, 1 / profile.reach};
  profile.curve = vl_hold_shape(scope, vl_shape_scale(curve, factors, NULL, 2, scope->error));
  if (caps && vl_norm(vl_minus(corners.at[0], corners.at[corners.count - 1])) > 1e-9 * farthest)
    vl_scope_fail(scope, VL_INVALID, "caps need a closed profile; close it, or leave them out");
  if (caps)
    profile.hub = vl_times(find_hub(scope, &corners, farthest), 1 / profile.reach);
  return profile;
}
