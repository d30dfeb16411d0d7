/* The parameters' own orientation is not enough: it reverses where a surface runs through a pole,
 * and says nothing of inside and outside. */
#include "mesh/orient.h"

/* Triangles that are connected by edges with just two. */
typedef struct {
  int first, end; /* in the order of the search */
  vl_bounds bounds;
  double volume; /* times 6, with a sign */
} shell;

typedef struct {
  vl_topology *topology;
  int *order, found;
  signed char *signs; /* of each triangle: 1 to keep it, -1 to turn it, 0 before it is found */
  int *balances;      /* of each edge that ends a shell */
} search;

static vl_vector corner_of(const search *s, int triangle, int corner) {
  const vl_topology *t = s->topology;
  return t->tessellation->nodes.at[vl_side_vertex(t, 3 * triangle + corner, 0)].at;
}

static int direction_of(const vl_topology *t, int side) {
  return vl_side_vertex(t, side, 0) < vl_side_vertex(t, side, 1) ? 1 : -1;
}

/* Finds the shell of a triangle, with signs that make it agree; false if it is one-sided. */
static bool spread(search *s, int seed) {
  const vl_topology *t = s->topology;
  bool two_sided = true;
  s->signs[seed] = 1;
  s->order[s->found++] = seed;
  for (int next = s->found - 1; next < s->found; next++)
    for (int own = s->order[next], side = 3 * own; side < 3 * own + 3; side++) {
      const vl_mesh_edge *edge = &t->edges.at[t->edge_of[side]];
      if (edge->count != 2)
        continue;
      int other = edge->sides[edge->sides[0] == side];
      int sign = -s->signs[own] * direction_of(t, side) * direction_of(t, other);
      if (s->signs[other / 3] == 0) {
        s->signs[other / 3] = (signed char)sign;
        s->order[s->found++] = other / 3;
      }
      two_sided = two_sided && s->signs[other / 3] == sign;
    }
  return two_sided;
}

/* A shell is closed if it runs along each edge equally often in each direction. */
static bool is_closed(const search *s, const shell *own) {
  const vl_topology *t = s->topology;
  bool closed = true;
  for (int pass = 0; pass < 2; pass++)
    for (int i = 3 * own->first; i < 3 * own->end; i++) {
      int side = 3 * s->order[i / 3] + i % 3, *balance = &s->balances[t->edge_of[side]];
      closed = closed && (pass == 0 || *balance == 0);
      *balance = pass == 0 ? *balance + s->signs[side / 3] * direction_of(t, side) : 0;
    }
  return closed;
}

static void measure(const search *s, shell *own) {
  vl_vector origin = corner_of(s, s->order[own->first], 0);
  own->bounds = VL_EMPTY_BOUNDS;
  for (int i = own->first; i < own->end; i++) {
    vl_vector p[3];
    for (int k = 0; k < 3; k++) {
      p[k] = corner_of(s, s->order[i], k);
      own->bounds = vl_bounds_with(own->bounds, p[k]);
    }
    vl_vector normal = vl_cross(vl_minus(p[1], p[0]), vl_minus(p[2], p[0]));
    own->volume += s->signs[s->order[i]] * vl_dot(normal, vl_minus(p[0], origin));
  }
}

/* Whether `outer` winds around `inner`, by the solid angles of its triangles (Van Oosterom and
 * Strackee, 1983). The probe is the middle of a triangle, since shells may share vertices. */
static bool encloses(const search *s, const shell *outer, const shell *inner) {
  if (fabs(outer->volume) <= (1 + 1e-9) * fabs(inner->volume) ||
      !vl_bounds_hold(outer->bounds, inner->bounds.low) ||
      !vl_bounds_hold(outer->bounds, inner->bounds.high))
    return false;
  int middle = s->order[(inner->first + inner->end) / 2];
  vl_vector probe = vl_mix(vl_mix(corner_of(s, middle, 0), corner_of(s, middle, 1), 0.5),
                           corner_of(s, middle, 2), 1.0 / 3);
  double half_angle = 0;
  for (int i = outer->first; i < outer->end; i++) {
    int triangle = s->order[i];
    vl_vector a = vl_minus(corner_of(s, triangle, 0), probe);
    vl_vector b = vl_minus(corner_of(s, triangle, 1), probe);
    vl_vector c = vl_minus(corner_of(s, triangle, 2), probe);
    double la = vl_norm(a), lb = vl_norm(b), lc = vl_norm(c);
    double below = la * lb * lc + vl_dot(a, b) * lc + vl_dot(b, c) * la + vl_dot(c, a) * lb;
    half_angle += s->signs[triangle] * atan2(vl_dot(vl_cross(a, b), c), below);
  }
  return fabs(half_angle) > acos(-1);
}

void vl_orient(vl_arena *arena, vl_topology *t) {
  int count = t->triangles.count;
  search s = {t, vl_arena_allocate(arena, count, sizeof(int)), 0,
              vl_arena_allocate(arena, count, 1),
              vl_arena_allocate(arena, t->edges.count, sizeof(int))};
  VL_LIST(shell) closed = {0};
  for (int seed = 0; seed < count; seed++) {
    if (s.signs[seed] != 0)
      continue;
    shell own = {.first = s.found};
    bool two_sided = spread(&s, seed);
    own.end = s.found;
    for (int i = own.first; i < own.end && !two_sided; i++)
      s.signs[s.order[i]] = 1;
    if (two_sided && (t->loose + t->crowded == 0 || is_closed(&s, &own))) {
      measure(&s, &own);
      VL_PUSH(arena, closed, own);
    }
  }
  for (int i = 0; i < closed.count; i++) {
    bool turn = closed.at[i].volume < 0;
    for (int k = 0; k < closed.count; k++) {
      vl_arena_tick(arena);
      turn ^= k != i && encloses(&s, &closed.at[k], &closed.at[i]);
    }
    for (int k = closed.at[i].first; k < closed.at[i].end && turn; k++)
      s.signs[s.order[k]] *= -1;
  }
  for (int i = 0; i < count; i++) {
    int *corners = t->triangles.at[i].corners, second = corners[1];
    if (s.signs[i] < 0) {
      corners[1] = corners[2];
      corners[2] = second;
    }
  }
  vl_arena_free(closed.at);
  vl_arena_free(s.order);
  vl_arena_free(s.signs);
  vl_arena_free(s.balances);
}
