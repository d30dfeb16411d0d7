/* The closest point, by branch and bound. Cells wait in the order of a lower bound on their
 * distance. Newton's method finds the nearest place in one, and the cell is halved unless it is
 * shown to hold nothing nearer than the best so far. Cells have the given point as their origin. */
#include <string.h>

#include "query/closest/distance_net.h"
#include "shape/bezier/cells.h"
#include "volute.h"

enum { MOST_STEPS = 60 };
/* Distances that differ by this fraction of the shape's size are a tie. Where many places tie, a
 * search soon runs long, and the fraction then grows up to the second. */
static const vl_real TIE = 1e-14L, WIDEST_TIE = 1e-10L;
static const vl_real SEAM =
    4e-16L; /* of the size: how far rounding may part the two sides of one */
static const vl_real ROUNDOFF = 4e-18L; /* in a distance, as a fraction of it */
/* The budget in multiplications: some for each piece, and a reserve. */
static const double WORK_PER_PIECE = 1e7, RESERVE = 1e10, WORK_PER_CELL = 2e4;

typedef struct {
  vl_real bound;
  vl_bezier *cell; /* or NULL for a piece that has no cells yet */
  size_t piece;
} candidate;

typedef struct {
  const vl_shape *shape;
  const double *given;
  double *at, *point, *distance;

  vl_arena *arena;
  VL_LIST(candidate) heap;
  vl_bezier_jet jet;
  vl_real size, best, score;
  double work; /* beyond the pieces' own budgets */
} search;

static void push(search *s, candidate fresh) {
  int i = VL_PUSH(s->arena, s->heap, fresh);
  for (; i > 0 && s->heap.at[(i - 1) / 2].bound > fresh.bound; i = (i - 1) / 2)
    s->heap.at[i] = s->heap.at[(i - 1) / 2];
  s->heap.at[i] = fresh;
}

static candidate pop(search *s) {
  candidate *heap = s->heap.at, first = heap[0], last = heap[--s->heap.count];
  int i = 0;
  for (int child = 1; child < s->heap.count; i = child, child = 2 * i + 1) {
    child += child + 1 < s->heap.count && heap[child + 1].bound < heap[child].bound;
    if (heap[child].bound >= last.bound)
      break;
    heap[i] = heap[child];
  }
  heap[i] = last;
  return first;
}

static vl_real square_gap(vl_real low, vl_real high) {
  return low > 0 ? low * low : high < 0 ? high * high : 0;
}

/* What a cell must come nearer than, to be of interest. */
static vl_real goal(const search *s) {
  vl_real spent = s->work / (RESERVE / 100),
          tie = vl_real_clamp(WIDEST_TIE * spent * spent, TIE, WIDEST_TIE);
  return s->best - tie * s->size - ROUNDOFF * s->best;
}

static void offer(search *s, vl_bezier *cell, vl_real known) {
  vl_real square = 0, range[2];
  for (int c = 0; c < cell->dimension; c++) {
    vl_bezier_range(cell, c, range);
    square += square_gap(range[0], range[1]);
  }
  push(s, (candidate){vl_real_max(known, sqrtl(square)), cell, 0});
}

/* Newton's step for half the squared distance, but for axes that a border holds back. Where that
 * function is not convex it is Gauss and Newton's step, which still runs downhill. */
static void propose(const vl_bezier_jet *jet, const vl_bezier *cell, const vl_real *t,
                    vl_real *step) {
  int rank = cell->rank, d = cell->dimension;
  vl_real slope[VL_MAX_RANK], system[VL_UNKNOWNS][VL_UNKNOWNS + 1];
  bool held[VL_MAX_RANK], solved = false;
  for (int a = 0; a < rank; a++) {
    slope[a] = vl_real_dot(jet->first[a], jet->point, d);
    held[a] =
        slope[a] == 0 ? vl_real_dot(jet->first[a], jet->first[a], d) == 0 : t[a] == (slope[a] < 0);
  }
  for (int exact = 1; !solved && exact >= 0; exact--) {
    for (int a = 0; a < rank; a++) {
      for (int b = 0; b < rank; b++)
        system[a][b] =
            held[a] || held[b]
                ? a == b
                : vl_real_dot(jet->first[a], jet->first[b], d) * (exact || a != b ? 1 : 1 + 1e-9L) +
                      exact * vl_real_dot(jet->second[a][b], jet->point, d);
      system[a][VL_UNKNOWNS] = held[a] ? 0 : -slope[a];
    }
    solved = vl_solve_definite(system, rank);
  }
  for (int a = 0; a < rank; a++)
    step[a] = solved ? system[a][VL_UNKNOWNS] : 0;
}

/* Moves t to a local minimum, where it leaves the jet. False if it did not get there. */
static bool descend(search *s, const vl_bezier *cell, vl_real *t) {
  vl_bezier_jet *jet = &s->jet;
  vl_real step[VL_MAX_RANK] = {0}, next[VL_MAX_RANK], lowest = INFINITY, length = 0;
  memcpy(next, t, sizeof next);
  for (int round = 0; round < MOST_STEPS; round++) {
    s->work += 20.0 * cell->count * cell->width;
    vl_bezier_evaluate(s->arena, cell, next, 2, jet);
    vl_real square = vl_real_dot(jet->point, jet->point, cell->dimension), longest = 0;
    if (square < lowest || length < 1e-6L) { /* so short a step changes too little to compare */
      lowest = square;
      memcpy(t, next, sizeof next);
      if (round > 0 && length < 1e-11L)
        return true;
      propose(jet, cell, t, step);
      for (int a = 0; a < cell->rank; a++)
        longest = vl_real_max(longest, fabsl(step[a]));
    }
    vl_real factor = longest > 0 ? vl_real_min(1, 1 / longest) : 0.25L;
    length = 0;
    for (int a = 0; a < cell->rank; a++) {
      next[a] = vl_real_clamp(t[a] + (step[a] *= factor), 0, 1);
      length = vl_real_max(length, fabsl(step[a]));
    }
  }
  vl_bezier_evaluate(s->arena, cell, t, 0, jet);
  return false;
}

static void start_at_nearest_control_point(const vl_bezier *cell, vl_real *t) {
  vl_real least = INFINITY;
  for (int i = 0; i < cell->count; i++) {
    const vl_real *point = cell->net + i * cell->width, weight = vl_bezier_weight(cell, i);
    vl_real square = vl_real_dot(point, point, cell->dimension) / (weight * weight);
    for (int a = 0; square < least && a < cell->rank; a++)
      t[a] = (vl_real)(i / vl_bezier_stride(cell, a) % cell->sizes[a]) / (cell->sizes[a] - 1);
    least = vl_real_min(least, square);
  }
}

static void examine(search *s, const vl_bezier *cell, vl_real known) {
  vl_real t[VL_MAX_RANK] = {0}, range[2];
  start_at_nearest_control_point(cell, t);
  bool settled = descend(s, cell, t);
  const vl_real *nearest = s->jet.point;
  vl_real distance = sqrtl(vl_real_dot(nearest, nearest, cell->dimension));
  /* Ties within rounding go to an inner minimum rather than a cell's border, and to the start of a
   * closed shape rather than its end.
   */
  vl_real score = distance;
  for (int a = 0; a < cell->rank; a++) {
    const vl_axis *axis = s->shape->axes + a;
    score += t[a] == 0 || t[a] == 1 ? ROUNDOFF * (distance + s->size) : 0;
    score += (double)vl_bezier_parameter(cell, a, t[a]) == axis->breaks[axis->count]
                 ? SEAM * s->size
                 : 0;
  }
  if (score < s->score) {
    s->score = score;
    s->best = distance;
    for (int a = 0; a < cell->rank; a++)
      s->at[a] = (double)vl_bezier_parameter(cell, a, t[a]);
    for (int c = 0; c < cell->dimension; c++)
      s->point[c] = (double)(s->given[c] + nearest[c]) + 0.0;
  }
  vl_bezier_project(cell, nearest, range);
  if (goal(s) <= 0 || range[0] >= goal(s) * distance)
    return;
  vl_distance_survey survey = vl_survey_distance(s->arena, cell, distance, goal(s));
  s->work += survey.work + WORK_PER_CELL;
  if (survey.bound >= goal(s) || (settled && survey.is_convex))
    return;
  vl_bezier *halves[2];
  vl_bezier_halve(s->arena, cell, survey.axis, halves);
  for (int k = 0; k < 2; k++)
    offer(s, vl_bezier_simplify(s->arena, halves[k], survey.axis, (s->best - goal(s)) / 64),
          vl_real_max(known, survey.bound));
}

static void find_closest(vl_arena *arena, void *context) {
  search *s = context;
  const vl_shape *shape = s->shape;
  int d = shape->dimension;
  s->arena = arena;
  s->size = vl_shape_size(arena, shape, NULL);
  double *box = vl_arena_allocate(arena, 2 * (size_t)d, sizeof *box);
  for (size_t piece = 0; piece < shape->pieces; piece++) {
    vl_piece_box(arena, shape, piece, box);
    vl_real square = 0;
    for (int c = 0; c < d; c++)
      square += square_gap((vl_real)box[c] - s->given[c], (vl_real)box[d + c] - s->given[c]);
    push(s, (candidate){sqrtl(square), NULL, piece});
  }
  vl_beziers cells = {0};
  while (s->heap.count > 0 && s->heap.at[0].bound <= s->score * (1 + ROUNDOFF)) {
    candidate next = pop(s);
    if (next.cell) {
      examine(s, next.cell, next.bound);
      vl_arena_free(next.cell);
    } else {
      vl_piece_cells(arena, shape, next.piece, s->given, &cells);
      while (cells.count > 0)
        offer(s, cells.at[--cells.count], 0);
      s->work -= WORK_PER_PIECE;
    }
    if (s->work > RESERVE)
      vl_arena_fail(arena, VL_PRECISION,
                    "the budget of the search ran out, as too many places lie at about the least "
                    "distance, %s; move the point a little",
                    vl_rounded_digits((double)s->best, 6).text);
  }
  *s->distance = (double)s->best;
  vl_arena_check(arena, isfinite(*s->distance) || vl_fail_overflow(arena->error, "distance"));
}

bool vl_shape_closest(const vl_shape *shape, const double *given, double *at, double *point,
                      double *distance, vl_error *error) {
  for (int c = 0; c < shape->dimension; c++)
    if (!isfinite(given[c]))
      return vl_fail(error, VL_INVALID, "the coordinates of the point must be finite");
  search s = {shape, given, at, point, distance, .best = INFINITY, .score = INFINITY};
  return vl_with_arena(find_closest, &s, error);
}
