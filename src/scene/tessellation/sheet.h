/* Samples shapes on grids of parameters. A sheet is a surface, or one side of a volume. */
#ifndef VL_SCENE_TESSELLATION_SHEET_H
#define VL_SCENE_TESSELLATION_SHEET_H

#include "base/arena.h"
#include "base/vector.h"

enum { VL_MOST_SHEETS = 6 };

typedef struct {
  const vl_shape *shape;
  int axes[2];            /* the parameters that vary: rows, then columns */
  double at[VL_MAX_RANK]; /* the value of the one that does not */
} vl_sheet;

/* Rising parameters along each axis of a shape. */
typedef struct {
  vl_numbers along[VL_MAX_RANK];
} vl_grid;

void vl_axis_range(const vl_shape *shape, int axis, double range[2]);

/* Appends parameters from `from` to `to`, among them the joints between: at least `least` steps in
 * all, and `density` for each step of the control polygon. */
void vl_axis_steps(vl_arena *arena, const vl_shape *shape, int axis, double from, double to,
                   int least, double density, vl_numbers *steps);

/* The same over the whole of each axis. */
vl_grid vl_grid_even(vl_arena *arena, const vl_shape *shape, int least, double density);
void vl_grid_free(vl_grid *grid);

/* Two sides of a volume that are glued together lie inside it, and are left out. A curve is one
 * sheet of one column. Returns the count. */
int vl_sheets_of(vl_arena *arena, const vl_shape *shape, vl_sheet sheets[VL_MOST_SHEETS]);

static inline int vl_sheet_size(const vl_sheet *sheet, const vl_grid *grid, int side) {
  return side < vl_shape_rank(sheet->shape) ? grid->along[sheet->axes[side]].count : 1;
}

/* A partial derivative at each node, by rows, in new memory of the arena. */
vl_vector *vl_sheet_sample(vl_arena *arena, const vl_sheet *sheet, const vl_grid *grid,
                           int row_order, int column_order);

/* All the parameters of a node. */
void vl_sheet_parameters(const vl_sheet *sheet, const vl_grid *grid, int node,
                         double at[VL_MAX_RANK]);

/* The points at which one parameter takes `count` values, and the others are as in `at`. */
bool vl_shape_along(const vl_shape *shape, int axis, const double *at, const double *values,
                    size_t count, vl_vector *points, vl_error *error);

#endif
