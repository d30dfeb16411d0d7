/* Drops the vertices of dense polylines that make no difference on the page. */
#ifndef VL_PATH_SIMPLIFY_H
#define VL_PATH_SIMPLIFY_H

#include "path/path.h"

/* Thins out the path from this verb and point on, where it holds no cubics. It stays within
 * 0.015 pt of what it was, both ways. */
void vl_path_simplify(vl_path *path, size_t first_verb, size_t first_point);

#endif
