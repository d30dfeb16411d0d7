#include "formula/evaluate/steps.h"

#include <limits.h>
#include <stdlib.h>

#include "base/hash.h"
#include "formula/functions/table.h"

typedef struct {
  const vl_formula *node;
  int step; /* -1 until its operands have theirs */
} known_node;

typedef struct {
  vl_program *program;
  const vl_formula *const *formulas;
  vl_hash numbers; /* of distinct nodes */
  VL_LIST(known_node) known;
  vl_indices pending;
  VL_LIST(vl_step) steps;
} compiler;

static int number_of(vl_arena *arena, compiler *c, const vl_formula *node) {
  for (int64_t collisions = 0;; collisions++) {
    int number = vl_hash_number(arena, &c->numbers, (vl_key){(int64_t)node->hash, collisions, 0});
    if (number == c->known.count)
      VL_PUSH(arena, c->known, (known_node){node, -1});
    if (vl_formula_equal(c->known.at[number].node, node))
      return number;
  }
}

/* Goes down the left operands in a loop, since a run may be of any length. */
static int compile(vl_arena *arena, compiler *c, const vl_formula *node) {
  int base = c->pending.count, last = -1;
  for (; node && last < 0; node = node->left) {
    int number = number_of(arena, c, node);
    last = c->known.at[number].step;
    if (last < 0)
      VL_PUSH(arena, c->pending, number);
  }
  while (c->pending.count > base) {
    int number = c->pending.at[--c->pending.count];
    node = c->known.at[number].node;
    vl_step step = {node, last, compile(arena, c, node->right), .axes = vl_formula_axes(node)};
    step.is_whole_power =
        vl_formula_is(node, VL_POWER) && vl_formula_is_integer(node->right, &step.exponent);
    c->program->cost += node->integrand ? 10 + 4 * (double)node->integrand->size
                                        : 1 + vl_function_entry_of(node->function)->cost;
    last = c->known.at[number].step = VL_PUSH(arena, c->steps, step);
  }
  return last;
}

static void assign_slots(vl_arena *arena, vl_program *program) {
  int *last_use = vl_arena_allocate(arena, 2 * (size_t)program->count, sizeof(int));
  int *vacant = last_use + program->count, vacancies = 0;
  vl_step *steps = program->steps;
  for (int i = 0; i < program->count; i++)
    for (int side = 0; side < 2; side++)
      if ((side ? steps[i].right : steps[i].left) >= 0)
        last_use[side ? steps[i].right : steps[i].left] = i;
  for (int o = 0; o < program->outputs; o++)
    last_use[program->results[o]] = program->count;
  for (int i = 0; i < program->count; i++) {
    vl_step *step = steps + i;
    step->slot = vacancies ? vacant[--vacancies] : program->slots++;
    step->left_slot = steps[step->left < 0 ? i : step->left].slot;
    step->right_slot = steps[step->right < 0 ? i : step->right].slot;
    if (step->left >= 0 && last_use[step->left] == i)
      vacant[vacancies++] = step->left_slot;
    if (step->right >= 0 && step->right != step->left && last_use[step->right] == i)
      vacant[vacancies++] = step->right_slot;
  }
  vl_arena_free(last_use);
}

static void compile_all(vl_arena *arena, void *context) {
  compiler *c = context;
  vl_program *program = c->program;
  program->results = vl_arena_allocate(arena, (size_t)program->outputs, sizeof(int));
  program->formulas = vl_arena_allocate(arena, (size_t)program->outputs, sizeof(vl_formula *));
  for (int o = 0; o < program->outputs; o++) {
    program->formulas[o] = (vl_formula *)c->formulas[o];
    program->results[o] = compile(arena, c, c->formulas[o]);
  }
  program->count = c->steps.count;
  program->steps = vl_arena_resize(arena, c->steps.at, (size_t)c->steps.count, sizeof(vl_step));
  vl_hash_free(&c->numbers);
  vl_arena_free(c->known.at);
  vl_arena_free(c->pending.at);
  assign_slots(arena, program);
}

static void discard(vl_cache *cache) {
  vl_arena_clear(&((vl_program *)cache)->arena);
  free(cache);
}

/* A program that does not keep its formulas alive. */
static vl_program *borrow(const vl_formula *const *formulas, int count, vl_error *error) {
  vl_program *program = vl_allocate(1, sizeof *program, error);
  if (!program)
    return NULL;
  program->outputs = count;
  program->rescues = LONG_MAX;
  program->cache.release = discard;
  if (vl_arena_run(&program->arena, compile_all,
                   &(compiler){.program = program, .formulas = formulas}, error))
    return program;
  discard(&program->cache);
  return NULL;
}

vl_program *vl_program_new(const vl_formula *const *formulas, int count, vl_error *error) {
  vl_program *program = borrow(formulas, count, error);
  for (int o = 0; program && o < count; o++)
    vl_formula_retain(formulas[o]);
  return program;
}

void vl_program_free(vl_program *program) {
  if (!program)
    return;
  for (int o = 0; o < program->outputs; o++)
    vl_formula_release(program->formulas[o]);
  discard(&program->cache);
}

const vl_program *vl_formula_program(const vl_formula *formula, vl_error *error) {
  for (const vl_cache *cache = formula->caches; cache; cache = cache->next)
    if (cache->release == discard)
      return (const vl_program *)cache;
  vl_program *program = borrow(&formula, 1, error);
  if (program)
    vl_formula_keep(formula, &program->cache);
  return program;
}
