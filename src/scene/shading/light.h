/* The one light, which stands above the viewer's left shoulder and lights both sides alike. */
#ifndef VL_SCENE_SHADING_LIGHT_H
#define VL_SCENE_SHADING_LIGHT_H

#include "scene/tessellation/mesh.h"

/* The cosine of the light at each corner of a triangle, on the side that is seen. */
void vl_light_triangle(const vl_scene_mesh *mesh, const vl_triangle *triangle, double cosines[3]);

/* Where the line of sight goes when a surface with this normal mirrors it, at a point of the view:
 * its angle from an object's axis of reflection lines, from 0 to 1 for half a turn. */
double vl_light_reflection(const vl_camera *camera, const vl_object *object, vl_vector seen,
                           vl_vector normal);

/* A colour as it looks where the light has this cosine. */
vl_color vl_light_color(vl_color color, double cosine);

/* The fraction of its brightness that a colour of a map keeps there. The shade is lighter and has
 * no gloss, so that the colour can still be read. */
double vl_light_brightness(double cosine);

#endif
