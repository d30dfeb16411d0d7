/* How every layer of the engine reports a failure and notices an interrupt. */
#ifndef VL_ERROR_H
#define VL_ERROR_H

#include "volute.h"

/* Fills `error`, which may be NULL. */
__attribute__((format(printf, 3, 4))) void vl_report(vl_error *error, vl_status status,
                                                     const char *format, ...);
/* As vl_report, and false, for `return vl_fail(...)`. */
#define vl_fail(...) (vl_report(__VA_ARGS__), false)

/* Zeroed memory for `count` items, or NULL with the error filled. */
void *vl_allocate(size_t count, size_t size, vl_error *error);

/* Long loops call this; it is false, with the error filled, once the host wants them to stop. */
bool vl_keep_going(vl_error *error);

/* Sets this thread's handler, which long computations poll; they stop when it returns true. */
VL_API void vl_set_interrupt_handler(bool (*handler)(void *context), void *context);

#endif
