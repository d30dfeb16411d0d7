#include "shape/weights.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shape/rebase.h"

/* Rounded weights cannot tell a denominator that touches zero from one that stays 1e-14 above it,
 * and 24 halvings get there. A remake has exact values to go on with. */
enum { ROUNDED_HALVINGS = 24, EXACT_HALVINGS = 200 };

void vl_shape_orient(vl_shape *shape) {
  if (!shape || !shape->weights || shape->weights[0] >= 0)
    return;
  for (size_t i = 0; i < shape->pieces * shape->net; i++) {
    double *point = shape->points + i * (size_t)shape->dimension;
    shape->weights[i] = 0 - shape->weights[i];
    for (int c = 0; shape->weights[i] == 0 && c < shape->dimension; c++)
      point[c] = 0 - point[c];
  }
}

static bool is_positive(const vl_shape *shape, size_t piece) {
  const double *weights = shape->weights + piece * shape->net;
  double least = INFINITY, most = 0;
  for (size_t i = 0; i < shape->net; i++) {
    least = fmin(least, weights[i]);
    most = fmax(most, weights[i]);
  }
  return least > 1e-12 * most;
}

bool vl_shape_is_positive(const vl_shape *shape) {
  for (size_t piece = 0; shape->weights && piece < shape->pieces; piece++)
    if (!is_positive(shape, piece))
      return false;
  return true;
}

/* A piece in which the denominator changes sign or is zero at a corner; else the first whose
 * weights are not positive. */
static size_t worst_piece(const vl_shape *shape, bool *has_pole) {
  size_t worst = 0;
  for (size_t piece = shape->pieces; piece-- > 0;)
    worst = is_positive(shape, piece) ? worst : piece;
  for (size_t piece = worst; piece < shape->pieces; piece++) {
    double least = INFINITY, most = -INFINITY;
    for (unsigned corner = 0; corner < 1U << shape->rank; corner++) {
      double weight = shape->weights[piece * shape->net + vl_shape_corner(shape, corner)];
      least = fmin(least, weight);
      most = fmax(most, weight);
    }
    if ((*has_pole = least <= 0 && most >= 0))
      return piece;
  }
  return worst;
}

static void report_pole(const vl_shape *shape, size_t piece, vl_error *error) {
  size_t place[VL_MAX_RANK] = {0};
  vl_shape_place(shape, piece, place);
  char where[128] = "";
  for (int a = 0; a < shape->rank; a++) {
    const vl_space *space = shape->axes[a].spaces[place[a]];
    double length = space->to - space->from, grain = pow(10, ceil(log10(length)));
    size_t used = strlen(where);
    snprintf(where + used, sizeof where - used, "%s%c = %s", a ? ", " : "", vl_axis_name(a),
             vl_rounded_digits(round((space->from + length / 2) / grain) * grain, 12).text);
  }
  vl_report(
      error, VL_INVALID,
      "the denominator is zero at about %s, where the shape has a pole and runs off to infinity",
      where);
}

/* The axes with each piece halved whose weights are not positive. */
static bool halve(vl_axis *finer, const vl_shape *shape, unsigned axes, vl_error *error) {
  bool ok = true;
  for (int a = 0; ok && a < shape->rank; a++) {
    const vl_axis *axis = shape->axes + a;
    unsigned char *parts = vl_allocate(axis->count, 1, error);
    if (!parts)
      return false;
    memset(parts, 1, axis->count);
    for (size_t piece = 0, place[VL_MAX_RANK] = {0}; axes >> a & 1 && piece < shape->pieces;
         piece++) {
      vl_shape_place(shape, piece, place);
      parts[place[a]] = is_positive(shape, piece) ? parts[place[a]] : 2;
    }
    ok = vl_axis_init_parts(finer + a, NULL, axis, parts, 0, error);
    free(parts);
  }
  return ok;
}

/* Narrows a piece with a sure pole down, for the sake of the message. */
static void locate_pole(const vl_shape *shape, size_t piece, int halvings, vl_error *error) {
  size_t place[VL_MAX_RANK] = {0};
  vl_shape_place(shape, piece, place);
  vl_axis halves[VL_MAX_RANK] = {{0}};
  bool ok = halvings > 0;
  for (int a = 0; ok && a < shape->rank; a++) {
    const vl_axis *axis = shape->axes + a;
    vl_axis one = vl_axis_piece(axis, place[a]);
    ok = vl_axis_init_parts(halves + a, NULL, &one, NULL, 2, NULL);
  }
  vl_shape *finer = ok ? vl_shape_subdivide(shape, halves, NULL) : NULL;
  bool has_pole = false;
  size_t next = finer ? worst_piece(finer, &has_pole) : 0;
  if (has_pole)
    locate_pole(finer, next, halvings - 1, error);
  else
    report_pole(shape, piece, error);
  vl_shape_release(finer);
  for (int a = 0; a < shape->rank; a++)
    vl_axis_clear(halves + a);
}

vl_shape *vl_shape_make_positive(vl_shape *shape, unsigned axes, vl_remake remake, void *context,
                                 vl_error *error) {
  vl_shape_orient(shape);
  for (int left = remake ? EXACT_HALVINGS : ROUNDED_HALVINGS; shape && !vl_shape_is_positive(shape);
       left--) {
    bool has_pole = false;
    size_t worst = worst_piece(shape, &has_pole);
    vl_axis finer[VL_MAX_RANK] = {{0}};
    vl_shape *next = NULL;
    /* One round may double every axis. */
    if (has_pole || left == 0 || (!remake && shape->pieces << shape->rank > VL_MAX_PIECES))
      locate_pole(shape, worst, has_pole ? ROUNDED_HALVINGS : 0, error);
    else if (halve(finer, shape, axes, error))
      next = remake ? remake(context, finer, error) : vl_shape_subdivide(shape, finer, error);
    for (int a = 0; a < shape->rank; a++)
      vl_axis_clear(finer + a);
    vl_shape_release(shape);
    shape = next;
    vl_shape_orient(shape);
  }
  return shape;
}

bool vl_shape_check_poles(const vl_shape *shape, vl_error *error) {
  bool ok = true;
  for (size_t piece = 0; ok && shape->weights && piece < shape->pieces; piece++) {
    const double *weights = shape->weights + piece * shape->net;
    bool one_sign = true;
    for (size_t i = 0; i < shape->net; i++)
      one_sign = one_sign && weights[i] != 0 && (weights[i] > 0) == (weights[0] > 0);
    if (one_sign)
      continue;
    size_t place[VL_MAX_RANK] = {0};
    vl_shape_place(shape, piece, place);
    vl_axis own[VL_MAX_RANK] = {{0}};
    for (int a = 0; a < shape->rank; a++)
      own[a] = vl_axis_piece(shape->axes + a, place[a]);
    vl_shape *denominator = vl_shape_new(own, shape->rank, 0, true, error);
    if (denominator)
      memcpy(denominator->weights, weights, shape->net * sizeof *weights);
    denominator = vl_shape_make_positive(denominator, ~0U, NULL, NULL, error);
    ok = denominator;
    vl_shape_release(denominator);
  }
  return ok;
}
