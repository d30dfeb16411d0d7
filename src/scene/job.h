/* A long computation that owns its memory. Whatever fails in it (an allocation, the engine, an
 * interrupt) jumps straight back to vl_job_run, so that no step needs an error path of its own. */
#ifndef VL_JOB_H
#define VL_JOB_H

#include <setjmp.h>
#include <stdint.h>

#include "volute.h"

/* All zeros is a job with no memory. */
typedef struct {
  struct vl_job_block *blocks;
  vl_error *error;
  unsigned ticks;
  jmp_buf escape;
} vl_job;

/* False, with the error filled, if the work failed. Its memory stays until vl_job_clear. */
bool vl_job_run(vl_job *job, void (*work)(vl_job *job, void *context), void *context,
                vl_error *error);
void vl_job_clear(vl_job *job);

/* Ends the work; whatever failed has filled job->error. */
_Noreturn void vl_job_abandon(vl_job *job);

static inline void vl_job_check(vl_job *job, bool succeeded) {
  if (!succeeded)
    vl_job_abandon(job);
}

/* Each turn of a long loop calls this, so that an interrupt is noticed. */
void vl_job_tick(vl_job *job);

/* Zeroed memory; and the same with its old content, for memory that may be NULL. */
__attribute__((returns_nonnull)) void *vl_job_allocate(vl_job *job, size_t count, size_t size);
__attribute__((returns_nonnull)) void *vl_job_resize(vl_job *job, void *memory, size_t count,
                                                     size_t size);
void vl_job_free(void *memory);

/* A list that grows in a job's memory. All zeros is the empty one. */
#define VL_LIST(type)                                                                              \
  struct {                                                                                         \
    type *at; /* NOLINT(bugprone-macro-parentheses) */                                             \
    int count, capacity;                                                                           \
  }

#define VL_RESERVE(job, list, total)                                                               \
  ((total) > (list).capacity || !(list).at                                                         \
       ? (void)((list).at = vl_job_grow(job, (list).at, &(list).capacity, (size_t)(total),         \
                                        sizeof *(list).at))                                        \
       : (void)0)
#define VL_PUSH(job, list, ...)                                                                    \
  (VL_RESERVE(job, list, (list).count + 1), (list).at[(list).count] = (__VA_ARGS__), (list).count++)
#define VL_SORT(list, compare) vl_sort((list).at, (list).count, sizeof *(list).at, compare)

__attribute__((returns_nonnull)) void *vl_job_grow(vl_job *job, void *memory, int *capacity,
                                                   size_t total, size_t size);
void vl_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *));

static inline int vl_order(double a, double b) {
  return (a > b) - (a < b);
}

/* For a list of doubles, or of structs that start with one. */
int vl_rising(const void *a, const void *b);

typedef VL_LIST(int) vl_indices;
typedef VL_LIST(double) vl_numbers;

#endif
