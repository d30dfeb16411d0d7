/* A short run spends a third of its time in page faults on fresh heap, 4 KB at a time. So the first
 * part of the heap is claimed at once and marked for huge pages. What is not used costs nothing. */
#define _DEFAULT_SOURCE /* NOLINT: for madvise */

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "cli/main.h"

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>

enum { MEGABYTE = 1 << 20, HUGE_PAGE = 2 * MEGABYTE, CLAIM = 30 * MEGABYTE };

void vl_prepare_heap(void) {
  /* The claim comes from the heap proper, and stays there when it is freed. */
  mallopt(M_MMAP_THRESHOLD, CLAIM + MEGABYTE);
  mallopt(M_TRIM_THRESHOLD, 2 * CLAIM);
  char *claim = malloc(CLAIM);
  mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE);
  if (!claim)
    return;
  size_t lead = HUGE_PAGE - (uintptr_t)claim % HUGE_PAGE;
  (void)madvise(claim + lead, CLAIM - HUGE_PAGE, MADV_HUGEPAGE);
  /* What comes before the first huge page is kept for good, untouched. */
  static void *volatile kept;
  kept = realloc(claim, lead);
  (void)kept;
}
#else
void vl_prepare_heap(void) {
}
#endif
