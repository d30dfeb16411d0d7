#include "shape/conversion/separate.h"

#include <stdlib.h>

#include "shape/conversion/products.h"

enum { PRODUCT_BUDGET = 20000 };

typedef VL_LIST(const vl_formula *) formula_list;

typedef struct {
  vl_separator separator;
  vl_separation *result;
  const vl_formula *const *formulas;
  int count, rank;
} task;

/* The place of a formula in a list, to which it is added if it is new. The first, NULL, is 1. */
static int intern(vl_separator *s, formula_list *list, const vl_formula *formula) {
  if (list->count == 0)
    /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
    VL_PUSH(&s->arena, *list, NULL);
  for (int i = 1; formula && i < list->count; i++)
    if (vl_formula_equal(list->at[i], formula))
      return i;
  /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
  return formula ? VL_PUSH(&s->arena, *list, formula) : 0;
}

/* The products that agree on the other axes need only the sum of their parts on this one. */
static void list_functions(vl_separator *s, formula_list *list, vl_products sum, int axis) {
  for (int i = 0; i < sum.count; i++) {
    const vl_formula *function = NULL;
    int members = 0, first = 0;
    while (!vl_products_agree(sum.at + first, sum.at + i, axis))
      first++;
    for (int j = i; first == i && j < sum.count; j++) {
      const vl_product *term = sum.at + j;
      if (!term->parts[axis] || !vl_products_agree(sum.at + i, term, axis))
        continue;
      const vl_formula *scaled =
          vl_part_product(s, term->parts[VL_CONSTANT_PART], term->parts[axis]);
      function = members++ ? vl_part_sum(s, function, scaled) : scaled;
    }
    intern(s, list, members == 1 && sum.at[i].parts[axis] ? sum.at[i].parts[axis] : function);
  }
}

static void keep_functions(task *t, const vl_products *sums, int outputs, int axis) {
  vl_separator *s = &t->separator;
  formula_list list = {0};
  intern(s, &list, NULL);
  for (int o = 0; o < outputs; o++)
    list_functions(s, &list, sums[o], axis);
  vl_formula **functions = t->result->functions[axis] =
      vl_allocate((size_t)list.count, sizeof(vl_formula *), s->arena.error);
  vl_arena_check(&s->arena, functions);
  for (int i = 1; i < list.count; i++)
    functions[t->result->counts[axis]++] = vl_formula_retain(list.at[i]);
}

/* Each constant goes with its part on the first axis, where it is evaluated to any precision. */
static void tabulate(task *t, const vl_products *sums, vl_expansion *e) {
  vl_separator *s = &t->separator;
  formula_list terms[VL_MAX_RANK] = {{0}};
  vl_indices places = {0};
  for (int o = 0; o < e->outputs; o++)
    for (int i = 0; i < sums[o].count; i++) {
      const vl_formula *const *parts = sums[o].at[i].parts;
      for (int a = 0; a < VL_MAX_RANK; a++) {
        int place = intern(s, terms + a,
                           a ? parts[a] : vl_part_product(s, parts[VL_CONSTANT_PART], parts[0]));
        VL_PUSH(&s->arena, places, place);
      }
    }
  double size = e->outputs;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    size *= terms[a].count;
    e->terms[a] = vl_terms_new(terms[a].count, s->arena.error);
    vl_arena_check(&s->arena, e->terms[a]);
    e->counts[a] = terms[a].count;
    for (int i = 1; i < terms[a].count; i++)
      e->terms[a][i].factor = vl_formula_retain(terms[a].at[i]);
  }
  vl_arena_check(&s->arena, vl_check_net(size, s->arena.error));
  e->coefficients = _arb_vec_init(e->size = (slong)size);
  const int *place = places.at;
  for (int o = 0; o < e->outputs; o++)
    for (int i = 0; place && i < sums[o].count; i++, place += VL_MAX_RANK) {
      slong index = ((slong)place[0] * e->counts[1] + place[1]) * e->counts[2] + place[2];
      arb_add_ui(e->coefficients + index * e->outputs + o, e->coefficients + index * e->outputs + o,
                 1, 64);
    }
}

static void work(vl_arena *arena, void *context) {
  task *t = context;
  vl_separator *s = &t->separator;
  vl_expansion *e = &t->result->expansion;
  vl_quotient *quotients = vl_arena_allocate(arena, (size_t)t->count + 1, sizeof *quotients);
  vl_products *sums = vl_arena_allocate(arena, (size_t)t->count + 1, sizeof *sums);
  int powers[VL_MOST_DIVISORS] = {0};
  for (int c = 0; c < t->count; c++) {
    quotients[c] = vl_quotient_of(s, t->formulas[c]);
    for (int k = 0; k < VL_MOST_DIVISORS; k++) {
      powers[k] = FLINT_MAX(powers[k], quotients[c].powers[k]);
      e->rational = e->rational || powers[k] > 0;
    }
  }
  VL_PUSH(arena, quotients[t->count].over, (vl_product){0});
  e->outputs = t->count + e->rational;
  for (int o = 0; o < e->outputs; o++)
    sums[o] = vl_quotient_lift(s, quotients + o, powers);
  for (int a = 0; a < t->rank; a++)
    keep_functions(t, sums, e->outputs, a);
  tabulate(t, sums, e);
}

bool vl_separate(vl_separation *separation, const vl_formula *const *formulas, int count, int rank,
                 vl_error *error) {
  *separation = (vl_separation){0};
  task t = {{.products_left = PRODUCT_BUDGET}, separation, formulas, count, rank};
  bool ok = vl_arena_run(&t.separator.arena, work, &t, error);
  vl_separator_clear(&t.separator);
  if (!ok)
    vl_separation_clear(separation);
  return ok;
}

void vl_separation_clear(vl_separation *separation) {
  vl_expansion_clear(&separation->expansion);
  for (int a = 0; a < VL_MAX_RANK; a++) {
    for (int i = 0; i < separation->counts[a]; i++)
      vl_formula_release(separation->functions[a][i]);
    free(separation->functions[a]);
  }
  *separation = (vl_separation){0};
}
