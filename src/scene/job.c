#include "scene/job.h"

#include <stdlib.h>
#include <string.h>

#include "formula/error.h"

enum { TICKS_PER_POLL = 512, MOST_ITEMS = 1 << 28 };

typedef struct vl_job_block {
  _Alignas(max_align_t) struct vl_job_block *next;
  struct vl_job_block **link; /* what points to this block */
} block;

bool vl_job_run(vl_job *job, void (*work)(vl_job *job, void *context), void *context,
                vl_error *error) {
  job->error = error;
  if (setjmp(job->escape))
    return false;
  work(job, context);
  return true;
}

void vl_job_clear(vl_job *job) {
  while (job->blocks) {
    block *first = job->blocks;
    job->blocks = first->next;
    free(first);
  }
}

void vl_job_abandon(vl_job *job) {
  longjmp(job->escape, 1);
}

void vl_job_tick(vl_job *job) {
  if (job->ticks++ % TICKS_PER_POLL == 0)
    vl_job_check(job, vl_keep_going(job->error));
}

void *vl_job_resize(vl_job *job, void *memory, size_t count, size_t size) {
  block *old = memory ? (block *)memory - 1 : NULL;
  block *fresh = count <= MOST_ITEMS ? realloc(old, sizeof(block) + count * size) : NULL;
  if (!fresh) {
    vl_report(job->error, VL_MEMORY, "out of memory for the scene; draw less of it at once");
    vl_job_abandon(job);
  }
  if (!memory)
    *fresh = (block){job->blocks, &job->blocks};
  *fresh->link = fresh;
  if (fresh->next)
    fresh->next->link = &fresh->next;
  return fresh + 1;
}

void *vl_job_allocate(vl_job *job, size_t count, size_t size) {
  return memset(vl_job_resize(job, NULL, count, size), 0, count * size);
}

void vl_job_free(void *memory) {
  if (!memory)
    return;
  block *old = (block *)memory - 1;
  *old->link = old->next;
  if (old->next)
    old->next->link = old->link;
  free(old);
}

void *vl_job_grow(vl_job *job, void *memory, int *capacity, size_t total, size_t size) {
  total += total / 2 + 16;
  memory = vl_job_resize(job, memory, total, size);
  *capacity = (int)total;
  return memory;
}

void vl_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *)) {
  if (count > 1)
    qsort(items, count, size, compare);
}

int vl_rising(const void *a, const void *b) {
  return vl_order(*(const double *)a, *(const double *)b);
}
