/* One parameter of a shape: its pieces, and the space on each. */
#ifndef VL_SHAPE_AXIS_H
#define VL_SHAPE_AXIS_H

#include "space/space.h"

typedef struct {
  size_t count;
  int size; /* functions of its largest space */
  double *breaks;
  vl_space **spaces;
} vl_axis;

static inline char vl_axis_name(int axis) {
  return "uvw"[axis];
}

/* That of the first piece, which is that of all if the axis is uniform. */
static inline vl_system *vl_axis_system(const vl_axis *axis) {
  return vl_space_system(axis->spaces[0]);
}

/* Whether all pieces share one function system. */
bool vl_axis_is_uniform(const vl_axis *axis);

/* The number of functions of one piece. */
static inline int vl_axis_size(const vl_axis *axis, size_t piece) {
  return vl_space_system(axis->spaces[piece])->size;
}

/* One piece as an axis of its own, which borrows from the whole and is not to be cleared. It
 * keeps the whole's `size`. */
static inline vl_axis vl_axis_piece(const vl_axis *axis, size_t piece) {
  return (vl_axis){1, axis->size, axis->breaks + piece, axis->spaces + piece};
}

bool vl_check_pieces(double count, vl_error *error);

/* Copies the count + 1 breaks. Unless the pieces are `known` to fit the system, it checks them.
 * After a failure the axis is clear. */
bool vl_axis_init(vl_axis *axis, vl_system *system, const double *breaks, size_t count, bool known,
                  vl_error *error);
/* The same for pieces of length `step` and a last one up to `to`; or equal ones, if `step` is 0. */
bool vl_axis_init_steps(vl_axis *axis, vl_system *system, double from, double to, size_t count,
                        double step, vl_error *error);
/* The pieces of `source`, each cut into parts[piece] equal ones, or `all` if that is NULL. With
 * `system` NULL, each keeps its own. */
bool vl_axis_init_parts(vl_axis *axis, vl_system *system, const vl_axis *source,
                        const unsigned char *parts, int all, vl_error *error);
/* Pieces between other breaks, each in the system of the piece of `source` that holds most of it.
 */
bool vl_axis_init_within(vl_axis *axis, const vl_axis *source, const double *breaks, size_t count,
                         bool known, vl_error *error);
/* One piece for each space, which it retains. Each must start where the one before it ends. */
bool vl_axis_init_spaces(vl_axis *axis, vl_space *const *spaces, size_t count, vl_error *error);
/* Lets `make` remake each run of pieces that share a system, and joins the results. */
typedef bool vl_axis_maker(vl_axis *made, const vl_axis *run, const void *context, vl_error *error);
bool vl_axis_init_by_runs(vl_axis *axis, const vl_axis *source, vl_axis_maker *make,
                          const void *context, vl_error *error);
bool vl_axis_copy(vl_axis *axis, const vl_axis *source, vl_error *error);
void vl_axis_clear(vl_axis *axis);

/* The piece that holds u; a joint belongs to the one that starts there. */
size_t vl_axis_locate(const vl_axis *axis, double u);
/* The piece that holds most of a space's interval. */
size_t vl_axis_source(const vl_axis *axis, const vl_space *space);

#endif
