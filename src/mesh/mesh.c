/* vl_shape_mesh: the mesh of a shape for a file, measured in units of its diagonal. */
#include "mesh/mesh.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/hash.h"
#include "mesh/isoline.h"
#include "mesh/orient.h"
#include "shape/construction/motion.h"
#include "shape/shape.h"

static const double ROUNDOFF = 1e-13; /* of a coordinate's magnitude: the engine's accuracy */
static const double WELD = 1e-9;
/* A quadratic strays from a chord's middle most; the rest is left for what is not quadratic. */
static const double CHORD_FRACTION = 0.7;
/* Points this far apart, relative to their magnitude, stay distinct in single precision. That spans
 * 1e-38 to 3e38, of which these leave room for the details of a shape. */
static const double FLOAT_STEP = 0x1p-22, SMALLEST_FLOAT = 1e-30, LARGEST_FLOAT = 1e30;
/* A true normal further than 60° from its triangle's belongs to the other side of a sharp edge. */
static const double SHARP = 0.5;
static const double NORMAL_STEPS = 1e8; /* normals that agree to 1 in this many are one */

typedef struct {
  vl_arena *arena;
  const vl_shape *shape;
  vl_mesh_options options;
  vl_metric metric;
  double reach; /* the largest magnitude of a coordinate */
  vl_sampled_mesh *result;
  vl_mesh *mesh;                   /* its public part */
  vl_shape *slices[VL_MOST_FACES]; /* the faces of a volume as surfaces, made when needed */
} mesher;

static const char *kind_of(const vl_shape *shape) {
  return shape->rank == 1 ? "curve" : shape->rank == 2 ? "surface" : "volume";
}

static bool set_metric(mesher *m, vl_error *error) {
  vl_vector low, high;
  if (!vl_shape_bounds(m->shape, &low.x, &high.x, error))
    return false;
  m->reach = vl_max(vl_largest(low), vl_largest(high));
  if (m->reach > 1e300)
    return vl_fail(error, VL_LIMIT,
                   "coordinates past 1e300 overflow in a mesh; scale the shape down");
  vl_vector sides = vl_minus(high, low);
  double longest = vl_largest(sides), tolerance = m->options.tolerance;
  if (longest <= ROUNDOFF * m->reach || longest < 1e-300)
    return vl_fail(error, VL_INVALID, "this %s is a single point, so it has no mesh",
                   kind_of(m->shape));
  double size = longest * vl_norm(vl_times(sides, 1 / longest));
  if (m->options.single_precision && (size < SMALLEST_FLOAT || m->reach > LARGEST_FLOAT))
    return vl_fail(error, VL_LIMIT,
                   "single precision cannot hold a shape of this size; scale it, or use a format "
                   "with double precision, such as OBJ");
  if (m->options.single_precision && FLOAT_STEP * m->reach / size > tolerance)
    return vl_fail(error, VL_LIMIT,
                   "this far from the origin, single precision is coarser than the tolerance; move "
                   "the shape nearer, or use a format with double precision, such as OBJ");
  vl_metric *metric = &m->metric;
  *metric = (vl_metric){.origin = vl_mix(low, high, 0.5), .unit = {size, size, size}};
  metric->roundoff = ROUNDOFF * m->reach / size;
  metric->tolerance = vl_max(tolerance, metric->roundoff);
  /* The two sides of an approximate shape's seam may each miss it by the shape's error. */
  metric->weld =
      vl_max(vl_max(WELD, metric->roundoff), vl_min(2 * m->shape->error / size, tolerance / 20));
  return true;
}

static void *allocate(const mesher *m, size_t count, size_t size) {
  void *memory = vl_allocate(count + 1, size, m->arena->error);
  vl_arena_check(m->arena, memory);
  return memory;
}

static void *copy_of(const mesher *m, const void *items, size_t count, size_t size) {
  void *copy = allocate(m, count, size);
  return items ? memcpy(copy, items, count * size) : copy;
}

static void keep_parameters(const mesher *m, int axis, const vl_numbers *steps) {
  m->result->parameters[axis] = copy_of(m, steps->at, steps->count, sizeof(double));
  m->result->parameter_counts[axis] = steps->count;
}

static _Noreturn void refuse_count(const mesher *m) {
  vl_arena_fail(
      m->arena, VL_LIMIT,
      "the mesh would pass the limit of %d %s; give a larger tolerance, or take a part of "
      "the shape",
      VL_MAX_MESH_ELEMENTS, m->shape->rank == 1 ? "segments" : "triangles");
}

static void mesh_curve(mesher *m) {
  vl_mesh *mesh = m->mesh;
  double range[2];
  vl_axis_range(m->shape, 0, range);
  m->metric.tolerance *= CHORD_FRACTION;
  vl_chords chords = vl_isoline_chords(m->arena, &m->metric, &(vl_isoline){.shape = m->shape},
                                       range[0], range[1], VL_MAX_MESH_ELEMENTS);
  if (chords.coarse)
    refuse_count(m);
  int last = chords.parameters.count - 1;
  bool closed =
      vl_metric_distance(&m->metric, chords.points[0], chords.points[last]) <= m->metric.weld;
  mesh->point_count = last + !closed;
  mesh->points = copy_of(m, chords.points, mesh->point_count, sizeof(vl_vector));
  mesh->elements = allocate(m, last, 2 * sizeof(int));
  for (int i = 0; i < last; i++)
    if (!vl_is_crease(&chords.parameters, i)) {
      mesh->elements[2 * mesh->element_count] = i;
      mesh->elements[2 * mesh->element_count++ + 1] = (i + 1) % (int)mesh->point_count;
    }
  keep_parameters(m, 0, &chords.parameters);
}

/* The limit of the normal at a singular node; zero if there is none. */
static vl_vector limit_normal(mesher *m, const vl_tessellation *t, int node) {
  double at[VL_MAX_RANK];
  int face = vl_node_parameters(t, node, at);
  const int *axes = t->faces[face].axes;
  if (m->shape->rank == 3 && !m->slices[face]) {
    int fixed = 3 - axes[0] - axes[1];
    m->slices[face] = vl_shape_slice(m->shape, fixed, at[fixed], m->arena->error);
    vl_arena_check(m->arena, m->slices[face]);
  }
  double n[3];
  vl_arena_tick(m->arena);
  const vl_shape *surface = m->slices[face] ? m->slices[face] : m->shape;
  return vl_surface_normal(surface, at[axes[0]], at[axes[1]], n, NULL)
             ? (vl_vector){n[0], n[1], n[2]}
             : (vl_vector){0, 0, 0};
}

static vl_vector *node_normals(mesher *m, const vl_tessellation *t) {
  vl_vector *all = vl_arena_resize(m->arena, NULL, t->nodes.count, sizeof *all);
  for (int face = 0; face < t->face_count; face++) {
    vl_vector *own = vl_face_normals(m->arena, &t->faces[face], &t->grid, m->metric.unit, 1e-7);
    for (int first = t->first_node[face], node = first; node < t->first_node[face + 1]; node++)
      all[node] =
          vl_largest(own[node - first]) > 0 ? vl_unit(own[node - first]) : limit_normal(m, t, node);
    vl_arena_free(own);
  }
  return all;
}

static vl_vector area_vector(const vl_topology *t, int triangle) {
  vl_vector p[3];
  for (int k = 0; k < 3; k++)
    p[k] = t->tessellation->nodes.at[vl_side_vertex(t, 3 * triangle + k, 0)].at;
  return vl_times(vl_cross(vl_minus(p[1], p[0]), vl_minus(p[2], p[0])), 0.5);
}

/* Gives each corner the true normal, on the side that its triangle faces. */
static void set_normals(mesher *m, const vl_topology *t) {
  const vl_vector *true_normals = node_normals(m, t->tessellation);
  vl_hash table = {0};
  VL_LIST(vl_vector) normals = {0};
  int *numbers = m->mesh->element_normals = allocate(m, t->triangles.count, 3 * sizeof(int));
  for (int i = 0; i < t->triangles.count; i++) {
    vl_arena_tick(m->arena);
    vl_vector facing = vl_unit(area_vector(t, i));
    for (int k = 0; k < 3; k++) {
      vl_vector normal = true_normals[t->triangles.at[i].corners[k]];
      double cosine = vl_dot(normal, facing);
      normal = fabs(cosine) >= SHARP    ? vl_times(normal, copysign(1, cosine))
               : vl_largest(facing) > 0 ? facing
                                        : (vl_vector){0, 0, 1};
      numbers[3 * i + k] = vl_hash_number(m->arena, &table, vl_key_of(normal, NORMAL_STEPS));
      if (numbers[3 * i + k] == normals.count)
        VL_PUSH(m->arena, normals, normal);
    }
  }
  m->mesh->normal_count = normals.count;
  m->mesh->normals = copy_of(m, normals.at, normals.count, sizeof *normals.at);
}

/* Rounds the points to floats, each in a cell of its own in a lattice as fine as the floats at the
 * shape's far end. A point whose cell is taken goes to the nearest free one. */
static void round_points(const mesher *m) {
  double step = ldexp(1, ilogb(m->reach) - 22);
  vl_hash taken = {0};
  vl_hash_reset(m->arena, &taken, (int)m->mesh->point_count);
  for (int i = 0; i < (int)m->mesh->point_count; i++) {
    double *point = &m->mesh->points[3 * i], moved[3];
    for (int side = 1, tried = 0;; tried++) { /* through ever larger cubes about it */
      if (tried == side * side * side) {
        side += 2;
        tried = 0;
      }
      int64_t cell[3];
      for (int k = 0, rest = tried; k < 3; k++, rest /= side) {
        int offset = rest % side - side / 2;
        moved[k] = (float)(point[k] + step * offset);
        cell[k] = llrint(moved[k] / step);
      }
      vl_arena_tick(m->arena);
      if (vl_hash_number(m->arena, &taken, (vl_key){cell[0], cell[1], cell[2]}) == i)
        break;
    }
    memcpy(point, moved, sizeof moved);
  }
}

/* Numbers the vertices in the order of their first use. */
static void set_triangles(const mesher *m, const vl_topology *t) {
  vl_mesh *mesh = m->mesh;
  const vl_tessellation *source = t->tessellation;
  int *numbers = vl_arena_allocate(m->arena, source->nodes.count, sizeof *numbers); /* plus 1 */
  mesh->points = allocate(m, source->nodes.count, sizeof(vl_vector));
  mesh->element_count = t->triangles.count;
  mesh->elements = allocate(m, mesh->element_count, 3 * sizeof(int));
  for (int side = 0; side < 3 * t->triangles.count; side++) {
    int vertex = vl_side_vertex(t, side, 0);
    if (numbers[vertex] == 0) {
      memcpy(&mesh->points[3 * mesh->point_count], &source->nodes.at[vertex].point,
             sizeof(vl_vector));
      numbers[vertex] = (int)++mesh->point_count;
    }
    mesh->elements[side] = numbers[vertex] - 1;
  }
}

static void mesh_faces(mesher *m) {
  vl_fineness fineness = {
      .longest = INFINITY, .most_cells = VL_MAX_MESH_ELEMENTS / 2.0, .strict = true};
  vl_tessellation source;
  vl_tessellate(m->arena, m->shape, &m->metric, fineness, &source);
  if (source.error == INFINITY)
    refuse_count(m);
  vl_arena_check(m->arena, source.error <= m->metric.tolerance ||
                               vl_fail(m->arena->error, VL_LIMIT,
                                       "this shape bends too sharply for a mesh to keep to the "
                                       "tolerance; give a larger one"));
  vl_topology topology = vl_topology_of(m->arena, &m->metric, &source);
  double area = 0;
  for (int i = 0; i < topology.triangles.count && area <= m->metric.weld / 16; i++)
    area += vl_norm(area_vector(&topology, i));
  vl_arena_check(m->arena, area > m->metric.weld / 16 ||
                               vl_fail(m->arena->error, VL_INVALID,
                                       "this %s is too thin to have a mesh", kind_of(m->shape)));
  vl_orient(m->arena, &topology);
  set_triangles(m, &topology);
  if (m->options.normals)
    set_normals(m, &topology);
  for (int axis = 0; axis < m->shape->rank; axis++)
    keep_parameters(m, axis, &source.grid.along[axis]);
  for (int i = 0; i < source.face_count && m->shape->rank == 3; i++) {
    int fixed = 3 - source.faces[i].axes[0] - source.faces[i].axes[1];
    m->result->faces[i] = (vl_mesh_face){fixed, source.faces[i].at[fixed]};
  }
  m->result->face_count = source.face_count;
}

static void build(vl_arena *arena, void *data) {
  mesher *m = data;
  m->arena = arena;
  vl_arena_check(arena, set_metric(m, arena->error));
  m->result = allocate(m, 0, sizeof *m->result);
  *m->result = (vl_sampled_mesh){.faces = {{-1, 0}}, .face_count = 1};
  m->mesh = &m->result->mesh;
  m->mesh->corners = m->shape->rank == 1 ? 2 : 3;
  (m->shape->rank == 1 ? mesh_curve : mesh_faces)(m);
  if (m->options.single_precision)
    round_points(m);
}

vl_mesh *vl_shape_mesh(const vl_shape *shape, vl_mesh_options options, vl_error *error) {
  if (shape->dimension > 3 || !(options.tolerance > 0 && options.tolerance <= 1)) {
    vl_report(error, VL_INVALID,
              "a mesh needs a shape of 3 coordinates at most, and a tolerance above 0 and up to 1");
    return NULL;
  }
  vl_shape *lifted = shape->dimension < 3 ? vl_shape_embed(shape, 3, error) : NULL;
  mesher m = {.shape = shape->dimension < 3 ? lifted : shape, .options = options};
  vl_arena arena = {0};
  if (m.shape && !vl_arena_run(&arena, build, &m, error)) {
    vl_mesh_release(m.mesh);
    m.mesh = NULL;
  }
  vl_arena_clear(&arena);
  for (int face = 0; face < VL_MOST_FACES; face++)
    vl_shape_release(m.slices[face]);
  vl_shape_release(lifted);
  return m.mesh;
}

void vl_mesh_release(vl_mesh *mesh) {
  if (!mesh)
    return;
  free(mesh->points);
  free(mesh->elements);
  free(mesh->normals);
  free(mesh->element_normals);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    free(((vl_sampled_mesh *)mesh)->parameters[axis]);
  free(mesh);
}
