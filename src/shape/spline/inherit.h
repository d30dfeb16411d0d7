/* Carrying a control structure through an operation on the B-form. */
#ifndef VL_SHAPE_SPLINE_INHERIT_H
#define VL_SHAPE_SPLINE_INHERIT_H

#include "shape/shape.h"

/* Gives a finished shape the smoothness of the spline that it was made from; a source that is no
 * spline leaves it as it is. Axis a of the result is axis origins[a] of the source, or new if that
 * is -1; NULL keeps the axes. Breaks are matched by their values, or back to front where bit a of
 * `reversed` is set.
 */
bool vl_shape_inherit_spline(vl_shape *result, const vl_shape *source, const int *origins,
                             unsigned reversed, vl_error *error);

/* The same without reversal, for a result that may be NULL and that it takes over. */
vl_shape *vl_shape_keep_spline(vl_shape *result, const vl_shape *source, const int *origins,
                               vl_error *error);

#endif
